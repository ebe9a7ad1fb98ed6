"""Every formula and check that the program declares, found by looking through its modules."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from types import ModuleType

from . import mechanics, methods
from .trace import Check, Expr, Rule

# Limits that no longer exist, but which a stored spec may waive.
_LIFTED = {"secondary-stress"}


@dataclass(frozen=True)
class Subject:
    title: str
    rules: tuple[Rule, ...]
    checks: tuple[Check, ...]


@cache
def subjects() -> tuple[Subject, ...]:
    """By module. An item belongs to the first module that holds it, in the order of importing."""
    seen: set[int] = set()
    found = []
    for module in _modules():
        items = list(_declared(list(vars(module).values()), seen))
        if items:
            title = (module.__doc__ or "").splitlines()[0].rstrip(".")
            rules = tuple(item for item in items if isinstance(item, Rule))
            found.append(Subject(title, rules, tuple(i for i in items if isinstance(i, Check))))
    return tuple(found)


def waivable_checks() -> set[str]:
    checks = (check for subject in subjects() for check in subject.checks)
    return _LIFTED | {check.id for check in checks if check.kind == "validity" and check.waivable}


def _modules() -> list[ModuleType]:
    first = [f"{mechanics.__name__}.{name}" for name in mechanics.SUBJECTS]
    names = [
        module.name
        for package in (mechanics, methods)
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    ]
    return [importlib.import_module(name) for name in dict.fromkeys(first + names)]


def _declared(value: object, seen: set[int]) -> Iterator[Rule | Check]:
    if isinstance(value, Rule | Check):
        if id(value) not in seen:
            seen.add(id(value))
            yield value
            yield from _declared(getattr(value, "valid_for", ()), seen)
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _declared(item, seen)
    elif isinstance(value, Mapping) and "__import__" not in value:
        yield from _declared(list(value.values()), seen)
    elif (
        is_dataclass(value)
        and type(value).__module__.startswith(_OURS)
        and not isinstance(value, Expr)
    ):
        yield from _declared([getattr(value, field.name) for field in fields(value)], seen)


_OURS = (mechanics.__name__, methods.__name__)
