"""Standard output and error, on which a failed write is an error like any other."""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..errors import FracreportError
from ..system.output import unwritable

_ENCODING: dict[str, Any] = {"encoding": "utf-8", "errors": "backslashreplace"}


class _Outlet(io.FileIO):
    def __init__(self, number: int, title: str) -> None:
        super().__init__(number, "w", closefd=False)
        self.title = title
        self.failure: FracreportError | BrokenPipeError | None = None

    def write(self, data: Any) -> int:
        # The rest is dropped, or Python would fail on it once more as it exits.
        if self.failure:
            return memoryview(data).nbytes
        try:
            return super().write(data)
        except BrokenPipeError as error:
            self.failure = error
        except OSError as error:
            self.failure = unwritable(self.title, error)
        raise self.failure


@contextmanager
def checked_streams() -> Iterator[None]:
    """Whatever is printed inside has arrived by the end, or an error is raised."""
    outlets: list[_Outlet] = []
    sys.stdout = _checked(sys.stdout, "Standard output", outlets)
    sys.stderr = _checked(sys.stderr, "Standard error", outlets)
    try:
        yield
    finally:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        # A library may have swallowed the error.
        for outlet in outlets:
            if outlet.failure:
                raise outlet.failure


def _checked(stream: TextIO | Any, title: str, outlets: list[_Outlet]) -> TextIO | Any:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    # A pipe on Windows would otherwise get a code page that has no √ or σ.
    stream.reconfigure(**_ENCODING)
    if stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__):
        return stream
    outlets.append(_Outlet(stream.fileno(), title))
    # Always with a buffer: without one, Python drops the rest of a write that was cut short.
    by_line = stream.line_buffering or stream.write_through
    return io.TextIOWrapper(io.BufferedWriter(outlets[-1]), line_buffering=by_line, **_ENCODING)
