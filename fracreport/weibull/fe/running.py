"""Running analyses side by side, and keeping their fields by the content of what was asked."""

from __future__ import annotations

import ast
import contextlib
import hashlib
import importlib.util
import io
import multiprocessing
import os
import queue
import zipfile
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from pathlib import Path

import numpy as np

from ...elements.workers import KILLED, one_thread_for_each_worker
from ...errors import FracreportError
from ...system.output import write_files
from ...system.workers import start_worker, usable_cores
from .bodies import body_of
from .fields import Analysis, Fields

Progress = Callable[[Analysis, float], None]

_reports: multiprocessing.Queue[tuple[int, float]]


def default_cache() -> Path:
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return (Path(home) if home else Path.home() / ".cache") / "fracreport" / "fields"


def fields_of(analyses: Sequence[Analysis], folder: Path, progress: Progress) -> list[Fields]:
    kept = {analysis: _kept(analysis, folder) for analysis in analyses}
    _make([analysis for analysis, fields in kept.items() if fields is None], folder, progress)
    return [kept[analysis] or _just_made(analysis, folder) for analysis in analyses]


def make_ahead(analyses: Sequence[Analysis], folder: Path, progress: Progress) -> None:
    """Those that a later `fields_of` will want, all at once so that no core is idle."""
    _make([one for one in analyses if not _path(one, folder).exists()], folder, progress)


def _make(analyses: list[Analysis], folder: Path, progress: Progress) -> None:
    for analysis in analyses:
        body_of(analysis.shape, analysis.resolution)  # refuses at once what cannot be meshed
    if analyses:
        _run(analyses, folder, progress)


def _run(analyses: list[Analysis], folder: Path, progress: Progress) -> None:
    if not all(map(importlib.util.find_spec, ("numba", "scipy"))):
        raise FracreportError(
            'The analysis needs an extra. In the clone, run `pip install ".[fe]"`.'
        )
    write_files({folder / "README": b"Fields kept by `fracreport beta`. Delete them at will.\n"})
    one_thread_for_each_worker()
    context = multiprocessing.get_context("spawn")
    reports: multiprocessing.Queue[tuple[int, float]] = context.Queue()
    workers = min(len(analyses), usable_cores())
    others = set(multiprocessing.active_children())
    with ProcessPoolExecutor(workers, context, _start, (reports,)) as pool:
        running = {pool.submit(_work, *one, folder) for one in enumerate(analyses)}
        try:
            while running:
                done, running = wait(running, 0.2, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                with contextlib.suppress(queue.Empty):
                    while True:
                        index, share = reports.get_nowait()
                        progress(analyses[index], share)
        except BrokenProcessPool:
            raise FracreportError(KILLED) from None
        finally:
            # Otherwise an error or Ctrl-C would wait minutes for the other analyses.
            for worker in set(multiprocessing.active_children()) - others if running else ():
                worker.kill()


def _start(reports: multiprocessing.Queue[tuple[int, float]]) -> None:
    global _reports  # noqa: PLW0603
    _reports = reports
    start_worker()


def _work(index: int, analysis: Analysis, folder: Path) -> None:
    from .loading import run

    packed = io.BytesIO()
    np.savez(packed, **vars(run(analysis, lambda share: _reports.put((index, share)))))
    write_files({_path(analysis, folder): packed.getvalue()})


def _kept(analysis: Analysis, folder: Path) -> Fields | None:
    """A damaged file fails its checksum, and is made again."""
    try:
        with _path(analysis, folder).open("rb") as file, np.load(file) as stored:
            return Fields(**{name: stored[name][()] for name in stored.files})
    except (OSError, ValueError, TypeError, EOFError, zipfile.BadZipFile):
        return None


def _just_made(analysis: Analysis, folder: Path) -> Fields:
    fields = _kept(analysis, folder)
    if fields is None:
        raise FracreportError(f"{folder}: the fields cannot be read back. Use another --cache.")
    return fields


def _path(analysis: Analysis, folder: Path) -> Path:
    return folder / f"{hashlib.sha256(_code() + repr(analysis).encode()).hexdigest()[:32]}.npz"


@cache
def _code() -> bytes:
    """Fields from other code are never taken for this code's."""
    here = Path(__file__).parent
    shared = ("components/specimen/bend_specimen.py", "elements/sparse.py")
    sources = {*here.glob("*.py"), *(here.parents[1] / name for name in shared)}
    trees = (ast.parse(path.read_bytes()) for path in sorted(sources - {Path(__file__)}))
    return "".join(map(ast.dump, trees)).encode()
