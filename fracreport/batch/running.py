"""A batch from start to index, with its folder locked throughout."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..errors import FracreportError
from ..outputs import Edition, extras_of, source_of
from ..outputs.folder import GONE, NOT_REMADE, Folder, opened, outdates
from ..outputs.withdrawal import INDEX
from ..report import ENDINGS
from ..system.output import DRAFTS
from ..system.workers import usable_cores
from .executors import run_locally, run_on_cluster
from .index import index_files
from .jobs import Job, Options, Outcome, jobs_of
from .journal import enter, is_as_made, read_journal, stands, start_journal, still_true


@dataclass(frozen=True)
class Batch:
    """`outcomes` are those of this run alone. The user must be shown the `notices`."""

    outcomes: list[Outcome]
    up_to_date: int
    notices: list[str] = field(default_factory=list)


def run_batch(
    specs: Sequence[Path],
    directory: Path,
    options: Options,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Batch:
    refused: list[Outcome] = []
    planned = list(_planned(specs, options, refused))
    jobs = {one.stem: one for one in planned if isinstance(one, Job)}
    if not jobs and not directory.is_dir():
        return Batch([one for one in planned if isinstance(one, Outcome)], 0)
    with opened(directory) as folder:
        run = _Run(folder, jobs, options)
        due = run.begin(refused)
        up_to_date = len(run.done)
        progress(up_to_date, len(jobs))
        results = (
            run_on_cluster(due, scheduler)
            if scheduler
            else run_locally(due, workers or usable_cores())
        )
        try:
            with contextlib.closing(results):
                for outcome, files in results:
                    run.take(outcome, files)
                    progress(len(run.done), len(jobs))
        except BaseException:
            # The error under way says more than one in listing what is still stale.
            with contextlib.suppress(FracreportError):
                folder.save()
            raise
        outcomes = [
            replace(run.done[one.stem], spec=one.spec) if isinstance(one, Job) else one
            for one in planned
        ]
        run.end(outcomes)
    sources = {source_of("report", path) for path in specs}
    return Batch(outcomes, up_to_date, run.losses + folder.notices(sources))


class _Run:
    """What one batch does to its folder."""

    def __init__(self, folder: Folder, jobs: dict[str, Job], options: Options) -> None:
        self._folder, self._jobs, self._options = folder, jobs, options
        self._inputs = {data for job in jobs.values() for data in job.contents.values()}
        review = options.review.content if options.review else None
        self._inputs |= {review} if review else set()
        self._extras = extras_of(options.templates, review)
        self._others: list[Outcome] = []
        self._had_index = False
        self.done: dict[str, Outcome] = {}
        self.losses: list[str] = []

    def begin(self, refused: list[Outcome]) -> list[Job]:
        """The jobs that are due. Until they are done, their earlier files count as stale."""
        folder, directory = self._folder, self._folder.directory
        self._had_index = folder.withdraw_index()
        for draft in directory.glob(DRAFTS):
            with contextlib.suppress(OSError):
                draft.unlink()
        # A path that was mistyped says nothing of the reports in the folder.
        refused = [one for one in refused if Path(one.spec).is_file()]
        for one in refused:
            folder.note_refusal(source_of("report", one.spec), _names(one.stem))
        specs = {Path(job.spec).name: job for job in self._jobs.values()}
        for name, job in specs.items():
            folder.note_changes(source_of("report", name), job.inputs)
        earlier, rerun = read_journal(directory), {*specs, *(Path(o.spec).name for o in refused)}
        for stem, one in earlier.items():
            if stem in self._jobs:
                if self._is_up_to_date(one, self._jobs[stem]):
                    self.done[stem] = one
            elif one.spec in specs and one.case is not None and self._options.each_case:
                for name in filter(folder.entries.get, _names(stem)):
                    folder.mark(name, GONE)
            elif one.error is None or one.spec not in rerun:
                self._others.append(one)
        self._others = still_true(self._others, folder)
        failures = [one for one in refused if one.stem not in self._jobs]
        if self._jobs or self._had_index or folder.entries:
            # The ledger first, since it takes over the hashes in an earlier release's journal.
            folder.save()
            start_journal([*self._others, *failures, *self.done.values()], directory)
        return [self._with_others(job) for stem, job in self._jobs.items() if stem not in self.done]

    def take(self, outcome: Outcome, files: dict[str, bytes]) -> None:
        job, folder = self._jobs[outcome.stem], self._folder
        if outcome.error is None:
            try:
                self._write(outcome, files, self._edition(job, outcome.digest))
            except FracreportError as error:
                outcome = replace(outcome, files={}, verdicts={}, margins="", error=str(error))
        else:
            folder.note_unknown(source_of("report", job.spec), _names(job.stem), NOT_REMADE)
        self.done[job.stem] = outcome
        folder.append(_names(job.stem))
        enter(outcome, folder.directory)

    def end(self, outcomes: list[Outcome]) -> None:
        folder = self._folder
        if self._jobs or self._had_index:
            rows = [*still_true(self._others, folder), *outcomes]
            folder.write_index(index_files(rows, folder.directory, folder.stale()), self._inputs)
            folder.save()

    def _write(self, outcome: Outcome, files: dict[str, bytes], edition: Edition) -> None:
        folder = self._folder
        # Judged anew, since one may have been signed or edited while the job ran.
        renewable = folder.judge(_names(outcome.stem), edition, self._inputs)
        for name, why in outcome.unmade:
            if name in renewable:
                folder.mark(name, why)
        remade = [name for name in renewable if name in files and name not in outcome.files]
        losses = folder.losses(remade, edition)
        there = [
            name
            for name, made in outcome.files.items()
            if name.endswith(".pdf") and is_as_made(folder.directory / name, made)
        ]
        wanted = {name: files[name] for name in (*outcome.files, *remade)}
        folder.add(wanted, edition, self._inputs, there)
        self.losses += losses

    def _is_up_to_date(self, outcome: Outcome, job: Job) -> bool:
        if not stands(outcome, job, self._folder.directory):
            return False
        edition = self._edition(job, outcome.digest)
        return not self._folder.judge(_names(job.stem), edition, self._inputs)

    def _with_others(self, job: Job) -> Job:
        names = [f"{job.stem}.{kind}" for kind in ENDINGS if kind not in job.options.formats]
        others = []
        for name, entry in self._folder.untouched(names, self._inputs).items():
            in_any_case = outdates(self._edition(job, entry.digest), name, entry)
            others.append((name, "" if in_any_case else entry.digest))
        return replace(job, others=tuple(others))

    def _edition(self, job: Job, digest: str) -> Edition:
        return Edition(source_of("report", job.spec), digest, job.inputs, self._extras)


def _names(stem: str) -> list[str]:
    return [f"{stem}.{kind}" for kind in ENDINGS]


def _planned(
    specs: Sequence[Path], options: Options, refused: list[Outcome]
) -> Iterator[Job | Outcome]:
    """A spec that cannot be read has its outcome already, which also goes into `refused`."""
    taken = {INDEX}
    for path in dict.fromkeys(specs):
        try:
            jobs = list(jobs_of(path, options))
        except FracreportError as error:
            refused.append(Outcome(path.stem, str(path), error=str(error)))
            yield refused[-1]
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
