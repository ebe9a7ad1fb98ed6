"""A flaw through several stages, against closed forms and an integration of the test's own."""

import json
import math

import jsonschema
import numpy as np
import pytest
from by_hand import GROWTH, critical_half_length
from pytest import approx  # noqa: PT013
from ruamel.yaml import YAML
from scipy.integrate import solve_ivp
from support import (
    CONTINUOUS,
    assert_trace_holds,
    doubts,
    in_a_pipe,
    load_text,
    plain_results,
    problems_in,
    record_of,
    refusal,
    spec_text,
    values,
)

from fracreport.calculation import reversing
from fracreport.calculation.load import spec_schema
from fracreport.calculation.procedure import run_procedure
from fracreport.record import as_plain
from fracreport.record.encoding import canonical, encoded_results
from fracreport.report.csv_text import result_rows, results_csv
from fracreport.signoff.reports.assessment import _table_agrees
from fracreport.trace import Case, State
from fracreport.trace.narration import Narration
from fracreport.worksheet.symbols import depth, length

TOUGHNESS = 60
WIDE_PLATE = {
    "component": {"width": "1000000 mm", "crack_length": "4 mm"},
    "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
}
TOUGH = {"material": CONTINUOUS, "toughness": {"ctod": None, "k": "150 MPa√m"}}
SURFACE = {
    "type": "centre-surface",
    "width": "1e5 mm",
    "crack_length": "15 mm",
    "crack_depth": "3 mm",
}
BURIED = TOUGH | {"component": SURFACE | {"type": "embedded", "ligament": "4 mm"}}
LIGAMENTS = {"f.csv": "name,ligament [mm]\nearly,1\nlate,2.5\nnever,9\n"}
IN_SEAWATER = 2.3e-12 / 5.21e-13


def static(name, stress, **more):
    load = {"membrane_stress": f"{stress} MPa"} | more.pop("load", {})
    return {"id": name, "method": "fad", "load": load, **more}


def growing(name, stress, cycles, **more):
    load = {"membrane_stress": f"{stress} MPa", "membrane_range": f"{stress} MPa"}
    life = {"law": "simplified-air", "required_life": f"{cycles} cycles", "threshold": "none"}
    return {"id": name, "method": "fatigue-life", "load": load, **life, **more}


def own_law(times):
    """So many times the simplified law in air."""
    units = {"rate_unit": "mm/cycle", "k_unit": "N/mm^1.5"}
    return {"coefficient": times * GROWTH, "exponent": 3, **units}


def chain(*stages, **changes):
    return {"method": "stages", "stages": list(stages), **changes}


def worked(files=None, **changes):
    """As far as the verdict, with no search."""
    spec = load_text(spec_text(**changes), files)
    (working,) = run_procedure(spec, spec.assessments[0]).groups
    return working


def exported(working, key):
    return working.sheet[working.sheet.exports[key]]


def handed_on(working, size):
    return np.fmax.reduce([working.sheet[flaw.sizes[size]] for flaw in working.chain.flaws])


def reversed_(working, *ids):
    rows = np.arange(working.sheet.size)
    return [trial.working for trial in reversing.all_together(working, rows, ids)]


def grown(half_length, stress, cycles):
    """Paris's law in closed form; backwards for negative cycles."""
    return (half_length**-0.5 - cycles * GROWTH * stress**3 * math.pi**1.5 / 2) ** -2


def k_of(half_length, stress):
    return stress * math.sqrt(math.pi * half_length / 1e3)


# Against closed forms

VOYAGE = growing("tow", 150, 4e4), growing("service", 100, 2e5), static("storm", 200)


@pytest.fixture(scope="module")
def voyage():
    return record_of(**chain(*VOYAGE, find="initial-size"), **WIDE_PLATE)


def test_each_stage_takes_the_flaw_that_the_last_has_grown(voyage):
    (result,) = voyage.results
    half_length = grown(grown(2, 150, 4e4), 100, 2e5)
    assert result.verdict == "acceptable"
    assert values(result)["grown_crack_length"] == approx(2 * half_length, rel=1e-4)
    assert values(result)["K_s3"] == approx(k_of(half_length, 200), rel=1e-4)
    assert_trace_holds(voyage)


def test_the_margin_is_on_the_size_as_found_and_names_the_stage_that_sets_it(voyage):
    (result,) = voyage.results
    largest = grown(grown(critical_half_length(TOUGHNESS, 200), 100, -2e5), 150, -4e4)
    assert values(result)["allowable_crack_length"] == approx(2 * largest, rel=4e-4)
    assert values(result)["size_factor"] == approx(largest / 2, rel=4e-4)
    assert result.governing_stage == voyage.to_frame()["governing_stage"][0] == "storm"
    headings, row = result_rows(voyage)
    assert row[headings.index("governing stage")] == "storm"


def test_one_table_has_each_stage_with_its_own_margin(voyage):
    (result,) = voyage.results
    (table,) = (one for one in result.tables if one.title == "The flaw through its stages")
    towed = grown(2, 150, 4e4)
    assert [float(row[2]) for row in table.rows[:2]] == approx([4, 2 * towed], rel=1e-3)
    last = critical_half_length(TOUGHNESS, 100)
    life = 2 * (towed**-0.5 - last**-0.5) / (GROWTH * 100**3 * math.pi**1.5)
    margin, _, subject = table.rows[1][4].split()
    assert (float(margin), subject) == (approx(life / 2e5, rel=2e-3), "life")
    stress = 200 * values(result)["load_factor_s3"]
    assert critical_half_length(TOUGHNESS, stress) == approx(grown(towed, 100, 2e5), rel=1e-3)
    assert [row[5] for row in table.rows] == ["Acceptable", "Acceptable", "Acceptable; governs"]


def test_the_cases_may_not_give_a_load_that_a_stage_gives():
    table = {"f.csv": "name,force [kN]\na,500\n"}
    stages = static("lift", 100), {"id": "storm", "method": "fad"}
    (problem,) = problems_in(spec_text(**chain(*stages), cases={"file": "f.csv"}), table)
    assert problem.place.key == "assessments[1].stages[1].load.membrane_stress"
    assert "The cases give this too" in problem.message


def test_the_margin_is_on_the_side_of_1_that_the_verdict_is():
    cases = {"file": "f.csv"}
    stages = static("lift", 300, toughness={"k": "25 MPa√m"}), growing("service", 100, 3e5)
    table = {"f.csv": "name,crack_length [mm]\nsmall,1\nlarge,60\n"}
    small, large = plain_results(table, **chain(*stages), cases=cases, **WIDE_PLATE)
    largest = 2 * critical_half_length(25, 300)
    assert [values(small)["size_factor"], values(large)["size_factor"]] == approx(
        [largest, largest / 60], rel=4e-4
    )
    assert (small.verdict, large.verdict) == ("acceptable", "unacceptable")
    assert small.governing_stage == large.governing_stage == "lift"


def test_rows_of_a_large_table_keep_their_governing_stage():
    stages = static("lift", 300, toughness={"k": "30 MPa√m"}), static("storm", 500)
    rows = "".join(f"f{n},4,{100 + 20 * n}\n" for n in range(52))
    table = {"f.csv": f"name,crack_length [mm],width [mm]\n{rows}narrow,1,12\n"}
    blocks = WIDE_PLATE | {"toughness": {"ctod": None, "k": "200 MPa√m"}}
    results = plain_results(table, **chain(*stages), cases={"file": "f.csv"}, **blocks)
    assert {one.governing_stage for one in results} == {"lift", "storm"}
    stored = [json.loads(text) for text in encoded_results(results, canonical)]
    assert stored == [json.loads(canonical(as_plain(one))) for one in results]


def test_after_growth_that_fails_no_stage_makes_the_verdict_invalid_or_a_pass():
    working = worked(**chain(growing("service", 100, 1e7), static("calm", 1)), **WIDE_PLATE)
    case = Case(working.sheet, 0)
    assert case.state == State.UNACCEPTABLE
    assert not [step.name for step in Narration(case).steps if step.section.startswith("calm")]


def test_stages_with_tables_of_their_own_do_not_share_what_they_look_up():
    def under(name, stress):
        spectrum = [{"membrane_range": f"{s} MPa", "cycles": 1} for s in (100, stress)]
        return growing(name, 100, 1e5) | {"load": {"spectrum": spectrum}}

    working = worked(**chain(under("a", 10), under("b", 90), static("storm", 200)), **WIDE_PLATE)
    # Run again on the chain's own graph, and not read from the stages.
    again = working.component.size_variation().apply(working.sheet.scenario, 1.5)
    first, second = (((100**3 + s**3) / 2) ** (1 / 3) for s in (10, 90))
    half_length = grown(grown(3, first, 1e5), second, 1e5)
    assert again[working.sheet.exports["K_s3"]] == approx(k_of(half_length, 200), rel=1e-4)


def test_each_stage_has_its_own_factors_and_the_flaw_is_enlarged_once():
    stages = (
        growing("tow", 100, 4e4, factors={"life": 2}),
        growing("service", 100, 1e5, factors={"range": 1.2}),
        static("storm", 200, factors={"load": 1.1}),
    )
    allowances = {"inspection": {"length_tolerance": "1 mm"}, "factors": {"size": 1.2}}
    working = worked(**chain(*stages), **allowances, **WIDE_PLATE)
    half_length = grown(grown(3, 100, 8e4), 120, 1e5)
    assert exported(working, "K_s3") == approx(k_of(half_length, 220), rel=1e-4)


def test_a_stage_may_require_a_margin_of_its_own():
    assert critical_half_length(TOUGHNESS, 600) < 2 < critical_half_length(TOUGHNESS, 400)
    for required, state in ((1, State.ACCEPTABLE), (1.5, State.UNACCEPTABLE)):
        stages = static("lift", 100), static("storm", 400, required_margin=required)
        assert worked(**chain(*stages), **WIDE_PLATE).sheet.scenario.states == state


# Against an integration that shares no code with the program


def newman_raju(a, c, stress, t=25):
    """K at the deepest point and at the surface of a flaw with a ≤ c, in a wide plate."""
    r, x = a / c, a / t
    m = 1.13 - 0.09 * r + (-0.54 + 0.89 / (0.2 + r)) * x**2
    m += (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x**4
    deepest = stress * m * math.sqrt(math.pi * a / (1 + 1.464 * r**1.65))
    return np.array([deepest, deepest * (1.1 + 0.35 * x**2) * math.sqrt(r)])


def test_a_surface_flaw_through_five_stages_agrees_with_an_independent_integration():
    stages = (
        static("lay", 300),
        growing("hold", 150, 5e4),
        static("test", 250),
        growing("service", 60, 1.5e5, law="simplified-marine"),
        static("storm", 200),
    )
    sizes = [3, 7.5]
    for stress, cycles, coefficient in ((150, 5e4, 5.21e-13), (60, 1.5e5, 2.3e-12)):

        def rates(_, now, stress=stress, coefficient=coefficient):
            return coefficient * newman_raju(*now, stress) ** 3

        sizes = solve_ivp(rates, (0, cycles), sizes, rtol=1e-9).y[:, -1]
    working = worked(**chain(*stages), component=SURFACE, **TOUGH)
    assert sizes[0] > 2 * 3
    assert [*handed_on(working, depth), *handed_on(working, length) / 2] == approx(sizes, rel=2e-4)
    k = newman_raju(*sizes, 200).max() / math.sqrt(1000)
    assert exported(working, "K_s5") == approx(k, rel=2e-4)


# Assumptions


def test_a_load_that_is_listed_only_before_growth_raises_a_doubt():
    storm, service = static("storm", 400), growing("service", 100, 3e5)
    critical = critical_half_length(TOUGHNESS, 400)
    assert 2 < critical < grown(2, 100, 3e5)
    (result,) = record_of(**chain(storm, service), **WIDE_PLATE).results
    margin = grown(critical, 100, -3e5) / 2
    assert result.verdict == "acceptable"
    assert doubts(result) == {"load-before-growth": approx(margin, rel=4e-4)}

    confirmed = {"load-before-growth": "It is the lift."}
    assert not reversed_(
        worked(**chain(storm, service), confirmed=confirmed, **WIDE_PLATE), *confirmed
    )
    in_order = worked(**chain(service, storm), **WIDE_PLATE)
    assert in_order.sheet.scenario.states == State.UNACCEPTABLE
    assert not reversed_(in_order, *confirmed)


def test_a_reversal_reaches_every_stage():
    """Neither stage's range of K is above the threshold, until that is reversed."""
    slow = [growing(name, 20, 1e7, threshold="63 N/mm^1.5") for name in ("tow", "service")]
    working = worked(**chain(*slow, static("storm", 200)), **WIDE_PLATE)
    assert exported(working, "K_s3") == approx(k_of(2, 200))
    (trial,) = reversed_(working, "growth-threshold")
    assert exported(trial, "K_s3") == approx(k_of(grown(2, 20, 2e7), 200), rel=1e-4)


def test_a_reversal_leaves_alone_a_stage_in_which_it_would_help():
    stages = [
        static(name, 100, load={"secondary_stress": f"{stress} MPa"})
        for name, stress in (("cool", -100), ("hot", 100))
    ]
    working = worked(**chain(*stages, residual_stress="pwht"), **WIDE_PLATE)
    (trial,) = reversed_(working, "compressive-secondary")
    assert exported(trial, "K_s1") > exported(working, "K_s1")
    assert exported(trial, "K_s2") == exported(working, "K_s2")


def test_a_load_that_comes_again_has_its_toughness_corrected_once():
    thin = WIDE_PLATE | {"toughness": WIDE_PLATE["toughness"] | {"specimen_thickness": "10 mm"}}
    working = worked(**chain(static("lift", 200), growing("service", 100, 1e4)), **thin)
    (trial,) = reversed_(working, "specimen-size", "load-before-growth")
    corrected = 20 + (TOUGHNESS - 20) * (10 / 25) ** 0.25
    assert [exported(trial, f"K_mat_s{n}")[0] for n in (1, 2, 3)] == approx([corrected] * 3)


def test_a_reversed_toughness_follows_the_front_as_a_search_moves_it():
    stages = growing("service", 100, 1e4), static("storm", 200)
    flaw = {"component": SURFACE | {"crack_length": "30 mm"}}

    def toughness(working):
        larger = working.component.size_variation().apply(working.sheet.scenario, 1.5)
        return larger[working.sheet.exports["K_mat_s2"]]

    def with_a_curve(**more):
        steel = CONTINUOUS | {"temperature": "0 °C"}
        tests = {"ctod": None, "mean_ctod": None, "specimen_thickness": None, "t0": "-40 °C"}
        return worked(**chain(*stages), **flaw, material=steel, toughness=tests | more)

    (trial,) = reversed_(with_a_curve(), "crack-front")
    assert toughness(trial) < 0.95 * exported(trial, "K_mat_s2")
    assert toughness(trial) == approx(toughness(with_a_curve(size_correction="crack-front")))


def test_a_weld_that_one_stage_tells_of_is_doubted_in_the_others():
    stages = static("lift", 100, residual_stress="as-welded"), static("storm", 100)
    (trial,) = reversed_(worked(**chain(*stages), **WIDE_PLATE), "residual-stress")
    assert exported(trial, "Kr_s2") == exported(trial, "Kr_s1")


def test_a_static_stage_at_the_load_of_a_growing_one_must_hold_its_cycles():
    service = growing("service", 100, 1e3) | {"load": {"membrane_range": "350 MPa"}}
    working = worked(**chain(service, {"id": "cold", "method": "fad"}), **WIDE_PLATE)
    (assumption,) = {one.assumption.id for one in working.reversals() if "peak" in one.words}
    (trial,) = reversed_(working, assumption)
    assert exported(trial, "K_s2") / exported(working, "K_s2") == approx(350 / 300)


def test_the_ligament_is_doubted_once_the_flaw_has_grown_near_the_surface():
    flaw = BURIED | {"component": BURIED["component"] | {"ligament": "9 mm", "crack_depth": "2 mm"}}
    for cycles, is_near in ((1e3, False), (2e5, True)):
        working = worked(**chain(growing("service", 100, cycles), static("storm", 150)), **flaw)
        opening = next(one for one in working.reversals() if one.changes_the_flaw)
        assert opening.where_it_arises(working.sheet) == is_near


def test_with_static_stages_alone_the_cautious_size_is_that_of_the_diagram():
    blocks = BURIED | {"load": {"membrane_stress": "350 MPa"}}
    (alone,) = record_of(find="critical-size", **blocks).results
    stages = static("calm", 50), static("storm", 350)
    (result,) = record_of(**chain(*stages, find="initial-size"), **blocks).results
    by_the_diagram = alone.cautious.values["critical_crack_depth"].value
    assert by_the_diagram < 0.95 * values(alone)["critical_crack_depth"]
    assert result.cautious.values["allowable_crack_depth"].value == approx(by_the_diagram, 4e-4)


# A flaw that opens on the way


@pytest.fixture(scope="module")
def three_ligaments():
    """One flaw surfaces in the first stage, one in the second, and one stays embedded."""
    stages = growing("a", 100, 1.5e5), growing("b", 100, 1.5e5), static("storm", 150)
    return worked(LIGAMENTS, **chain(*stages), cases={"file": "f.csv"}, **BURIED)


def test_a_flaw_changes_its_type_on_the_way_row_by_row(three_ligaments):
    reached = {one.sheet.place: one.reached.tolist() for one in three_ligaments.stages}
    assert reached["b, centre-surface"] == [True, False, False]
    assert reached["storm, centre-surface"] == [True, True, False]
    assert reached["storm, embedded"] == [False, False, True]
    assert three_ligaments.sheet.scenario.states.tolist() == [State.ACCEPTABLE] * 3
    late, never = (Narration(Case(three_ligaments.sheet, row)).ids.keys() for row in (1, 2))
    assert {"Kr_s3", "Kr_s3o"} & late == {"Kr_s3o"}
    assert {"Kr_s3", "Kr_s3o"} & never == {"Kr_s3"}


def test_two_stages_grow_a_flaw_as_one_of_their_joint_length(three_ligaments):
    alone = [growing("a", 100, 3e5)]
    whole = plain_results(LIGAMENTS, cases={"file": "f.csv"}, assessments=alone, **BURIED)
    for size in (length, depth):
        expected = [values(one)[f"grown_{size.name}"] for one in whole]
        assert handed_on(three_ligaments, size) == approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("embedded", "surface", "slower", "faster"),
    [
        (own_law(0.5), own_law(3), 0.5, 3),
        ("simplified-air", own_law(3), 1, 3),
        (own_law(0.5), "simplified-marine", 0.5, IN_SEAWATER),
    ],
)
def test_an_embedded_flaw_changes_its_law_when_it_surfaces(embedded, surface, slower, faster):
    def lives(law):
        history = worked(assessments=[growing("a", 100, 1e5, law=law)], **BURIED).history
        return history.cycles_to_opening[0], (history.cycles - history.cycles_to_opening)[0]

    before, after = lives("simplified-air")
    found = lives({"embedded": embedded, "surface": surface})
    assert found == approx((before / slower, after / faster), rel=1e-3)


def test_each_side_of_a_pipe_has_its_own_law():
    pipe = in_a_pipe(load={"pressure": "10 MPa", "pressure_range": "5 MPa"}, **TOUGH)
    cases = [{"name": side, "component": {"side": side}} for side in ("inside", "outside")]
    life = {"method": "fatigue-life", "required_life": "1e4 cycles", "threshold": "none"}
    law = {"inside": "simplified-air", "outside": "simplified-marine"}
    spec = load_text(spec_text(**life, **pipe, law=law, cases=cases))
    groups = run_procedure(spec, spec.assessments[0]).groups
    assert [one.sheet.values["A_law"].item() for one in groups] == [5.21e-13, 2.3e-12]
    lacking = refusal(**life, **pipe, law={"outside": "simplified-marine"})
    assert "no law for a flaw that is open to the inside" in lacking


def test_the_threshold_of_the_surface_is_doubted_though_the_embedded_law_has_none():
    life = growing("a", 100, 1e5, law={"embedded": own_law(1), "surface": "simplified-air"})
    del life["threshold"]
    assert reversed_(worked(assessments=[life], **BURIED), "growth-threshold")


# Each stage's inputs


def test_a_stage_has_inputs_of_its_own_and_shares_the_rest():
    warm = growing("warm", 100, 1e4, material={"temperature": "150 °C"})
    stages = static("lift", 200, toughness={"k": "30 MPa√m"}), warm
    assert worked(**chain(*stages), **WIDE_PLATE).sheet.scenario.states == State.INVALID
    working = worked(**chain(*stages), waivers={"growth-temperature": "Tested."}, **WIDE_PLATE)
    assert working.sheet.scenario.states == State.ACCEPTABLE
    assert [exported(working, f"K_mat_s{n}") for n in (1, 2)] == [30, TOUGHNESS]
    keys = [given.origin(0).key for given in working.sheet.givens]
    assert (keys.count("material.yield_strength"), keys.count("toughness.k")) == (1, 2)
    assert working.sheet.inputs.spec.typed["a, stage lift: toughness.k"] == "30 MPa√m"


def test_each_stage_reads_a_table_of_strength_at_its_own_temperature():
    table = {"20 °C": "400 MPa", "220 °C": "300 MPa"}
    stages = [static(f"at {t}", 100, material={"temperature": f"{t} °C"}) for t in (20, 120)]
    working = worked(**chain(*stages), material={"yield_strength": table}, **WIDE_PLATE)
    assert [exported(working, f"Lr_s{n}")[0] for n in (1, 2)] == approx([1 / 4, 1 / 3.5], 1e-4)


@pytest.mark.parametrize(
    ("own", "check"),
    [
        ({"material": {"temperature": "400 °C"}}, "creep-range"),
        ({"load": {"membrane_range": "50 MPa"}}, "unused-membrane_range"),
        ({"load": {"strain": 0.002}}, "unused-strain"),
    ],
)
def test_a_stage_is_invalid_where_an_assessment_would_be(own, check):
    stages = growing("service", 100, 1e3), static("storm", 100, **own)
    scenario = worked(**chain(*stages), **WIDE_PLATE).sheet.scenario
    assert scenario.broken_limit().id == check


@pytest.mark.parametrize(
    ("own", "key", "words"),
    [
        ({"component": {"crack_length": "1 mm"}}, "component.crack_length", "takes the flaw from"),
        ({"component": {"type": "single-edge-through"}}, "component.type", "takes the flaw from"),
        ({"factors": {"size": 1.5}}, "factors.size", "before the first stage"),
        ({"component": {"k_per_stress": "0.1 √m"}}, "component.k_per_stress", "holds for one"),
        ({"constraint": {"level": 3, "beta": 0.3}}, "constraint.beta", "holds for one"),
        ({"load": {"net_stress": "100 MPa"}}, "load.net_stress", "holds for one"),
        ({"load": {"membrane_stress": "1 MPa", "pressure": "1 MPa"}}, "load.pressure", ""),
        ({"material": {"tensile_strength": "400 MPa"}}, "material.tensile_strength", "not above"),
        ({"method": "dugdale"}, "", "cannot be a stage"),
        ({"method": "stages"}, "", "cannot be a stage"),
        ({"find": "critical-size"}, "find", "does not take this"),
        ({"id": "lift"}, "id", "already used"),
        ({"method": "fatigue-life", "load": {"membrane_range": "1 MPa"}}, "law", "missing"),
    ],
)
def test_an_error_names_the_line_of_its_stage(own, key, words):
    text = spec_text(**chain(static("lift", 100), static("storm", 100) | own))
    (problem,) = problems_in(text)
    assert problem.place.key == f"assessments[1].stages[2].{key}".rstrip(".")
    assert problem.place.line > text.splitlines().index("      membrane_stress: 100 MPa") + 1
    assert words in problem.message


def test_a_load_that_one_stage_lacks_is_missed_there():
    stages = (
        static("lift", 100),
        {"id": "storm", "method": "fad", "load": {"bending_stress": "9 MPa"}},
    )
    (problem,) = problems_in(spec_text(**chain(*stages), load={"membrane_stress": None}))
    assert problem.place.key == "assessments[1].stages[2].load.membrane_stress"


def test_a_chain_needs_stages_and_has_no_one_margin_to_require():
    assert "stages" in refusal(method="stages")
    assert "in each stage" in refusal(**chain(static("lift", 100), required_margin=1.5))


def test_a_key_of_a_stage_that_has_no_effect_is_named():
    stages = static("lift", 100, factors={"life": 2}), static("storm", 200)
    (result,) = plain_results(**chain(*stages), **WIDE_PLATE)
    assert "lift: factors.life" in result.unused
    assert not [key for key in result.unused if key.startswith(("storm", "stages"))]


def test_the_json_schema_knows_a_stage():
    validator = jsonschema.Draft202012Validator(spec_schema())
    law = {"embedded": own_law(1), "outside": "simplified-marine"}

    def is_valid(**own):
        text = spec_text(**chain(static("lift", 100), growing("service", 100, 1e5, law=law) | own))
        return validator.is_valid(YAML(typ="safe").load(text))

    assert is_valid()
    assert not is_valid(method="dugdale")
    assert not is_valid(find="initial-size")


def test_a_blank_cell_is_refused_in_a_stage_too():
    table = {"f.csv": "name,length_tolerance [mm],scf\nfull,1,1.5\nblank,1,\n"}
    stages = static("lift", 100), static("storm", 200)
    cases = {"file": "f.csv", "columns": {"inspection.length_tolerance": "length_tolerance [mm]"}}
    full, blank = plain_results(table, **chain(*stages), cases=cases, **WIDE_PLATE)
    assert (full.verdict, blank.verdict) == ("acceptable", "invalid")
    assert "The cell is blank" in blank.reasons[0]


def test_an_inspection_is_of_the_flaw_as_found():
    stages = growing("tow", 100, 1e3), static("storm", 100)
    dated = {"date": "2026-05-12", "longest_interval": "4 years"}
    working = worked(**chain(*stages), inspection=dated, **WIDE_PLATE)
    assert "unused-longest_interval" in {check.id for check in working.sheet.checks}
    earlier = dated | {"previous": {"date": "2020-01-01", "crack_length": "1 mm"}}
    assert "under which loads" in refusal(**chain(*stages), inspection=earlier, **WIDE_PLATE)


def test_the_tolerable_depth_of_a_chain_just_passes_when_it_is_typed_back_in():
    stages = growing("service", 100, 1e5), static("storm", 350)
    blocks = TOUGH | {"inspection": {"depth_tolerance": "0.5 mm"}}
    flaw = SURFACE | {"crack_length": "60 mm"}
    (result,) = plain_results(**chain(*stages, find="tolerable-depth"), component=flaw, **blocks)
    deepest = values(result)["tolerable_depth"]
    table = {"f.csv": f"name,crack_depth [mm]\nat,{deepest}\nover,{1.001 * deepest}\n"}
    again = worked(table, **chain(*stages), cases={"file": "f.csv"}, component=flaw, **blocks)
    assert again.sheet.scenario.states.tolist() == [State.ACCEPTABLE, State.UNACCEPTABLE]


def test_the_attached_table_is_held_to_the_governing_stage(voyage):
    table = results_csv(voyage)
    assert _table_agrees(table, voyage)
    assert not _table_agrees(table.replace(b",storm", b",tow"), voyage)
