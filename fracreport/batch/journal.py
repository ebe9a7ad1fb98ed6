"""The outcome of each job that any batch has run in a folder."""

from __future__ import annotations

import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from ..outputs.edition import sha256, source_of
from ..outputs.folder import Folder
from ..outputs.ledger import JOURNAL, append_to, lines_of
from ..outputs.marks import digest_in
from ..outputs.signed_copies import before_signing
from ..system.output import write_files
from .jobs import Job, Outcome


def read_journal(directory: Path) -> dict[str, Outcome]:
    outcomes = {}
    for line in lines_of(directory / JOURNAL):
        with suppress(KeyError, TypeError):
            outcomes[line["stem"]] = Outcome(**line)
    return outcomes


def start_journal(outcomes: Iterable[Outcome], directory: Path) -> None:
    path = directory / JOURNAL
    write_files({path: b"".join(map(_line, outcomes))}, bookkeeping=[path])


def enter(outcome: Outcome, directory: Path) -> None:
    append_to(directory / JOURNAL, _line(outcome))


def _line(outcome: Outcome) -> bytes:
    stored = replace(outcome, spec=Path(outcome.spec).name, unmade=())
    return f"{json.dumps(asdict(stored))}\n".encode()


def stands(outcome: Outcome, job: Job, directory: Path) -> bool:
    return (
        outcome.error is None
        and outcome.fingerprint == job.fingerprint
        and all(is_as_made(directory / name, made) for name, made in outcome.files.items())
    )


def still_true(outcomes: Iterable[Outcome], folder: Folder) -> list[Outcome]:
    """Of the outcomes of earlier batches, those that the folder's files still bear out."""
    current = {name: entry for name, entry in folder.entries.items() if not entry.stale}
    made = {Path(name).stem for name in current} | {entry.source for entry in current.values()}
    kept = []
    for one in outcomes:
        if one.error is not None:
            whole_spec = one.case is None and source_of("report", one.spec) in made
            if one.stem not in made and not whole_spec:
                kept.append(one)
            continue
        files = {name: sha for name, sha in one.files.items() if name in folder.entries}
        if files and all(name in current and _is_of(one, name, folder) for name in files):
            kept.append(replace(one, files=files))
    return kept


def _is_of(outcome: Outcome, name: str, folder: Folder) -> bool:
    """An edit that leaves the calculation as it was does not cost the job its row."""
    path = folder.directory / name
    if is_as_made(path, outcome.files[name]):
        return True
    try:
        digest = digest_in(name, path.read_bytes()) or folder.entries[name].digest
    except OSError:
        return False
    return bool(digest) and digest == outcome.digest


def is_as_made(path: Path, made: str) -> bool:
    try:
        if not path.is_file():
            return False
        data = path.read_bytes()
    except OSError:
        return False
    return sha256(before_signing(data) if path.suffix == ".pdf" else data) == made
