"""Every formula and check that the program declares, by the module that holds it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from ..trace import Check, Constants, Rule
from .declared import all_modules, declared_in


@dataclass(frozen=True)
class Subject:
    title: str
    rules: tuple[Rule, ...]
    constants: tuple[Constants, ...]
    checks: tuple[Check, ...]


@cache
def subjects() -> tuple[Subject, ...]:
    seen: set[int] = set()
    found = []
    for module in all_modules():
        items = list(declared_in(module, seen))
        rules = tuple(item for item in items if isinstance(item, Rule))
        constants = tuple(item for item in items if isinstance(item, Constants))
        checks = tuple(item for item in items if isinstance(item, Check))
        if rules or constants or checks:
            title = (module.__doc__ or "").splitlines()[0].rstrip(".")
            found.append(Subject(title, rules, constants, checks))
    return tuple(found)
