"""A spec once it has been read."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..errors import Place
from ..record import Document
from .cases import Cases
from .files import Files
from .kinds import Entries, Entry
from .vocabulary import Vocabulary


@dataclass(frozen=True)
class AssessmentSpec:
    """`entries` holds the method's options and the overrides, the latter as `block.key`."""

    id: str
    method: str
    place: Place
    entries: Entries
    title: str | None = None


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
    vocabulary: Vocabulary
    # The values that the author's text asks for, each with its place.
    quoted: Mapping[str, Place] = field(default_factory=dict)
    typed_cases: str = ""
    # The warning that photographs carry a GPS position, if it is due.
    position_warning: str = ""

    @property
    def typed(self) -> dict[str, str]:
        """Every input that is no waiver, confirmation or word of the document."""
        typed = {key: entry.typed for key, entry in self.entries.items()}
        for one in self.assessments:
            typed |= {f"{one.id}: {key}": entry.typed for key, entry in one.entries.items()}
        return typed | {"cases": self.typed_cases} if self.typed_cases else typed

    def entry(self, assessment: AssessmentSpec, key: str) -> Entry | None:
        """The assessment's own, or else the base's, whatever the cases give."""
        return assessment.entries.get(key) or self.entries.get(key)

    @cached_property
    def descriptions(self) -> str:
        """The author's words on the job, and the cells that a listing carries, a line each."""
        words = {self.document.title, self.document.scope or ""}
        if self.cases.listing is not None:
            words.update(*self.cases.listing.cells.values())
        return "\n".join(words)

    def __repr__(self) -> str:
        return f"<Spec {self.name!r}>"
