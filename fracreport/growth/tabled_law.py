"""The user's law as a table of rates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import partial
from math import inf

import numpy as np

from ..spec.growth_rates import Curve, RateTable
from ..trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Check,
    Lookup,
    Source,
    Symbol,
    Table,
    in_full,
    listed_lookup,
)
from ..trace.evaluation import Rows
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from .law import RATE_UNIT, Law, R_cycle, above_the_threshold, dK

_USERS_TABLE = Source(None, "The user's table")
_HOW = (
    "Linear between the points, in the logarithms of the rate and the range of K, and between the "
    "curves in the stress ratio. Below the first point the first slope goes on."
)
# A ratio is seldom known more closely.
_SAME_RATIO = 0.05

tabled_rate = Symbol("rate_table", "v_tab", RATE_UNIT, "Rate from the table")
from_the_table = above_the_threshold(tabled_rate, source=DEFINITION, verified=by.TABLED_LIFE)
FOR_THE_CATALOGUE = (
    listed_lookup(tabled_rate, _HOW, source=_USERS_TABLE, verified=by.TABLED_LIFE),
)

# Each law puts its own table's limit in place of the 0.
within_its_ranges = Check(
    "growth-table",
    "Range of K of the table of rates",
    dK <= 0,
    OWN_RULE,
    remedy="Extend the table to higher ranges of K.",
    waivable=False,
)
within_its_ratios = Check(
    "growth-table-ratio",
    "Range of stress ratio of the table of rates",
    R_cycle <= 0,
    OWN_RULE,
    remedy="Growth is faster at a higher ratio. Add a curve for it.",
)
for_any_ratio = Check(
    "growth-table-ratios",
    "The table's fastest curve is taken for any higher stress ratio",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Small cycles, and any cycle at a weld, have a high ratio. Check that it holds there.",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class TabledLaw(Law):
    key: str
    table: RateTable

    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        sheet.setting(self.key)
        has_a_block = any(map(sheet.inputs.has, ("load.spectrum", "load.history")))
        if has_a_block or not self.table.has_ratios:
            sheet.check(for_any_ratio)


def tabled_law(table: RateTable, key: str) -> TabledLaw:
    highest = min(float(curve.ranges[-1]) for curve in table.curves)
    limits = [replace(within_its_ranges, comparison=dK <= float(in_full(highest)))]
    read: tuple[Symbol, ...] = (dK,)
    if table.has_ratios:
        read = (dK, R_cycle)
        most = round(table.curves[-1].ratio + _SAME_RATIO, 4)
        limits.append(replace(within_its_ratios, comparison=R_cycle <= most))
    looked_up = Lookup(
        tabled_rate,
        read,
        partial(_rate, table),
        partial(_entries, table),
        source=_USERS_TABLE,
        note=_HOW,
        valid_for=tuple(limits),
    )
    return TabledLaw(
        name="",
        title="the user's table of rates",
        of_each_cycle=(looked_up,),
        rate=from_the_table,
        warmest=inf,
        is_the_users=True,
        holds_in_hydrogen=True,
        key=key,
        table=table,
    )


def _rate(table: RateTable, ranges: Array, ratios: Array | None = None) -> Array:
    logs = [_log_rate(curve, np.log(np.maximum(ranges, 1e-30))) for curve in table.curves]
    if ratios is None:
        return np.asarray(np.exp(logs[0]))
    known = [curve.ratio for curve in table.curves]
    weights = [np.interp(ratios, known, only_this) for only_this in np.eye(len(known))]
    return np.asarray(np.exp(np.sum(np.multiply(weights, logs), axis=0)))


def _log_rate(curve: Curve, log_ranges: Array) -> Array:
    """The last slope goes on too, for trials that the check on the range of K then refuses."""
    x, y = np.log(curve.ranges), np.log(curve.rates)
    first = _point_below(x, log_ranges)
    return np.asarray(y[first] + (np.diff(y) / np.diff(x))[first] * (log_ranges - x[first]))


def _point_below(points: Array, at: Array) -> Rows:
    return np.asarray(np.clip(np.searchsorted(points, at) - 1, 0, points.size - 2))


def _entries(table: RateTable, k_range: float, ratio: float = 0) -> Table:
    rows = []
    for curve in table.curves:
        first = int(_point_below(curve.ranges, np.array(k_range)))
        of_the_curve = in_full(curve.ratio) if table.has_ratios else "any"
        for point in (first, first + 1):
            rows.append((of_the_curve, in_full(curve.ranges[point]), in_full(curve.rates[point])))
    return Table(("R", f"ΔK, {dK.unit}", f"v, {RATE_UNIT}"), tuple(rows))
