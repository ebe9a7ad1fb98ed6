"""What pandas does to a table changes neither its results nor its errors."""

import csv
import io
from decimal import Decimal

import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import PLATE, record_of

import fracreport
from fracreport.record.carried_headings import distinct_headings
from fracreport.report.csv_text import results_csv
from fracreport.report.workbook import workbook

SPEC = PLATE | {"assessments": [{"id": "a", "method": "fad"}]}


def assessed(frame, **options):
    return fracreport.assess(fracreport.load(SPEC | {"cases": options}, cases=frame))


def thicknesses(record):
    return {
        one.case: next(step.value for step in one.steps if step.name == "t")
        for one in record.results
    }


@pytest.mark.parametrize("note", ["seen\rtwice", "seen\r\ntwice", "seen\ntwice"])
def test_a_line_break_in_a_cell_splits_no_row(note):
    frame = pd.DataFrame({"name": ["A", "B"], "remark": [note, ""], "thickness [mm]": [12, 20]})
    record = assessed(frame, carry=["remark"])
    assert thicknesses(record) == {"A": 12, "B": 20}
    assert list(record.to_frame()["remark"]) == ["seen twice", ""]


def test_a_whole_number_beside_a_gap_stays_whole():
    frame = pd.read_csv(io.StringIO("name,joint,thickness [mm]\n7,120,12\n,,20\n"))
    first = assessed(frame, carry=["joint"]).to_frame().iloc[0]
    assert (first["case"], first["joint"]) == ("7", "120")


@pytest.mark.parametrize(
    ("text", "header"),
    [
        (",name,thickness [mm]\n0,A,12\n", 0),
        ("name,thickness [mm],\nA,12,\n", 0),
        ("name,thickness\n,mm\nA,12\n", [0, 1]),
    ],
)
def test_a_blank_heading_stays_blank(text, header):
    assert thicknesses(assessed(pd.read_csv(io.StringIO(text), header=header))) == {"A": 12}


def test_the_numbers_of_columns_are_no_case():
    frame = pd.read_csv(io.StringIO("A,12\nB,20\n"), header=None)
    record = assessed(frame, columns={"name": 1, "thickness": 2}, units={"thickness": "mm"})
    assert thicknesses(record) == {"A": 12, "B": 20}


@pytest.mark.parametrize("kind", ["float32", "Float64", "category", pd.SparseDtype(float)])
def test_each_kind_of_column_takes_a_decimal_comma(kind):
    frame = pd.DataFrame({"name": ["A"], "thickness [mm]": pd.Series([12.125]).astype(kind)})
    assert thicknesses(assessed(frame, decimal="comma")) == {"A": 12.125}


def test_an_index_of_names_may_have_a_gap():
    frame = pd.DataFrame({"thickness [mm]": [12, 20]}, index=["A", None])
    assert thicknesses(assessed(frame))["A"] == 12


@pytest.mark.parametrize(
    "missing", [np.nan, np.float32("nan"), pd.NA, pd.NaT, np.datetime64("NaT", "s"), Decimal("nan")]
)
def test_a_missing_value_in_a_mapping_is_no_text(missing):
    spec = fracreport.load(SPEC | {"document": {"title": "Test", "revision": missing}})
    assert not fracreport.assess(spec).document.revision
    with pytest.raises(fracreport.SpecError, match="The value is missing"):
        fracreport.load(SPEC | {"toughness": {"ctod": pd.Series(["0.1 mm", missing], dtype="O")}})


@pytest.mark.parametrize("date", [pd.Timestamp("2026-12-20"), np.datetime64("2026-12-20", "ns")])
def test_a_date_and_a_short_number_in_a_mapping(date):
    spec = SPEC | {"document": {"title": "Test", "date": date, "revision": np.float32(1.1)}}
    document = fracreport.assess(fracreport.load(spec)).document
    assert (document.date, document.revision) == ("2026-12-20", "1.1")


def test_a_carried_column_is_not_overwritten():
    table = "name,verdict,Lr,warnings,thickness [mm]\nA,repair,high,dent,25\n"
    record = record_of({"c": table}, cases={"file": "c", "carry": ["verdict", "Lr", "warnings"]})
    sheet = openpyxl.load_workbook(io.BytesIO(workbook(record)))["Results"]
    for row in (
        dict(record.to_frame().iloc[0]),
        next(csv.DictReader(io.StringIO(results_csv(record).decode("utf-8-sig")))),
        dict(zip(*list(sheet.values)[-2:], strict=True)),
    ):
        listed = [row[f"{one} (listed)"] for one in ("verdict", "Lr", "warnings")]
        assert (listed, row["verdict"]) == (["repair", "high", "dent"], record.results[0].verdict)


def test_carried_columns_do_not_overwrite_each_other():
    assert distinct_headings(["verdict", "verdict (listed)", "note", "note"], ["verdict"]) == [
        "verdict (listed 2)",
        "verdict (listed)",
        "note",
        "note (listed)",
    ]
