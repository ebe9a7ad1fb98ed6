"""What a sheet of toughness results says of its specimens: their temperature and thickness."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain

import numpy as np

from ...errors import BadValueError, quoted
from ...trace import Array, in_full
from .. import units
from ..document.spelling import ASKED, in_yaml
from ..kinds import Entry, Quantity
from ..tables import (
    SAME_TEMPERATURE,
    Heading,
    Reader,
    Role,
    Table,
    is_number,
    listed,
    plain_name,
    stated_above,
)

TEMPERATURE = Quantity(units.TEMPERATURE, -273.15, 1500)
THICKNESS = Quantity(units.LENGTH, 0.001, 2000)

_TEST = r"(test|testing|specimen|pruf|versuchs|proben)?"
_TEMPERATURE_NAMES = re.compile(
    rf"{_TEST}(t|temp|temperatur[ae]?)(test|dessai|oftest)?(?P<unit>(deg)?[cfk])?"
)
_OTHER_TEMPERATURES = re.compile(
    r"design|service|operat|pwht|heat|interpass|temper(ing|ed)|ambient|transition|reference|t(0|27)"
)
_THICKNESS_NAMES = re.compile(
    rf"{_TEST}(b[0n]?|t|thk|thickness|dicke|epaisseur(deleprouvette)?|size)b?|bthickness"
)
_IN_INCHES = re.compile(r"(\d+/[1-9]\d*|\d*[.,]?\d+)\s?T(?:[- ]?(?:C\(?T\)?|SE\(?N?B\)?))?")
_SIDE = r"\d+(?:[.,]\d+)?"
_SECTION = re.compile(rf"{_SIDE}(?:\s?mm)?(?:\s?[xX×*]\s?{_SIDE}(?:\s?mm)?)+")
_CHARPY_SIZES = re.compile(r"size|dimension|section|width|breite|abmessung")
_LISTED = 6
ONE_INCH = 25.4


@dataclass(frozen=True)
class Specimens:
    """A temperature that is a word, such as RT, is NaN. One with no unit has several `meanings`."""

    temperature: Entry | None = None
    meanings: tuple[float, ...] = ()
    thickness: Entry | None = None
    remarks: tuple[str, ...] = ()
    # The heading of a column that is in degrees, but does not say that it is the tests'.
    guessed: str = ""
    sizes_differ: bool = False


def read_specimens(
    reader: Reader, rows: Sequence[int], free: Collection[Heading], *, charpy: bool = False
) -> Specimens:
    """Of the chosen rows, from those `free` columns that say it, or else from above the header."""
    table = reader.table
    given = {
        role: [reader.need(role)]
        for role in ("temperature", "thickness")
        if role in reader.named and role not in reader.uses.values()
    }
    filled = [
        one
        for one in free
        if one not in chain(*given.values()) and any(table.text(row, one) for row in rows)
    ]
    named = given.get("temperature") or list(filter(is_temperature, filled))
    found = Specimens()
    if candidates := named or list(filter(_may_be_the_temperature, filled)):
        # One temperature may be given in two units, but namesakes in one unit must agree.
        contents = {(c.unit, *(table.text(row, c) for row in rows)) for c in candidates}
        names = {plain_name(one.name) for one in candidates}
        if len(names) > 1 or len(contents) > len({one.unit for one in candidates}):
            message = f"Any of {listed(candidates)} may hold the tests' temperature."
            raise reader.which("temperature", message, "Or list the others under `ignore`.")
        found = _temperature(table, with_its_degrees(candidates[0]), rows)
        found = replace(found, guessed="" if named else candidates[0].text)
        reader.uses |= dict.fromkeys(candidates, "temperature")
    if not named and (above := above_the_header(table, states_temperature)):
        found = _temperature(above, with_its_degrees(above.headings[0]), range(len(above.rows)))
    sizes = [one for one in filled if holds_thickness(table, one, rows)]
    sizes = [one for one in sizes if one.is_called("b")] or sizes
    if charpy:
        # A sub-size specimen is not to be missed, however a certificate says so.
        sizes += [
            one
            for one in filled
            if _is_charpy_size(one) or not np.isnan(designated(table, one, rows)).all()
        ]
    if sizes := given.get("thickness") or sizes:
        reader.uses |= dict.fromkeys(sizes, "thickness")
        thickness, remark = min(
            (_thickness(table, one, rows) for one in sizes), key=lambda one: one[0].value
        )
        differ = any(len({table.text(row, one) for row in rows}) > 1 for one in sizes)
        return replace(
            found, thickness=thickness, remarks=(*found.remarks, remark), sizes_differ=differ
        )
    if above := above_the_header(table, _is_charpy_size if charpy else _states_thickness):
        thickness, remark = _thickness(above, above.headings[0], range(len(above.rows)))
        return replace(found, thickness=thickness, remarks=(*found.remarks, remark))
    return found


def as_one_inch(specimens: Specimens, table: Table, adjusted: Heading) -> Specimens:
    """A result that is adjusted to 1T is too high for a thicker specimen, and no thicker counts."""
    if specimens.thickness and specimens.thickness.value <= ONE_INCH:
        return specimens
    remark = f"{quoted(adjusted.text)} is adjusted for size, so it is that of 25.4 mm."
    thickness = Entry(ONE_INCH, "1T", table.place(None, adjusted))
    return replace(specimens, thickness=thickness, remarks=(*specimens.remarks, remark))


def is_temperature(heading: Heading) -> bool:
    name = plain_name(heading.name)
    if not _TEMPERATURE_NAMES.fullmatch(name):
        return False
    # A small t with no unit, or a T in millimetres, is a thickness; Tc is often a time.
    return "temp" in name or (
        units.TEMPERATURE.knows(heading.unit)
        if heading.unit
        else heading.name.endswith(("T", "est"))
    )


def _may_be_the_temperature(heading: Heading) -> bool:
    # K and F alone are as likely to be a toughness and a force.
    in_degrees = heading.unit not in ("K", "F") and units.TEMPERATURE.knows(heading.unit)
    likely = in_degrees or re.search(r"\btemp(\b|erat)", heading.text, re.IGNORECASE)
    return bool(likely) and not _OTHER_TEMPERATURES.search(plain_name(heading.name))


def with_its_degrees(heading: Heading) -> Heading:
    """As in TempC."""
    match = _TEMPERATURE_NAMES.fullmatch(plain_name(heading.name))
    return (
        heading.with_unit(match["unit"])
        if match and match["unit"] and not heading.unit
        else heading
    )


def states_temperature(heading: Heading) -> bool:
    return is_temperature(heading) and ("temp" in heading.words or bool(heading.unit))


def _is_charpy_size(heading: Heading) -> bool:
    return bool(_CHARPY_SIZES.search(heading.words)) or _states_thickness(heading)


def _states_thickness(heading: Heading) -> bool:
    """In a title block, a bare thickness is as likely to be the plate's."""
    name = plain_name(heading.name)
    return name in ("b", "specimenthickness") and units.LENGTH.knows(heading.unit)


def above_the_header(table: Table, wanted: Callable[[Heading], bool]) -> Table | None:
    """Lines such as `Test temperature: -20 °C`, as a table of one column."""
    stated = stated_above(table, wanted)
    if not stated:
        return None
    rows, lines = [one.rows[0] for one in stated], [one.header_line for one in stated]
    return replace(stated[0], rows=rows, lines=lines)


def _temperature(table: Table, heading: Heading, rows: Sequence[int]) -> Specimens:
    texts = list(dict.fromkeys(table.text(row, heading) for row in rows))
    place = table.place(rows[0], heading)
    if len(texts) == 1 and not any(map(str.isdigit, texts[0])):
        remark = f"{quoted(heading.text)} gives the tests' temperature as {quoted(texts[0])}."
        return Specimens(Entry(np.nan, texts[0], place), remarks=(remark,))
    readings = list(_readings(table, heading, rows, TEMPERATURE, "temperature", ("°C", "°F", "K")))
    (unit, values), *others = readings
    if np.ptp(values) > 2 * SAME_TEMPERATURE:
        shown = ", ".join(map(quoted, texts[:_LISTED]))
        if len(texts) > _LISTED:
            shown += " and more"
        raise BadValueError(
            f"The results are from tests at several temperatures: {shown}.",
            f"Choose one with `where`, as in `where: {{{_as_key(heading)}: {ASKED}}}`.",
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
    return heading.name if heading.name.replace(" ", "").isalnum() else in_yaml(heading.text)


def holds_thickness(table: Table, heading: Heading, rows: Sequence[int]) -> bool:
    name = plain_name(heading.name)
    if not _THICKNESS_NAMES.fullmatch(name) or is_temperature(heading):
        return False
    if heading.unit:
        return units.LENGTH.knows(heading.unit)
    return "size" not in name or not np.isnan(designated(table, heading, rows)).any()


def designated(table: Table, heading: Heading, rows: Sequence[int]) -> Array:
    """In mm, from a size such as 1T or 10x20; NaN for any other cell."""

    def thickness(text: str) -> float:
        if inches := _IN_INCHES.fullmatch(text):
            return ONE_INCH * float(Fraction(inches[1].replace(",", ".")))
        sides = re.findall(_SIDE, text) if _SECTION.fullmatch(text) else []
        return min((float(side.replace(",", ".")) for side in sides), default=np.nan)

    return np.array([thickness(table.text(row, heading)) for row in rows])


def _thickness(table: Table, heading: Heading, rows: Sequence[int]) -> tuple[Entry, str]:
    remark = f"{quoted(heading.text)} as the specimens' thickness"
    unit, values = "", designated(table, heading, rows)
    if np.isnan(values).any():
        (unit, values), *others = _readings(
            table, heading, rows, THICKNESS, "thickness", ("mm", "in")
        )
        if others:
            remark += "; it has no unit, so mm is taken"
    else:
        remark += ", with 1T as 25.4 mm and of a section its lesser side, in mm"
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


def _is_thickness(heading: Heading) -> bool:
    return heading.is_called("b") or heading.is_called("thickness")


CONDITIONS = (
    Role("temperature", TEMPERATURE, test=is_temperature),
    Role("thickness", THICKNESS, test=_is_thickness),
)
