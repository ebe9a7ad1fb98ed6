"""One case of a sheet, seen on its own."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .checks import Check
from .evaluation import Array
from .expression import Symbol
from .scenario import Scenario, State
from .sheet import END_OF_SEARCH, UNCOMPUTABLE, Found, Sheet


@dataclass(frozen=True)
class Case:
    sheet: Sheet
    row: int

    def __getitem__(self, symbol: Symbol) -> float:
        return float(self.sheet[symbol][self.row])

    def has(self, symbol: Symbol) -> bool:
        return symbol in self.sheet and math.isfinite(self[symbol])

    @cached_property
    def values(self) -> dict[str, Array]:
        row = slice(self.row, self.row + 1)
        return {name: v if v.size == 1 else v[row] for name, v in self.sheet.values.items()}

    @cached_property
    def scenario(self) -> Scenario:
        return self.sheet.scenario.rows(np.array([self.row]))

    @property
    def state(self) -> State:
        return State(self.sheet.scenario.states[self.row])

    def is_limited(self, found: Found) -> bool:
        return bool(found.bracket.limited[self.row])

    def limit(self, found: Found) -> str:
        """What stopped a search short of a change of verdict."""
        return self.limit_in_words(found.limits[self.row], self.sheet.checks)

    @staticmethod
    def limit_in_words(limit: str | None, checks: Iterable[Check]) -> str:
        words = {
            check.id: check.in_words for check in reversed(list(checks)) if check.kind == "validity"
        }
        words |= {END_OF_SEARCH: "the end of its range", UNCOMPUTABLE: "a step with no value"}
        return words.get(limit or "", "a limit of validity")
