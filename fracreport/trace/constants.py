"""Published numbers, among which a procedure chooses by what the spec says."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from .checks import Check
from .expression import Symbol
from .sources import Source, Verification


@dataclass(frozen=True, eq=False, kw_only=True)
class Constants:
    """For the catalogue, which would otherwise show a law without its numbers."""

    title: str
    # By the words for when they apply.
    values: Mapping[str, Mapping[Symbol, float]]
    source: Source
    valid_for: tuple[Check, ...] = ()
    note: str = ""
    verified: Verification | None = None
