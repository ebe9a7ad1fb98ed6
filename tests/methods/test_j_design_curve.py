"""Read's J design curve against his measurements, limiting cases and separate derivations."""

import math
import random
import re
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import ellipe
from support import assert_trace_holds, failed, record_of, refusal, values

YIELD, FLOW, E = 933, (933 + 964) / 2, 206000
YIELD_STRAIN = YIELD / E
HY130 = {
    "fracreport": 1,
    "document": {"title": "Test"},
    "material": {
        "yield_strength": "933 MPa",
        "tensile_strength": "964 MPa",
        "youngs_modulus": "206 GPa",
    },
    "toughness": {"j": "230 kN/m"},
    "component": {
        "type": "single-edge-through",
        "width": "900 mm",
        "thickness": "10 mm",
        "crack_length": "1 mm",
    },
    "load": {"strain": 0.0111},
}
READ = {"base": HY130, "method": "j-design-curve"}
PANEL = {"width": "90 mm", "crack_length": "4 mm"}


def run(files=None, **changes):
    record = record_of(files, **READ, **changes)
    assert_trace_holds(record)
    return record.results[0]


def found(files=None, **changes):
    return values(run(files, **changes))


def refused(files=None, **changes):
    return refusal(files, **READ, **changes)


def strain(ratio):
    return {"strain": ratio * YIELD_STRAIN}


def stress(value, **others):
    return {"strain": None, "membrane_stress": f"{value} MPa"} | others


def surface(depth, length, width=900):
    sizes = {"crack_depth": depth, "crack_length": length, "width": width}
    return {"type": "centre-surface"} | {key: f"{size} mm" for key, size in sizes.items()}


def displaced(by, crack=4, **load):
    return {
        "component": PANEL | {"crack_length": f"{crack} mm"},
        "load": {"strain": None, "displacement": f"{by} mm"} | load,
        "gauge_length": "300 mm",
    }


@pytest.mark.parametrize(
    ("remote", "by_hand", "measured"), [(0.0053, 35.6, 27.5), (0.0111, 103.6, 78.3)]
)
def test_the_curve_bounds_the_1_mm_edge_crack_of_figure_27(remote, by_hand, measured):
    result = run(load={"strain": remote})
    assert result.verdict == "acceptable"
    assert measured < result.values["J"].value == approx(by_hand, abs=0.05)
    assert result.values["J"].unit == "kN/m"


@pytest.mark.parametrize(("toughness", "allowed"), [(230, 1.73), (900, 6.78)])
@pytest.mark.parametrize(
    ("kind", "tips"),
    [("single-edge-through", 1), ("centre-through", 2), ("double-edge-through", 1)],
)
def test_the_critical_cracks_of_section_3_4(toughness, allowed, kind, tips):
    """Read prints 1.6 mm (but 0.071 in, which is 1.8 mm) and 7 mm."""
    size = run(
        load=strain(3),
        toughness={"j": f"{toughness} kN/m"},
        component={"type": kind, "width": "2000 mm"},
    ).values["critical_crack_length"]
    assert size.value == approx(tips * allowed, abs=tips * 0.005)
    assert size.at_least is None


def test_at_low_load_the_curve_is_twice_griffith():
    j = found(load=stress(100), component={"type": "centre-through", "crack_length": "8 mm"})["J"]
    assert j == approx(2 * 100**2 * math.pi * 4 / E)


@pytest.mark.parametrize("crack", [1, 4])
def test_the_margin_is_the_inverse_of_the_curve(crack):
    ratio = 1 + (230 * E / (math.pi * crack * YIELD**2) - 2) / 4
    result = run(component={"crack_length": f"{crack} mm"})
    assert result.values["load_factor"].value == approx(ratio * YIELD_STRAIN / 0.0111)
    assert result.verdict == ("acceptable" if crack == 1 else "unacceptable")


def test_the_gate_stops_the_panel_on_which_the_curve_is_unsafe():
    """Figure 15: 134 kN/m was measured."""
    panel = {"type": "double-edge-through", "width": "90 mm", "crack_length": "2 mm"}
    result = run(component=panel, load={"strain": 0.0061})
    assert result.values["J"].value == approx(89.9, abs=0.05)
    assert (result.verdict, failed(result)) == ("invalid", {"one-percent-gate"})
    assert "No check that can be waived" in refused(waivers={"one-percent-gate": "Please."})


@pytest.mark.parametrize(
    ("component", "at_gate"),
    [
        ({}, 9),
        ({"type": "centre-through"}, 9),
        ({"type": "double-edge-through"}, 4.5),
        (surface(1, 20), 20 * math.sqrt(90 / (math.pi * 20 / 4))),
    ],
)
def test_the_gate_bounds_the_critical_size(component, at_gate):
    result = run(component=component, load=strain(0.3))
    size = result.values["critical_crack_length"]
    assert (size.value, size.at_least) == (approx(at_gate), "one-percent-gate")
    assert "at least" in result.findings[-1]


def test_exactly_one_percent_is_inside_the_gate():
    verdicts = [
        run(component={"crack_length": f"{size} mm"}, load=strain(0.3)).verdict
        for size in (9, 9.001)
    ]
    assert verdicts == ["acceptable", "invalid"]


@pytest.mark.parametrize("nominal", [0.2, 0.4, 0.9, 1.2])
def test_neuber_keeps_the_product_of_stress_and_strain(nominal):
    result = run(scf=2.5, load=strain(nominal))
    local = values(result)["strain_ratio"]
    assert local * min(local, 1) == approx(2.5**2 * nominal * min(nominal, 1))
    assert ("neuber-range" in failed(result)) == (nominal > 1)


def test_an_scf_of_one_changes_nothing():
    result = run(scf=1)
    assert (result.verdict, result.values["J"].value) == ("acceptable", approx(103.6, abs=0.05))


@pytest.mark.parametrize(
    ("residual", "added"),
    [(True, 1), ("unknown", 1), (False, 0), ("311 MPa", 1 / 3), ("-311 MPa", 0), ("0 ksi", 0)],
)
def test_residual_stress_is_added_after_neuber(residual, added):
    ratio = found(scf=3, residual_stress=residual, load=strain(0.5))["strain_ratio"]
    assert ratio == approx(2.25 + added)


@pytest.mark.parametrize(
    ("load", "total"),
    [
        (stress(300, bending_stress="200 MPa"), 500),
        (stress(300, secondary_stress="200 MPa"), 500),
        (stress(300, secondary_stress="-200 MPa"), 300),
        (stress(300, strain=0.001), 506),
        ({"strain": 0.001, "bending_stress": "200 MPa"}, 406),
        ({"strain": None, "force": "2700 kN"}, 300),
        ({"strain": None, "net_stress": "900 MPa"}, 899),
    ],
)
def test_every_load_counts(load, total):
    assert found(load=load)["strain_ratio"] == approx(total / YIELD)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"load": stress(940)}, "stress-below-yield"),
        ({"load": stress(500, bending_stress="440 MPa")}, "stress-below-yield"),
        ({"load": strain(9.1), "toughness": {"j": "900 kN/m"}}, "tested-strain"),
        ({"component": {"k_per_stress": "0.5 √m"}}, "own-k"),
        ({"material": {"tensile_strength": "933.5 MPa"}}, "gross-yield-reachable"),
        (displaced(0.3, membrane_stress="50 MPa"), "displacement-alone"),
        (displaced(0.3) | {"residual_stress": True}, "displacement-alone"),
        (displaced(0.3) | {"scf": 2}, "displacement-alone"),
        (displaced(0.3, crack=21), "tested-crack"),
        (displaced(0.3) | {"component": PANEL | {"type": "centre-through"}}, "one-percent-gate"),
    ],
)
def test_what_the_method_cannot_take_is_no_pass(changes, check):
    result = run(**changes)
    assert (result.verdict, failed(result)) == ("invalid", {check})


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"component": {"type": "embedded"}}, "no solution for the type `embedded`"),
        ({"component": {"type": "single-edge-surface"}}, "It assesses: centre-through"),
        ({"component": {"type": "compact"}}, "no solution for the type `compact`"),
        ({"load": {"strain": None}}, "give `strain`"),
        ({"load": {"displacement": "1 mm"}}, "needs a gauge length"),
        ({"gauge_length": "300 mm"}, "no displacement"),
        ({"residual_stress": 300}, "has no unit"),
        ({"residual_stress": "some"}, "not a residual stress"),
        ({"scf": 0.9}, "plausible range"),
        ({"effective_crack_size": "1 mm"}, "surface flaw only"),
        ({"effective_crack_size": "9 mm", "component": surface(2, 10)}, "above both"),
    ],
)
def test_refusals(changes, said):
    assert said in refused(**changes)


@pytest.mark.parametrize(("remote", "measured"), [(0.0012, 7), (0.0024, 42)])
def test_the_surface_crack_of_figure_26(remote, measured):
    result = run(component=surface(6, 25, 90), load={"strain": remote})
    assert result.values["J"].value == approx(measured, rel=0.05)
    assert failed(result) == {"one-percent-gate"}


def test_a_shallow_surface_flaw_at_low_load_is_irwins_ellipse():
    """Irwin's solution with the front-face factor of Eq. (15d), 1.13 − 0.09 a/c."""
    k = (1.13 - 0.09 * 0.4) * 100 * math.sqrt(math.pi * 0.1) / ellipe(1 - 0.4**2)
    assert found(component=surface(0.1, 0.5), load=stress(100))["J"] == approx(k**2 / E, rel=0.005)


def test_a_round_flaw_is_governed_by_its_surface_point():
    at = found(component=surface(2, 4), load=stress(100))
    assert at["K_C"] > at["K_A"]
    assert at["J"] == approx(1000 * at["K_C"] ** 2 / E)


@pytest.mark.parametrize("width", [300, 900_000])
def test_the_three_parts_of_a_surface_flaw(width):
    index = (YIELD / FLOW - 0.7) / 0.3
    closing = math.cos(math.pi * index / 2)
    tip = brentq(
        lambda x: math.sin(math.pi * 3 / width) / math.sin(math.pi * x / width) - closing,
        3,
        width / 2,
    )
    if width > 1000:
        assert tip == approx(3 / closing)
    elastic = found(component=surface(3, 6, width), load=stress(100))["J"] * (0.7 * 9.33) ** 2
    ligament = YIELD * 4 * tip * (YIELD - 0.7 * FLOW) / E
    gross = 4 * 1.5 * math.pi * 3 * YIELD**2 / E
    at = found(component=surface(3, 6, width), load=strain(2.5))
    assert [at[name] for name in ("c_p", "J_el", "J_LY", "J_GY")] == approx(
        [tip, elastic, ligament, gross]
    )
    assert at["J"] == approx(elastic + ligament + gross)


def test_a_surface_flaw_in_a_hardening_steel_is_never_below_the_elastic_j():
    mild = {"yield_strength": "355 MPa", "tensile_strength": "510 MPa"}
    low, high = (
        found(material=mild, component=surface(1.5, 10), load=stress(s)) for s in (35, 350)
    )
    assert high["J_el"] + high["J_LY"] < high["J"] == approx(100 * low["J"])


def test_a_plastic_zone_that_reaches_the_edges_is_invalid():
    result = run(component=surface(5, 22), load=strain(1), material={"tensile_strength": "943 MPa"})
    assert (result.verdict, failed(result)) == ("invalid", {"plastic-zone-inside"})


def test_the_users_effective_size_holds_for_no_larger_flaw():
    flaw = {"component": surface(1, 6), "load": strain(2)}
    own, bound = found(effective_crack_size="1.5 mm", **flaw), found(**flaw)
    assert own["J_GY"] == approx(4 * math.pi * 1.5 * YIELD**2 / E)
    assert own["critical_crack_length"] == approx(bound["critical_crack_length"])
    cases = [{"name": "a"}, {"name": "b", "component": {"crack_depth": "2 mm"}}]
    assert "holds for one" in refused(effective_crack_size="1.5 mm", cases=cases, **flaw)


@pytest.mark.parametrize(("mean_strain", "measured"), [(0.0041, 87), (0.0079, 632), (0.0118, 1520)])
def test_displacement_bounds_the_4_mm_edge_crack_of_figure_21(mean_strain, measured):
    assert measured < found(**displaced(300 * mean_strain))["J"] < 4 / 3 * measured


def limit_load(crack):
    """Per thickness: the ligament is split into tension and compression, with no moment at the pins."""
    split = 45 + math.sqrt(((crack - 45) ** 2 + 45**2) / 2)
    return FLOW * ((split - crack) - (90 - split))


@pytest.mark.parametrize("crack", [4, 10, 20])
def test_j_rises_with_displacement_as_the_limit_load_falls_with_the_crack(crack):
    low, high = (found(**displaced(by, crack)) for by in (2, 3))
    assert low["sigma_L"] * 90 == approx(limit_load(crack))
    rice = (limit_load(crack - 0.01) - limit_load(crack + 0.01)) / 0.02
    assert high["J"] - low["J"] == approx(15 * crack * FLOW / 90 if crack < 9 else rice, rel=1e-5)


def test_net_section_yielding_passes_only_if_the_spec_tolerates_it():
    assert run(**displaced(1.2)).verdict == "acceptable"
    assert failed(run(**displaced(1.3))) == {"net-section-yield"}
    tolerated = run(**displaced(1.3), net_section_yielding="tolerated")
    assert tolerated.verdict == "acceptable"
    assert "Net section below yield" in tolerated.warnings[0]
    assert failed(run(**displaced(2), net_section_yielding="tolerated")) == {"j-toughness"}


def test_the_net_section_of_a_hardening_steel_yields_before_its_flow_stress():
    mild = {"yield_strength": "355 MPa", "tensile_strength": "510 MPa"}
    assert failed(run(**displaced(300 * 355 / E), material=mild)) == {"net-section-yield"}


@pytest.mark.parametrize("kind", ["single-edge-through", "double-edge-through"])
def test_within_the_gate_a_displacement_enters_the_curve(kind):
    result = run(**displaced(300 * 0.0111) | {"component": {"type": kind}})
    assert (result.verdict, result.values["J"].value) == ("acceptable", approx(103.6, abs=0.05))


def gauges(uncracked, cracked, across):
    """Each segment is a list of (start, end, strain[, v_start, v_end])."""
    lines = ["segment,start [mm],end [mm],strain,v_start [mm],v_end [mm]"]
    for name, rows in {"uncracked": uncracked, "cracked": cracked, "across": across}.items():
        lines += [",".join([name, *(f"{cell:.12f}" for cell in row)]) for row in rows]
    return {"g.csv": "\n".join(lines) + "\n"}


def level(remote):
    return [(0, 900, remote, 1, 1)]


@pytest.mark.parametrize("remote", [0.002, 0.0111, -0.0111])
def test_the_work_density_is_the_area_under_the_stress_strain_line(remote):
    area = quad(lambda x: min(E * x, YIELD), 0, abs(remote), points=[YIELD_STRAIN])[0]
    files = gauges([(0, 50, remote)], [(0, 50, 0)], level(remote))
    assert found(files, gauges="g.csv")["J_contour"] == approx(2 * 50 * area)


def test_the_contour_integral_of_the_strain_shadow_of_eq_12():
    """Below yield, 2∫(1 − (1 − exp(−y/a))²)dy is 3a."""
    ends = [*(8 * np.linspace(0, 1, 30) ** 1.5), 50]
    shadow = [(y0, y1, 0.004 * (1 - math.exp(-(y0 + y1) / 2))) for y0, y1 in pairwise(ends)]
    files = gauges([(0, 50, 0.004)], shadow, level(0.004))
    assert found(files, gauges="g.csv")["J_contour"] == approx(3 * E * 0.004**2 / 2, rel=0.005)


@pytest.mark.parametrize(("near", "far"), [(0.001, 0.003), (0.003, -0.001)])
def test_the_contour_integral_vanishes_without_a_crack(near, far):
    def at(x):
        return near + (far - near) * x / 900

    across = [
        (x0, x1, at((x0 + x1) / 2), 100 * at(x0), 100 * at(x1))
        for x0, x1 in pairwise((0, 300, 900))
    ]
    record = record_of(gauges([(0, 50, far)], [(0, 50, near)], across), **READ, gauges="g.csv")
    terms = values(record.results[0])
    assert abs(terms["I_CA"]) > 10
    assert terms["J_contour"] == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("segments", "said"),
    [
        (([(0, 50, 0.004)], [(0, 20, 0), (25, 50, 0)], level(0)), "starts at 25 mm, not at 20"),
        (([(0, 50, 0.004)], [(0, 40, 0)], level(0)), "end at 50 and 40 mm"),
        (([(0, 50, 0.004)], [(0, 50, 0)], []), "`across` has 0 gauges"),
        (([(0, 50, 0.004)], [(0, 50)], level(0)), "lacks its start, end or strain"),
        (([(0, 50, 4000)], [(0, 50, 0)], level(0)), "plausible range"),
        (([(0, 50, 0.004)], [(0, 50, 0)], [(0, 900, 0)]), "lacks v_start"),
        (([(0, 50, 0.004)], [(0, 50, 0)], [(0, 90, 0, 1, 1)]), "not the width"),
        (([(0, 50, 0)], [(0, 50, 0)], [(0, 9, 0, 1, 2), (9, 900, 0, 1, 2)]), "one reading"),
    ],
)
def test_a_contour_that_does_not_close_is_refused(segments, said):
    assert said in refused(gauges(*segments), gauges="g.csv")


def test_swapped_sides_are_no_pass():
    result = run(gauges([(0, 50, 0)], [(0, 50, 0.004)], level(0)), gauges="g.csv")
    assert failed(result) == {"contour-sign"}


@pytest.mark.parametrize(
    ("opening", "verdict"), [(0.05, "acceptable"), (0.2, "acceptable"), (0.3, "unacceptable")]
)
def test_a_measurement_raises_j_and_the_margins_follow(opening, verdict):
    result = run(cmod=f"{opening} mm")
    at, governing = values(result), max(YIELD * opening, 103.6)
    assert (at["J_cmod"], result.verdict) == (approx(YIELD * opening), verdict)
    assert (at["J"], at["critical_crack_length"]) == approx((governing, 230 / governing), rel=1e-3)
    assert bool(result.warnings) == (opening > 0.05)


def test_a_measurement_is_not_stretched_over_other_loads():
    cases = [{"name": "a"}, {"name": "b", "load": {"strain": 0.005}}]
    assert "holds for one load" in refused(cmod="0.1 mm", cases=cases)


@pytest.mark.parametrize("component", [{}, surface(1, 1)])
def test_a_table_of_cases_gives_what_each_gives_alone(component):
    rows = [(2, 0.002), (3, 0.006), (8, 0.02), (200, 0.001)]
    table = "name,crack_length [mm],strain\n" + "".join(f"c{a},{a},{e}\n" for a, e in rows)
    record = record_of({"c.csv": table}, **READ, component=component, cases={"file": "c.csv"})
    assert_trace_holds(record)
    for (size, remote), result in zip(rows, record.results, strict=True):
        alone = run(component=component | {"crack_length": f"{size} mm"}, load={"strain": remote})
        assert (result.verdict, values(result)) == (alone.verdict, approx(values(alone)))
    (assessment,) = record.assessments
    assert len(assessment.plots) == 2
    assert assessment.screening
    assert "HY130" in assessment.title


def test_a_blank_strain_is_not_taken_for_zero():
    files = {"c.csv": "name,crack_length [mm],strain\na,1,0.01\nb,1,\n"}
    record = record_of(files, **READ, load=stress(100), cases={"file": "c.csv"})
    assert [result.verdict for result in record.results] == ["acceptable", "invalid"]


def full_width(depth, width=None):
    sizes = {"crack_length": None, "crack_depth": f"{depth} mm", "thickness": "100 mm"}
    return {"type": "long-surface", "width": width} | sizes


@pytest.mark.parametrize(("strain", "j", "width"), [(0.002, 4.14, None), (0.006, 35.04, "900 mm")])
def test_a_flaw_across_the_whole_width(strain, j, width):
    at = found(component=full_width(0.8, width), load={"strain": strain})
    assert (at["J"], at["cracked_share"]) == (approx(j, abs=5e-3), approx(0.008))


def test_the_gate_bounds_the_depth_of_that_flaw_and_the_search_on_it():
    assert "one-percent-gate" in failed(run(component=full_width(1.1)))
    depth = run(component=full_width(0.8)).values["critical_crack_depth"]
    assert (depth.value, bool(depth.at_least)) == (approx(1, rel=1e-4), True)


def test_that_flaw_takes_a_measured_opening_but_no_effective_size_or_gauges():
    assert found(component=full_width(0.8), cmod="0.2 mm")["J"] == approx(0.2 * 933)
    assert "at its depth" in refused(component=full_width(0.8), effective_crack_size="0.4 mm")
    assert "Use `cmod`" in refused(readings(), component=full_width(0.8), gauges="g.csv")


def over_the_peak(y):
    return 0.01 * math.exp(-(((y - 50) / 8) ** 2) / 2) + 0.006


def in_the_shadow(y):
    return 0.006 - 0.006 * math.exp(-0.5 * y)


def readings(far=(0, 20, 36, 44, 50, 58, 66, 80, 100), near=(0, 1, 2, 4, 8, 16, 40, 100)):
    def side(strain, ends):
        return [(start, end, strain((start + end) / 2)) for start, end in pairwise(ends)]

    return gauges(side(over_the_peak, far), side(in_the_shadow, near), level(0.006))


def test_the_fits_recover_known_strains_and_their_work():
    at = found(readings(), gauges="g.csv", fit_strains=True)
    assert (at["I_DC_fit"], at["I_AB_fit"]) == approx((535.61, 338.69), rel=1e-3)
    assert at["J_fit"] == approx(2 * (535.61 - 338.69), rel=2e-3)


@pytest.mark.parametrize(
    ("far", "greater"),
    [
        ((0, 12, 26, 42, 47, 68, 74, 88, 100), "J_fit"),
        ((0, 8, 16, 26, 34, 66, 72, 80, 100), "J_contour"),
    ],
)
def test_the_greater_of_fit_and_sum_counts(far, greater):
    at = found(readings(far), gauges="g.csv", fit_strains=True)
    assert at["J"] == approx(max(at["J_fit"], at["J_contour"])) == at[greater]


def test_a_fit_far_from_the_sum_is_warned_of():
    result = run(readings((0, 8, 16, 26, 34, 66, 72, 80, 100)), gauges="g.csv", fit_strains=True)
    assert "strain-fit" in {check.id for check in result.checks if not check.passed}


def test_a_fit_needs_more_gauges_than_coefficients():
    few = readings(far=(0, 20, 40, 50, 60, 80, 100))
    assert "needs 7 gauges" in refused(few, gauges="g.csv", fit_strains=True)
    assert "no `gauges`" in refused(fit_strains=True)


def test_the_jump_at_a_tenth_of_the_width_is_as_noted():
    short, long = (values(run(**displaced(3, crack))) for crack in (8.9999, 9.0001))
    assert (short["M_V"], long["M_V"]) == approx((1.5, 0.8 / 0.82**0.5 + 1), rel=1e-4)
    # By hand: 229 kN/m up to yield, and 1.9055 mm of displacement past it.
    expected = [229 + slope * FLOW * 1.9055 for slope in (1.5, 1.8835)]
    assert [short["J"], long["J"]] == approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    "far", [(0, 1, 2, 4, 8, 16, 32, 64, 150), (0, 2, 4, 8, 16, 30, 50, 90, 150)]
)
@pytest.mark.parametrize("seed", [0, 5])
def test_no_peak_hides_in_a_wide_gap_between_gauges(far, seed):
    noise = random.Random(seed)
    flat = [(start, end, 0.006 * noise.gauss(1, 0.005)) for start, end in pairwise(far)]
    near = [(a, b, in_the_shadow((a + b) / 2)) for a, b in pairwise((0, 1, 2, 4, 8, 16, 40, 150))]
    at = found(gauges(flat, near, level(0.006)), gauges="g.csv", fit_strains=True)
    assert at["I_DC_fit"] == approx(at["I_DC"], rel=0.02)


def test_the_fits_recover_each_coefficient():
    def sloping(y):
        return 2e-5 * y - 1e-7 * y**2

    ends = [*range(10), *range(10, 101, 5)]
    far, near = (
        [(a, b, strain((a + b) / 2) + sloping((a + b) / 2)) for a, b in pairwise(ends)]
        for strain in (over_the_peak, in_the_shadow)
    )
    result = run(gauges(far, near, level(0.006)), gauges="g.csv", fit_strains=True)
    notes = {step.name: (step.note or "").replace("−", "-") for step in result.steps}
    expected = {
        "I_DC_fit": [0.01, 50, 8, 0.006, 2e-5, -1e-7],
        "I_AB_fit": [-0.006, 0.5, 0.006, 2e-5, -1e-7],
    }
    for name, coefficients in expected.items():
        printed = re.findall(r"a_\d = (-?[\d.]+(?:e-\d+)?)", notes[name])
        assert list(map(float, printed)) == approx(coefficients, rel=0.015)
