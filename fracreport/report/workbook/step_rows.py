"""The row of each kind of step: a live formula, an input to change, or a value that is fixed."""

from __future__ import annotations

from ...trace.steps import SpareStep, Step
from .case_page import IMPOSSIBLE, KIND, OUTDATED, RECORDED, STALE, VALUE, CasePage
from .cells import write_text


def write_step(page: CasePage, step: Step) -> None:
    sheet, row = page.sheet, page.rows[step.name]
    branches = step.branches
    page.describe(row, str(step.number), step.title, step.name, step.unit, branches, step.reference)
    sheet.write_number(row, RECORDED, step.value)
    if branches:
        sheet.write_formula(row, VALUE, page.translate.branches(branches), None, step.value)
        _formula_kind(page, step.name)
    elif step.tabulated:
        sheet.write_formula(row, VALUE, page.interpolated(step.tabulated), None, step.value)
        _formula_kind(page, step.name)
    elif step.kind == "input":
        _input(page, step)
    else:
        # With no value once it is out of date, nothing that rests on it has one either.
        label = f"fixed: {'looked up' if step.kind == 'lookup' else 'solved'}"
        rows = sorted(page.rows[name] + 1 for name in _fixed_by(page, step))
        same = ",".join(["TRUE", *(f"ABS(D{r}-F{r})<=1E-9*ABS(F{r})" for r in rows)])
        kind = f'IF(IFERROR(AND({same}),FALSE),"{label}","{STALE}")'
        sheet.write_formula(row, KIND, kind, None, label)
        value = f'IF(G{row + 1}="{label}",F{row + 1},NA())'
        sheet.write_formula(row, VALUE, value, page.formats["fixed"], step.value)


def write_spare_step(page: CasePage, spare: SpareStep) -> None:
    row = page.rows[spare.name]
    page.describe(row, "", spare.title, spare.name, spare.unit, spare.branches, spare.reference)
    page.sheet.write_formula(row, VALUE, page.translate.branches(spare.branches), None, "")


def _input(page: CasePage, step: Step) -> None:
    sheet, row = page.sheet, page.rows[step.name]
    sheet.write_number(row, VALUE, step.value, page.formats["input"])
    cell = f"D{row + 1}"
    tests = [f"ISNUMBER({cell})"]
    if step.bounds:
        least, most = step.bounds
        tests += [f"{cell}>={least:G}", f"{cell}<={most:.9G}"]
        limits = {"criteria": "between", "minimum": least, "maximum": most}
        message = f"A spec allows {least:g} to {most:.7g} {step.unit}".strip() + "."
        rule = {"validate": "decimal", "error_message": message, **limits}
        sheet.data_validation(row, VALUE, row, VALUE, rule)
    kind = f'IF(IFERROR(AND({",".join(tests)}),FALSE),"input","{IMPOSSIBLE}")'
    sheet.write_formula(row, KIND, kind, None, "input")


def _formula_kind(page: CasePage, name: str) -> None:
    row = page.rows[name]
    if stale := page.any_stale(page.under([name])):
        kind = f'IF(AND(ISERROR(D{row + 1}),{stale}),"{OUTDATED}","formula")'
        page.sheet.write_formula(row, KIND, kind, None, "formula")
    else:
        write_text(page.sheet, row, KIND, "formula")


def _fixed_by(page: CasePage, step: Step) -> list[str]:
    """A search runs the whole procedure at other loads, where any input may count."""
    inputs = [one.name for one in page.steps.values() if one.kind == "input"]
    return inputs if step.searched else [page.steps[used].name for used in step.uses]
