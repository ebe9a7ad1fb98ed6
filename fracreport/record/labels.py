"""The settings of a spec in words: their names, and what was chosen."""

from __future__ import annotations

from ..trace.steps import Origin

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
    "component.solutions": "Solutions for K and collapse",
    "component.in_seam": "The flaw is in the seam",
    "component.contents": "Contents",
    "toughness.in_hydrogen": "The toughness was measured in hydrogen",
    "model": "Model of failure",
    "flaw_shape": "Shape of the flaw",
    "failure.model": "Model of failure",
    "failure.flaw_shape": "Shape of the flaw",
    "component.cracks": "Number of cracks at the hole",
    "component.ends": "Ends of the plate",
    "component.bending": "Plane of bending",
    "component.bulging": "Bulging in K",
    "component.end_caps": "Pressure pulls on the ends",
    "component.reference_stress": "Section for collapse",
    "component.k_per_stress": "K per unit stress",
    "weld.yield_strength": "Yield strength of the weld metal",
    "weld.tensile_strength": "Tensile strength of the weld metal",
    "weld.flaw_direction": "Direction of the flaw to the weld",
    "load.stress_profile.from": "Surface from which the profile starts",
    "load.secondary_profile.from": "Surface from which the secondary profile starts",
    "load.secondary_profile.named": "Profile of the weld's residual stress",
    "load.proof": "Proof test",
    "load.proof.date": "Date of the proof test",
    "load.proof.temperature": "Temperature of the proof test",
    "load.proof.bending_stress": "Bending stress in the proof test",
    "load.proof.moment": "Moment in the proof test",
    "weld.magnification": "Magnification at the toe",
    "toughness.j_r.specimen": "Specimens of the resistance curve",
    "toughness.ctod_r.specimen": "Specimens of the resistance curve",
    "load.scf": "Stress concentration factor",
    "load.peak_scf": "Concentration of the peak stress",
    "inspection.date": "Date of the inspection",
    "carry_relaxation_from": "Stage that relaxes the residual stress for later ones",
    "curve": "Assessment curve",
    "constraint.level": "Level of the constraint correction",
    "by": "Method that gives the requirement",
    "tests": "Number of tests to order",
    "estimated_mean_ctod": "Estimated mean CTOD",
    "estimate_from": "Source of the estimate of toughness",
    "condition": "Condition of the joint",
    "ferritic": "The steel is ferritic",
    "gauges": "Readings of the gauges",
    "h1_column": "Column of h1 against n",
    "law": "Law of growth",
    "law.embedded": "Law of growth while embedded",
    "law.surface": "Law of growth at a surface",
    "law.inside": "Law of growth at the inside",
    "law.outside": "Law of growth at the outside",
    "line": "Line of that law",
    "stress_state": "State of stress",
    "temperatures": "Temperatures of the envelope",
    "threshold": "Threshold of growth",
}
# The choices that dropping their hyphens would not make into words.
CHOICES = {
    "fad": "failure assessment diagram",
    "ctod-design-curve": "CTOD design curve",
    "charpy": "Charpy energy",
    "modified-ln-sec": "modified Ln-Sec",
    "asme-air": "ASME XI's, in air",
    "walker": "Walker's",
    "other-gas": "a gas with no hydrogen",
    "option-1": "Option 1",
    "option-2": "Option 2",
    "ainsworth": "Ainsworth's",
    "milne": "Milne's",
    "1974": "that of 1974",
    "finite-width": "for a finite width",
    "pwht": "heat-treated after welding",
    "as-welded-relaxed": "as welded, relaxed by the load",
    "as-welded-by-a-profile": "as welded, by a profile through the wall",
    "2d": "by the fits in two dimensions",
    "3d": "by the fits in three dimensions",
    "sent": "single-edge tension",
    "simplified-air": "simplified, in air",
    "simplified-marine": "simplified, in seawater",
    "two-stage-air": "two-stage, in air",
    "two-stage-marine": "two-stage, in seawater",
    "two-stage-850mv": "two-stage, at −850 mV",
    "two-stage-1100mv": "two-stage, at −1100 mV",
    "flat-ligament": "ligament, also as in a flat plate",
    "through-wall": "through the wall",
    "finite-element": "from this program's finite elements",
}
_FREE_TEXT = ("material.name",)


def label_of(key: str) -> str:
    if key.startswith("factors."):
        return f"Factor on {key.removeprefix('factors.')}"
    return _LABELS.get(key) or key.rpartition(".")[2].replace("_", " ").capitalize()


def label_of_setting(setting: Origin) -> str:
    """That of a stage names the stage, which its key only numbers."""
    if setting.label and setting.key.startswith("stages["):
        return setting.label
    return label_of(setting.key)


def words_of(key: str, value: object) -> str | None:
    """For a choice. Any other value stands as it was typed."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, str) or key in _FREE_TEXT:
        return None
    return CHOICES.get(value) or value.replace("-", " ")
