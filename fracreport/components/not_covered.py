"""What an assessment leaves out, in the words that methods share."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ..trace import Symbol
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import k_sigma, sigma_s
from . import profile, secondary_profile, stresses
from .local_loads import peak_scf
from .weld import metal, misalignment, toe


def growth_beyond(covered: Collection[str] = (), *, joined: bool = False) -> str:
    """`covered` may hold fatigue, corrosion and tearing."""
    causes = [cause for cause in ("fatigue", "corrosion") if cause not in covered]
    by = f"{', '.join(causes)} or creep" if causes else "creep"
    flaws = "flaws that the rule leaves apart" if joined else "flaws"
    tearing = "tearing by repeated loads" if "tearing" in covered else "ductile tearing"
    return (
        f"Growth of the flaw in service by {by}, {tearing}, buckling, dynamic load, and "
        f"interaction between {flaws}."
    )


GROWTH = growth_beyond()
SAFETY_FACTORS = "Safety factors. None is applied to the load, the flaw size or the toughness."
OTHER_FACTORS = "Safety factors, beyond those that are given. They are the user's own choice."
LOCAL_COLLAPSE = (
    "Local collapse of the ligament behind the flaw, since the reference stress is that of the "
    "whole net section."
)

_CURVATURE = (
    "Curvature. The component is taken as a flat plate: in a pipe, vessel or tank, bulging and "
    "pressure on the crack's faces raise K and bring collapse nearer."
)
_CONCENTRATION = (
    "Stress concentration at a hole, a notch, an attachment or a change of section, beyond what "
    "the given stresses include."
)
_ONLY_A_PEAK = (
    "Yielding from the peak of stress. That is taken to be local to a notch, and so raises K from "
    "primary stress alone: not the load ratio, and not K from secondary stress."
)
_WELD_SHAPE = (
    "The shape of the weld. A flaw at the weld toe has a higher K than in a plain plate, and "
    "misalignment of the joint adds bending. Neither is allowed for, nor is weld metal that is "
    "weaker than the material given."
)
_NO_WELD = (
    "Welds. No residual stress is taken, and no allowance is made for a weld toe or for "
    "misalignment: the result does not hold for a flaw in or beside a weld."
)
_NO_RESIDUAL = "Residual stress from welding. None is taken."
_ONLY_SECONDARY = "Residual stress from welding, beyond the secondary stress that is given."
_OWN_K = (
    "The user's K per stress stands for the true geometry in K alone. Collapse is that of a plain, "
    "flat plate, with no curvature, misalignment or stress concentration."
)
_OWN_K_IN_A_CYLINDER = (
    "The user's K per stress stands for the true geometry in K alone. Collapse is that of a plain "
    "cylinder."
)
_BEYOND_A_CYLINDER = (
    "Pressure from outside, compression or torsion of the cylinder, dents, ovality and loss of "
    "wall. It is taken to be long and straight, with the flaw far from its ends, bends and nozzles."
)


_BEYOND_THE_MODELS = (
    "Cleavage, residual stress, the shape of a seam, and any load but the pressure. The pipeline "
    "models allow for none of these."
)
_BEYOND_A_SPHERE = (
    "Pressure from outside, dents and loss of wall. The sphere is taken to be round, with the flaw "
    "far from its supports and nozzles."
)
_BEYOND_A_NOZZLE = (
    "Loads from the piping, beyond the stresses that are given, and any reinforcing pad. The "
    "nozzle is taken to stand square on a cylinder, far from others, and to keep its thickness."
)
_BEYOND_A_HOLE = (
    "Load from a pin or bolt in the hole, compression across the load, and other holes or edges "
    "nearby. The hole is taken to be open, and in the middle of a flat plate."
)


def in_a_plate(sheet: Worksheet, *, welded: bool, factor: Symbol = stresses.scf) -> Iterator[str]:
    """`welded` if a weld's residual stress is taken. `factor` is that of concentration."""
    yield from _at_the_flaw(sheet, _OWN_K, factor, welded=welded)
    if not sheet.given(k_sigma):
        yield _CURVATURE


def in_a_cylinder(sheet: Worksheet, *, welded: bool) -> Iterator[str]:
    yield from _at_the_flaw(sheet, _OWN_K_IN_A_CYLINDER, stresses.scf, welded=welded)
    yield _BEYOND_A_CYLINDER


def in_a_pipeline() -> tuple[str, ...]:
    """For a model that knows only the pressure."""
    return _BEYOND_THE_MODELS, _BEYOND_A_CYLINDER


def in_a_sphere(sheet: Worksheet, *, welded: bool) -> Iterator[str]:
    yield from _at_the_flaw(sheet, None, stresses.scf, welded=welded)
    yield _BEYOND_A_SPHERE


def at_a_nozzle(sheet: Worksheet, *, welded: bool) -> Iterator[str]:
    yield from _beside_its_own_notch(sheet, welded=welded)
    yield _BEYOND_A_NOZZLE


def at_a_hole(sheet: Worksheet, *, welded: bool) -> Iterator[str]:
    yield from _beside_its_own_notch(sheet, welded=welded)
    yield _BEYOND_A_HOLE


def _beside_its_own_notch(sheet: Worksheet, *, welded: bool) -> Iterator[str]:
    sentences = _at_the_flaw(sheet, None, stresses.scf, welded=welded)
    return (one for one in sentences if one != _CONCENTRATION)


def in_a_plain_plate() -> tuple[str, ...]:
    """For a method that takes no weld, secondary stress or concentration."""
    return _NO_WELD, _CONCENTRATION, _CURVATURE


def _at_the_flaw(
    sheet: Worksheet, own_k: str | None, factor: Symbol, *, welded: bool
) -> Iterator[str]:
    """A secondary stress may be a weld's, or not."""
    secondary = sigma_s in sheet and bool((sheet[sigma_s] > 0).any())
    secondary = secondary or secondary_profile.is_given(sheet)
    described, profiled = metal.is_welded(sheet), profile.scale in sheet
    if not welded:
        yield _ONLY_SECONDARY if secondary else _NO_RESIDUAL if described else _NO_WELD
    if own_k and sheet.given(k_sigma) and stresses.is_plain(sheet):
        yield own_k
        return
    if described:
        lacking = {
            "the toe of the weld": toe.attachment not in sheet and not sheet.given(k_sigma),
            "misalignment of the joint": misalignment.km not in sheet,
            "weld metal that is weaker or stronger than the material given": metal.weld_yield
            not in sheet,
        }
        if named := [words for words, lacks in lacking.items() if lacks]:
            yield f"Of the weld, no allowance is made for: {'; '.join(named)}."
    elif welded or secondary:
        yield _WELD_SHAPE
    if peak_scf in sheet:
        yield _ONLY_A_PEAK
    elif not (profiled or (factor in sheet and (sheet[factor] > 1).all())):
        yield _CONCENTRATION
