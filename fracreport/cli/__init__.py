"""The `fracreport` command."""

from __future__ import annotations

import io
import sys
from typing import Annotated

import typer

from ..errors import FracreportError
from ..system.tuning import collect_garbage_rarely
from ..version import __version__
from . import (
    beta,
    calculating,
    collapse,
    helping,
    reference,
    serving,
    signing,
    tensile,
    verifying,
    weibull,
)
from .status import BAD_INPUT

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    calculating.report,
    calculating.calc,
    helping.init,
    helping.schema,
    reference.methods,
    reference.errata,
    reference.annex_d,
    tensile.tensile,
    weibull.weibull,
    beta.beta,
    beta.specimen_fields,
    beta.validate_beta,
    collapse.validate_collapse,
    signing.trial_key,
    signing.sign,
    verifying.verify,
    verifying.diff,
    serving.serve,
):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"fracreport {__version__}")
        raise typer.Exit


@app.callback()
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
    try:
        app(prog_name="fracreport")
    except FracreportError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
