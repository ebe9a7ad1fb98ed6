"""The limit load of a pipe: the last at which CalculiX finds equilibrium.

The steel is perfectly plastic, by von Mises, and its shape does not change.
"""

from __future__ import annotations

import math
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from ..elements.bricks import BRICK
from ..errors import FracreportError
from .cases import YIELD
from .mesh import Grid, Index

# The load rises to this multiple of the guess: quickly at first, while all is elastic.
_REACH, _QUICK, _START = 3.0, 0.05, 0.25
_BORE, _AT_ANGLE_0, _AT_LENGTH_0, _FAR_END = "P6", "P3", "P1", "P2"


def limit_load(grid: Grid, guess: float) -> float:
    program = shutil.which("ccx")
    if program is None:
        raise FracreportError("This needs CalculiX as `ccx`; on Debian, install calculix-ccx.")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pipe.inp").write_text("\n".join(_deck(grid, _REACH * guess)) + "\n")
        # It ends with an error, on finding no equilibrium.
        done = subprocess.run(  # noqa: S603
            [program, "pipe"], cwd=folder, capture_output=True, text=True, check=False
        )
        status = Path(folder, "pipe.sta")
        rows = (
            [line.split() for line in status.read_text().splitlines()[2:]]
            if status.exists()
            else []
        )
    times = [float(row[4]) for row in rows if not row[2].endswith("U")]
    if not times or max(times) >= 1 or "*ERROR" not in done.stdout:
        raise FracreportError(f"CalculiX found no limit load for: {grid.pipe.label}.")
    reached = max(times)
    early = _START * reached / _QUICK
    return _REACH * guess * min(early, _START + (1 - _START) * (reached - _QUICK) / (1 - _QUICK))


def _deck(grid: Grid, load: float) -> Iterator[str]:
    nodes: dict[Index, int] = {}
    bricks = {
        (i, j, k): [
            nodes.setdefault((2 * i + a, 2 * j + b, 2 * k + c), len(nodes) + 1) for a, b, c in BRICK
        ]
        for i, j, k in grid.elements()
    }
    numbers = {element: number for number, element in enumerate(bricks, start=1)}
    yield "*NODE"
    for node, number in nodes.items():
        yield "{},{:.9f},{:.9f},{:.9f}".format(number, *grid.coordinates(node))
    for element, own in bricks.items():
        # The loads at the far end are those of an elastic pipe.
        elastic = not grid.pipe.axial and element[2] == grid.shape[2] - 1
        yield f"*ELEMENT,TYPE=C3D20R,ELSET={'END' if elastic else 'PIPE'}"
        yield ",".join(map(str, (numbers[element], *own[:15]))) + ","
        yield ",".join(map(str, own[15:]))
    yield f"*MATERIAL,NAME=PIPE\n*ELASTIC\n206000,0.3\n*PLASTIC\n{YIELD},0"
    yield "*SOLID SECTION,ELSET=PIPE,MATERIAL=PIPE"
    if not grid.pipe.axial:
        yield "*MATERIAL,NAME=END\n*ELASTIC\n206000,0.3\n*SOLID SECTION,ELSET=END,MATERIAL=END"
    yield from _supports(grid, nodes)
    yield f"*AMPLITUDE,NAME=RISE\n0,0,{_QUICK},{_START},1,1"
    yield f"*STEP,INC=1000\n*STATIC\n{_QUICK},1,0.001,{_QUICK}\n*DLOAD,AMPLITUDE=RISE"
    yield from (
        f"{numbers[element]},{face},{load * push:.9e}" for element, face, push in _pressures(grid)
    )
    yield "*END STEP"


def _supports(grid: Grid, nodes: dict[Index, int]) -> Iterator[str]:
    axial, (_, around, along) = grid.pipe.axial, grid.shape
    yield "*BOUNDARY"
    for node, number in nodes.items():
        free = grid.on_the_flaw(node)
        if node[1] in (0, 2 * around) and not (axial and free):
            yield f"{number},2"
        if node[2] == 0 and (axial or not free):
            yield f"{number},3"
    yield f"{nodes[0, 2 * around, 0]},1"
    if axial:
        # The pipe goes on, so its far end stays flat.
        leader, *others = (number for node, number in nodes.items() if node[2] == 2 * along)
        yield "*EQUATION"
        yield from (f"2\n{number},3,1,{leader},3,-1" for number in others)


def _pressures(grid: Grid) -> Iterator[tuple[Index, str, float]]:
    """Under a unit of the pipe's load."""
    pipe, (inner, outer) = grid.pipe, grid.pipe.radii
    area = math.pi * (outer**2 - inner**2)
    far_end = [element for element in grid.elements() if element[2] == grid.shape[2] - 1]
    if pipe.load == "moment":
        sectors = {element: _sector(grid, element) for element in far_end}
        inertia = 2 * sum(size * arm**2 for size, arm in sectors.values())
        yield from ((element, _FAR_END, -arm / inertia) for element, (_, arm) in sectors.items())
    elif pipe.load == "force" or pipe.capped or pipe.is_a_sphere:
        pull = (1 if pipe.load == "force" else math.pi * inner**2) / area
        yield from ((element, _FAR_END, -pull) for element in far_end)
    if pipe.load != "pressure":
        return
    for i, j, k in grid.elements():
        if i == 0:
            yield ((i, j, k), _BORE, 1.0)
        if pipe.axial:
            face, middle, touches = _AT_ANGLE_0, (2 * i + 1, 0, 2 * k + 1), j == 0
        else:
            face, middle, touches = _AT_LENGTH_0, (2 * i + 1, 2 * j + 1, 0), k == 0
        if pipe.inside and touches and grid.on_the_flaw(middle):
            yield (i, j, k), face, 0.5 if pipe.flaw.through else 1.0


def _sector(grid: Grid, element: Index) -> tuple[float, float]:
    """The area of its end, and the distance of the centroid of that from the neutral axis."""
    (inner, outer), (start, end) = grid.radii[element[0] :][:2], grid.angles[element[1] :][:2]
    area = (outer**2 - inner**2) * (end - start) / 2
    return float(area), float((outer**3 - inner**3) * (math.sin(end) - math.sin(start)) / 3 / area)
