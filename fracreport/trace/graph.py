"""The steps form a graph, in which each reads earlier ones. Every walk through it is here."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .evaluation import Mask, Values
from .expression import Symbol
from .rules import Rule


@dataclass(frozen=True)
class Line:
    """A rule in its place. One that is `if_needed` shows only where a later line uses it.

    So does any in the cases whose step `only_if` is 0, which its scope does not reach.
    """

    rule: Rule
    section: str
    if_needed: bool = False
    only_if: Symbol | None = None

    @property
    def name(self) -> str:
        return self.rule.symbol.name

    def must_have_a_value(self, values: Values) -> Mask:
        if self.if_needed or self.only_if is None:
            return np.array([not self.if_needed])
        return np.asarray(values[self.only_if.name] != 0)

    def without_note(self) -> Line:
        """For a step that repeats one above it."""
        return replace(self, rule=replace(self.rule, note="")) if self.rule.note else self


def reached(start: Iterable[str], links: Callable[[str], Iterable[str]]) -> set[str]:
    """These names, and all to which their links lead, however far."""
    found = set(start)
    due = list(found)
    while due:
        for name in links(due.pop()):
            if name not in found:
                found.add(name)
                due.append(name)
    return found


def leading_to(lines: Sequence[Line], targets: Iterable[Symbol]) -> list[Line]:
    """The lines on which the targets rest, with their own, in their order."""
    operands = {line.name: line.rule.operands for line in lines}
    wanted = reached((target.name for target in targets), lambda name: operands.get(name, ()))
    return [line for line in lines if line.name in wanted]


def following(
    lines: Iterable[Line], changed: Iterable[Symbol], holding: Iterable[Symbol] = ()
) -> list[Line]:
    """The lines that depend on the changed symbols, other than through those held.

    Lines stand in the order of their working, so one pass finds them all.
    """
    moved = {symbol.name for symbol in changed}
    fixed = moved | {symbol.name for symbol in holding}
    found = []
    for line in lines:
        if not moved.isdisjoint(line.rule.operands) and line.name not in fixed:
            moved.add(line.name)
            found.append(line)
    return found
