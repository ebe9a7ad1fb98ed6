"""A list as a sentence says it: "a, b and c"."""

from __future__ import annotations

from collections.abc import Sequence


def listed(words: Sequence[str], between: str = ", ", last: str = " and ") -> str:
    return last.join(filter(None, (between.join(words[:-1]), *words[-1:])))
