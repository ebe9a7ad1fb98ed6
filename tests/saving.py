"""A table saved again in the ways that people, Windows and spreadsheets save it."""

import csv
import io
import re

import xlsxwriter
import xlwt


def text(rows, separator=",", ending="\n", quoting=csv.QUOTE_MINIMAL):
    output = io.StringIO()
    csv.writer(output, delimiter=separator, lineterminator=ending, quoting=quoting).writerows(rows)
    return output.getvalue()


def is_number(cell):
    return re.fullmatch(r"-?[\d.]+(e-?\d+)?", cell) is not None


def each_number(rows, change):
    return [[change(cell) if is_number(cell) else cell for cell in row] for row in rows]


def headings(rows, change):
    split = [re.fullmatch(r"(.*?)(?: \[(.*)\])?", heading).groups() for heading in rows[0]]
    return [[change(name, unit) if unit else name for name, unit in split], *rows[1:]]


def units_of(rows):
    return [heading.partition("[")[2].rstrip("]") for heading in rows[0]]


def workbook(*sheets, numbers=True):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for index, row in enumerate(rows):
                sheet.write_row(
                    index, 0, [float(c) if numbers and is_number(c) else c for c in row]
                )
    return output.getvalue()


def old_workbook(*sheets):
    book, output = xlwt.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets, start=1):
        sheet = book.add_sheet(f"Sheet{number}")
        for index, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(index, column, float(cell) if is_number(cell) else cell)
    book.save(output)
    return output.getvalue()


def ways(rows):
    """By name, the bytes of each. Headings are `name [unit]`, and numbers have decimal points."""
    commas = each_number(rows, lambda cell: cell.replace(".", ","))
    bare, units = headings(rows, lambda name, unit: name), units_of(rows)
    in_cells = [
        bare[0],
        *(
            [f"{c} {u}".strip() if c else c for c, u in zip(row, units, strict=True)]
            for row in rows[1:]
        ),
    ]
    preamble = [
        ["Prüfbericht 17"],
        ["Load cell", "250", "kN"],
        *[[f"Setting {n}", f"{n}"] for n in range(120)],
        [],
    ]
    texts = {
        "crlf": text(rows, ending="\r\n"),
        "cr": text(rows, ending="\r"),
        "no final newline": text(rows).rstrip(),
        "semicolons": text(rows, ";"),
        "tabs": text(rows, "\t"),
        "bars": text(rows, "|"),
        "aligned with spaces": "".join(
            "".join(f"{cell:<30}" for cell in row) + "\n" for row in rows
        ),
        "all quoted": text(rows, quoting=csv.QUOTE_ALL),
        "decimal commas": text(commas, ";"),
        "decimal commas, tabs": text(commas, "\t"),
        "decimal commas, quoted": text(commas),
        "sep line": "sep=;\n" + text(commas, ";"),
        "title": text([["Results, as measured"], [], *rows]),
        "long preamble": text(preamble + rows, "\t"),
        "round brackets": text(headings(rows, "{} ({})".format)),
        "slash": text(headings(rows, "{} / {}".format)),
        "comma before unit": text(headings(rows, "{}, {}".format)),
        "unit after a space": text(headings(rows, "{} {}".format)),
        "unit row": text([bare[0], units, *rows[1:]]),
        "bracketed unit row": text(
            [bare[0], [f"({unit})" if unit else "" for unit in units], *rows[1:]]
        ),
        "units in cells": text(in_cells),
        "capitals and spaces": text(
            headings(rows, lambda name, unit: f" {name.upper().replace('_', ' ')}\xa0[{unit}] ")
        ),
        "padded cells": text(each_number(rows, " {}\xa0".format)),
        "exponents": text(each_number(rows, lambda cell: f"{float(cell):.8E}")),
        "real minus signs": text(each_number(rows, lambda cell: cell.replace("-", "−"))),
        "empty rows": text([line for row in rows for line in (row, [], [""] * len(row))]),
        "trailing columns": text([[*row, "", ""] for row in rows]),
        "leading column": text([["", *row] for row in rows]),
        "columns reversed": text([row[::-1] for row in rows]),
    }
    titled = text(preamble[:1] + rows, ending="\r\n")
    return (
        {name: content.encode() for name, content in texts.items()}
        | {
            codec: titled.encode(codec)
            for codec in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        }
        | {
            "xls, second sheet": old_workbook([["Cover"]], preamble + rows),
            "xlsx": workbook(rows),
            "xlsx, numbers as text": workbook(rows, numbers=False),
            "xlsx, second sheet": workbook([["Cover"]], preamble + rows),
            "xlsx, unit row": workbook([bare[0], units, *rows[1:]]),
        }
    )
