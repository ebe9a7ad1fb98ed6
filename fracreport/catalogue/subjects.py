"""Every formula and check that the program declares, by the module that holds it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from ..trace import Check, Rule
from .declared import all_modules, declared_in


@dataclass(frozen=True)
class Subject:
    title: str
    rules: tuple[Rule, ...]
    checks: tuple[Check, ...]


@cache
def subjects() -> tuple[Subject, ...]:
    seen: set[int] = set()
    found = []
    for module in all_modules():
        items = list(declared_in(module, seen))
        rules = tuple(item for item in items if isinstance(item, Rule))
        checks = tuple(item for item in items if isinstance(item, Check))
        if rules or checks:
            found.append(Subject((module.__doc__ or "").splitlines()[0].rstrip("."), rules, checks))
    return tuple(found)
