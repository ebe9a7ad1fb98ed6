"""One report as a job that carries all its inputs, so that a worker needs no shared disk."""

from __future__ import annotations

import json
import platform
import re
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from pathlib import Path

from ..calculation import assess, assess_one, load, load_files
from ..errors import FracreportError, SpecError
from ..outputs import inputs_of, sha256
from ..outputs.publishing import not_remade
from ..record import Verdict
from ..report import document, one_by_one
from ..report.review import Review
from ..report.summary import Summary, doubt_count, summaries
from ..spec.cases import ABSENT
from ..spec.model import Spec
from ..system.resources import build_hash
from ..version import __version__


def _program() -> str:
    return f"{__version__} (build {build_hash()})"


@dataclass(frozen=True)
class Options:
    formats: tuple[str, ...]
    each_case: bool = False
    cases: tuple[str, ...] = ()
    templates: Mapping[str, bytes] | None = None
    review: Review | None = None


@dataclass(frozen=True)
class Job:
    stem: str
    spec: str
    contents: Mapping[str, bytes]
    case: str | None
    options: Options
    fingerprint: str
    # The build is in this field, as it is the only one that a worker of any release compares.
    program: str = field(default_factory=_program)
    inputs: str = ""
    # Files of other formats, each to be made again unless the record has the digest beside it.
    others: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Outcome:
    """`files` has the hash of each file written, by name. With an `error` there are none."""

    stem: str
    spec: str
    case: str | None = None
    fingerprint: str = ""
    title: str = ""
    verdicts: dict[Verdict, int] = field(default_factory=dict)
    margins: str = ""
    files: dict[str, str] = field(default_factory=dict)
    error: str | None = None
    doubted: int = 0
    digest: str = ""
    # Those of the job's `others` that could not be made, and why.
    unmade: tuple[tuple[str, str], ...] = ()


def jobs_of(path: Path, options: Options) -> Iterator[Job]:
    spec = load(path)
    contents, cases = spec.files.contents, spec.cases
    shared = [
        build_hash(),
        options.formats,
        options.cases,
        options.review and sha256(options.review.content),
        {name: sha256(data) for name, data in (options.templates or {}).items()},
    ]
    hashes = {name: sha256(data) for name, data in contents.items()}
    inputs = inputs_of(hashes.values())
    if not options.each_case:
        fingerprint = _fingerprint(shared, hashes)
        yield Job(path.stem, str(path), contents, None, options, fingerprint, inputs=inputs)
        return
    # A case's report stays good while its own row does, whatever else in the table changes.
    if not spec.quoted and cases.tabled and len(spec.files.readings[cases.place(0).file]) == 1:
        del hashes[cases.place(0).file]
    taken: set[str] = set()
    for row, name in enumerate(cases.names):
        # Some file systems do not tell N1 from n1.
        slug = _slug(name, marked=_slug(name).casefold() in taken)
        taken.add(slug.casefold())
        given = {
            key: c.entry(row).typed for key, c in cases.columns.items() if c.shapes[row] != ABSENT
        }
        own = [name, list(cases.columns), given, list(map(str, cases.faults.get(row, ())))]
        yield Job(
            f"{path.stem}-{slug}",
            str(path),
            contents,
            name,
            options,
            _fingerprint(shared, hashes, own),
            inputs=inputs,
        )


def work(job: Job) -> tuple[Outcome, dict[str, bytes]]:
    """Runs in a worker."""
    outcome = Outcome(job.stem, job.spec, job.case, job.fingerprint)
    if job.program != _program():
        error = (
            f"A worker on {platform.node()} has fracreport {_program()}, not {job.program}. "
            "Install the same wheel or commit there, and start the worker again."
        )
        return replace(outcome, error=error), {}
    try:
        spec = _loaded(tuple(job.contents.items()))
        record = (
            assess(spec, cases=job.options.cases)
            if job.case is None
            else assess_one(spec, job.case)
        )
        with _on_disk(job.options.templates) as templates:
            make = partial(document, record, templates=templates, review=job.options.review)
            asked = one_by_one(record, list(job.options.formats), templates, job.options.review)
            files = {f"{job.stem}.{name}": data for name, data in asked.items()}
            outdated = [n for n, made in job.others if made != record.digest and n not in files]
            remade, unmade = _others(job.stem, outdated, make)
    except FracreportError as error:
        # A row that cannot be assessed is an invalid case, not a fault of the whole spec.
        verdicts: dict[Verdict, int] = (
            {"invalid": 1} if job.case is not None and isinstance(error, SpecError) else {}
        )
        return replace(outcome, error=str(error), verdicts=verdicts), {}
    done = replace(
        outcome,
        title=record.document.title,
        verdicts=dict(Counter(result.verdict for result in record.results)),
        margins="; ".join(map(_margin, summaries(record))),
        doubted=doubt_count(record.results),
        files={name: sha256(data) for name, data in files.items()},
        digest=record.digest,
        unmade=unmade,
    )
    return done, files | remade


def _margin(summary: Summary) -> str:
    """An order's CTOD must not be taken for a margin, nor a draft for an order."""
    assessment = summary.assessment
    figure = summary.cell(summary.governing, assessment.margin)
    if assessment.order is None:
        return f"{assessment.id} {figure}"
    if assessment.order.status == "withheld":
        return f"{assessment.id} is withheld"
    draft = ", as a draft" if assessment.order.status == "in doubt" else ""
    return f"{assessment.id} needs a CTOD of {figure} {summary.margin_unit}{draft}"


def _others(
    stem: str, names: list[str], make: Callable[[str], bytes]
) -> tuple[dict[str, bytes], tuple[tuple[str, str], ...]]:
    """They were not asked for, so a failure leaves one stale and does not fail the job."""
    remade, unmade = {}, []
    for name in names:
        try:
            remade[name] = make(name.removeprefix(f"{stem}."))
        except FracreportError as error:
            unmade.append((name, not_remade(error)))
    return remade, tuple(unmade)


@contextmanager
def _on_disk(templates: Mapping[str, bytes] | None) -> Iterator[Path | None]:
    if templates is None:
        yield None
        return
    with tempfile.TemporaryDirectory() as folder:
        for name, data in templates.items():
            (Path(folder) / name).parent.mkdir(parents=True, exist_ok=True)
            (Path(folder) / name).write_bytes(data)
        yield Path(folder)


@lru_cache(maxsize=1)
def _loaded(contents: tuple[tuple[str, bytes], ...]) -> Spec:
    return load_files(contents[0][0], dict(contents))


def _fingerprint(*parts: object) -> str:
    return sha256(json.dumps(parts, sort_keys=True).encode())


def _slug(name: str, *, marked: bool = False) -> str:
    """A name that had to be changed gets a mark of the original, so that two never meet."""
    safe = re.sub(r"[^\w-]+", "_", name)[:40]
    return safe if safe == name and not marked else f"{safe}-{sha256(name.encode())[:6]}"
