"""LibreOffice recalculates each workbook from scratch: openpyxl drops every cached value first."""

import io
import subprocess

import openpyxl
import pytest
from by_elements import FE
from support import CONTINUOUS, EXAMPLES, SURFACE_FLAW, example_record, in_a_pipe, record_of, values

from fracreport.report import document

_MOVED = {"crack_depth": "13 mm", "crack_length": "20 mm", "outer_diameter": "150 mm"}
# By name: the spec, the inputs to change in the workbook, and the spec that says the same.
CHANGES = {
    "load past yield": ({}, {"sigma_m": 440}, {"load": {"membrane_stress": "440 MPa"}}),
    "load at yield": ({}, {"sigma_m": 424}, {"load": {"membrane_stress": "424 MPa"}}),
    "continuous": (
        {"material": CONTINUOUS},
        {"sigma_m": 430},
        {"load": {"membrane_stress": "430 MPa"}},
    ),
    "deep flaw": (
        {"component": SURFACE_FLAW},
        {"crack_length": 7},
        {"component": SURFACE_FLAW | {"crack_length": "7 mm"}},
    ),
    "another cell of the tables": (
        in_a_pipe(flaw=FE, weld={"offset": "1 mm"}),
        {"crack_depth": 13, "crack_length": 20, "D_o": 150},
        in_a_pipe(flaw=FE | _MOVED, weld={"offset": "1 mm"}),
    ),
    "past the longest ellipse": (
        {"component": SURFACE_FLAW | FE},
        {"crack_depth": 0.4},
        {"component": SURFACE_FLAW | FE | {"crack_depth": "0.4 mm"}},
    ),
    "endless": (
        in_a_pipe("axial-long", flaw=FE),
        {"crack_depth": 3},
        in_a_pipe("axial-long", flaw=FE | {"crack_depth": "3 mm"}),
    ),
    "out of range": (
        {"constraint": {"level": 1}},
        {"crack_length": 60},
        {"component": {"crack_length": "60 mm"}},
    ),
}
RESULTS = {"toughness": {"ctod": ["0.1 mm", "0.2 mm", "0.3 mm"]}}
IMPOSSIBLE = [{"P": -9e6}, {"nu": 0.9}, {"R_m": 350}, {"nu": "0,3 or so"}, {"P": None}]


def rows(sheet):
    return {row[2].value: row for row in sheet.iter_rows(min_row=6) if row[2].value}


def changed(record, inputs):
    book = openpyxl.load_workbook(io.BytesIO(document(record, "xlsx")))
    for name, value in inputs.items():
        rows(book.worksheets[1])[name][3].value = value
    return book


@pytest.fixture(scope="module")
def records():
    return {path.stem: example_record(path) for path in EXAMPLES}


@pytest.fixture(scope="module")
def recalculated(records, tmp_path_factory):
    folder = tmp_path_factory.mktemp("workbooks")
    books = {name: changed(record, {}) for name, record in records.items()}
    books |= {
        name: changed(record_of(**base), inputs) for name, (base, inputs, _) in CHANGES.items()
    }
    books["off the table"] = changed(record_of(component=SURFACE_FLAW | FE), {"crack_depth": 21})
    books["stale"] = changed(record_of(**RESULTS), {"n_tests": 7})
    books["long crack"] = changed(records["starter"], {"crack_length": 60})
    books["wider range"] = changed(records["fatigue-pipe"], {"dpressure": 20})
    books["plateau"] = changed(record_of(), {"eps_L": 0.03})
    books |= {str(one): changed(records["starter"], one) for one in IMPOSSIBLE}
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        [
            "soffice",
            profile,
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            folder / "done",
            *folder.glob("*.xlsx"),
        ],
        check=True,
        capture_output=True,
    )
    return {
        name: openpyxl.load_workbook(folder / "done" / f"{name}.xlsx", data_only=True)
        for name in books
    }


def test_every_example_recalculates_to_its_record(records, recalculated):
    for name, record in records.items():
        for result, sheet in zip(
            [r for r in record.results if r.steps],
            [one for one in recalculated[name].worksheets if one["B2"].value == "Verdict"],
            strict=True,
        ):
            cells = rows(sheet)
            assert {s.name: cells[s.name][3].value for s in result.steps} == pytest.approx(
                {s.name: s.value for s in result.steps}, rel=1e-9, abs=1e-14
            )
            assert sheet["D2"].value == result.verdict, (name, result.assessment, result.case)
            assert not any("out of date" in str(row[6].value) for row in cells.values())


def test_a_changed_input_gives_what_the_program_gives(recalculated):
    for name, (base, _, same) in CHANGES.items():
        (result,) = record_of(**base | same).results
        sheet = recalculated[name].worksheets[1]
        cells = rows(sheet)
        assert [cells[key][3].value for key in ("K", "Lr", "Kr", "f_Lr")] == pytest.approx(
            [values(result)[key] for key in ("K", "Lr", "Kr", "f_Lr")], rel=1e-9
        )
        assert (sheet["D2"].value, cells["load_factor"][6].value) == (
            result.verdict,
            "fixed, and out of date",
        ), name


def test_the_workbook_does_not_extrapolate(recalculated):
    sheet = recalculated["off the table"].worksheets[1]
    assert (rows(sheet)["G0_A"][3].value, sheet["D2"].value) == ("#N/A", "invalid")


def test_no_verdict_rests_on_a_stale_look_up(recalculated):
    assert recalculated["stale"].worksheets[1]["D2"].value == "run fracreport again"


def test_all_that_rests_on_an_outdated_value_is_outdated(recalculated):
    cells = rows(recalculated["long crack"].worksheets[1])
    for name in ("P_cr", "Kr_cr"):
        assert (cells[name][3].value, cells[name][6].value) == ("#N/A", "out of date")
    assert (cells["Kr"][3].value > 0.5, cells["Kr"][6].value) == (True, "formula")
    # The plateau does not move the assessed point, but it does the curve past yield.
    assert rows(recalculated["plateau"].worksheets[1])["load_factor"][3].value == "#N/A"


@pytest.mark.parametrize("inputs", IMPOSSIBLE, ids=str)
def test_an_input_that_no_spec_may_give_is_no_pass(recalculated, inputs):
    assert recalculated[str(inputs)].worksheets[1]["D2"].value == "invalid"


def test_users_text_stays_text_and_the_bytes_repeat():
    record = record_of(
        document={"title": "=1+1"},
        cases=[{"name": "=A1"}, {"name": "<r>x</r>"}, {"name": "'[a]/b?'" * 5}],
        id="@SUM(1)",
    )
    data = document(record, "xlsx")
    first = openpyxl.load_workbook(io.BytesIO(data)).worksheets[0]
    assert [
        (first[cell].value.strip(), first[cell].data_type) for cell in ("A1", "A6", "B6", "B7")
    ] == [(text, "s") for text in ("=1+1", "@SUM(1)", "=A1", "<r>x</r>")]
    assert data == document(record, "xlsx")


def test_the_increments_of_growth_are_live(records, recalculated):
    sums = {
        name: recalculated[name]["1 increments 1"]["B2"].value
        for name in ("fatigue-toe", "fatigue-pipe", "wider range")
    }
    for name in ("fatigue-toe", "fatigue-pipe"):
        assert sums[name] == pytest.approx(values(records[name].results[0])["life"], rel=0.01)
    assert sums["wider range"] == pytest.approx(sums["fatigue-pipe"] / 2**3)
    assert recalculated["wider range"].worksheets[1]["D2"].value == "run fracreport again"
