"""Running analyses side by side, each on a core of its own."""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from ..errors import FracreportError
from ..system.workers import start_worker, usable_cores

Job = TypeVar("Job")
Result = TypeVar("Result")

KILLED = "An analysis was killed, perhaps for lack of memory."
_THREADS = ("MKL_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS")


def one_thread_for_each_worker() -> None:
    """One thread always gives the same last digits."""
    os.environ.update(dict.fromkeys(_THREADS, "1"))


def analysed_side_by_side(
    analyse: Callable[[Job], Result], jobs: Sequence[Job]
) -> Iterator[Result]:
    """In the order of the jobs."""
    one_thread_for_each_worker()
    workers = max(1, min(len(jobs), usable_cores()))
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), start_worker)
    try:
        yield from pool.map(analyse, jobs)
    except BrokenProcessPool:
        raise FracreportError(KILLED) from None
    finally:
        pool.shutdown(cancel_futures=True)
