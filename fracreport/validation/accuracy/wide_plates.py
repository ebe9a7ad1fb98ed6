"""Wide plates at the loads that broke them, with every key that their data allow."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...components.weighed.choice import FINITE_ELEMENT
from ...record import Result
from .assessing import results_of, rows_of

_HOLE = "200 mm"
_OF_THE_STEEL = {
    "yield_strength": "yield_MPa",
    "tensile_strength": "uts_MPa",
    "youngs_modulus": "E_MPa",
}
_OF_THE_WELD = {
    "attachment_length": "attachment_mm",
    "yield_strength": "weld_yield_MPa",
    "tensile_strength": "weld_uts_MPa",
}


def assessed_plates(folder: Path, solutions: str) -> dict[str, list[Result]]:
    """By the kind of plate."""
    groups: dict[str, list[Result]] = {}
    for row in rows_of(folder / "wide_plate_tests.csv"):
        words = [row["flaw"]]
        if float(row["scf"]) > 1:
            words.append("at a stress concentration")
        if row["weld"] != "none":
            words.append(row["weld"])
        shared = {
            "waivers": {"flaw-width": "The strips were narrow."},
            "assessments": [{"id": "a", "method": "fad", "residual_stress": row["weld"].lower()}],
        }
        groups.setdefault(", ".join(words), []).extend(
            results_of([case_of(row, solutions)], **shared)
        )
    return groups


def margin_of(result: Result) -> float:
    """There is none where the residual stress alone is unacceptable."""
    return result.values["load_factor"].value if "load_factor" in result.values else 0


def case_of(row: Mapping[str, str], solutions: str) -> dict[str, Any]:
    def given(columns: Mapping[str, str]) -> dict[str, str]:
        return {
            key: f"{row[column]} {column.rpartition('_')[2]}"
            for key, column in columns.items()
            if row[column]
        }

    ctod = [f"{one} mm" for one in row["ctod_mm"].split()]
    thickness = f"{row['B_mm']} mm"
    # The newer solutions are tried with the less cautious reading of the concentration.
    concentration = "peak_scf" if solutions == FINITE_ELEMENT else "scf"
    case = {
        "material": {**given(_OF_THE_STEEL), "yielding": "continuous"},
        "toughness": {"ctod": ctod if len(ctod) > 1 else ctod[0], "specimen_thickness": thickness},
        "component": {
            "width": f"{row['W_mm']} mm",
            "thickness": thickness,
            "solutions": solutions,
            **_flaw(row),
        },
        "load": {"membrane_stress": f"{row['gross_stress_MPa']} MPa", concentration: row["scf"]},
    }
    weld = given(_OF_THE_WELD)
    return {**case, "weld": weld} if weld else case


def _flaw(row: Mapping[str, str]) -> dict[str, str]:
    size = float(row["a_mm"])
    if row["flaw"] == "surface":
        length = f"{2 * float(row['c_mm'])} mm"
        return {"type": "centre-surface", "crack_depth": f"{size} mm", "crack_length": length}
    if row["flaw"] == "full-width surface":
        return {"type": "long-surface", "crack_depth": f"{size} mm"}
    if "hole" in row["flaw"]:
        return {"type": "hole-through", "hole_diameter": _HOLE, "crack_length": f"{size} mm"}
    return {"type": "centre-through", "crack_length": f"{2 * size} mm"}
