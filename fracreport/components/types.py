"""Every type of component, in the order in which the spec's schema offers them."""

from __future__ import annotations

from collections.abc import Iterator

from ..spec.inputs import Inputs
from ..spec.sanity import Sanity, material_rules
from .base import TYPE_KEY, ComponentType, Flaw
from .cylinder import flaws as cylinder_flaws
from .plate import flaws as plate_flaws
from .specimen import kinds

TYPES = {
    one.name: one
    for module in (plate_flaws, cylinder_flaws, kinds)
    for one in vars(module).values()
    if isinstance(one, ComponentType)
}
FLAWS = tuple(one for one in TYPES.values() if isinstance(one, Flaw))


def sanity_rules(inputs: Inputs) -> Iterator[Sanity]:
    """With no type that can be read, those of the first, so that other errors are found too."""
    yield from material_rules(inputs)
    entry = inputs.entry(TYPE_KEY)
    yield from (TYPES[entry.value] if entry and not entry.faulty else FLAWS[0]).sanity
