"""The temperature and thickness of the toughness tests, against those of the assessment."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..errors import quoted
from ..spec.tables import SAME_TEMPERATURE
from ..spec.toughness.specimens import Specimens
from ..worksheet.sheet import INPUT_KEYS, Worksheet
from ..worksheet.symbols import B, T, T_test
from . import toughness

_UNSAID = {B: "on specimens of the full thickness", T_test: "at the service temperature or below"}
_NO_UNIT = "The file's temperature has no unit, and is warmer as °F or °C: state it under `units`."


def refuse_conflicts(sheet: Worksheet, specimens: Specimens) -> None:
    """A spec may make its specimens thinner or its tests warmer, which errs on the safe side."""
    inputs, keys = sheet.inputs, (INPUT_KEYS[T_test], INPUT_KEYS[B])
    temperature, thickness = map(inputs.numbers, keys)
    warmer_by = np.array(specimens.meanings or [np.nan]) - temperature[:, None]
    tested = specimens.thickness.value if specimens.thickness else np.nan
    conflicts = (
        (np.abs(warmer_by).min(axis=1) > SAME_TEMPERATURE) & (warmer_by.max(axis=1) > 0),
        thickness > tested * (1 + toughness.THICKNESS_TOLERANCE),
    )
    cells = specimens.temperature, specimens.thickness
    for key, cell, conflict in zip(keys, cells, conflicts, strict=True):
        if cell is not None:
            message = f"The file of results gives {quoted(cell.typed)} ({cell.origin(key)})."
            mend = "Remove this key, or choose other rows with `where`."
            inputs.refuse((key,), message, mend, conflict)


def check_temperature(sheet: Worksheet, specimens: Specimens) -> None:
    key = INPUT_KEYS[T_test]
    tested = sheet.inputs.entry(key)
    if tested is None or tested.faulty:
        return
    if not sheet.given(T):
        sheet.setting(key)
        sheet.check(toughness.service_temperature_unknown)
        return
    message = f"{quoted(tested.typed)} cannot be set against the service temperature."
    mend = "Give `temperature` under `toughness`."
    sheet.inputs.refuse((key,), message, mend, np.isnan(sheet.inputs.numbers(key)))
    check = toughness.tested_cold_enough
    if tested is specimens.temperature and len(specimens.meanings) > 1:
        check = replace(check, remedy=f"{check.remedy} {_NO_UNIT}")
    if tested is specimens.temperature and specimens.guessed:
        title = f"{quoted(specimens.guessed)} is taken as the tests' temperature"
        sheet.check(replace(toughness.temperature_guessed, title=title))
    sheet.check(check)


def assumed_of_the_tests(sheet: Worksheet) -> Iterator[str]:
    if assumed := [words for symbol, words in _UNSAID.items() if not sheet.knows(symbol)]:
        yield f"The toughness is assumed to be from tests {' and '.join(assumed)}."
