"""The work behind each route of the API. It runs in a worker, on files held in memory."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from ..calculation import assess, load_files, spec_schema
from ..errors import Place, Problem, SpecError
from ..record import Record
from ..report import document
from ..report.summary import worst
from ..spec.model import Spec
from .replies import Reply, data_reply, file_reply


@dataclass(frozen=True)
class Submission:
    """A spec by its name, and the only files that it can reach, itself among them."""

    name: str
    contents: Mapping[str, bytes]
    max_results: int

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    def load(self) -> Spec:
        spec = load_files(self.name, self.contents)
        _limit(len(spec.cases.names) * len(spec.assessments), self.max_results, self.name)
        return spec


def schema() -> Reply:
    return data_reply(spec_schema())


def validate(submission: Submission) -> Reply:
    spec = submission.load()
    return data_reply(
        {
            "assessments": [one.id for one in spec.assessments],
            "cases": len(spec.cases.names),
            "files": list(spec.files.contents),
        }
    )


def calculate(submission: Submission, cases: Sequence[str]) -> Reply:
    record = assess(submission.load(), cases=cases)
    return Reply(document(record, "json"), headers=_outcome(record))


def render(submission: Submission, cases: Sequence[str], kind: str) -> Reply:
    record = assess(submission.load(), cases=cases)
    stem, _, ending = f"{submission.stem}.{kind}".rpartition(".")
    return file_reply(document(record, kind), stem, ending, _outcome(record))


def annex_d(kind: str) -> Reply:
    from ..annex_d import annex_files, regenerate

    (body,) = annex_files(regenerate(), Path(), [kind]).values()
    return file_reply(body, "annex-d", kind)


def verify(
    name: str,
    pdf: bytes,
    trust: Sequence[tuple[str, bytes]],
    max_results: int,
    working: bytes | None = None,
) -> Reply:
    from ..signoff import verifying
    from ..signoff.embedded import NotAReportError
    from ..signoff.keys import load_certificates
    from ..signoff.reports import read_report

    roots = load_certificates(trust)
    # What is wrong with the PDF is for the verification to say.
    with suppress(NotAReportError):
        _limit(read_report(pdf).size, max_results, name)
    return data_reply(verifying.verify(pdf, roots, working=working).to_dict())


def _limit(results: int, most: int, name: str) -> None:
    if results > most:
        message = f"Cases times assessments is {results}; this service takes at most {most}."
        mend = "Split the table, use the command, or raise --max-results."
        raise SpecError([Problem(Place(name, None, "cases"), message, mend)])


def _outcome(record: Record) -> dict[str, str]:
    """A status of 200 says only that the work was done, so the verdict travels beside it."""
    verdict = worst(Counter(result.verdict for result in record.results))
    return {"Fracreport-Verdict": verdict, "Fracreport-Digest": record.digest}
