"""Finding what the modules of the calculating floors declare, by looking through them."""

from __future__ import annotations

import importlib
import pkgutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from ..components import types
from ..system.build_files import imported_by
from ..trace import Check, Constants, Expr, Rule
from ..worksheet.assumptions import Assumption

FLOORS = tuple(
    f"fracreport.{name}"
    for name in (
        "worksheet",
        "materials",
        "components",
        "constraint",
        "interaction",
        "growth",
        "stages",
        "methods",
    )
)

Declaration = Rule | Constants | Check | Assumption
Item = TypeVar("Item")


@cache
def all_modules() -> tuple[ModuleType, ...]:
    """Each after those that it imports, so that it comes first of all that hold its items."""
    packages = map(importlib.import_module, FLOORS)
    found = (one for p in packages for one in pkgutil.walk_packages(p.__path__, f"{p.__name__}."))
    waiting = {one.name: importlib.import_module(one.name) for one in found if not one.ispkg}
    # It holds the items of every body, but finds them by looking and so shows no import.
    # It comes last, whatever imports it.
    waiting[types.__name__] = waiting.pop(types.__name__)

    def after_its_imports(name: str) -> Iterator[ModuleType]:
        if module := waiting.pop(name, None):
            code = Path(module.__file__ or "").read_text(encoding="utf-8")
            for imported in imported_by(tuple(name.split(".")), code):
                if ".".join(imported) != types.__name__:
                    yield from after_its_imports(".".join(imported))
            yield module

    return tuple(module for name in list(waiting) for module in after_its_imports(name))


def declared_in(module: ModuleType, seen: set[int]) -> Iterator[Declaration]:
    """Those that are not among `seen`, to which they are added."""
    own = [value for name, value in vars(module).items() if not name.startswith("__")]
    return _within(own, seen)


def _within(value: object, seen: set[int]) -> Iterator[Declaration]:
    if isinstance(value, Declaration):
        if id(value) not in seen:
            seen.add(id(value))
            yield value
            yield from _within(getattr(value, "valid_for", ()), seen)
    elif isinstance(value, tuple | list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _within(item, seen)
    elif (
        is_dataclass(value)
        and type(value).__module__.startswith(FLOORS)
        and not isinstance(value, Expr)
    ):
        yield from _within([getattr(value, field.name) for field in fields(value)], seen)


class ById(Mapping[str, Item]):
    """Methods are loaded only if an id is not among the declarations of those that already are."""

    def __init__(self, pick: Callable[[Iterable[Declaration]], dict[str, Item]]) -> None:
        self._pick = pick
        self._known: dict[str, Item] = {}

    def _from(self, modules: Iterable[ModuleType]) -> dict[str, Item]:
        seen: set[int] = set()
        self._known |= self._pick(one for module in modules for one in declared_in(module, seen))
        return self._known

    def __getitem__(self, name: str) -> Item:
        loaded = (module for key, module in list(sys.modules.items()) if key.startswith(FLOORS))
        if name not in self._known and name not in self._from(loaded):
            self._from(all_modules())
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._from(all_modules()))

    def __len__(self) -> int:
        return len(self._from(all_modules()))
