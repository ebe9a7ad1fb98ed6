"""A case's sheet: the row and columns of each step, and which rows rest on which."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ...record import Result
from ...trace.expression import symbols_in
from ...trace.graph import reached
from ...trace.steps import Alternative, Tabulated
from ...trace.text import parse, parse_comparison
from .cells import HEADER_ROW, write_text
from .formulas import Translator
from .interpolation import Argument, Interpolation

COLUMNS = {
    "Step": 6,
    "Quantity": 48,
    "Name": 16,
    "Value": 14,
    "Unit": 8,
    "In the report": 14,
    "Kind": 22,
    "Formula": 60,
    "Reference": 40,
}
VALUE, RECORDED, KIND = 3, 5, 6
STALE, OUTDATED, IMPOSSIBLE = "fixed, and out of date", "out of date", "invalid input"


class CasePage:
    def __init__(
        self, sheet: Any, result: Result, formats: dict[str, Any], interpolation: Interpolation
    ) -> None:
        self.sheet, self.result, self.formats = sheet, result, formats
        self.interpolation = interpolation
        self.steps = {step.id: step for step in result.steps or ()}
        self.spares = result.spare_steps or ()
        self.rows = {step.name: HEADER_ROW + int(step.id) for step in self.steps.values()}
        self.spare_header = HEADER_ROW + len(self.steps) + 2
        self.rows |= {
            spare.name: self.spare_header + n for n, spare in enumerate(self.spares, start=1)
        }
        formulas = {step.name: step.branches for step in self.steps.values()}
        formulas |= {spare.name: spare.branches for spare in self.spares}
        self.operands = {
            name: read_by((b.expression for b in branches), (b.condition for b in branches))
            for name, branches in formulas.items()
        }
        self.operands |= {
            step.name: set(step.tabulated.arguments)
            for step in self.steps.values()
            if step.tabulated
        }
        self.translate = Translator({name: f"D{row + 1}" for name, row in self.rows.items()})

    def inputs(self) -> dict[str, tuple[str, float]]:
        """By name, the cell as another sheet calls it, and the value in the report."""
        return {
            step.name: (self._from_elsewhere(step.name), step.value)
            for step in self.steps.values()
            if step.kind == "input"
        }

    def interpolated(self, place: Tabulated) -> str:
        values = {step.name: step.value for step in self.steps.values()}
        arguments = [
            Argument(f"{self.sheet.name}: {name}", self._from_elsewhere(name), values[name])
            for name in place.arguments
        ]
        return self.interpolation.formula(place, arguments)

    def _from_elsewhere(self, name: str) -> str:
        return f"'{self.sheet.name}'!$D${self.rows[name] + 1}"

    def header(self, row: int, headings: Iterable[str]) -> None:
        padded = [*headings, *[""] * len(COLUMNS)][: len(COLUMNS)]
        self.sheet.write_row(row, 0, padded, self.formats["header"])

    def describe(
        self,
        row: int,
        number: str,
        title: str,
        name: str,
        unit: str,
        branches: Sequence[Alternative],
        reference: str,
    ) -> None:
        formula = "; else ".join(
            f"{b.expression} if {b.condition}" if b.condition else b.expression for b in branches
        )
        for column, text in (
            (0, number),
            (1, title),
            (2, name),
            (4, unit),
            (7, formula),
            (8, reference),
        ):
            if text:
                write_text(self.sheet, row, column, text)

    def under(self, names: Iterable[str]) -> set[str]:
        """The names, and all that any branch of their formulas reads."""
        return reached(names, lambda name: self.operands.get(name, ()))

    def any_stale(self, names: Collection[str]) -> str:
        fixed = (
            s for s in self.steps.values() if s.kind in ("lookup", "solved") and not s.tabulated
        )
        tests = [f'G{self.rows[s.name] + 1}="{STALE}"' for s in fixed if s.name in names]
        return f"OR({','.join(tests)})" if tests else ""


def read_by(expressions: Iterable[str], conditions: Iterable[str | None]) -> set[str]:
    return set(
        symbols_in(*map(parse, expressions), *map(parse_comparison, filter(None, conditions)))
    )
