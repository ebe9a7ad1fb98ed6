"""Running jobs in this process, in a pool of them, or on a Dask cluster."""

from __future__ import annotations

import multiprocessing
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool

from ..errors import FracreportError
from ..system.workers import start_worker
from .jobs import Job, Outcome, work

Done = tuple[Outcome, dict[str, bytes]]

_IN_FLIGHT_ON_A_CLUSTER = 256


def run_locally(jobs: Sequence[Job], workers: int) -> Iterator[Done]:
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


def run_on_cluster(jobs: Sequence[Job], address: str) -> Iterator[Done]:
    """The scheduler itself gives the jobs of a lost worker to the others."""
    try:
        from distributed import Client
    except ImportError:
        raise FracreportError(
            '--scheduler needs Dask. In the clone, run `pip install ".[dask]"`.'
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        raise FracreportError(
            f"No Dask scheduler answers at {address}. Check the address."
        ) from None
    with client:
        executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
        yield from _drain(executor, deque(jobs), _IN_FLIGHT_ON_A_CLUSTER, [])


def _drain(
    executor: Executor, waiting: deque[Job], in_flight: int, suspects: list[Job]
) -> Iterator[Done]:
    running: dict[Future[Done], Job] = {}
    while running or (waiting and not suspects):
        while waiting and not suspects and len(running) < in_flight:
            job = waiting.popleft()
            try:
                running[executor.submit(work, job)] = job
            except BrokenProcessPool:
                suspects.append(job)
        for future in wait(running, return_when=FIRST_COMPLETED).done:
            job = running.pop(future)
            try:
                yield future.result()
            except BrokenProcessPool:
                suspects.append(job)
            except Exception as error:  # whatever a worker raised, the others go on
                yield _failed(job, f"{type(error).__name__}: {error}")


def _guarded(job: Job) -> Done:
    try:
        return work(job)
    except Exception as error:  # as for a worker
        return _failed(job, f"{type(error).__name__}: {error}")


def _failed(job: Job, why: str) -> Done:
    return Outcome(job.stem, job.spec, job.case, error=f"{job.spec}: no report was made. {why}"), {}


def _pool(workers: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), start_worker)
