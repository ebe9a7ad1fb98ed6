"""Which numbered equations the formulas and checks of the catalogue cite."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..catalogue.declared import all_modules, declared_in
from ..trace import Check, Constants, Formula, Rule, Source
from ..trace.rules import Trials
from .sources import APPENDIX, SOURCES

_NUMBER = re.compile(r"\(((?:[A-Z]\.)?\d+[a-z]?)\)")
_RUN = re.compile(r"\(((?:[A-Z]\.)?)(\d+)\) to \(\1(\d+)\)")
_KEYS = {publication: key for key, publication in SOURCES.items()}


@dataclass(frozen=True)
class Entry:
    """A formula by its name, or a check by its id. It `cites` pairs of a source and a number."""

    module: str
    name: str
    title: str
    cites: frozenset[tuple[str, str]]
    is_check: bool = False
    test: str | None = None


def catalogue_entries() -> list[Entry]:
    seen: set[int] = set()
    entries = []
    for module in all_modules():
        where = module.__name__.removeprefix("fracreport.")
        for one in declared_in(module, seen):
            if isinstance(one, Rule):
                test = one.verification.test if one.verification else None
                cites = _cited(*_sources_of(one))
                entries.append(Entry(where, one.symbol.name, one.heading, cites, test=test))
            elif isinstance(one, Constants):
                entries.append(Entry(where, one.title, one.title, _cited(one.source)))
            elif isinstance(one, Check):
                entries.append(Entry(where, one.id, one.title, _cited(one.source), is_check=True))
    return entries


def _sources_of(rule: Rule) -> Iterator[Source]:
    yield rule.source
    if isinstance(rule, Formula):
        yield from (branch.source for branch in rule.branches if branch.source)
    if isinstance(rule, Trials):
        yield from (formula.source for formula in rule.where)


def _cited(*sources: Source) -> frozenset[tuple[str, str]]:
    return frozenset(
        (_KEYS[source.publication], number)
        for source in sources
        if source.publication and source.publication in _KEYS
        for number in numbers_in(source.place)
    )


def numbers_in(place: str) -> set[str]:
    """Such as D.3, D.4 and D.5 in “Formulae (D.3) to (D.5)”."""
    numbers = set(_NUMBER.findall(place))
    for annex, first, last in _RUN.findall(place):
        numbers.update(f"{annex}{number}" for number in range(int(first), int(last)))
    prefix = APPENDIX if place.startswith("Appendix") else ""
    return {prefix + number for number in numbers}
