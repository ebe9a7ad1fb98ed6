"""The `fracreport` command."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterable
from importlib import import_module
from typing import Annotated

import typer

from ..errors import FracreportError
from ..system.tuning import collect_garbage_rarely
from ..version import __version__
from .status import BAD_INPUT

# The module of each command, whose function has its name.
_COMMANDS = {
    "report": "calculating",
    "calc": "calculating",
    "init": "helping",
    "schema": "helping",
    "methods": "reference",
    "errata": "reference",
    "annex-d": "reference",
    "tensile": "tensile",
    "weibull": "weibull",
    "beta": "beta",
    "specimen-fields": "beta",
    "validate-beta": "beta",
    "validate-collapse": "collapse",
    "trial-key": "signing",
    "sign": "signing",
    "verify": "verifying",
    "diff": "verifying",
    "serve": "serving",
}


def application(commands: Iterable[str] = _COMMANDS) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_options)
    for name in commands:
        module = import_module(f".{_COMMANDS[name]}", __name__)
        app.command()(getattr(module, name.replace("-", "_")))
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"fracreport {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Traced calculation reports for cracked steel.

    Exit status: 0 done, whatever the verdict; 1 a check failed; 2 bad input, nothing written;
    3 some result is invalid.
    """


def main() -> None:
    collect_garbage_rarely()
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows would otherwise get a code page that has no √ or σ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    named = [word for word in sys.argv[1:2] if word in _COMMANDS]
    try:
        application(named or _COMMANDS)(prog_name="fracreport")
    except FracreportError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
