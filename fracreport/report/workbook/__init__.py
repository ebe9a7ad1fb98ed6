"""The calculation as a workbook whose formulas are live."""

from __future__ import annotations

import io
import re
from datetime import datetime
from typing import Any

import xlsxwriter

from ...record import DigList, Record
from ...record.assessment import number_or_text
from ...record.numbering import numbered
from ...trace import Table
from ..csv_text import rows_worst_first
from ..summary import summaries
from .case_page import CasePage
from .case_sheet import write_case
from .cells import HEADER_ROW, LOOKS, write_text
from .increments import write_increments
from .interpolation import Interpolation


def workbook(record: Record) -> bytes:
    record = numbered(record)
    output = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(output, options) as book:
        created = datetime.fromisoformat(max(record.document.date or "", "1980-01-01"))
        book.set_properties({"title": record.document.title, "created": created})
        formats = {name: book.add_format(look) for name, look in LOOKS.items()}
        _results(book.add_worksheet("Results"), record, formats)
        lists = [one.digs for one in record.assessments if one.digs]
        for number, digs in enumerate(lists, start=1):
            _dig_list(
                book.add_worksheet(f"Dig list {number}" if lists[1:] else "Dig list"), digs, formats
            )
        if any(one.order for one in record.assessments):
            _orders(book.add_worksheet("Purchase order"), record, formats)
        if any(one.tables for one in record.assessments):
            _tables(book.add_worksheet("Tables"), record, formats)
        ordering = {one.id for one in record.assessments if one.order}
        interpolation = Interpolation()
        traced = (result for result in record.results if result.steps)
        for number, result in enumerate(traced, start=1):
            name = re.sub(r"[\[\]:*?/\\']", "_", f"{number} {result.assessment} {result.case}")
            at_best = "unproven" if result.assessment in ordering else "acceptable"
            page = CasePage(book.add_worksheet(name[:24].strip()), result, formats, interpolation)
            write_case(page, at_best)
            for part, table in enumerate(result.increments or (), start=1):
                own = book.add_worksheet(f"{number} increments {part}")
                write_increments(own, table, page.inputs(), formats)
        interpolation.write(book, formats)
    return output.getvalue()


def _results(sheet: Any, record: Record, formats: dict[str, Any]) -> None:
    document = record.document
    write_text(sheet, 0, 0, document.title, formats["title"])
    about = (document.number, document.revision and f"revision {document.revision}", record.digest)
    write_text(sheet, 1, 0, ", ".join(filter(None, about)))
    write_text(
        sheet,
        2,
        0,
        "These are the report's results, and do not move. The live formulas are on the other "
        "sheets.",
    )
    if record.basis:
        write_text(sheet, 3, 0, f"Basis: {' '.join(record.basis)}")
    for row, cells in enumerate(rows_worst_first(record), start=HEADER_ROW):
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                write_text(
                    sheet, row, column, cell, formats["header"] if row == HEADER_ROW else None
                )
            elif cell is not None:
                sheet.write_number(row, column, cell)
    sheet.set_column(0, 40, 16)
    sheet.freeze_panes(HEADER_ROW + 1, 2)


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
        write_text(sheet, row, 0, text, look)


def _tables(sheet: Any, record: Record, formats: dict[str, Any]) -> None:
    write_text(sheet, 0, 0, "These are the report's tables, and do not move.")
    row = 2
    for assessment in record.assessments:
        for table in assessment.tables or ():
            write_text(sheet, row, 0, f"{assessment.id}: {table.title}", formats["title"])
            write_text(sheet, row + 1, 0, table.note or "")
            _cells(sheet, row + 2, table, formats)
            row += len(table.rows) + 4
    sheet.set_column(0, 40, 26)


def _dig_list(sheet: Any, digs: DigList, formats: dict[str, Any]) -> None:
    table = digs.whole
    write_text(sheet, 0, 0, digs.title, formats["title"])
    for row, text in enumerate((*digs.actions, table.note or ""), start=1):
        write_text(sheet, row, 0, text)
    header = len(digs.actions) + 3
    _cells(sheet, header, table, formats)
    sheet.autofilter(header, 0, header + len(table.rows), len(table.columns) - 1)
    sheet.set_column(0, len(table.columns), 14)


def _cells(sheet: Any, header: int, table: Table, formats: dict[str, Any]) -> None:
    for column, heading in enumerate(table.columns):
        write_text(sheet, header, column, heading, formats["header"])
    for row, cells in enumerate(table.rows, start=header + 1):
        for column, cell in enumerate(map(number_or_text, cells)):
            if isinstance(cell, str):
                write_text(sheet, row, column, cell)
            else:
                sheet.write_number(row, column, cell)
