"""Which load a column holds, and its readings as that load: plain, as strain, or by a scale."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from fractions import Fraction

from ...errors import BadValueError, quoted
from .. import units
from ..document.numerals import split_number
from ..document.spelling import ASKED
from ..kinds import Choice, Kind, Quantity, Text, value_of
from ..tables import Column, Heading, Reader
from .cycling_loads import BENDING, MEMBRANE, CyclingLoads

_STRAIN_WORDS = re.compile(r"strain|dehnung|deformation|\beps|ε")
_ELASTIC = Quantity(units.STRAIN, 0, 0.05, "Give a strain as a ratio, or state its unit.")


def signal_keys(loads: CyclingLoads) -> dict[str, Kind]:
    return {
        "of": Choice(
            tuple(loads.range_of), about="The load, if the heading does not say which it is."
        ),
        "scale": Text(
            60, about="The load for each unit of the column, as in 6.25 bar; or a factor."
        ),
        "zero": Quantity(units.PLAIN, -1e15, 1e15, about="The column's reading at no load."),
    }


def is_strain(heading: Heading, unit: str = "") -> bool:
    unit = unit or heading.unit
    if unit not in ("", "%", "-", "1"):
        return units.STRAIN.knows(unit) and not units.WALL_SHARE.knows(unit)
    words = heading.words
    return bool(_STRAIN_WORDS.search(words)) and not re.search(r"stress|\brate\b", words)


@dataclass(frozen=True)
class Signal:
    """`load` names a range. If it is `guessed`, nothing says that it is no pressure."""

    reader: Reader
    loads: CyclingLoads
    load: str
    strain: bool
    guessed: bool
    factor: float = 1.0
    # The column holds volts or counts, whose unit is of no account.
    raw: bool = False

    @classmethod
    def of(
        cls,
        reader: Reader,
        loads: CyclingLoads,
        heading: Heading,
        role: str,
        load: str | None,
        *,
        strain: bool = False,
    ) -> Signal:
        """`load` is that under which the spec names the column, if any."""
        stated = loads.range_of.get(value_of(reader.entries, "of", ""))
        if stated and load and stated != load:
            message = f"{quoted(heading.text)} is named as another load under `columns`."
            raise BadValueError(message, "Keep one of the two.").placed(reader.entries["of"].place)
        number, scale_unit = _scale(reader, loads)
        unit = scale_unit or reader.table.stated_unit(heading, role) or heading.unit
        strain = is_strain(heading, unit) or (strain and not scale_unit)
        known = load or stated or loads.by_words(heading) or loads.by_unit(unit)
        signal = cls(reader, loads, known or MEMBRANE, strain, guessed=known is None and not strain)
        if strain and signal.load not in (MEMBRANE, BENDING):
            raise BadValueError(
                f"{quoted(heading.text)} is a strain, which gives a stress and no other load.",
                f"Give the load for each unit of it, as in `scale: {ASKED}`.",
            )
        if not scale_unit:
            return replace(signal, factor=float(number))
        try:
            factor = signal.quantity.dimension.unit(scale_unit).convert(number)
        except BadValueError as error:
            raise error.placed(reader.entries["scale"].place) from None
        return replace(signal, factor=factor, raw=True)

    @property
    def quantity(self) -> Quantity:
        return _ELASTIC if self.strain else self.loads.kinds[self.load]

    @property
    def how(self) -> str:
        """For the report, beside a value."""
        entries, words = self.reader.entries, ""
        if "zero" in entries:
            words += f", less {entries['zero'].typed}"
        return f"{words}, times {entries['scale'].typed}" if "scale" in entries else words

    def read(self, role: str, heading: Heading, *aliases: str, is_a_level: bool) -> Column:
        """A level has a sign and a zero; a range or an amplitude has neither."""
        quantity, table = self.quantity, self.reader.table
        if is_a_level:
            quantity = replace(
                quantity, least=-quantity.most, hint=quantity.hint if self.strain else ""
            )
        if self.raw:
            own = table.stated_unit(heading, role, *aliases) or heading.unit
            as_written = units.Dimension("a reading", "", {f"|{own}": 1})
            quantity = Quantity(as_written, -1e15 if is_a_level else 0, 1e15)
        elif heading.unit in ("mA", "V", "mV", "mV/V", "counts"):
            message = f"{quoted(heading.text)} is a sensor's signal, and not yet a load."
            mend = f"Give the load for each unit of it as `scale: {ASKED}`, and any `zero`."
            raise BadValueError(message, mend, table.header_line)
        column = self.reader.column(role, heading, quantity, *aliases)
        zero = self._zero(quantity.dimension, column.unit) if is_a_level else 0.0
        if zero or self.factor != 1:
            values = (column.values - zero) * (self.factor if is_a_level else abs(self.factor))
            if (abs(values) > self.quantity.most).any():
                message = f"So scaled, {quoted(heading.text)} is outside the plausible range."
                raise BadValueError(message, "Check `scale` and `zero`.")
            return replace(column, values=values)
        return column

    def _zero(self, dimension: units.Dimension, unit: str) -> float:
        """In working units: the reading at no load, which may be that of the air's pressure."""
        zero: float | None = value_of(self.reader.entries, "zero", None)
        if zero is not None:
            return dimension.unit(unit).convert(Fraction(zero))
        if dimension is units.PRESSURE_DIFFERENCE and units.PRESSURE.knows(unit):
            return -float(units.PRESSURE.unit(unit).offset)
        return 0.0


def _scale(reader: Reader, loads: CyclingLoads) -> tuple[Fraction, str]:
    if "scale" not in reader.entries:
        return Fraction(1), ""
    entry = reader.entries["scale"]
    try:
        number, unit = split_number(entry.value)
        if not number:
            raise BadValueError("A scale of 0 leaves no load.", "Give the load for each unit.")
        known = (units.STRAIN, *(one.dimension for one in loads.kinds.values()))
        if any(one.knows(unit) for one in known):
            return number, "" if units.PLAIN.knows(unit) else unit
        raise BadValueError(
            f"{quoted(unit)} is no unit of a load.",
            "Give the load for one unit of the column as it is written, as in 6.25 bar.",
        )
    except BadValueError as error:
        raise error.placed(entry.place) from None
