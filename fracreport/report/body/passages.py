"""The author's own sections."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...record import Passage
from .. import view
from .blocks import Block, Paragraph, Section, Text
from .job import Job

_OF_THE_WHOLE_JOB = "The author wrote this for the whole job, of which this report has one case."


def sections(job: Job, texts: Iterable[view.Text]) -> Iterator[Section]:
    for text in texts:
        blocks = passage_blocks(job, text.passage)
        yield Section(text.passage.title, text.anchor, job.next_section(), blocks)


def passage_blocks(job: Job, passage: Passage) -> tuple[Block, ...]:
    written = job.captions.written(passage)
    if job.record.only_case:
        return Paragraph((Text(_OF_THE_WHOLE_JOB, bold=True, tone="doubt"),), "aside"), written
    return (written,)
