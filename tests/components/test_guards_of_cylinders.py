"""Bending of either sense harms a crack that goes through the wall."""

import math

import pytest
from pytest import approx  # noqa: PT013
from support import in_a_pipe, values_of


@pytest.mark.parametrize("bending", [-90, 0, 90])
def test_no_bending_relieves_an_axial_through_crack_under_pressure(bending):
    """BS 7910's solutions, with Lamé's stresses: 10 MPa gives 100 of hoop and 5 of bending."""
    load = {"pressure": "10 MPa", "bending_stress": f"{bending} MPa"}
    found = values_of(**in_a_pipe("axial-through", load))
    at_the_bore, at_the_middle = (math.sqrt(1 + 1.6 * 32**2 / (r * 20)) for r in (200, 210))
    assert found["sigma_ref"] == approx(1.2 * at_the_bore * 100 + 2 * (5 + abs(bending)) / 3)
    # Half of the pressure acts on the crack's faces.
    opening = 100 + 10 / 2 + abs(bending)
    assert found["K"] == approx(at_the_middle * opening * math.sqrt(math.pi * 0.032))
