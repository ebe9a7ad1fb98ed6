"""The kinds of report that can be signed, each read from the attachments of its PDF."""

from __future__ import annotations

import json

from ...errors import SpecError
from ...report.documents import LAYOUT_ATTACHMENT, SECOND_VOLUME_ATTACHMENT
from ..embedded import Attachments, NoRecordError, NotAReportError
from .annex import AnnexReport
from .assessment import AssessmentReport
from .base import Report
from .calibration import CalibrationReport
from .validation import ValidationReport

__all__ = ["AssessmentReport", "Report", "read_report"]


def read_report(pdf: bytes) -> Report:
    attachments = Attachments(pdf)
    try:
        for kind in (AssessmentReport, CalibrationReport, AnnexReport, ValidationReport):
            if (record := attachments.take(kind.attachment)) is not None:
                report = kind(record, attachments)
                report.layout = dict(json.loads(attachments.take(LAYOUT_ATTACHMENT) or "{}"))
                report.faults += attachments.faults
                return report
    except SpecError as error:
        problem = error.problems[0]
        raise NotAReportError(
            f"The embedded {problem.place.file} is unsound. {problem.message}"
        ) from None
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError):
        raise NotAReportError("The embedded record is not whole.") from None
    if attachments.take(SECOND_VOLUME_ATTACHMENT) is not None:
        raise NotAReportError(
            "This is the working of a report in two volumes. Give the first volume, with this "
            "one beside it."
        )
    raise NoRecordError("The PDF carries no record of fracreport.")
