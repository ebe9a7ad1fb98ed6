"""What the author says of a report: its title, revisions and text, and the sources it names."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

ROLES = ("prepared", "checked", "approved")


@dataclass(frozen=True)
class Revision:
    revision: str
    date: str | None = None
    description: str | None = None


@dataclass(frozen=True)
class Passage:
    """The author's Markdown. `pictures` gives the file for each one that the text names."""

    title: str
    text: str
    place: Literal["before", "after"] = "before"
    pictures: Mapping[str, str] = field(default_factory=dict)
    # The rules by which it is read: none for those of the releases before 0.5.0.
    markup: int | None = None


@dataclass(frozen=True)
class Quotation:
    """A calculated value as the author's text prints it, and the number of its step."""

    text: str
    step: int | None = None
    # The value alone, where the text qualifies it or puts it into words.
    plain: str | None = None
    # Of a reference to a figure or a table, which only a report can number: its place there.
    anchor: str | None = None


@dataclass(frozen=True)
class Document:
    title: str
    number: str | None = None
    revision: str | None = None
    date: str | None = None
    client: str | None = None
    project: str | None = None
    scope: str | None = None
    assumptions: tuple[str, ...] = ()
    revisions: tuple[Revision, ...] = ()
    signoff: Mapping[str, str] = field(default_factory=dict)
    logo: str | None = None
    paper: Literal["a4", "letter"] = "a4"
    sections: tuple[Passage, ...] | None = None
    conclusions: Passage | None = None
    units: Literal["us"] | None = None
    # Where the working stands. `None` is an appendix, if the templates know of one.
    working: Literal["appendix", "separate", "inline"] | None = None
    # The file that gives the Word copy its styles, header and footer.
    word_styles: str | None = None

    @property
    def passages(self) -> tuple[Passage, ...]:
        """In the order of the pages."""
        sections = sorted(self.sections or (), key=lambda one: one.place == "after")
        return (*filter(None, [self.conclusions]), *sections)


@dataclass(frozen=True)
class SourceFile:
    """The spec, which comes first, or a file that it names."""

    name: str
    sha256: str
    reading: str


@dataclass(frozen=True)
class Reference:
    name: str
    citation: str
    secondary: bool


@dataclass(frozen=True)
class Confirmation:
    id: str
    text: str
    justification: str
