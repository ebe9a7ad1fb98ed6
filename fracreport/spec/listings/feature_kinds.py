"""The rows of a listing that the inspector did not call cracks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ...errors import quoted
from ..cases import Query
from ..tables import Heading, Table, counted
from .keys import DEPTH, KIND, likely

_NO_CRACK = re.compile(
    r"(?i)metal.?loss|wall.?loss|thinning|corro|korro|erosion|\bpit(s|ting)?\b|\bdent|gouge|buckle"
    r"|wrinkle|lamina|porosity|\bpores?\b|inclusion|\bslag|grind|\b(ml|melo|corr)\b"
)
_CRACK = re.compile(r"(?i)crack|riss|\bscc\b")


def other_kinds(chosen: Table, read: Sequence[Heading]) -> Iterator[Query]:
    """`read` are the columns that give values, and so do not describe the features."""
    for heading in (one for one in chosen.headings if one not in read and likely(one) == KIND):
        cells = [str(cell) for cell in chosen.cells(heading)]
        others = {kind for kind in set(cells) if _NO_CRACK.search(kind) and not _CRACK.search(kind)}
        if others:
            kinds = counted([cell for cell in cells if cell in others])
            yield Query(
                "table-kinds",
                DEPTH,
                chosen.place(None, heading),
                f"Every row is assessed as a crack, but {quoted(heading.text)} names other kinds "
                f"of feature: {kinds}",
                "A method for cracks does not cover them. Choose the cracks with `where`.",
                "warn",
                "warn",
            )
