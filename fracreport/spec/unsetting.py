"""`null` under a block takes away a value that would be inherited.

A key with nothing after its colon stays an error, since the user may have forgotten to fill it in.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import Place
from .cases import NUMBER, Cases
from .document.yaml_tree import Node, Pairs, Scalar, is_null
from .kinds import UNSET, Entries, Entry, Kind, Reading, Schema, Section, Text, unique_pairs


@dataclass(frozen=True, eq=False)
class Block(Section):
    """One of the blocks that an including file, an assessment or a case may override."""

    @classmethod
    def of(cls, section: Section) -> Block:
        return cls(section.keys, section.required, section.exclusive, about=section.about)

    def read(self, node: Node, place: Place, reading: Reading) -> Entries:
        if not isinstance(node, Pairs):
            return super().read(node, place, reading)
        given, unset = [], {}
        for key, value in unique_pairs(node, place, reading, "its keys"):
            if key.text in self.keys and unsets(value, self.keys[key.text]):
                unset[key.text] = unset_entry(value, place.child(key.text, key.line))
            else:
                given.append((key, value))
        return super().read(Pairs(tuple(given), node.line), place, reading) | unset


def unsets(node: Node, kind: Kind) -> bool:
    """Free text, such as a material's name, reads `null` as no text, which comes to the same."""
    return is_null(node) and type(kind) is not Text


def unset_entry(node: Node, place: Place) -> Entry:
    assert isinstance(node, Scalar)
    return Entry(UNSET, node.text, place)


def unset_by_cases(cases: Cases) -> Iterator[tuple[str, int, Entry]]:
    """Each with its key and its row. No cell of a table can unset, so these are few."""
    for key, column in cases.columns.items():
        words = np.flatnonzero(column.shapes > NUMBER)
        shapes, firsts = np.unique(column.shapes[words], return_index=True)
        for shape, first in zip(shapes, words[firsts].tolist(), strict=True):
            if column.entry(first).unset:
                for row in np.flatnonzero(column.shapes == shape).tolist():
                    yield key, row, column.entry(row)


def refuse_idle_nulls(entries: Entries, inherited: Collection[str], reading: Reading) -> None:
    """With nothing to take away, `null` is a value that is missing. It is marked as faulty."""
    for key, entry in entries.items():
        if entry.unset and key not in inherited:
            mend = "Fill it in, or remove the key: nothing is inherited for `null` to unset."
            reading.refuse(entry.place, "The value is missing.", mend)
            entries[key] = Entry(None, entry.typed, entry.place)


def allow_null(schema: Schema, blocks: Collection[str]) -> None:
    """In each block, wherever it stands, for an editor. The web page offers no such choice."""
    for name, part in schema.get("properties", {}).items():
        if name in blocks and "properties" in part:
            part["properties"] = {key: _or_null(one) for key, one in part["properties"].items()}
        else:
            allow_null(part, blocks)
    for part in (*schema.get("anyOf", ()), *schema.get("oneOf", ())):
        allow_null(part, blocks)
    if "items" in schema:
        allow_null(schema["items"], blocks)


def _or_null(schema: Schema) -> Schema:
    if "enum" in schema:
        return schema | {"enum": [*schema["enum"], None]}
    if "anyOf" in schema:
        return schema | {"anyOf": [*schema["anyOf"], {"type": "null"}]}
    if "not" in schema or "type" not in schema:
        return {"anyOf": [schema, {"type": "null"}]}
    types = [schema["type"]] if isinstance(schema["type"], str) else schema["type"]
    return schema | {"type": list(dict.fromkeys([*types, "null"]))}


def keys_given(layers: Sequence[Entries]) -> set[str]:
    return {key for layer in layers for key, entry in layer.items() if not entry.unset}
