"""`beta0: computed`. Expected values are worked here from the file of analyses."""

import csv
import hashlib
from itertools import product

import pytest
from support import (
    ROOT,
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    plain_results,
    record_of,
    refusal,
    result_of,
    values,
)

from fracreport.constraint.charts import scope

FILE = ROOT / "fracreport" / "constraint" / "charts" / "points.csv"
ROWS = list(csv.DictReader(FILE.read_text(encoding="utf-8").splitlines()))
CHARTED = {"level": 2, "beta0": "computed"}
ALLOWANCE = 1.2 * 1.1
BRITTLE = {"ctod": "0.03 mm", "mean_ctod": "0.04 mm"}


def highest(panel, m, yield_ratio, depth_ratio=1):
    return max(
        float(row["highest"])
        for row in ROWS
        if (row["panel"], float(row["yield_ratio"]), float(row["depth_ratio"]))
        == (panel, yield_ratio, depth_ratio)
        and float(row["m"]) >= m
    )


def steel(yield_ratio, tensile=600):
    return {"yield_strength": f"{yield_ratio * tensile} MPa", "tensile_strength": f"{tensile} MPa"}


def charted(**changes):
    return result_of(**{"constraint": CHARTED} | changes)


def warned(result):
    return {check.id for check in result.checks if not check.passed and check.kind == "advice"}


def test_the_file_has_every_point_once_and_is_the_released_one():
    """Results rest on it, so a change to it needs an erratum."""
    cracks = [("CTCP", 1), ("ETCP", 1), *product(("CSCP", "ESCP"), (0.04, 0.12, 0.24))]
    curves = [curve.name for curve in scope.CURVES]
    wanted = product(cracks, (10, 20, 35, 50), (0.6, 0.7, 0.8, 0.9, 0.98), curves)
    found = [
        ((r["panel"], float(r["depth_ratio"])), float(r["m"]), float(r["yield_ratio"]), r["curve"])
        for r in ROWS
    ]
    assert sorted(found) == sorted(wanted)
    assert all(0 < float(row["estimate"]) <= float(row["highest"]) for row in ROWS)
    text = FILE.read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "b011301299719095"


@pytest.mark.parametrize(("m", "toughness"), [(20, {}), (10, BRITTLE)])
def test_beta_is_the_envelope_interpolated_with_its_allowance(m, toughness):
    # R_Y = 0.825 is a quarter of the way from 0.8 to 0.9, and a/t = 0.2 two thirds from 0.12.
    through = values(charted(material=steel(0.825), toughness=toughness))
    beta0 = ALLOWANCE * (0.75 * highest("CTCP", m, 0.8) + 0.25 * highest("CTCP", m, 0.9))
    assert (through["m"], through["beta0"]) == (m, pytest.approx(beta0))
    assert through["beta"] == pytest.approx(beta0 * (50 / 13.8) ** 0.4)

    surface = values(charted(material=steel(0.825), toughness=toughness, component=SURFACE_FLAW))
    corners = product(((0.8, 0.75), (0.9, 0.25)), ((0.12, 1 / 3), (0.24, 2 / 3)))
    mean = sum(u * v * highest("CSCP", m, ratio, depth) for (ratio, u), (depth, v) in corners)
    # It is 40 mm long in 25 mm, so Formula (5) changes nothing.
    assert surface["beta"] == pytest.approx(ALLOWANCE * mean)


ESCP = {"type": "double-edge-surface", "crack_depth": "6 mm"}
THICK = {"width": "500 mm", "thickness": "50 mm"}


@pytest.mark.parametrize(
    ("strengths", "flaw", "printed"),
    [
        ((530, 646), {"crack_length": "13.8 mm"}, 0.074),  # D.3.1
        ((530, 646), {"crack_length": "50 mm"}, 0.12),
        ((410, 635), THICK | {"crack_length": "30.6 mm"}, 0.15),  # D.3.2
        ((410, 635), THICK | {"crack_length": "37.2 mm"}, 0.16),
        ((445, 627), ESCP | {"crack_length": "15 mm"}, 0.15),  # D.3.4
        ((445, 627), ESCP | {"crack_length": "20 mm"}, 0.17),
    ],
)
def test_no_beta_that_the_standard_prints_is_higher(strengths, flaw, printed):
    material = {"yield_strength": f"{strengths[0]} MPa", "tensile_strength": f"{strengths[1]} MPa"}
    toughness = {"specimen_thickness": flaw.get("thickness", "25 mm")}
    (result,) = plain_results(
        material=material, component=flaw, toughness=toughness, constraint=CHARTED
    )
    assert result.values["m"].value == 20
    assert result.values["beta"].value > printed


def test_the_report_draws_the_chart_and_never_calls_it_the_standards():
    record = record_of(constraint=CHARTED, find=["required-toughness"])
    assert_trace_holds(record)
    (result,), found = record.results, values(record.results[0])
    (plot,) = (one for one in result.plots if "chart" in one.title)
    drawn = {one.label: one for one in plot.series}
    for m in (10, 20):
        line = [ALLOWANCE * highest("CTCP", m, ratio) for ratio in drawn[f"m = {m}"].x]
        assert drawn[f"m = {m}"].y == pytest.approx(line, rel=1e-4)
    assert drawn["This case"].x == pytest.approx([530 / 646], rel=1e-4)
    assert drawn["This case"].y == pytest.approx([found["beta0"]], rel=1e-4)
    assert drawn["For the required toughness"].y == pytest.approx([found["beta0_req"]], rel=1e-4)
    assert "not a figure of ISO 27306" in plot.note
    assert "not from Figures 7 to 10" in " ".join(record.assessments[0].description)
    sources = {step.name: step.reference for step in result.steps}
    assert "ISO" not in f"{sources['beta0']}{sources['beta0_FE']}"


@pytest.mark.parametrize("method", ["fad", "purchase-order"])
def test_a_requirement_takes_the_chart_for_m_of_10(method):
    common = {"material": steel(0.9) | {"temperature": "-10 °C"}}
    common["component"] = {"crack_length": "13.8 mm"}
    if method == "fad":
        common["find"] = ["required-toughness"]
    found = values(charted(method=method, **common))
    ratio = found["delta_req"] / found["delta_WP_req"]
    assert ratio == pytest.approx(ALLOWANCE * highest("CTCP", 10, 0.9))


def test_a_pass_that_level_1_would_not_give_is_in_doubt():
    heavy = {"material": steel(0.9, 640), "load": {"membrane_stress": "400 MPa"}}
    heavy["toughness"] = {"ctod": "0.03 mm"}
    at_level_1 = result_of(**heavy, constraint={"level": 1})
    result = charted(**heavy)
    assert (result.verdict, at_level_1.verdict) == ("acceptable", "unacceptable")
    assert doubts(result)["own-beta"] == pytest.approx(at_level_1.values["load_factor"].value)


def test_a_search_on_size_follows_the_chart_and_stops_at_its_edge():
    light = {"material": steel(0.9), "load": {"membrane_stress": "200 MPa"}}
    waivers = {"constraint-crack-depth": "Tried."}
    result = charted(**light, component=SURFACE_FLAW, find=["critical-size"], waivers=waivers)
    depth = result.values["critical_crack_depth"]
    assert (depth.value, depth.at_least) == (pytest.approx(6, rel=1e-6), "chart-range")


def test_a_chart_that_is_no_better_than_level_1_says_so():
    short = {"crack_length": "13.8 mm"}
    assert "chart-level-1" in warned(charted(material=steel(0.6), component=short))
    assert "chart-level-1" not in warned(charted(material=steel(0.9), component=short))
    # Only the requirement's β, for m = 10, is above 0.5 here.
    asked = charted(material=steel(0.9), find=["required-toughness"])
    assert values(asked)["beta"] < 0.5 < values(asked)["beta_req"]
    assert "chart-level-1" in warned(asked)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"material": steel(0.82, 830)}, "chart-strength"),
        ({"material": {"luders_strain": "3.1 %"}}, "chart-plateau"),
        ({"material": {"curve": {"swift": {"uniform_elongation": "21 %"}}}}, "chart-elongation"),
        ({"material": {"curve": {"swift": {"uniform_elongation": "4 %"}}}}, "chart-elongation"),
    ],
)
def test_a_steel_outside_the_envelope_is_invalid(changes, check):
    result = charted(**changes)
    assert (result.verdict, failed(result)) == ("invalid", {check})
    assert charted(**changes, waivers={check: "Tried."}).verdict == "acceptable"


def test_a_measured_curve_is_checked_too():
    test = (ROOT / "specs" / "tensile-test.csv").read_bytes()
    material = dict.fromkeys(("yield_strength", "tensile_strength", "luders_strain", "yielding"))
    material["curve"] = {"file": "t.csv", "area": "78.54 mm²"}
    result = result_of({"t.csv": test}, material=material, constraint=CHARTED)
    assert "chart-elongation" in {check.id for check in result.checks}


@pytest.mark.parametrize(
    ("changes", "waived"),
    [
        ({"material": steel(0.59, 500)}, "constraint-yield-ratio"),
        ({"component": SURFACE_FLAW | {"crack_depth": "7 mm"}}, "constraint-crack-depth"),
    ],
)
def test_no_waiver_extrapolates_a_chart(changes, waived):
    result = charted(**changes, waivers={waived: "Tried."})
    assert result.verdict == "invalid"
    assert "chart-range" in failed(result)


def test_what_has_no_chart_is_refused():
    assert "m = 10 and m = 20 only" in refusal(constraint=CHARTED | {"level": 3, "m": 36})
    assert "m = 10 and m = 20 only" in refusal(constraint=CHARTED | {"m": 15})
    assert "would not be used" in refusal(constraint=CHARTED | {"level": 1})
    assert "or `computed`" in refusal(constraint={"level": 2, "beta0": "compute"})
    assert "`beta0: computed`" in refusal(constraint={"level": 2})


@pytest.mark.parametrize("length", ["6 mm", "50 mm"])
def test_a_size_is_doubted_whether_beta_starts_below_level_1_or_above(length):
    job = {
        "material": steel(0.74, 700),
        "toughness": {"ctod": "0.015 mm", "mean_ctod": "0.06 mm"},
        "component": {"width": "1000 mm", "crack_length": length},
        "load": {"membrane_stress": "480 MPa"},
        "find": ["critical-size"],
    }
    result, at_level_1 = charted(**job), result_of(**job, constraint={"level": 1})
    expected = at_level_1.values["critical_crack_length"].value
    assert result.values["critical_crack_length"].value > 1.2 * expected
    assert result.cautious.values["critical_crack_length"].value == pytest.approx(expected)


def test_level_1_never_improves_a_cautious_size():
    results = [f"{ctod} mm" for ctod in (0.013, 0.03, 0.032, 0.035, 0.04, 0.04)]
    job = {
        "material": steel(0.9),
        "toughness": {"ctod": results, "mean_ctod": None},
        "component": {"width": "1000 mm", "crack_length": "10 mm"},
        "load": {"membrane_stress": "260 MPa"},
        "find": ["critical-size"],
    }
    open_, settled = (
        charted(**job, **more).cautious.values["critical_crack_length"].value
        for more in ({}, {"confirmed": {"own-beta": "Known."}})
    )
    assert open_ <= settled


@pytest.mark.parametrize(
    ("changes", "verdict", "warns"),
    [
        ({"material": {"name": "HAZ of the butt weld"}}, "invalid", False),
        ({"material": {"name": "Weldox 700"}}, "acceptable", True),
        ({"material": {"name": "SM490YB, rolled steel for welded structure"}}, "acceptable", True),
        ({"document": {"scope": "Parent plate, 300 mm from the weld."}}, "acceptable", True),
        ({"material": {"name": "Plate with no weld"}}, "acceptable", False),
    ],
)
def test_a_named_weld_has_no_beta_and_any_other_mention_warns(changes, verdict, warns):
    result = charted(**changes, residual_stress="none")
    assert (result.verdict, "constraint-near-weld" in warned(result)) == (verdict, warns)
