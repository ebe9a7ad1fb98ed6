"""A case's sheet from top to bottom: notices, steps, checks and settings."""

from __future__ import annotations

from ...record.labels import label_of
from .case_page import COLUMNS, KIND, OUTDATED, STALE, VALUE, CasePage
from .cells import HEADER_ROW, write_text
from .check_rows import write_checks, write_verdict
from .step_rows import write_spare_step, write_step

_HOW = (
    "Change a yellow input and the formulas follow. Grey values were looked up or solved by "
    "fracreport: once out of date they show #N/A, as does all that rests on them. An input such "
    "as β0 may itself hold for one flaw only. This workbook is for checking, and is not the "
    "signed report."
)


def write_case(page: CasePage, at_best: str) -> None:
    """`at_best` is the verdict where every check is met."""
    _heading(page)
    page.header(HEADER_ROW, COLUMNS)
    for step in page.steps.values():
        write_step(page, step)
    checks_header = page.spare_header
    if page.spares:
        page.header(page.spare_header, ("", "Steps that only other inputs need"))
        for spare in page.spares:
            write_spare_step(page, spare)
        checks_header += len(page.spares) + 2
    write_checks(page, checks_header)
    write_verdict(page, checks_header, at_best)
    last_check = checks_header + len(page.result.conditions or ())
    _settings(page, last_check + 2)
    _mark_alarms(page, last_check)


def _heading(page: CasePage) -> None:
    sheet, result = page.sheet, page.result
    title = f"Assessment {result.assessment}, case {result.case}"
    write_text(sheet, 0, 0, title, page.formats["title"])
    write_text(sheet, 2, 0, _HOW)
    notices = [doubt.text for doubt in result.rests_on or ()]
    if result.cautious and result.cautious.text:
        notices.append(result.cautious.text)
    if notices:
        lead = "In the report, in doubt" if result.rests_on else "In the report"
        write_text(sheet, 3, 0, f"{lead}: {' '.join(notices)}", page.formats["alarm"])
    for column, width in enumerate(COLUMNS.values()):
        sheet.set_column(column, column, width)
    sheet.freeze_panes(HEADER_ROW + 1, 0)


def _settings(page: CasePage, header: int) -> None:
    page.header(header, ("", "Settings, which do not move"))
    for row, setting in enumerate(page.result.settings or (), start=header + 1):
        for column, text in (
            (1, label_of(setting.key)),
            (VALUE, setting.words or setting.typed),
            (8, str(setting)),
        ):
            write_text(page.sheet, row, column, text)


def _mark_alarms(page: CasePage, last_row: int) -> None:
    alarm = {"type": "text", "criteria": "begins with", "format": page.formats["alarm"]}
    for words in (STALE, OUTDATED, "not met", "unacceptable", "invalid", "run fracreport"):
        page.sheet.conditional_format(1, VALUE, last_row, KIND, {**alarm, "value": words})
