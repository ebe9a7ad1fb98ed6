"""The normalising load and the mean h_1, from the user's column of h_1 against n."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ...spec.inputs import RefusedError
from ...spec.kinds import Entry
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Array,
    Check,
    Formula,
    Lookup,
    Symbol,
    Table,
    between,
    exp,
    in_full,
    listed_lookup,
    minimum,
    significant,
)
from ...worksheet import verifications as by
from ...worksheet.assumptions import Assumption
from ...worksheet.publications import AINSWORTH
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import P, n_RO
from .estimation import h_1, h_elastic, h_ratio
from .limit_loads import P_0, P_C, P_L, plausible_limit_load

COLUMN_KEY, FROM_KEY = "h1_column", "h1_fit_from"
# The column is printed as one step, which has to fit on a page.
MOST_ROWS = 30

P_T = Symbol("P_T", "P_T", "N", "Load on which the column of h_1 is tabulated")
n_row = Symbol("n_row", "n", "", "Exponent of one row of the column")
n_from = Symbol("n_from", "n_min", "", "Least exponent in the fit")
n_to = Symbol("n_to", "n_max", "", "Greatest exponent in the column")
h_first = Symbol("h_first", "h_1,T", "", "Tabulated h_1 at n = 1")
slope = Symbol("h_slope", "s", "", "Slope of ln h_1 against n")
load_ratio = Symbol("k_P", "k_P", "", "Normalising load over that of the column")
h_new = Symbol("h_new", "h′_1", "", "h_1 on the normalising load")
h_one = Symbol("h_one", "h′_1(1)", "", "h_1 at n = 1, on the normalising load")
h_mean = Symbol("h_mean", "h_mean", "", "Mean h_1 on the normalising load")
h_most = Symbol("h_most", "h_max", "", "Greatest h_1 on the normalising load")

MEAN_H1 = Assumption(
    "mean-h1",
    "the mean of the fitted h1 serves for this steel, and not the greatest",
    "Give `h1` for the steel's own n",
)

_SECTION = AINSWORTH.at("Section 2.3")
_slope = listed_lookup(
    slope,
    "By least squares, over the rows from the least exponent on. The paper names no measure of "
    "how h_1 varies with n, so this one is the program's own.",
    source=_SECTION,
    verified=by.H1_COLUMN,
)
handbook_load = Formula(P_T, P_0, source=DEFINITION, verified=by.H1_COLUMN)
levelling = Formula(
    load_ratio,
    exp(-slope),
    source=AINSWORTH.formula("6").remarked("rearranged"),
    note="On this load, ln h_1 has no slope against n.",
    verified=by.H1_COLUMN,
)
normalising_load = Formula(
    P_L.described("Normalising load"),
    load_ratio * P_T,
    source=_SECTION,
    note="This is the paper's P_0. It is not the load at collapse.",
    valid_for=(
        replace(
            plausible_limit_load,
            title="The normalising load against the handbook's limit load",
            remedy="The largest ratio in Ainsworth's Table 1 is 1.26. Check the column.",
        ),
    ),
    verified=by.H1_COLUMN,
)
rescaled = Formula(
    h_new,
    h_1 * load_ratio ** (n_row + 1),
    source=AINSWORTH.formula("6").remarked("rearranged"),
    verified=by.H1_COLUMN,
)
rescaled_first = Formula(
    h_one, h_first * load_ratio**2, source=rescaled.source, verified=by.H1_COLUMN
)
_mean = listed_lookup(
    h_mean,
    "The mean of the last column, in which Eq. (6) puts each h_1 on the normalising load.",
    source=_SECTION,
    verified=by.H1_COLUMN,
)
_greatest = listed_lookup(
    h_most, "The greatest of the values of which the mean is taken.", source=OWN_RULE
)
mean_ratio = Formula(h_ratio, h_mean / h_one, source=AINSWORTH.formula("8"), verified=by.H1_COLUMN)

P_H = Symbol("P_H", "P_H", "N", "The handbook's limit load for collapse")
lower_for_collapse = Formula(
    P_C,
    minimum(P_H, P_T),
    source=OWN_RULE,
    note="A limit load of the user's counts for collapse where it is the lower.",
)

steel_in_range = Check(
    "h1-range",
    "The steel's exponent within the fitted rows of h_1",
    between(n_from, n_RO, n_to),
    _SECTION,
    remedy="Outside them the mean can be far too low. Fit rows that span the steel's n.",
)
steel_without_n = Check(
    "h1-range",
    "The curve has no exponent n to set against the fitted rows of h_1",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Check that those rows span the hardening of this steel.",
)
agrees_with_k = Check(
    "h1-elastic",
    "The column's h_1 at n = 1 against the elastic K",
    # The column of a crack half as long can be within 15 %, and gives a J that is 40 % too low.
    between(0.95, h_one / h_elastic, 1.05),
    OWN_RULE,
    only_if=P > 0,
    remedy="The column may be for another crack, length or load. Check it, or give `h1_length` "
    "and `limit_load` as the table has them.",
)


@dataclass(frozen=True)
class _Column:
    n: Array
    h: Array

    def slope(self, least: float) -> float:
        fitted = self.n >= least
        offsets = self.n[fitted] - self.n[fitted].mean()
        return float((offsets * np.log(self.h[fitted])).sum() / (offsets**2).sum())

    def levelled(self, least: float, factor: float) -> Array:
        rows = {n_row.name: self.n, h_1.name: self.h, load_ratio.name: np.array([factor])}
        return rescaled.compute(rows)[self.n >= least]

    def mean(self, least: float, factor: float) -> float:
        return float(self.levelled(least, factor).mean())

    def greatest(self, least: float, factor: float) -> float:
        return float(self.levelled(least, factor).max())

    def as_given(self, least: float) -> Table:
        rows = tuple(
            (in_full(n), in_full(h), "yes" if n >= least else "no")
            for n, h in zip(self.n.tolist(), self.h.tolist(), strict=True)
        )
        return Table(("n", h_1.display, "In the fit"), rows)

    def as_levelled(self, least: float, factor: float) -> Table:
        fitted = self.n >= least
        columns = (self.n[fitted], self.h[fitted], self.levelled(least, factor))
        rows = tuple(
            (in_full(n), in_full(h), significant(new, 5))
            for n, h, new in zip(*(column.tolist() for column in columns), strict=True)
        )
        return Table(("n", h_1.display, h_new.display), rows)


def work_normalising_load(sheet: Worksheet) -> None:
    """From the load P_T, which is on the sheet, to the normalising load and the ratio of h_1."""
    column = _take_column(sheet)
    on_the_load = (n_from, load_ratio)
    sheet.work(_on(_slope, (n_from,), column.slope, column.as_given), levelling, normalising_load)
    sheet.work(
        _on(_mean, on_the_load, column.mean, column.as_levelled),
        _on(_greatest, on_the_load, column.greatest, None),
        rescaled_first,
        mean_ratio,
    )
    has_exponent = sheet.inputs.has("material.curve.ramberg_osgood")
    sheet.check(steel_in_range if has_exponent else steel_without_n)
    sheet.export(normalising_load=P_L, mean_h1=h_mean, h1_ratio=h_ratio)


def _on(
    listed: Lookup,
    arguments: tuple[Symbol, ...],
    function: Callable[..., float],
    entries: Callable[..., Table] | None,
) -> Lookup:
    for_each_case = np.vectorize(function, otypes=[float])
    return replace(listed, arguments=arguments, function=for_each_case, entries=entries)


def _take_column(sheet: Worksheet) -> _Column:
    inputs = sheet.inputs
    rows = dict(sorted(sheet.setting(COLUMN_KEY).items()))
    if 1 not in rows or not 2 <= len(rows) <= MOST_ROWS:
        message = f"The column needs the row for n = 1, and from 2 to {MOST_ROWS} rows in all."
        inputs.refuse((COLUMN_KEY,), message, "Give each n with its h1, as {1: 2.54, 2: 2.97}.")
        raise RefusedError
    column = _Column(np.array(list(rows)), np.array([row.value for row in rows.values()]))
    sheet.take(n_from, FROM_KEY, default=1)
    if not (sheet[n_from] <= column.n[-2]).all():
        message = "Fewer than two rows of the column are left to fit."
        inputs.refuse((FROM_KEY,), message, f"Give {column.n[-2]:g} or less.")
        raise RefusedError
    sheet.take_entry(h_first, rows[1], f"{COLUMN_KEY}.1")
    last = max(rows)
    sheet.take_entry(n_to, Entry(last, f"{last:g}", rows[last].place), f"{COLUMN_KEY}.{last:g}")
    inputs.refuse(
        (FROM_KEY,),
        "The column has no row for this n.",
        "Give the n of the first row to be fitted.",
        ~np.isin(sheet[n_from], column.n),
    )
    return column
