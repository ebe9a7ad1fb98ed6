"""A batch from start to index. A journal in its folder says what is already done."""

from __future__ import annotations

import contextlib
import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..errors import FracreportError
from ..system.output import DRAFTS, write_files
from ..system.workers import usable_cores
from .executors import run_locally, run_on_cluster
from .index import INDEX, index_files, withdraw_index
from .jobs import Job, Options, Outcome, jobs_of, sha256

JOURNAL = ".fracreport-journal"


@dataclass(frozen=True)
class Batch:
    outcomes: list[Outcome]
    up_to_date: int


def run_batch(
    specs: Sequence[Path],
    directory: Path,
    options: Options,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Batch:
    withdrawn = withdraw_index(directory)
    planned = list(_planned(specs, options))
    jobs = {one.stem: one for one in planned if isinstance(one, Job)}
    if not jobs:
        failures = [one for one in planned if isinstance(one, Outcome)]
        write_files(index_files(failures, directory) if withdrawn else {})
        return Batch(failures, 0)
    done = {one.stem: one for one in _journal(directory) if one.stem in jobs}
    done = {stem: one for stem, one in done.items() if _stands(one, jobs[stem], directory)}
    up_to_date = len(done)
    inputs = {data for job in jobs.values() for data in job.contents.values()}
    due = [job for stem, job in jobs.items() if stem not in done]
    write_files({directory / JOURNAL: "".join(map(_journal_line, done.values())).encode()})
    for draft in directory.glob(DRAFTS):
        draft.unlink(missing_ok=True)
    progress(len(done), len(jobs))
    results = (
        run_on_cluster(due, scheduler) if scheduler else run_locally(due, workers or usable_cores())
    )
    with contextlib.closing(results):
        for outcome, files in results:
            done[outcome.stem] = written = _written(outcome, files, directory, inputs)
            if written.error is None:
                _enter(written, directory / JOURNAL)
            progress(len(done), len(jobs))
    outcomes = [
        replace(done[one.stem], spec=one.spec) if isinstance(one, Job) else one for one in planned
    ]
    write_files(index_files(outcomes, directory), inputs)
    return Batch(outcomes, up_to_date)


def _planned(specs: Sequence[Path], options: Options) -> Iterator[Job | Outcome]:
    """A spec that cannot be read has its outcome already."""
    taken = {INDEX}
    for path in dict.fromkeys(specs):
        try:
            jobs = list(jobs_of(path, options))
        except FracreportError as error:
            yield Outcome(path.stem, str(path), error=str(error))
            continue
        for job in jobs:
            if job.stem.casefold() in taken:
                clash = (
                    f"{path}: the name “{job.stem}” is taken in this batch. Rename the spec "
                    "or case."
                )
                yield Outcome(job.stem, job.spec, job.case, error=clash)
            else:
                taken.add(job.stem.casefold())
                yield job


def _journal(directory: Path) -> Iterator[Outcome]:
    with contextlib.suppress(OSError):
        for line in (directory / JOURNAL).read_bytes().splitlines():
            with contextlib.suppress(ValueError, TypeError):  # a line that a kill cut short
                yield Outcome(**json.loads(line))


def _enter(outcome: Outcome, journal: Path) -> None:
    try:
        with journal.open("a", encoding="utf-8") as file:
            file.write(_journal_line(outcome))
    except OSError as error:
        raise FracreportError(
            f"{journal} cannot be written: {error.strerror}. Make room or mend the folder's "
            "permissions, and run the command again: it goes on where it stopped."
        ) from None


def _journal_line(outcome: Outcome) -> str:
    return json.dumps(asdict(replace(outcome, spec=Path(outcome.spec).name))) + "\n"


def _stands(outcome: Outcome, job: Job, directory: Path) -> bool:
    return outcome.fingerprint == job.fingerprint and all(
        (directory / name).is_file() and _is_as_made(directory / name, digest)
        for name, digest in outcome.files.items()
    )


def _is_as_made(path: Path, digest: str) -> bool:
    """A signature is added after the end of a PDF, and leaves the report as it was."""
    data = path.read_bytes()
    end = re.search(rb"startxref\s+\d+\s+%%EOF\n?", data) if path.suffix == ".pdf" else None
    signed = end is not None and b"/ByteRange" in data[end.end() :]
    return sha256(data[: end.end()] if end and signed else data) == digest


def _is_there(path: Path, data: bytes) -> bool:
    try:
        return path.suffix == ".pdf" and path.is_file() and _is_as_made(path, sha256(data))
    except OSError:
        return False


def _written(
    outcome: Outcome, files: dict[str, bytes], directory: Path, inputs: set[bytes]
) -> Outcome:
    try:
        paths = {directory / name: data for name, data in files.items()}
        write_files({p: data for p, data in paths.items() if not _is_there(p, data)}, inputs)
    except FracreportError as error:
        return replace(outcome, files={}, verdicts={}, margins="", error=str(error))
    return outcome
