"""The command `validate-collapse`."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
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
) -> None:
    """Set the reference stresses of cylinders against limit loads from CalculiX."""
    from ..limit_loads.calculix import limit_load
    from ..limit_loads.cases import PIPES, Pipe
    from ..limit_loads.mesh import Grid

    def ratio(pipe: Pipe, at_yield: float) -> float:
        return limit_load(Grid.of(pipe, coarse=coarse), at_yield) / at_yield

    pipes = [pipe for pipe in PIPES if only in pipe.label]
    if not pipes:
        raise FracreportError(
            "\n".join(["No pipe is described so. There are:", *(p.label for p in PIPES)])
        )
    print("| Pipe | Limit load over that at Lr = 1 |\n|---|---|")
    late = 0
    with ThreadPoolExecutor(usable_cores()) as pool:
        ratios = pool.map(ratio, pipes, [pipe.load_at_yield() for pipe in pipes])
        for pipe, found in zip(pipes, ratios, strict=True):
            print(f"| {pipe.label} | {found:.2f} |", flush=True)
            if found < 1:
                late += 1
    if late:
        print(f"In {late} of these, Lr reaches 1 only after the limit load.")
        raise typer.Exit(FAILED)
