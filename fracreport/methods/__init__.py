"""The assessment methods. A folder here whose `method.py` has a `METHOD` adds one."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from typing import Any

from .base import Method


class _Methods(Mapping[str, Method[Any]]):
    """Each is imported when it is first asked for."""

    def __init__(self) -> None:
        folders = (one.name for one in pkgutil.iter_modules(__path__) if one.ispkg)
        self._folders = {folder.replace("_", "-"): folder for folder in sorted(folders)}

    def __getitem__(self, name: str) -> Method[Any]:
        module = importlib.import_module(f"{__name__}.{self._folders[name]}.method")
        method: Method[Any] = module.METHOD
        return method

    def __iter__(self) -> Iterator[str]:
        return iter(self._folders)

    def __len__(self) -> int:
        return len(self._folders)


METHODS = _Methods()

__all__ = ["METHODS", "Method"]
