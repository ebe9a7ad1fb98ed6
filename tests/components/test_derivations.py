"""Steps to K and to collapse, against derivations and handbook values."""

import math

import pytest
from pytest import approx  # noqa: PT013
from support import SURFACE_FLAW, in_a_pipe, values_of

LONG = {"type": "long-surface", "width": None, "crack_length": None}


@pytest.mark.parametrize("share", [0.1, 0.3, 0.5])
def test_a_long_flaw_against_brown_and_srawleys_polynomials(share):
    """They are other fits than ours, to the same edge-cracked strip."""
    in_tension = 1.12 - 0.231 * share + 10.55 * share**2 - 21.72 * share**3 + 30.39 * share**4
    in_bending = 1.122 - 1.4 * share + 7.33 * share**2 - 13.08 * share**3 + 14 * share**4
    flaw, root = LONG | {"crack_depth": f"{25 * share} mm"}, math.sqrt(math.pi * 0.025 * share)
    pulled = values_of(component=flaw, load={"membrane_stress": "50 MPa"})
    bent = values_of(component=flaw, load={"membrane_stress": "0 MPa", "bending_stress": "50 MPa"})
    assert pulled["K"] == approx(in_tension * 50 * root, rel=0.015)
    assert bent["K"] == approx(in_bending * 50 * root, rel=0.025)


def test_a_restrained_long_flaw_collapses_when_its_ligament_yields():
    flaw = LONG | {"crack_depth": "10 mm", "ends": "restrained"}
    assert values_of(component=flaw)["sigma_ref"] == approx(300 * 25 / 15)


def test_end_caps_pull_with_the_pressure_on_the_bore():
    force, steel = 10 * math.pi * 200**2, math.pi * (220**2 - 200**2)
    assert values_of(**in_a_pipe("circumferential-surface"))["sigma_a"] == approx(force / steel)


def test_a_weaker_weld_of_unknown_tensile_strength_keeps_the_parents_yield_ratio():
    found = values_of(component=SURFACE_FLAW, weld={"yield_strength": "424 MPa"})
    assert found["R_m"] == approx(0.8 * 646)


def test_the_loading_path_is_checked_where_the_secondary_part_starts_to_fall():
    """The net stress is 500 MPa. ρ falls from a load ratio of 0.8, and the residual stress from
    0.4 of the flow stress, which is 588 MPa."""
    found = values_of(load={"membrane_stress": "400 MPa"}, residual_stress="as-welded-relaxed")
    assert (found["F_rho"], found["F_relax"]) == approx((0.8 * 530 / 500, 0.4 * 588 / 500))
