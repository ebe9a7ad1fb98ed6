"""The shear areas on a Charpy certificate. They earn nothing unasked, but must bear out a claim."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..kinds import Entry
from ..tables import Heading, Table

_DUCTILE = re.compile(r"shear|ductile|fibrous|fibre|scher|matt|^sa( ?\d)?$")
_BRITTLE = re.compile(r"crystal|kristall|brittle|cleav")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def least_shear(table: Table, rows: Sequence[int], others: Sequence[Heading]) -> Entry | None:
    found = []
    for heading in others:
        is_brittle = bool(_BRITTLE.search(heading.words))
        if not (is_brittle or _DUCTILE.search(heading.words)):
            continue
        cells = [
            (float(number.replace(",", ".")), row)
            for row in rows
            for number in _NUMBER.findall(table.text(row, heading))
        ]
        is_in_percent = "%" in heading.text or any(value > 1 for value, _ in cells)
        for value, row in cells:
            share = value / 100 if is_in_percent else value
            shear = 1 - share if is_brittle else share
            found.append(Entry(shear, table.text(row, heading), table.place(row, heading)))
    return min(found, key=lambda one: one.value, default=None)
