"""The mean rate under a block of cycles, with the steps to the rate worked for each of its rows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..spec.loads.cycles import Levels
from ..trace import Array, Lookup, Symbol, Table, in_full, listed_lookup, significant
from ..trace.evaluation import Values, take
from ..trace.graph import Line
from ..trace.parts import Part, Run
from ..worksheet import verifications as by
from . import law
from .power_laws import USERS_CYCLES

# Of flaws times rows: so many at once stay in the processor's cache.
_AT_ONCE = 2**15
_LISTED_ROWS = 20
_HOW = (
    "Σ n v over the rows of the block, over all its cycles. For each row, the steps from the "
    "ranges of the loads to the rate are worked again with that row's own ranges."
)
FOR_THE_CATALOGUE = (listed_lookup(law.rate, _HOW, source=USERS_CYCLES, verified=by.MIXED_LOADS),)


@dataclass(frozen=True)
class RowByRow:
    """`ranges` has, by the key of each range, the step that holds its greatest.

    The `part` goes from those to the `rate` of one cycle, by way of its range of K.
    """

    levels: Levels
    ranges: Mapping[str, Symbol]
    part: Part
    k_range: Symbol
    rate: Symbol

    @classmethod
    def of(
        cls,
        lines: tuple[Line, ...],
        levels: Levels,
        ranges: Mapping[str, Symbol],
        k_range: Symbol,
        rate: Symbol,
    ) -> RowByRow:
        varied = list(ranges.values())
        if levels.drops is not None:
            varied.append(law.below_the_peak)
        part = Part.of(lines, varied).leading_to([rate])
        return cls(levels, ranges, part, k_range, rate)

    def mean_rate(self, symbol: Symbol, lines: tuple[Line, ...]) -> Lookup:
        spare = {line.rule.symbol for line in lines if line.if_needed}
        arguments = dict.fromkeys((*self.part.arguments, self.k_range, self.rate))
        run = Run(tuple(arguments), dict, spare)
        note = " ".join(filter(None, (_HOW, self.levels.remark)))
        return run.step(symbol, self._mean, source=USERS_CYCLES, note=note, table=self._table)

    def _worked(self, values: Values, flaws: int) -> Values:
        """Every row for the first flaw, then every row for the second, and so on."""
        rows = self.levels.counts.size
        each = {name: one if one.size == 1 else one.repeat(rows) for name, one in values.items()}
        for key, greatest in self.ranges.items():
            each[greatest.name] = each[greatest.name] * np.tile(self.levels.shares[key], flaws)
        if self.levels.drops is not None:
            each[law.below_the_peak.name] = np.tile(self.levels.drops, flaws)
        return self.part.completed(each)

    def _mean(self, values: Values) -> Array:
        counts, flaws = self.levels.counts, max(one.size for one in values.values())
        means = []
        for some in np.array_split(np.arange(flaws), -(-flaws * counts.size // _AT_ONCE)):
            worked = self._worked(
                {name: take(one, some) for name, one in values.items()}, some.size
            )
            rates = np.broadcast_to(worked[self.rate.name], some.size * counts.size)
            means.append((rates.reshape(some.size, -1) * counts).sum(axis=1) / counts.sum())
        return np.concatenate(means)

    def _table(self, values: Values) -> Table:
        counts, worked = self.levels.counts, self._worked(values, 1)
        ranges = list(self.ranges.values())
        if self.levels.drops is not None:
            ranges.append(law.below_the_peak)
        columns = {
            one: np.broadcast_to(worked[one.name], counts.size)
            for one in (*ranges, self.k_range, self.rate)
        }
        growth = counts * columns[self.rate]
        order = np.argsort(-growth, kind="stable")
        rows = [
            (
                *(in_full(columns[one][row]) for one in ranges),
                significant(columns[self.k_range][row]),
                significant(columns[self.rate][row]),
                in_full(counts[row]),
                significant(growth[row]),
            )
            for row in order[:_LISTED_ROWS]
        ]
        note, rest = None, order[_LISTED_ROWS:]
        if rest.size:
            blanks = ["–"] * len(columns)
            rows.append((*blanks, in_full(counts[rest].sum()), significant(growth[rest].sum())))
            note = f"The last row is the sum of the {rest.size} that add least."
        headings = map(heading_of, (*ranges, self.k_range, law.rate))
        return Table((*headings, "n", "n v, mm"), tuple(rows), note=note)


def heading_of(symbol: Symbol) -> str:
    return f"{symbol.display}, {symbol.unit}" if symbol.unit else symbol.display
