"""Exit statuses."""

from __future__ import annotations

from collections.abc import Collection

DONE, FAILED, BAD_INPUT, INVALID = range(4)
INTERRUPTED = 130


def status_of(verdicts: Collection[str], *, strict: bool) -> int:
    if "invalid" in verdicts:
        return INVALID
    not_passed = "unacceptable" in verdicts or "unproven" in verdicts
    return FAILED if strict and not_passed else DONE
