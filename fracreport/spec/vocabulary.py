"""What a spec may name, of the things that the floors above declare."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from ..trace import Symbol
from .blocks import blocks_with
from .declarations import Key, Load
from .kinds import Section
from .listings.keys import CellKeys
from .loads.cycling_loads import CyclingLoads


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """`options` is called only for a method that is named, since it loads that method."""

    # Each type of component, with the keys that are only several ways to give one load on it.
    types: Mapping[str, Sequence[Load]]
    # The sizes, choices and loads of all bodies, in the order of the schema.
    keys: Sequence[Key]
    cycling: CyclingLoads
    # By symbol, the key of each input, in the order in which the report lists them.
    input_keys: Mapping[Symbol, str]
    methods: tuple[str, ...]
    options: Callable[[str], Section]
    waivable: Collection[str]
    assumptions: Collection[str]

    @cached_property
    def blocks(self) -> dict[str, Section]:
        return blocks_with(list(self.types), self.keys, self.cycling)

    @cached_property
    def cell_keys(self) -> CellKeys:
        return CellKeys(self.blocks, self.keys)

    def rival_loads(self, type_name: str | None) -> tuple[tuple[str, str], ...]:
        """The pairs of loads that this type cannot take together, though others can.

        With no type that can be read, those of the first, so that other errors are found too.
        """
        ways = self.types[type_name or next(iter(self.types))]
        pairs = combinations((load.name for load in ways), 2)
        return tuple(pair for pair in pairs if pair not in self.blocks["load"].exclusive)
