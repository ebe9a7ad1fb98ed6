"""A mapping or a DataFrame as the file that says the same, which a report can then carry."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ..errors import BadValueError
from . import limits
from .decoding import decode
from .yaml_tree import Items, Node, Pairs, Scalar, parse_yaml

SPEC_NAME, CASES_NAME = "spec.yaml", "cases.csv"

_AS_WRITTEN = {"file": CASES_NAME, "separator": "comma", "decimal": "point"}
_OF_ANOTHER_FILE = ("sheet", "encoding")


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_csv")


def frame_as_csv(frame: Any) -> bytes:
    """An index counts if it has a name, or is of text. Two levels of headings are name and unit."""
    if not is_frame(frame):
        raise BadValueError("`cases` is no DataFrame.", "Give one, or put the cases in the spec.")
    if any(frame.index.names):
        named = [name for name in frame.index.names if name in frame.columns]
        frame = frame.reset_index(drop=bool(named))
    elif frame.index.inferred_type == "string":
        frame = frame.rename_axis("name").reset_index(drop="name" in frame.columns)
    return str(frame.to_csv(index=False, lineterminator="\n")).encode()


def mapping_as_yaml(spec: Mapping[str, Any], *, tabled: bool) -> bytes:
    from ruamel.yaml import YAML

    spec = _with_table(spec) if tabled else spec
    yaml, text = YAML(), io.StringIO()
    yaml.width = limits.SPEC_BYTES
    yaml.dump(_plain(spec, 0), text)
    return text.getvalue().encode()


def with_a_table(spec: bytes) -> bytes:
    """Its lines keep their numbers, unless it has cases of its own or is JSON."""
    text = decode(spec)[0]
    tree = parse_yaml(text)
    if not isinstance(tree, Pairs):
        return spec
    if tree.get("cases") is None and not text.lstrip().startswith("{"):
        return f"{text}\n".encode() + mapping_as_yaml({}, tabled=True)
    return mapping_as_yaml(_as_text(tree), tabled=True)


def _with_table(spec: Mapping[str, Any]) -> dict[str, Any]:
    own = spec.get("cases")
    options = own.items() if isinstance(own, Mapping) else ()
    kept = {key: value for key, value in options if key not in _OF_ANOTHER_FILE}
    return {**spec, "cases": kept | _AS_WRITTEN}


def _as_text(node: Node) -> Any:
    if isinstance(node, Scalar):
        return None if node.empty else node.text
    if isinstance(node, Items):
        return list(map(_as_text, node.items))
    if len({key.text for key, _ in node.pairs}) < len(node.pairs):
        raise BadValueError("A key is given twice.", "Keep one of them.", node.line)
    return {key.text: _as_text(value) for key, value in node.pairs}


def _plain(value: Any, depth: int) -> Any:
    if depth > limits.YAML_DEPTH:
        raise BadValueError(
            "The mapping is nested too deeply.", "Check that it does not hold itself."
        )
    if is_frame(value):
        raise BadValueError("Only `cases` can be a DataFrame.", "Save it as a file, and name that.")
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {str(key): _plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_plain(item, depth + 1) for item in value]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value if value is None or type(value) in (bool, int, float) else str(value)
