"""The work behind each route of the API. It runs in a worker, on files held in memory."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from ..calculation import assess, load_files, spec_schema
from ..errors import Place, Problem, SpecError
from ..record import Record
from ..report import document
from ..report.summary import worst
from ..spec.document.job_archive import is_archive, unpack_job
from ..spec.limits import ALL_FILE_BYTES
from ..spec.model import Spec
from .parts import joined, refuse_private_key
from .replies import Reply, data_reply, file_reply
from .wording import without_flags


@dataclass(frozen=True)
class Submission:
    """A spec by its name, and the only files that it can reach, itself among them.

    In place of the spec there may be a zip of a job, which unpacks to at most `max_bytes`.
    """

    name: str
    contents: Mapping[str, bytes]
    max_results: int
    max_bytes: int = ALL_FILE_BYTES

    @property
    def stem(self) -> str:
        return PurePosixPath(self.name).stem

    def unpacked(self) -> Submission:
        """With the files of a zip in its place. Those sent beside it count towards the limit."""
        beside = dict(self.contents)
        given = beside.pop(self.name)
        if not is_archive(self.name, given):
            return self
        room = self.max_bytes - sum(map(len, beside.values()))
        name, contents = unpack_job(self.name, given, room)
        for file, data in contents.items():
            refuse_private_key(file, data)
        return replace(self, name=name, contents=joined([*contents.items(), *beside.items()]))

    def load(self) -> Spec:
        job = self.unpacked()
        spec = load_files(job.name, job.contents)
        _limit(len(spec.cases.names) * len(spec.assessments), self.max_results, job.name)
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
    from ..signoff.keys import holder, load_certificates
    from ..signoff.reports import read_report

    roots, given = [], []
    for file, data in trust:
        certificates = load_certificates([(file, data)])
        roots += certificates
        given.append({"file": file, "holders": [holder(one) for one in certificates]})
    # What is wrong with the PDF is for the verification to say.
    with suppress(NotAReportError):
        _limit(read_report(pdf).size, max_results, name)
    found = verifying.verify(pdf, roots, working=working).to_dict()
    summary = [without_flags(line) for line in found["summary"]]
    return data_reply(found | {"summary": summary, "trust": given})


def _limit(results: int, most: int, name: str) -> None:
    if results > most:
        message = f"Cases times assessments is {results}; this service takes at most {most}."
        mend = "Split the table, use the command, or have the service's limit raised."
        raise SpecError([Problem(Place(name, None, "cases"), message, mend)])


def _outcome(record: Record) -> dict[str, str]:
    """A status of 200 says only that the work was done, so the verdict travels beside it."""
    verdict = worst(Counter(result.verdict for result in record.results))
    return {"Fracreport-Verdict": verdict, "Fracreport-Digest": record.digest}
