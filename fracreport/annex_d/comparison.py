"""Running the specs, and marking each printed cell against the step that corresponds to it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ..calculation import assess, load
from ..errors import Problem, SpecError
from ..record import FORMAT_VERSION, Record, as_plain, digest_of
from ..system.resources import SPECS
from ..version import __version__
from . import reference_cracks
from .causes import CAUSES, Trial, explaining, trials
from .cells import Cell, find_result, find_step
from .findings import Findings, findings_of
from .pages import Pages
from .printed import SLIPS, TITLES, Printed, agrees, printed_cells

SPEC_FOLDER = SPECS / "annex-d"
STATUSES = ("input", "agrees", "differs", "unexplained")
EVIDENCE = ("independent", "constant", "fitted", "repeat")


@dataclass(frozen=True)
class Annex:
    records: Mapping[str, Record]
    cells: tuple[Cell, ...]

    @property
    def counts(self) -> dict[str, int]:
        counted: Counter[str] = Counter(cell.status for cell in self.cells)
        return {status: counted[status] for status in STATUSES}

    @property
    def agreements(self) -> dict[str, int]:
        """The cells that agree, by what that is worth."""
        counted = Counter(cell.evidence for cell in self.cells)
        return {kind: counted[kind] for kind in EVIDENCE}

    @property
    def unexpected(self) -> int:
        """How many differences are unexplained, and are not those of the shipped specs."""
        cells = sum(cell.status == "unexplained" and not cell.known for cell in self.cells)
        cracks = self.findings.reference_cracks
        return cells + sum(not (crack.agrees or crack.known) for crack in cracks)

    @cached_property
    def findings(self) -> Findings:
        return findings_of(self.records)

    @cached_property
    def pages(self) -> Pages:
        return Pages(self.records, self.cells, self.findings)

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
            "agreements": self.agreements,
            "unexpected": self.unexpected,
            "slips": list(SLIPS.values()),
            "tables": [
                {"id": t, "title": TITLES[t], "cells": as_plain(c)} for t, c in self.tables.items()
            ],
            "findings": as_plain(self.findings),
            "pages": {"tables": as_plain(self.pages.tables), "words": self.pages.words},
            "records": {name: record.to_dict() for name, record in self.records.items()},
        }
        return body | {"digest": digest_of(body)}


def regenerate(folder: Path = SPEC_FOLDER) -> Annex:
    records = {}
    problems: list[Problem] = []
    names = dict.fromkeys(cell.spec for cell in printed_cells() if cell.spec)
    for name in (*names, reference_cracks.SPEC):
        path = folder / f"{name}.yaml"
        # A copy that was made before 0.5.0 has no spec for Table C.1.
        if name == reference_cracks.SPEC and not path.exists():
            path = SPEC_FOLDER / path.name
        try:
            spec = load(path)
            # The first case is worked in full, for its curve and loading path.
            records[name] = assess(spec, cases=spec.cases.names[:1])
        except SpecError as error:
            problems += error.problems
    if problems:
        raise SpecError(problems)
    return marked(records)


def marked(records: Mapping[str, Record]) -> Annex:
    tried = list(trials(records))
    return Annex(records, tuple(_marked(cell, records, tried) for cell in printed_cells()))


def _marked(cell: Printed, records: Mapping[str, Record], tried: Sequence[Trial]) -> Cell:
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
        if step.kind == "input":
            return Cell(*head, "input", step.value, None, *source)
        evidence = cell.evidence or "independent"
        return Cell(*head, "agrees", step.value, None, *source, evidence=evidence)
    if cell.explained_value and agrees(step.value, cell.explained_value):
        cause = CAUSES[cell.reason]
        if cause.ruled_out:
            return Cell(*head, "unexplained", step.value, cause.text, *source, known=True)
        if trial := explaining(cell, tried):
            return Cell(*head, "differs", step.value, cause.text, *source, reproduced=trial.value)
    return Cell(*head, "unexplained", step.value, None, *source)
