"""Reading the register, and telling which of its entries touch a result."""

from __future__ import annotations

import re
import tomllib
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..trace.evaluation import Array, as_array, compare
from ..trace.text import parse_comparison


@dataclass(frozen=True)
class Circumstances:
    """Of one result: its inputs, today's values, and the limits that it met, then or now."""

    text: Callable[[str], str]
    numbers: Mapping[str, float] = field(default_factory=dict)
    limits: Collection[str] = ()
    from_file: Collection[str] = ()
    # How today's release says that it read the files.
    readings: str = ""
    # The ids of today's warnings.
    warnings: Collection[str] = ()


@dataclass(frozen=True)
class Touch:
    """All that is given must hold. `keys` and `limits` are patterns; an absent key is empty."""

    keys: Mapping[str, str] = field(default_factory=dict)
    holds: str = ""
    limits: Collection[str] = ()
    from_file: Collection[str] = ()
    reading: str = ""
    warning: str = ""

    def applies(self, found: Circumstances) -> bool:
        numbers: dict[str, Array] = defaultdict(lambda: as_array(np.nan))
        numbers.update({name: as_array(value) for name, value in found.numbers.items()})
        return (
            all(re.fullmatch(pattern, found.text(key)) for key, pattern in self.keys.items())
            and all(any(re.fullmatch(limit, met) for met in found.limits) for limit in self.limits)
            and all(key in found.from_file for key in self.from_file)
            and (not self.warning or self.warning in found.warnings)
            and re.search(self.reading, found.readings) is not None
            and (not self.holds or bool(compare(parse_comparison(self.holds), numbers)[0][0]))
        )


@dataclass(frozen=True)
class Erratum:
    id: str
    title: str
    fixed_in: str
    wrong: str
    inputs: str
    direction: str
    first_in: str = "0.1.0"
    reports: Collection[str] = ("assessment",)
    touches: tuple[Touch, ...] = ()
    # What it explains: values, steps with their former expressions, and errors that are new.
    values: Collection[str] = ()
    steps: Mapping[str, Collection[str]] = field(default_factory=dict)
    refusals: Collection[str] = ()
    # A pattern for the ids of the doubts that were missing, or had another margin.
    doubts: str = ""
    # A file is read otherwise, so that any input, and all that follows, can differ.
    rereads: bool = False
    # Likewise, a table may give other cases than it did.
    other_rows: bool = False
    # Whether verdicts, and the results of searches, can differ too.
    verdicts: bool = True
    # It touches a report though no value differs; and it may take the report's answer back.
    unseen: bool = False
    withdraws: bool = False
    # It touches a report whose author's text lost a character to the first rules of markup.
    lost_text: bool = False

    @property
    def versions(self) -> str:
        return f"from {self.first_in}, corrected in {self.fixed_in}"

    @property
    def of_the_text(self) -> bool:
        """It corrects what a report says, and none of its results."""
        return self.lost_text or list(self.reports) == ["annex-d"]

    def moves_reversal(self, assumption: str) -> bool:
        """What can change a verdict can change any reversal's, even where nothing else differs."""
        return self.verdicts or re.fullmatch(self.doubts, assumption) is not None

    def applies(self, found: Circumstances) -> bool:
        return any(touch.applies(found) for touch in self.touches)

    def explains_refusal(self, message: str) -> bool:
        return any(words in message for words in self.refusals)


@dataclass(frozen=True)
class Addition:
    """Warnings and doubts, by id, that versions before `since` did not give."""

    since: str
    ids: Collection[str]
    touches: tuple[Touch, ...] = ()

    def excuses(self, notice: str, found: Callable[[], Circumstances]) -> bool:
        """With no `touches`, in any circumstances."""
        if notice not in self.ids:
            return False
        return not self.touches or any(touch.applies(found()) for touch in self.touches)


def register() -> list[Erratum]:
    return [Erratum(**entry) for entry in _entries()["errata"]]


def errata_since(program: str, report: str) -> list[Erratum]:
    """Those for this kind of report from this program, such as `fracreport 0.1.0`."""
    return [
        one
        for one in register()
        if report in one.reports
        and _number(one.first_in) <= _number(program) < _number(one.fixed_in)
    ]


def additions_since(program: str) -> list[Addition]:
    additions = (Addition(**entry) for entry in _entries()["additions"])
    return [one for one in additions if _number(program) < _number(one.since)]


def _number(version: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d{1,6}", version)))


@cache
def _entries() -> dict[str, list[dict[str, Any]]]:
    text = Path(__file__).with_name("register.toml").read_text(encoding="utf-8")
    tables: dict[str, list[dict[str, Any]]] = tomllib.loads(text)
    for entry in (entry for table in tables.values() for entry in table if "touches" in entry):
        entry["touches"] = tuple(Touch(**touch) for touch in entry["touches"])
    return tables
