import csv
import io
import json

import pytest
from support import (
    SURFACE_FLAW,
    load_text,
    record_of,
    refusal,
    result_of,
    shared,
    spec_text,
    values,
)

import fracreport
from fracreport.report import document

HEADER = "name,crack_depth [mm],crack_length [mm],bending_stress [MPa]\n"
FLAWS = {
    "component": SURFACE_FLAW | {"crack_length": None, "crack_depth": None},
    "cases": {"file": "f.csv"},
}


def table(rows, header=HEADER, **changes):
    return record_of({"f.csv": header + rows}, **FLAWS | changes)


def test_a_case_in_a_table_is_traced_as_it_is_alone():
    results = table("A,5,40,0\nB,9,12,100\nC,2,30,50\n", find=["critical-size"]).results
    alone = result_of(
        component=SURFACE_FLAW | {"crack_depth": "9 mm", "crack_length": "12 mm"},
        load={"bending_stress": "100 MPa"},
        find=["critical-size"],
    )
    assert values(results[1]) == pytest.approx(values(alone), rel=1e-12)
    assert [step.substituted for step in results[1].steps] == [
        step.substituted for step in alone.steps
    ]
    (depth,) = [step for step in results[1].steps if step.name == "crack_depth"]
    assert (depth.origin.typed, depth.reference) == ("9 mm", "f.csv, line 3")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B,abc,40,0", "“abc” is not a number"),
        ("B,nan,40,0", "“nan” is not a number"),
        ("B,-5,40,0", "plausible range"),
        ("B,30,40,0", "goes through"),
        ("B,,40,0", "missing"),
        ("B,5,40,", "Type 0"),
        ("B,5,5,40,0", "under no heading"),
        ("A,5,40,0", "already used"),
        ("Total,10,80,0", "sums up"),
    ],
)
def test_one_bad_row_is_invalid_and_stops_no_other(row, cause):
    results = table(f"A,5,40,0\n{row}\nC,2,30,0\n").results
    assert [result.verdict for result in results] == ["acceptable", "invalid", "acceptable"]
    assert results[1].reasons[0].startswith("f.csv, line 3")
    assert cause in results[1].reasons[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,crack_depth [mm],crack_lenght [mm]\nA,5,40", "Did you mean `crack_length`"),
        ("name,crack_depth,crack_length [mm]\nA,5,40", "no unit"),
        ("name,crack_depth [MPa],crack_length [mm]\nA,5,40", "unit of stress"),
        ("name,crack_depth [mm]\nA,5", "crack_length"),
        ("name,crack_depth [mm],Crack depth (in)\nA,5,1", "both give"),
        (HEADER, "no rows"),
        (HEADER + "A,x,40,0", "not a number"),
    ],
)
def test_a_fault_of_the_whole_table_is_an_error(text, cause):
    assert cause in refusal({"f.csv": text}, **FLAWS)


def test_a_blank_takes_the_specs_value_with_a_warning():
    (result,) = table("A,5,40,\n", load={"bending_stress": "70 MPa"}).results
    assert values(result)["sigma_b"] == 70
    assert "blank in the table" in result.warnings[0]


def test_cases_may_differ_in_type_and_a_case_wins_over_an_assessment():
    cases = [
        {"name": "through"},
        {"name": "surface", "component": SURFACE_FLAW, "load": {"net_stress": "100 MPa"}},
    ]
    assessments = [{"id": "a", "method": "fad", "load": {"membrane_stress": "150 MPa"}}]
    through, surface = record_of(cases=cases, assessments=assessments).results
    assert (values(through)["sigma_m"], values(surface)["sigma_net"]) == (150, 100)
    assert (through.sketch.type, surface.sketch.type) == ("centre-through", "centre-surface")


def test_a_large_table_works_the_governing_cases_and_those_asked_for():
    rows = "".join(f"F{n},{n / 10},{n},0\n" for n in range(1, 221))
    spec = load_text(spec_text(**FLAWS), {"f.csv": HEADER + rows})
    record = fracreport.assess(spec, cases=["F3"])
    passing = [result.case for result in record.results if result.verdict == "acceptable"]
    assert record.assessments[0].worked == ("F220", passing[-1], "F3")
    assert {result.case for result in record.results if result.steps} == {"F220", passing[-1], "F3"}
    assert all(result.reasons for result in record.results if result.verdict == "unacceptable")
    assert [series.label for series in record.assessments[0].plots[0].series][1:] == [
        f"Acceptable ({len(passing)})",
        f"Unacceptable ({220 - len(passing)})",
    ]
    assert "Only the 150 worst of 220 cases" in document(record, "html").decode()


def test_a_name_like_a_formula_stays_text_in_the_csv():
    data = document(table("=1+1,5,40,0\n@x,5,40,0\n-2,5,40,0\n"), "csv").decode("utf-8-sig")
    assert [row["case"] for row in csv.DictReader(io.StringIO(data))] == ["'=1+1", "'@x", "'-2"]


def test_the_inspection_list_of_the_contract():
    results = fracreport.assess(fracreport.load(shared("specs/inspection.yaml"))).results
    assert [values(result)["K"] for result in results[:2]] == pytest.approx([27.24673, 37.59369])
    assert values(results[0])["ctod"] == 0.15
    assert [result.verdict for result in results] == (3 * ["acceptable"] + ["unacceptable"]) * 2


@pytest.mark.slow
def test_a_table_too_large_for_one_block_gives_each_row_its_own_result():
    rows = [f'"F{index} ""é""",{2 + index % 977 / 40}' for index in range(9000)]
    changes = {"component": SURFACE_FLAW, "cases": {"file": "f.csv"}, "find": ["critical-size"]}
    large, small = (
        record_of({"f.csv": "\n".join(["name,crack_depth [mm]", *some])}, **changes)
        for some in (rows, rows[-3:])
    )
    assert {result.verdict for result in large.results} == {"acceptable", "unacceptable", "invalid"}
    for one, other in zip(large.results[-3:], small.results, strict=True):
        assert values(one).items() <= values(other).items()
    assert json.loads(large.to_json()) == large.to_dict()
    assert fracreport.Record.from_json(large.to_json()).digest == large.digest


def test_a_force_and_a_stress_in_one_row_are_refused_as_is_a_load_that_is_no_block():
    assert ", load: " in refusal(load="300 MPa")
    files = {"t.csv": "membrane_stress [MPa],force [kN]\n100,500\n"}
    assert "cannot be given together" in refusal(files, cases={"file": "t.csv"})
