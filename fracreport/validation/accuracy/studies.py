"""What further analyses say of the mesh, the interpolation and the plate's limits."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...components.weighed.choice import CLOSED_FORM, FINITE_ELEMENT
from ...elements.workers import analysed_side_by_side
from ...influence.analysis import FINENESS, analyse
from ...influence.domain_integral import AlongTheFront
from ...influence.shapes import Shape, Wall
from .assessing import results_of

COARSER, FINER = 0.7, 1.3
_WALL, _STRESS = 20, 10
_TYPES = {
    "plate": "centre-surface",
    "axial": "axial-surface",
    "circumferential": "circumferential-surface",
    "sphere": "sphere-surface",
}
_REFINED = (
    Shape("plate", 0.2, 0.2),
    Shape("plate", 0.8, 6.4),
    Shape("axial", 0.8, 3.2, 2),
    Shape("circumferential", 0.6, 2.4, 10, inside=False),
    Shape("sphere", 0.4, 0.8, 25),
)
_EVER_LONGER = tuple(Shape("plate", 0.8, 0.8 * ratio) for ratio in (8, 32, 128, 512))
_NARROW = tuple(
    Shape("plate", depth, depth * ratio, half_width=depth * ratio / share)
    for (depth, ratio), share in product(((0.4, 32), (0.8, 8), (0.8, 32)), (0.25, 0.5, 0.8))
    if depth * ratio * (1 / share - 1) > 3
)
_SHELLS: tuple[Wall, ...] = ("axial", "circumferential", "sphere")


@dataclass(frozen=True)
class Studies:
    # By shape: the change in G0 at the deepest point and the surface, on the two other meshes.
    convergence: list[tuple[str, list[float]]]
    # The program's K over that of an analysis of the very shape.
    in_tension: list[float]
    in_bending: list[float]
    past_the_table: list[float]
    narrow: list[float]
    # By c/a: G0 by an analysis, by the tables and by Newman and Raju.
    ever_longer: list[tuple[float, float, float, float]]


def studies() -> Studies:
    within, past = _drawn(24, 1 / 32, 2), _drawn(12, 1 / 256, 1 / 40)
    shapes = [*_REFINED, *_EVER_LONGER, *_NARROW, *within, *past]
    jobs = [*product(shapes, [FINENESS]), *product(_REFINED, (COARSER, FINER))]
    fronts = dict(zip(jobs, analysed_side_by_side(_analyse, jobs), strict=True))

    def over_the_analysis(some: Sequence[Shape], *, bent: bool = False) -> list[float]:
        ours = _factors(some, FINITE_ELEMENT, bent=bent)
        true = (_greatest(fronts[one, FINENESS], one, bent=bent) for one in some)
        return [float(one / other) for one, other in zip(ours, true, strict=True)]

    def change(shape: Shape, fineness: float) -> list[float]:
        other, shipped = fronts[shape, fineness], fronts[shape, FINENESS]
        return [
            other.deepest[0] / shipped.deepest[0] - 1,
            other.surface[0] / shipped.surface[0] - 1,
        ]

    return Studies(
        [(_label(one), [*change(one, COARSER), *change(one, FINER)]) for one in _REFINED],
        over_the_analysis(within),
        over_the_analysis(within, bent=True),
        over_the_analysis(past),
        over_the_analysis(_NARROW),
        list(
            zip(
                (one.half_length / one.depth for one in _EVER_LONGER),
                (float(fronts[one, FINENESS].deepest[0]) for one in _EVER_LONGER),
                _factors(_EVER_LONGER, FINITE_ELEMENT),
                _factors(_EVER_LONGER, CLOSED_FORM),
                strict=True,
            )
        ),
    )


def _analyse(job: tuple[Shape, float]) -> AlongTheFront:
    return analyse(*job)


def _drawn(count: int, least_aspect: float, most_aspect: float) -> list[Shape]:
    """Shapes between the tables' nodes, within the range of their type."""
    chance, shapes = random.Random(count), list[Shape]()  # noqa: S311

    def by_its_logarithm(least: float, most: float) -> float:
        return math.exp(chance.uniform(math.log(least), math.log(most)))

    while len(shapes) < count:
        wall, inside = _SHELLS[len(shapes) % 3], len(shapes) % 2 == 0
        depth, bore = round(chance.uniform(0.05, 0.8), 2), round(by_its_logarithm(2, 1000), 1)
        half_length = round(depth / by_its_logarithm(least_aspect, most_aspect), 3)
        most = {"axial": math.inf, "circumferential": 0.8 * math.pi * bore, "sphere": bore}[wall]
        if half_length < most:
            shapes.append(Shape(wall, depth, half_length, bore, inside))
    return shapes


def _greatest(front: AlongTheFront, shape: Shape, *, bent: bool) -> float:
    """Along the whole front, but for the layer at the surface in which K has no limit."""
    within = front.factors[front.angles > 0.125 * min(front.aspect, 1)]
    factors = np.vstack([within, front.deepest, front.surface])
    return float((factors[:, 0] - 2 * shape.depth * factors[:, 1] if bent else factors[:, 0]).max())


def _factors(shapes: Sequence[Shape], solutions: str, *, bent: bool = False) -> list[float]:
    """The governing K over σ√(πa), by an assessment."""
    load = {"membrane_stress": f"{_STRESS} MPa"}
    if bent:
        load = {"membrane_stress": "0 MPa", "bending_stress": f"{_STRESS} MPa"}
    cases = [
        {"component": _component(one) | {"solutions": solutions}, "load": load} for one in shapes
    ]
    waived = {"flaw-depth": "It is only compared."}
    return [
        result.values["K"].value / (_STRESS * math.sqrt(math.pi * shape.depth * _WALL / 1000))
        for shape, result in zip(shapes, results_of(cases, waivers=waived), strict=True)
    ]


def _component(shape: Shape) -> dict[str, str]:
    sizes = {"thickness": 1, "crack_depth": shape.depth, "crack_length": 2 * shape.half_length}
    keys = {"type": _TYPES[shape.wall]}
    if shape.wall == "plate":
        sizes["width"] = 2 * (shape.half_width or 20_000)
    else:
        sizes["outer_diameter"] = 2 * (shape.bore + 1)
        keys["side"] = "inside" if shape.inside else "outside"
    return keys | {key: f"{_WALL * size:.9g} mm" for key, size in sizes.items()}


def _label(shape: Shape) -> str:
    words = [str(shape.wall), f"a/t {shape.depth:g}", f"a/c {shape.depth / shape.half_length:g}"]
    if shape.wall != "plate":
        words += ["inside" if shape.inside else "outside", f"Ri/t {shape.bore:g}"]
    return ", ".join(words)
