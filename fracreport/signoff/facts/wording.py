"""The sentences that a fact makes, in the words of every release."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter

from . import Fact

OPTIONAL, IN_OUR_LAYOUT, ALWAYS = range(3)


@dataclass(frozen=True)
class Sentence:
    """One thing to say, in any of its `forms`. `need` says when it must be on the pages."""

    forms: tuple[str, ...]
    need: int


def sentences(fact: Fact) -> Iterator[Sentence]:
    for need, patterns in _wording()[fact.kind]:
        forms = tuple(
            pattern.format_map(fact.fields)
            for pattern in patterns
            if all(fact.fields.get(name) is not None for name in _fields(pattern))
        )
        if forms:
            yield Sentence(forms, OPTIONAL if fact.optional else need)


@cache
def _fields(pattern: str) -> list[str]:
    return [name for _, name, _, _ in Formatter().parse(pattern) if name]


@cache
def _wording() -> dict[str, list[tuple[int, list[str]]]]:
    kinds: dict[str, list[tuple[int, list[str]]]] = {}
    entries: list[tuple[int, list[str]]] = []
    for line in Path(__file__).with_name("wording.txt").read_text(encoding="utf-8").splitlines():
        mark, _, rest = line.partition(" ")
        if line.startswith("["):
            entries = kinds.setdefault(line.strip("[]"), [])
        elif mark == "|":
            entries[-1][1].append(rest)
        elif mark in ("!", "!!"):
            entries.append((len(mark), [rest]))
        elif line and mark != "#":
            entries.append((OPTIONAL, [line]))
    return kinds
