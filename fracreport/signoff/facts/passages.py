"""The facts of the author's own text."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ...record import Quotation, Record
from ...record.prose import prose_of, tree
from ...record.prose.references import references_of
from ...record.prose.tex import Group, in_reading_order
from . import Fact, essential, said

# It stands for a picture, which parts the text round it. The spec's reader lets no text hold it.
_PARTING = "\0"


def passage_facts(record: Record) -> Iterator[Fact]:
    for passage in record.document.passages:
        # Like the number of a section, that of a figure or a table depends on the layout.
        references = {one.name: Quotation(one.kind + _PARTING) for one in references_of(passage)}
        quotations = {**(record.quotations or {}), **references}
        yield from said(*(one.unnumbered for one in references_of(passage)), optional=True)
        yield from essential(passage.title)
        for node in prose_of(passage).nodes():
            match node:
                case tree.Paragraph() | tree.Heading() | tree.Cell():
                    yield from _runs(node.spans, quotations)
                case tree.Table():
                    yield from _runs(node.caption, quotations)
                case tree.Picture():
                    yield from _runs(node.caption, quotations)
                    yield Fact("figure", {})
                case tree.Verbatim():
                    yield from essential(node.text)


def _runs(spans: tree.Spans, quotations: Mapping[str, Quotation]) -> Iterator[Fact]:
    return essential(*_said(spans, quotations).split(_PARTING))


def _said(spans: tree.Spans, quotations: Mapping[str, Quotation]) -> str:
    parts = []
    for span in spans:
        match span:
            case tree.Text():
                parts.append(span.text)
            case tree.Styled("subscript" | "superscript"):
                parts.append(f" {_said(span.spans, quotations)} ")
            case tree.Styled():
                parts.append(_said(span.spans, quotations))
            case tree.Break():
                parts.append(" ")
            case tree.Value():
                parts.append(quotations[span.name].text)
            case tree.Maths():
                parts.append(f" {in_reading_order(Group(span.terms))} ")
            case tree.Link():
                parts.append(f"{_said(span.label, quotations)} ({span.address})")
            case tree.NoteMark():
                parts.append(f" {span.number})")
            case tree.Picture():
                parts.append(_PARTING)
    return "".join(parts)
