"""Writing each part that a JSON Schema repeats only once, as every stage repeats every block."""

from __future__ import annotations

import json
from collections import Counter

from .kinds import Schema

_LISTS_OF_SCHEMAS = ("allOf", "anyOf", "oneOf")
_ONE_SCHEMA = ("items", "additionalProperties", "then", "else")
# In characters. A smaller part is easier to read where it stands.
_WORTH_SHARING = 1500


def with_shared_parts(schema: Schema, key: str) -> Schema:
    """The large parts below one key go to `$defs`. The other keys stay written out."""
    names: dict[str, str] = {}
    definitions: dict[str, Schema] = {}
    used: Counter[str] = Counter()

    def shared(part: Schema, name: str) -> Schema:
        part = with_references(part, name)
        text = json.dumps(part)
        if len(text) < _WORTH_SHARING:
            return part
        if text not in names:
            used[name] += 1
            names[text] = f"{name}-{used[name]}"
            definitions[names[text]] = part
        return {"$ref": f"#/$defs/{names[text]}"}

    def with_references(part: Schema, name: str) -> Schema:
        part = dict(part)
        if "properties" in part:
            part["properties"] = {
                inner: shared(one, inner) if isinstance(one, dict) else one
                for inner, one in part["properties"].items()
            }
        for word in _LISTS_OF_SCHEMAS:
            if word in part:
                part[word] = [with_references(one, name) for one in part[word]]
        for word in _ONE_SCHEMA:
            if isinstance(part.get(word), dict):
                part[word] = with_references(part[word], name)
        return part

    properties = schema["properties"] | {key: with_references(schema["properties"][key], key)}
    return schema | {"properties": properties, "$defs": definitions}
