"""The loads that can cycle: their ranges, and the stress that a cycling strain gives."""

from __future__ import annotations

from collections.abc import Mapping

from ..errors import quoted
from ..spec.inputs import RefusedError
from ..spec.kinds import Entry
from ..spec.loads.cycles import RANGES, Spectrum
from ..trace import OWN_RULE, Check, Formula, Symbol
from ..worksheet import verifications as by
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import E, P, moment, pressure, sigma_b, sigma_m
from . import profile
from .base import Structure

# By the key of its range.
LOADS = dict(zip(RANGES, (sigma_m, sigma_b, pressure, P, moment, profile.scale), strict=True))

_strain = Symbol("eps_gauge", "ε_g", "", "Strain at the gauge")
by_hookes_law = Formula(
    sigma_m,
    E * _strain,
    source=OWN_RULE,
    note="By Hooke's law: the stress at the gauge is taken to be elastic, and along it alone.",
    verified=by.STRAIN_HISTORY,
)


def from_strain(stress: Symbol) -> tuple[Symbol, Formula]:
    """The strain that stands for this stress, and the step from it."""
    name, display = (
        text.replace(old, new)
        for text, old, new in ((stress.name, "sigma", "eps"), (stress.display, "σ", "ε"))
    )
    strain = Symbol(name, display, "", stress.meaning.replace("stress", "strain"))
    return strain, by_hookes_law.renamed({sigma_m.name: stress, _strain.name: strain})


_BLOCKS = ("load.spectrum", "load.history")

strain_in_a_shell = Check(
    "strain-biaxial",
    "The stress is the strain times Young's modulus, but a pressure stresses a shell both ways",
    None,
    OWN_RULE,
    kind="advice",
    remedy="The stress is then higher. Give `of: pressure`, with the pressure for each unit of "
    "strain as `scale`.",
)
out_of_proportion = Check(
    "spectrum-proportion",
    "The spectrum's loads do not keep one proportion",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Each row counts by itself, so loads that rise and fall together must share a row.",
)


def range_of(symbol: Symbol) -> Symbol:
    if not symbol.unit and symbol != profile.scale:
        return symbol.variant("rng", "under the range")
    meaning = symbol.meaning[0].lower() + symbol.meaning[1:]
    return Symbol(f"d{symbol.name}", f"Δ{symbol.display}", symbol.unit, f"Range of {meaning}")


def take_ranges(component: Structure) -> tuple[Spectrum | None, dict[Symbol, Symbol]]:
    sheet, inputs = component.sheet, component.sheet.inputs
    block = next((key for key in _BLOCKS if inputs.has(key)), None)
    spectrum: Spectrum | None = inputs.value(block) if block else None
    for name, load in LOADS.items():
        key = f"load.{name}"
        if block is None or spectrum is None:
            sheet.take_if_given(range_of(load), key)
        elif name in spectrum.greatest:
            take_range(
                sheet, range_of(load), spectrum.greatest[name], block, name in spectrum.strains
            )
        elif load == profile.scale and inputs.has(key) and not inputs.numbers(key).any():
            sheet.take(range_of(load), key)
            continue
        if block and inputs.has(key):
            message = f"`{block}` gives all the ranges, so this one would be left out."
            inputs.refuse((key,), message, "Remove it, or make it a column of a spectrum.")
    loads = {load: range_of(load) for load in LOADS.values() if range_of(load) in sheet}
    _refuse_what_is_unclear(component, loads, spectrum, block)
    if spectrum and spectrum.mixed:
        sheet.check(out_of_proportion)
    if spectrum and spectrum.strains and component.type.adds_loads:
        sheet.check(strain_in_a_shell)
    if not loads.keys() & ({sigma_m, pressure} if component.type.adds_loads else {sigma_m, P}):
        sheet.take(range_of(sigma_m), "load.membrane_range", 0)
        loads[sigma_m] = range_of(sigma_m)
    return spectrum, loads


def take_range(sheet: Worksheet, load: Symbol, entry: Entry, key: str, is_strain: bool) -> None:
    if is_strain:
        strain, step = from_strain(load)
        sheet.take_entry(strain, entry, key)
        sheet.work(step)
    else:
        sheet.take_entry(load, entry, key)


def _refuse_what_is_unclear(
    component: Structure,
    loads: Mapping[Symbol, Symbol],
    spectrum: Spectrum | None,
    block: str | None,
) -> None:
    inputs, in_a_cylinder = component.sheet.inputs, component.type.adds_loads
    keys = {load: block or f"load.{name}" for name, load in LOADS.items()}
    profiled = inputs.has(profile.KEY)
    if not loads:
        mend = f"Under `load`, give a `spectrum`, a `history`, or any of: {', '.join(RANGES)}."
        usual = "pressure" if in_a_cylinder else "membrane"
        inputs.missing(f"load.{usual}_range", mend, tuple(keys.values()))
    elif profiled and profile.scale not in loads:
        inputs.missing("load.profile_range", "Give the share of the profile that cycles, or 0.")
    elif not profiled and profile.scale in loads:
        inputs.refuse((keys[profile.scale],), "There is no `stress_profile`.", "Give one.")
    elif not in_a_cylinder and (alien := [one for one in (pressure, moment) if one in loads]):
        message = "A plate takes no range of pressure or moment."
        inputs.refuse((keys[alien[0]],), message, "Give the range of stress.")
    elif not in_a_cylinder and {sigma_m, P} <= loads.keys():
        message = "In a plate, the ranges of force and of membrane stress are one load."
        inputs.refuse((keys[P],), message, "Keep one of them.")
    elif in_a_cylinder and spectrum and spectrum.guessed:
        message = f"{quoted(spectrum.guessed)} could be a stress or the pressure."
        inputs.refuse(
            (keys[sigma_m],), message, "Say which, as in `of: …`: `membrane_stress` or `pressure`."
        )
    else:
        return
    raise RefusedError
