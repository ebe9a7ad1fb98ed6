"""The cases of a spec, held by column so that 100 000 of them are a few arrays."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..errors import Place, Problem
from ..record import Listing
from ..trace.evaluation import Array, Rows
from .kinds import Entries, Entry
from .positions import Positions

ABSENT, NUMBER = 0, 1


@dataclass(frozen=True)
class CaseColumn:
    """One key over all cases. Cases with equal `shapes` can share one pass of a procedure."""

    numbers: Array
    shapes: NDArray[np.int64]
    entry: Callable[[int], Entry]
    # The numbers are shares of the wall's thickness, which each assessment may give otherwise.
    of_wall: bool = False

    @classmethod
    def of(cls, entries: Sequence[Entry | None]) -> CaseColumn:
        shapes: dict[tuple[bool, str], int] = {}

        def shape(entry: Entry | None) -> int:
            if entry is None:
                return ABSENT
            if isinstance(entry.value, float):
                return NUMBER
            # A list or a block carries places of its own, so it is shared with no other case.
            text = entry.typed if isinstance(entry.value, str | bool) else str(id(entry))
            return shapes.setdefault((entry.faulty, text), NUMBER + 1 + len(shapes))

        def entry(row: int) -> Entry:
            found = entries[row]
            assert found is not None
            return found

        numbers = [e.value if e and isinstance(e.value, float) else np.nan for e in entries]
        return cls(np.array(numbers), np.array(list(map(shape, entries))), entry)

    @classmethod
    def supposed(cls, numbers: Array, entry: Entry) -> CaseColumn:
        """Numbers that nobody typed, so that one entry stands for them all."""
        return cls(numbers, np.full(numbers.size, NUMBER), lambda _: entry)

    def picked(self, rows: Rows) -> CaseColumn:
        return replace(
            self,
            numbers=self.numbers[rows],
            shapes=self.shapes[rows],
            entry=lambda case: self.entry(int(rows[case])),
        )

    def times_wall(self, walls: Array, typed: Callable[[int], str]) -> CaseColumn:
        numbers = self.numbers * walls

        def entry(row: int) -> Entry:
            share = self.entry(row)
            return Entry(float(numbers[row]), f"{share.typed} of {typed(row)}", share.place)

        return CaseColumn(numbers, self.shapes, entry)


@dataclass(frozen=True)
class Query:
    """A doubt about a column, whose weight depends on whether the spec states its key too."""

    id: str
    key: str
    place: Place
    text: str
    mend: str
    if_stated: Literal["refuse", "warn"]
    if_unstated: Literal["warn"] | None
    # What is done meanwhile, if it is only a warning.
    meanwhile: str = ""


@dataclass(frozen=True)
class Cases:
    names: Sequence[str]
    place: Callable[[int], Place]
    columns: Mapping[str, CaseColumn] = field(default_factory=dict)
    # Rows that could not be read. They stay in the results, as invalid.
    faults: Mapping[int, list[Problem]] = field(default_factory=dict)
    # In a table, a key that a case does not give is a blank cell, which may be an oversight.
    tabled: bool = False
    queries: Sequence[Query] = ()
    listing: Listing | None = None
    # The keys of a grid.
    varied: tuple[str, ...] = ()
    # What a listing calls these features, a line each.
    kinds: str = ""
    positions: Positions | None = None
    # By assessment, what a floor above has made of the positions; and the first case's number.
    layouts: Mapping[str, object] = field(default_factory=dict)
    first_in_the_layouts: int = 0

    def only(self, row: int) -> Cases:
        columns = {key: whole.picked(np.array([row])) for key, whole in self.columns.items()}
        faults = {0: self.faults[row]} if row in self.faults else {}
        name, listing = self.names[row], self.listing
        if listing is not None:
            listing = (
                Listing(listing.headings, {name: listing.of(name)}) if listing.headings else None
            )
        return replace(
            self,
            names=[name],
            place=lambda _: self.place(row),
            columns=columns,
            faults=faults,
            listing=listing,
            positions=self.positions and self.positions.of(np.array([row])),
            first_in_the_layouts=self.first_in_the_layouts + row,
        )

    def without(self, key: str) -> Cases:
        return replace(self, columns={k: c for k, c in self.columns.items() if k != key})

    def groups(self) -> list[Rows]:
        """The sound rows, split by which keys they give and by their choices."""
        rows = np.setdiff1d(np.arange(len(self.names)), list(self.faults)).astype(np.intp)
        groups = [rows] if rows.size else []
        for column in self.columns.values():
            groups = [part for group in groups for part in _split(group, column.shapes[group])]
        return sorted(groups, key=lambda group: int(group[0]))


def _split(rows: Rows, shapes: NDArray[np.int64]) -> list[Rows]:
    order = np.argsort(shapes, kind="stable")
    return np.split(rows[order], np.flatnonzero(np.diff(shapes[order])) + 1)


def flatten(blocks: Entries, names: Sequence[str]) -> Entries:
    """The keys of the blocks as `block.key`. A faulty block stays under its own name."""
    flat: Entries = {}
    for name in names:
        if name in blocks and blocks[name].faulty:
            flat[name] = blocks[name]
        elif name in blocks:
            flat.update({f"{name}.{key}": entry for key, entry in blocks[name].value.items()})
    return flat
