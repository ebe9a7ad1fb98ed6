"""What an assessment leaves out, in the words that methods share."""

from __future__ import annotations

from collections.abc import Iterator

GROWTH = (
    "Growth of the flaw in service by fatigue, corrosion or creep, ductile tearing, buckling, "
    "dynamic load, and interaction between flaws."
)
SAFETY_FACTORS = "Safety factors. None is applied to the load, the flaw size or the toughness."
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
_WELD_SHAPE = (
    "The shape of the weld. A flaw at the weld toe has a higher K than in a plain plate, and "
    "misalignment of the joint adds bending. Neither is allowed for, nor is weld metal that is "
    "weaker than the material given."
)
_NO_WELD = (
    "Welds. No residual stress is taken, and no allowance is made for a weld toe or for "
    "misalignment: the result does not hold for a flaw in or beside a weld."
)
_ONLY_SECONDARY = "Residual stress from welding, beyond the secondary stress that is given."
_OWN_K = (
    "The user's K per stress stands for the true geometry in K alone. Collapse is that of a plain, "
    "flat plate, with no curvature, misalignment or stress concentration."
)


def in_a_plate(
    *, welded: bool, secondary: bool = False, concentrated: bool = False, own_k: bool = False
) -> Iterator[str]:
    """`welded` if a weld's residual stress is taken. A `secondary` stress may be one, or not."""
    if not welded:
        yield _ONLY_SECONDARY if secondary else _NO_WELD
    if own_k:
        yield _OWN_K
        return
    yield from [_WELD_SHAPE] * (welded or secondary)
    yield from [_CONCENTRATION] * (not concentrated)
    yield _CURVATURE
