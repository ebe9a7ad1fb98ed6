"""How two pieces of plain data differ, allowing for the last bits of a number."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

# A search closes to one part in 10⁸, and processors differ in the last bits.
_TOLERANCE = 1e-7
_NUMBER = re.compile(r"(\d+\.\d+(?:e-?\d+)?)")


def differences(stored: Any, now: Any, path: str) -> Iterator[str]:
    if isinstance(stored, list) and isinstance(now, list):
        stored, now = dict(enumerate(stored, start=1)), dict(enumerate(now, start=1))
    if isinstance(stored, dict) and isinstance(now, dict):
        for key in stored | now:
            yield from differences(stored.get(key), now.get(key), f"{path} {key}".strip())
    elif not same(stored, now):
        yield f"{path}: the report has {_shown(stored)}, the recalculation {_shown(now)}"


def same(stored: Any, now: Any) -> bool:
    if isinstance(stored, float) and isinstance(now, float):
        return math.isclose(stored, now, rel_tol=_TOLERANCE, abs_tol=1e-14)
    if isinstance(stored, str) and isinstance(now, str) and stored != now:
        ours, theirs = _NUMBER.split(stored), _NUMBER.split(now)
        return ours[::2] == theirs[::2] and all(
            map(same, map(float, ours[1::2]), map(float, theirs[1::2]))
        )
    return bool(stored == now)


def _shown(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.9g}"
    return "nothing" if value is None else str(value)[:80]
