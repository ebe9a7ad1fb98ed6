"""Dawes's allowable sizes and the required toughness, against closed forms typed separately."""

import math

import pytest
from pytest import approx  # noqa: PT013
from support import SURFACE_FLAW, values_of

YIELD, E, CTOD = 530, 206_000, 0.068


def dawes(condition="plain", component=None, **options):
    """Under 200 MPa. The usual flaw is a centre crack of half length 10 mm, in 1000 mm."""
    return values_of(
        method="ctod-design-curve",
        condition=condition,
        component=component or {"width": "1000 mm", "crack_length": "20 mm"},
        load={"membrane_stress": "200 MPa"},
        **options,
    )


@pytest.mark.parametrize(
    ("options", "phi"),
    [
        ({}, (200 / YIELD) ** 2),
        ({"condition": "as-welded"}, 730 / YIELD - 0.25),
        ({"condition": "as-welded", "ferritic": True}, 730 / YIELD - 0.25),
    ],
)
def test_the_design_curve_and_its_inverse(options, phi):
    found, ctod_per_mm = dawes(**options), 2 * math.pi * phi * YIELD / E
    assert found["required_ctod"] == approx(ctod_per_mm * 10 / (1 - 10 / 500))
    assert found["a_max"] == approx(1 / (ctod_per_mm / CTOD + 1 / 500))


@pytest.mark.parametrize(
    ("condition", "phi"), [("plain", (200 / YIELD) ** 2), ("as-welded", 730 / YIELD - 0.25)]
)
def test_the_curve_of_1974(condition, phi):
    assert dawes(condition, curve="1974")["a_max"] == approx(CTOD * E / (2 * math.pi * phi * YIELD))


def test_the_equivalent_crack_of_a_surface_flaw_has_newman_and_rajus_k():
    size = dawes(component=SURFACE_FLAW)["a_equivalent"]
    assert 200 * math.sqrt(math.pi * size / 1000) == approx(27.24673, abs=1e-5)


def test_the_required_k_with_a_correction_for_constraint():
    """K and the curve's height are those of the plate of ISO 27306 D.3.1, and β is 0.5."""
    found = values_of(constraint={"level": 1}, find=["required-toughness"])
    assert found["required_k"] == approx(math.sqrt(0.5) * 86.133 / 0.89432, rel=2e-5)


def test_the_required_k_with_secondary_stress():
    """At a load ratio of 0.5 with χ = 1, ρ is 0.1 − 0.007 + 0.00003."""
    load = {"membrane_stress": "212 MPa", "secondary_stress": "424 MPa"}
    k, room = 86.133 * (212 + 424) / 300, (1 + 0.5**2 / 2) ** -0.5 - 0.09303
    found = values_of(load=load, find=["required-toughness"])
    assert found["required_k"] == approx(k / room, rel=2e-5)
