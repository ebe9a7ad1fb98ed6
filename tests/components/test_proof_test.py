"""The residual stress that a proof test leaves, against values that were worked separately."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    plain_results,
    plain_values,
    record_of,
    record_without_plots,
    refusal,
    result_of,
    values,
)

STEEL = CONTINUOUS | {"yield_strength": "355 MPa", "tensile_strength": "490 MPa"}
RECORD = {"date": "2010-05-04", "temperature": "15 °C"}
CORRODED = {"id": "late", "method": "fad", "component": {"thickness": "20 mm"}}
LEFT = "sigma_res_tested"


def left_by(stress, strength=355, flow=422.5):
    return strength * min(1, 1.4 - stress / flow)


def plate(stress=253.5, proof=None, load=None, **changes):
    test = RECORD | {"membrane_stress": f"{stress} MPa"} | (proof or {})
    return {
        "material": STEEL | changes.pop("material", {}),
        "component": SURFACE_FLAW | changes.pop("component", {}),
        "load": {"membrane_stress": "120 MPa", "proof": {k: v for k, v in test.items() if v}}
        | (load or {}),
        "residual_stress": "as-welded",
        **changes,
    }


def pipe(kind, proof, flaw=None):
    load = {"pressure": "10 MPa", "proof": RECORD | proof}
    return in_a_pipe(kind, load, flaw, material=STEEL, residual_stress="as-welded")


@pytest.mark.parametrize(("stress", "expected"), [(126.75, 355), (253.5, 284), (380.25, 177.5)])
def test_what_is_left(stress, expected):
    found = plain_values(**plate(stress))
    typed = plate(
        load={"proof": None, "secondary_stress": f"{expected} MPa"}, residual_stress="none"
    )
    assert (found[LEFT], found["Kr"]) == approx((expected, plain_values(**typed)["Kr"]))


@pytest.mark.parametrize(
    ("changes", "stress"),
    [
        (plate(None, {"membrane_stress": None, "force": "3750 kN"}), 300),
        (pipe("axial-surface", {"pressure": "30 MPa"}), 300),
        (pipe("axial-embedded", {"pressure": "30 MPa"}), 300),
        (pipe("circumferential-surface", {"pressure": "42 MPa"}), 200),
        (
            pipe("circumferential-surface", {"pressure": "42 MPa", "moment": "100 kN·m"}),
            200 - 1e8 * 220 / (math.pi / 4 * (220**4 - 200**4)),
        ),
        (plate(320, {"bending_stress": "-100 MPa"}), 220),
        (pipe("sphere-surface", {"pressure": "60 MPa"}), 30 / math.log(1.1)),
        (pipe("axial-surface", {"pressure": "30 MPa", "thickness": "22 mm"}), 30 * 198 / 22),
    ],
)
def test_the_uncracked_section_relaxes_it(changes, stress):
    assert plain_values(**changes)[LEFT] == approx(left_by(stress))


def test_no_factor_tolerance_or_local_stress_acts_on_the_test():
    more = {
        "factors": {"load": 1.3, "strength": 1.2, "size": 1.5, "secondary": 1.1},
        "inspection": {"depth_tolerance": "2 mm"},
        "weld": {"offset": "3 mm"},
    }
    record = record_of(**plate(load={"scf": 1.5}, **more))
    found = values(record.results[0])
    assert (found[LEFT], found[f"{LEFT}_d"]) == approx((284, 1.1 * 284))
    assert_trace_holds(record)


def test_the_margin_does_not_raise_the_test_with_the_load():
    found = plain_values(**plate(find="critical-load"))
    again = plain_values(**plate(load={"membrane_stress": f"{120 * found['load_factor']} MPa"}))
    assert (again[LEFT], again["load_factor"]) == approx((284, 1), rel=1e-6)


@pytest.mark.parametrize("service", [200, 330])
def test_the_lower_of_test_and_service_counts_and_never_both(service):
    load = {"membrane_stress": f"{service} MPa"}
    found = plain_values(**plate(load=load, residual_stress="as-welded-relaxed"))
    assert found[LEFT] == approx(min(284, left_by(found["sigma_ref"])))
    assert (found[LEFT] == approx(284)) == (service == 200)


def test_the_path_is_checked_where_the_service_starts_to_relax_further():
    load = {"membrane_stress": "330 MPa"}
    found = plain_values(**plate(load=load, residual_stress="as-welded-relaxed"))
    assert found["F_relax"] * found["sigma_ref"] == approx(253.5)


def test_a_flaw_that_was_there_counts_at_its_size_then_and_with_no_allowance():
    then = {"crack_depth": "4 mm", "crack_length": "30 mm"}
    net = 253.5 / (1 - math.pi * 4 * 15 / 2 / (500 * 25))
    changes = plate(
        proof=then, inspection={"depth_tolerance": "3 mm"}, component={"ends": "pinned"}
    )
    assert plain_values(**changes)["sigma_proof"] == approx(net, rel=2e-3)
    # Behind a vanishing flaw in a pipe it is the hoop stress, and not 1.2 times that.
    tiny = {"pressure": "30 MPa", "crack_depth": "0.01 mm", "crack_length": "0.1 mm"}
    assert plain_values(**pipe("axial-surface", tiny))["sigma_proof"] == approx(
        30 / math.log(1.1), rel=1e-3
    )
    larger = plate(proof={"crack_depth": "15 mm", "crack_length": "300 mm"})
    as_now = plate(proof={"crack_depth": "5 mm", "crack_length": "40 mm"})
    assert plain_values(**larger)[LEFT] == plain_values(**as_now)[LEFT]


def test_the_strengths_are_those_of_the_test():
    hot = {
        "temperature": "300 °C",
        "yield_strength": {"15 °C": "355 MPa", "300 °C": "250 MPa"},
        "tensile_strength": {"15 °C": "490 MPa", "300 °C": "450 MPa"},
    }
    found = plain_values(**plate(material=hot))
    assert (found["sigma_res_proof"], found[LEFT]) == approx((284, 250))
    assert "stronger in the test" in refusal(**plate(material={"temperature": "300 °C"}))


def test_nothing_welded_since_is_a_doubt_and_the_result_without_is_always_shown():
    more = {"toughness": {"ctod": "0.03 mm"}, "confirmed": {"weld-toe": "Ground."}}
    without = plain_values(**plate(load={"proof": None}, **more))["load_factor"]
    assert doubts(result_of(**plate(380, **more))) == {"proof-test": approx(without)}
    more["confirmed"]["proof-test"] = "Nothing was."
    result = result_of(**plate(380, **more))
    assert (doubts(result), values(result)["uncredited_load_factor"]) == ({}, approx(without))
    assert "says nothing of a crack that has formed or grown since" in " ".join(result.findings)


def test_each_of_two_credits_is_shown_alone():
    weld = {"attachment_length": "50 mm", "magnification": "3d"}
    sizes = {"crack_depth": "8 mm", "crack_length": "30 mm"}

    def margin(weld=weld, **load):
        return plain_values(**plate(380, None, load, weld=weld, component=sizes))

    found, usual = margin(), weld | {"magnification": "2d"}
    expected = [margin(usual, proof=None), margin(proof=None), margin(usual)]
    keys = ("uncredited_load_factor", "without_proof_load_factor", "without_toe_load_factor")
    assert [found[key] for key in keys] == approx([one["load_factor"] for one in expected])


def test_it_reaches_each_stage_and_a_growing_flaw():
    cycling = {"membrane_range": "80 MPa"}
    life = {"method": "fatigue-life", "law": "simplified-air", "required_life": "1e5 cycles"}
    stages = [{"id": "life", "load": cycling, **life}, {"id": "peak", "method": "fad"}]
    more = {"method": "stages", "stages": stages, "toughness": {"ctod": "0.06 mm"}}
    (tested,), (untested,) = (
        plain_results(**plate(380, None, one, **more)) for one in ({}, {"proof": None})
    )
    found = values(tested)
    assert found["size_factor"] > 1.1 * values(untested)["size_factor"]
    assert found["uncredited_size_factor"] == approx(values(untested)["size_factor"])


def test_a_stage_may_have_come_before_the_test():
    confirmed = {"proof-test": "Nothing was.", "weld-toe": "Ground."}
    more = {"method": "stages", "toughness": {"ctod": "0.03 mm"}, "confirmed": confirmed}
    changes = plate(380, stages=[{"id": "erection", "method": "fad"}], **more)
    assert set(doubts(record_without_plots(**changes).results[0])) == {"proof-order"}
    changes["stages"][0]["load"] = {"proof": changes["load"].pop("proof")}
    (result,) = record_without_plots(**changes).results
    assert (result.verdict, doubts(result)) == ("acceptable", {})


def test_a_higher_test_never_does_harm():
    cases = [{"name": f"p{n}", "load": plate(n)["load"]} for n in range(100, 420, 40)]
    results = plain_results(**plate(cases=cases, residual_stress="as-welded-relaxed"))
    assert np.diff([one.values["load_factor"].value for one in results]).min() > -1e-7


def test_a_load_that_would_have_burst_it_is_no_pass():
    result = result_of(**plate(2535))
    assert (result.verdict, failed(result)) == ("invalid", {"proof-load"})


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        (plate(residual_stress="pwht"), "does not use it"),
        (plate(residual_stress=None), "does not use it"),
        (plate(proof={"date": None}), "no date or no temperature"),
        (plate(document={"date": "2009-01-01"}), "dated after this report"),
    ],
)
def test_what_is_not_credited_is_said(changes, warning):
    (result,) = plain_results(**changes)
    assert (result.verdict, warning in " ".join(result.warnings)) == ("acceptable", True)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (plate(proof={"membrane_stress": None}), "no load that pulls"),
        (plate(proof={"membrane_stress": None, "pressure": "9 bar"}), "takes no such load"),
        (
            pipe("axial-surface", {"pressure": "9 MPa", "membrane_stress": "90 MPa"}),
            "same load twice",
        ),
        (plate(proof={"crack_depth": "2 mm"}), "all its sizes"),
        (plate(proof={"thickness": "20 mm"}), "cannot have been thinner"),
        (plate(method="stages", stages=[CORRODED]), "`thickness` under `proof`"),
    ],
)
def test_an_unclear_test_is_refused(changes, cause):
    assert cause in refusal(**changes)


def test_a_credit_is_named_though_it_changes_nothing_beside_another():
    """On the upper shelf the section collapses first, whatever the residual stress."""
    charpy = {"energy": ["300 J"] * 3, "temperature": "-40 °C", "shear": "100 %"}
    toughness = {"ctod": None, "mean_ctod": None, "specimen_thickness": None, "charpy": charpy}
    small = {"crack_depth": "1.5 mm", "crack_length": "6 mm"}
    (result,) = plain_results(
        **plate(380, toughness=toughness, component=small, material={"temperature": "0 °C"})
    )
    found = values(result)
    assert found["without_proof_load_factor"] == found["load_factor"]
    assert "for the upper shelf and the proof test. Without these" in result.findings[-1]
