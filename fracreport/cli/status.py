"""Exit statuses."""

from __future__ import annotations

from collections.abc import Collection

DONE, FAILED, BAD_INPUT, INVALID = range(4)
INTERRUPTED = 130


def status_of(verdicts: Collection[str], *, strict: bool) -> int:
    if "invalid" in verdicts:
        return INVALID
    return FAILED if strict and "unacceptable" in verdicts else DONE
