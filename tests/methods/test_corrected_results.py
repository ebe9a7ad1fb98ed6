"""Ordinary specs that once passed wrongly, or were refused for nothing."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import (
    CASES,
    SURFACE_FLAW,
    assert_trace_holds,
    case_results,
    case_text,
    doubts,
    failed,
    problems_in,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

import fracreport
from fracreport.signoff.recalculation.records import recalculate_record

EMBEDDED = SURFACE_FLAW | {"type": "embedded", "crack_depth": "6 mm", "ligament": "4 mm"}


def load(membrane, bending):
    return {"membrane_stress": f"{membrane} MPa", "bending_stress": f"{bending} MPa"}


@pytest.mark.parametrize(
    ("name", "verdict", "expected"),
    [
        ("corner-deep", "unacceptable", {"Lr": 250 / 355 / (1 - 0.8 / (1 + 25 / 80))}),
        ("net-section-bending", "unacceptable", {"Lr": 1.218}),
        ("compressive-secondary", "unacceptable", {"Kr": 1.329}),
        ("aluminium-dawes", "unacceptable", {"a_max": 1.893}),
        ("zero-primary", "acceptable", {"Kr": 0.582}),
        ("bending-residual-mid", "acceptable", {}),
        ("bending-residual-waived", "acceptable", {"rho_A": 0.25}),
        ("bending-only-nomembrane", "acceptable", {"K": 2 * (37.59369 - 27.24673)}),
        ("compressive-bending", "acceptable", {"K": 27.24673 - (37.59369 - 27.24673) / 2}),
        ("ry-high", "acceptable", {"M": 1.5}),
    ],
)
def test_the_right_result(name, verdict, expected):
    record = fracreport.assess(fracreport.load(CASES / f"{name}.yaml"))
    found = values(record.results[0])
    assert record.results[0].verdict == verdict
    assert {key: found[key] for key in expected} == approx(expected, rel=5e-4)
    assert_trace_holds(record)


@pytest.mark.parametrize(
    ("name", "check"),
    [
        ("temp-mismatch", "toughness-temperature"),
        ("own-beta", "constraint-small-beta"),
        ("own-beta-316L", "constraint-ferritic"),
        ("short-plateau", "constraint-computed-curve"),
        ("pinned-with-beta", "constraint-ends"),
    ],
)
def test_invalid_unless_waived(name, check):
    plain, waived = (case_results(name, more)[0] for more in ("", f"waivers: {{{check}: Why.}}"))
    assert (plain.verdict, failed(plain)) == ("invalid", {check})
    assert (waived.verdict, waived.waived) == ("acceptable", (check,))


def by_strips(width, thickness, gap, membrane, bending, *, pinned):
    """The flow stress at which thin strips of the section just carry the force and the moment."""
    depth = (np.arange(200_000) + 0.5) / 200_000 * thickness
    area = (width - gap(depth)) * thickness / depth.size
    line = thickness / 2 if pinned else area @ depth / area.sum()
    forces = 2 * np.cumsum(area) - area.sum()
    moments = 2 * np.cumsum(area * (line - depth)) - area @ (line - depth)
    force, moment = membrane * width * thickness, bending * width * thickness**2 / 6
    axis = np.flatnonzero((forces * moment >= moments * force) & (depth > 0.3 * thickness))[0]
    return math.hypot(force, moment) / math.hypot(forces[axis], moments[axis])


def ellipse(length, half_height, centre=0):
    return lambda z: length * np.sqrt(np.clip(1 - ((z - centre) / half_height) ** 2, 0, None))


@pytest.mark.parametrize("ends", ["restrained", "pinned"])
@pytest.mark.parametrize(
    ("kind", "length", "depth", "gap"),
    [
        ("centre-surface", 80, 12.5, ellipse(80, 12.5)),
        ("centre-surface", 70, 21, ellipse(70, 21)),
        ("single-edge-surface", 49, 12, ellipse(49, 12)),
        ("double-edge-surface", 24, 19, ellipse(48, 19)),
        ("embedded", 50, 14, ellipse(50, 7, 11)),
    ],
)
def test_the_net_section_is_the_stress_block(kind, length, depth, gap, ends):
    flaw = {"type": kind, "width": "100 mm", "reference_stress": "net-section", "ends": ends}
    flaw |= {"crack_length": f"{length} mm", "crack_depth": f"{depth} mm", "ligament": "4 mm"}
    loads = [(0, 200), (150, 80), (150, -80), (40, 300)]
    # Invalid for too few tests, so that the searches, which are slow here, do not run.
    record = record_of(
        component=flaw,
        toughness={"ctod": ["1 mm"]},
        cases=[{"name": str(one), "load": load(*one)} for one in loads],
    )
    assert [values(result)["sigma_ref"] for result in record.results] == approx(
        [by_strips(100, 25, gap, m, abs(b), pinned=ends == "pinned") for m, b in loads], rel=1e-4
    )
    assert_trace_holds(record)


def test_a_bent_corner_crack_is_not_below_its_stress_block():
    block = by_strips(100, 25, ellipse(49, 12), 0, 420, pinned=False) / 355
    (result,) = case_results("corner-bending")
    assert (block, result.verdict) == (approx(1.056, abs=5e-4), "unacceptable")
    assert values(result)["Lr"] > block


@pytest.mark.parametrize(("kind", "width"), [("single", 60), ("double", 120), ("single", 500)])
@pytest.mark.parametrize("ends", ["restrained", "pinned"])
def test_a_corner_crack_collapses_as_half_of_a_surface_flaw(kind, width, ends):
    flaw = SURFACE_FLAW | {"ends": ends}
    corner = {"type": f"{kind}-edge-surface", "width": f"{width} mm", "crack_length": "20 mm"}
    whole = {"width": f"{width * (2 if kind == 'single' else 1)} mm"}
    one, other = (values_of(component=flaw | c, load=load(100, 50))["Lr"] for c in (corner, whole))
    assert one == approx(other)


def test_closing_bending_never_takes_k_below_zero_and_counts_in_collapse():
    closed, opened = (values_of(component=SURFACE_FLAW, load=load(20, b)) for b in (-300, 300))
    assert (closed["K"], closed["Lr"]) == (0, approx(opened["Lr"]))
    edge = {"type": "single-edge-through"}
    assert values_of(component=edge, load=load(20, -300))["K"] == 0
    welded = values_of(component=edge, load=load(20, -300), residual_stress="as-welded")
    assert (welded["K"], welded["rho"]) == (welded["K_s"], 0.25)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"component": {"type": "single-edge-through", "bending": "through-wall"}},
        {"method": "ctod-design-curve", "condition": "plain"},
        {"method": "j-design-curve", "component": {"crack_length": "2 mm"}},
    ],
)
def test_bending_that_opens_the_other_face_counts_by_its_size(changes):
    one, other = (values_of(load=load(100, b), **changes)["load_factor"] for b in (-90, 90))
    assert one == other


def test_closing_bending_acts_on_an_embedded_flaw_as_at_its_far_edge():
    bent = values_of(component=EMBEDDED, load=load(100, -50))["K"]
    assert bent == approx(values_of(component=EMBEDDED, load=load(100 - 50 * 0.2, 0))["K"])


@pytest.mark.parametrize("flaw", [{}, SURFACE_FLAW, EMBEDDED])
def test_no_primary_load_is_the_limit_of_small_loads(flaw):
    none, small = (
        result_of(component=flaw, load={"membrane_stress": stress}, residual_stress="as-welded")
        for stress in ("0 MPa", "0.0001 MPa")
    )
    assert values(none)["Kr"] == approx(values(small)["Kr"], rel=1e-5)
    assert none.findings == ("There is no primary load, and so no margin on it.",)


def test_a_membrane_stress_that_is_left_out_is_never_zero_in_silence():
    assert "No membrane stress" in case_results("bending-only-nomembrane")[0].warnings[0]
    assert "0 if there is none" in refusal(
        load={"membrane_stress": None}, residual_stress="as-welded"
    )
    cases = [{"name": "a", "load": {"force": "1 kN"}}, {"name": "forgotten"}]
    record = record_of(load={"membrane_stress": None, "bending_stress": "9 MPa"}, cases=cases)
    assert [result.verdict for result in record.results] == ["acceptable", "invalid"]


def test_other_metals_do_not_take_relations_for_steel_in_silence():
    by_fad, *_ = case_results("aluminium")
    assert "(D.16)" in by_fad.warnings[0]
    stated = case_results("aluminium-dawes", false="true")[1]
    assert (stated.verdict, "Check `ferritic`" in stated.warnings[0]) == ("acceptable", True)
    austenitic = {"yield_strength": "220 MPa", "tensile_strength": "560 MPa"}
    dawes = {"method": "ctod-design-curve", "condition": "as-welded", "material": austenitic}
    unsaid, said = (
        values_of(load=load(80, 0), ferritic=word, **dawes)["a_max"] for word in (None, False)
    )
    assert unsaid == said
    light = {"material": {"youngs_modulus": "70 GPa", "luders_strain": None}}
    light |= {"toughness": {"ctod": None, "j": "50 kN/m"}, "component": {"crack_length": "2 mm"}}
    assert "Lüders strain is estimated" in result_of(**light).warnings[0]
    assert "curve was measured" in result_of(method="j-design-curve", **light).warnings[0]


@pytest.mark.parametrize("constraint", [{"level": 1}, {"level": 2, "beta0": 0.074}])
@pytest.mark.parametrize("method", [{}, {"method": "ctod-design-curve", "condition": "plain"}])
def test_no_beta_of_the_standard_serves_pinned_ends(constraint, method):
    pinned = SURFACE_FLAW | {"ends": "pinned"}
    assert failed(result_of(component=pinned, constraint=constraint, **method)) == {
        "constraint-ends"
    }
    assert result_of(component=pinned, constraint={"beta": 0.2}, **method).verdict != "invalid"


@pytest.mark.parametrize("name", ["own-beta", "short-plateau"])
def test_a_waived_beta_is_still_in_doubt(name):
    waivers = "waivers: {constraint-small-beta: Why., constraint-computed-curve: Why.}"
    assert doubts(case_results(name, waivers)[0])["own-beta"] < 1


def test_no_waiver_lets_a_fit_run_wild():
    waivers = dict.fromkeys(("luders-estimate", "ctod-conversion", "flaw-depth"), "Why.")
    strong = {"yield_strength": "1100 MPa", "tensile_strength": "1200 MPa", "luders_strain": None}
    assert values_of(material=strong, waivers=waivers)["eps_L"] == approx(0.0375 * 0.054)
    soft = {"yield_strength": "50 MPa"}
    assert values_of(material=soft, waivers=waivers)["M"] == approx(1.517 * 0.3**-0.3188)
    deep = SURFACE_FLAW | {"crack_length": "390 mm", "crack_depth": "24 mm"}
    result = result_of(component=deep, load=load(5, 0), waivers=waivers)
    assert (result.verdict, "flaw-depth-reach" in failed(result)) == ("invalid", True)


def test_a_flaw_across_the_whole_width_is_told_how_to_be_assessed():
    (problem,) = problems_in(case_text("full-width"))
    assert "`long-surface`" in problem.mend


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        (
            {"residual_stress": "as-welded"},
            "weld toe|misalignment|concentration|Curvature",
            "No residual",
        ),
        ({"load": {"secondary_stress": "50 MPa"}}, "weld toe|misalignment", "No residual"),
        ({}, "No residual stress|concentration|Curvature", "weld metal"),
        ({"load": {"secondary_stress": "0 MPa"}}, "No residual stress", "weld metal"),
        (
            {"component": SURFACE_FLAW | {"reference_stress": "net-section"}},
            "Local collapse",
            "weld metal",
        ),
        ({"method": "ctod-design-curve", "condition": "plain", "scf": 1}, "a notch", "weld metal"),
        ({"component": {"k_per_stress": "0.3 √m"}}, "in K alone", "bulging"),
        (
            {"method": "ctod-design-curve", "condition": "pwht", "scf": 2},
            "weld toe|Curvature",
            "a notch",
        ),
        ({"method": "j-design-curve", "residual_stress": True}, "weld toe|a notch", "No residual"),
        ({"method": "dugdale"}, "No residual stress|Curvature", "weld metal"),
    ],
)
def test_not_covered_is_true_for_the_spec(changes, said, unsaid):
    text = " ".join(record_of(**changes).assessments[0].not_covered)
    assert ([words for words in said.split("|") if words not in text], unsaid in text) == (
        [],
        False,
    )


def test_the_curve_of_1974_is_not_taken_for_aluminium_unasked():
    unsaid, said = case_results("aluminium-dawes", **{"as-welded": "as-welded, curve: 1974"})
    assert (failed(unsaid), said.verdict) == ({"dawes-ferritic"}, "acceptable")


def test_a_load_that_the_method_cannot_use_does_not_stand_in_for_none():
    loads = {"membrane_stress": None, "secondary_stress": "50 MPa"}
    assert "0 if there is none" in refusal(load=loads | {"strain": "1 %"})


def test_the_j_design_curve_takes_bending_alone():
    read = {"method": "j-design-curve", "component": {"crack_length": "2 mm"}}
    alone = values_of(load={"membrane_stress": None, "bending_stress": "265 MPa"}, **read)
    assert alone["J"] == approx(2 * 0.5**2 * math.pi * 1 * 530**2 / 206_000)


def test_the_beta_of_level_1_never_lowers_a_cautious_requirement():
    job = {
        "constraint": {"level": 2, "beta": {10: 0.7, 20: 0.2}},
        "find": ["required-toughness"],
        "component": SURFACE_FLAW | {"ends": "restrained", "reference_stress": "net-section"},
        "load": {"membrane_stress": "480 MPa"},
    }
    record = record_of(**job)
    (result,) = record.results
    needed = result.cautious.values["required_ctod"]
    settled = result_of(**job, confirmed={"own-beta": "Known."}).cautious
    assert needed.value == pytest.approx(settled.values["required_ctod"].value)
    assert needed.value > result.values["required_ctod"].value

    # Release 0.4.0 gave the plain requirement as the cautious one.
    lower = dict(result.cautious.values) | {"required_ctod": result.values["required_ctod"]}
    then = replace(result, cautious=replace(result.cautious, values=lower))
    stored = replace(record, program="fracreport 0.4.0", results=(then,)).sealed()
    found = recalculate_record(stored, same_build=False)
    assert (found.differences, [one.erratum.id for one in found.affected]) == ((), ["E61"])
