"""Work done ahead on another core, by a command that owns its process."""

from __future__ import annotations

import multiprocessing
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any

from .workers import start_worker, usable_cores

Job = Callable[[], Any]


@contextmanager
def done_ahead(jobs: Sequence[Job]) -> Iterator[Iterator[Any]]:
    """Their results, in order. Whatever the other process does not deliver is done in this one,
    so that errors are raised as usual."""
    if sys.platform != "linux" or usable_cores() < 2:
        yield (job() for job in jobs)
        return
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(jobs, theirs), daemon=True)
    # The only other threads are numpy's, which are made ready for a fork.
    with theirs, suppress(OSError), warnings.catch_warnings(action="ignore"):
        process.start()
    try:
        yield (_result(job, ours) for job in jobs)
    finally:
        ours.close()
        if process.pid is not None:
            process.kill()
            process.join()


def _work(jobs: Sequence[Job], pipe: Connection) -> None:
    start_worker()
    with suppress(Exception), pipe:
        for job in jobs:
            pipe.send(job())


def _result(job: Job, pipe: Connection) -> Any:
    with suppress(EOFError, OSError):
        return pipe.recv()
    return job()
