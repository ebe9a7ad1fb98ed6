"""The report as a document of plain blocks, from the record alone, for any format to print.

The body is for the client, and names no key or id of the spec. The working is for the checker.
"""

from __future__ import annotations

from ...record import Record
from ...record.axes import with_axes_as_typed
from ...record.restating import brief_quotations
from ..maths.svg import Link
from ..review import CheckRecord
from ..view import ReportView, Uses
from . import first_page, passages, scope
from .blocks import Block, Contents, Report
from .inputs import inputs
from .job import Job
from .references import resolved
from .results import results
from .working import working

__all__ = ["Report", "report_from", "report_of", "view_of"]


def report_of(record: Record) -> Report:
    return report_from(view_of(record, None))


def view_of(record: Record, links: dict[str, list[Link]] | None) -> ReportView:
    """With no diagram set aside for the first page, since the body chooses its own plots."""
    return ReportView(with_axes_as_typed(record), links, Uses(diagram=False))


def report_from(
    view: ReportView, check_record: CheckRecord | None = None, working_volume: str | None = None
) -> Report:
    """`working_volume` is the SHA-256 of the working, where that is a file of its own."""
    job, record = Job(view), view.record
    # In the order of the pages, since sections, figures and tables are numbered as they are made.
    summary = tuple(first_page.summary(job, check_record))
    body: tuple[Block, ...] = (
        Contents(),
        scope.scope_and_basis(job),
        *passages.sections(job, view.before),
        inputs(job),
        results(job),
        scope.limits_of_use(job),
        *passages.sections(job, view.after),
        scope.sign_off(job, working_volume),
    )
    return Report(
        record.document,
        record.program,
        record.digest,
        summary,
        body,
        tuple(working(job)),
        brief_quotations(record) | resolved(record, job.captions.captioned),
    )
