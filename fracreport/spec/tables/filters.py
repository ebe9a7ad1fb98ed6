"""`where`: the rows of a table that a spec chooses."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...errors import BadValueError, Problem, quoted
from ..document.numerals import split_number, tidy
from ..document.spelling import ASKED
from ..kinds import Entry
from ..units import DIMENSIONS, PLAIN, TEMPERATURE
from .cells import is_error
from .headings import Heading, plain_name
from .table import Table

# A reading may be this far from the nominal temperature of its test.
SAME_TEMPERATURE = 2.0

_MEASURES = {dimension.name for dimension in DIMENSIONS}
_LISTED, _TEXT = 12, "text"

Meaning = tuple[str, float | str]


@dataclass
class Selection:
    """`unclear` are rows with data that may or may not be meant. They stay among `rows`."""

    rows: list[int]
    headings: list[Heading] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    unclear: dict[int, Problem] = field(default_factory=dict)
    # By row, the cell for which it was left out.
    left_out: dict[int, str] = field(default_factory=dict)
    # Those of the remarks that are on cells which are not quite what the filter says.
    doubts: list[str] = field(default_factory=list)


def select(table: Table, filters: Mapping[str, Entry], has_data: Sequence[bool]) -> Selection:
    selection = Selection(list(range(len(table.rows))))
    for name, wanted in filters.items():
        selection.headings.append(table.named(name))
        _narrow(table, selection, wanted, has_data)
        selection.remarks.append(
            f"Only rows where {quoted(name)} is {quoted(wanted.typed)}: {len(selection.rows)} left."
        )
    if selection.unclear:
        selection.doubts.append(f"Rows that the filter cannot place: {len(selection.unclear)}.")
    selection.remarks += selection.doubts
    _refuse_another_header(table, selection)
    return selection


def _refuse_another_header(table: Table, selection: Selection) -> None:
    """A header may be repeated, as on each page, but then it must be the same."""
    names = {heading.text for heading in selection.headings}
    for row in selection.left_out:
        repeats = not names.isdisjoint(table.rows[row])
        if repeats and any(table.text(row, one) != one.text for one in table.headings):
            raise BadValueError(
                "This line heads another table, which differs from that on line "
                f"{table.header_line}.",
                "Put all rows under one header, or each table in a file of its own.",
                table.lines[row],
            )


def counted(texts: Sequence[str]) -> str:
    counts = Counter(texts).most_common()
    shown = (f"{quoted(text) if text else 'blank'} ({count})" for text, count in counts[:_LISTED])
    others = " and others" if len(counts) > _LISTED else ""
    return ", ".join(shown) + others


def takers(table: Table, heading: Heading, text: str, wanted: Sequence[str]) -> list[str]:
    """Those of a filter's values that take a cell with this text."""
    unit = _unit_of(table, heading)
    meaning = _meaning(text, unit, table.decimal_mark)
    return [one for one in wanted if _same(meaning, _meaning(one, unit, None))]


def _unit_of(table: Table, heading: Heading) -> str:
    return heading.unit or table.stated_unit(heading, *_keys_of(heading))


def _narrow(table: Table, selection: Selection, wanted: Entry, has_data: Sequence[bool]) -> None:
    heading = selection.headings[-1]
    table.calculated(heading)
    texts = {row: table.text(row, heading) for row in selection.rows}
    unit = _unit_of(table, heading)
    accepted = [_meaning(entry.value, unit, None) for entry in wanted.value]
    meanings = {text: _meaning(text, unit, table.decimal_mark) for text in set(texts.values())}
    matching = {
        text for text, one in meanings.items() if any(_same(one, other) for other in accepted)
    }
    typed = {_folded(entry.value) for entry in wanted.value}
    if loose := sorted(t for t in matching if meanings[t][0] == _TEXT and _folded(t) not in typed):
        selection.doubts.append(
            f"The filter takes these spellings too: {', '.join(map(quoted, loose))}."
        )
    measured = all(kind in _MEASURES for kind, _ in accepted)
    unclear = {}
    for text, meaning in meanings.items():
        if not text or is_error(text) or (measured and meaning[0] not in _MEASURES):
            mend = "Give a value like the others; cells that were merged need it in each row."
            if text and not unit and meaning[0] == PLAIN.name:
                option = table.spelling.pairs("units", {table.address(heading): ASKED})
                mend = f"The column has no unit: state it, as in {option}."
            unclear[text] = (
                f"The row has data, but the filter cannot place it by {quoted(text)}.",
                mend,
            )
        elif slip := next((other for other in accepted if _is_a_slip(meaning, other)), None):
            unclear[text] = (
                f"The filter would leave out {quoted(text)}, which may be meant as "
                f"{quoted(str(slip[1]))}.",
                "Mend the cell, or list that spelling under `where` too.",
            )
        elif any(_near(meaning, other) for other in accepted):
            unclear[text] = (
                f"The filter leaves out a row at {quoted(text)}, nearly the same temperature.",
                "List that value under `where` too, or remove the row.",
            )
    for row, text in texts.items():
        if text not in matching and has_data[row] and text in unclear:
            selection.unclear[row] = Problem(table.place(row, heading), *unclear[text])
        elif text not in matching:
            selection.left_out[row] = text
            selection.unclear.pop(row, None)
    if not matching and not selection.unclear:
        message = f"No row is left where {quoted(heading.text)} is {quoted(wanted.typed)}."
        mend = f"The column holds: {counted(list(texts.values()))}."
        raise BadValueError(message, mend).placed(wanted.place)
    selection.rows = [row for row in texts if row not in selection.left_out]


def _folded(text: str) -> str:
    return " ".join(text.casefold().split())


def _keys_of(heading: Heading) -> tuple[str, ...]:
    """`units` may call the tests' temperature by its key, whatever its heading."""
    return ("temperature",) if re.fullmatch(r"(test )?(t|temp\w*)", heading.words) else ()


def _is_a_slip(one: Meaning, other: Meaning) -> bool:
    """As Cracks, Crack? or Carck for Crack. Codes such as PT1 and PT2 are meant to differ."""
    first, second = str(one[1]), str(other[1])
    if not one[0] == other[0] == _TEXT or len(second) < 4 or re.search(r"\d", first + second):
        return False
    if first.rstrip("s?*!") == second.rstrip("s") or first.replace(" ", "") == second.replace(
        " ", ""
    ):
        return True
    return " " not in second and sorted(first) == sorted(second)


def _near(one: Meaning, other: Meaning) -> bool:
    temperatures = one[0] == other[0] == TEMPERATURE.name
    return temperatures and abs(float(one[1]) - float(other[1])) <= SAME_TEMPERATURE


def _meaning(text: str, column_unit: str, decimal_mark: str | None) -> Meaning:
    """-91, -91.0 and -91 °C are one temperature; anything else is compared as text."""
    try:
        number, unit = split_number(text, decimal_mark)
    except BadValueError:
        words = re.sub(r"_x000[9AD]_|[\s_‐-―-]+", " ", tidy(text)).casefold()
        return _TEXT, " ".join(words.split()).rstrip(" .,;:") or text
    unit = unit or column_unit
    dimension = next((one for one in (PLAIN, *DIMENSIONS) if one.knows(unit)), None)
    if dimension is None:
        return f"in {plain_name(unit)}", float(number)
    return dimension.name, dimension.unit(unit).convert(number)


def _same(one: Meaning, other: Meaning) -> bool:
    if isinstance(one[1], float) and isinstance(other[1], float):
        return one[0] == other[0] and math.isclose(one[1], other[1], rel_tol=1e-9, abs_tol=1e-12)
    return one == other
