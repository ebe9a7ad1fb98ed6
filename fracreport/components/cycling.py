"""The loads that can cycle: their ranges, and the stress that a cycling strain gives."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NoReturn

from ..errors import quoted
from ..spec.inputs import Inputs, RefusedError
from ..spec.kinds import Entry
from ..spec.loads.cycles import Spectrum
from ..spec.loads.cycling_loads import MEMBRANE, PROFILE_RANGE
from ..trace import OWN_RULE, Check, Formula, Symbol
from ..worksheet import verifications as by
from ..worksheet.keys import BENDING_STRESS, MEMBRANE_STRESS, PRESSURE
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA, E, sigma_m
from . import profile
from .base import Body, Structure
from .local_loads import FACE_PRESSURE, face_pressure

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
    name, display = stress.name.replace("sigma", "eps"), stress.display.replace("σ", "ε")
    strain = Symbol(name, display, "", stress.meaning.replace("stress", "strain"))
    return strain, by_hookes_law.renamed({sigma_m.name: stress, _strain.name: strain})


_BLOCKS = ("load.spectrum", "load.history")
# These loads are not taken to be steady unless the spec says so.
_SAID_TO_STAND = (profile.scale, face_pressure)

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


def cycling_loads(inputs: Inputs) -> dict[str, Symbol]:
    """Those of every body, by the name of the range: `pressure_range` gives the pressure."""
    loads = {name: load.symbol for name, load in inputs.spec.vocabulary.cycling.loads.items()}
    return loads | {PROFILE_RANGE.name: profile.scale}


def take_ranges(component: Structure) -> tuple[Spectrum | None, dict[Symbol, Symbol]]:
    """The spectrum or history if there is one, and by load its range, which is now on the sheet."""
    sheet, inputs, body = component.sheet, component.sheet.inputs, component.type.body
    block = next((key for key in _BLOCKS if inputs.has(key)), None)
    spectrum: Spectrum | None = inputs.value(block) if block else None
    # By load that cycles, the key that says so.
    keys: dict[Symbol, str] = {}
    for name, load in cycling_loads(inputs).items():
        if block and spectrum:
            _take_from_the_block(sheet, name, load, spectrum, block)
        else:
            sheet.take_if_given(range_of(load), f"load.{name}")
        if range_of(load) in sheet:
            keys[load] = block or f"load.{name}"

    _refuse_no_range(inputs, body, keys, block)
    _refuse_half_a_profile(inputs, keys)
    _refuse_faces_without_a_range(inputs, keys)
    _refuse_loads_of_other_bodies(inputs, body, keys)
    _refuse_one_load_twice(inputs, body, keys)
    if block and spectrum:
        _refuse_a_guessed_load(inputs, body, spectrum, block)
        if spectrum.mixed:
            sheet.check(out_of_proportion)
        if spectrum.strains and PRESSURE in body.loads:
            sheet.check(strain_in_a_shell)

    ranges = {load: range_of(load) for load in keys}
    # The steps to K start from a membrane stress, so where no load gives one its range is 0.
    giving_one = (MEMBRANE_STRESS, body.loads[0], *body.one_load)
    if MEMBRANE_STRESS in body.loads and not any(load.symbol in ranges for load in giving_one):
        sheet.take(range_of(sigma_m), f"load.{MEMBRANE}", 0)
        ranges[sigma_m] = range_of(sigma_m)
    return spectrum, ranges


def _take_from_the_block(
    sheet: Worksheet, name: str, load: Symbol, spectrum: Spectrum, block: str
) -> None:
    inputs, key = sheet.inputs, f"load.{name}"
    if name in spectrum.greatest:
        take_range(sheet, range_of(load), spectrum.greatest[name], block, name in spectrum.strains)
    elif load in _SAID_TO_STAND and inputs.has(key) and not inputs.numbers(key).any():
        # Beside a block, `profile_range: 0` says that the profile stands still.
        sheet.take(range_of(load), key)
        return
    if inputs.has(key):
        message = f"`{block}` gives all the ranges, so this one would be left out."
        inputs.refuse((key,), message, "Remove it, or make it a column of a spectrum.")


def take_range(sheet: Worksheet, load: Symbol, entry: Entry, key: str, is_strain: bool) -> None:
    if is_strain:
        strain, step = from_strain(load)
        sheet.take_entry(strain, entry, key)
        sheet.work(step)
    else:
        sheet.take_entry(load, entry, key)


def _refuse_no_range(
    inputs: Inputs, body: Body, keys: Mapping[Symbol, str], block: str | None
) -> None:
    if keys:
        return
    names = list(cycling_loads(inputs))
    usual = next((load.range.path for load in body.loads if load.range), _BLOCKS[0])
    mend = f"Under `load`, give a `spectrum`, a `history`, or any of: {', '.join(names)}."
    inputs.missing(usual, mend, tuple(block or f"load.{name}" for name in names))
    raise RefusedError


def _refuse_half_a_profile(inputs: Inputs, keys: Mapping[Symbol, str]) -> None:
    if inputs.has(profile.KEY) and profile.scale not in keys:
        inputs.missing(PROFILE_RANGE.path, "Give the share of the profile that cycles, or 0.")
        raise RefusedError
    if profile.scale in keys and not inputs.has(profile.KEY):
        _stop(inputs, keys[profile.scale], "There is no `stress_profile`.", "Give one.")


def _refuse_faces_without_a_range(inputs: Inputs, keys: Mapping[Symbol, str]) -> None:
    if inputs.has(FACE_PRESSURE.path) and face_pressure not in keys:
        assert FACE_PRESSURE.range is not None
        inputs.missing(FACE_PRESSURE.range.path, "Give how far that pressure cycles, or 0 bar.")
        raise RefusedError


def _refuse_loads_of_other_bodies(inputs: Inputs, body: Body, keys: Mapping[Symbol, str]) -> None:
    others = [one for one in inputs.spec.vocabulary.cycling.loads.values() if one not in body.loads]
    for load in others:
        if load.symbol in keys:
            names = " or ".join(one.in_words for one in others)
            usual = "stress" if body.loads[0] is MEMBRANE_STRESS else body.loads[0].in_words
            message = f"A {body.name} takes no range of {names}."
            _stop(inputs, keys[load.symbol], message, f"Give the range of {usual}.")


def _refuse_one_load_twice(inputs: Inputs, body: Body, keys: Mapping[Symbol, str]) -> None:
    given = [load for load in body.one_load if load.symbol in keys]
    if len(given) > 1:
        first, second = given[:2]
        both = f"of {second.in_words} and of {first.in_words}"
        message = f"In a {body.name}, the ranges {both} are one load."
        _stop(inputs, keys[second.symbol], message, "Keep one of them.")


def _refuse_a_guessed_load(inputs: Inputs, body: Body, spectrum: Spectrum, block: str) -> None:
    """A column in MPa that names no load was read as a membrane stress, but may be another."""
    for load in body.loads:
        is_a_stress = load in (MEMBRANE_STRESS, BENDING_STRESS)
        if load is FACE_PRESSURE and not inputs.has(load.path):
            continue
        if spectrum.guessed and load.range and load.symbol.unit == MPA and not is_a_stress:
            message = f"{quoted(spectrum.guessed)} could be a stress or the {load.in_words}."
            mend = f"Say which, as in `of: …`: `{MEMBRANE_STRESS.name}` or `{load.name}`."
            _stop(inputs, block, message, mend)


def _stop(inputs: Inputs, key: str, message: str, mend: str) -> NoReturn:
    inputs.refuse((key,), message, mend)
    raise RefusedError
