"""How often each cycle of a spectrum comes: whole and half cycles, or shares of a total."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from ...errors import BadValueError, quoted
from ...trace import Array
from .. import units
from ..document.spelling import ASKED
from ..kinds import Entry, Quantity, value_of
from ..tables import Column, Heading, Reader, Role
from ..tables.look_alikes import DAMAGE, RUNNING_TOTAL, TO_FAILURE

COUNT = Quantity(units.CYCLES, 0, 1e15)
CYCLES, HALVES, SHARE = "cycles", "half_cycles", "share"

_SHARE = Quantity(units.Dimension("a share", "", {"|-|%|percent|pct|fraction": 1}), 0, 100)
_SCALED = re.compile(
    r"(?i)[x×*] ?1|10 ?(\^|\*\*|[²³⁴-⁹])|\de\+?\d|\b1[,. ]?000|'000|million|\bmio\b"
    r"|thousand|tausend|kilo|mega|\b[km] ?cycles|\b(log|lg|ln)(10)?\b|\b10[3-9]\b"
)
_PER = re.compile(
    r"(?i)(?:\b(?:per|pro|par|je|in|over)\b|_per_|(?<!1)/)\s*(\d+(?:\.\d+)?)?[ -]?([a-z]+)"
    r"|(annual|yearly|daily|weekly|monthly)"
)
_PERIODS = {
    "year": "annum annual yearly jahr an",
    "month": "monthly monat mois",
    "week": "weekly woche semaine",
    "day": "daily tag jour",
    "hour": "stunde heure hr",
}
_WHOLE, _ALL = (
    re.compile(r"\b(full|whole|complete|closed|ganze|volle)\b"),
    re.compile(r"total|equiv|\b(sum|all)\b"),
)
_UNLIKE = (TO_FAILURE, RUNNING_TOTAL, DAMAGE)
_ROUNDING = 0.02


def _is_a_share(heading: Heading) -> bool:
    if re.search(r"range|stress|strain|pressure|ampl|mean|smys|\b(min|max)", heading.words):
        return False
    words = r"share|fraction|percent|proportion|probability|anteil|relative"
    return "%" in heading.text or bool(re.search(words, heading.all_words))


def _counts_cycles(heading: Heading) -> bool:
    words = (
        r"cycles|zyklen|lastspiel|lastwechsel|schwingspiel|^(cycle count|no of \w+|number of \w+)$"
    )
    bare = (
        r"^(counts?|n|n ?i|number|occurr?ences|frequency|repetitions|anzahl|haufigkeit)( per .*)?$"
    )
    return bool(re.search(f"{words}|{bare}", heading.words))


COUNT_ROLES = tuple(
    replace(role, unlike=_UNLIKE, measured=False, counted=True)
    for role in (
        Role(SHARE, _SHARE, test=_is_a_share),
        Role(
            HALVES,
            COUNT,
            words=r"half ?(cycles?|counts?)|^(half|halves)$|reversals|halb"
            r"|^1 2 cycles|partial|residu",
        ),
        Role(CYCLES, COUNT, words=r"^(full|whole)$", test=_counts_cycles),
    )
)


@dataclass(frozen=True)
class Counts:
    """`period` is the time that a heading such as Cycles per day gives."""

    values: Array
    columns: tuple[Column, ...]
    remark: str
    period: Entry | None


def count_headings(reader: Reader) -> dict[str, Heading]:
    """Half cycles count beside whole ones, though only those be named."""
    if SHARE in reader.named:
        return {SHARE: reader.need(SHARE)}
    counts, halves = reader.candidates(CYCLES), reader.candidates(HALVES)
    if halves or HALVES in reader.named:
        counts = [one for one in counts if _WHOLE.search(one.words)] or counts
    if [one.name for one in counts] == ["N"]:
        # Beside those that are applied, N is the cycles to failure.
        counts += [one for one in reader.free if re.search("applied|actual", one.words)]
    found = {CYCLES: reader.find(CYCLES, counts)}
    whole = found[CYCLES]
    if whole and reader.kind.role_of(whole) == HALVES:
        # Named as the cycles, they would leave out the whole ones.
        reader.uses[whole] = HALVES
        others = reader.candidates(CYCLES)
        found = {HALVES: whole, CYCLES: next(iter(others), None) if len(others) == 1 else None}
        if len(others) > 1:
            raise reader.which(CYCLES, f"{quoted(whole.text)} is headed as half cycles.")
        reader.uses |= dict.fromkeys(others, CYCLES)
    elif HALVES in reader.named or not (whole and _ALL.search(whole.words)):
        found[HALVES] = reader.find(HALVES)
    if not any(found.values()):
        found[SHARE] = reader.find(SHARE)
    if not any(found.values()):
        raise reader.absent([CYCLES])
    return {role: heading for role, heading in found.items() if heading}


def read_counts(reader: Reader, headings: dict[str, Heading]) -> Counts:
    table = reader.table
    columns = {role: _column(reader, role, heading) for role, heading in headings.items()}
    period = _period(reader, next(iter(headings.values())))
    if {CYCLES, HALVES} <= columns.keys():
        whole, halves = (columns[role].values for role in (CYCLES, HALVES))
        if np.array_equal(halves, 2 * whole) and "reversals" in headings[HALVES].words:
            del columns[HALVES], reader.uses[headings[HALVES]]  # the same, said twice
        else:
            # Of the two, one is often left blank.
            for role, other in ((CYCLES, halves), (HALVES, whole)):
                blank = np.array([cell == "" for cell in table.cells(headings[role])])
                columns[role].values[blank & ~np.isnan(other)] = 0
    weighted = [one.values / 2 if role == HALVES else one.values for role, one in columns.items()]
    remark = ", ".join(f"{quoted(one.heading.text)} as {role}" for role, one in columns.items())
    return Counts(np.sum(weighted, axis=0), (*columns.values(),), f"{remark}.", period)


def _column(reader: Reader, role: str, heading: Heading) -> Column:
    table = reader.table
    if role != SHARE and _is_a_share(heading):
        return reader.column(SHARE, heading, None, role)
    if _SCALED.search(heading.text) and table.headed:
        error = BadValueError("These counts seem to be scaled.", "Give plain numbers of cycles.")
        raise error.placed(table.place(None, heading))
    if _PER.search(heading.text) or heading.stated in ("-", "n", "N", "count"):
        heading = heading.with_unit("cycles" if role != SHARE else "-")
    return reader.column(role, heading)


def _period(reader: Reader, counts: Heading) -> Entry | None:
    match = _PER.search(counts.text)
    if match is None:
        return None
    word = (match[2] or match[3]).lower()
    unit = next((unit for unit, words in _PERIODS.items() if word in words.split()), word)
    if not units.DURATION.knows(unit):
        _refuse_repeats(reader, counts, word)
        return None
    years = float(units.DURATION.unit(unit).factor) * float(match[1] or 1)
    return Entry(years, counts.text, reader.table.place(None, counts))


def _refuse_repeats(reader: Reader, counts: Heading, each: str) -> None:
    """As Cycles per event, beside a column of events."""
    for other in reader.free:
        if f"{each}s" in other.words.split() and reader.has_amounts(other):
            raise BadValueError(
                f"These are for each of {quoted(other.text)}, which would be left out.",
                "Give the product of the two as the cycles, or list that column under `ignore`.",
            ).placed(reader.table.place(None, counts))


def as_cycles(reader: Reader, counts: Counts) -> Counts:
    """Shares serve as they are for a life in cycles, but a time needs their total."""
    heading, entries = counts.columns[0].heading, reader.entries
    total, whole = value_of(entries, "total_cycles", None), float(counts.values.sum())
    are_shares = (
        reader.uses.get(heading) == SHARE or _is_a_share(heading) or "%" in counts.columns[0].unit
    )
    sums_to_all = any(math.isclose(whole, one, rel_tol=_ROUNDING) for one in (1, 100))
    place = reader.table.place(None, heading)
    if (are_shares or total is not None) and not sums_to_all:
        if total is not None and math.isclose(whole, total, rel_tol=_ROUNDING) and not are_shares:
            return counts
        message = f"These sum to {whole:g}, but shares sum to 1, or to 100 %."
        mend = "Give every row of shares; or give numbers of cycles, and no `total_cycles`."
        raise BadValueError(message, mend).placed(place)
    if total is not None:
        remark = f"{counts.remark} They are shares of {entries['total_cycles'].typed}."
        return replace(counts, values=counts.values / whole * total, remark=remark)
    fractions = (counts.values * 2 % 1).any() and counts.values.size > 1
    if "duration" in entries or (are_shares and counts.period):
        is_less = whole < 1 and "cycle" not in heading.words
        if are_shares or ((sums_to_all or is_less) and fractions):
            raise BadValueError(
                f"These sum to {whole:g}, so they are shares, and not the cycles of that time.",
                f"Give the number of all cycles in that time, as in `total_cycles: {ASKED}`.",
            ).placed(place)
        if whole in (1, 100) and counts.values.size > 1 and "cycle" not in heading.words:
            text = f"{quoted(heading.text)} sums to {whole:g}, but is read as numbers of cycles"
            reader.warn("table-shares", text, "Give the number of all cycles as `total_cycles`.")
    return counts
