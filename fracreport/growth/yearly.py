"""How many cycles come in a year."""

from __future__ import annotations

from ..spec.inputs import RefusedError
from ..spec.kinds import Entry
from ..spec.loads.cycles import Spectrum
from ..trace import DEFINITION, OWN_RULE, Check, Formula, Symbol
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet

KEY = "load.cycles_per_year"
CYCLES, YEARS = "cycles", "years"

yearly = Symbol("n_year", "n_y", "cycles/year", "Cycles in a year")
block = Symbol("n_block", "n_b", CYCLES, "Cycles in the block")
duration = Symbol("Y_block", "Y_b", YEARS, "Time that the block covers")
recorded = Symbol("Y_recorded", "Y_rec", YEARS, "Time that the history records")

from_the_block = Formula(yearly, block / duration, source=DEFINITION, verified=by.RAINFLOW)
counted_cycles = Check(
    "history-cycles",
    "The history has no `duration`, so a cycle is each one that rainflow counts, however small",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Check that the required life and the cycles in a year are counted so too.",
)


def work_cycles_in_a_year(sheet: Worksheet, spectrum: Spectrum | None) -> None:
    """Where the spec tells of them, and the sheet does not have them yet."""
    if yearly in sheet or block in sheet:
        return
    if spectrum is not None:
        key = "load.history" if spectrum.highest else "load.spectrum"
        place = next(iter(spectrum.greatest.values())).place
        sheet.take_entry(block, Entry(float(spectrum.counts.sum()), "their sum", place), key)
        _work_time_of_the_block(sheet, spectrum, key)
    if yearly not in sheet:
        sheet.take_if_given(yearly, KEY, blank="the number")
    elif sheet.inputs.has(KEY):
        message = "The time that the block covers already gives this."
        sheet.inputs.refuse((KEY,), message, "Keep one of them.")


def _work_time_of_the_block(sheet: Worksheet, spectrum: Spectrum, key: str) -> None:
    """A history's own times give it, unless the spec says otherwise; that must be confirmed."""
    inputs, covered = sheet.inputs, spectrum.duration
    is_yearly = inputs.has(KEY) or inputs.is_blank(KEY)
    asked = inputs.value("required_life")
    is_timed = spectrum.recorded and not is_yearly and asked and asked.in_years
    if spectrum.highest and not covered and not is_timed:
        sheet.check(counted_cycles)
    if spectrum.recorded and (spectrum.dispute or is_yearly):
        sheet.take_entry(recorded, spectrum.recorded, f"{key}.time")
    if not is_yearly:
        covered = covered or spectrum.recorded
    if covered is not None:
        sheet.take_entry(duration, covered, f"{key}.duration")
        sheet.work(from_the_block)


def need_years(sheet: Worksheet, key: str) -> None:
    if yearly not in sheet:
        mend = f"Add it under `load`, or give a file's `duration`: `{key}` needs the life in years."
        sheet.inputs.missing(KEY, mend)
        raise RefusedError
