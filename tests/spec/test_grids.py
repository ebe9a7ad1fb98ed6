"""`cases.grid`: each combination gives what it gives when it is typed out."""

import pytest
from support import load_text, plain_results, problems_in, spec_text

import fracreport
from fracreport.calculation.assess import assess_for_terminal

BASE = spec_text(load={"secondary_stress": "50 MPa"})
LINE = BASE.count("\n")
FLAWS = {"flaws.csv": "name,crack_length [mm],joint\nF1,40,J7\nF2,x,J8\nF3,60,J9\n"}


def record(cases):
    return assess_for_terminal(load_text(f"{BASE}cases: {cases}", FLAWS), cases=())


def margins(results):
    return [one.values["load_factor"].value for one in results if one.values]


def test_each_combination_is_a_case_whose_values_come_from_their_items():
    found = record(
        "\n  grid:\n    load.membrane_stress:\n    - 200 MPa\n    - 30 ksi\n"
        "    toughness.ctod: [0.05 mm, 0.1 mm]\n    material.yielding: discontinuous\n"
    )
    listed = [
        {"name": load + ctod, "load": {"membrane_stress": load}, "toughness": {"ctod": ctod}}
        for load in ("200 MPa", "30 ksi")
        for ctod in ("0.05 mm", "0.1 mm")
    ]
    expected = plain_results(load={"secondary_stress": "50 MPa"}, cases=listed)
    assert margins(found.results) == margins(expected)
    third = found.results[2]
    assert third.case == "30 ksi, 0.05 mm, discontinuous"
    lines = {step.origin.key: step.origin.line for step in third.steps if step.origin}
    assert (lines["load.membrane_stress"], lines["toughness.ctod"]) == (LINE + 5, LINE + 6)
    given = {one.key: one.values for one in found.assessments[0].given}
    assert given["load.membrane_stress"] == pytest.approx((200, 200, 206.843, 206.843), abs=1e-3)
    assert given["toughness.ctod"] == (0.05, 0.1, 0.05, 0.1)
    assert given["material.yielding"] == ("discontinuous",) * 4


def test_each_row_of_a_table_takes_each_combination():
    found = record("{file: flaws.csv, carry: joint, grid: {load.secondary_stress: [null, 9 MPa]}}")
    assert [one.case for one in found.results] == [
        f"{flaw}, {stress}"
        for flaw in ("F1", "F2", "F3")
        for stress in ("secondary stress unset", "9 MPa")
    ]
    assert [one.verdict == "invalid" for one in found.results] == [0, 0, 1, 1, 0, 0]
    listed = [
        {"name": f"{size} {load}", "component": {"crack_length": size}, "load": load}
        for size in ("40 mm", "60 mm")
        for load in ({}, {"secondary_stress": "9 MPa"})
    ]
    assert margins(found.results) == margins(plain_results(cases=listed))
    assert found.listing.of("F3, 9 MPa") == ("J9",)
    assert "secondary stress in 3 cases" in found.basis[-1]


def test_one_case_of_a_grid_is_assessed_alone():
    spec = load_text(BASE + "cases: {grid: {material.temperature: [-20 °C, 20 °C]}}")
    alone = fracreport.calculation.assess_one(spec, "20 °C")
    assert {one.key: one.values for one in alone.assessments[0].given}["material.temperature"] == (
        20,
    )


def test_a_value_that_would_not_tell_its_key_is_named():
    grid = "{component.crack_length: [9 mm], component.thickness: [20 mm], load.scf: [2]}"
    spec = load_text(f"{BASE}cases: {{grid: {grid}}}")
    assert spec.cases.names == ["length 9 mm, thickness 20 mm, scf 2"]


def many(key, count):
    return f"{key}: [{', '.join(f'{n + 1} MPa' for n in range(count))}]"


@pytest.mark.parametrize(
    ("cases", "words"),
    [
        ("{grid: {}}", "cases.grid: The grid is empty."),
        ("{grid: {load.scf: []}}", "cases.grid.load.scf: The list is empty."),
        ("{grid: {load.scf: }}", "cases.grid.load.scf: The list is empty."),
        ("\n  grid:\n    load.scf:\n    - 2\n    -\n", "load.scf[2]: The value is missing."),
        ("{grid: {load.force: [1 kN, 2]}}", "cases.grid.load.force[2]: "),
        ("{grid: {load.force: [1 kN, 1000 N]}}", "“1000 N” is in the list already."),
        ("{grid: {crack_length: [1 mm]}}", "Did you mean `component.crack_length`?"),
        ("{grid: {toughness.charpy.energy: [27 J]}}", "Vary `toughness.charpy` as a whole"),
        ("{grid: {toughness.k: [90 MPa√m], toughness.j: [9 kN/m]}}", "cannot be given together"),
        (
            "{file: flaws.csv, ignore: others, grid: {component.crack_length: [9 mm]}}",
            "The table of cases gives",
        ),
        ("{carry: joint, grid: {load.scf: [2]}}", "cases.file: This key is needed"),
        (
            f"{{grid: {{{many('load.net_stress', 101)}, {many('load.bending_stress', 100)}}}}}",
            "more combinations than the limit of 10000",
        ),
    ],
    ids=lambda text: text[:30],
)
def test_what_is_refused(cases, words):
    (problem,) = problems_in(f"{BASE}cases: {cases}", FLAWS)
    assert words in str(problem)


def test_rows_times_combinations_have_a_limit():
    files = {"flaws.csv": "crack_length [mm]\n" + "40\n" * 2501}
    cases = f"cases: {{file: flaws.csv, grid: {{{many('load.bending_stress', 100)}}}}}"
    (problem,) = problems_in(BASE + cases, files)
    assert "Rows times combinations" in problem.message
