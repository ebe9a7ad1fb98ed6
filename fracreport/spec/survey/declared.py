"""The kinds of table that the modules of `spec` declare, found by looking through them."""

from __future__ import annotations

import importlib
import pkgutil

from ... import spec
from ..tables import TableKey


def _declared() -> list[TableKey]:
    found: set[TableKey] = set()
    for module in pkgutil.walk_packages(spec.__path__, f"{spec.__name__}."):
        if not module.name.startswith(__package__):
            values = vars(importlib.import_module(module.name)).values()
            found.update(one for one in values if isinstance(one, TableKey))
    return sorted(found, key=lambda one: (-len(one.table.roles), one.name))


# Those with most roles come first, since they are surest of their headings.
TABLE_KEYS = _declared()
