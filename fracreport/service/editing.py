"""A spec as a tree of text for the form, and the edited tree written back into the spec.

No value is given a type on the way, and what is written is read again and compared with the tree.
"""

from __future__ import annotations

import copy
import io
import json
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, TypeAlias

from ruamel.yaml import YAML

from ..errors import BadValueError, Place, SpecError
from ..spec import limits
from ..spec.document.decoding import decode
from ..spec.document.yaml_tree import Items, Node, Scalar, parse_yaml

Tree: TypeAlias = "str | list[Tree] | dict[str, Tree] | None"

_COMMENT = re.compile(r"(?m)(?:^|(?<=\s))#.*\S")


def read_tree(name: str, spec: bytes) -> dict[str, Tree]:
    try:
        if len(spec) > limits.SPEC_BYTES:
            raise BadValueError("The spec is too large.", "Put many cases in a table.")
        tree = _tree(parse_yaml(decode(spec)[0]), Place(name))
        if not isinstance(tree, dict):
            raise BadValueError("A block of keys belongs here.", "Start from an example.", 1)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))]) from None
    return tree


def write_tree(name: str, spec: bytes, edited: Tree) -> bytes:
    """The spec changed to say what `edited` says, in as much of its own layout as can be kept."""
    before = read_tree(name, spec)
    if edited == before:
        return spec
    original = decode(spec)[0]
    comments = _comments(original, before)
    for draft in _drafts(original, before, edited):
        lost = [line for line in comments if line not in draft]
        text = "\n".join([draft, "# Comments whose place has gone:", *lost, ""]) if lost else draft
        with suppress(SpecError, UnicodeError):
            if read_tree(name, text.encode()) == edited:
                return text.encode()
    error = BadValueError("The form cannot be written as a spec.", "Undo the last change.")
    raise SpecError([error.at(Place(name))])


def _tree(node: Node, place: Place) -> Tree:
    if isinstance(node, Scalar):
        return None if node.empty else node.text
    if isinstance(node, Items):
        return [
            _tree(item, Place(place.file, item.line, f"{place.key}[{index}]"))
            for index, item in enumerate(node.items, 1)
        ]
    tree: dict[str, Tree] = {}
    for key, value in node.pairs:
        where = place.child(key.text[:60], key.line)
        # A form could show only one of the two, and so would choose for the user.
        if key.text in tree:
            raise BadValueError("This key is given twice.", "Keep one of them.").placed(where)
        tree[key.text] = _tree(value, where)
    return tree


def _drafts(original: str, before: Tree, edited: Tree) -> Iterator[str]:
    """From the most faithful to the layout to the surest to read back."""
    # The spec's reader forgives tabs and pasted dashes, on which ruamel fails in many ways.
    kept = None
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        if not original.lstrip().startswith("{"):
            kept = _dump(_merged(_yaml().load(original), before, edited))
    if kept is not None:
        yield kept
    yield _dump(_fresh(edited))
    yield json.dumps(edited, indent=2) + "\n"


def _merged(held: Any, before: Tree, after: Tree) -> Any:
    """Containers are copied before they change, since an alias may share them."""
    if before == after:
        return held
    if isinstance(before, dict) and isinstance(after, dict) and before:
        keys, changed = {str(key): key for key in held}, held.copy()
        for name in before.keys() - after.keys():
            del changed[keys[name]]
        for name, value in after.items():
            if name not in before:
                changed[name] = _fresh(value)
            elif value != before[name]:
                changed[keys[name]] = _merged(held[keys[name]], before[name], value)
        return changed
    if isinstance(before, list) and isinstance(after, list):
        changed = copy.deepcopy(held)
        if len(before) == len(after):
            for index, (old, new) in enumerate(zip(before, after, strict=True)):
                changed[index] = _merged(changed[index], old, new)
            return changed
        matched = 0
        for old in before:
            if after[matched : matched + 1] == [old]:
                matched += 1
            else:
                del changed[matched]
        changed.extend([_fresh(item) for item in after[matched:]])
        return changed
    return _fresh(after)


def _fresh(tree: Tree) -> Any:
    """Text goes without quotes as a number or a flag only if it would print just as typed."""
    if isinstance(tree, dict):
        return {key: _fresh(value) for key, value in tree.items()}
    if isinstance(tree, list):
        return [_fresh(item) for item in tree]
    if tree is not None and re.fullmatch(r"true|false|-?[0-9]{1,9}(\.[0-9]{1,9})?", tree):
        with suppress(ValueError):
            if json.dumps(value := json.loads(tree)) == tree:
                return value
    return tree


def _comments(original: str, before: Tree) -> list[str]:
    values = json.dumps(before, ensure_ascii=False)
    return [line for line in _COMMENT.findall(original) if line.rstrip("\"'") not in values]


def _yaml() -> YAML:
    yaml = YAML()
    yaml.preserve_quotes = True
    yaml.width = 4096
    yaml.indent(mapping=2, sequence=4, offset=2)
    return yaml


def _dump(data: Any) -> str:
    text = io.StringIO()
    _yaml().dump(data, text)
    return text.getvalue()
