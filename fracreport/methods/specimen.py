"""The size and K of a compact or bend specimen."""

from __future__ import annotations

from ..mechanics import bend_specimen, compact_specimen
from ..mechanics.symbols import P, W, a, length, t
from ..record import Sketch
from ..trace import GEOMETRY, Case, Expr, Formula, Symbol, Variation, in_full
from .plate import load_factor, scaled
from .worksheet import Worksheet

TITLES = {"compact": "Compact specimen", "bend": "Three-point bend specimen"}

specimen_crack = Formula(a.described("Crack length"), length, source=GEOMETRY)


class Specimen:
    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self.type: str = sheet.setting("component.type")

    def work_sizes(self) -> None:
        self.sheet.need(W, t, P)
        self.sheet.work(specimen_crack)
        if self.type == "bend":
            self.sheet.work(bend_specimen.standard_span)

    def work_k(self) -> None:
        bend, compact = bend_specimen, compact_specimen
        if self.type == "bend":
            self.sheet.work(bend.bend_crack_ratio, bend.bend_factor, bend.bend_k)
        else:
            self.sheet.work(compact.crack_ratio, compact.pin_load_factor, compact.pin_load_k)

    def load_variation(self, *watching: Symbol) -> Variation:
        return Variation(load_factor, {P: load_factor * P}, watching=watching)

    def main_inputs(self) -> list[tuple[str, dict[Symbol, Expr]]]:
        return [("Force", scaled(P)), ("Crack length", scaled(length))]

    def sketch(self, case: Case) -> Sketch:
        shown = {"width": W, "thickness": t, "crack_length": a, "span": bend_specimen.S}
        labels = {
            key: f"{s.display} = {in_full(case[s])} mm" for key, s in shown.items() if case.has(s)
        }
        return Sketch(self.type, TITLES[self.type], labels)
