"""A spec once it has been read."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ..errors import Place
from ..record import Document
from .cases import Cases
from .files import Files
from .kinds import Entries, Entry


@dataclass(frozen=True)
class AssessmentSpec:
    """`entries` holds the method's options and the overrides, the latter as `block.key`."""

    id: str
    method: str
    place: Place
    entries: Entries


@dataclass(frozen=True, repr=False)
class Spec:
    """What `load` returns and `assess` takes. Its fields are not part of the public API."""

    name: str
    document: Document
    entries: Entries
    block_places: Mapping[str, Place]
    assessments: tuple[AssessmentSpec, ...]
    cases: Cases
    waivers: Mapping[str, Entry]
    confirmed: Mapping[str, Entry]
    files: Files
    adding: Collection[str] = ()
    # The values that the author's text asks for, each with its place.
    quoted: Mapping[str, Place] = field(default_factory=dict)

    def __repr__(self) -> str:
        return f"<Spec {self.name!r}>"
