"""The commands `influence-tables` and `validate-k`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from ..errors import FracreportError
from ..system.output import write_files


def influence_tables(
    *,
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to complete.")],
    only: Annotated[str, typer.Option(help="The tables whose name holds this.")] = "",
) -> None:
    """Remake the tables of `solutions: finite-element`. It resumes if stopped."""
    from rich.console import Console
    from rich.progress import track

    from ..coefficients.files import FAMILIES, Node, Row, file_of, from_csv, nodes_of, to_csv
    from ..influence.making import rows_of

    made: dict[str, dict[Node, Row]] = {}
    for family in (one for one in FAMILIES if only in one):
        path = file_of(family, output)
        try:
            made[family] = from_csv(path.read_text(encoding="utf-8")) if path.exists() else {}
        except (OSError, ValueError, TypeError):
            raise FracreportError(
                f"{path}: this is not a file that `influence-tables` wrote. Name another folder."
            ) from None
    if not made:
        raise FracreportError(f"--only: no table is named so. There are: {', '.join(FAMILIES)}.")
    lacking = [
        (one, node) for one, rows in made.items() for node in nodes_of(one) if node not in rows
    ]
    console = Console(stderr=True)
    for family, node, row in track(rows_of(lacking), "Shapes", len(lacking), console=console):
        made[family][node] = row
        write_files({file_of(family, output): to_csv(family, made[family]).encode()})
    print(f"{output} has all {sum(map(len, made.values()))} rows.")


def validate_k(
    *,
    data: Annotated[Path, typer.Option(help="The folder of published values and wide plates.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder to write to.")],
) -> None:
    """Write the page on the accuracy of K and collapse. It takes minutes."""
    from ..validation.accuracy.page import files_of
    from ..validation.accuracy.published import published_values
    from ..validation.accuracy.studies import studies

    published_values(data)  # so that a wrong folder is refused before the analyses
    files = files_of(data, studies())
    print(*write_files({output / name: content for name, content in files.items()}), sep="\n")
