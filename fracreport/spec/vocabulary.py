"""What a spec may name, of the things that the floors above declare."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from .kinds import Section


@dataclass(frozen=True)
class Vocabulary:
    """`options` is called only for a method that is named, since it loads that method."""

    blocks: Mapping[str, Section]
    types: tuple[str, ...]
    # Those on which a force and a membrane stress are two loads, not two ways to give one.
    adding: Collection[str]
    methods: tuple[str, ...]
    options: Callable[[str], Section]
    waivable: Collection[str]
    assumptions: Collection[str]
