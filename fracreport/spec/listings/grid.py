"""A study of parameters: a case for each combination of the values that are listed by key."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...errors import BadValueError, Place, quoted
from .. import limits
from ..cases import CaseColumn, Cases
from ..document.yaml_tree import Items, Node, Pairs, Scalar
from ..kinds import Entry, Kind, Reading, Schema, Section, nearest, unique_pairs
from ..unsetting import unset_entry, unsets

KEY = "grid"
_ABOUT = "A list of values for each key, as `load.pressure`. Each combination is a case."
_LONGEST_IN_A_NAME = 30
_UP_TO_THE_UNIT = re.compile(r"^.*\d\s*", re.DOTALL)

Axes = dict[str, list[Entry]]


@dataclass(frozen=True, eq=False)
class TableOrGrid(Kind):
    """A table of cases, a grid, or each row of the table with each combination of the grid."""

    table: Kind
    blocks: Mapping[str, Section]

    def read(self, node: Node, place: Place, reading: Reading) -> Cases | None:
        if not isinstance(node, Pairs) or node.get(KEY) is None:
            cases: Cases | None = self.table.read(node, place, reading)
            return cases
        known, pairs = len(reading.problems), unique_pairs(node, place, reading, "its keys")
        ((key, grid),) = (pair for pair in pairs if pair[0].text == KEY)
        of_the_table = tuple(pair for pair in pairs if pair[0] is not key)
        where = place.child(KEY, key.line)
        try:
            axes = self._axes(grid, where, reading)
            rows = Cases([""], lambda _: where)
            if of_the_table:
                rows = self.table.read(Pairs(of_the_table, node.line), place, reading)
            if len(reading.problems) == known:
                self._refuse_clashes(axes, rows.columns, reading)
            return _crossed(rows, axes) if len(reading.problems) == known else None
        except BadValueError as error:
            raise error.placed(where) from None

    def _axes(self, grid: Node, place: Place, reading: Reading) -> Axes:
        pairs = unique_pairs(grid, place, reading, "a list for each key")
        if not pairs:
            raise BadValueError(
                "The grid is empty.", "Give lists, as `load.pressure: [60 bar, 80 bar]`."
            )
        count = math.prod(len(_items(node)) or 1 for _, node in pairs)
        if count > limits.GRID_COMBINATIONS:
            raise BadValueError(
                f"The grid has more combinations than the limit of {limits.GRID_COMBINATIONS}.",
                "Vary fewer keys, or give fewer values.",
            )
        axes = {}
        for key, node in pairs:
            where = place.child(key.text[:60], key.line)
            try:
                axes[key.text] = _values(self._kind_of(key.text), node, where, reading)
            except BadValueError as error:
                reading.problems.append(error.at(where))
        return axes

    def _kind_of(self, key: str) -> Kind:
        kinds = {
            f"{block}.{name}": kind
            for block, section in self.blocks.items()
            for name, kind in section.keys.items()
        }
        if key in kinds:
            return kinds[key]
        mend = (
            "Write a block and its key, as `load.pressure`. To vary an option of a method, "
            "give several assessments."
        )
        if outer := [one for one in kinds if key.startswith(f"{one}.")]:
            mend = f"Vary `{outer[0]}` as a whole, with a block for each item."
        elif meant := [one for one in kinds if one.endswith(f".{key}")] or nearest(key, kinds, 0.8):
            mend = f"Did you mean `{meant[0]}`?"
        raise BadValueError("A grid cannot vary this key.", mend)

    def _refuse_clashes(self, axes: Axes, tabled: Collection[str], reading: Reading) -> None:
        """Neither the grid nor the table wins: a flaw's measured size must not be overwritten."""
        for key, values in axes.items():
            block, _, name = key.partition(".")
            groups = [group for group in self.blocks[block].exclusive if name in group]
            rivals = [f"{block}.{one}" for group in groups for one in group if one != name]
            place = replace(values[0].place, key=values[0].place.key.rpartition("[")[0])
            if in_the_table := [one for one in (key, *rivals) if one in tabled]:
                message = f"The table of cases gives `{in_the_table[0]}` already."
                reading.refuse(place, message, "Remove it from the grid, or from the table.")
            elif earlier := [one for one in list(axes)[: list(axes).index(key)] if one in rivals]:
                message = f"{earlier[0]} and {key} cannot be given together."
                reading.refuse(place, message, "Keep one of them.")

    def _schema(self) -> Schema:
        item = {"type": ["string", "number", "boolean", "null", "array", "object"]}
        lists = {"anyOf": [{"type": "array", "items": item}, item]}
        grid = {KEY: {"description": _ABOUT, "type": "object", "additionalProperties": lists}}
        table = self.table.schema()
        alone = {
            "title": "a grid",
            "type": "object",
            "properties": grid,
            "additionalProperties": False,
            "required": [KEY],
        }
        return {"anyOf": [table | {"properties": table["properties"] | grid}, alone]}


def _items(node: Node) -> Sequence[Node]:
    return node.items if isinstance(node, Items) else (node,)


def _values(kind: Kind, node: Node, place: Place, reading: Reading) -> list[Entry]:
    if not _items(node) or (isinstance(node, Scalar) and node.empty):
        raise BadValueError("The list is empty.", "Give its values, or remove the key.")
    values: dict[object, Entry] = {}
    for index, item in enumerate(_items(node), start=1):
        where = Place(place.file, item.line, f"{place.key}[{index}]")
        entry = unset_entry(item, where) if unsets(item, kind) else kind.entry(item, where, reading)
        same = entry.value if entry.unset or isinstance(entry.value, float | str) else entry.typed
        if values.setdefault(same, entry) is not entry and not entry.faulty:
            message = f"{quoted(entry.typed)} is in the list already."
            reading.refuse(where, message, "Give each value once.")
    return list(values.values())


def _crossed(rows: Cases, axes: Axes) -> Cases:
    """The last key varies fastest, and the rows slowest."""
    sizes = [len(rows.names), *map(len, axes.values())]
    if math.prod(sizes) > limits.RESULTS:
        raise BadValueError(
            f"Rows times combinations is more than the limit of {limits.RESULTS} results.",
            "Give fewer values, or choose rows with `where`.",
        )
    of_row, *of_axes = np.indices(sizes).reshape(len(sizes), -1)
    columns = {key: column.picked(of_row) for key, column in rows.columns.items()}
    for (key, values), picks in zip(axes.items(), of_axes, strict=True):
        columns[key] = CaseColumn.of(values).picked(picks)
    words = [_in_words(key, axes) for key in axes]
    names = [", ".join(filter(None, parts)) for parts in itertools.product(rows.names, *words)]
    if len(set(names)) < len(names):
        raise BadValueError("Two cases would have one name.", "Take the commas out of the names.")
    study = np.arange(of_row.size) % math.prod(sizes[1:])
    row_of, listing = of_row.tolist(), rows.listing
    if listing is not None and listing.headings:
        cells = {name: listing.of(rows.names[row]) for name, row in zip(names, row_of, strict=True)}
        listing = replace(listing, cells=cells)
    return replace(
        rows,
        names=names,
        place=lambda case: rows.place(row_of[case]),
        columns=columns,
        faults={case: rows.faults[row] for case, row in enumerate(row_of) if row in rows.faults},
        listing=listing,
        varied=tuple(axes),
        positions=rows.positions and replace(rows.positions.of(of_row), study=study),
    )


def _in_words(key: str, axes: Axes) -> list[str]:
    """As "60 bar" or "depth 3 mm". A name labels a point on a plot, so it is kept short."""
    block, _, name = key.partition(".")
    if block == "factors":
        name = f"{name} factor"
    elif sum(other.endswith(f".{name}") for other in axes) > 1:
        name = f"{block} {name}"
    name = name.removeprefix("crack_").replace("_", " ")
    texts = [" ".join(entry.typed.split()) for entry in axes[key]]
    others = {kind for other in axes if other != key for kind in _kinds_of_value(axes[other])}
    kinds = _kinds_of_value(axes[key])
    if any(len(text) > _LONGEST_IN_A_NAME or "{" in text for text in texts):
        texts = [f"{name} no. {index}" for index in range(1, len(texts) + 1)]
    elif "" in kinds or kinds & others:
        texts = [f"{name} {text}".strip() for text in texts]
    return [
        f"{name} unset" if entry.unset else text
        for entry, text in zip(axes[key], texts, strict=True)
    ]


def _kinds_of_value(values: Sequence[Entry]) -> set[str]:
    """The units or words that tell them from those of another key. A bare number has none."""
    return {
        "" if isinstance(one.value, bool) else _UP_TO_THE_UNIT.sub("", one.typed).lower()
        for one in values
        if not one.unset
    }
