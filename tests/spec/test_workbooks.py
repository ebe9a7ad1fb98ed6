"""Cells of xlsx and xls files, as scripts, spreadsheets and damage leave them."""

import io
import re
import struct
import subprocess
import zipfile
from datetime import datetime, time

import openpyxl
import pytest
import xlsxwriter
import xlwt
from support import refusal, values_of

from fracreport.errors import BadValueError
from fracreport.spec import limits
from fracreport.spec.document.spelling import IN_A_SPEC
from fracreport.spec.tables.grids import Uncalculated, shown_number
from fracreport.spec.tables.old_workbook import old_workbook_grids
from fracreport.spec.tables.workbook import ZIP_MARK, workbook_grids

SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def grid_of(data):
    if data.startswith(ZIP_MARK):
        return workbook_grids(data, None, IN_A_SPEC)[0]
    return old_workbook_grids(data, None, None, IN_A_SPEC)[0]


def rows_of(data):
    rows = [list(cells) for _, cells in grid_of(data).rows()]
    for cells in rows:
        while cells and cells[-1] == "":
            cells.pop()
    return rows


def xlsx(rows, *, formats=None, merge=(), change=lambda sheet: None):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for (row, column), code in (formats or {}).items():
        book.active.cell(row + 1, column + 1).number_format = code
    for reference in merge:
        book.active.merge_cells(reference)
    change(book.active)
    book.save(output)
    return output.getvalue()


def xls(rows, *, formats=None, merge=(), change=lambda sheet: None):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            style = xlwt.easyxf(num_format_str=(formats or {}).get((row, column), "General"))
            if cell is not None:
                is_formula = str(cell).startswith("=")
                sheet.write(row, column, xlwt.Formula(cell[1:]) if is_formula else cell, style)
    for left, top, right, bottom in map(openpyxl.utils.range_boundaries, merge):
        sheet.merged_ranges.append((top - 1, bottom - 1, left - 1, right - 1))
    change(sheet)
    book.save(output)
    return output.getvalue()


either_format = pytest.mark.parametrize("book", [xlsx, xls])


def rewritten(data, change, part=""):
    output, source = io.BytesIO(), zipfile.ZipFile(io.BytesIO(data))
    with zipfile.ZipFile(output, "w") as archive:
        for name in source.namelist():
            text = source.read(name).decode()
            archive.writestr(name, change(text) if name.endswith(part) else text)
    return output.getvalue()


def with_markup(rows, before="", after="", *, asks=False):
    """With `asks`, the workbook asks to be calculated on opening."""
    sheet = f'<worksheet xmlns="{MAIN}">{before}<sheetData>{rows}</sheetData>{after}</worksheet>'
    data = rewritten(xlsx([]), lambda text: sheet, SHEET)
    return data if asks else rewritten(data, lambda text: text.replace('fullCalcOnLoad="1"', ""))


def prefixed(text):
    if f'xmlns="{MAIN}"' not in text:
        return text
    return re.sub(r"<(/?)(\w+)(?=[\s/>])", r"<\1x:\2", text).replace("xmlns=", "xmlns:x=")


def strict(text):
    for old, new in (
        ("spreadsheetml/2006/main", "spreadsheetml/main"),
        ("officeDocument/2006/relationships", "officeDocument/relationships"),
    ):
        text = text.replace(f"schemas.openxmlformats.org/{old}", f"purl.oclc.org/ooxml/{new}")
    return text


SPELLINGS = {
    "plain": lambda text: text,
    "prefixed": prefixed,
    "single quotes": lambda text: text.replace('"', "'"),
    "indented": lambda text: re.sub(r"(?<!<v)><(?!/v>)", ">\n  <", text),
    "strict": strict,
    "UTF-16": lambda text: re.sub(r"<\?xml.*?\?>\s*", "", text).encode("utf-16"),
}
any_spelling = pytest.mark.parametrize("spelling", SPELLINGS.values(), ids=SPELLINGS)


def toughness(data):
    return {"files": {"data": data}, "toughness": {"ctod": {"file": "data"}}}


@either_format
def test_a_formula_with_no_result_is_refused(book):
    data = book([["ctod [mm]"], ["=0.09/2"], [0.13], [0.14], [0.15]])
    assert "A2 holds a formula that was never calculated" in refusal(**toughness(data))


@any_spelling
@pytest.mark.parametrize(
    ("cell", "asks"),
    [
        ("<c><f>90/2</f></c>", False),
        ("<c><f>90/2</f><v/></c>", False),
        ("<c><f>90/2</f><v> </v></c>", False),
        ("<c><f>90/2</f><v>0</v></c>", True),
        ('<c><f t="shared" si="0"/></c>', False),
        ('<c t="str"><f>SUM(B1)</f></c>', False),
        ('<c t="str"><f>90/2</f><v></v></c>', False),
        ('<c t="str"><f>SUM(B1)</f><v/></c>', True),
        ('<c t="e"><f>90/2</f></c>', False),
    ],
)
def test_each_form_of_a_missing_result(spelling, cell, asks):
    data = with_markup(f"<row>{cell}<c><f>1+1</f><v>2</v></c></row>", asks=asks)
    [[missing, other]] = rows_of(rewritten(data, spelling))
    assert (type(missing), missing, other) == (Uncalculated, "=A1", 2)


@any_spelling
def test_an_empty_text_is_a_result_only_where_something_was_calculated(spelling):
    empty = '<c t="str"><f>IF(C1,1,LEFT(C1,0))</f><v></v></c>'
    beside_a_result = with_markup(f"<row>{empty}<c><f>1+1</f><v>2</v></c></row>")
    assert rows_of(rewritten(beside_a_result, spelling)) == [["", 2]]
    assert rows_of(rewritten(with_markup(f"<row>{empty}</row>"), spelling)) == [["=A1"]]


def test_an_array_formula_with_no_result_leaves_no_blanks():
    data = with_markup('<row><c><f t="array" ref="A1:B2">D1:E2</f></c></row><row/><row/>')
    assert rows_of(data) == [["=A1", "=B1"], ["=A2", "=B2"], []]


def test_an_old_workbook_in_which_a_script_left_zeros():
    empty_text = struct.pack("<Q", 0xFFFF000000000003)
    assert rows_of(xls([["=90/2"]]).replace(empty_text, bytes(8))) == [["=A1"]]


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["xlsx", "xls"])
def test_what_libreoffice_calculated_to_nothing_is_a_blank(kind, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(xlsx([['=IF(1>2,1,"")', 7]]))
    profile = f"-env:UserInstallation={tmp_path.as_uri()}/user"
    line = f"soffice {profile} --headless --convert-to {kind} --outdir saved a.xlsx"
    subprocess.run(line.split(), cwd=tmp_path, check=True, capture_output=True)
    assert rows_of((tmp_path / "saved" / f"a.{kind}").read_bytes()) == [["", 7]]


@any_spelling
def test_strings_and_formats_in_each_spelling(spelling):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Crack\r", "a\x01b", "_x000D_", 2.5, True])
        sheet.write_rich_string(1, 0, "K", book.add_format({"font_script": 2}), "Jc")
        sheet.write(1, 1, 46015.5, book.add_format({"num_format": 22}))
    assert rows_of(rewritten(output.getvalue(), spelling)) == [
        ["Crack", "a\x01b", "_x000D_", 2.5, "True"],
        ["KJc", "2025-12-24 12:00:00"],
    ]


@pytest.mark.parametrize(
    ("cell", "shown"),
    [
        ("<c><v>abc</v></c>", "abc"),
        ("<c><v>NaN</v></c>", "#NUM!"),
        ("<c><v>1e999</v></c>", "#NUM!"),
        ('<c s="999"><v>3</v></c>', 3),
        ('<c t="s"><v>999</v></c>', "#VALUE!"),
        ('<c t="s"><v>-1</v></c>', "#VALUE!"),
        ('<c t="b"><v>yes</v></c>', "#VALUE!"),
        ('<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"),
        ('<c t="e"/>', "#VALUE!"),
        ('<c t="d"><v>2026-13-45T00:00:00</v></c>', "2026-13-45T00:00:00"),
        ('<c t="d"><v>2026-01-02T11:59:59.99999999</v></c>', "2026-01-02 12:00:00"),
        ('<c t="d"><v>2026-01-02</v></c>', "2026-01-02"),
        ('<c t="d"><v>06:30:00.250</v></c>', "06:30:00.250000"),
        ('<c t="d"><v>PT26H0M0.000S</v></c>', "26:00:00"),
        ('<c t="str"><v>Crack_x000d_</v></c>', "Crack"),
        ('<c t="str"><v>_xD83D__xDE00_ _xD83D_</v></c>', "\U0001f600 \ufffd"),
        ('<c t="inlineStr"><is><t>a_x0009_b</t><rPh><t>c</t></rPh></is></c>', "a\tb"),
    ],
)
def test_an_odd_cell_spoils_no_other(cell, shown):
    assert rows_of(with_markup(f"<row>{cell}<c><v>7</v></c></row>")) == [[shown, 7]]


@pytest.mark.parametrize(
    ("record", "shown"),
    [
        (struct.pack("<HHHHHi", 0xFD, 10, 0, 0, 15, 999), "#VALUE!"),
        (struct.pack("<HHHHHi", 0x27E, 10, 0, 0, 999, 3 << 2 | 2), 3),
        (struct.pack("<HHHHHBBH", 0x205, 10, 0, 0, 15, 1, 9, 0), "#VALUE!"),
    ],
)
def test_a_damaged_cell_of_an_old_workbook(record, shown):
    data = xls([["a", 7]])
    start = data.index(struct.pack("<HHHH", 0xFD, 10, 0, 0))
    assert rows_of(data[:start] + record + data[start + len(record) :]) == [[shown, 7]]


def test_no_row_or_cell_is_lost_for_being_out_of_order():
    assert rows_of(with_markup('<row><c r="B1"><v>2</v></c><c r="A1"><v>1</v></c></row>')) == [
        [1, 2]
    ]
    with pytest.raises(BadValueError, match="damaged"):
        rows_of(with_markup('<row r="2"><c><v>2</v></c></row><row r="1"><c><v>1</v></c></row>'))


@either_format
@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (20261220, "yyyy-mm-dd", 20261220),
        (1e300, "hh:mm", 1e300),
        (datetime(2026, 1, 2), "dd.mm.yyyy", "2026-01-02 00:00:00"),
        (46015.5 + 0.25 / 86400, "yyyy-mm-dd hh:mm:ss.000", "2025-12-24 12:00:00.250000"),
        (time(6, 30), "h:mm AM/PM", "06:30:00"),
        (26 / 24, "[h]:mm:ss", "26:00:00"),
        (-1.5 / 86400, "[mm]:ss.0", "-0:00:01.500000"),
        (9.5, '0.0 "mm"', 9.5),
        (9.5, "0.0 mm", 9.5),
        (9.5, "[Red]General", 9.5),
        (2.5, "0.0_%", 2.5),
    ],
)
def test_a_number_under_its_format(book, value, code, shown):
    assert rows_of(book([[value]], formats={(0, 0): code})) == [[shown]]


def test_dates_that_count_from_1904():
    def from_1904(sheet):
        sheet.parent.epoch = datetime(1904, 1, 1)

    data = xlsx([[1.5]], formats={(0, 0): "yyyy-mm-dd"}, change=from_1904)
    assert rows_of(data) == [["1904-01-02 12:00:00"]]


def test_only_a_bare_percent_sign_scales():
    for code in ("0.0_%", "0.0*%", '0.0"%"', r"0.0\%", "0.0[$%-409]", '0.0" a_"_%'):
        assert shown_number(2.5, code) == 2.5
    for code in ("0.0%", "0.0%_)", "0.0__%", r"0.0\_%", '"_"0.0%', r"0\\%", "[Red]0%"):
        assert shown_number(0.025, code) == "2.50000000000000e+00 %"


@any_spelling
def test_rows_and_columns_out_of_view(spelling):
    attributes = ("", 'hidden="1"', 'ht="0"', 'hidden="false" ht="0.75"', 'collapsed="1"')
    rows = "".join(f"<row {one}><c><v>1</v></c></row>" for one in attributes)
    rows += '<row hidden="true" r="9"><c><v>1</v></c></row><row hidden="1"/>'
    columns = (
        '<cols><col min="1" max="1" width="9" hidden="0"/><col hidden="1" min="2" max="3"/>'
        '<col min="5" max="5" width="0"/><col min="16384" max="99999999" hidden="true"/></cols>'
    )
    grid = grid_of(rewritten(with_markup(rows, columns), spelling))
    assert (grid.hidden_rows, grid.hidden_columns) == ({2, 3, 9}, {1, 2, 4, 16383})


def test_rows_and_columns_out_of_view_in_an_old_workbook():
    def hide(sheet):
        sheet.row(1).hidden = sheet.col(0).hidden = sheet.row(8).hidden = True
        sheet.row(2).height = sheet.col(2).width = 0
        sheet.row(3).collapse = True

    grid = grid_of(xls([[1, 2, 3]] * 4, change=hide))
    assert (grid.hidden_rows, grid.hidden_columns) == ({2, 3}, {0, 2})


@any_spelling
def test_limits_hold_in_each_spelling(spelling, monkeypatch):
    with pytest.raises(BadValueError, match="rows"):
        grid_of(rewritten(with_markup('<row spans="1:1" r="2000000"/>'), spelling))
    monkeypatch.setattr(limits, "TABLE_CELLS", 3)
    grid_of(rewritten(xlsx([[1, 2, 3]]), spelling))
    with pytest.raises(BadValueError, match="3 cells"):
        grid_of(rewritten(xlsx([[1, 2, 3, 4]]), spelling))


@either_format
def test_a_merged_cell_holds_for_each_row(book):
    rows = [
        ["joint", "name", "kind", "wall [mm]"],
        ["J1", "A", "Crack", 9.5],
        [None, "B"],
        [None, "C"],
    ]
    data = book(rows, merge=["A2:A4", "C2:C4", "D2:D4"])
    assert rows_of(data)[1:] == [["J1", name, "Crack", 9.5] for name in "ABC"]
    assert grid_of(data).merged == {(line, column): 2 for line in (3, 4) for column in (0, 2, 3)}


@either_format
def test_merged_words_in_a_table_with_no_numbers(book):
    data = book([["name", "side"], ["A", "inside"], ["B"]], merge=["B2:B3"])
    assert rows_of(data)[2] == ["B", "inside"]


@either_format
@pytest.mark.parametrize(
    "header",
    [
        [["Specimen", "ctod", "T"], [None, "mm", "°C"]],
        [["Specimen", "Energy", "Notes"], [None, "J"]],
        [["Specimen", "Size"], [None, "Depth [mm]", "Length [mm]"]],
        [["Specimen", "Energy [J]"], [None, 1, 2, 3]],
        [["Specimen", "-20 °C", "0 °C"], [None, "[J]", "[J]"]],
    ],
)
def test_a_heading_is_not_repeated_into_the_rest_of_the_header(book, header):
    data = book([["Results"], *header, ["a", 30, 40]], merge=["A1:C1", "A2:A3"])
    assert rows_of(data)[:3] == [["Results"], header[0], ["", *header[1][1:]]]
    assert not grid_of(data).merged


@either_format
def test_a_result_that_is_only_drawn_larger_counts_once(book):
    rows = [["name", "ctod [mm]"], ["a", 0.1], [], ["b", 0.2], [], ["c", 0.3]]
    data = book(rows, merge=["A2:A3", "B2:C3", "A4:A5", "B4:C5"])
    assert values_of(**toughness(data))["n_tests"] == 3


@either_format
def test_an_amount_that_is_merged_across_is_noted_but_not_repeated(book):
    data = book([["a", "b", "c"], [1.5, None, 7]], merge=["A2:B2"])
    assert (rows_of(data)[1], grid_of(data).merged) == ([1.5, "", 7], {(2, 1): 2})


def test_another_value_under_a_merged_cell_is_no_number():
    assert rows_of(xls([[9.5], [12.5]], merge=["A1:A2"]))[1] == ["9.5, merged over 12.5"]


@any_spelling
def test_a_range_over_the_whole_sheet_reaches_only_the_rows_that_exist(spelling):
    rows = '<row><c><v>7</v></c><c r="B1"><v>5</v></c></row><row r="3"><c><v>8</v></c></row>'
    data = with_markup(rows, after='<mergeCells><mergeCell ref="B1:XFD1048576"/></mergeCells>')
    data = rewritten(data, spelling)
    assert (rows_of(data), grid_of(data).merged) == ([[7, 5], [], [8, 5]], {(3, 1): 1})
