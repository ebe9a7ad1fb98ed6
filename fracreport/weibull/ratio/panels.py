"""The subject of an analysis for a panel that no user's spec describes."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path

from ...record.beta import Shape, Subject
from ...spec.files import Files
from .specs import subject_in


def subject_with_swift_curve(
    panel: Shape,
    specimen_thickness: float,
    strengths: tuple[float, float],
    uniform_elongation: float,
    luders_strain: float | None,
) -> Subject:
    """It is read as a spec, so it gets the curve that `fracreport beta` would give it.

    `strengths` are yield and tensile. A `luders_strain` of None is estimated, and 0 is no plateau.
    """
    material: dict[str, object] = {
        "yield_strength": f"{strengths[0]} MPa",
        "tensile_strength": f"{strengths[1]} MPa",
        "youngs_modulus": "206 GPa",
        "yielding": "continuous" if luders_strain == 0 else "discontinuous",
        "curve": {"swift": {"uniform_elongation": uniform_elongation}},
    }
    if luders_strain:
        material["luders_strain"] = luders_strain
    spec = {
        "fracreport": 1,
        "document": {"title": panel.type},
        "material": material,
        "toughness": {"specimen_thickness": f"{specimen_thickness} mm"},
        "component": {"type": panel.type, **_sizes(panel)},
        "assessments": [{"id": "a", "method": "fad"}],
    }
    return subject_in("panel.json", Files(Path(), {"panel.json": json.dumps(spec).encode()}))


def _sizes(panel: Shape) -> Mapping[str, str]:
    sizes = {"width": panel.width, "thickness": panel.thickness, "crack_length": panel.crack_length}
    if panel.crack_depth:
        sizes["crack_depth"] = panel.crack_depth
    return {key: f"{size} mm" for key, size in sizes.items()}
