"""The Charpy tests that a spec gives: their energy, temperature and thickness."""

from __future__ import annotations

import numpy as np

from ...errors import quoted
from ...spec.inputs import RefusedError
from ...spec.tables import SAME_TEMPERATURE
from ...spec.toughness.charpy import FULL_SIZE
from ...spec.toughness.results import Results
from ...trace import OWN_RULE, Lookup, Origin, Symbol, Table, in_full, listed_lookup
from ...worksheet import verifications as by
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import B, T_test
from ..toughness import n_tests
from . import charpy

KEY = "toughness.charpy"
SHEAR_KEY = f"{KEY}.shear"
_LISTED = 30

FOR_THE_CATALOGUE = (
    listed_lookup(
        charpy.energy, "The lowest of the set.", source=OWN_RULE, verified=by.CHARPY_RELATIONS
    ),
)


class CharpyTests:
    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        block = isinstance(sheet.inputs.value(KEY), dict)
        self.energy_key = f"{KEY}.energy" if block else KEY
        self.temperature_key = self._key_of("temperature", T_test, SAME_TEMPERATURE)
        self.thickness_key = self._key_of("thickness", B, 0.2)

    def _key_of(self, name: str, symbol: Symbol, tolerance: float) -> str:
        """Where the block does not say it, as in a table of cases, the key of any tests serves."""
        inputs, own, shared = self.sheet.inputs, f"{KEY}.{name}", INPUT_KEYS[symbol]
        if not inputs.has(own):
            return shared
        differs = np.abs(inputs.numbers(own) - inputs.numbers(shared)) > tolerance
        message = f"The Charpy tests give {quoted(inputs.typed(own))}."
        inputs.refuse((shared,), message, "Keep one of the two.", differs)
        return own

    def work_energy(self) -> None:
        sheet, inputs = self.sheet, self.sheet.inputs
        results = inputs.value(self.energy_key)
        if isinstance(results, Results):
            origin: Origin = inputs.origin(self.energy_key, 0)
            sheet.give(n_tests, len(results.values), lambda row: origin, results.note)
            sheet.work(_lowest(results))
        elif inputs.has(self.energy_key):
            sheet.take(charpy.energy, self.energy_key)
        else:
            inputs.missing(
                KEY, "The energy is missing: give `energy`, a `file` of them, or a column of cases."
            )
            raise RefusedError

    def take_temperature(self) -> None:
        inputs = self.sheet.inputs
        if inputs.has(self.temperature_key):
            message = f"{quoted(inputs.typed(self.temperature_key))} is no temperature."
            unread = np.isnan(inputs.numbers(self.temperature_key))
            inputs.value(self.temperature_key)
            inputs.refuse(
                (self.temperature_key,), message, "Give `temperature` under `charpy`.", unread
            )
        else:
            mend = (
                "Write `charpy: {energy: …, temperature: …}`, or give `temperature` under "
                "`toughness`."
            )
            inputs.missing(self.temperature_key, mend)
        self.sheet.take(T_test, self.temperature_key, np.nan)

    def take_thickness(self) -> None:
        sheet, inputs = self.sheet, self.sheet.inputs
        sheet.take(charpy.thickness, self.thickness_key, FULL_SIZE)
        size = sheet[charpy.thickness]
        mend = "Remove this key, or write `charpy: {energy: …, thickness: …}`."
        message = "A Charpy specimen is 2 to 10 mm thick."
        inputs.refuse((self.thickness_key,), message, mend, (size < 2) | (size > 1.02 * FULL_SIZE))


def _lowest(results: Results) -> Lookup:
    order = sorted(range(len(results.values)), key=results.values.__getitem__)
    rows = tuple(
        (in_full(results.values[i]), results.typed[i], results.where[i]) for i in order[:_LISTED]
    )
    cut = f"The lowest {_LISTED} are shown." if len(order) > _LISTED else None
    return Lookup(
        charpy.energy,
        (n_tests,),
        lambda count: min(results.values),
        lambda count: Table(("J", "As typed", "From"), rows, (0,), note=cut),
        title="Lowest Charpy energy of the set",
        source=OWN_RULE,
    )
