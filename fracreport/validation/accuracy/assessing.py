"""Assessing many made-up or published cases at once."""

from __future__ import annotations

import csv
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ...calculation import load_files
from ...calculation.assess import assess_for_terminal
from ...errors import FracreportError
from ...record import Result

# So strong and so tough that only K matters.
_STEEL = {
    "material": {"yield_strength": "900 MPa", "tensile_strength": "1000 MPa"},
    "toughness": {"k": "300 MPa√m"},
}


def results_of(cases: Sequence[Mapping[str, Any]], **blocks: Any) -> Sequence[Result]:
    """A case may give a steel of its own."""
    spec = {
        "fracreport": 1,
        "document": {"title": "Accuracy"},
        **({} if "material" in cases[0] else _STEEL),
        "assessments": [{"id": "a", "method": "fad", "curve": "strip-yield"}],
        **blocks,
        "cases": [{"name": f"c{number}", **case} for number, case in enumerate(cases)],
    }
    loaded = load_files("cases.json", {"cases.json": json.dumps(spec).encode()})
    return assess_for_terminal(loaded, cases=()).results


def rows_of(path: Path) -> list[dict[str, str]]:
    try:
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))
    except OSError as error:
        raise FracreportError(f"{path}: {error.strerror}. Name its folder with --data.") from None
