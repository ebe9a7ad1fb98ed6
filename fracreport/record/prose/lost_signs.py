"""Whether the first rules left out or changed anything that today's rules print."""

from __future__ import annotations

from collections import Counter

from .blocks import read_prose
from .first_rules import read_by_first_rules
from .structure import BULLET
from .tree import Item, Link, Maths, Prose, Text, Verbatim


def lost_by_first_rules(text: str) -> str:
    """Each such character, once."""
    lost = _characters(read_prose(text)) - _characters(read_by_first_rules(text))
    return "".join(one for one in lost if not one.isspace())


def _characters(prose: Prose) -> Counter[str]:
    found: Counter[str] = Counter()
    for node in prose.nodes():
        match node:
            case Text(text) | Verbatim(text) | Link(text) | Maths(text):
                # A superscript has a true minus for the hyphen that was typed.
                found.update(text.replace("−", "-"))
            case Item(marker) if marker not in (BULLET, "+"):
                found.update(marker.replace(")", "."))
    return found
