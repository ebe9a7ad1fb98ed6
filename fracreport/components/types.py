"""Every type of component. A folder here that has a `flaws.py` adds those that it declares."""

from __future__ import annotations

import importlib
from collections.abc import Iterator
from pathlib import Path

from ..spec.declarations import Key
from ..spec.inputs import Inputs
from ..spec.sanity import Sanity, material_rules
from ..worksheet.keys import in_the_schema
from .base import TYPE_KEY, ComponentType, Flaw


def _declared_types() -> Iterator[ComponentType]:
    for file in sorted(Path(__file__).parent.glob("*/flaws.py")):
        module = importlib.import_module(f"{__package__}.{file.parent.name}.flaws")
        yield from (one for one in vars(module).values() if isinstance(one, ComponentType))


def _by_name() -> dict[str, ComponentType]:
    types: dict[str, ComponentType] = {}
    for one in sorted(_declared_types(), key=lambda one: one.body.rank):
        if types.setdefault(one.name, one) is not one:
            raise ValueError(f"Two types of component are called `{one.name}`.")
    return types


def _own_keys() -> tuple[Key, ...]:
    shared = in_the_schema()
    by_path = {key.path: key for key in shared}
    for key in (key for one in TYPES.values() for key in (*one.keys, *one.body.loads)):
        if by_path.setdefault(key.path, key) is not key:
            raise ValueError(f"`{key.path}` is declared twice. Share one declaration of it.")
    return tuple(key for key in by_path.values() if key not in shared)


TYPES = _by_name()
FLAWS = tuple(one for one in TYPES.values() if isinstance(one, Flaw))
# The keys that bodies declare for themselves, beside those of `worksheet/keys.py`.
OWN_KEYS = _own_keys()


def sanity_rules(inputs: Inputs) -> Iterator[Sanity]:
    """With no type that can be read, those of the first, so that other errors are found too."""
    yield from material_rules(inputs)
    entry = inputs.entry(TYPE_KEY)
    yield from (TYPES[entry.value] if entry and not entry.faulty else FLAWS[0]).sanity
