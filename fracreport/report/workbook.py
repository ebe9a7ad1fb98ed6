"""The calculation as a workbook whose formulas are live."""

from __future__ import annotations

import io
import re
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from ..record import Record, Result
from ..record.labels import label_of
from ..record.numbering import numbered
from ..trace.expression import symbols_in
from ..trace.graph import reached
from ..trace.steps import Alternative, Condition, Step
from ..trace.text import parse, parse_comparison
from .csv_text import rows_worst_first
from .increment_sheets import write_increments
from .spreadsheet_formulas import Translator
from .summary import summaries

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
_STALE, _OUTDATED, _IMPOSSIBLE = "fixed, and out of date", "out of date", "invalid input"
_HOW = (
    "Change a yellow input and the formulas follow. Grey values were looked up or solved by "
    "fracreport: once out of date they show #N/A, as does all that rests on them. An input such "
    "as β0 may itself hold for one flaw only. This workbook is for checking, and is not the "
    "signed report."
)


def workbook(record: Record) -> bytes:
    record = numbered(record)
    output = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(output, options) as book:
        created = datetime.fromisoformat(max(record.document.date or "", "1980-01-01"))
        book.set_properties({"title": record.document.title, "created": created})
        looks: dict[str, dict[str, Any]] = {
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
        looks["wrapped"] = {"text_wrap": True}
        looks["warning"] = {"text_wrap": True, "font_color": "#8A5200"}
        formats = {name: book.add_format(look) for name, look in looks.items()}
        _results(book.add_worksheet("Results"), record, formats)
        if any(one.order for one in record.assessments):
            _orders(book.add_worksheet("Purchase order"), record, formats)
        ordering = {one.id for one in record.assessments if one.order}
        traced = (result for result in record.results if result.steps)
        for number, result in enumerate(traced, start=1):
            name = re.sub(r"[\[\]:*?/\\']", "_", f"{number} {result.assessment} {result.case}")
            at_best = "unproven" if result.assessment in ordering else "acceptable"
            sheet = _CaseSheet(book.add_worksheet(name[:24].strip()), result, formats, at_best)
            sheet.write()
            for part, table in enumerate(result.increments or (), start=1):
                own = book.add_worksheet(f"{number} increments {part}")
                write_increments(own, table, sheet.inputs(), formats)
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
    if record.basis:
        _text(sheet, 3, 0, f"Basis: {' '.join(record.basis)}")
    for row, cells in enumerate(rows_worst_first(record), start=_HEADER_ROW):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                _text(sheet, row, column, cell, formats["header"] if row == _HEADER_ROW else None)
            elif cell is not None:
                sheet.write_number(row, column, cell)
    sheet.set_column(0, 40, 16)
    sheet.freeze_panes(_HEADER_ROW + 1, 2)


def _orders(sheet: Any, record: Record, formats: dict[str, Any]) -> None:
    lines: list[tuple[str, Any]] = [("This is the report's wording, and does not move.", None)]
    for summary in summaries(record):
        if order := summary.assessment.order:
            lines += [("", None), (f"{summary.assessment.id}: {order.title}", formats["title"])]
            clauses = (f"{n}. {clause}" for n, clause in enumerate(order.clauses, start=1))
            lines += [(text, formats["wrapped"]) for text in (*clauses, *order.notes)]
            lines += [(f"Warning: {text}", formats["warning"]) for text, _ in summary.warnings]
    sheet.set_column(0, 0, 120)
    for row, (text, look) in enumerate(lines):
        _text(sheet, row, 0, text, look)


def _text(sheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    # XlsxWriter takes text of this shape for ready-made XML.
    if text.startswith("<r>"):
        text += " "
    sheet.write_string(row, column, text, look)


class _CaseSheet:
    def __init__(self, sheet: Any, result: Result, formats: dict[str, Any], at_best: str) -> None:
        """`at_best` is the verdict where every check is met."""
        self.sheet, self.result, self.formats, self.at_best = sheet, result, formats, at_best
        self.steps = {step.id: step for step in result.steps or ()}
        self.spares = result.spare_steps or ()
        self.rows = {step.name: _HEADER_ROW + int(step.id) for step in self.steps.values()}
        self.spare_header = _HEADER_ROW + len(self.steps) + 2
        self.rows |= {
            spare.name: self.spare_header + n for n, spare in enumerate(self.spares, start=1)
        }
        formulas = {step.name: step.branches for step in self.steps.values()}
        formulas |= {spare.name: spare.branches for spare in self.spares}
        self.operands = {
            name: _read_by((b.expression for b in branches), (b.condition for b in branches))
            for name, branches in formulas.items()
        }
        self.translate = Translator({name: f"D{row + 1}" for name, row in self.rows.items()})

    def inputs(self) -> dict[str, tuple[str, float]]:
        """By name, the cell as another sheet calls it, and the value in the report."""
        return {
            step.name: (f"'{self.sheet.name}'!$D${self.rows[step.name] + 1}", step.value)
            for step in self.steps.values()
            if step.kind == "input"
        }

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
        notices = [doubt.text for doubt in result.rests_on or ()]
        if result.cautious and result.cautious.text:
            notices.append(result.cautious.text)
        if notices:
            lead = "In the report, in doubt" if result.rests_on else "In the report"
            _text(sheet, 3, 0, f"{lead}: {' '.join(notices)}", self.formats["alarm"])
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
        self._settings(row + len(result.conditions or ()) + 2)
        sheet.freeze_panes(_HEADER_ROW + 1, 0)
        for words in (_STALE, _OUTDATED, "not met", "unacceptable", "invalid", "run fracreport"):
            rule = {
                "type": "text",
                "criteria": "begins with",
                "value": words,
                "format": self.formats["alarm"],
            }
            sheet.conditional_format(1, _VALUE, row + len(result.conditions or ()), _KIND, rule)

    def _settings(self, header: int) -> None:
        self._header(header, ("", "Settings, which do not move"))
        for row, setting in enumerate(self.result.settings or (), start=header + 1):
            for column, text in (
                (1, label_of(setting.key)),
                (_VALUE, setting.words or setting.typed),
                (8, str(setting)),
            ):
                _text(self.sheet, row, column, text)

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
            f"{b.expression} if {b.condition}" if b.condition else b.expression for b in branches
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
        branches = step.branches
        self._describe(
            row, str(step.number), step.title, step.name, step.unit, branches, step.reference
        )
        sheet.write_number(row, _RECORDED, step.value)
        if branches:
            sheet.write_formula(row, _VALUE, self.translate.branches(branches), None, step.value)
            self._formula_kind(step.name)
        elif step.kind == "input":
            self._input(step)
        else:
            # With no value once it is out of date, nothing that rests on it has one either.
            label = f"fixed: {'looked up' if step.kind == 'lookup' else 'solved'}"
            rows = sorted(self.rows[name] + 1 for name in self._fixed_by(step))
            same = ",".join(["TRUE", *(f"ABS(D{r}-F{r})<=1E-9*ABS(F{r})" for r in rows)])
            kind = f'IF(IFERROR(AND({same}),FALSE),"{label}","{_STALE}")'
            sheet.write_formula(row, _KIND, kind, None, label)
            value = f'IF(G{row + 1}="{label}",F{row + 1},NA())'
            sheet.write_formula(row, _VALUE, value, self.formats["fixed"], step.value)

    def _input(self, step: Step) -> None:
        sheet, row = self.sheet, self.rows[step.name]
        sheet.write_number(row, _VALUE, step.value, self.formats["input"])
        cell = f"D{row + 1}"
        tests = [f"ISNUMBER({cell})"]
        if step.bounds:
            least, most = step.bounds
            tests += [f"{cell}>={least:G}", f"{cell}<={most:.9G}"]
            limits = {"criteria": "between", "minimum": least, "maximum": most}
            message = f"A spec allows {least:g} to {most:.7g} {step.unit}".strip() + "."
            rule = {"validate": "decimal", "error_message": message, **limits}
            sheet.data_validation(row, _VALUE, row, _VALUE, rule)
        kind = f'IF(IFERROR(AND({",".join(tests)}),FALSE),"input","{_IMPOSSIBLE}")'
        sheet.write_formula(row, _KIND, kind, None, "input")

    def _formula_kind(self, name: str) -> None:
        row = self.rows[name]
        if stale := self._any_stale(self._under([name])):
            kind = f'IF(AND(ISERROR(D{row + 1}),{stale}),"{_OUTDATED}","formula")'
            self.sheet.write_formula(row, _KIND, kind, None, "formula")
        else:
            _text(self.sheet, row, _KIND, "formula")

    def _fixed_by(self, step: Step) -> list[str]:
        """A search runs the whole procedure at other loads, where any input may count."""
        inputs = [one.name for one in self.steps.values() if one.kind == "input"]
        return inputs if step.searched else [self.steps[used].name for used in step.uses]

    def _under(self, names: Iterable[str]) -> set[str]:
        """The names, and all that any branch of their formulas reads."""
        return reached(names, lambda name: self.operands.get(name, ()))

    def _any_stale(self, names: Collection[str]) -> str:
        fixed = (s for s in self.steps.values() if s.kind in ("lookup", "solved"))
        tests = [f'G{self.rows[s.name] + 1}="{_STALE}"' for s in fixed if s.name in names]
        return f"OR({','.join(tests)})" if tests else ""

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
        texts = (text for one in conditions for text in (one.expression, one.only_if))
        stale = self._any_stale(self._under(_read_by((), texts))) or "FALSE"
        steps = f"G{_HEADER_ROW + 2}:G{self.spare_header}"
        invalid = (
            f'COUNTIF({outcomes},"no value")+COUNTIFS({outcomes},"not met",{kinds},"validity")'
            f'+COUNTIF({steps},"{_IMPOSSIBLE}")>0'
        )
        verdict = f'IF(COUNTIF({outcomes},"not met")>0,"unacceptable","{self.at_best}")'
        _text(self.sheet, _VERDICT_ROW, 1, "Verdict", self.formats["title"])
        formula = f'IF({stale},"run fracreport again",IF({invalid},"invalid",{verdict}))'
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


def _read_by(expressions: Iterable[str], conditions: Iterable[str | None]) -> set[str]:
    return set(
        symbols_in(*map(parse, expressions), *map(parse_comparison, filter(None, conditions)))
    )
