"""The columns of a history: its load, its clock, and those of tags and quality."""

from __future__ import annotations

import re
from functools import partial
from operator import ne

import numpy as np

from ...errors import BadValueError
from .. import units
from ..document.spelling import ASKED, in_yaml
from ..tables import (
    CHOOSES_ROWS,
    Heading,
    LookAlike,
    Reader,
    Role,
    TableKind,
    counted,
    listed,
)
from ..tables.cells import is_amount
from ..tables.headings import is_unit
from ..tables.look_alikes import EQUIVALENT_STRESS, LIMIT, MEAN, SCATTER, SETPOINT, SHEAR
from .cycling_loads import CyclingLoads
from .signals import is_strain
from .spectrum_columns import A_RANGE
from .timestamps import DAY, Clock, is_a_stamp, read_clock

TIME, DATE, QUALITY, SIGNAL, STRAIN = "time", "date", "quality", "signal", "strain"
_TIME = re.compile(
    r"\b(date ?time|time ?stamps?|time|ts|zeit|zeitstempel|uhrzeit|heure|temps|horodatage|elapsed"
    r"|epoch|utc)\b|^(t|hours?|minutes?|seconds?|days?)( (s|h|min|ms))?$"
)
_EXTREME = LookAlike(
    r"\b(min|max|minimum|maximum|lowest|highest)\b(?! principal)",
    "the extreme of each interval, which hides the other end of each cycle",
    "Give the readings themselves.",
    may_be_named=True,
)
_AMBIENT = LookAlike(
    r"ambient|baro|atmosph|luftdruck",
    "the pressure of the air",
    "Give the load.",
    may_be_named=True,
)
_UNLIKE = (_AMBIENT, SETPOINT, LIMIT, MEAN, SCATTER, _EXTREME, EQUIVALENT_STRESS, SHEAR)
_MOST_TAGS = 200


def _is_time(loads: CyclingLoads, heading: Heading) -> bool:
    if is_unit(heading.unit) or loads.by_words(heading) or heading.text == "T":
        return False
    return bool(_TIME.search(heading.words)) and "zone" not in heading.words


def _is_quality(heading: Heading) -> bool:
    """That of a pump, an alarm or a temperature is not that of the load."""
    words = heading.all_words
    marks = r"qual\w*|status|state|flags?|valid\w*|qc|q|questionable|is ?good|gute"
    others = r"opc|data|value|signal|sensor|code|detail|pressure|stress|strain|force|load|pt|\d+"
    is_marked = re.search(rf"(\b|opc)({marks})", words) and not is_unit(heading.unit)
    return bool(is_marked and re.fullmatch(rf"(({marks}|{others}) ?){{1,5}}", words))


def _holds(loads: CyclingLoads, role: str, heading: Heading) -> bool:
    if is_strain(heading):
        return role == STRAIN
    load = loads.in_column(heading)
    if load is None and role == SIGNAL:
        is_bare = re.search("range|^(value|load|reading|signal|wert|messwert)$", heading.words)
        return bool(is_bare) or bool(heading.unit and units.STRESS.knows(heading.unit))
    return load is not None and load == loads.range_of.get(role)


def load_roles(loads: CyclingLoads) -> tuple[str, ...]:
    return (*loads.range_of, STRAIN, SIGNAL)


def history_table(loads: CyclingLoads) -> TableKind:
    roles = (
        Role(TIME, test=partial(_is_time, loads)),
        Role(DATE, words=r"^(\w+ )?(date|datum)$"),
        Role(QUALITY, test=_is_quality),
        Role("unit", words=r"\b(units?|uom|einheit)$"),
        Role(
            "tag",
            words=r"\b(tag|sensor|channel|point|instrument|device|gauge|station|variable|parameter"
            r"|item|messstelle|kanal|location)( ?(name|id|no|index))?$|^(name|id)$",
        ),
        *(Role(one, test=partial(_holds, loads, one), unlike=_UNLIKE) for one in load_roles(loads)),
    )
    return TableKind("a column of load", roles)


def load_column(reader: Reader, loads: CyclingLoads) -> tuple[str, Heading]:
    table, roles = reader.table, load_roles(loads)
    role = next((role for role in roles if role in reader.named), None)
    if role is not None:
        return role, _with_its_unit(reader, reader.need(role), role)
    found = {one: role for role in roles for one in reader.candidates(role)}
    # Strain serves where nothing else is a load.
    found = {one: role for one, role in found.items() if role != STRAIN} or found
    if len(found) > 1:
        sure = {
            one: role for one, role in found.items() if role != SIGNAL or _is_a_rival(reader, one)
        }
        found = sure or found
    if not found and "scale" in reader.entries:
        others = (one for one in reader.free if not reader.kind.role_of(one))
        found = {
            one: SIGNAL
            for one in others
            if reader.has_amounts(one) and not reader.kind[SIGNAL].look_alike(one)
        }
    advice = f"Other loads have keys of their own: {', '.join(roles)}."
    if not found:
        unlike = (role for one in reader.free if (role := reader.kind.role_of(one)) in roles)
        raise reader.absent([next(unlike, "pressure")], advice)
    (heading, role), *others_found = found.items()
    if others_found:
        message = f"A history is of one load, but it is not clear which of {listed(found)}."
        raise reader.which(role, message, advice)
    if A_RANGE.search(heading.words):
        error = BadValueError("A history holds readings, not ranges.", "Give it as `spectrum`.")
        raise error.placed(table.place(None, heading))
    return role, _with_its_unit(reader, reader.take(role, heading), role)


def _is_a_rival(reader: Reader, signal: Heading) -> bool:
    """A bare Reading may only number the rows, and what stands still does not cycle."""
    is_a_load = bool(signal.unit) or signal.words in ("value", "load")
    return is_a_load and len(set(reader.table.cells(signal))) > 1


def _with_its_unit(reader: Reader, heading: Heading, role: str) -> Heading:
    """A historian gives it in a column of its own."""
    if heading.unit or reader.table.stated_unit(heading, role):
        return heading
    for column in reader.candidates("unit"):
        spellings = sorted({str(cell) for cell in reader.table.cells(column)} - {""})
        if len(spellings) > 1:
            raise _several(reader, column, "units")
        if spellings:
            reader.uses[column] = "unit"
            return heading.with_unit(spellings[0])
    return heading


def find_clock(reader: Reader) -> Clock | None:
    """From the columns that are headed as times, or else that hold them."""
    table = reader.table
    headings = [reader.need(role) for role in (DATE, TIME) if role in reader.named]
    if not headings or (DATE in reader.named) != (TIME in reader.named):
        headings = _times_beside(reader, headings)
    if not headings:
        return None
    clock = read_clock(table, headings)
    if 2 * np.count_nonzero(np.isnan(clock.times)) > clock.times.size:
        text = f"The times of {table.file} cannot be read, so nothing checks its order and duration"
        reader.warn(
            "history-order",
            text,
            "Write them as in 2026-12-20 14:30, or list the column under `ignore`.",
        )
        return None
    reader.uses |= dict.fromkeys(headings, TIME)
    return clock


def _times_beside(reader: Reader, named: list[Heading]) -> list[Heading]:
    table = reader.table
    free = [one for one in table.headings if one not in reader.ignored and one not in reader.uses]
    first = {one: str(next(filter(None, table.cells(one)), "")) for one in (*named, *free)}
    stamps = [one for one in first if is_a_stamp(first[one])]
    days = [one for one in stamps if not re.match(r"\d+:", first[one])]
    clocks = [one for one in stamps if one not in days]
    with_no_time = [one for one in days if not re.search(r":(?!00(:00)?$)|(?<!00):", first[one])]
    if with_no_time and clocks and {*named} <= {with_no_time[0], clocks[0]}:
        return [with_no_time[0], clocks[0]]
    headed = [*reader.candidates(TIME), *reader.candidates(DATE)]
    timed = [one for one in days if ":" in first[one]]
    return (named or timed or [one for one in headed if first.get(one)] or stamps)[:1]


def refuse_several_sensors(reader: Reader, clock: Clock | None) -> None:
    """Their readings in turn would be counted as cycles from one sensor's load to the other's."""
    table = reader.table
    repeats = clock is not None and 4 * np.unique(clock.times).size <= 3 * clock.times.size
    is_daily = clock is not None and not (clock.times % DAY).any()
    runs_on = clock is not None and not repeats and not (np.diff(clock.times) < 0).any()
    for heading in (one for one in table.headings if one not in reader.ignored):
        role = reader.kind.role_of(heading)
        is_read = reader.uses.get(heading, CHOOSES_ROWS) != CHOOSES_ROWS
        is_other = (
            is_unit(heading.unit) or role in (QUALITY, TIME, DATE) or "status" in heading.words
        )
        if is_read or is_other or not (role == "tag" or (repeats and not is_daily)):
            continue
        cells = table.cells(heading)
        tags = set(cells) - {""}
        if 1 < len(tags) <= min(_MOST_TAGS, len(table.rows) / 2):
            # Numbers may be of anything, unless the heading and the times speak for sensors.
            is_text = not any(map(is_amount, tags))
            take_turns = 2 * sum(map(ne, cells, cells[1:])) > len(cells)
            if is_text or (role == "tag" and (take_turns or not runs_on)):
                raise _several(reader, heading, "sensors")
    if repeats:
        text = f"Many rows of {table.file} share their time, and are taken in the order of the file"
        reader.warn(
            "history-order", text, "If they are of several sensors, choose one with `where`."
        )


def _several(reader: Reader, heading: Heading, what: str) -> BadValueError:
    table = reader.table
    cells = counted([table.text(row, heading) for row in range(len(table.rows))])
    return BadValueError(
        f"The rows seem to be of several {what}, but a history is of one: {cells}.",
        f"Choose one, as in `where: {in_yaml({table.address(heading): ASKED})}`. If this column "
        "means something else, list it under `ignore`.",
    ).placed(table.place(None, heading))


def quality_columns(reader: Reader) -> list[Heading]:
    if QUALITY in reader.named:
        return [reader.need(QUALITY)]
    return [
        reader.take(QUALITY, one) for one in reader.candidates(QUALITY) if one not in reader.uses
    ]
