"""The cracked pipes and spheres that are analysed, and the load at which each reaches L_r = 1."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Literal

from ..calculation import assess, load_files
from ..components.cylinder import flaws
from ..components.cylinder.component import CylinderFlaw
from ..components.sphere.component import SphereFlaw
from ..components.sphere.flaws import SPHERE_SURFACE, SPHERE_THROUGH

YIELD, WALL = 400.0, 20.0


@dataclass(frozen=True)
class Pipe:
    """Sizes are in walls. With no `half_length` the flaw has no ends."""

    flaw: CylinderFlaw | SphereFlaw
    bore: float
    depth: float
    half_length: float | None
    inside: bool = True
    load: Literal["pressure", "force", "moment"] = "pressure"
    capped: bool = False
    net_section: bool = False

    @property
    def label(self) -> str:
        parts = [
            self.flaw.name,
            ""
            if self.flaw.through
            else f"{'inside' if self.inside else 'outside'}, a/t {self.depth:g}",
            f"c/t {self.half_length:g}" if self.half_length else "",
            f"Ri/t {self.bore:g}",
            f"{self.load} with end caps" if self.capped else self.load,
            "net section" if self.net_section else "",
        ]
        return ", ".join(filter(None, parts))

    @property
    def is_a_sphere(self) -> bool:
        return isinstance(self.flaw, SphereFlaw)

    @property
    def axial(self) -> bool:
        return isinstance(self.flaw, CylinderFlaw) and self.flaw.axial

    @property
    def radii(self) -> tuple[float, float]:
        return self.bore * WALL, (self.bore + 1) * WALL

    @property
    def half_angle(self) -> float:
        """Of a circumferential flaw, measured as the assessment measures it."""
        if self.half_length is None:
            return math.pi
        radius = self.bore if self.inside else self.bore + 1
        return self.half_length / radius

    def load_at_yield(self, solutions: str, *, net_section: bool = False) -> float | None:
        """In N and mm, by an assessment of this pipe. `None` if that is out of its range."""
        unit = {"pressure": "MPa", "force": "N", "moment": "N·mm"}[self.load]
        component = {
            "type": self.flaw.name,
            "outer_diameter": f"{2 * self.radii[1]} mm",
            "thickness": f"{WALL} mm",
            "side": "inside" if self.inside else "outside",
            "crack_depth": f"{self.depth * WALL} mm",
            "crack_length": f"{2 * (self.half_length or 1) * WALL} mm",
            "end_caps": self.capped,
            "solutions": solutions,
            "reference_stress": "net-section" if net_section or self.net_section else "ligament",
        }
        spec = {
            "fracreport": 1,
            "document": {"title": self.label},
            "material": {"yield_strength": f"{YIELD} MPa", "tensile_strength": "600 MPa"},
            "toughness": {"k": "100 MPa√m"},
            "component": component,
            "load": {self.load: f"1 {unit}"},
            "assessments": [{"id": "a", "method": "fad", "curve": "strip-yield"}],
        }
        (result,) = assess(
            load_files("pipe.json", {"pipe.json": json.dumps(spec).encode()})
        ).results
        return None if result.verdict == "invalid" else 1 / result.values["Lr"].value


PIPES = (
    Pipe(flaws.AXIAL_SURFACE, 10, 0.5, 2.5),
    Pipe(flaws.AXIAL_SURFACE, 10, 0.75, 6, inside=False),
    Pipe(flaws.AXIAL_SURFACE, 40, 0.6, 8, inside=False),
    Pipe(flaws.AXIAL_SURFACE, 5, 0.6, 4),
    Pipe(flaws.AXIAL_LONG, 10, 0.5, None),
    Pipe(flaws.AXIAL_LONG, 40, 0.5, None, inside=False),
    Pipe(flaws.AXIAL_THROUGH, 10, 1, 4),
    Pipe(flaws.AXIAL_THROUGH, 40, 1, 15),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 10, 0.6, 6, inside=False, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 10, 0.75, 14, capped=True),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 40, 0.6, 20, inside=False, load="moment"),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 10, 0.6, 6, inside=False, load="moment", net_section=True),
    Pipe(flaws.CIRCUMFERENTIAL_ALL_ROUND, 10, 0.5, None, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_ALL_ROUND, 40, 0.7, None, inside=False, capped=True),
    Pipe(flaws.CIRCUMFERENTIAL_THROUGH, 10, 1, 5, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_THROUGH, 10, 1, 5, load="moment"),
    Pipe(flaws.CIRCUMFERENTIAL_THROUGH, 40, 1, 28, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_THROUGH, 10, 1, 7, capped=True),
    Pipe(flaws.AXIAL_SURFACE, 10, 0.1, 0.5, inside=False),
    Pipe(flaws.AXIAL_SURFACE, 2, 0.5, 2),
    Pipe(flaws.AXIAL_SURFACE, 2, 0.75, 4, inside=False),
    Pipe(flaws.AXIAL_LONG, 2, 0.5, None),
    Pipe(flaws.AXIAL_LONG, 2, 0.75, None, inside=False),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 2, 0.7, 4, inside=False, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 2, 0.75, 4, capped=True),
    Pipe(flaws.CIRCUMFERENTIAL_SURFACE, 2, 0.6, 4, inside=False, load="moment"),
    Pipe(flaws.CIRCUMFERENTIAL_ALL_ROUND, 2, 0.6, None, inside=False, load="force"),
    Pipe(flaws.CIRCUMFERENTIAL_ALL_ROUND, 2, 0.75, None, capped=True),
    Pipe(SPHERE_SURFACE, 2, 0.6, 1.5),
    Pipe(SPHERE_SURFACE, 10, 0.1, 0.5),
    Pipe(SPHERE_SURFACE, 10, 0.75, 6, inside=False),
    Pipe(SPHERE_SURFACE, 40, 0.6, 15),
    Pipe(SPHERE_THROUGH, 10, 1, 3),
    Pipe(SPHERE_THROUGH, 40, 1, 15),
)
