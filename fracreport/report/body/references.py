"""Finding the figure or table to which the author's text refers."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...errors import RenderError, quoted
from ...record import Passage, Quotation, Record
from ...record.prose.references import Reference, references_of
from .captions import Captioned

_LISTED = 20


def resolved(record: Record, captioned: Sequence[Captioned]) -> dict[str, Quotation]:
    """By what stands between the double brackets."""
    found = {}
    for passage in record.document.passages:
        for reference in references_of(passage):
            try:
                one = _meant(reference, passage, captioned)
            except RenderError:
                # The text is for the whole job, and one case alone lacks some of its figures.
                if record.only_case is None:
                    raise
                found[reference.name] = Quotation(reference.unnumbered)
            else:
                label = one.label.replace(" ", "\xa0")
                found[reference.name] = Quotation(label, anchor=one.anchor)
    return found


def _meant(reference: Reference, passage: Passage, captioned: Sequence[Captioned]) -> Captioned:
    """The caption that has all of the words or, of several, the one that starts with them."""
    words = _words(reference.words)
    candidates = [one for one in captioned if one.label.startswith(reference.kind)]
    matches = [one for one in candidates if words and set(words) <= set(_words(one.caption))]
    starting = [one for one in matches if _words(one.caption)[: len(words)] == words]
    for chosen in (matches, starting):
        if len(chosen) == 1:
            return chosen[0]
    captions = [quoted(one.caption) for one in matches or candidates if one.caption]
    raise RenderError(
        f"In {quoted(passage.title)}, [[{reference.name}]] fits "
        f"{'more than one' if matches else 'no'} {reference.kind.lower()} of the body. Give words "
        f"that only one of these captions has: {'; '.join(captions[:_LISTED])}."
    )


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())
