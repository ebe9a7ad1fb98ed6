"""What every method provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar, Literal, Self

from ..record import Column, Plot, Sketch
from ..spec.kinds import Section
from ..trace import Case, Mask, Symbol, Table, Variation
from .assumptions import Reversal
from .specimen_conditions import assumed_of_the_tests
from .worksheet import Worksheet


class Method(ABC):
    """One instance works one group of cases on its sheet."""

    name: ClassVar[str]
    title: ClassVar[str]
    options: ClassVar[Section]
    description: ClassVar[tuple[str, ...]]
    # A screening method is coarse on purpose: failing it does not condemn the flaw.
    screening: ClassVar[bool] = False
    columns: ClassVar[tuple[Column, ...]]
    # Above 1 for an acceptable case. The case with the least governs.
    margin: ClassVar[Column]
    margin_on: ClassVar[str]

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet

    @abstractmethod
    def work(self) -> None:
        """Write the steps and checks that decide the verdict, and refuse what is lacking."""

    @abstractmethod
    def load_variation(self) -> Variation:
        """How the loads follow the factor that is the margin."""

    @abstractmethod
    def reversals(self) -> Iterable[Reversal]:
        """What was assumed in the user's favour, each with its reverse."""

    @abstractmethod
    def not_covered(self) -> Iterable[str]:
        """What this assessment leaves out, for the spec at hand."""

    @abstractmethod
    def follow_up(self) -> None:
        """Write the margin and whatever else was asked for."""

    @abstractmethod
    def findings(self, case: Case) -> Iterable[str]:
        """The outcome of a valid case in plain words, its margin first."""

    @abstractmethod
    def sketch(self, case: Case) -> Sketch: ...

    @abstractmethod
    def plots(self, case: Case) -> Iterable[Plot]: ...

    def subtitle(self) -> str:
        """The title, with the options that tell this assessment from others."""
        return self.title

    def conditions(self) -> Iterable[str]:
        """What these options take for granted, beyond the description."""
        return assumed_of_the_tests(self.sheet)

    def tables(self, case: Case) -> Iterable[Table]:
        return ()

    @classmethod
    def overview(cls, groups: Sequence[tuple[Self, Mask]]) -> Iterable[Plot]:
        """Plots of all cases together. Each group comes with the mask of its valid cases."""
        return ()


def column(
    key: str, symbol: Symbol, rounding: Literal["nearest", "down", "up"] = "nearest"
) -> Column:
    return Column(key, symbol.display, symbol.unit, symbol.meaning, rounding)
