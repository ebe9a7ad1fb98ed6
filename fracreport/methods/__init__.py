"""The assessment methods. A module here that subclasses `Method` adds one."""

from __future__ import annotations

import importlib
import pkgutil

from .base import Method

for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")

METHODS: dict[str, type[Method]] = {
    method.name: method for method in sorted(Method.__subclasses__(), key=lambda one: one.name)
}

__all__ = ["METHODS", "Method"]
