"""The envelope of pressure and temperature as a table, with all that it rests on in its note."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ...materials.transition import embrittlement
from ...record.amounts import Amounts, rounded
from ...record.assessment import cut_short
from ...trace import Table
from ...worksheet import strength_tables
from ...worksheet.symbols import T, pressure
from .. import required_margin
from ..base import Working
from .allowable_pressure import Least, given_stresses

TITLE = "Envelope of pressure and temperature"
_NONE = "none"
# Rounding takes 423.99996 for 424, at which the flaw would just fail.
_JUST_BELOW = 1 - 1e-6


@dataclass(frozen=True)
class Row:
    """One with no `label` is only plotted."""

    temperature: float
    label: str
    plain: Least
    cautious: Least


def _why_none_when_cautious(row: Row) -> str:
    if row.cautious.allowed or not row.plain.allowed:
        return ""
    return "has no valid result" if row.cautious.invalid else "fails with no pressure"


class EnvelopeTable:
    def __init__(
        self,
        rows: Sequence[Row],
        groups: Sequence[Working],
        amounts: Amounts,
        assumptions: Sequence[str],
    ) -> None:
        self.rows, self.groups, self.assumptions = rows, groups, assumptions
        self.names = groups[0].sheet.inputs.spec.cases.names
        self.has_many_cases = len(self.names) > 1
        self.degrees = amounts.unit_of("temperature", T.unit).unit
        self.unit = amounts.unit_of("pressure", pressure.unit)
        # Above this, some case keeps a strength that was given for colder steel.
        self.strength_holds_to = min(
            (one.sheet[T].min() for one in groups if strength_tables.held(one.sheet.inputs)),
            default=float("inf"),
        )

    def recorded(self) -> Table:
        columns = {
            f"Temperature, {self.degrees}": [row.label for row in self.rows],
            f"Allowable pressure, {self.unit.unit}": [self._cell(row.plain) for row in self.rows],
        }
        if self.has_many_cases:
            columns["Governing case"] = [self.governing(row.plain) for row in self.rows]
        if self.assumptions:
            columns[f"Cautious, {self.unit.unit}"] = [self._cell(row.cautious) for row in self.rows]
        remarks = ["; ".join(self._remarks(row)) for row in self.rows]
        if any(remarks):
            columns["Remarks"] = remarks
        note = " ".join([*self._basis(), *self._reservations()])
        return Table(tuple(columns), tuple(zip(*columns.values(), strict=True)), (), TITLE, note)

    def governing(self, least: Least) -> str:
        case = min(least.invalid) if least.invalid else least.case
        assert case is not None
        return cut_short(self.names[case])

    def _cell(self, least: Least) -> str:
        return self._number(least) if least.allowed else _NONE

    def _number(self, least: Least) -> str:
        number = rounded(least.pressure * _JUST_BELOW, self.unit, "down").number
        return f"≥ {number}" if least.limit else number

    def _remarks(self, row: Row) -> Iterator[str]:
        least = row.plain
        if least.invalid:
            count = len(least.invalid)
            yield f"no valid result for {count} cases" if count > 1 else "no valid result"
        if least.invalid and least.case is not None:
            allowed = f"{self._number(least)} {self.unit.unit}" if least.pressure else _NONE
            yield f"the others allow {allowed}"
        elif not least.invalid and not least.pressure:
            yield "fails with no pressure"
        if least.allowed and self._is_too_warm(row):
            yield "strength held"

    def _is_too_warm(self, row: Row) -> bool:
        return bool(row.temperature > self.strength_holds_to + 0.05)

    def _basis(self) -> Iterator[str]:
        yield "Each pressure is the last before the first failure as it rises, rounded down."
        if self.has_many_cases:
            yield f"It is the least of the {len(self.names)} cases, each at the row's temperature."
        keys = [
            key
            for one in self.groups
            for key in one.sheet.inputs.used
            if one.sheet.inputs.entry(key)
        ]
        if any(key.startswith("factors.") or key == required_margin.KEY for key in keys):
            yield "It meets the given factors and any required margin."
        else:
            yield "No safety factor is applied."
        yield "Forces, moments and secondary stresses keep their given values."
        if any(map(given_stresses, self.groups)):
            yield (
                "Primary stresses that are given as such may come from the pressure, so they are "
                "tried both as given and in proportion to it, and the lower result counts."
            )
        yield from dict.fromkeys(strength_tables.in_words(one.sheet.inputs) for one in self.groups)
        if not all(embrittlement.shift in one.sheet for one in self.groups):
            yield "Steel with no given shift is taken not to have embrittled since its tests."
        yield "Between two rows, take the lower pressure. This is no check of the design pressure."

    def _reservations(self) -> Iterator[str]:
        if any(row.plain.allowed and self._is_too_warm(row) for row in self.rows):
            yield (
                "A row marked “strength held” is warmer than a strength was given for, and is too "
                "high if the steel is weaker there."
            )
        if self.assumptions:
            yield f"The cautious value does not assume that {', nor that '.join(self.assumptions)}."
        for outcome, where in self._where(lambda row: [_why_none_when_cautious(row)]):
            yield f"With those reversed, a case {outcome} {where}."
        for limit, where in self._where(lambda row: (row.plain.limit, row.cautious.limit)):
            yield f"A value after ≥ is a lower bound: {where} the search met {limit} first."
        for why, where in self._where(lambda row: (row.plain.why_invalid,)):
            yield f"A case has no valid result {where}, because of {why}; it may be the worst."
        for title, where in self._where(lambda row: row.plain.warnings):
            yield f"Warning, {where}: {title}."

    def _where(self, said_of: Callable[[Row], Iterable[str]]) -> Iterator[tuple[str, str]]:
        """Each thing that is said of any row, with those rows in words."""
        for text in dict.fromkeys(text for row in self.rows for text in said_of(row) if text):
            runs: list[list[str]] = [[]]
            for row in self.rows:
                if text in said_of(row):
                    runs[-1].append(row.label)
                else:
                    runs.append([])
            spans = [run[0] if len(run) == 1 else f"{run[0]} to {run[-1]}" for run in runs if run]
            yield text, f"at {' and '.join(spans)} {self.degrees}"
