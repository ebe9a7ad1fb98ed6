"""The columns of a listing that say where each feature is."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from ...errors import BadValueError, Problem
from ...record.units import Shown
from ...trace.evaluation import Array
from .. import units
from ..document.spelling import ASKED
from ..kinds import Quantity, value_of
from ..positions import (
    AXIAL,
    CLOCK,
    DATUM_KEY,
    JOINT,
    LATERAL,
    NO_RULE,
    ORIGIN_KEY,
    PIPELINE,
    RULE_KEY,
    OtherFeatures,
    Places,
    Positions,
)
from ..tables import Heading, Reader, Table, plain_name
from .cells import Faults, is_share, printable
from .clock import read_clock
from .columns import CaseColumns
from .feature_kinds import features_left_out
from .keys import DEPTH, LENGTH

_DISTANCE = Quantity(units.DISTANCE, -1e10, 1e10)
_LATERAL, _SIZE = Quantity(units.DISTANCE, -1e8, 1e8), Quantity(units.LENGTH, 0, 1e6)
_OF_LENGTH = ("crack_length", LENGTH)
_SHARE = Quantity(units.WALL_SHARE, 0, 1)
# Headings as plain names. Unless the spec names the columns, these serve only to raise a doubt.
_USUAL = {
    AXIAL: r"(log|abs|absolute|wheel|tool|axial)*(distance|dist|chainage|odometer|distanz)",
    CLOCK: r"o?clock(position|pos|orientation)?|orientation|uhrlage",
    JOINT: r"(joint|weld|girthweld|gw)(no|nr|number|id)?|jno",
}


def read_positions(
    reader: Reader, whole: Table, columns: CaseColumns, faults: Faults
) -> Positions | None:
    """`whole` is the table before `where`. The reader's has the rows that are assessed."""
    entries, table = reader.entries, reader.table
    rule = entries.get(RULE_KEY)
    joins = rule is not None and rule.value != NO_RULE
    is_named = not columns.places.keys().isdisjoint((AXIAL, CLOCK, LATERAL))
    guessed = _guessed(reader, columns)
    if rule is not None and joins and not is_named:
        offered = {name: table.address(one) for name, one in guessed.items()} or {AXIAL: ASKED}
        mend = f"Name their columns, as in {table.spelling.pairs('columns', offered)}."
        raise BadValueError("The rule needs the flaws' positions.", mend).placed(rule.place)
    headings = guessed | columns.places
    if LATERAL in columns.places and CLOCK not in columns.places:
        headings.pop(CLOCK, None)
    from_each_joint = value_of(entries, ORIGIN_KEY, "line") == "joint"
    if from_each_joint and JOINT not in headings:
        mend = f"Name their column, as in {table.spelling.pairs('columns', {JOINT: ASKED})}."
        raise BadValueError("This needs the joints.", mend).placed(entries[ORIGIN_KEY].place)
    if headings.keys().isdisjoint((AXIAL, CLOCK, LATERAL)) and not columns.places:
        return None
    if is_named:
        reader.uses |= {heading: name for name, heading in headings.items()}

    reading = _PlaceReader(headings, from_each_joint or AXIAL not in headings, strict=is_named)
    places, problems = reading.places(table)
    if joins:
        problems = reading.blanks(table, places) | problems
    # Only a rule decides anything by them.
    for row, problem in problems.items() if joins else ():
        faults[row].append(problem)
    if problems and is_named and not joins:
        first = problems[min(problems)]
        text = f"Some positions cannot be read, and are left out. The first: {first.message[:-1]}"
        reader.warn("table-positions", text, first.mend)
    others = _other_features(reader, whole, columns, reading)
    return Positions(
        places,
        _sizes(table, columns.by_key.get(LENGTH), _SIZE, _OF_LENGTH),
        others,
        {name: heading.text for name, heading in headings.items()},
        rule.place if rule else entries["file"].place,
        rule,
        value_of(entries, DATUM_KEY, "start"),
        DATUM_KEY in entries,
        from_each_joint,
        reading.unit,
        len(reading.stretches),
    )


def _guessed(reader: Reader, columns: CaseColumns) -> dict[str, Heading]:
    taken = {*reader.ignored, *columns.by_key.values(), *columns.places.values()}
    free = [one for one in reader.table.headings if one not in taken]
    guessed = {}
    for name, words in _USUAL.items():
        found = [one for one in free if re.fullmatch(words, plain_name(one.name))]
        # An orientation in degrees may be the flaw's own, and not its place round the pipe.
        if name == CLOCK:
            found = [one for one in found if _is_a_clock(reader.table, one)]
        if found:
            guessed[name] = found[0]
    return guessed


def _is_a_clock(table: Table, heading: Heading) -> bool:
    is_called_so = "orientation" not in heading.words or "clock" in heading.words
    return is_called_so or any(":" in str(cell) for cell in table.cells(heading)[:1000])


class _PlaceReader:
    """It numbers the stretches alike in the rows that are assessed and in those left out."""

    def __init__(self, headings: Mapping[str, Heading], by_joint: bool, *, strict: bool) -> None:
        self.headings, self.by_joint, self.strict = headings, by_joint, strict
        self.unit = Shown("m", 1000)
        self.stretches: dict[object, int] = {}

    def places(self, table: Table) -> tuple[Places, dict[int, Problem]]:
        problems: dict[int, Problem] = {}
        axial, clock, lateral = (
            self._numbers(table, one, problems) for one in (AXIAL, CLOCK, LATERAL)
        )
        joint, pipeline = (self._texts(table, name) for name in (JOINT, PIPELINE))
        labels = zip(pipeline, joint, strict=True) if self.by_joint else pipeline
        stretch = [self.stretches.setdefault(label, len(self.stretches)) for label in labels]
        return Places(axial, clock, lateral, joint, pipeline, np.array(stretch, int)), problems

    def blanks(self, table: Table, places: Places) -> dict[int, Problem]:
        """A flaw with no clock is taken to be in line with any other, so that may be blank."""
        lacking = {AXIAL: np.isnan(places.axial), PIPELINE: places.pipeline == ""}
        if self.by_joint:
            lacking[JOINT] = places.joint == ""
        message = "The cell is blank, so the flaw's neighbours are not known."
        return {
            row: Problem(table.place(row, self.headings[name]), message, "Fill it in.")
            for name, rows in lacking.items()
            if name in self.headings
            for row in np.flatnonzero(rows).tolist()
        }

    def _numbers(self, table: Table, name: str, problems: dict[int, Problem]) -> Array:
        heading, unknown = self.headings.get(name), np.full(len(table.rows), np.nan)
        if heading is None:
            return unknown
        try:
            if name == CLOCK:
                values, faults = read_clock(table, heading)
            else:
                quantity = _DISTANCE if name == AXIAL else _LATERAL
                unit, values, faults = table.column(heading, quantity, name)
                if name == AXIAL and units.DISTANCE.knows(unit):
                    self.unit = Shown(unit, float(units.DISTANCE.unit(unit).factor))
        except BadValueError:
            if self.strict:
                raise
            return unknown
        problems |= faults
        return values

    def _texts(self, table: Table, name: str) -> NDArray[np.object_]:
        if name not in self.headings:
            return np.full(len(table.rows), "", dtype=object)
        cells = table.cells(self.headings[name])
        texts = {cell: printable(cell) for cell in set(cells)}
        return np.array([texts[cell] for cell in cells], dtype=object)


def _other_features(
    reader: Reader, whole: Table, columns: CaseColumns, reading: _PlaceReader
) -> OtherFeatures | None:
    of_depth = columns.by_key.get(DEPTH)
    rows, is_metal_loss = features_left_out(whole, reader, columns.by_key.values(), of_depth)
    if not rows:
        return None
    table = whole.only(rows)
    # A blank or a fault here leaves a size unknown, which can only raise a doubt.
    reading.strict = False
    as_shares = of_depth is not None and is_share(
        whole, of_depth, whole.stated_unit(of_depth, "crack_depth", DEPTH)
    )
    of_width = next((one for one in whole.headings if re.search("width|breite", one.words)), None)
    return OtherFeatures(
        reading.places(table)[0],
        _sizes(table, columns.by_key.get(LENGTH), _SIZE, _OF_LENGTH),
        _sizes(table, of_width, _SIZE, ("width",)),
        _sizes(table, of_depth, _SHARE if as_shares else _SIZE, ("crack_depth", DEPTH)),
        as_shares,
        np.array(is_metal_loss),
    )


def _sizes(table: Table, heading: Heading | None, kind: Quantity, keys: Collection[str]) -> Array:
    if heading is not None:
        with suppress(BadValueError):
            return table.column(heading, kind, *keys)[1]
    return np.full(len(table.rows), np.nan)
