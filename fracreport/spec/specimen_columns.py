"""What a sheet of toughness results says of its specimens: their temperature and thickness."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ..errors import BadValueError, quoted
from ..trace import Array, in_full
from . import units
from .kinds import Entry, Quantity
from .tables import Heading, Table, is_number, plain_name

TEMPERATURE = Quantity(units.TEMPERATURE, -273.15, 1500)
THICKNESS = Quantity(units.LENGTH, 0.001, 2000)
# Readings of one nominal temperature differ by a degree or two.
SAME_TEMPERATURE = 2.0

_TEMPERATURE_NAMES = re.compile(
    r"(test|testing|specimen|pruf|versuchs)?(temp|temperatur|temperature|temperatura)"
    r"(test|dessai|oftest)?|ttest"
)
_THICKNESS_NAMES = re.compile(
    r"b|(specimen|proben)?(thickness|dicke|epaisseur)b?|bthickness|epaisseurdeleprouvette"
)
_SIZE_NAMES = ("size", "specimen size")
_IN_INCHES = re.compile(r"(\d+/[1-9]\d*|\d*[.,]?\d+)\s?T(?:[- ]?(?:C\(?T\)?|SE\(?N?B\)?))?")
_LISTED = 6


@dataclass(frozen=True)
class Specimens:
    """A temperature that is a word, such as RT, is NaN. One with no unit has several `meanings`."""

    temperature: Entry | None = None
    meanings: tuple[float, ...] = ()
    thickness: Entry | None = None
    remarks: tuple[str, ...] = ()


def read_specimens(table: Table, rows: Sequence[int], free: Collection[Heading]) -> Specimens:
    """Of the chosen rows, from those `free` columns that say it."""
    filled = [one for one in free if any(table.text(row, one) for row in rows)]
    found = Specimens()
    if heading := _only(table, _temperature_headings(filled), "the tests' temperature"):
        found = _temperature(table, heading, rows)
    sizes = [one for one in filled if _THICKNESS_NAMES.fullmatch(plain_name(one.name))]
    sizes = [one for one in sizes if one.is_called("b")] or sizes
    sizes = sizes or [one for one in filled if _holds_sizes(table, one, rows)]
    if heading := _only(table, sizes, "the specimens' thickness"):
        thickness, remark = _thickness(table, heading, rows)
        return Specimens(found.temperature, found.meanings, thickness, (*found.remarks, remark))
    return found


def _only(table: Table, headings: Sequence[Heading], what: str) -> Heading | None:
    if len(headings) > 1:
        message = f"Any of {', '.join(quoted(one.text) for one in headings)} may hold {what}."
        raise BadValueError(message, "List the others under `ignore`.", table.header_line)
    return headings[0] if headings else None


def _temperature_headings(headings: Sequence[Heading]) -> list[Heading]:
    def named(heading: Heading) -> bool:
        if plain_name(heading.name) == "t":
            return units.TEMPERATURE.knows(heading.unit) if heading.unit else heading.name == "T"
        return bool(_TEMPERATURE_NAMES.fullmatch(plain_name(heading.name)))

    def likely(heading: Heading) -> bool:
        # K and F alone are as likely to be a toughness and a force.
        in_degrees = len(heading.unit) > 1 and units.TEMPERATURE.knows(heading.unit)
        return in_degrees or bool(re.search(r"\btemp(\b|erat)", heading.text, re.IGNORECASE))

    return list(filter(named, headings)) or list(filter(likely, headings))


def _temperature(table: Table, heading: Heading, rows: Sequence[int]) -> Specimens:
    texts = list(dict.fromkeys(table.text(row, heading) for row in rows))
    place = table.place(rows[0], heading)
    if len(texts) == 1 and not any(map(str.isdigit, texts[0])):
        remark = f"{quoted(heading.text)} gives the tests' temperature as {quoted(texts[0])}."
        return Specimens(Entry(np.nan, texts[0], place), remarks=(remark,))
    readings = list(_readings(table, heading, rows, TEMPERATURE, "temperature", ("°C", "°F", "K")))
    (unit, values), *others = readings
    if np.ptp(values) > SAME_TEMPERATURE:
        listed = ", ".join(map(quoted, texts[:_LISTED])) + " and more" * (len(texts) > _LISTED)
        coldest = table.text(rows[int(values.argmin())], heading)
        raise BadValueError(
            f"The results are from tests at several temperatures: {listed}.",
            f"Choose one with `where`, as in `where: {{{_as_key(heading)}: {coldest}}}`.",
        ).placed(table.place(None, heading))
    meanings = tuple(float(np.median(values)) for _, values in readings)
    typed = table.typed(rows[0], heading, "" if others else unit)
    typed = typed if len(texts) == 1 else f"median of {len(rows)} readings"
    remark = f"{quoted(heading.text)} as the tests' temperature"
    if others:
        typed += ", with no unit"
        remark += "; it has no unit, so the warmer of °C and °F is taken"
    return Specimens(Entry(max(meanings), typed, place), meanings, remarks=(f"{remark}.",))


def _as_key(heading: Heading) -> str:
    return heading.name if heading.name.replace(" ", "").isalnum() else f'"{heading.text}"'


def _holds_sizes(table: Table, heading: Heading, rows: Sequence[int]) -> bool:
    named = any(map(heading.is_called, _SIZE_NAMES))
    return named and all(_IN_INCHES.fullmatch(table.text(row, heading)) for row in rows)


def _thickness(table: Table, heading: Heading, rows: Sequence[int]) -> tuple[Entry, str]:
    remark = f"{quoted(heading.text)} as the specimens' thickness"
    if _holds_sizes(table, heading, rows):
        inches = (table.text(row, heading).partition("T")[0].replace(",", ".") for row in rows)
        unit, values = "", np.array([25.4 * float(Fraction(size)) for size in inches])
        remark += ", with 1T as 25.4 mm"
    else:
        (unit, values), *others = _readings(
            table, heading, rows, THICKNESS, "thickness", ("mm", "in")
        )
        remark += "; it has no unit, so mm is taken" * bool(others)
    thinnest = int(values.argmin())
    if values.max() > values.min():
        remark += f"; the thinnest counts, of {in_full(values.min())} to {in_full(values.max())} mm"
    typed = table.typed(rows[thinnest], heading, unit)
    return Entry(float(values.min()), typed, table.place(rows[thinnest], heading)), f"{remark}."


def _readings(
    table: Table,
    heading: Heading,
    rows: Sequence[int],
    quantity: Quantity,
    key: str,
    guesses: tuple[str, ...],
) -> Iterator[tuple[str, Array]]:
    """In the column's unit or, where it has none, in each guess that gives possible values."""
    mend = "Or list the column under `ignore`."
    try:
        unit = table.unit_of(heading, quantity, key)
    except BadValueError as error:
        raise BadValueError(error.message, f"{error.mend} {mend}").placed(
            table.place(None, heading)
        ) from None
    cells = table.cells(heading)
    bare = not unit and any(is_number(cells[row]) for row in rows)
    for index, tried in enumerate(guesses if bare else (unit,)):
        values, faults = table.numbers(heading, quantity, tried)
        lacking = [row for row in rows if np.isnan(values[row])]
        if not lacking:
            yield tried, values[list(rows)]
        elif index == 0 and lacking[0] in faults:
            fault = faults[lacking[0]]
            raise BadValueError(fault.message, f"{fault.mend} {mend}").placed(fault.place)
        elif index == 0:
            raise BadValueError(
                f"The row has a result, but no {key}.",
                f"Fill it in; cells that were merged need it in each row. {mend}",
            ).placed(table.place(lacking[0], heading))
