"""The laws of growth. A module here whose `LAWS` lists declarations adds them."""

from __future__ import annotations

import importlib
import pkgutil

from ..law import Law

LAWS: dict[str, Law] = {
    law.name: law
    for module in pkgutil.iter_modules(__path__)
    for law in importlib.import_module(f"{__name__}.{module.name}").LAWS
}
