"""Flaws in spheres."""

import math

import pytest
from by_elements import TOUGH, component, loaded, root_size
from support import assert_trace_holds, failed, record_of, refusal, result_of, values

approx = pytest.approx


def through(half_length, bore=20):
    return component("sphere-through", bore=bore, crack_length=f"{2 * half_length} mm")


def test_a_through_crack():
    """Ri is 400 mm. ffseval gives the reference stress, and K at the worse face."""
    for c, own, worse_face, reference in (
        (20, 29.647, 28.676, 109.182),
        (40, 49.698, 49.664, 130.872),
        (100, 136.513, 131.773, 220.675),
    ):
        found = loaded(through(c), membrane_stress="100 MPa")
        assert (found["K"], found["sigma_ref"]) == approx((own, reference), rel=2e-5)
        assert found["K"] > worse_face
    # With half of the pressure on its faces, the stress is all but pR/2t.
    pressed = loaded(through(40), pressure=f"{100 * 40 / 410} MPa")
    assert (pressed["K"], pressed["sigma_ref"]) == approx((49.698, 130.872), rel=1e-3)


def test_a_scratch_feels_lames_stress():
    """In a half-space, a semicircle has 1.04 times a penny's K at its deepest point."""
    for side, stress in (("inside", 10 * (27 + 16) / 38 + 10), ("outside", 10 * 24 / 38)):
        found = loaded(component("sphere-surface", 0.001, 1, 2, side), pressure="10 MPa")
        assert found["K_A"] == approx(1.04 * 2 / math.pi * stress * root_size(0.001), rel=0.015)


def test_it_needs_no_key_to_take_the_tables():
    flaw = component("sphere-surface", 0.4, 0.3, 15)
    assert loaded(flaw | {"solutions": None}, pressure="9 MPa") == loaded(flaw, pressure="9 MPa")


@pytest.mark.parametrize(
    ("flaw", "check"),
    [
        (through(30, bore=9), "sphere-wall"),
        (through(290), "sphere-bulging"),
        (component("sphere-surface", 0.5, 0.2, 2), "sphere-crack-length"),
    ],
)
def test_ranges(flaw, check):
    result = result_of(component=flaw, load={"membrane_stress": "9 MPa"}, toughness=TOUGH)
    assert (result.verdict, failed(result) - {"fad-collapse"}) == ("invalid", {check})


def test_a_load_of_a_cylinder_is_never_left_out():
    assert "load.moment" in refusal(component=through(30), load={"moment": "1 kN·m"})
    assert failed(result_of(component=through(30), load={"force": "1 MN"})) >= {"unused-force"}


def test_a_flaw_grows_and_its_through_crack_is_assessed():
    record = record_of(
        component=component("sphere-surface", 0.2, 0.3, 100),
        load={"membrane_stress": None, "pressure": "2 MPa", "pressure_range": "2 MPa"},
        method="fatigue-life",
        law="simplified-air",
        required_life="1e4 cycles",
    )
    assert_trace_holds(record)
    found = values(record.results[0])
    assert found["final_crack_depth"] == approx(16, rel=1e-4)
    broken = loaded(through(found["final_crack_length"] / 2 + 10, 100), pressure="2 MPa")
    assert found["K_thr"] == approx(broken["K"])
    assert any("no published values" in one for one in record.assessments[0].description)
