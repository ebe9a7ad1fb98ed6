"""Running the specs, and marking each printed cell against the step that corresponds to it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from ..calculation import assess, load
from ..errors import Problem, SpecError
from ..record import FORMAT_VERSION, Record, Result, as_plain, digest_of
from ..system.resources import SPECS
from ..trace import in_full
from ..trace.steps import Step
from ..version import __version__
from .printed import REASONS, SLIPS, TITLES, Printed, agrees, printed_cells

SPEC_FOLDER = SPECS / "annex-d"
STATUSES = ("input", "agrees", "differs", "unexplained")


@dataclass(frozen=True)
class Cell:
    table: str
    quantity: str
    item: str
    printed: str
    status: Literal["input", "agrees", "differs", "unexplained"]
    value: float | None = None
    reason: str | None = None
    spec: str | None = None
    assessment: str | None = None
    case: str | None = None
    step: str | None = None

    @property
    def ours(self) -> str:
        return "–" if self.value is None else in_full(self.value)


@dataclass(frozen=True)
class Annex:
    records: Mapping[str, Record]
    cells: tuple[Cell, ...]

    @property
    def counts(self) -> dict[str, int]:
        counted: Counter[str] = Counter(cell.status for cell in self.cells)
        return {status: counted[status] for status in STATUSES}

    @property
    def tables(self) -> dict[str, list[Cell]]:
        return {table: [cell for cell in self.cells if cell.table == table] for table in TITLES}

    @cached_property
    def data(self) -> dict[str, Any]:
        body = {
            "fracreport": FORMAT_VERSION,
            "digest": "",
            "program": f"fracreport {__version__}",
            "counts": self.counts,
            "slips": list(SLIPS.values()),
            "tables": [
                {"id": t, "title": TITLES[t], "cells": as_plain(c)} for t, c in self.tables.items()
            ],
            "records": {name: record.to_dict() for name, record in self.records.items()},
        }
        return body | {"digest": digest_of(body)}


def regenerate(folder: Path = SPEC_FOLDER) -> Annex:
    records = {}
    problems: list[Problem] = []
    for name in dict.fromkeys(cell.spec for cell in printed_cells() if cell.spec):
        try:
            spec = load(folder / f"{name}.yaml")
            # The first case is worked in full, for its curve and loading path.
            records[name] = assess(spec, cases=spec.cases.names[:1])
        except SpecError as error:
            problems += error.problems
    if problems:
        raise SpecError(problems)
    return marked(records)


def marked(records: Mapping[str, Record]) -> Annex:
    return Annex(records, tuple(_marked(cell, records) for cell in printed_cells()))


def find_result(record: Record, assessment: str | None, case: str | None) -> Result | None:
    return next((r for r in record.results if (r.assessment, r.case) == (assessment, case)), None)


def find_step(result: Result | None, name: str) -> Step | None:
    return next((step for step in (result and result.steps) or () if step.name == name), None)


def _marked(cell: Printed, records: Mapping[str, Record]) -> Cell:
    head = (cell.table, cell.quantity, cell.item, cell.printed)
    if not cell.step:
        return Cell(*head, "input", float(cell.printed))
    result = find_result(records[cell.spec], cell.assessment, cell.case)
    step = find_step(result, cell.step)
    if result is None or step is None or result.verdict == "invalid":
        why = " ".join(result.reasons) if result else "The spec no longer has this case."
        return Cell(*head, "unexplained", reason=f"There is no valid value. {why}".strip())
    source = (cell.spec, cell.assessment, cell.case, step.id)
    if agrees(step.value, cell.printed):
        return Cell(*head, "input" if step.kind == "input" else "agrees", step.value, None, *source)
    if cell.reason and agrees(step.value, cell.explained_value):
        return Cell(*head, "differs", step.value, REASONS[cell.reason], *source)
    return Cell(*head, "unexplained", step.value, None, *source)
