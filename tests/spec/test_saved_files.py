"""Each way of saving a file gives the clean file's result, or a message that names the cause."""

import io
import json
import re

import pytest
import xlsxwriter
from ruamel.yaml import YAML
from saving import ways, workbook
from support import (
    SPECS,
    SURFACE_FLAW,
    load_text,
    problems_in,
    record_of,
    record_without_plots,
    refusal,
    result_of,
    shared,
    values,
    values_of,
)

import fracreport

FLAWS = [
    ["name", "crack_depth [mm]", "crack_length [mm]", "bending_stress [MPa]"],
    ["F1", "5", "40", "0"],
    ["F2", "2.5", "18.25", "100"],
    ["F3", "1.125", "160", "37.5"],
]
SHEET = [
    ["specimen", "T [°C]", "ctod [mm]"],
    ["A", "-20", "0.21"],
    ["B", "-20", "0.095"],
    ["C", "-60", "0.02"],
    ["D", "-20", "1.125"],
    ["E", "-20", "0.33"],
]
TENSILE = [["time [s]", "force [kN]", "strain [%]"]] + [
    line.replace(",", ".").split(";")
    for line in (SPECS / "tensile-test.csv").read_text().splitlines()[3:]
]
LISTING = [
    ["joint", "distance [m]", "event", "depth [%]", "length [mm]", "width [mm]", "wall [mm]"],
    ["J10", "0.5", "Weld", "0", "0", "0", "20.5"],
    ["J10", "3.25", "Crack", "10", "30.5", "4", "20.5"],
    ["J10", "3.25", "Crack", "12.5", "15", "8", "25"],
]
ACROSS = [["batch", *["ctod [mm]"] * 3], ["A", "0.21", "0.12", "0.33"], ["B", "0.5", "0.06", "1"]]
FILE = {"file": "data"}
LISTED = FILE | {
    "columns": {
        "crack_depth": "depth",
        "crack_length": "length",
        "thickness": "wall",
        "name": "joint",
    },
    "where": {"event": "Crack"},
    "ignore": "others",
}
USES = {
    "listing": (LISTING, {"component": SURFACE_FLAW, "cases": LISTED}),
    "across": (ACROSS, {"toughness": {"ctod": FILE | {"where": {"batch": "A"}}}}),
    "flaws": (FLAWS, {"component": SURFACE_FLAW, "cases": FILE}),
    "toughness": (SHEET, {"toughness": {"ctod": FILE | {"where": {"T": "-20 °C"}}}}),
    "tensile": (
        TENSILE,
        {
            "material": {
                "yield_strength": None,
                "tensile_strength": None,
                "curve": FILE | {"area": "78.54 mm2"},
            },
            "curve": "option-2",
            "load": {"membrane_stress": "200 MPa"},
        },
    ),
}


def outcome(record):
    return [
        (
            result.case.partition(" (line")[0],
            result.verdict,
            pytest.approx(values(result), rel=1e-9),
        )
        for result in record.results
    ]


@pytest.mark.parametrize("use", USES)
@pytest.mark.slow
def test_tables(use):
    rows, changes = USES[use]
    saved = ways(rows)
    clean = record_of({"data": "\n".join(map(",".join, rows))}, **changes)
    expected = [(r.case.partition(" (line")[0], "acceptable", values(r)) for r in clean.results]
    assert [
        name
        for name, data in saved.items()
        if expected != outcome(record_without_plots({"data": data}, **changes))
    ] == []


def test_the_right_values_are_read():
    assert (
        values_of({"data": ways(SHEET)["decimal commas"]}, **USES["toughness"][1])["ctod"] == 0.095
    )
    last = record_of({"data": ways(FLAWS)["decimal commas"]}, **USES["flaws"][1]).results[-1]
    assert [values(last)[key] for key in ("crack_depth", "crack_length", "sigma_b")] == [
        1.125,
        160,
        37.5,
    ]


def specs():
    clean = (SPECS / "centre-crack.yaml").read_text(encoding="utf-8")
    as_data = json.loads(json.dumps(YAML(typ="safe").load(clean), default=str))
    texts = {
        "crlf": clean.replace("\n", "\r\n"),
        "tabs": re.sub(r"(?m)^(  )+", lambda m: "\t" * (len(m[0]) // 2), clean),
        "tab after colon": re.sub(r"(?m)^( *\w+): ", "\\1:\t", clean),
        "non-breaking spaces": clean.replace(" ", "\xa0"),
        "smart minus": clean.replace("temperature: -100", "temperature: −100").replace(
            "  - ", "  – "
        ),
        "exponent": clean.replace("0.068 mm", "68e-3 mm").replace("2 %", "2e-2"),
        "trailing spaces": clean.replace("\n", "  \n"),
        "document marks": f"---\n{clean}...\n",
        "date in words": clean.replace("2026-12-20", "20 December 2026"),
        "json": json.dumps(as_data),
        "json, compact": json.dumps(as_data, separators=(",", ":")),
        "json, tabs": json.dumps(as_data, indent="\t"),
    }
    return (
        {"clean": clean}
        | texts
        | {codec: clean.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")}
    )


def test_specs():
    records = {name: fracreport.assess(load_text(text)) for name, text in specs().items()}
    expected = [(r.case, r.verdict, values(r)) for r in records["clean"].results]
    assert [name for name, record in records.items() if expected != outcome(record)] == []
    assert {(record.document.date, record.document.title) for record in records.values()} == {
        ("2026-12-20", "Centre crack in a wide plate of SM490YB")
    }


def test_a_spec_in_an_uncertain_code_page_is_refused():
    (problem,) = problems_in(
        "fracreport: 1\ndocument:\n  title: Трещина в пластине\n".encode("cp1251")
    )
    assert (problem.place.line, "code page" in problem.message, problem.mend) == (
        3,
        True,
        "Save the file as UTF-8.",
    )


def sheet(data, **options):
    return {"files": {"data": data}, "toughness": {"ctod": FILE | options}}


@pytest.mark.parametrize(
    ("data", "options", "line", "cause"),
    [
        ('ctod [µm]\n"1,234"\n950\n800', {}, 2, "ambiguous"),
        ("id;ctod [µm]\nA;1.234\nB;950,5\nC;800", {}, 2, "ambiguous"),
        ("ctod\n0.1\n0.2\n0.3", {}, 1, "no unit anywhere"),
        ("ctod [mm]\n0.1\n>0.5\n0.3", {}, 3, "not a number"),
        ("id,ctod [mm]\nA,0,1\nB,0,2\nC,0,3", {}, 2, "decimal comma"),
        ("id,ctod [mm]\nA,0.1\nB,0.2\nC,0.3\nMean,0.2", {}, 5, "sums up"),
        ('id,ctod [mm]\n"A,0.1\nB,0.2\nC,0.3\n', {}, 2, "not closed"),
        ("ctod [mm],delta [mm]\n0.1,0.2", {}, 1, "as in `column: …`"),
        ("ctod [mm]\n0.1", {"unit": "in"}, 1, "but the spec in in"),
        ("ctod [mm]\nin\n0.1", {}, 2, "unit once"),
        ("T,ctod [mm]\n-20,0.1\n,0.02", {"where": {"T": -20}}, 3, "cannot place it"),
        ("T [°C],ctod [mm]\n-20,0.1\n(20),0.02", {"where": {"T": -20}}, 3, "cannot place it"),
        ("a,b\n1,2", {}, 1, "the headings are “a”, “b”"),
        ("", {}, 1, "empty"),
        (workbook([["ctod [mm]"], ["0.1"], ["#DIV/0!"]]), {}, 3, "not a number"),
    ],
)
def test_what_is_unclear_names_file_line_and_cause(data, options, line, cause):
    message = refusal(**sheet(data, **options))
    assert message.startswith(f"data, line {line}")
    assert cause in message


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (workbook(SHEET, SHEET), "Several sheets"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "old or encrypted"),
        (workbook(SHEET)[:900], "damaged"),
        (b"\x89PNG\x00\x00\x01\x02" * 9 + b"x", "text"),
    ],
    ids=["two sheets", "xls", "cut short", "picture"],
)
def test_files_that_cannot_be_read(data, cause):
    assert cause in refusal(**sheet(data))


def test_the_spec_can_settle_what_is_unclear():
    assert values_of(**sheet("ctod [µm]\n1,234\n2,500\n3,000", decimal="comma"))[
        "ctod"
    ] == pytest.approx(0.001234)
    assert values_of(**sheet("ctod [µm]\n1,234\n2,500\n3,000", decimal="point"))["ctod"] == 1.234
    assert (
        values_of(
            **sheet(
                workbook([["x"], ["9"]], [["x"], ["1"], ["2"], ["3"]]),
                sheet="Sheet2",
                column="x",
                unit="mm",
            )
        )["ctod"]
        == 1
    )
    assert (
        values_of(
            **sheet(
                "Раскрытие\n1\n2\n3".encode("cp1251"),
                encoding="cp1251",
                column="Раскрытие",
                unit="mm",
            )
        )["ctod"]
        == 1
    )
    named = FILE | {
        "columns": {"crack_depth": "Tiefe", "name": "Nr"},
        "units": {"Tiefe": "in"},
        "ignore": ["Prüfer"],
    }
    result = result_of({"data": "Nr;Tiefe;Prüfer\n7;0,25;x"}, component=SURFACE_FLAW, cases=named)
    assert (result.case, values(result)["crack_depth"]) == ("7", 6.35)


def test_a_percentage_in_a_workbook_is_what_the_cell_shows():
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["name", "luders_strain [%]"])
        page.write(1, 1, 0.015, book.add_format({"num_format": "0.0%"}))
    assert values_of({"data": output.getvalue()}, cases=FILE)["eps_L"] == pytest.approx(0.015)


def test_a_formula_that_was_never_calculated_is_not_a_blank():
    import openpyxl

    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in (["ctod [mm]"], [0.1], ["=A2/9"]):
        book.active.append(row)
    book.save(output)
    assert "A3 holds a formula that was never calculated" in refusal(**sheet(output.getvalue()))


def test_blanks_and_filters_are_reported_with_the_hash():
    record = record_of(
        **sheet("T,ctod [mm]\n-20,0.1\n-20.0,\n−20,0.2\n0,0.01\n-20,0.3\n", where={"T": -20})
    )
    assert values(record.results[0])["ctod"] == 0.1
    assert "4 left. Chosen rows with no result: 1 (line 3)" in record.files[1].reading
    assert re.fullmatch("[0-9a-f]{64}", record.files[1].sha256)


def test_the_euro_data_set():
    source = FILE | {"column": "J_N_per_mm", "where": {"size_key": "1w", "T_C": "-91 °C"}}
    found = values_of(
        {"data": shared("data/euro_ct_jc.csv").read_bytes()}, toughness={"ctod": None, "j": source}
    )
    assert (found["n_tests"], found["rank"], found["J_mat"]) == (34, 7, 27.7)


BEND = {"bend_specimen": {"width": "50 mm", "thickness": "25 mm", "knife_edge_height": "2 mm"}}


def test_ctod_from_force_and_clip_gauge():
    data = "Force [kN],Vp [mm],a0 [mm]\n50,0.9,25\n40,0.3,25\n45,0.6,25\n"

    def ctod(force, opening):
        k = force * 200 * 2.6625 / (25 * 50**1.5)  # f(0.5) = 2.6625
        return k**2 * 0.91 / (2 * 530 * 206000) + 0.4 * 25 * opening / (20 + 15 + 2)

    changes = sheet(data, **BEND)
    changes["toughness"]["mean_ctod"] = None
    found = values_of(**changes, constraint={"level": 2, "beta0": 0.074})
    assert found["ctod"] == pytest.approx(ctod(40e3, 0.3))
    assert found["delta_ave"] == pytest.approx(
        (ctod(40e3, 0.3) + ctod(45e3, 0.6) + ctod(50e3, 0.9)) / 3
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("Force [kN],Vg [mm],a0 [mm]\n50,0.9,25", "plastic part alone"),
        ("Force [kN],Vp [mm],a0 [mm]\n50,,25", "blank"),
        ("Force [kN],Vp [mm],a0 [mm]\n50,1,5", "a/W = 0.1"),
    ],
)
def test_bend_tests_that_cannot_be_used(data, cause):
    assert cause in refusal(**sheet(data, **BEND))


def test_each_reading_of_a_bend_test_names_the_file_that_it_came_from():
    (result,) = fracreport.assess(fracreport.load(SPECS / "laboratory-files.yaml")).results
    origins = {step.name: step.table.rows[0][0] for step in result.steps if step.table}
    assert origins["P_test"] == "bend-tests.csv, line 5"
    assert origins["W_test"].startswith("laboratory-files.yaml, line 19")
