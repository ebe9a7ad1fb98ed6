"""What every method provides: its declaration, its working, and what follows from that."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

import numpy as np

from ..components.base import Component, load_factor
from ..materials.toughness_steps import Toughness
from ..record import VERDICTS, Assessment, Column, Increments, Plot, Result, Sketch, Verdict
from ..spec.kinds import Section
from ..stages.chain import Stage
from ..stages.flaws import HandedOn
from ..stages.sheet import StageSheet
from ..trace import Array, Case, Mask, Scenario, Symbol, Table, Variation, search
from ..trace.evaluation import Rows, evaluate
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.sheet import Worksheet
from .required_margin import work_at_the_required_load
from .shared_options import with_shared_options

# Sheets, each with the mask of its valid cases.
Groups = Sequence[tuple[Worksheet, Mask]]

# Refusals, for `type_among`.
NO_SPECIMENS = "Method `{method}` does not assess a {type} specimen.", "Use one of: {known}."
NO_SOLUTION = "Method `{method}` has no solution for the type `{type}`."


@dataclass(frozen=True)
class Working(ABC):
    """One group of cases, worked as far as the verdict. Its fields are what later stages need."""

    component: Component
    toughness: Toughness

    @property
    def sheet(self) -> Worksheet:
        return self.component.sheet

    @property
    def stages(self) -> Sequence[Stage[Working]]:
        """Of a chain: each stage, once for each type that the flaw may have by then."""
        return ()

    @abstractmethod
    def subtitle(self) -> str:
        """The method's title, with the options that tell this assessment from others."""

    @abstractmethod
    def load_variation(self) -> Variation:
        """How the loads follow the factor that is the margin."""

    @abstractmethod
    def not_covered(self) -> Iterable[str]:
        """What this assessment leaves out, for the spec at hand."""

    def description(self) -> tuple[str, ...]:
        """In place of the method's own, where the options change what it does."""
        return ()

    def margins(self, trial: Scenario) -> Array:
        """Of these cases with other values; NaN where there is none."""
        return search(trial, self.load_variation()).inside

    def require_the_margin(self) -> None:
        """Add the criteria that `required_margin` asks for."""
        work_at_the_required_load(self.sheet, self.load_variation())

    def outside(self, failures: Scenario) -> Array:
        """By what factor these cases exceed the criterion that they break most."""
        factors = np.full(failures.size, np.nan)
        for check in failures.checks:
            if check.kind == "criterion" and check.comparison is not None:
                demand, capacity = (
                    evaluate(term, failures.values) for term in check.comparison.terms[-2:]
                )
                with np.errstate(all="ignore"):
                    ratio = np.maximum(demand / capacity, capacity / demand)
                counts = failures.breaks(check) & np.isfinite(ratio)
                factors = np.fmax(factors, np.where(counts, ratio, np.nan))
        return factors

    def residual_stress(self) -> str:
        """In words, the residual stress of a weld that is included. Empty for none."""
        return ""

    def reversals(self) -> Iterable[Reversal]:
        """What was assumed in the user's favour, each with its reverse."""
        return self.toughness.reversals()

    def credits(self) -> Iterable[Reversal]:
        """Those that take a credit away."""
        return (one for one in self.reversals() if one.credit)

    def conditions(self) -> Iterable[str]:
        """What these options take for granted, beyond the description."""
        return self.toughness.conditions()

    def tables(self, case: Case) -> Iterable[Table]:
        """Those that stand though the case is invalid."""
        return self.toughness.tables(case)

    def hands_on(self) -> Sequence[HandedOn]:
        """As a stage of a chain: the flaw that the next stage takes."""
        return [HandedOn.as_it_is(self.component.type)]

    def sketch(self, case: Case) -> Sketch:
        return self.component.sketch(case)


class Outcome(ABC):
    """The margin and whatever else was asked for, once they are on the sheet."""

    @abstractmethod
    def findings(self, case: Case) -> Iterable[str]:
        """Of a valid case, in plain words, its margin first."""

    @abstractmethod
    def plots(self, case: Case) -> Iterable[Plot]: ...

    def tables(self, case: Case) -> Iterable[Table]:
        """Of a valid case."""
        return ()

    def increments(self, case: Case) -> Iterable[Increments]:
        """Of a valid case: tables whose rows a workbook can work out."""
        return ()


def column(
    key: str, symbol: Symbol, rounding: Literal["nearest", "down", "up"] = "nearest"
) -> Column:
    return Column(key, symbol.display, symbol.unit, symbol.meaning, rounding)


_ON_LOAD = column("load_factor", load_factor, "down")


@dataclass(frozen=True)
class Reversed:
    """Some cases, by their rows in the spec, without these assumptions. No `working` if refused."""

    cases: Rows
    assumptions: Sequence[Assumption]
    working: Working | None


Reversing = Callable[[Working], Iterable[Reversed]]
SumUp = Callable[[Assessment, list[Result], Sequence[Working]], tuple[Assessment, list[Result]]]
OwnWorking = TypeVar("OwnWorking", bound=Working)


@dataclass(frozen=True)
class StageRules:
    """What the calculation does for any assessment, and so for each stage of a chain."""

    work: Callable[[StageSheet], Working]
    reversals: Callable[[Working], Iterable[Reversal]]


@dataclass(frozen=True)
class InStages(Generic[OwnWorking]):
    """The `work` of a method that runs others."""

    by: Callable[[Worksheet, StageRules], OwnWorking]


@dataclass(frozen=True, kw_only=True)
class Method(Generic[OwnWorking]):
    """Its name is that of its folder, with hyphens."""

    title: str
    options: Section
    description: tuple[str, ...]
    columns: tuple[Column, ...]
    # Writes the steps and checks that decide the verdict, and refuses what is lacking.
    work: Callable[[Worksheet], OwnWorking] | InStages[OwnWorking]
    follow_up: Callable[[OwnWorking], Outcome]
    # Plots of all cases together.
    overview: Callable[[Groups], Iterable[Plot]]
    # A screening method is coarse on purpose: failing it does not condemn the flaw.
    screening: bool = False
    # It reads the ranges of the loads.
    cyclic: bool = False
    # Above 1 for an acceptable case. The case with the least governs.
    margin: Column = _ON_LOAD
    margin_on: str = "on load"
    # For each state of a calculation in turn.
    verdicts: tuple[Verdict, ...] = VERDICTS
    # Adds what follows from all cases together, such as an order, to their summary and results.
    sum_up: SumUp | None = None
    # Adds a table over all cases that needs them with their assumptions reversed too.
    envelope: Callable[[Assessment, Sequence[Working], Reversing], Assessment] | None = None

    def __post_init__(self) -> None:
        options = with_shared_options(self.options, passes_flaws="acceptable" in self.verdicts)
        object.__setattr__(self, "options", options)


def asked_for(sheet: Worksheet) -> set[str]:
    return {entry.value for entry in sheet.inputs.value("find", ())}
