"""A spec as the page holds it: a tree of text, and the comments that belong to each entry.

The page writes the spec itself, so that it can save while the service is down. Whatever it
writes is read here again, and compared with its form, before it gives a verdict.
"""

from __future__ import annotations

import base64
import json
from collections.abc import Mapping
from typing import Any, TypeAlias

from ...errors import BadValueError, Place, SpecError
from ...spec import limits
from ...spec.document.decoding import decode
from ...spec.document.yaml_tree import Items, Node, Scalar, parse_tidied
from ..jobs import Submission
from ..replies import RefusalError, Reply, data_reply
from .comments import marks_of

Tree: TypeAlias = "str | list[Tree] | dict[str, Tree] | None"


def open_job(submission: Submission) -> Reply:
    """Of a spec, or of a zip with its data."""
    job = submission.unpacked()
    return data_reply(as_a_job(job.name, job.contents))


def as_a_job(name: str, contents: Mapping[str, bytes]) -> dict[str, Any]:
    tree, text = _read(name, contents[name])
    files = {file: base64.b64encode(data).decode() for file, data in contents.items()}
    return {"name": name, "tree": tree, "marks": marks_of(text), "files": files}


def read_tree(name: str, spec: bytes) -> dict[str, Tree]:
    return _read(name, spec)[0]


def refuse_unless_it_says(submission: Submission, form: bytes) -> None:
    """A verdict must be that of the values which the user sees."""
    if read_tree(submission.name, submission.contents[submission.name]) != from_the_page(form):
        raise RefusalError(422, "The form cannot be written as a spec.", "Undo the last change.")


def from_the_page(part: bytes) -> Any:
    try:
        return json.loads(part)
    except (ValueError, RecursionError):
        raise RefusalError(422, "The request cannot be read.", "Reload the page.") from None


def _read(name: str, spec: bytes) -> tuple[dict[str, Tree], str]:
    try:
        if len(spec) > limits.SPEC_BYTES:
            raise BadValueError("The spec is too large.", "Put many cases in a table.")
        root, text = parse_tidied(decode(spec)[0])
        tree = tree_of(root, Place(name))
        if not isinstance(tree, dict):
            raise BadValueError("A block of keys belongs here.", "Start from an example.", 1)
    except BadValueError as error:
        raise SpecError([error.at(Place(name))]) from None
    return tree, text


def tree_of(node: Node, place: Place) -> Tree:
    if isinstance(node, Scalar):
        return None if node.empty else node.text
    if isinstance(node, Items):
        return [
            tree_of(item, Place(place.file, item.line, f"{place.key}[{index}]"))
            for index, item in enumerate(node.items, 1)
        ]
    tree: dict[str, Tree] = {}
    for key, value in node.pairs:
        where = place.child(key.text[:60], key.line)
        # A form could show only one of the two, and so would choose for the user.
        if key.text in tree:
            raise BadValueError("This key is given twice.", "Keep one of them.").placed(where)
        tree[key.text] = tree_of(value, where)
    return tree
