"""How the author's text refers to a figure or a table: by words from its caption."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..document import Passage
from . import prose_of, tree

_REFERENCE = re.compile(r"(figure|table)\s*:\s*(.*)", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Reference:
    """`name` stands between the double brackets, and `kind` is Figure or Table."""

    name: str
    kind: str
    words: str

    @property
    def unnumbered(self) -> str:
        """For a report that has no number to give it."""
        return f"{self.kind} “{self.words}”"


def reference_in(passage: Passage, name: str) -> Reference | None:
    """By the first rules, all that stands between double brackets is a value."""
    match = _REFERENCE.fullmatch(name) if passage.markup else None
    return match and Reference(name, match[1].capitalize(), match[2])


def references_of(passage: Passage) -> Iterator[Reference]:
    for node in prose_of(passage).nodes():
        if isinstance(node, tree.Value) and (reference := reference_in(passage, node.name)):
            yield reference
