"""The worst that each verdict and answer becomes, with all open assumptions reversed together."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..methods import METHODS
from ..methods.base import Working
from ..record import Doubt
from ..trace import Array, Mask, State
from ..trace.evaluation import Rows
from ..worksheet.assumptions import Assumption
from ..worksheet.sheet import Worksheet
from .opened_depths import greatest_depth
from .opened_flaws import largest_factor
from .procedure import follow_up
from .reversing import Trial, all_together
from .unused_inputs import effect_of_each_key

Limits = NDArray[np.object_]


@dataclass
class Exported:
    """One value over all rows of a sheet. `limits` are those that make it a lower bound."""

    values: Array
    limits: Limits

    @classmethod
    def of(cls, sheet: Worksheet, key: str) -> Exported:
        symbol = sheet.exports.get(key)
        if symbol is None:
            return cls.lacking(sheet.size)
        values = np.where(sheet.withheld.get(symbol.name, False), np.nan, sheet[symbol])
        limits = sheet.bounds.get(symbol.name)
        if limits is None:
            return cls(values, np.full(sheet.size, None))
        return cls(values, np.array(limits, dtype=object))

    @classmethod
    def lacking(cls, size: int) -> Exported:
        return cls(np.full(size, np.nan), np.full(size, None))

    def take_from(self, other: Exported, rows: Rows, chosen: Mask) -> None:
        """`other` and `chosen` have an element for each of the `rows`."""
        self.values[rows[chosen]] = other.values[chosen]
        self.limits[rows[chosen]] = other.limits[chosen]


class Worst:
    """Over the case as assessed and all of its trials.

    Each answer is the worst that any gives. The other values, such as K, go with the margin.
    """

    def __init__(
        self,
        working: Working,
        rows: Rows,
        only: Collection[str] | None = None,
        *,
        credits: bool = False,
    ) -> None:
        """The sheet has its answers. Only these `rows` of it are tried; see `all_together`."""
        self.working, self.sheet = working, working.sheet
        sheet = working.sheet
        self.method = METHODS[sheet.inputs.assessment.method]
        self.margin_key = self.method.margin.key
        self.states = sheet.scenario.states.copy()
        self.exports = {key: Exported.of(sheet, key) for key in sheet.exports}
        valid = self.states != State.INVALID
        self.plain = {
            key: answer.favour(self.exports[key].values, valid)
            for key, answer in sheet.answers.items()
        }
        self.favour = {key: values.copy() for key, values in self.plain.items()}
        # By answer, for each row, the ids that are reversed in the trial that gave the worst.
        self.behind = {key: np.full(sheet.size, frozenset()) for key in sheet.answers}
        # The keys that some trial reads, though the case as assessed may not.
        self.keys_read: set[str] = set()
        # The rows for which each assumption is open.
        self.open: dict[str, tuple[Assumption, Mask]] = {}
        for trial in all_together(working, rows[valid[rows]], only, credits=credits):
            self._add(trial)

    def _add(self, trial: Trial) -> None:
        rows, sheet = trial.rows, self.sheet
        for assumption in trial.assumptions:
            unmarked = assumption, np.zeros(sheet.size, dtype=bool)
            self.open.setdefault(assumption.id, unmarked)[1][rows] = True
        states, exports = self._outcome_of(trial)
        valid = states != State.INVALID
        counts = np.ones(rows.size, dtype=bool)
        if trial.opening is not None:
            counts = trial.opening.where_it_arises(sheet)[rows]
        self._add_states(rows[counts], states[counts])

        margin = sheet.answers[self.margin_key].favour(exports[self.margin_key].values, valid)
        governs = counts & (margin <= self.favour[self.margin_key][rows])
        for key in sheet.exports.keys() - sheet.answers.keys():
            self.exports[key].take_from(exports[key], rows, governs)

        factors = None
        for key, answer in sheet.answers.items():
            found, favour = exports[key], answer.favour(exports[key].values, valid)
            if answer.alone and trial.opening is not None:
                found = Exported(greatest_depth(sheet, trial).greatest, np.full(rows.size, None))
                favour = answer.favour(found.values, np.ones(rows.size, dtype=bool))
            elif answer.size is not None and trial.opening is not None:
                if factors is None:
                    factors = largest_factor(self.working, trial)
                found = Exported(factors * sheet[answer.size][rows], np.full(rows.size, None))
                favour = answer.favour(found.values, np.ones(rows.size, dtype=bool))
            else:
                favour = np.where(counts, favour, np.inf)
            worse = favour < self.favour[key][rows]
            self.favour[key][rows[worse]] = favour[worse]
            self.exports[key].take_from(found, rows, worse)
            self.behind[key][rows[worse]] = frozenset(one.id for one in trial.assumptions)

    def _outcome_of(self, trial: Trial) -> tuple[NDArray[np.int8], dict[str, Exported]]:
        """A case that cannot be assessed has no values."""
        size = trial.rows.size
        if trial.working is None:
            lacking = {key: Exported.lacking(size) for key in self.sheet.exports}
            return np.full(size, State.INVALID, dtype=np.int8), lacking
        other = trial.working.sheet
        follow_up(trial.working)
        self.keys_read |= {key for key, read in effect_of_each_key(trial.working).items() if read}
        states = other.scenario.states
        if self.sheet.restrictions:
            assessed = self.sheet.scenario.rows(trial.rows)
            broken = self.sheet.broken_restrictions(assessed, other.scenario) != ""
            states = np.where(broken, State.INVALID, states).astype(np.int8)
        exports = {}
        for key in self.sheet.exports:
            answer = self.sheet.answers.get(key)
            stand_in = answer.stand_in if answer and key not in other.exports else ""
            exports[key] = Exported.of(other, stand_in or key)
            exports[key].values[states == State.INVALID] = np.nan
        return states, exports

    def _add_states(self, rows: Rows, states: NDArray[np.int8]) -> None:
        """A known failure outranks an unknown."""
        self.states[rows[states == State.UNACCEPTABLE]] = State.UNACCEPTABLE
        unknown = (states == State.INVALID) & (self.states[rows] == State.ACCEPTABLE)
        self.states[rows[unknown]] = State.INVALID

    def add_doubts(self, doubts: Mapping[int, tuple[Doubt, ...]]) -> None:
        """One reversal can soften another, as a higher stress relaxes a residual one."""
        rows = np.array(list(doubts), dtype=np.intp)
        least = np.array([min(d.margin or 0 for d in own) for own in doubts.values()])
        known = np.array([all(d.margin is not None for d in own) for own in doubts.values()], bool)
        self._add_states(rows, np.where(known, State.UNACCEPTABLE, State.INVALID).astype(np.int8))
        margins = Exported(np.where(known, least, np.nan), np.full(rows.size, None))
        favour = np.where(known, least, -np.inf)
        worse = favour < self.favour[self.margin_key][rows]
        self.favour[self.margin_key][rows[worse]] = favour[worse]
        self.exports[self.margin_key].take_from(margins, rows, worse)
        for row in rows[worse].tolist():
            hardest = min(doubts[row], key=lambda doubt: doubt.margin or 0)
            self.behind[self.margin_key][row] = frozenset([hardest.id])

    def differing(self) -> Iterator[tuple[str, Mask]]:
        """By answer, the rows in which the cautious value could change a decision."""
        pass_lost = (self.sheet.scenario.states == State.ACCEPTABLE) & (
            self.states != State.ACCEPTABLE
        )
        margin = self.favour[self.margin_key]
        for key, answer in self.sheet.answers.items():
            yield key, answer.matters(self.plain[key], self.favour[key], margin, pass_lost)
