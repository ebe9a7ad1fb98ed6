"""Each limit load over the loads at which the solutions reach L_r = 1."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping
from pathlib import Path

from ..components.weighed.choice import CLOSED_FORM, FINITE_ELEMENT
from .cases import Pipe

HEADING = (
    "| Flaw and load | Closed forms | Finite-element, net section | Finite-element |"
    "\n|---|---|---|---|"
)
# What `validate-collapse --output` wrote, so that a test can use it without CalculiX.
_KEPT = Path(__file__).with_name("limit_loads.csv")


def ratios(pipe: Pipe, limit_load: float) -> list[float | None]:
    """For each column of the heading; `None` where it has no solution of its own."""
    closed = None if pipe.is_a_sphere else pipe.load_at_yield(CLOSED_FORM)
    ligament = pipe.load_at_yield(FINITE_ELEMENT)
    whole = pipe.load_at_yield(FINITE_ELEMENT, net_section=True)
    loads = (closed, None if whole == ligament else whole, ligament)
    return [None if load is None else limit_load / load for load in loads]


def row_of(pipe: Pipe, found: list[float | None]) -> str:
    cells = ("–" if ratio is None else f"{ratio:.2f}" for ratio in found)
    return f"| {pipe.label} | {' | '.join(cells)} |"


def kept_limit_loads() -> dict[str, float]:
    """By label, in N and mm."""
    _, *rows = csv.reader(_KEPT.read_text(encoding="utf-8").splitlines())
    return {label: float(load) for label, load in rows}


def to_csv(limit_loads: Mapping[str, float]) -> str:
    text = io.StringIO()
    rows = ((label, f"{load:.3g}") for label, load in limit_loads.items())
    csv.writer(text, lineterminator="\n").writerows([("body", "limit_load"), *rows])
    return text.getvalue()
