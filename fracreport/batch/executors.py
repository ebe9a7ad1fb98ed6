"""Running jobs in this process, in a pool of them, or on a Dask cluster."""

from __future__ import annotations

import logging
import multiprocessing
import sys
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from ..errors import FracreportError, quoted
from ..system.workers import start_worker
from .jobs import Job, Outcome, work

Done = tuple[Outcome, dict[str, bytes]]

_IN_FLIGHT_ON_A_CLUSTER = 256
# In seconds: between looks at a cluster, and the longest that it may have no worker.
_LOOK_EVERY, _PATIENCE = 2, 60
_GO_ON = "run the command again: the reports that are made are kept."


def run_locally(jobs: Sequence[Job], workers: int) -> Generator[Done, None, None]:
    workers = min(workers, len(jobs))
    if workers <= 1:
        yield from map(_guarded, jobs)
        return
    waiting = deque(jobs)
    while waiting:
        suspects: list[Job] = []
        with _pool(workers) as pool:
            yield from _drain(pool, waiting, 2 * workers, suspects)
        # A dead worker takes the pool with it. Alone, a job can fail none but itself.
        for job in suspects:
            again: list[Job] = []
            with _pool(1) as pool:
                yield from _drain(pool, deque([job]), 1, again)
            yield from (
                _failed(job, "Its worker died twice, perhaps for lack of memory.") for job in again
            )


def run_on_cluster(jobs: Sequence[Job], address: str) -> Generator[Done, None, None]:
    """The scheduler itself gives the jobs of a lost worker to the others."""
    try:
        from distributed import Client
    except ImportError:
        raise FracreportError(
            '--scheduler needs Dask. In the clone, run `pip install ".[dask]"`.'
        ) from None
    # Its own account of a lost connection is pages of tracebacks.
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        raise FracreportError(
            f"No Dask scheduler answers at {address}. Check the address."
        ) from None
    try:
        executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        watch = _Watch(client, address)
        yield from _drain(executor, deque(jobs), _IN_FLIGHT_ON_A_CLUSTER, [], watch.look)
    finally:
        with suppress(OSError):
            client.close(timeout=_LOOK_EVERY)  # type: ignore[no-untyped-call]


@dataclass
class _Watch:
    client: Any
    address: str
    idle_since: float | None = None

    def look(self, job: Job) -> None:
        """`job` is one that is still to be made."""
        try:
            running = self.client.status == "running"
            workers = running and self.client.sync(
                self.client.scheduler.ncores, callback_timeout=30
            )
        except (OSError, RuntimeError, AttributeError):
            running = False
        if not running:
            raise FracreportError(
                f"The Dask scheduler at {self.address} stopped answering before {_named(job)} was "
                f"made. Start it again, and {_GO_ON}"
            )
        if workers:
            self.idle_since = None
        elif self.idle_since is None:
            self.idle_since = time.monotonic()
            print(
                f"The Dask scheduler has no worker. Waiting {_PATIENCE} s for one.",
                file=sys.stderr,
                flush=True,
            )
        elif time.monotonic() - self.idle_since > _PATIENCE:
            raise FracreportError(
                f"No worker came to make {_named(job)}. Start one with `dask worker "
                f"{self.address}`, and {_GO_ON}"
            )


def _drain(
    executor: Executor,
    waiting: deque[Job],
    in_flight: int,
    suspects: list[Job],
    look: Callable[[Job], None] = lambda job: None,
) -> Iterator[Done]:
    running: dict[Future[Done], Job] = {}
    while running or (waiting and not suspects):
        while waiting and not suspects and len(running) < in_flight:
            job = waiting.popleft()
            try:
                running[executor.submit(work, job)] = job
            except BrokenProcessPool:
                suspects.append(job)
            except Exception:
                look(job)
                raise
        finished = wait(running, _LOOK_EVERY, FIRST_COMPLETED).done
        if running and not finished:
            look(next(iter(running.values())))
        for future in finished:
            job = running.pop(future)
            try:
                yield future.result()
            except BrokenProcessPool:
                suspects.append(job)
            except Exception as error:  # whatever a worker raised, the others go on
                look(job)
                yield _failed(job, f"{type(error).__name__}: {error}")


def _guarded(job: Job) -> Done:
    try:
        return work(job)
    except Exception as error:  # as for a worker
        return _failed(job, f"{type(error).__name__}: {error}")


def _failed(job: Job, why: str) -> Done:
    error = f"{_named(job)}: no report was made. {why} Run the command again to try it once more."
    return Outcome(job.stem, job.spec, job.case, error=error), {}


def _named(job: Job) -> str:
    return job.spec + (f", case {quoted(job.case)}" if job.case else "")


def _pool(workers: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), start_worker)
