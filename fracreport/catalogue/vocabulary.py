"""The types, keys, methods, waivable checks and assumptions that a spec may name."""

from __future__ import annotations

from collections.abc import Iterable

from ..components.types import OWN_KEYS, TYPES
from ..methods import METHODS
from ..spec.declarations import Load
from ..spec.loads.cycling_loads import CyclingLoads
from ..spec.vocabulary import Vocabulary
from ..trace import Check
from ..worksheet import keys
from ..worksheet.assumptions import Assumption
from ..worksheet.sheet import input_keys
from .declared import ById, Declaration

# Limits that no longer exist, but which a stored spec may waive.
_LIFTED = ("secondary-stress",)


def _waivable(declared: Iterable[Declaration]) -> dict[str, None]:
    limits = (one for one in declared if isinstance(one, Check) and one.kind == "validity")
    unused_loads = (f"unused-{key}" for key in VOCABULARY.blocks["load"].keys)
    waivable = (check.id for check in limits if check.waivable)
    return dict.fromkeys((*_LIFTED, *unused_loads, *waivable))


ASSUMPTIONS = ById(
    lambda declared: {one.id: one for one in declared if isinstance(one, Assumption)}
)
VOCABULARY: Vocabulary = Vocabulary(
    types={name: one.body.one_load for name, one in TYPES.items()},
    keys=keys.in_the_schema(OWN_KEYS),
    cycling=CyclingLoads(keys.CYCLING, [key for key in OWN_KEYS if isinstance(key, Load)]),
    input_keys=input_keys(OWN_KEYS),
    methods=tuple(METHODS),
    options=lambda name: METHODS[name].options,
    waivable=ById(_waivable),
    assumptions=ASSUMPTIONS,
)
