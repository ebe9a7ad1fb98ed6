"""A specimen on a sheet: its size and its K."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from ...record import Sketch
from ...trace import Case, Formula, Symbol, in_full
from ...worksheet.keys import FORCE, TENSION
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import P, W, a, length, t
from ..base import Body, Changes, Component, ComponentType, scaled
from ..front import Point

SPECIMEN = Body(name="specimen", loads=(FORCE,), one_load=TENSION, rank=9)


@dataclass(frozen=True, eq=False, kw_only=True)
class SpecimenType(ComponentType):
    body: Body = SPECIMEN
    sizes: tuple[Formula, ...]
    k: tuple[Formula, ...]
    # For the sketch, beside width, thickness and crack length.
    shown: Mapping[str, Symbol]


@dataclass
class Specimen(Component):
    sheet: Worksheet
    type: SpecimenType

    @property
    def loads(self) -> tuple[Symbol, ...]:
        return (P,)

    def work_sizes(self) -> None:
        self.sheet.need(W, t, P)
        self.sheet.work(*self.type.sizes)

    def work_k(self) -> list[Point]:
        self.sheet.work(*self.type.k)
        return [Point()]

    def main_inputs(self) -> list[tuple[str, Changes]]:
        return [("Force", scaled(P)), ("Crack length", scaled(length))]

    def sketch(self, case: Case) -> Sketch:
        shown = {"width": W, "thickness": t, "crack_length": a, **self.type.shown}
        labels = {
            key: f"{s.display} = {in_full(case[s])} mm" for key, s in shown.items() if case.has(s)
        }
        return Sketch(self.type.name, self.type.title, labels)
