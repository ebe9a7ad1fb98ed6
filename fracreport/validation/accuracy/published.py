"""Our governing K in cylinders, over that from published tables of finite elements."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from .assessing import results_of, rows_of

_SIDES = {"internal": "inside", "external": "outside", "in": "inside", "out": "outside"}
_WALL = 20.0


@dataclass(frozen=True)
class Published:
    """One value of K, in MPa√m. Sizes are in mm, and an endless flaw has no `half_length`."""

    kind: str
    side: str
    loading: str
    load: Mapping[str, str]
    bore: float
    wall: float
    depth: float
    half_length: float | None
    deepest: float
    surface: float = 0

    @property
    def group(self) -> str:
        return f"{self.kind}, {self.side}, {self.loading}"

    def as_a_case(self, solutions: str) -> dict[str, Mapping[str, str]]:
        component = {
            "type": self.kind,
            "solutions": solutions,
            "side": self.side,
            "outer_diameter": f"{2 * (self.bore + self.wall)} mm",
            "thickness": f"{self.wall} mm",
            "crack_depth": f"{self.depth} mm",
        }
        if self.half_length:
            component["crack_length"] = f"{2 * self.half_length} mm"
        return {"component": component, "load": self.load}


@dataclass(frozen=True)
class Compared:
    published: Published
    governing: float
    # At the free surface, if the flaw has one.
    surface: float | None


def published_values(folder: Path) -> list[Published]:
    return [*_axial(folder), *_circumferential(folder), *_endless(folder)]


def compared(values: list[Published], solutions: str) -> list[Compared]:
    ratios = []
    results = results_of([one.as_a_case(solutions) for one in values])
    for one, result in zip(values, results, strict=True):
        governing = result.values["K"].value / max(one.deepest, one.surface)
        surface = result.values["K_C"].value / one.surface if one.surface else None
        ratios.append(Compared(one, governing, surface))
    return ratios


def _sizes(row: Mapping[str, str]) -> tuple[float, float, float, float]:
    return float(row["Ri_mm"]), float(row["t_mm"]), float(row["a_mm"]), float(row["c_mm"])


def _axial(folder: Path) -> Iterator[Published]:
    for row in rows_of(folder / "cylinder_axial_helpr.csv"):
        yield Published(
            "axial-surface",
            _SIDES[row["side"]],
            "pressure",
            {"pressure": f"{row['p_MPa']} MPa"},
            *_sizes(row),
            float(row["helpr_K_deep"]),
            float(row["helpr_K_surface"]),
        )


def _circumferential(folder: Path) -> Iterator[Published]:
    for row in rows_of(folder / "cylinder_circumferential_ffseval.csv"):
        bore, wall, *_ = _sizes(row)
        outer, stress = bore + wall, float(row["stress_MPa"])
        modulus = math.pi * (outer**4 - bore**4) / (4 * outer)
        loads = {
            "tension": {"membrane_stress": f"{stress} MPa"},
            "global_bending": {"moment": f"{stress * modulus} N·mm"},
        }
        for name, load in loads.items():
            yield Published(
                "circumferential-surface",
                _SIDES[row["side"]],
                name.replace("_", " "),
                load,
                *_sizes(row),
                float(row[f"ffseval_K_deep_{name}"]),
                float(row[f"ffseval_K_surface_{name}"]),
            )


def _endless(folder: Path) -> Iterator[Published]:
    """G0 is tried by a membrane stress, and G1 by a bending stress that closes the flaw's mouth."""
    kinds = {"axial": "axial-long", "ring": "circumferential-all-round"}
    rows = rows_of(folder / "cylinder_long_flaws_ffseval.csv")
    for (name, kind), side, row in product(kinds.items(), ("in", "out"), rows):
        # The published row for a/t = 0 is the half-space, which a scratch stands for.
        bore, depth = _WALL * float(row["Ri_over_t"]), _WALL * float(row["a_over_t"]) or 0.002
        rising = 10 * _WALL / (2 * depth)
        loads = {
            "G0": {"membrane_stress": "10 MPa"},
            "G1": {"membrane_stress": f"{rising} MPa", "bending_stress": f"{-rising} MPa"},
        }
        if depth < 0.01 * _WALL:
            del loads["G1"]  # no bending stress is so steep
        for order, load in loads.items():
            k = 10 * float(row[f"{name}_{side}_{order}"]) * math.sqrt(math.pi * depth / 1000)
            yield Published(kind, _SIDES[side], order, load, bore, _WALL, round(depth, 9), None, k)
