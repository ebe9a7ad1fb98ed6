"""What a record gives its pages to say, apart from the words of any one release.

Those words are in `wording.txt`, where each section has the sentences for one kind of fact.
Nothing here may use the report's view, templates or typesetter: they change between releases.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from ...record import ROLES, Document, Reference, SourceFile

# The summary stands before the contents, and the body ends with the signatures.
Place = Literal["anywhere", "summary", "body"]


@dataclass(frozen=True)
class Fact:
    """A sentence that has a field which is `None` does not apply. An empty field prints nothing."""

    kind: str
    fields: Mapping[str, str | None]
    # It may be left off the pages, whatever the wording says.
    optional: bool = False
    place: Place = "anywhere"


def only_if(condition: object) -> str | None:
    return "" if condition else None


def said(*texts: str | None, optional: bool = False) -> Iterator[Fact]:
    return (Fact("text", {"text": text}, optional) for text in texts if text)


def essential(*texts: str) -> Iterator[Fact]:
    return (Fact("essential", {"text": text}) for text in texts)


def shortened(text: str, most: int) -> str:
    """As Jinja's `truncate` does it."""
    return text if len(text) <= most + 5 else text[: most - 3].rsplit(" ", 1)[0]


def frame_facts(
    document: Document, files: Iterable[SourceFile], references: Iterable[Reference]
) -> Iterator[Fact]:
    """What all kinds of report have."""
    keys = ("title", "number", "revision", "date", "client", "project")
    fields: dict[str, str | None] = {key: getattr(document, key) or "" for key in keys}
    fields |= {role: document.signoff.get(role, "") for role in ROLES}
    fields |= {
        "short_title": shortened(document.title, 70),
        "if_ordered": only_if(document.client or document.project),
    }
    yield Fact("document", fields)
    yield from essential(document.title, *filter(None, [document.number]))
    yield from said(document.scope, *document.assumptions)
    for one in document.revisions:
        yield Fact("revision", {"revision": one.revision, "date": one.date or ""})
        yield from said(one.description)
    for file in files:
        yield from said(file.name, file.reading, file.sha256)
    for reference in references:
        yield from said(reference.name, reference.citation)


def page_fact(document: Document, program: str, digest: str, page: int, pages: int) -> Fact:
    fields = {"program": program, "digest": digest, "page": str(page), "pages": str(pages)}
    named = {"number": document.number or "", "revision": document.revision}
    return Fact("page", {**fields, **named, "if_unrevised": only_if(not document.revision)})
