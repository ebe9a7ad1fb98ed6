"""The cautious results of a group of cases, for the record: as values, and in words."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..methods.base import Working
from ..record import Cautious, Doubt, Result
from ..record.columns import RowValues, ValueColumn, ValueTable, number_in
from ..trace import Mask, State, rounded_down, rounded_up
from ..worksheet.amounts import amount_of
from ..worksheet.answers import Kind
from ..worksheet.assumptions import Assumption
from .cautious import Worst
from .doubts import doubt_of_all, doubts_of
from .unused_inputs import effect_of_each_key

Item = TypeVar("Item")

# An assumption that moves no answer by this share is not named.
_NO_EFFECT = 0.01


class CautiousResults:
    """By row of the sheet, its `doubts` and, if any assumption is open, its cautious result."""

    def __init__(self, working: Working) -> None:
        """The sheet has its answers."""
        self.working, sheet = working, working.sheet
        self.doubts = doubts_of(working)
        self.worst = worst = Worst(working, np.arange(sheet.size))
        worst.add_doubts(self.doubts)
        self._assumptions = _by_row(list(worst.open.values()), sheet.size)
        self.results = self._as_recorded() if worst.open else [None] * sheet.size
        self.doubts |= self._doubts_of_all()

    def _as_recorded(self) -> list[Cautious | None]:
        sheet, worst = self.working.sheet, self.worst
        table = ValueTable(
            {
                key: ValueColumn.of(one.values, sheet.exports[key].unit, one.limits.tolist())
                for key, one in worst.exports.items()
            }
        )
        ids = _by_row([(name, rows) for name, (_, rows) in worst.open.items()], sheet.size)
        differing = _by_row(list(worst.differing()), sheet.size)
        rows = zip(ids, worst.states.tolist(), differing, strict=True)
        return [
            Cautious(names, worst.method.verdicts[state], RowValues(table, row), keys)
            if names
            else None
            for row, (names, state, keys) in enumerate(rows)
        ]

    def _doubts_of_all(self) -> Mapping[int, tuple[Doubt, ...]]:
        worst = self.worst
        passed = self.working.sheet.scenario.states == State.ACCEPTABLE
        margins = worst.exports[worst.margin_key].values
        return {
            row: (
                doubt_of_all(
                    self._assumptions[row],
                    float(margins[row]),
                    valid=worst.states[row] != State.INVALID,
                ),
            )
            for row in np.flatnonzero(passed & (worst.states != State.ACCEPTABLE)).tolist()
            if row not in self.doubts
        }

    @cached_property
    def unused(self) -> tuple[str, ...]:
        """The keys on which neither the results nor their cautious values rest."""
        keys = (key for key, read in effect_of_each_key(self.working).items() if not read)
        return tuple(key for key in keys if key not in self.worst.keys_read)

    def in_words(self, row: int, result: Result) -> Result:
        """With a sentence on the answers that differ, unless its doubts have said it all."""
        cautious, answers = result.cautious, self.working.sheet.answers
        if cautious is None:
            return result
        keys = [key for key in cautious.differing if answers[key].words]
        margin = cautious.values.get(self.worst.margin_key)
        if any(doubt.margin == (margin and margin.value) for doubt in result.rests_on or ()):
            keys = [key for key in keys if key != self.worst.margin_key]
        lives = [key for key in keys if answers[key].kind == Kind.LIFE]
        if lives and not number_in(cautious.values, lives[0]):
            # With no life there is no interval either.
            keys = [key for key in keys if key not in lives[1:]]
        if not keys:
            return result
        clauses = "; ".join(self._clause(key, result, cautious) for key in keys)
        taken = ", nor that ".join(f"{one.taken} [`{one.id}`]" for one in self._causes(row, keys))
        text = f"If it is not assumed that {taken}: {clauses}."
        return replace(result, cautious=replace(cautious, text=text))

    def _clause(self, key: str, result: Result, cautious: Cautious) -> str:
        sheet = self.working.sheet
        answer = sheet.answers[key]
        rounding = rounded_up if answer.higher_is_worse else rounded_down
        plain, worst = (
            amount_of(sheet, values[key].value, sheet.exports[key], rounding)
            if key in values
            else ""
            for values in (result.values, cautious.values)
        )
        as_assessed = f"in place of {plain}" if plain else "where otherwise the flaw does not grow"
        if not worst:
            return f"no {answer.words} can be shown, {as_assessed}"
        if answer.kind == Kind.LIFE and cautious.values[key].value == 0:
            return f"the flaw is unacceptable as found and has no {answer.words}, {as_assessed}"
        return f"the {answer.words} is {worst}, {as_assessed}"

    def _causes(self, row: int, keys: Sequence[str]) -> list[Assumption]:
        """Those open assumptions without whose reversal the answers would be others."""
        behind = {name for key in keys for name in self.worst.behind[key][row]}
        causes = [one for one in self._assumptions[row] if one.id in behind]
        for assumption in tuple(causes):
            others = [one for one in causes if one is not assumption]
            if others and self._same_with_only(others, row, keys):
                causes = others
        return causes

    def _same_with_only(self, some: Sequence[Assumption], row: int, keys: Sequence[str]) -> bool:
        fewer = Worst(self.working, np.array([row]), [one.id for one in some])
        return all(
            math.isclose(fewer.favour[key][row], self.worst.favour[key][row], rel_tol=_NO_EFFECT)
            for key in keys
        )


def _by_row(marked: Sequence[tuple[Item, Mask]], size: int) -> list[tuple[Item, ...]]:
    """For each row, the items that mark it. Rows that are alike share one tuple."""
    patterns = np.zeros(size, dtype=np.int64)
    for bit, (_, rows) in enumerate(marked):
        patterns |= rows.astype(np.int64) << bit
    tuples = {
        pattern: tuple(item for bit, (item, _) in enumerate(marked) if pattern >> bit & 1)
        for pattern in np.unique(patterns).tolist()
    }
    return [tuples[pattern] for pattern in patterns.tolist()]
