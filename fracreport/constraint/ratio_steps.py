"""The steps to m and β, at each level and from each source."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..materials.toughness_bounds import thickness_threshold
from ..spec.constraint.computed_beta import BETA_KEY
from ..spec.kinds import Entry
from ..trace import Array, Lookup, Symbol, Table, in_full, listed_lookup
from ..worksheet.publications import ISO_27306
from ..worksheet.sheet import InputRestriction
from ..worksheet.symbols import R_Y, a, delta_ave, delta_cr, sigma_Y, t
from . import formulas as iso
from .charts.steps import work_from_charts
from .formulas import beta, beta0, m
from .nomograph import work_nomograph
from .options import BETA0_KEY, LEVEL_KEY, M_KEY, TABLE_KEY
from .request import Request
from .subject import refuse_other_subject, work_plateau

_ORIGINS = {
    beta0: "Read by the user from Figure {figure} of ISO 27306:2016; this program cannot check it.",
    beta: "From the user's own analysis, under 9.3.3 of ISO 27306:2016; not from its figures.",
}
_COMPUTED = (
    "The design value from a finite-element analysis of this crack and steel, under 9.3.3 of "
    "ISO 27306:2016; not from its figures."
)
_FOR_EACH_M = ISO_27306.at("9.3")
FOR_THE_CATALOGUE = tuple(
    listed_lookup(symbol, "The value that is given for this m.", source=_FOR_EACH_M)
    for symbol in (beta0, beta)
)


def work_ratio(asked: Request, work_m: Callable[[Request], bool] | None = None) -> None:
    """An order has a `work_m` of its own, since it has no results from which to choose m."""
    if asked.level == 1:
        _refuse_at_level_1(asked)
        asked.sheet.work(iso.level_1)
    else:
        work = _work_outright if asked.outright else _work_from_reference_crack
        work(asked, mean_known=(work_m or work_m_from_tests)(asked))


def _refuse_at_level_1(asked: Request) -> None:
    for key in (M_KEY, BETA0_KEY, BETA_KEY, TABLE_KEY):
        if asked.inputs.has(key) and asked.inputs.has(LEVEL_KEY):
            message = "Level I always takes β = 0.5, so this would not be used."
            asked.inputs.refuse((key,), message, "Remove it, or choose level 2 or 3.")


def work_m_from_tests(asked: Request) -> bool:
    """Returns whether m is free of doubt, which it is not where the mean CTOD is lacking."""
    sheet, stated = asked.sheet, asked.inputs.has(M_KEY)
    per_m = isinstance(asked.inputs.value(BETA_KEY), dict)
    if stated:
        sheet.take(m, M_KEY)
    elif asked.level != 2 and (per_m or not asked.outright):
        asked.inputs.missing(M_KEY, "Add `m:`, as determined from tests by Annex B of ISO 27306.")
        sheet.take(m, M_KEY, math.nan)
    if asked.level != 2:
        return True
    assert asked.toughness is not None
    mean_known = asked.toughness.work_mean()
    if not mean_known:
        asked.toughness.work_as(delta_cr)
        sheet.work(iso.mean_from_characteristic)
    sheet.work(*thickness_threshold, if_needed=True)
    sheet.work(iso.mean_at_25_mm)
    if stated:
        sheet.work(iso.lower_bound_m.renamed({m.name: iso.m_low}))
        sheet.check(iso.m_within_lower_bound)
    else:
        sheet.work(iso.lower_bound_m)
    if sheet.given(delta_ave) and asked.toughness.lists_ctod:
        bound = iso.m_low if stated else m
        lines = sheet.draft().leading_to(bound, [delta_ave])
        listed = delta_ave.variant("list", "of the listed results")
        asked.toughness.work_listed_mean(listed)
        again = sheet.restate([], lines, "list", "by the listed results", {delta_ave: listed})
        sheet.check(replace(iso.m_within_results, comparison=m <= again[bound]))
    return mean_known


def _work_outright(asked: Request, *, mean_known: bool) -> None:
    geometry = asked.plate.geometry
    mend = "Make one assessment for each flaw, each with its own β, and do not search on size."
    if asked.computed:
        refuse_other_subject(asked.inputs, BETA_KEY, asked.computed)
        geometry["stress–strain curve"] = sigma_Y
        work_plateau(asked.sheet)
        asked.sheet.check(iso.validated_plateau)
    _work_given(
        asked,
        beta,
        InputRestriction(BETA_KEY, asked.plate.type.name, geometry, mend),
        mean_known=mean_known,
    )


def _work_from_reference_crack(asked: Request, *, mean_known: bool) -> None:
    sheet, panel = asked.sheet, asked.panel
    assert panel is not None
    if asked.charted:
        work_from_charts(sheet, panel)
        return
    if asked.inputs.has(TABLE_KEY):
        work_nomograph(sheet, panel)
    elif asked.inputs.has(BETA0_KEY):
        mend = "Give a `nomograph` table; `fracreport init --nomograph` prints one to fill in."
        restriction = InputRestriction(
            BETA0_KEY, panel.name, {"a/t": a / t} if panel.surface else {}, mend
        )
        _work_given(asked, beta0, restriction, mean_known=mean_known)
    else:
        sheet.need(R_Y)
        asked.inputs.refuse(
            (BETA0_KEY,),
            lambda row: f"Level {'I' * asked.level} needs {asked.what_to_read(row)}.",
            "Give it as `beta0`, or give a `nomograph` table or your own `beta`. At level II, "
            "`beta0: computed` takes this program's own charts.",
        )
        sheet.take(beta0, BETA0_KEY, math.nan)
    sheet.work(*panel.formulas)


def _work_given(
    asked: Request, symbol: Symbol, restriction: InputRestriction, *, mean_known: bool
) -> None:
    key = restriction.key
    sheet, given = asked.sheet, asked.inputs.value(key)
    sheet.need(R_Y)
    circumstances = {**restriction.circumstances, "R_Y": R_Y}
    note = _ORIGINS[symbol].format(figure=asked.panel.figure if asked.panel else "")
    if isinstance(given, dict):
        sheet.setting(key)
        sheet.work(_for_each_m(symbol, given, _COMPUTED if asked.computed else note))
        by_m = [given[shape].value for shape in sorted(given)]
        if by_m != sorted(by_m, reverse=True) and not asked.computed:
            asked.inputs.refuse(
                (key,),
                "The values rise with m, but β falls as m rises.",
                "Check whether they are swapped.",
            )
        asked.inputs.refuse(
            (key,),
            lambda row: f"The assessment needs {asked.what_to_read(row)}.",
            asked.run_again or "Add the value for that m.",
            np.isnan(sheet[symbol]) & ~np.isnan(sheet[m]),
        )
    else:
        sheet.take(symbol, key, note=note)
        circumstances |= {"m": m} if m in sheet else {}
        if not mean_known and not asked.inputs.has(M_KEY):
            asked.inputs.refuse(
                (key,),
                "It is not clear which m this value is for: Formula (3) needs the mean CTOD.",
                "Give `toughness.mean_ctod`, or state `m: 10` if the value is for that.",
                sheet[m] == iso.REQUIRED_TOUGHNESS_M,
            )
    sheet.restrictions.append(replace(restriction, circumstances=circumstances))


def _for_each_m(symbol: Symbol, given: dict[float, Entry], note: str) -> Lookup:
    def pick(shape: Array) -> Array:
        matches = [shape == known for known in given]
        return (
            np.select(matches, [entry.value for entry in given.values()], np.nan)
            if given
            else shape * np.nan
        )

    def entries(shape: float) -> Table:
        rows = tuple((in_full(k), e.typed, str(e.origin(""))) for k, e in given.items())
        return Table((m.display, symbol.display, "From"), rows, (list(given).index(shape),))

    return Lookup(symbol, (m,), pick, entries, source=_FOR_EACH_M, note=note)
