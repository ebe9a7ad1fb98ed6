"""The same component under other loads or as another flaw, and its steps on this sheet."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...trace import Formula, Rule, Symbol
from ...trace.graph import Line
from ...worksheet.sheet import Worksheet


def supposing(sheet: Worksheet, keys: Mapping[str, Any]) -> Worksheet:
    return Worksheet(sheet.inputs.supposing(np.arange(sheet.size), keys))


def adopt(sheet: Worksheet, other: Worksheet, supposed: Iterable[Symbol] = ()) -> None:
    """What the other sheet read and refused, but for the inputs that were `supposed`."""
    for given in other.givens:
        if given.symbol not in sheet and given.symbol not in supposed:
            sheet.give(given.symbol, other.values[given.symbol.name], given.origin, given.note)
    ours, theirs = sheet.inputs.refusals, other.inputs.refusals
    if not (ours.of_spec or ours.of_cases):
        ours.of_spec += theirs.of_spec
        ours.of_cases |= theirs.of_cases


def graft(
    sheet: Worksheet,
    lines: Iterable[Line],
    names: Mapping[str, Symbol],
    rename: Callable[[Symbol], Symbol],
    *,
    if_needed: bool = False,
    own: Collection[Symbol] = (),
) -> dict[str, Symbol]:
    """Work the lines with other operands. One that the sheet has is not repeated, unless `own`.

    Returns the names that differ here.
    """
    names = dict(names)
    known = {line.rule.symbol: line.rule for line in sheet.lines if isinstance(line, Line)}
    for line in lines:
        rule, symbol = line.rule, line.rule.symbol
        if symbol.name in names:
            continue
        moved = symbol in own or not names.keys().isdisjoint(rule.operands)
        if not moved and symbol in known and _alike(rule, known[symbol]):
            continue
        if moved or if_needed or symbol in sheet:
            names[symbol.name] = _unused(sheet, rename(symbol))
            rule = replace(rule.renamed(names), title="")
        sheet.work(replace(rule, valid_for=()), if_needed=if_needed or line.if_needed)
    return names


def _unused(sheet: Worksheet, symbol: Symbol) -> Symbol:
    """F in the middle of an increment would be `F_mid`, which also names a share of the load."""
    return replace(symbol, name=f"{symbol.name}_2") if symbol in sheet else symbol


def _alike(one: Rule, other: Rule) -> bool:
    if isinstance(one, Formula) and isinstance(other, Formula):
        return one.branches == other.branches
    return one.operands.keys() == other.operands.keys()
