"""The files of coefficients: one for each family of flaws, with a row for each shape.

A coefficient is K over σ√(πa), and so holds the ellipse's shape factor. G0 to G3 are for a stress
σ(u/a)ⁿ at the depth u. `Gs` is for the shell's own: Lamé's hoop stress, with σ at the flawed
surface, or at a circumferential flaw that of global bending, with σ at the outer fibre.
"""

from __future__ import annotations

import csv
import math
from collections.abc import Iterator, Mapping
from itertools import product
from pathlib import Path
from typing import NamedTuple

from .axes import ASPECT, BORES, DEPTH

SHIPPED = Path(__file__).parent / "data"
PLATE = "plate"
FAMILIES = (
    PLATE,
    *(
        f"{wall}-{side}"
        for wall in ("axial", "circumferential", "sphere")
        for side in ("inside", "outside")
    ),
)
DEEPEST, SURFACE = "A", "C"
# By name, the points between those two: their angle from the surface, in degrees.
FLANKS = {f"B{angle}": angle for angle in (15, 35, 55)}
POINTS = (DEEPEST, SURFACE, *FLANKS)
LOADS = ("G0", "G1", "G2", "G3", "Gs")
COLUMNS = tuple(f"{point}_{load}" for point in POINTS for load in LOADS)
_SIZES = ("a_over_t", "a_over_c", "Ri_over_t")


class Node(NamedTuple):
    """An `aspect` of 0 is an endless flaw, and a `bore` of infinity a plate."""

    depth: float
    aspect: float
    bore: float = math.inf


# By column. An endless flaw has only those of the deepest point.
Row = Mapping[str, float]


def nodes_of(family: str) -> Iterator[Node]:
    """For a depth of 0, a flat wall, and an endless flaw in a sphere, the plate's rows serve."""
    if family == PLATE:
        return (Node(*sizes) for sizes in product(DEPTH.nodes, ASPECT.nodes))
    aspects = ASPECT.nodes[1:] if family.startswith("sphere") else ASPECT.nodes
    return (
        Node(depth, aspect, bore)
        for bore, depth, aspect in product(BORES, DEPTH.nodes[1:], aspects)
    )


def file_of(family: str, folder: Path = SHIPPED) -> Path:
    return folder / f"{family}.csv"


def from_csv(text: str) -> dict[Node, Row]:
    heading, *lines = csv.reader(text.splitlines())
    if heading != [*_SIZES, *COLUMNS]:
        raise ValueError("These are not the columns of a table of coefficients.")
    return {
        Node(*map(float, cells[:3])): {
            column: float(cell) for column, cell in zip(COLUMNS, cells[3:], strict=True) if cell
        }
        for cells in lines
    }


def to_csv(family: str, rows: Mapping[Node, Row]) -> str:
    lines = [[*_SIZES, *COLUMNS]]
    for node in nodes_of(family):
        if node in rows:
            cells = (f"{rows[node][one]:.4f}" if one in rows[node] else "" for one in COLUMNS)
            lines.append([*(f"{size:g}" for size in node), *cells])
    return "".join(",".join(cells) + "\n" for cells in lines)
