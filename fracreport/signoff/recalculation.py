"""Whether a record is what its spec calculates to."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..calculation import assess, assess_one, load_files
from ..errors import SpecError
from ..record import Record, as_plain
from ..resources import build_hash
from ..trace import significant
from .embedded import Embedded

# A search closes to one part in 10⁸, and processors differ in the last bits.
_TOLERANCE = 1e-7
_NUMBER = re.compile(r"(\d+\.\d+(?:e-?\d+)?)")


@dataclass(frozen=True)
class Recalculation:
    same_version: bool
    differences: tuple[str, ...]


def recalculate(embedded: Embedded) -> Recalculation:
    """By the same build all of the record must match; by another, its verdicts and values."""
    record = embedded.record
    try:
        spec, only = load_files(record.files[0].name, record.contents), record.only_case
        again = assess(spec, cases=record.asked_cases) if only is None else assess_one(spec, only)
    except SpecError as error:
        return Recalculation(False, tuple(f"The spec does not run: {p}" for p in error.problems))
    same_version = again.program == record.program and embedded.layout.get("build") == build_hash()
    if again.digest == record.digest:
        return Recalculation(True, ())
    differences = list(_differences(_values(record), _values(again), "", extra_allowed=True))
    differences += _misprints(record)
    if same_version and not differences:
        ours, theirs = (one.to_dict() | {"digest": ""} for one in (record, again))
        differences = list(_differences(ours, theirs, "", extra_allowed=False))
    return Recalculation(same_version, tuple(differences))


def _values(record: Record) -> dict[str, Any]:
    """Steps count where both versions have them, since a later one may work in other steps."""
    results = {
        f"{result.assessment}/{result.case}": {
            "verdict": result.verdict,
            "waived": " ".join(result.waived),
            **{key: value.value for key, value in result.values.items()},
            "steps": {step.name: step.value for step in result.steps or ()},
        }
        for result in record.results
    }
    return {
        "document": as_plain(record.document),
        "waivers": str(record.waivers),
        "results": len(results),
        **results,
    }


def _misprints(record: Record) -> Iterator[str]:
    for result in record.results:
        for step in result.steps or ():
            if not math.isclose(
                _as_number(step.printed), float(significant(step.value)), rel_tol=1e-3
            ):
                yield (
                    f"{result.assessment}/{result.case} {step.name}: {step.value:.7g} is "
                    f"printed as {step.printed}"
                )


def _as_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _differences(stored: Any, now: Any, path: str, *, extra_allowed: bool) -> Iterator[str]:
    if isinstance(stored, list) and isinstance(now, list):
        stored, now = dict(enumerate(stored, start=1)), dict(enumerate(now, start=1))
    if isinstance(stored, dict) and isinstance(now, dict):
        keys = stored if extra_allowed else stored | now
        for key in (
            key for key in keys if key in now or not (extra_allowed and path.endswith("steps"))
        ):
            yield from _differences(
                stored.get(key), now.get(key), f"{path} {key}".strip(), extra_allowed=extra_allowed
            )
    elif not _same(stored, now):
        yield f"{path}: the report has {_shown(stored)}, the recalculation {_shown(now)}"


def _same(stored: Any, now: Any) -> bool:
    if isinstance(stored, float) and isinstance(now, float):
        return math.isclose(stored, now, rel_tol=_TOLERANCE, abs_tol=1e-14)
    if isinstance(stored, str) and isinstance(now, str) and stored != now:
        ours, theirs = _NUMBER.split(stored), _NUMBER.split(now)
        return ours[::2] == theirs[::2] and all(
            map(_same, map(float, ours[1::2]), map(float, theirs[1::2]))
        )
    return bool(stored == now)


def _shown(value: Any) -> str:
    return (
        "nothing"
        if value is None
        else f"{value:.9g}"
        if isinstance(value, float)
        else str(value)[:80]
    )
