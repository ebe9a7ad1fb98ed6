"""The inputs with their sketch, as they were typed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...record import Sketch
from ...record.stated_inputs import StatedInput, stated_inputs
from .blocks import Block, Cell, Figures, Heading, Row, Runs, Section, Text, Value
from .job import Assessed, Job
from .runs import cell, prose

_BLOCKS = (
    "component",
    "weld",
    "load",
    "material",
    "toughness",
    "constraint",
    "inspection",
    "factors",
)
_OF_THE_WORST = "The values are those of the worst case. Other cases may differ in them."
_DEFAULTS = "A value that is marked “default” was not given, and is the program's own."


def inputs(job: Job) -> Section:
    number, sketches = job.next_section(), _sketches(job)
    blocks: list[Block] = [
        Figures((job.captions.sketch(sketch, about),)) for sketch, about in sketches
    ]
    stated = [
        sorted(stated_inputs(one.summary.governing, one.restater.amounts), key=_place)
        for one in job.assessed
    ]
    common = [item for item in stated[0] if all(_is_among(item, others) for others in stated)]
    rows = list(_in_pairs(common))
    for one, own in zip(job.assessed, stated, strict=True):
        if further := [item for item in own if not _is_among(item, common)]:
            title = Text(job.about(one, one.summary.governing))
            rows += [Row((Cell((title,), span=4),), style="group"), *_in_pairs(further)]
    key = [_OF_THE_WORST] if job.view.many_cases else []
    if any(item.is_default for own in stated for item in own):
        key.append(_DEFAULTS)
    pair = [Heading(cell("Quantity"), width=29), Heading(cell("Value"), width=21)]
    table = job.captions.table((Text("Inputs"),), [*pair, *pair], rows)
    blocks.append(replace(table, key=prose(" ".join(key))))
    return Section("Inputs", "given", number, tuple(blocks))


def _sketches(job: Job) -> list[tuple[Sketch, str]]:
    """Each once, with what it is of."""
    drawn: dict[str, list[Assessed]] = {}
    for one in job.assessed:
        drawn.setdefault(repr(one.summary.governing.sketch), []).append(one)
    found = []
    for alike in drawn.values():
        result = alike[0].summary.governing
        assert result.sketch is not None
        about = [job.names.of([one.summary.assessment.id for one in alike])]
        if job.view.many_cases:
            about.append(f"Case {result.case}")
        found.append((result.sketch, ". ".join(filter(None, about))))
    return found


def _place(item: StatedInput) -> int:
    block = item.key.partition(".")[0]
    return _BLOCKS.index(block) if block in _BLOCKS else len(_BLOCKS)


def _is_among(item: StatedInput, others: Sequence[StatedInput]) -> bool:
    return any(replace(one, step=item.step) == item for one in others)


def _in_pairs(items: Sequence[StatedInput]) -> Iterator[Row]:
    """In two columns, each read from the top."""
    half = (len(items) + 1) // 2
    for index in range(half):
        cells = [part for item in items[index::half] for part in _cells(item)]
        yield Row((*cells, cell(""), cell(""))[:4])


def _cells(item: StatedInput) -> tuple[Cell, Cell]:
    value: Runs = (Value(item.value, item.step),) if item.step else (Text(item.value),)
    if item.is_default:
        value += (Text(" (default)", tone="doubt"),)
    return Cell(prose(item.name)), Cell(value)
