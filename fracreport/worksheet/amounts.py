"""Values as a finding gives them: in the document's units, and rounded to the safe side."""

from __future__ import annotations

from collections.abc import Callable

from ..record.units import in_words
from ..trace import Case, Sheet, Symbol, rounded_down
from .sheet import Worksheet

Rounding = Callable[[float], str]


def amount(case: Case, symbol: Symbol, rounding: Rounding = rounded_down) -> str:
    return amount_of(case.sheet, case[symbol], symbol, rounding)


def amount_of(sheet: Sheet, value: float, symbol: Symbol, rounding: Rounding = rounded_down) -> str:
    assert isinstance(sheet, Worksheet)
    return in_words(value, sheet.as_counted(symbol).unit, units_of(sheet), rounding)


def units_of(sheet: Sheet) -> str | None:
    assert isinstance(sheet, Worksheet)
    return sheet.inputs.spec.document.units
