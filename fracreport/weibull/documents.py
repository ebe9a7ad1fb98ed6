"""The documents of a calibration, as bytes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

from ..record import ROLES
from ..record.labels import label_of
from ..report.documents import with_sources
from ..report.maths.steps import Typesetter
from ..report.maths.svg import Link
from ..report.pdf import Attachment, to_pdf
from ..report.templating import Templates
from ..trace.steps import CheckResult, Origin, Step
from .outcome import Outcome

WEIBULL_FORMATS = ("pdf", "html", "json")
RECORD_ATTACHMENT = "fracreport-weibull.json"


@dataclass(frozen=True)
class _Working:
    """What the macros of `parts.html` read."""

    result: Outcome
    maths: Typesetter

    @property
    def inputs(self) -> list[Step]:
        return [step for step in self.result.steps if step.kind == "input"]

    @property
    def settings(self) -> list[Origin]:
        return [replace(one, label=label_of(one.key)) for one in self.result.settings]

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return self.result.checks

    @property
    def sections(self) -> list[tuple[str, list[Step]]]:
        steps = (step for step in self.result.steps if step.kind != "input")
        return [(title, list(group)) for title, group in groupby(steps, lambda step: step.section)]


def document(
    outcome: Outcome, kind: str, contents: Mapping[str, bytes], templates: Path | None = None
) -> bytes:
    """`contents` holds the input files, which a PDF carries."""
    if kind == "json":
        return outcome.to_json().encode()
    links: dict[str, list[Link]] | None = {} if kind == "pdf" else None
    displays = {step.name: step.symbol for step in outcome.steps}
    context = {
        "outcome": outcome,
        "document": outcome.document,
        "program": outcome.program,
        "digest": outcome.digest,
        "working": _Working(outcome, Typesetter("s", displays, links)),
        "roles": ROLES,
        "signed": {},
    }
    logo = contents[outcome.document.logo] if outcome.document.logo else None
    own = Templates(templates)
    html = own.fill("weibull.html", context, for_pdf=kind == "pdf", logo=logo)
    if links is None:
        return html.encode()
    record = Attachment(RECORD_ATTACHMENT, outcome.to_json().encode(), "The record")
    return to_pdf(html, links, with_sources([record], contents, own), outcome.document.date, ROLES)
