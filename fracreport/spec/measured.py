"""The properties that a spec takes from its files of tests, where it does not state them."""

from __future__ import annotations

from ..errors import Place
from .curves.reading import CurveFile
from .kinds import Entries, Entry
from .toughness.results import BendTests, Results

_KEYS = ("yield_strength", "tensile_strength", "youngs_modulus", "yielding", "luders_strain")


def measured_properties(file: Entry, stated: Entries) -> Entries:
    if file.faulty:
        return {f"material.{key}": file for key in _KEYS if key != "luders_strain"}
    curve: CurveFile = file.value
    test, plateau = curve.test, curve.test.plateau
    found: dict[str, tuple[object, str]] = {
        "yield_strength": (test.yield_strength, "lower yield" if plateau else "0.2 % proof"),
        "yielding": ("discontinuous" if plateau else "continuous",) * 2,
    }
    if test.peak_reached:
        found["tensile_strength"] = test.tensile_strength, "greatest stress"
    if 100_000 <= test.line.modulus <= 260_000:
        found["youngs_modulus"] = test.line.modulus, "elastic slope"
    said = stated.get("material.yielding")
    if plateau and plateau.luders_strain and (said is None or said.value == "discontinuous"):
        found["luders_strain"] = plateau.luders_strain, "plateau"
    return {
        f"material.{key}": Entry(value, f"measured: {how}", Place(curve.name, None, key))
        for key, (value, how) in found.items()
    }


def tested_conditions(toughness: Entry | None) -> Entries:
    if toughness is None or not isinstance(toughness.value, Results | BendTests):
        return {}
    specimens = toughness.value.specimens
    found = {"temperature": specimens.temperature, "specimen_thickness": specimens.thickness}
    return {f"toughness.{key}": entry for key, entry in found.items() if entry}
