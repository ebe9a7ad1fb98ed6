"""Surface, corner and embedded flaws, secondary stress, and their constraint correction."""

import math

import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from support import (
    SPECS,
    SURFACE_FLAW,
    assert_trace_holds,
    failed,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

LOAD = {"membrane_stress": "200 MPa"}
BENT = LOAD | {"bending_stress": "100 MPa"}
CORNER = SURFACE_FLAW | {"type": "single-edge-surface", "crack_length": "20 mm"}
EMBEDDED = SURFACE_FLAW | {"type": "embedded", "ligament": "6 mm"}
TABLE = "panel,m,R_Y,a/t,beta0\n" + "".join(
    f"CSCP,{m},{ratio},{depth},{0.5 - 0.01 * m - 0.2 * ratio + 0.3 * depth:.4f}\n"
    for m in (10, 30)
    for ratio in (0.8, 0.9)
    for depth in (0.04, 0.12, 0.24)
)


def test_newman_raju_reference_values():
    tension, bent = (values_of(component=SURFACE_FLAW, load=load) for load in (LOAD, BENT))
    assert [tension["K"], tension["K_C"], bent["K"], bent["K_C"]] == approx(
        [27.24673, 15.17643, 37.59369, 22.20691], abs=5e-6
    )


def test_the_surface_point_governs_a_deep_flaw_unless_constraint_is_corrected():
    flaw = SURFACE_FLAW | {"crack_length": "11 mm"}
    free = values_of(component=flaw)
    assert free["K"] == free["K_C"] > free["K_A"]
    assert values_of(component=flaw, constraint={"beta": 0.2})["K"] == free["K_A"]


def test_a_small_penny_crack_has_the_exact_k():
    penny = {
        "thickness": "1000 mm",
        "crack_length": "2 mm",
        "crack_depth": "2 mm",
        "ligament": "400 mm",
    }
    exact = 2 / math.pi * 300 * math.sqrt(math.pi * 0.001)
    assert values_of(component=EMBEDDED | penny)["K"] == approx(exact, rel=1e-3)


def test_bending_of_a_corner_crack():
    found = values_of(component=CORNER, load=BENT)
    r, x = 0.25, 0.2
    assert found["H_C"] == approx(1 - 0.34 * x - 0.11 * r * x)
    assert found["H_A"] == approx(
        1 - (1.22 + 0.12 * r) * x + (0.64 - 1.05 * r**0.75 + 0.47 * r**1.5) * x**2
    )


@pytest.mark.parametrize(("flaw", "length"), [(SURFACE_FLAW, 10), (CORNER, 5), (EMBEDDED, 5)])
def test_the_branches_for_long_and_deep_flaws_meet(flaw, length):
    long, deep = (
        values_of(component=flaw | {"crack_length": f"{length * k} mm"}, load=BENT)
        for k in (1, 1 - 1e-9)
    )
    assert [deep["K_A"], deep["K_C"]] == approx([long["K_A"], long["K_C"]], rel=0.006)


def test_bending_is_taken_as_tension_where_there_is_no_solution():
    for flaw in (EMBEDDED, {}):
        assert values_of(component=flaw, load=BENT)["K"] == approx(values_of(component=flaw)["K"])


def hinge(membrane, bending, ligament):
    """The yield stress at which a stress block across the ligament carries force and moment."""

    def spare_moment(strength):
        return strength * (ligament**2 - (membrane / strength) ** 2) / 4 - bending / 6

    return brentq(spare_moment, 1, 1e5)


def test_reference_stresses_are_plastic_hinges():
    assert values_of(component=SURFACE_FLAW, load=BENT)["sigma_ref"] == approx(
        hinge(200, 100, 1 - 0.2 / (1 + 25 / 20))
    )
    edge = {"type": "single-edge-through"}
    assert values_of(component=edge, load=BENT)["sigma_ref"] == approx(hinge(200, 100, 0.8))
    for flaw in ({}, edge | {"bending": "through-wall"}):
        assert values_of(component=flaw, load=BENT)["sigma_ref"] == approx(hinge(200, 100, 1) / 0.8)


def test_a_narrow_plate_and_the_net_section():
    narrow = SURFACE_FLAW | {"width": "80 mm"}
    assert values_of(component=narrow, load=LOAD)["sigma_ref"] == approx(200 / (1 - 0.2 * 0.5))
    share = 1 - math.pi * 5 * 20 / 2 / (80 * 25)
    net = narrow | {"reference_stress": "net-section"}
    assert values_of(component=net, load=LOAD)["sigma_ref"] == approx(200 / share)
    assert values_of(component=net, load=LOAD | {"bending_stress": "0 MPa"})["sigma_ref"] == approx(
        200 / share
    )
    assert values_of(component=CORNER | {"reference_stress": "net-section"}, load=LOAD)[
        "sigma_ref"
    ] == approx(200 / (1 - math.pi * 25 / 12500))


@pytest.mark.parametrize(
    ("flaw", "check"),
    [
        (SURFACE_FLAW | {"crack_length": "4.9 mm"}, "flaw-aspect"),
        (CORNER | {"crack_length": "26 mm"}, "flaw-aspect"),
        (SURFACE_FLAW | {"crack_length": "401 mm"}, "flaw-width"),
        (SURFACE_FLAW | {"crack_length": "398 mm", "crack_depth": "22.4 mm"}, "flaw-depth"),
    ],
)
def test_ranges(flaw, check):
    result = result_of(component=flaw)
    assert (result.verdict, failed(result)) == ("invalid", {check})


@pytest.mark.parametrize(("ratio", "rho"), [(0.8, 0.09303), (0.925, 0.046515), (1.05, 0)])
def test_plasticity_correction_at_chi_1(ratio, rho):
    found = values_of(load={"membrane_stress": f"{424 * ratio} MPa", "secondary_stress": "424 MPa"})
    assert (found["chi"], found["rho"]) == approx((1, rho), abs=5e-6)
    assert found["Kr"] == approx(86.133 * 424 * (1 + ratio) / 300 / 114.815 + rho, rel=2e-5)


def test_compression_takes_no_credit():
    found = values_of(load={"secondary_stress": "-100 MPa"})
    assert (found["Kr"], found["rho"]) == approx((0.75019, 0), abs=5e-6)


@pytest.mark.parametrize(
    ("chi", "rho"), [(4.5, 0.206289), (5.19, 0.248479), (5.21, 0.25), (20, 0.25)]
)
def test_the_plasticity_correction_levels_off(chi, rho):
    found = values_of(load={"secondary_stress": f"{424 * chi} MPa"})
    assert (found["chi"], found["rho"]) == approx((chi, rho), abs=5e-5)


def test_as_welded_stress_and_its_relaxation():
    assert values_of(residual_stress="as-welded")["sigma_res"] == 530
    assert values_of(residual_stress="as-welded-relaxed")["sigma_res"] == approx(
        (1.4 - 375 / 588) * 530
    )
    low = {"membrane_stress": "100 MPa", "secondary_stress": "50 MPa"}
    assert values_of(residual_stress="as-welded-relaxed", load=low)["sigma_sum"] == 580


def test_the_load_factor_leaves_secondary_stress_alone():
    load = {"membrane_stress": "100 MPa", "secondary_stress": "150 MPa"}
    factor = values_of(load=load)["load_factor"]
    found = values_of(load=load | {"membrane_stress": f"{100 * factor} MPa"})
    assert found["Kr"] == approx(found["f_Lr"], rel=1e-6)


def test_required_toughness_with_secondary_stress_at_two_points():
    changes = {
        "component": SURFACE_FLAW | {"crack_length": "12 mm"},
        "load": BENT | {"secondary_stress": "300 MPa"},
    }
    required = values_of(**changes, find=["required-toughness"])["required_ctod"]
    found = values_of(**changes, toughness={"ctod": f"{required} mm"})
    assert found["Kr"] == approx(found["f_Lr"]) == max(found["Kr_A"], found["Kr_C"])


def test_k_from_the_users_analysis_multiplies_the_stress_as_given():
    own = {"k_per_stress": "0.2 √m"}
    assert values_of(component=own)["K"] == approx(60)
    assert values_of(component=own, load={"membrane_stress": None, "net_stress": "400 MPa"})[
        "K"
    ] == approx(80)
    assert "cannot also give K" in refusal(component=own, load=BENT)
    assert "tries others" in refusal(component=own, find=["critical-size"])


def test_formulae_5_to_7():
    plate = {"thickness": "40 mm", "crack_length": "60 mm"}
    changes = {
        "toughness": {"specimen_thickness": "40 mm"},
        "constraint": {"level": 3, "m": 25, "beta0": 0.1},
    }
    thick, centre, edge = math.sqrt(25 / 40), 1 / (math.exp(-0.8) + 1), 1 / (math.exp(-1.5) + 1)
    expected = {
        "centre-surface": 0.1 * thick * 1.5 ** (centre / 2),
        "double-edge-surface": 0.1 * thick * 4 ** (edge / 2),
        "single-edge-surface": 0.1 * thick * 2 ** (edge / 2),
    }
    assert {
        kind: values_of(component=SURFACE_FLAW | plate | {"type": kind}, **changes)["beta"]
        for kind in expected
    } == approx(expected)


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({"component": SURFACE_FLAW | {"crack_depth": "6.1 mm"}}, {"constraint-crack-depth"}),
        (
            {"component": SURFACE_FLAW | {"crack_length": "10 mm"}},
            {"constraint-crack-length", "constraint-flaw-shape"},
        ),
        (
            {
                "component": SURFACE_FLAW | {"thickness": "51 mm"},
                "toughness": {"specimen_thickness": "51 mm"},
            },
            {"constraint-thickness"},
        ),
        (
            {
                "component": EMBEDDED,
                "waivers": {"constraint-embedded": "No waiver can supply a β."},
            },
            {"constraint-embedded"},
        ),
        ({"component": SURFACE_FLAW, "residual_stress": "as-welded"}, {"constraint-weld"}),
    ],
)
def test_conditions_for_part_wall_flaws(changes, checks):
    result = result_of(constraint={"level": 2, "beta0": 0.1}, **changes)
    assert (result.verdict, failed(result)) == ("invalid", checks)


def test_a_missing_beta0_names_figure_and_depth_ratio():
    assert "Figure 7 of ISO 27306:2016 (CSCP), read at m = 20, R_Y = 0.82 and a/t = 0.2" in refusal(
        component=SURFACE_FLAW, constraint={"level": 2}
    )


def test_one_beta0_is_never_stretched_over_other_depths():
    changes = {"component": SURFACE_FLAW, "constraint": {"level": 2, "beta0": 0.1}}
    assert "holds for one a/t" in refusal(**changes, find=["critical-size"])
    cases = [{"name": "same"}, {"name": "other", "component": {"crack_depth": "3 mm"}}]
    assert "holds for one a/t, but the cases differ" in refusal(**changes, cases=cases)
    rows = {row[0]: row[1:] for row in result_of(**changes).tables[0].rows}
    assert rows["Crack depth"][0] == "needs another β0"
    assert float(rows["Crack length"][0]) > 1


def nomograph(table=TABLE, **changes):
    changes = {
        "component": SURFACE_FLAW,
        "constraint": {"level": 2, "nomograph": {"file": "n.csv"}},
    } | changes
    return {"files": {"n.csv": table}} | changes


def test_a_nomograph_reproduces_a_linear_table_and_shows_its_weights():
    result = result_of(**nomograph())
    expected = 0.5 - 0.2 - 0.2 * 530 / 646 + 0.3 * 0.2
    (step,) = [step for step in result.steps if step.name == "beta0"]
    assert (step.kind, step.value) == ("lookup", approx(expected))
    assert len(step.table.rows) == 8
    assert sum(float(row[-1]) for row in step.table.rows) == approx(expected, rel=1e-5)


def test_a_nomograph_is_not_extrapolated_or_bridged():
    assert "nomograph-range" in failed(
        result_of(**nomograph(material={"tensile_strength": "700 MPa"}))
    )
    holed = "".join(
        line for line in TABLE.splitlines(keepends=True) if not line.startswith("CSCP,30,0.9,0.12")
    )
    assert "the data do not reach" in " ".join(result_of(**nomograph(holed)).reasons)
    assert "has no β0 for the CSCP" in refusal(**nomograph((SPECS / "nomograph.csv").read_text()))


def test_a_nomograph_serves_the_size_search_and_the_requirement():
    result = result_of(**nomograph(find=["critical-size", "required-toughness"]))
    assert values(result)["critical_crack_depth"] == approx(6, rel=1e-7)
    assert result.values["critical_crack_depth"].at_least in (
        "constraint-crack-depth",
        "nomograph-range",
    )
    assert values(result)["beta0_req"] == approx(values(result)["beta0"] + 0.1)


@pytest.mark.parametrize(
    "flaw",
    [
        SURFACE_FLAW,
        CORNER,
        CORNER | {"type": "double-edge-surface", "crack_length": "4 mm"},
        EMBEDDED,
    ],
)
def test_every_line_recomputes(flaw):
    find = ["critical-load", "critical-size", "required-toughness"]
    assert_trace_holds(
        record_of(component=flaw, load=BENT, residual_stress="as-welded-relaxed", find=find)
    )
