"""The settings of a spec by their names in words."""

from __future__ import annotations

_LABELS = {
    "material.name": "Material",
    "material.temperature": "Service temperature",
    "material.yielding": "Kind of yielding",
    "material.curve": "Stress–strain curve",
    "toughness.temperature": "Temperature of the toughness tests",
    "toughness.size_correction": "Length to which the toughness is corrected",
    "toughness.statistics": "Statistics of the toughness results",
    "component.type": "Type of flaw",
    "component.side": "Side of the wall",
    "component.ends": "Ends of the plate",
    "component.bending": "Plane of bending",
    "component.bulging": "Bulging in K",
    "component.end_caps": "Pressure pulls on the ends",
    "component.reference_stress": "Section for collapse",
    "component.k_per_stress": "K per unit stress",
    "weld.flaw_direction": "Direction of the flaw to the weld",
    "load.stress_profile.from": "Surface from which the profile starts",
    "curve": "Failure assessment curve",
    "constraint.level": "Level of the constraint correction",
    "condition": "Condition of the joint",
    "ferritic": "The steel is ferritic",
    "gauges": "Readings of the gauges",
    "law": "Law of growth",
    "line": "Line of that law",
    "stress_state": "State of stress",
}


def label_of(key: str) -> str:
    return _LABELS.get(key) or key.rpartition(".")[2].replace("_", " ").capitalize()
