"""YAML or JSON as a tree of text with line numbers.

No scalar is given a type here: revision `1.10` stays `1.10`, and no tag is ever acted on.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError

from ...errors import BadValueError, quoted
from .. import limits

Node: TypeAlias = "Scalar | Items | Pairs"

NULLS = ("", "~", "null", "Null", "NULL")
_TAB_WIDTHS = (2, 4, 8)
_SPACES = str.maketrans(dict.fromkeys("\xa0\u2007\u2009\u202f", " ") | {"\u200b": "", "\ufeff": ""})
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d+,\d$")
_JSON = re.compile(r"\s*\{")
_COMMA_MEND = "Inside [ ] or { } a comma separates items: use a decimal point, or quote the value."


@dataclass(frozen=True)
class Scalar:
    text: str
    line: int
    empty: bool = False
    # Followed by something like ` #3`, which YAML takes for a comment.
    cut_short: bool = False


@dataclass(frozen=True)
class Items:
    items: tuple[Node, ...]
    line: int


@dataclass(frozen=True)
class Pairs:
    """A key that is written twice is here twice. Merged keys (`<<`) are already resolved."""

    pairs: tuple[tuple[Scalar, Node], ...]
    line: int

    def get(self, name: str) -> Node | None:
        return next((node for key, node in self.pairs if key.text == name), None)


def is_null(node: Node) -> bool:
    """Written out, as `null` or `~`, and not merely left blank."""
    return isinstance(node, Scalar) and node.empty and node.text != ""


def parse_yaml(text: str) -> Node:
    return parse_tidied(text)[0]


def parse_tidied(text: str) -> tuple[Node, str]:
    """The tree, and the text that gave it, which has no tabs or pasted dashes and spaces."""
    text = re.sub(r"(?m)^([ \t]*)[–—−•](?=[ \t])", r"\1-", text.translate(_SPACES))
    text = re.sub(r"(?<=\S)[ ]*\t[ \t]*", " ", text)
    if "\t" not in text:
        return _Composer(text).document(), text
    trees, failures = [], []
    for width in _TAB_WIDTHS:
        expanded = text.expandtabs(width)
        try:
            trees.append((_Composer(expanded).document(), expanded))
        except BadValueError as failure:
            failures.append(failure)
    if not trees:
        raise failures[0]
    if any(_outline(tree) != _outline(trees[0][0]) for tree, _ in trees):
        raise BadValueError(
            "Tabs and spaces are mixed, and the meaning depends on the width of a tab.",
            "Indent with spaces only.",
            text.count("\n", 0, text.index("\t")) + 1,
        )
    return trees[0]


def _outline(node: Node) -> object:
    if isinstance(node, Scalar):
        return node.text.split()
    if isinstance(node, Items):
        return [_outline(item) for item in node.items]
    return [(key.text, _outline(value)) for key, value in node.pairs]


@dataclass
class _Composer:
    text: str
    anchors: dict[str, tuple[Node, int, int]] = field(default_factory=dict)
    nodes: int = 0
    characters: int = 0

    def document(self) -> Node:
        self._events: Iterator[Any] = YAML(typ="safe", pure=True).parse(self.text)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                roots = [
                    self._node(next(self._events), 0)
                    for event in self._events
                    if isinstance(event, events.DocumentStartEvent)
                ]
        except (YAMLError, ValueError, AssertionError, OverflowError) as error:
            raise self._syntax_error(error) from None
        roots = [root for root in roots if not (isinstance(root, Scalar) and root.empty)]
        if not roots:
            raise BadValueError("The spec is empty.", "Start from `fracreport init`.", 1)
        if len(roots) > 1:
            raise BadValueError("A second document starts here.", "Remove `---`.", roots[1].line)
        return roots[0]

    def _node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        if depth > limits.YAML_DEPTH:
            message = f"The nesting is deeper than the limit of {limits.YAML_DEPTH} levels."
            raise BadValueError(message, "Check the indentation and brackets.", line)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                message = f"The alias {quoted('*' + event.anchor)} has no anchor before it."
                raise BadValueError(message, "If this is text, put it in quotes.", line)
            node, nodes, characters = self.anchors[event.anchor]
            self._count(nodes, characters, line)
            return node
        if event.tag is not None and not str(event.tag).endswith((":str", ":int", ":float")):
            message = f"{quoted(str(event.tag))} is a YAML tag, which a spec cannot have."
            raise BadValueError(message, "If this is text, put it in quotes.", line)
        before = self.nodes, self.characters
        self._count(1, len(getattr(event, "value", "")), line)
        if isinstance(event, events.ScalarEvent):
            node = self._scalar(event)
        elif isinstance(event, events.SequenceStartEvent):
            node = Items(self._children(depth, bool(event.flow_style)), line)
        else:
            node = _pairs(self._children(depth, bool(event.flow_style)), line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.nodes - before[0], self.characters - before[1]
        return node

    def _scalar(self, event: Any) -> Scalar:
        plain = not event.style
        after = self.text[event.end_mark.index : event.end_mark.index + 3]
        return Scalar(
            event.value,
            event.start_mark.line + 1,
            empty=plain and event.value in NULLS,
            cut_short=plain and re.match(r" #\d", after) is not None,
        )

    def _children(self, depth: int, flow: bool) -> tuple[Node, ...]:
        children: list[Node] = []
        for event in self._events:
            if isinstance(event, events.CollectionEndEvent):
                break
            start = event.start_mark.index
            around = self.text[max(start - 24, 0) : start + 1]
            if flow and _DECIMAL_COMMA.search(around) and not _JSON.match(self.text):
                digits = self.text[start - 2 : start + 3]
                raise BadValueError(
                    f"The comma in {quoted(digits)} may be a decimal mark.",
                    _COMMA_MEND,
                    event.start_mark.line + 1,
                )
            children.append(self._node(event, depth + 1))
        return tuple(children)

    def _count(self, nodes: int, characters: int, line: int) -> None:
        self.nodes += nodes
        self.characters += characters
        if self.nodes > limits.YAML_NODES or self.characters > limits.YAML_CHARACTERS:
            raise BadValueError(
                f"With its aliases expanded the spec passes the limit of {limits.YAML_NODES} "
                f"items or {limits.YAML_CHARACTERS} characters.",
                "Put many cases in a table: `cases: {file: ...}`.",
                line,
            )

    def _syntax_error(self, error: Exception) -> BadValueError:
        mark = getattr(error, "problem_mark", None)
        line = self.text.count("\n", 0, getattr(error, "position", 0)) + 1
        problem = getattr(error, "problem", None) or getattr(error, "reason", None) or "bad syntax"
        return BadValueError(
            f"This is not valid YAML: {problem}.",
            "Check the indentation here and on the line before, and put text that holds "
            "a colon, or starts with a symbol, in quotes.",
            mark.line + 1 if mark else line,
        )


def _pairs(children: tuple[Node, ...], line: int) -> Pairs:
    own: list[tuple[Scalar, Node]] = []
    merged: dict[str, tuple[Scalar, Node]] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key, Scalar):
            message = "A key must be a plain word."
            raise BadValueError(message, "If this is text, put it in quotes.", key.line)
        sources = value.items if isinstance(value, Items) else (value,)
        if key.text == "<<" and all(isinstance(source, Pairs) for source in sources):
            for source in reversed(sources):
                assert isinstance(source, Pairs)
                merged.update({name.text: (name, node) for name, node in source.pairs})
        else:
            own.append((key, value))
    for name, _ in own:
        merged.pop(name.text, None)
    return Pairs((*merged.values(), *own), line)


Options = Mapping[str, "str | list[str] | Options | None"]


def as_node(value: str | list[str] | Options) -> Node:
    """A command's options, as if a spec had them. Those that are empty are left out."""
    if isinstance(value, str):
        return Scalar(value, 0)
    if isinstance(value, list):
        return Items(tuple(map(as_node, value)), 0)
    return Pairs(tuple((Scalar(key, 0), as_node(item)) for key, item in value.items() if item), 0)
