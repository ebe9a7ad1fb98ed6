"""Each height of an acceptance table, typed back in as a flaw, just passes."""

import copy

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    in_a_pipe,
    load_text,
    plain_results,
    record_of,
    refusal,
    result_of,
    spec_text,
    values,
)

import fracreport
from fracreport.methods.tolerable_depth import first_failure
from fracreport.trace import State

LENGTHS = (20, 50, 200)
JOB = {
    "material": CONTINUOUS,
    "toughness": {"ctod": None, "k": "45 MPa√m"},
    "inspection": {"depth_tolerance": "0.5 mm"},
    "factors": {"load": 1.1},
    "find": ["tolerable-depth"],
}
PLATE = SURFACE_FLAW | {"ends": "restrained"}
TABLE = {"lengths": [f"{one} mm" for one in LENGTHS]}


def flaw(length, depth, ligament=None):
    sizes = PLATE | {"crack_length": f"{length} mm", "crack_depth": f"{depth} mm"}
    return sizes | ({"type": "embedded", "ligament": f"{ligament} mm"} if ligament else {})


def verdict(component, **job):
    return plain_results(**job | {"component": component, "find": None})[0].verdict


def cells(record):
    """By position and length: the height, what governs it, and the cautious height."""
    return {(row[0], float(row[1])): row[2:] for row in record.assessments[0].tables[-1].rows}


@pytest.mark.parametrize("ligament", [None, 6])
def test_the_tolerable_depth_just_passes(ligament):
    (result,) = plain_results(component=flaw(50, 1, ligament), **JOB)
    depth = values(result)["tolerable_depth"]
    verdicts = [verdict(flaw(50, share * depth, ligament), **JOB) for share in (1, 1.001)]
    assert verdicts == ["acceptable", "unacceptable"]


def test_the_search_stops_at_the_first_failure_and_starts_where_the_solution_does():
    def states(rows, depths):
        fails = ((depths > 3) & (depths < 4)) | (depths > 8)
        return np.where(depths < 0.5, State.INVALID, fails).astype(np.int8)

    assert first_failure(states, np.array([20.0])).greatest == approx(3, rel=1e-4)


@pytest.fixture(scope="module")
def table():
    return record_of(component=PLATE, ligaments=["1 mm", "8 mm"], **TABLE, **JOB)


def test_each_cell_passes_and_one_that_fracture_governs_only_just(table):
    ligaments = {"Surface": None, "Embedded, 1\xa0mm from the surface": 1}
    for (position, length), (height, cause, _) in cells(table).items():
        ligament = ligaments.get(position, 8)
        assert verdict(flaw(length, height, ligament), **JOB) == "acceptable"
        if cause == "Fracture":
            assert verdict(flaw(length, float(height) + 0.1, ligament), **JOB) == "unacceptable"
    assert cells(table)["Surface", 50][1] == "Fracture"


def test_no_cell_rises_with_length_and_the_inspector_has_the_cautious_ones(table):
    sheet, in_full = table.assessments[0].tables
    columns = np.array(
        [[cell.replace("none", "0") for cell in row[1:]] for row in sheet.rows], dtype=float
    ).T
    assert (np.diff(columns) <= 0).all()
    cautious = np.array([row[-1] for row in in_full.rows], dtype=float).reshape(columns.shape)
    assert (columns[0] == cautious[0]).all()
    assert (columns <= cautious).all()


def test_an_embedded_flaw_is_held_to_what_its_surface_flaw_allows(table):
    height, cause, _ = cells(table)["Embedded, 1\xa0mm from the surface", 50]
    (opened,) = plain_results(component=flaw(52, 1), **JOB)
    # The tolerance lengthens the flaw as much as it shortens the ligament.
    allowed = values(plain_results(component=flaw(51, 1), **JOB)[0])["tolerable_depth"] + 0.5 - 1
    assert cause == "Its surface flaw"
    assert float(height) == approx(allowed - 0.05, abs=0.05)
    assert float(height) < values(opened)["tolerable_depth"]


def test_the_cautious_depth_of_an_embedded_flaw_is_that_of_its_surface_flaw():
    cautious = result_of(component=flaw(50, 1, 1), **JOB).cautious
    (opened,) = plain_results(component=flaw(51, 1), **JOB)
    assert cautious.values["tolerable_depth"].value == approx(
        values(opened)["tolerable_depth"] + 0.5 - 1, rel=1e-3
    )


def test_a_cautious_cell_is_that_of_the_assumption_reversed():
    welded = JOB | {
        "toughness": {"ctod": None, "k": "120 MPa√m"},
        "weld": {"attachment_length": "20 mm"},
    }
    doubted = cells(record_of(component=PLATE, **TABLE, **welded))
    typed = cells(record_of(component=PLATE, residual_stress="as-welded", **TABLE, **welded))
    assert [cell[2] for cell in doubted.values()] == [cell[0] for cell in typed.values()]
    assert doubted["Surface", 200][0] != doubted["Surface", 200][2]


def test_a_cap_and_the_detectable_size():
    job = JOB | {"inspection": {"detectable_depth": "4 mm"}, "greatest_depth": "5 mm"}
    found = cells(record_of(component=PLATE, lengths=["8 mm", "400 mm"], **job))
    assert found["Surface", 8][:2] == ("5", "The cap")
    assert found["Surface", 400][0] == "cannot be inspected"


def test_each_side_has_its_own_toughness_in_the_table_and_in_the_verdict():
    sides = {"inside": {"toughness": {"k": "20 MPa√m"}}, "outside": None}
    pipe = in_a_pipe(flaw={"crack_length": "50 mm"}, **JOB)
    record = record_of(sides=sides, lengths=["50 mm"], **pipe)
    outside = in_a_pipe(flaw={"crack_length": "50 mm", "side": "outside"}, **JOB)
    assert values(record.results[0])["K_mat"] == 20
    for name, result in (("Inside", record.results[0]), ("Outside", *plain_results(**outside))):
        height = float(cells(record)[f"{name} surface", 50][0])
        assert height == approx(values(result)["tolerable_depth"] - 0.05, abs=0.05)


def test_through_a_life():
    job = JOB | {
        "method": "fatigue-life",
        "law": "simplified-marine",
        "required_life": "2e4 cycles",
    }
    job["load"] = {"membrane_stress": "200 MPa", "membrane_range": "100 MPa"}
    height, cause, _ = cells(record_of(component=PLATE, lengths=["50 mm"], **job))["Surface", 50]
    verdicts = [verdict(flaw(50, float(height) + more), **job) for more in (0, 0.1)]
    assert (cause, verdicts) == ("Life", ["acceptable", "unacceptable"])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({}, "needs a flaw that has a depth"),
        ({"component": PLATE, "find": None, **TABLE}, "Add `find: tolerable-depth`"),
        ({"component": PLATE, "sides": ["inside"]}, "no inside and outside"),
        ({"component": PLATE | {"k_per_stress": "0.1 √m"}}, "holds for one"),
        (
            {
                "component": PLATE,
                "cases": [{"name": "A", "load": {"membrane_stress": "9 MPa"}}],
                **TABLE,
            },
            "one wall, steel and load",
        ),
    ],
)
def test_what_would_give_no_true_table_is_refused(changes, words):
    assert words in refusal(**JOB | changes)


def test_the_first_row_holds_for_a_shorter_flaw_that_is_worse_at_a_toe():
    job = JOB | {"weld": {"attachment_length": "50 mm"}, "residual_stress": "none"}
    job["toughness"] = {"ctod": None, "k": "65 MPa√m"}
    height, cause, _ = cells(record_of(component=PLATE, lengths=["20 mm"], **job))["Surface", 20]
    own = values(plain_results(component=flaw(20, 1), **job)[0])["tolerable_depth"]
    assert (cause, verdict(flaw(7, own), **job)) == ("A shorter flaw", "unacceptable")
    assert {verdict(flaw(length, height), **job) for length in (5, 7, 14, 20)} == {"acceptable"}


def inspectors_heights(**job):
    rows = record_of(**job).assessments[0].tables[0].rows
    return [[float(cell.replace("none", "0")) for cell in row[1:]] for row in rows]


def test_a_row_holds_for_the_lengths_between_it_and_the_last():
    job = JOB | {"weld": {"attachment_length": "50 mm"}, "residual_stress": "none"}
    job["toughness"] = {"ctod": None, "k": "110 MPa√m"}
    _, (height,) = inspectors_heights(component=PLATE, lengths=["8 mm", "80 mm"], **job)
    assert {verdict(flaw(length, height), **job) for length in (10, 13, 17, 25)} == {"acceptable"}


def test_a_column_holds_up_to_the_next_ligament_and_the_last_to_the_middle():
    """With more ligament a flaw opens to a deeper one, and leaves a bending stress that closes it."""
    job = JOB | {"load": {"membrane_stress": "300 MPa", "bending_stress": "-100 MPa"}}
    asked = {"component": PLATE, "lengths": ["50 mm"], "ligaments": ["2 mm", "8 mm"]}
    ((_, shallow, deep),) = inspectors_heights(**asked, **job)
    for height, ligament in ((shallow, 3.3), (shallow, 5.5), (deep, 10)):
        if height:
            result = result_of(**job | {"component": flaw(50, height, ligament), "find": None})
            assert (result.verdict, result.rests_on) == ("acceptable", ())
    assert shallow < float(
        cells(record_of(**asked, **job))["Embedded, 2\xa0mm from the surface", 50][2]
    )


def test_a_thin_ligament_is_judged_with_the_other_assumptions_reversed_though_it_is_confirmed():
    job = JOB | {"weld": {"offset": "1 mm"}, "confirmed": {"embedded-ligament": "Measured."}}
    job |= {"toughness": {"ctod": None, "k": "110 MPa√m"}, "inspection": None}
    found = cells(record_of(component=PLATE, lengths=["15 mm"], ligaments=["3 mm"], **job))
    height, _, cautious = found["Embedded, 3\xa0mm from the surface", 15]
    assert float(cautious) <= 6 < float(height)


def test_a_weld_on_one_side_is_a_sign_of_one_on_the_other():
    sides = {"inside": None, "outside": {"weld": {"attachment_length": "20 mm"}}}
    result = result_of(sides=sides, **in_a_pipe(**JOB))
    assert "residual-stress" in result.cautious.assumptions


def test_a_load_that_is_left_out_leaves_no_height_and_another_side_must_be_sound():
    job = JOB | {"load": {"membrane_range": "50 MPa"}}
    assert inspectors_heights(component=PLATE, lengths=["50 mm"], **job) == [[0]]
    sides = {"inside": None, "outside": {"material": {"yield_strength": "700 MPa"}}}
    with pytest.raises(fracreport.SpecError, match="not above the yield"):
        record_of(sides=sides, lengths=["50 mm"], **in_a_pipe(**JOB))


def test_a_deeper_flaw_does_not_lower_the_load_that_a_net_stress_gives():
    (net,) = plain_results(
        component=PLATE, load={"membrane_stress": None, "net_stress": "300 MPa"}, **JOB
    )
    gross = {"membrane_stress": f"{values(net)['sigma_m']} MPa"}
    (typed,) = plain_results(component=PLATE, load=gross, **JOB)
    assert values(net)["tolerable_depth"] == approx(values(typed)["tolerable_depth"])


def test_in_a_chain_it_is_the_grown_flaw_that_must_stay_far_from_the_surface():
    load = {"membrane_stress": "200 MPa", "membrane_range": "80 MPa"}
    life = {"law": "simplified-air", "threshold": "none", "required_life": "5e5 cycles"}
    stages = [
        {"id": "service", "method": "fatigue-life", "load": load, **life},
        {"id": "storm", "method": "fad"},
    ]
    job = {"method": "stages", "stages": stages, "material": CONTINUOUS}
    job["toughness"] = {"ctod": None, "k": "150 MPa√m"}
    result = result_of(component=flaw(50, 1, 10), find=["tolerable-depth"], **job)
    height = result.cautious.values["tolerable_depth"].value
    (grown,) = plain_results(component=flaw(50, height, 10), **job)
    grown_height = values(grown)["grown_crack_depth"]
    assert 10 - (grown_height - height) / 2 == approx(4 * grown_height, rel=1e-3)


@pytest.mark.parametrize("asked", ["tolerable-depth", "critical-size"])
def test_a_design_curves_cautious_depth_has_the_toes_factor_at_that_depth(asked):
    job = {"method": "ctod-design-curve", "condition": "pwht", "ferritic": True}
    job |= {"toughness": {"ctod": "0.02 mm"}, "find": [asked]}
    found = result_of(**job | {"component": SURFACE_FLAW | {"ends": "pinned"}}).cautious.values
    depth = found.get("tolerable_depth", found.get("allowable_crack_depth")).value
    length = 40 if asked == "tolerable-depth" else 8 * depth
    sizes = {"crack_depth": f"{depth} mm", "crack_length": f"{length} mm", "ends": "pinned"}
    toe = 0.51 * 2**0.27 * (depth / 25) ** -0.31
    (typed_back,) = plain_results(
        scf=toe, **job | {"component": SURFACE_FLAW | sizes, "find": None}
    )
    assert values(typed_back)["load_factor"] == approx(1, rel=1e-3)


def test_no_ligament_between_two_close_columns_allows_less_than_the_sheet():
    ((_, height, _),) = inspectors_heights(
        component=PLATE, lengths=["50 mm"], ligaments=["1 mm", "1.2 mm"], **JOB
    )
    between = result_of(component=flaw(50, 1, 1.19), **JOB).cautious.values["tolerable_depth"].value
    assert between - 0.15 < height <= between


def test_a_copy_of_a_loaded_spec_gives_the_same_table():
    spec = load_text(spec_text(component=PLATE, lengths=["50 mm"], ligaments=["8 mm"], **JOB))
    assert fracreport.assess(copy.deepcopy(spec)).digest == fracreport.assess(spec).digest
