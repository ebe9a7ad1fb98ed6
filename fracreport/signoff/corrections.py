"""The errata that touch one report, in words and as data."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..errata import Erratum, as_data
from ..trace import rounded_down, significant
from .recalculation import Affected, Recalculation

_LISTED_RESULTS, _LISTED_VALUES = 5, 3
_MARGIN = "load_factor"


@dataclass(frozen=True)
class Correction:
    """`results` has those first whose pass is lost."""

    erratum: Erratum
    results: tuple[Affected, ...]

    @property
    def pass_lost(self) -> bool:
        return self.results[0].pass_lost

    def to_dict(self) -> dict[str, Any]:
        results = [
            {
                "assessment": one.assessment,
                "case": one.case,
                "verdict": one.verdict,
                "verdict_today": one.today,
                "values": {k: {"then": a, "today": b} for k, (a, b) in one.changes.items()},
            }
            for one in self.results
        ]
        found = {"pass_lost": self.pass_lost, "of_the_text": self.erratum.of_the_text}
        return as_data(self.erratum) | found | {"results": results}

    def __str__(self) -> str:
        erratum, more = self.erratum, len(self.results) - _LISTED_RESULTS
        listed = " ".join(map(_in_words, self.results[:_LISTED_RESULTS]))
        others = f" It touches {more} more; the JSON has them all." if more > 0 else ""
        return f"Erratum {erratum.id}: {erratum.title}. {erratum.direction} {listed}{others}"


def corrections_in(recalculation: Recalculation) -> list[Correction]:
    found: dict[str, list[Affected]] = {}
    for one in sorted(recalculation.affected, key=lambda one: not one.pass_lost):
        found.setdefault(one.erratum.id, []).append(one)
    return [Correction(results[0].erratum, tuple(results)) for results in found.values()]


def _in_words(result: Affected) -> str:
    moved = []
    for key in sorted(result.changes, key=lambda key: key != _MARGIN)[:_LISTED_VALUES]:
        name, printed = ("margin", rounded_down) if key == _MARGIN else (key, significant)
        then, today = result.changes[key]
        moved += [] if today is None else [f"{name} {printed(then)} → {printed(today)}"]
    verdict = f"was {result.verdict}, and today is {result.today}"
    verdict = f"stays {result.verdict}" if result.verdict == result.today else verdict
    changes = f" ({', '.join(moved)})" if moved else ""
    return f"{result.assessment}/{result.case} {verdict}{changes}."
