"""The `fracreport` command."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from ..errors import FracreportError
from ..system.output import NO_ROOM, unwritable
from ..system.tuning import collect_garbage_rarely
from ..version import __version__
from .grouping import CommandsByUser
from .status import BAD_INPUT, FAILED
from .streams import checked_streams

# The module of each command, whose function has its name.
_COMMANDS = {
    "report": "calculating",
    "calc": "calculating",
    "init": "helping",
    "schema": "helping",
    "methods": "reference",
    "errata": "reference",
    "annex-d": "reference",
    "validation": "reference",
    "tensile": "tensile",
    "weibull": "weibull",
    "beta": "beta",
    "specimen-fields": "beta",
    "validate-beta": "beta",
    "beta-charts": "beta",
    "influence-tables": "influence",
    "validate-k": "influence",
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
        cls=CommandsByUser,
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

    Exit status: 0 done, whatever the verdict; 1 a check failed; 2 bad input, or the output
    cannot be written; 3 some result is invalid.
    """


def main() -> None:
    collect_garbage_rarely()
    named = [word for word in sys.argv[1:2] if word in _COMMANDS]
    try:
        with checked_streams():
            application(named or _COMMANDS)(prog_name="fracreport")
    except FracreportError as error:
        _fail(error)
    except BrokenPipeError:  # the reader has gone, as `head` does
        sys.exit(FAILED)
    except OSError as error:
        # Libraries write files of their own. With no room at all, `tempfile` finds no folder.
        if error.errno not in NO_ROOM and "No usable temporary directory" not in str(error):
            raise
        _fail(unwritable(error.filename or "A temporary file", error))


def _fail(error: FracreportError) -> NoReturn:
    # If even this cannot be written, the status still tells.
    with suppress(FracreportError, OSError):
        print(error, *getattr(error, "__notes__", ()), sep="\n", file=sys.stderr, flush=True)
    sys.exit(BAD_INPUT)
