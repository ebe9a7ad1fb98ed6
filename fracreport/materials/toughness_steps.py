"""What methods may ask of a toughness, however the spec gives it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable

from ..record import Plot
from ..trace import Case, Expr, Symbol, Table
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import K_mat, delta_cr
from . import toughness

SIZE_KEY = "toughness.size_correction"


class Toughness(ABC):
    """`measure` is its kind: CTOD, K or J. `given` is the step from which the others follow."""

    measure: Symbol
    given: Symbol
    # Completes "a characteristic toughness", where that is not the one of the tests.
    qualifier = ""

    def __init__(self, sheet: Worksheet, front_length: Expr) -> None:
        self.sheet, self.front_length = sheet, front_length

    @abstractmethod
    def work(self, wanted: Symbol) -> None:
        """The characteristic value, and from it the measure that the method takes."""

    @abstractmethod
    def reversals(self) -> Iterable[Reversal]: ...

    @abstractmethod
    def conditions(self) -> Iterable[str]:
        """What it takes for granted."""

    @abstractmethod
    def plots(self, case: Case) -> Iterable[Plot]: ...

    def tables(self, case: Case) -> Iterable[Table]:
        return ()

    def check_specimens(self) -> None:
        """For a method that has no rule of its own on their thickness."""
        return

    def work_as(self, wanted: Symbol) -> None:
        """Convert by way of K, if the sheet does not have the wanted measure yet."""
        sheet = self.sheet
        if wanted in sheet:
            return
        if delta_cr in (wanted, self.measure):
            self.need_ctod_coefficient()
        if K_mat not in sheet:
            sheet.work(toughness.TO_K[self.measure])
        if wanted not in sheet:
            sheet.work(toughness.FROM_K[wanted])

    def need_ctod_coefficient(self) -> None:
        if toughness.M not in self.sheet:
            self.sheet.work(toughness.ctod_coefficient)
