"""Signals that end a process at once, with no `finally` run."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_ENDING = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


@contextmanager
def tidied_if_ended(tidy: Callable[[], None]) -> Iterator[None]:
    """The process still ends by its signal. A handler of the caller's own is left in charge."""

    def end(number: int, _: object) -> None:
        tidy()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)
        os._exit(128 + number)  # the first process of a container survives its own signal

    with _handled([one for one in _ENDING if signal.getsignal(one) == signal.SIG_DFL], end):
        yield


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C and the like take effect once the block is over."""
    arrived: list[int] = []
    # A handler that was not set from Python could not be put back.
    numbers = [one for one in (*_ENDING, signal.SIGINT) if signal.getsignal(one) is not None]
    try:
        with _handled(numbers, lambda number, _: arrived.append(number)):
            yield
    finally:
        for number in arrived:
            signal.raise_signal(number)


@contextmanager
def _handled(numbers: list[int], handler: Callable[[int, object], None]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        numbers = []  # Python lets no other thread set a handler
    before = {number: signal.signal(number, handler) for number in numbers}
    try:
        yield
    finally:
        for number, former in before.items():
            signal.signal(number, former)
