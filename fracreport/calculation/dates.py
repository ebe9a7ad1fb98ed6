"""Lives and intervals as dates, counted from the inspection that gave the sizes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ..methods.base import Working
from ..record import Assessment, Result
from ..record.columns import Value, number_in
from ..trace import Array, Table
from ..worksheet.sheet import Worksheet

DATE_KEY, TITLE = "inspection.date", "Dates"
_INTERVAL, _LIFE = "recommended_interval_years", "life_years"
_DAYS_A_YEAR = 365
_LAST_YEAR = 2999
_LISTED = 100


def after(start: date, years: Array) -> NDArray[np.str_]:
    """Never later than those times allow."""
    days = days_after(start, np.minimum(years, _LAST_YEAR)).astype(int)
    dates = (np.datetime64(start) + days).astype(str)
    return np.where(start.year + years >= _LAST_YEAR, f"after {_LAST_YEAR - 1}", dates)


def days_after(start: date, years: Array) -> Array:
    """In whole days, and never later than those times allow. An endless one stays so."""
    # A life of five years comes as 4.9999999.
    whole, part = np.divmod(np.minimum(years, _LAST_YEAR) + 1e-7, 1)
    day = 28 if (start.month, start.day) == (2, 29) else start.day
    months = np.datetime64(start, "M") + 12 * whole.astype(int)
    to_the_anniversary = months.astype("datetime64[D]") + (day - 1) - np.datetime64(start)
    days = to_the_anniversary.astype(float) + np.floor(part * _DAYS_A_YEAR)
    return np.where(np.isinf(years), np.inf, days)


def findings(sheet: Worksheet, result: Result) -> Iterator[str]:
    start, issued = _start(sheet), sheet.inputs.spec.document.date
    if start is None or not number_in(result.values, _INTERVAL):
        return
    ((_, _, due, cautious_due, ends),) = _rows([result], start)
    finding = f"Counted from the inspection of {start}, the next is due by {due}"
    if result.cautious and _INTERVAL in result.cautious.differing:
        sooner = "at once" if cautious_due in _URGENT else f"by {cautious_due}"
        finding += f" ({sooner} on cautious assumptions)"
        due = cautious_due
    if issued and due < issued:
        finding += ", which has already passed"
    if ends != _AT_REST:
        finding += f"; the life ends {ends if ends.startswith('after') else f'on {ends}'}"
    yield f"{finding}."


def with_the_dates(
    summary: Assessment, results: Sequence[Result], groups: Sequence[Working]
) -> Assessment:
    """A table of them, the earliest first. A case that cannot wait comes before all."""
    starts: dict[int, date] = {}
    for working in groups:
        if _INTERVAL in working.sheet.exports and (start := _start(working.sheet)):
            starts |= dict.fromkeys(working.sheet.inputs.rows.tolist(), start)
    if not starts:
        return summary
    by_start: dict[date | None, list[int]] = {}
    for case in range(len(results)):
        by_start.setdefault(starts.get(case), []).append(case)
    rows: list[tuple[str, ...]] = [()] * len(results)
    for start, cases in by_start.items():
        for case, row in zip(cases, _rows([results[one] for one in cases], start), strict=True):
            rows[case] = row
    rows.sort(key=lambda row: (row[3] not in _URGENT, row[3]))
    note = "A cautious date is with all open assumptions reversed together."
    if len(rows) > _LISTED:
        note += f" These are the first {_LISTED} of {len(rows)} cases."
    headings = ("Case", "Inspected on", "Inspect by", "Cautiously, by", "Life ends")
    table = Table(headings, tuple(rows[:_LISTED]), title=TITLE, note=note)
    return replace(summary, tables=(*(summary.tables or ()), table))


_AT_ONCE, _UNKNOWN, _AT_REST = "act now", "not shown", "no growth"
_URGENT = (_AT_ONCE, _UNKNOWN)


def _rows(results: Sequence[Result], start: date | None) -> Iterator[tuple[str, ...]]:
    if start is None:
        yield from ((one.case, "–", _UNKNOWN, _UNKNOWN, _UNKNOWN) for one in results)
        return
    plain, inspected = [one.values for one in results], str(start)
    cautious = [(one.cautious or one).values for one in results]
    columns = ((plain, _INTERVAL), (cautious, _INTERVAL), (plain, _LIFE))
    dates = (_dated(start, values, key) for values, key in columns)
    for result, due, cautious_due, ends in zip(results, *dates, strict=True):
        if result.verdict == "invalid":
            yield (result.case, inspected, _UNKNOWN, _UNKNOWN, _UNKNOWN)
            continue
        is_a_bound = _LIFE in result.values and result.values[_LIFE].at_least and ends[0].isdigit()
        yield (
            result.case,
            inspected,
            due,
            _UNKNOWN if _is_lost(result) else cautious_due,
            f"{ends} or later" if is_a_bound else ends,
        )


def _is_lost(result: Result) -> bool:
    """Where a reversal leaves no verdict, it is not that the flaw is at rest."""
    cautious = result.cautious
    return bool(cautious and _INTERVAL in cautious.differing and _INTERVAL not in cautious.values)


def _dated(start: date, cases: Sequence[Mapping[str, Value]], key: str) -> list[str]:
    years = np.array([number_in(values, key) for values in cases], dtype=float)
    dates = np.where(years > 0, after(start, np.nan_to_num(years)), _AT_ONCE)
    texts: list[str] = np.where(np.isnan(years), _AT_REST, dates).tolist()
    return texts


def _start(sheet: Worksheet) -> date | None:
    entry = sheet.inputs.entry(DATE_KEY)
    return None if entry is None else date.fromisoformat(entry.value)
