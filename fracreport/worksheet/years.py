"""The steps of growth where no load cycles, so that years take the place of cycles."""

from __future__ import annotations

from dataclasses import replace

from ..trace import Rule, Symbol

_UNITS = {"cycles": "years", "mm/cycle": "mm/year", "cycles/year": ""}


def in_years(symbol: Symbol) -> Symbol:
    """It keeps its name, and so is the same symbol to every formula."""
    if symbol.unit not in _UNITS:
        return symbol
    return replace(
        symbol, unit=_UNITS[symbol.unit], meaning=symbol.meaning.replace("Cycles", "Time")
    )


def in_years_as_a_rule(rule: Rule) -> Rule:
    if rule.symbol.unit not in _UNITS:
        return rule
    return rule.renamed({rule.symbol.name: in_years(rule.symbol)})
