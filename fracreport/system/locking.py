"""One writer at a time in a folder. The system frees the lock of a process that dies."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .output import unwritable

LOCK = ".fracreport-lock"
# Seconds. A single report holds the lock too briefly to be worth a word.
_SILENT_WAIT = 1


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout

    # Whoever may write in the folder must be able to open the lock.
    lock = FileLock(directory / LOCK, mode=0o666)
    try:
        directory.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(timeout=_SILENT_WAIT)
        except Timeout:
            print(f"Waiting for another run that writes in {directory}.", file=sys.stderr)
            lock.acquire()
    except OSError as error:
        raise unwritable(directory, error) from None
    try:
        yield
    finally:
        lock.release()
