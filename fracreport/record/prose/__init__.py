"""The author's Markdown as a tree, from which every format is written and `verify` reads.

`tree` has the nodes. `blocks`, `spans` and `tex` read today's rules into them, and `first_rules`
those by which releases before 0.5.0 set their text.
"""

from __future__ import annotations

from ..document import Passage
from .tree import Prose

# What `Passage.markup` says of a text that is set by today's rules.
MARKUP = 2


def prose_of(passage: Passage) -> Prose:
    """It raises nothing: what cannot be printed is among the `faults`, which a spec refuses."""
    from .blocks import read_prose
    from .first_rules import read_by_first_rules

    return read_prose(passage.text) if passage.markup else read_by_first_rules(passage.text)
