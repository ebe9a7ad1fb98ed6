"""Factors in the methods beside the diagram, against closed forms and the same values typed."""

import math

import pytest
from drawn_specs import BODIES, NEEDS, STEEL, Drawn
from pytest import approx  # noqa: PT013
from support import load_text, plain_results_of, problems_in, values

from fracreport import assess

COMPACT = {
    "component.type": "compact",
    "component.width": "50 mm",
    "component.crack_length": "25 mm",
    "load.force": "25 kN",
}
POWER_LAW = {"material.curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}}
CTOD = {"toughness.ctod": "0.2 mm"}


def job(method, kind="centre-through", *more):
    needs = {k: v for k, v in NEEDS.get(method, {}).items() if k != "component.crack_depth"}
    spec = Drawn({"method": method, "component.type": kind, **STEEL, **BODIES[kind], **needs})
    for keys in more:
        spec = spec.typed(keys)
    return spec


def result(spec, keys=None):
    (one,) = plain_results_of(load_text(spec.typed(keys or {}).text))
    return one


def found(spec, keys=None):
    return values(result(spec, keys))


def refusal(spec, keys):
    return "\n".join(map(str, problems_in(spec.typed(keys).text)))


@pytest.mark.parametrize("method", ["ctod-design-curve", "purchase-order"])
def test_the_design_curve_by_hand_keeps_the_residual_stress_of_the_stronger_steel(method):
    order = method == "purchase-order"
    factors = {"load": 1.1, "secondary": 1.2, "toughness": 1.3, "strength": 1.25, "size": 1.4}
    keys = {"factors": factors, "condition": "as-welded", "required_margin": 1.15}
    spec = job(method, "centre-through", CTOD, {"by": "ctod-design-curve"} if order else {})
    a, local = 1.4 * 15, 1.15 * 1.1 * 140 + 1.2 * 355
    ctod = 2 * math.pi * a / 207_000 * (local - 0.25 * 355 / 1.25) / (1 - a / 300)
    assert found(spec, keys)["ctod_to_order" if order else "required_ctod"] == approx(1.69 * ctod)


def test_the_allowable_size_meets_the_required_margin():
    spec = job("ctod-design-curve", "centre-through", CTOD)
    keys = {"factors.toughness": 1.2, "required_margin": 1.25}
    size = 1 / (2 * math.pi * 175**2 / (355 * 0.2 / 1.44 * 207_000) + 1 / 300)
    assert found(spec, keys)["a_max"] == approx(size)
    assert found(spec, keys)["allowable_crack_length"] == approx(2 * size)


def test_an_order_states_its_factors_and_the_figure_without_them():
    spec = job("purchase-order").typed({"factors.toughness": 1.2, "required_margin": 1.1})
    record = assess(load_text(spec.text))
    notes = " ".join(record.assessments[0].order.notes)
    assert "1.2 on the toughness K; and a margin of 1.1 on load" in notes
    assert "no factor of safety" not in notes
    typed = found(job("purchase-order"), {"load.membrane_stress": "154 MPa"})["ctod_to_order"]
    figures = values(record.results[0])
    assert figures["unfactored_ctod_to_order"] == approx(typed)
    assert figures["ctod_to_order"] == approx(1.44 * typed)


def test_the_strip_yield_model_takes_each_factor_as_if_it_were_typed():
    spec = job("dugdale", "centre-through", CTOD, {"flow_stress": "400 MPa"})
    factored = found(spec, {"factors": {"load": 1.2, "toughness": 2, "strength": 1.25}})
    typed = {"flow_stress": "320 MPa", "toughness.ctod": "0.05 mm"}
    # The critical force is the one that may be stated, before its factor.
    assert factored["critical_force"] == approx(found(spec, typed)["critical_force"] / 1.2)


def test_loads_on_the_crack_faces_are_factored():
    faces = {
        "load.face_force": "4 kN",
        "load.face_force_at": "5 mm",
        "load.face_pressure": "10 MPa",
    }
    spec = job("dugdale", "bend", COMPACT, faces)
    typed = {"load.force": "30 kN", "load.face_force": "4.8 kN", "load.face_pressure": "12 MPa"}
    factored = found(spec, {"factors.load": 1.2})
    assert factored["ctod_governing"] == approx(found(spec, typed)["ctod_governing"])


@pytest.mark.parametrize(
    "load", [{"load.strain": "0.3 %"}, {"load.displacement": "0.9 mm", "gauge_length": "300 mm"}]
)
def test_a_strain_is_factored_and_a_factor_on_strength_cannot_act_on_it(load):
    spec = job("j-design-curve", "centre-through", {"load.membrane_stress": None}, load)
    keys = {"factors": {"load": 1.2, "secondary": 1.5}, "residual_stress": "100 MPa"}
    strain = (1.2 * 0.003 * 207_000 + 150) / 355
    assert found(spec, keys)["J"] == approx((4 * strain - 2) * math.pi * 2 * 355**2 / 207_000)
    assert "could only help" in refusal(spec, {"factors.strength": 1.1})


def test_a_measurement_does_not_absorb_a_factor_or_a_tolerance():
    spec = job("j-design-curve", "centre-through", {"cmod": "0.02 mm"})
    keys = {"factors.load": 1.2, "inspection.length_tolerance": "1 mm"}
    assert found(spec, keys)["J"] == approx(355 * 0.02 * 1.44 * 5 / 4)


@pytest.mark.parametrize(
    ("method", "curve"),
    [("fad", "option-2"), ("fad", "strip-yield"), ("fad", "milne"), ("reference-stress-j", None)],
)
def test_a_factor_on_strength_enters_the_curve_as_a_higher_load_would(method, curve):
    """With no secondary stress, only K tells the two apart."""
    spec = job(method, "centre-through", POWER_LAW, {"curve": curve, "toughness.k": "150 MPa√m"})
    weaker = found(spec, {"factors.strength": 1.25})
    loaded = found(spec, {"factors.load": 1.25, "toughness.k": "187.5 MPa√m"})
    assert weaker["load_factor"] == approx(loaded["load_factor"], rel=1e-6)


def test_a_tolerance_does_not_lower_the_load_that_a_net_stress_stands_for():
    spec = job("fad", "centre-through", {"load.net_stress": "200 MPa"})
    assert found(spec, {"inspection.length_tolerance": "30 mm"})["sigma_m"] == approx(190)


@pytest.mark.parametrize(
    ("method", "own"),
    [("fad", {"component.k_per_stress": "0.25 √m"}), ("reference-stress-j", {"h1": 4})],
)
def test_a_value_for_one_flaw_is_refused_beside_a_factor_on_size(method, own):
    assert "`factors.size` changes" in refusal(
        job(method, "centre-through", own), {"factors.size": 2}
    )


def test_the_factor_on_toughness_follows_the_correction_for_constraint():
    spec = job("reference-stress-j", "centre-through", {"constraint": {"level": 1}})
    plain, factored = found(spec), found(spec, {"factors.toughness": 1.2})
    assert factored["J_WP_d"] == approx(plain["J_mat"] / 0.5 / 1.44)
    assert factored["load_factor"] < plain["load_factor"]


def test_a_flaw_at_a_toe_does_not_pass_by_being_made_longer():
    spec = job("fad", "centre-surface", {"weld.attachment_length": "20 mm"})
    limit = 140 * found(spec)["load_factor"]
    spec = spec.typed({"load.membrane_stress": f"{1.002 * limit} MPa"})
    assert result(spec, {"component.crack_length": "34 mm"}).verdict == "acceptable"
    longer = result(spec, {"inspection.length_tolerance": "4 mm"})
    assert longer.verdict == "invalid"
    assert "tolerance-helps" in longer.reasons[0]
