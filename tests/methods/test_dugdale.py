"""The Dugdale model, against the papers' equations typed again and integrated by scipy."""

import math
from math import cos, log, pi, sin, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.integrate import quad
from scipy.optimize import brentq
from support import assert_trace_holds, failed, load_text, problems_in, spec_text, values

import fracreport
from fracreport.components.specimen import compact_specimen
from fracreport.methods.dugdale import crack_faces as faces
from fracreport.report import document

W, T, E, FLOW = 50, 25, 206000, 500
SPECIMEN = {
    "fracreport": 1,
    "document": {"title": "Test"},
    "material": {"youngs_modulus": "206 GPa"},
    "toughness": {"ctod": "0.1 mm"},
    "component": {
        "type": "compact",
        "width": "50 mm",
        "thickness": "25 mm",
        "crack_length": "25 mm",
    },
    "load": {"force": "25 kN"},
}
STRENGTHS = {"yield_strength": "400 MPa", "tensile_strength": "600 MPa"}


def text(**changes):
    return spec_text(SPECIMEN, **{"method": "dugdale", "flow_stress": "500 MPa"} | changes)


def record_of(**changes):
    record = fracreport.assess(load_text(text(**changes)))
    assert_trace_holds(record)
    return record


def result_of(**changes):
    return record_of(**changes).results[0]


def refusal(**changes):
    return "\n".join(map(str, problems_in(text(**changes))))


def specimen(crack, force):
    return {"component": {"crack_length": f"{crack} mm"}, "load": {"force": f"{force} N"}}


def plate(stress, width=200, crack=100):
    sizes = {"type": "centre-through", "width": f"{width} mm", "crack_length": f"{crack} mm"}
    return {"component": sizes, "load": {"force": None, "membrane_stress": f"{stress} MPa"}}


def worked(*rules, **given):
    known = {"W": W, "t": T, "E": E} | given
    known = {name: np.array([float(value)]) for name, value in known.items()}
    for rule in rules:
        known[rule.symbol.name] = rule.compute(known)
    return known[rules[-1].symbol.name].item()


# The model from (2), (4), (6) and (10) alone, in N and mm.
def pin_k(a, force):
    x = a / W
    series = np.polyval([-5.6, 14.72, -13.32, 4.64, 0.886], x)
    return force / T / sqrt(W) * (2 + x) * series / (1 - x) ** 1.5


def unit_k(a, b):
    x, d = a / W, b / (W - a + b)
    series = (
        1 + (3.57 + 12.5 * (1 - x) ** 8) * d + np.polyval([-5.97, 16.58, -15.32, 5.1], x) * d**2
    )
    return 2 / sqrt(2 * pi * b) * series / (1 - d) ** 1.5


def pressure_k(a, far, near=0):
    return quad(lambda u: 2 * u * unit_k(a, u * u), sqrt(near), sqrt(far))[0] if far > 0 else 0


def face(k, c, d, start=0):
    return quad(lambda a: k(a) * unit_k(a, a - c), max(c, start), d, epsrel=1e-7)[0] / E


def zone(a, force):
    return brentq(lambda r: pin_k(a + r, force) - FLOW * pressure_k(a + r, r), 1e-9, (W - a) / 2)


def opening(a, force, c):
    d = a + zone(a, force)
    closing = face(lambda x: FLOW * pressure_k(x, x - a), c, d, a)
    return 2 * (face(lambda x: pin_k(x, force), c, d) - closing)


def test_the_reference_case():
    found = values(result_of())
    assert found["plastic_zone"] == approx(2.8285, abs=5e-5)
    assert found["ctod_applied"] == approx(0.020431, abs=5e-7)
    assert found["K"] == approx(pin_k(25, 25000) / sqrt(1000))


# A short crack feels that the pins are off its plane.
@pytest.mark.parametrize("ratio", [0.5, 0.8])
def test_forces_on_the_faces_at_the_load_line_are_nearly_the_pin_load(ratio):
    rules = (*faces.coefficients, faces.force_position, faces.force_factor, faces.force_k)
    on_faces = worked(*rules, alpha=ratio, B_Q=ratio, Q=1000)
    pin = (compact_specimen.pin_load_factor, compact_specimen.pin_load_k)
    assert on_faces == approx(1000 / T * unit_k(W * ratio, W * ratio) / sqrt(1000))
    assert on_faces == approx(worked(*pin, alpha=ratio, P=1000), rel=0.02)


@pytest.mark.parametrize(("far", "near"), [(0.1, 0), (0.4, 0.15)])
def test_k_for_pressure_is_the_integral_of_k_for_a_force(far, near):
    rules = (*faces.coefficients, *faces.pressure_factor, faces.pressure_k)
    found = worked(*rules, alpha=0.6, B_far=far, B_near=near, sigma=100)
    assert found == approx(100 * pressure_k(30, W * far, W * near) / sqrt(1000))


@pytest.mark.parametrize("c", [12, 19, 27])
def test_displacements_are_equation_2(c):
    at = {"place": c / W, "reach": (30 - c) / W, "lead": (22 - c) / W}
    pin = worked(faces.pin_integral, faces.pin_displacement, P=1000, **at)
    force = worked(faces.force_integral, faces.force_displacement, Q=T, **at)
    pressure = worked(faces.pressure_integral, faces.pressure_displacement, sigma=1, **at)
    assert pin == approx(face(lambda a: pin_k(a, 1000), c, 30), rel=1e-5)
    assert force == approx(face(lambda a: unit_k(a, a - 22), c, 30, 22), rel=1e-5)
    assert pressure == approx(face(lambda a: pressure_k(a, a - 22), c, 30, 22), rel=1e-5)


@pytest.mark.parametrize("a", [15, 25, 35])
@pytest.mark.parametrize("share", [0.1, 0.3])
def test_the_fitted_opening_is_near_the_integral(a, share):
    rules = (compact_specimen.pin_load_factor, *faces.opening_shape, faces.fitted_pin_displacement)
    found = worked(*rules, alpha=a / W, share=share, reach=share * a / W, P=1000)
    assert found == approx(face(lambda x: pin_k(x, 1000), a * (1 - share), a), rel=0.015)


@pytest.mark.parametrize(("a", "force"), [(15, 70000), (20, 30000), (25, 39000), (35, 11000)])
def test_both_solutions_against_an_independent_one(a, force):
    found = values(result_of(**specimen(a, force)))
    assert found["plastic_zone_direct"] == approx(zone(a, force))
    assert found["ctod_direct"] == approx(opening(a, force, a), rel=1e-5)
    assert found["plastic_zone"] == approx(zone(a, force), rel=0.012)
    assert found["ctod_applied"] == approx(opening(a, force, a), rel=0.036)


def test_at_low_load_the_specimen_is_linear_elastic():
    found, k = values(result_of(**specimen(25, 20))), pin_k(25, 20)
    for name in ("plastic_zone", "plastic_zone_direct"):
        assert found[name] == approx(pi / 8 * (k / FLOW) ** 2, rel=1e-4)
    for name in ("ctod_applied", "ctod_direct"):
        assert found[name] == approx(k**2 / (E * FLOW), rel=1e-4)


def test_the_low_fit_gives_no_false_pass():
    toughness = 0.99 * opening(25, 39000, 25)
    result = result_of(**specimen(25, 39000), toughness={"ctod": f"{toughness} mm"})
    assert values(result)["ctod_applied"] < toughness
    assert result.verdict == "unacceptable"
    assert values(result)["load_factor"] < 1


@pytest.mark.parametrize("find", [None, ["critical-load"]])
@pytest.mark.slow
def test_the_force_at_the_critical_ctod(find):
    record = record_of(toughness={"ctod": "0.04 mm"}, find=find)
    force = record.results[0].values["critical_force"]
    assert force.value == approx(brentq(lambda p: opening(25, p, 25) - 0.04, 2e4, 4e4), rel=1e-5)
    assert force.at_least is None
    if find:
        assert values(record.results[0])["delta_d_cr"] == approx(0.04)
        assert document(record, "pdf")


def test_a_search_that_meets_back_face_yield_says_at_least():
    result = result_of()
    force = result.values["critical_force"]
    assert force.at_least == result.values["load_factor"].at_least == "dugdale-back-face"
    assert zone(25, force.value) / 25 == approx(0.53 - 0.65 / 2 + 0.32 / 4, rel=0.01)
    assert "at least" in result.findings[0]


@pytest.mark.parametrize(
    ("a", "force", "check"),
    [
        (9, 20000, "compact-crack-ratio"),
        (9, 20000, "dugdale-tip"),
        (12, 10000, "dugdale-length"),
        (40, 2000, "dugdale-length"),
        (25, 45000, "dugdale-back-face"),
        (25, 150000, "dugdale-zone"),
    ],
)
def test_limits(a, force, check):
    result = result_of(**specimen(a, force))
    assert result.verdict == "invalid"
    assert check in failed(result)
    assert "critical_force" not in result.values


@pytest.mark.parametrize("waivers", [None, {"dugdale-back-face": "x", "dugdale-length": "x"}])
def test_an_overload_at_which_the_fit_comes_back_into_range_is_invalid(waivers):
    # F_0 of (17) falls to zero here, and with it the fitted zone.
    force = W * T * FLOW * max(np.roots([-2.48 - 0.039 * 64, -2.687 / 2 + 0.167 * 4, 1]))
    result = result_of(**specimen(25, 0.999 * force), waivers=waivers)
    assert 0 < values(result)["plastic_zone"] < 1
    assert result.verdict == "invalid"


def test_a_stray_fit_is_a_warning():
    result = result_of(**specimen(10, 90000))
    assert values(result)["plastic_zone"] > 1.1 * zone(10, 90000)
    assert "dugdale-fit" in " ".join(result.warnings)


@pytest.mark.parametrize("case", [specimen(25, 0), plate(0)])
def test_no_load(case):
    result = result_of(**case)
    assert result.verdict == "acceptable"
    assert values(result)["plastic_zone"] == values(result)["ctod_governing"] == 0


@pytest.mark.parametrize("case", [specimen(25, 25000), plate(50)])
@pytest.mark.parametrize(
    ("key", "unit"),
    [
        ("bending_stress", "MPa"),
        ("secondary_stress", "MPa"),
        ("strain", "%"),
        ("displacement", "mm"),
    ],
)
@pytest.mark.slow
def test_other_loads_are_never_passed_over(case, key, unit):
    loaded, unloaded = (
        result_of(**case | {"load": case["load"] | {key: f"{size} {unit}"}}) for size in (1, 0)
    )
    assert (loaded.verdict, unloaded.verdict) == ("invalid", "acceptable")


def test_a_k_of_the_users_own_is_not_passed_over():
    assert failed(result_of(component={"k_per_stress": "0.5 √m"})) == {"dugdale-own-k"}


def test_flow_stress():
    result = result_of(flow_stress=None, material=STRENGTHS)
    assert next(s for s in result.steps if s.name == "sigma_f").substituted == "(400 + 600)/2"
    assert values(result)["plastic_zone"] == approx(2.8285, abs=5e-5)
    assert failed(result_of(flow_stress="601 MPa", material=STRENGTHS)) == {"flow-stress"}


def test_a_high_flow_stress_cannot_carry_k_past_its_toughness():
    strengths = {"yield_strength": "200 MPa", "tensile_strength": "640 MPa"}
    toughness = {"ctod": None, "k": f"{0.99 * pin_k(25, 9000) / sqrt(1000)} MPa√m"}
    case = specimen(25, 9000)
    result = result_of(**case, flow_stress="640 MPa", material=strengths, toughness=toughness)
    assert failed(result) == {"fracture-k"}


def test_refusals():
    assert "compact, centre-through" in refusal(component={"type": "bend"})
    assert "compact, centre-through" in refusal(component={"type": "single-edge-through"})
    assert "`force`" in refusal(load={"force": None, "membrane_stress": "10 MPa"})
    assert "`flow_stress`" in refusal(flow_stress=None)
    assert "tensile_strength" in refusal(flow_stress=None, material={"yield_strength": "400 MPa"})


def test_the_opening_profile():
    yielded, elastic, _ = result_of().plots[2].series
    assert len(yielded.x) > 50
    assert (yielded.x[0], yielded.x[-1]) == approx((10, 25 + zone(25, 25000)), rel=1e-5)
    for x, y in list(zip(yielded.x, yielded.y, strict=True))[:-1:6]:
        assert y == approx(opening(25, 25000, x), rel=2e-3)
    assert elastic.y[0] == approx(2 * face(lambda a: pin_k(a, 25000), 10, 25), rel=0.015)


@pytest.mark.parametrize(("a", "force"), [(10, 80000), (15, 70000), (35, 11000), (38, 4000)])
def test_the_opening_profile_has_every_place_from_a_fifth_of_the_width(a, force):
    yielded = result_of(**specimen(a, force)).plots[2].series[0]
    assert (yielded.x[0], yielded.x[-1]) == approx((10, a + zone(a, force)), rel=1e-5)
    assert len(yielded.x) == (60 if a > 10 else 20)
    for x, y in list(zip(yielded.x, yielded.y, strict=True))[:-1:13]:
        assert y == approx(opening(a, force, x), rel=2e-3)


def test_a_table_gives_what_its_cases_give_alone():
    cases = [specimen(25, 25000), specimen(20, 55000), specimen(25, 90000), plate(100)]
    common = {"toughness": {"ctod": "0.05 mm"}}
    rows = [
        {"name": f"c{i}", **case, "load": {k: v for k, v in case["load"].items() if v}}
        for i, case in enumerate(cases)
    ]
    record = record_of(cases=rows, **common)
    verdicts = [result.verdict for result in record.results]
    assert verdicts == ["acceptable", "unacceptable", "invalid", "acceptable"]
    for case, result in zip(cases, record.results, strict=True):
        assert values(result) == approx(values(result_of(**case, **common)), rel=1e-12)
    assert sum(len(one.x) for one in record.assessments[0].plots[0].series[1:]) == 3


def test_the_centre_crack_by_dawes():
    found, scale = values(result_of(**plate(200))), 2 * pi * FLOW * 50 / E * 4 / pi**2
    assert found["delta_wide"] == approx(scale * -log(cos(0.2 * pi)))
    assert found["delta_net"] == approx(scale * 0.25 * -log(cos(0.4 * pi)))
    assert found["ctod_applied"] == approx(
        scale * log(4 / pi * math.asin(sin(pi / 4) / cos(0.2 * pi)))
    )
    assert found["ctod_governing"] > max(found["ctod_applied"], found["delta_net"])
    assert found["critical_force"] == approx(found["load_factor"] * 200 * 200 * T)


@pytest.mark.parametrize("find", [None, ["critical-load"]])
@pytest.mark.parametrize("load", [{"force": "500 kN"}, {"force": None, "net_stress": "200 MPa"}])
def test_a_plate_has_one_critical_force_however_its_load_is_given(load, find):
    force = values(result_of(**plate(100)))["critical_force"]
    found = values(result_of(**plate(100) | {"load": load}, find=find))
    assert found["critical_force"] == approx(force)


def test_the_centre_zone_meets_dugdales_condition_for_a_row_of_cracks():
    end = 50 + values(result_of(**plate(200)))["plastic_zone"]

    def weight(x):
        return cos(pi * x / 200) / sqrt(sin(pi * end / 200) ** 2 - sin(pi * x / 200) ** 2)

    assert 200 * quad(weight, 0, end)[0] == approx(FLOW * quad(weight, 50, end)[0])


def test_a_wide_plate_is_dugdales_own():
    found = values(result_of(**plate(300, width=1e5, crack=20)))
    assert found["plastic_zone"] == approx(10 * (1 / cos(0.3 * pi) - 1))
    for name in ("ctod_applied", "delta_net", "ctod_governing"):
        assert found[name] == approx(8 * FLOW * 10 / (pi * E) * -log(cos(0.3 * pi)), rel=1e-3)


def test_at_low_load_the_governing_ctod_of_a_plate_is_linear_elastic():
    found, elastic = values(result_of(**plate(1))), 1.18623**2 * pi * 50 / (E * FLOW)
    assert found["ctod_governing"] == approx(elastic, rel=1e-4)
    assert found["ctod_applied"] / elastic == approx(0.90, abs=0.01)
    assert found["delta_net"] / elastic == approx(0.71, abs=0.01)


def test_the_net_section_at_the_flow_stress():
    tough = {"toughness": {"ctod": "5 mm"}}
    result = result_of(**plate(249.999999), **tough)
    assert values(result)["ctod_applied"] == approx(8 * FLOW * 50 / (pi * E) * log(2), rel=1e-3)
    assert result.values["load_factor"].at_least == "dugdale-net-section"
    # The cosines come round again at four times the flow stress.
    for stress in (250, 280, 1900):
        assert "dugdale-net-section" in failed(result_of(**plate(stress), **tough))


# Loads on the crack faces, from a spec


def loads(pin=None, force=None, at=None, pressure=None, start=None, end=None):
    given = {
        "force": (pin, "N"),
        "face_force": (force, "N"),
        "face_force_at": (at, "mm"),
        "face_pressure": (pressure, "MPa"),
        "face_pressure_from": (start, "mm"),
        "face_pressure_to": (end, "mm"),
    }
    return {key: None if size is None else f"{size} {unit}" for key, (size, unit) in given.items()}


def solved(pin=0, force=0, at=0, pressure=0, start=0, end=25):
    """K, the zone and the CTOD of a 25 mm crack, from the K of a unit force alone."""

    def k(a):
        on_faces = force / T * unit_k(a, a - at) + pressure * pressure_k(a, a - start, a - end)
        return pin_k(a, pin) + on_faces

    def net_k(a):
        return k(a) - FLOW * pressure_k(a, a - 25)

    tip = brentq(net_k, 25 + 1e-9, 37)
    return k(25) / sqrt(1000), tip - 25, 2 * face(net_k, 25, tip)


ALL_LOADS = {"pin": 8000, "force": 9000, "at": 10, "pressure": 20, "start": 5, "end": 20}


@pytest.mark.parametrize("given", [{"force": 30000, "at": 12.5}, {"pressure": 50}, ALL_LOADS])
def test_loads_on_the_faces_against_an_independent_solution(given):
    found = values(result_of(load=loads(**given)))
    ours = [found[key] for key in ("K", "plastic_zone", "ctod_governing")]
    assert ours == approx(solved(**given), rel=1e-4)


@pytest.mark.parametrize(("at", "k"), [(12.5, 12.059), (0, 17.237)])
def test_k_of_a_pair_of_forces(at, k):
    found = values(result_of(load=loads(force=10000, at=at)))
    assert found["K"] == approx(k, abs=5e-4)
    assert "critical_force" not in found


@pytest.mark.parametrize("find", [None, "critical-load"])
def test_the_margin_scales_every_load(find):
    found = values(result_of(load=loads(**ALL_LOADS), toughness={"ctod": "0.04 mm"}, find=find))
    raised = {key: found["load_factor"] * ALL_LOADS[key] for key in ("pin", "force", "pressure")}
    assert solved(**ALL_LOADS | raised)[2] == approx(0.04, rel=1e-3)
    assert found["critical_force"] == approx(raised["pin"])


def test_the_elastic_criterion_has_the_k_of_all_loads():
    toughness = {"ctod": None, "k": f"{0.99 * solved(**ALL_LOADS)[0]} MPa√m"}
    result = result_of(load=loads(**ALL_LOADS), toughness=toughness, material=STRENGTHS)
    assert "fracture-k" in failed(result)


def test_the_flow_stress_is_reversed_under_loads_on_the_faces():
    case = {"load": loads(**ALL_LOADS), "material": STRENGTHS, "toughness": {"ctod": "0.04 mm"}}
    cautious = result_of(**case, flow_stress=None).cautious.values["load_factor"].value
    assert cautious == approx(values(result_of(**case, flow_stress="400 MPa"))["load_factor"])


@pytest.mark.parametrize(
    ("given", "check"),
    [
        ({"force": 1000, "at": 25}, "face-load-order"),
        ({"force": 1000, "at": 30}, "face-load-order"),
        ({"pin": 20000, "pressure": 20, "start": 20, "end": 5}, "face-load-order"),
        ({"pressure": 20, "end": 30}, "face-load-position"),
        ({"pressure": 600, "start": 10, "end": 11}, "face-pressure-yield"),
        ({"force": 20000, "at": 24.9}, "face-force-bearing"),
        ({"force": 52000, "at": 5}, "dugdale-back-face"),
    ],
)
def test_a_load_out_of_range_is_no_pass(given, check):
    result = result_of(load=loads(**given))
    assert (result.verdict, check in failed(result)) == ("invalid", True)


def test_a_force_and_its_place_need_each_other():
    assert "face_force_at" in refusal(load=loads(force=1000))
    assert "no `face_force`" in refusal(load=loads(pin=1000, at=5))


@pytest.mark.parametrize("given", [{"force": 1000, "at": 5}, {"pressure": 20}])
def test_nothing_else_passes_over_these_loads(given):
    panel = plate(100)
    panel["load"] |= loads(**given)
    assert "would leave it out" in refusal(**panel)
    steel = STRENGTHS | {"curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}}
    other = {"method": "reference-stress-j", "flow_stress": None, "material": steel}
    assert "would leave it out" in refusal(**other, load=loads(pin=1000, **given))
