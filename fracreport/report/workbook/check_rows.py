"""The live checks of a case, and the verdict that follows from them."""

from __future__ import annotations

from ...trace.steps import Alternative, Condition
from .case_page import IMPOSSIBLE, KIND, RECORDED, VALUE, CasePage, read_by
from .cells import HEADER_ROW, write_text

_VERDICT_ROW = 1


def write_checks(page: CasePage, header: int) -> None:
    page.header(header, ("", "Check", "Id", "Outcome", "", "", "Kind", "Condition", "Reference"))
    conditions = page.result.conditions or ()
    unmet = {
        (c.id, c.statement and c.statement.expression)
        for c in page.result.checks or ()
        if not c.passed
    }
    for row, condition in enumerate(conditions, start=header + 1):
        shown = (Alternative(condition.expression or "never met", condition.only_if),)
        page.describe(row, "", condition.title, condition.id, "", shown, condition.reference)
        write_text(page.sheet, row, KIND, condition.kind)
        failure = "waived" if condition.waived else "not met"
        if (condition.id, condition.expression) in unmet:
            recorded = failure
        elif page.result.verdict == "invalid" and condition.kind == "criterion":
            # An invalid result has not been judged by its criteria.
            recorded = ""
        else:
            recorded = "met"
        page.sheet.write_formula(row, VALUE, _outcome(page, condition, failure), None, recorded)


def write_verdict(page: CasePage, header: int, at_best: str) -> None:
    """From the checks below the row `header`. `at_best` is the verdict where all are met."""
    conditions = page.result.conditions or ()
    outcomes, kinds = (
        f"{column}{header + 2}:{column}{header + 1 + len(conditions)}" for column in "DG"
    )
    texts = (text for one in conditions for text in (one.expression, one.only_if))
    stale = page.any_stale(page.under(read_by((), texts))) or "FALSE"
    steps = f"G{HEADER_ROW + 2}:G{page.spare_header}"
    invalid = (
        f'COUNTIF({outcomes},"no value")+COUNTIFS({outcomes},"not met",{kinds},"validity")'
        f'+COUNTIF({steps},"{IMPOSSIBLE}")>0'
    )
    verdict = f'IF(COUNTIF({outcomes},"not met")>0,"unacceptable","{at_best}")'
    write_text(page.sheet, _VERDICT_ROW, 1, "Verdict", page.formats["title"])
    formula = f'IF({stale},"run fracreport again",IF({invalid},"invalid",{verdict}))'
    page.sheet.write_formula(
        _VERDICT_ROW, VALUE, formula, page.formats["title"], page.result.verdict
    )
    write_text(page.sheet, _VERDICT_ROW, RECORDED, page.result.verdict)


def _outcome(page: CasePage, condition: Condition, failure: str) -> str:
    holds = page.translate.condition(condition.expression) if condition.expression else "FALSE"
    outcome = f'IF({holds},"met","{failure}")'
    if condition.only_if:
        outcome = f'IF({page.translate.condition(condition.only_if)},{outcome},"met")'
    return f'IFERROR({outcome},"no value")'
