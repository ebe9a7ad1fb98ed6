"""Where a formula or a limit comes from, and which test checks it."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Publication:
    name: str
    citation: str
    # Not read at first hand: taken from public implementations, so no clause can be cited.
    secondary: bool = False
    equation_word: str = "Eq."

    def formula(self, label: str) -> Source:
        return Source(self, f"{self.equation_word} ({label})")

    def at(self, place: str) -> Source:
        return Source(self, place)

    def by_name(self) -> Source:
        return Source(self, "secondary source" if self.secondary else "")


@dataclass(frozen=True)
class Source:
    publication: Publication | None
    place: str

    def __str__(self) -> str:
        name = self.publication.name if self.publication else ""
        return ", ".join(part for part in (name, self.place) if part)

    def remarked(self, remark: str) -> Source:
        return Source(self.publication, f"{self.place}, {remark}" if self.place else remark)


@dataclass(frozen=True)
class Verification:
    """A test that fails if the formula is wrong, and the outside reference that it goes by."""

    file: str
    function: str
    reference: str

    @property
    def test(self) -> str:
        """As pytest names it."""
        return f"{self.file}::{self.function}"


DEFINITION = Source(None, "Definition")
GEOMETRY = Source(None, "Geometry")
STATICS = Source(None, "Statics")
OWN_RULE = Source(None, "Rule of this program")
