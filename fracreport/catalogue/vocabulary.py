"""The types, methods, waivable checks and assumptions that a spec may name."""

from __future__ import annotations

from collections.abc import Iterable

from ..components.types import TYPES
from ..methods import METHODS
from ..spec.blocks import LOAD, blocks_with
from ..spec.vocabulary import Vocabulary
from ..trace import Check
from ..worksheet.assumptions import Assumption
from .declared import ById, Declaration

# Limits that no longer exist, but which a stored spec may waive.
_LIFTED = ("secondary-stress",)


def _waivable(declared: Iterable[Declaration]) -> dict[str, None]:
    limits = (one for one in declared if isinstance(one, Check) and one.kind == "validity")
    unused_loads = (f"unused-{key}" for key in LOAD.keys)
    waivable = (check.id for check in limits if check.waivable)
    return dict.fromkeys((*_LIFTED, *unused_loads, *waivable))


ASSUMPTIONS = ById(
    lambda declared: {one.id: one for one in declared if isinstance(one, Assumption)}
)
VOCABULARY = Vocabulary(
    blocks=blocks_with(list(TYPES)),
    types=tuple(TYPES),
    adding={name for name, one in TYPES.items() if one.adds_loads},
    methods=tuple(METHODS),
    options=lambda name: METHODS[name].options,
    waivable=ById(_waivable),
    assumptions=ASSUMPTIONS,
)
