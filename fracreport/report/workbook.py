"""The calculation as a workbook whose formulas are live."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from ..record import Record, Result
from ..trace.expression import symbols_in
from ..trace.steps import Alternative, Condition, Step
from ..trace.text import parse_comparison
from .csv_text import result_rows
from .spreadsheet_formulas import Translator

_COLUMNS = {
    "Step": 6,
    "Quantity": 48,
    "Name": 16,
    "Value": 14,
    "Unit": 8,
    "In the report": 14,
    "Kind": 22,
    "Formula": 60,
    "Reference": 40,
}
_VALUE, _RECORDED, _KIND = 3, 5, 6
_VERDICT_ROW, _HEADER_ROW = 1, 4
_STALE = "fixed, and out of date"
_HOW = (
    "Change a yellow input and the formulas follow. Grey values were looked up or solved by "
    "fracreport: they stay fixed, and say so when out of date. An input such as β0 may itself "
    "hold for one flaw only. This workbook is for checking, and is not the signed report."
)


def workbook(record: Record) -> bytes:
    output = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(output, options) as book:
        created = datetime.fromisoformat(max(record.document.date or "", "1980-01-01"))
        book.set_properties({"title": record.document.title, "created": created})
        looks = {
            "title": {"bold": True, "font_size": 13},
            "header": {"bold": True, "bg_color": "#EEF2F6", "bottom": 1},
            "input": {
                "bg_color": "#FFF6D6",
                "font_color": "#0000C0",
                "border": 1,
                "border_color": "#D9B941",
            },
            "fixed": {"bg_color": "#E1E5EA"},
            "alarm": {"font_color": "#B3261E", "bold": True},
        }
        formats = {name: book.add_format(look) for name, look in looks.items()}
        _results(book.add_worksheet("Results"), record, formats)
        traced = (result for result in record.results if result.steps)
        for number, result in enumerate(traced, start=1):
            name = re.sub(r"[\[\]:*?/\\']", "_", f"{number} {result.assessment} {result.case}")
            _CaseSheet(book.add_worksheet(name[:24].strip()), result, formats).write()
    return output.getvalue()


def _results(sheet: Any, record: Record, formats: dict[str, Any]) -> None:
    document = record.document
    _text(sheet, 0, 0, document.title, formats["title"])
    about = (document.number, document.revision and f"revision {document.revision}", record.digest)
    _text(sheet, 1, 0, ", ".join(filter(None, about)))
    _text(
        sheet,
        2,
        0,
        "These are the report's results, and do not move. The live formulas are on the other "
        "sheets.",
    )
    for row, cells in enumerate(result_rows(record), start=_HEADER_ROW):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                _text(sheet, row, column, cell, formats["header"] if row == _HEADER_ROW else None)
            elif cell is not None:
                sheet.write_number(row, column, cell)
    sheet.set_column(0, 40, 16)
    sheet.freeze_panes(_HEADER_ROW + 1, 2)


def _text(sheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    # XlsxWriter takes text of this shape for ready-made XML.
    sheet.write_string(row, column, text + " " * text.startswith("<r>"), look)


class _CaseSheet:
    def __init__(self, sheet: Any, result: Result, formats: dict[str, Any]) -> None:
        self.sheet, self.result, self.formats = sheet, result, formats
        self.steps = {step.id: step for step in result.steps or ()}
        self.spares = result.spare_steps or ()
        self.rows = {step.name: _HEADER_ROW + int(step.id) for step in self.steps.values()}
        self.spare_header = _HEADER_ROW + len(self.steps) + 2
        self.rows |= {
            spare.name: self.spare_header + n for n, spare in enumerate(self.spares, start=1)
        }
        self.translate = Translator({name: f"D{row + 1}" for name, row in self.rows.items()})

    def write(self) -> None:
        sheet, result = self.sheet, self.result
        _text(
            sheet,
            0,
            0,
            f"Assessment {result.assessment}, case {result.case}",
            self.formats["title"],
        )
        _text(sheet, 2, 0, _HOW)
        for column, width in enumerate(_COLUMNS.values()):
            sheet.set_column(column, column, width)
        self._header(_HEADER_ROW, _COLUMNS)
        for step in self.steps.values():
            self._step(step)
        row = self.spare_header
        if self.spares:
            self._header(row, ("", "Steps that only other inputs need"))
            for spare in self.spares:
                self._describe(
                    self.rows[spare.name],
                    "",
                    spare.title,
                    spare.name,
                    spare.unit,
                    spare.branches,
                    spare.reference,
                )
                sheet.write_formula(
                    self.rows[spare.name], _VALUE, self.translate.branches(spare.branches), None, ""
                )
            row += len(self.spares) + 2
        self._checks(row)
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        for words in (_STALE, "not met", "unacceptable", "invalid", "run fracreport"):
            rule = {
                "type": "text",
                "criteria": "begins with",
                "value": words,
                "format": self.formats["alarm"],
            }
            sheet.conditional_format(1, _VALUE, row + len(result.conditions or ()), _KIND, rule)

    def _header(self, row: int, headings: Iterable[str]) -> None:
        padded = [*headings, *[""] * len(_COLUMNS)][: len(_COLUMNS)]
        self.sheet.write_row(row, 0, padded, self.formats["header"])

    def _describe(
        self,
        row: int,
        number: str,
        title: str,
        name: str,
        unit: str,
        branches: Sequence[Alternative],
        reference: str,
    ) -> None:
        formula = "; else ".join(
            b.expression + f" if {b.condition}" * bool(b.condition) for b in branches
        )
        for column, text in (
            (0, number),
            (1, title),
            (2, name),
            (4, unit),
            (7, formula),
            (8, reference),
        ):
            if text:
                _text(self.sheet, row, column, text)

    def _step(self, step: Step) -> None:
        sheet, row = self.sheet, self.rows[step.name]
        single = (Alternative(step.expression),) if step.expression else ()
        branches = step.choice.branches if step.choice else single
        self._describe(row, step.id, step.title, step.name, step.unit, branches, step.reference)
        sheet.write_number(row, _RECORDED, step.value)
        if branches:
            sheet.write_formula(row, _VALUE, self.translate.branches(branches), None, step.value)
            _text(sheet, row, _KIND, "formula")
        elif step.kind == "input":
            sheet.write_number(row, _VALUE, step.value, self.formats["input"])
            _text(sheet, row, _KIND, "input")
        else:
            sheet.write_number(row, _VALUE, step.value, self.formats["fixed"])
            rows = [self.rows[self.steps[used].name] + 1 for used in step.uses]
            same = ",".join(["TRUE", *(f"ABS(D{r}-F{r})<=1E-9*ABS(F{r})" for r in rows)])
            label = f"fixed: {'looked up' if step.kind == 'lookup' else 'solved'}"
            sheet.write_formula(
                row, _KIND, f'IF(IFERROR(AND({same}),FALSE),"{label}","{_STALE}")', None, label
            )

    def _checks(self, header: int) -> None:
        self._header(
            header, ("", "Check", "Id", "Outcome", "", "", "Kind", "Condition", "Reference")
        )
        conditions = self.result.conditions or ()
        unmet = {
            (c.id, c.statement and c.statement.expression)
            for c in self.result.checks or ()
            if not c.passed
        }
        for row, condition in enumerate(conditions, start=header + 1):
            shown = (Alternative(condition.expression or "never met", condition.only_if),)
            self._describe(row, "", condition.title, condition.id, "", shown, condition.reference)
            _text(self.sheet, row, _KIND, condition.kind)
            failure = "waived" if condition.waived else "not met"
            # An invalid result has not been judged by its criteria.
            unknown = self.result.verdict == "invalid" and condition.kind == "criterion"
            recorded = (
                failure
                if (condition.id, condition.expression) in unmet
                else ""
                if unknown
                else "met"
            )
            self.sheet.write_formula(row, _VALUE, self._outcome(condition, failure), None, recorded)
        outcomes, kinds = (
            f"{column}{header + 2}:{column}{header + 1 + len(conditions)}" for column in "DG"
        )
        stale = ",".join(
            ["FALSE", *(f'G{row + 1}="{_STALE}"' for row in self._fixed_rows_under(conditions))]
        )
        invalid = (
            f'COUNTIF({outcomes},"no value")+COUNTIFS({outcomes},"not met",{kinds},"validity")>0'
        )
        verdict = f'IF(COUNTIF({outcomes},"not met")>0,"unacceptable","acceptable")'
        _text(self.sheet, _VERDICT_ROW, 1, "Verdict", self.formats["title"])
        formula = f'IF(OR({stale}),"run fracreport again",IF({invalid},"invalid",{verdict}))'
        self.sheet.write_formula(
            _VERDICT_ROW, _VALUE, formula, self.formats["title"], self.result.verdict
        )
        _text(self.sheet, _VERDICT_ROW, _RECORDED, self.result.verdict)

    def _outcome(self, condition: Condition, failure: str) -> str:
        holds = self.translate.condition(condition.expression) if condition.expression else "FALSE"
        outcome = f'IF({holds},"met","{failure}")'
        if condition.only_if:
            outcome = f'IF({self.translate.condition(condition.only_if)},{outcome},"met")'
        return f'IFERROR({outcome},"no value")'

    def _fixed_rows_under(self, conditions: Sequence[Condition]) -> list[int]:
        """The look-ups and solved values on which the verdict rests."""
        texts = (text for c in conditions for text in (c.expression, c.only_if) if text)
        needed = set(symbols_in(*map(parse_comparison, texts)))
        rows = []
        for step in reversed(self.steps.values()):
            if step.name in needed:
                needed.update(step.operands, step.choice.operands if step.choice else ())
                rows += [self.rows[step.name]] if step.kind in ("lookup", "solved") else []
        return rows
