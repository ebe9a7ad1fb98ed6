"""Programs that give the steps of one of our results to handcalcs and to efficalc."""

from __future__ import annotations

import re
from collections.abc import Sequence

from fracreport.trace.steps import Step

_HANDCALCS = r"""
import subprocess
from math import *
from pathlib import Path
from handcalcs.handcalcs import LatexRenderer

source = {source!r}
exec(source, results := dict(globals()))
options = {{"precision": 4, "sci_not": False, "override": "long"}}
lines = [LatexRenderer(line, results, options).render() for line in source.splitlines()]
Path("rival.tex").write_text(
    r"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}"
    + "\n".join(lines) + r"\end{{document}}"
)
subprocess.run(["pdflatex", "-halt-on-error", "rival.tex"], check=True, capture_output=True)
"""
_EFFICALC = """
from pathlib import Path
from efficalc import *
from efficalc import PI as pi, absolute as abs, maximum as max, minimum as min
from efficalc.report_builder import ReportBuilder

def calculation():
{body}

Path("rival.html").write_text(ReportBuilder(calculation).get_html_as_str(), encoding="utf-8")
"""


def handcalcs_program(steps: Sequence[Step]) -> str:
    lines = (f"{step.name} = {_formula(step) or step.value}" for step in steps)
    return _HANDCALCS.format(source="\n".join(lines))


def efficalc_program(steps: Sequence[Step]) -> str:
    lines = (
        f"    {step.name} = Calculation({step.name!r}, {formula}, {step.unit!r})"
        if (formula := _formula(step))
        else f"    {step.name} = Input({step.name!r}, {step.value}, {step.unit!r})"
        for step in steps
    )
    return _EFFICALC.format(body="\n".join(lines))


def _formula(step: Step) -> str | None:
    """Neither rival can search, so a solved value is an input there, as is a constant."""
    has_operands = step.kind == "formula" and re.search("[a-zA-Z]", step.expression or "")
    return step.expression if has_operands else None
