"""Which entry of a spec each comment belongs to, so that it can follow that entry.

A comment at the end of a line is `beside` what starts on that line. One on a line of its own, and
a blank line, is `above` the next entry. What follows the last entry is `below` the whole spec.
"""

from __future__ import annotations

import bisect
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events

from ...spec.document.yaml_tree import NULLS

EntryPath = tuple[str | int, ...]

_COMMENT = re.compile(r"(?:^ *| +)#.*")


@dataclass
class _Layout:
    """Lines count from 0, and spans are of characters."""

    # By line, the entries that start on it, the outermost first.
    starts: dict[int, list[EntryPath]] = field(default_factory=lambda: defaultdict(list))
    in_brackets: list[EntryPath] = field(default_factory=list)
    # The keys whose value is a `null` that is written out.
    nulls: list[EntryPath] = field(default_factory=list)
    # The keys and values, in which a # is no comment.
    spans: list[tuple[int, int]] = field(default_factory=list)


def marks_of(text: str) -> list[tuple[EntryPath, dict[str, Any]]]:
    """`text` is sound YAML. An entry that is written within [ ] or { } is marked `inline`.

    The page's tree has one value for a blank and for `null`, so the latter is marked `unset`.
    """
    layout = _layout_of(text)
    marks: dict[EntryPath, dict[str, Any]] = defaultdict(dict)
    for path in layout.in_brackets:
        marks[path]["inline"] = True
    for path in layout.nulls:
        marks[path]["unset"] = True
    waiting: list[str] = []
    for number, comment in enumerate(_comments_by_line(text, layout.spans)):
        starting = layout.starts.get(number)
        if starting and waiting:
            marks[starting[0]]["above"], waiting = waiting, []
        if starting and comment:
            marks[starting[-1]]["beside"] = comment
        elif not starting and comment is not None:
            waiting.append(comment)
    if any(waiting):
        marks[()]["below"] = waiting
    return list(marks.items())


def _comments_by_line(text: str, spans: list[tuple[int, int]]) -> Iterator[str | None]:
    """Each with the spaces before it. A blank line gives "", and a line with no comment None."""
    ends, start = [end for _, end in spans], 0

    def is_in_a_value(position: int) -> bool:
        index = bisect.bisect_right(ends, position)
        return index < len(spans) and spans[index][0] <= position

    for line in text.removesuffix("\n").split("\n"):
        comment = None
        if not line.strip() and not is_in_a_value(start):
            comment = ""
        for sign in re.finditer("#", line):
            if not is_in_a_value(start + sign.start()):
                found = _COMMENT.search(line, len(line[: sign.start()].rstrip(" ")))
                comment = found[0].rstrip() if found else None
                break
        yield comment
        start += len(line) + 1


def _layout_of(text: str) -> _Layout:
    layout = _Layout()
    with warnings.catch_warnings(action="ignore"):
        stream = iter(YAML(typ="safe", pure=True).parse(text))
        for event in stream:
            if isinstance(event, events.DocumentStartEvent):
                _walk(next(stream), (), stream, text, layout)
    return layout


def _walk(event: Any, path: EntryPath, stream: Iterator[Any], text: str, layout: _Layout) -> None:
    if isinstance(event, events.ScalarEvent):
        layout.spans.append(_span(event, text))
        if not event.style and event.value in NULLS and event.value:
            layout.nulls.append(path)
    if not isinstance(event, events.CollectionStartEvent):
        return
    first_line = event.start_mark.line
    before = len(layout.starts[first_line])
    step: str | int
    for index, child in enumerate(stream):
        if isinstance(child, events.CollectionEndEvent):
            # A comment after the closing bracket is on the whole, and not on its last item.
            if event.flow_style and child.end_mark.line == first_line:
                del layout.starts[first_line][before:]
            break
        if isinstance(event, events.SequenceStartEvent):
            step, value = index, child
        else:
            layout.spans.append(_span(child, text))
            # An alias can stand as a key too.
            step, value = str(getattr(child, "value", "")), next(stream)
        layout.starts[child.start_mark.line].append((*path, step))
        _walk(value, (*path, step), stream, text, layout)
    if event.flow_style and path:
        layout.in_brackets.append(path)


def _span(event: Any, text: str) -> tuple[int, int]:
    start, end = event.start_mark.index, event.end_mark.index
    if getattr(event, "style", None) in ("|", ">"):
        # The line of the sign may have a comment, and blank lines after the text are no part of it.
        end = start + len(text[start:end].rstrip())
        start += len(text[start:end].partition("\n")[0])
    return start, end
