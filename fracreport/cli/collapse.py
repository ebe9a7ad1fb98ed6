"""The command `validate-collapse`."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
from ..system.workers import usable_cores
from .status import FAILED


def validate_collapse(
    *,
    only: Annotated[str, typer.Option(help="The pipes whose description holds this.")] = "",
    coarse: Annotated[
        bool, typer.Option("--coarse", help="A quick mesh, some per cent stiff.")
    ] = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A CSV file for the limit loads.")
    ] = None,
) -> None:
    """Set the reference stresses of shells against limit loads from CalculiX."""
    from ..components.weighed.choice import FINITE_ELEMENT
    from ..limit_loads import comparison
    from ..limit_loads.calculix import limit_load
    from ..limit_loads.cases import PIPES
    from ..limit_loads.mesh import Grid
    from ..system.output import write_files

    pipes = [pipe for pipe in PIPES if only in pipe.label]
    if not pipes:
        raise FracreportError(
            "\n".join(["No pipe is described so. There are:", *(p.label for p in PIPES)])
        )
    print(comparison.HEADING)
    grids = [Grid.of(pipe, coarse=coarse) for pipe in pipes]
    guesses = [pipe.load_at_yield(FINITE_ELEMENT, net_section=True) for pipe in pipes]
    late, loads = 0, {}
    with ThreadPoolExecutor(usable_cores()) as pool:
        for pipe, load in zip(pipes, pool.map(limit_load, grids, guesses), strict=True):
            loads[pipe.label], ratios = load, comparison.ratios(pipe, load)
            print(comparison.row_of(pipe, ratios), flush=True)
            if any(ratio is not None and ratio < 1 for ratio in ratios):
                late += 1
    if output is not None:
        write_files({output: comparison.to_csv(loads).encode()})
    if late:
        print(f"In {late} of these, Lr reaches 1 only after the limit load.")
        raise typer.Exit(FAILED)
