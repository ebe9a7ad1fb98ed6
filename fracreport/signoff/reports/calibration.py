"""The report of a Weibull calibration."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from ...errata import Circumstances
from ...errors import SpecError
from ...record import Result
from ...record.columns import Value
from ...spec.files import Files
from ...weibull.documents import RECORD_ATTACHMENT, document
from ...weibull.job import read_job
from ...weibull.outcome import Outcome, calibrate
from ..embedded import Attachments
from ..facts import Fact, essential, frame_facts, said
from ..facts.workings import working_facts
from ..recalculation import Recalculation
from ..recalculation.comparison import Comparison
from .base import Report, sealed_data


class CalibrationReport(Report):
    attachment = RECORD_ATTACHMENT

    def __init__(self, text: bytes, attachments: Attachments) -> None:
        from pydantic import TypeAdapter

        self.stored = stored = TypeAdapter(Outcome).validate_python(sealed_data(text))
        contents = attachments.inputs(stored.files)
        super().__init__(stored.document, stored.program, stored.digest, contents)

    @property
    def outcome(self) -> str:
        return self.stored.headline

    @property
    def unfit(self) -> str | None:
        return None if self.stored.determined else "It finds no value of m."

    def recalculate(self) -> Recalculation:
        stored = self.stored
        comparison = Comparison(stored.program, "weibull", [_as_result(stored)])
        try:
            job = read_job(stored.files[0].name, Files(Path(), self.contents))
        except SpecError as error:
            return comparison.refused(error)
        again = calibrate(job)
        comparison.exactly("document", stored.document, again.document)
        if again.digest == stored.digest:
            return comparison.concluded(same_version=True)
        found = Circumstances(lambda key: job.entries[key].typed if key in job.entries else "")
        comparison.result(_as_result(stored), _as_result(again), lambda: found)
        if self.by_this_build:
            comparison.wholly(stored.to_dict(), again.to_dict())
        return comparison.concluded(same_version=self.by_this_build)

    def facts(self) -> Iterator[Fact]:
        stored = self.stored
        yield from frame_facts(stored.document, stored.files, stored.references)
        yield Fact("calibration", {"if_warnings": "" if stored.warnings else None})
        yield from essential(stored.headline, *stored.findings, *stored.reasons, *stored.warnings)
        yield from said(*stored.method, *stored.not_covered, *stored.basis)
        yield from working_facts(_as_result(stored))

    def pdf(self, templates: Path | None) -> bytes:
        return document(self.stored, "pdf", self.contents, templates)


def _as_result(outcome: Outcome) -> Result:
    """A value of m stands where an assessment has a pass."""
    return Result(
        "weibull",
        "m",
        "acceptable" if outcome.determined else "invalid",
        outcome.reasons,
        {key: Value(one.value, one.unit, one.step) for key, one in outcome.values.items()},
        outcome.warnings,
        findings=(outcome.headline, *outcome.findings),
        settings=outcome.settings,
        steps=outcome.steps,
        checks=outcome.checks,
        plots=outcome.plots,
        tables=outcome.tables,
    )
