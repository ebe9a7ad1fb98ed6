"""A peak soon after yield is the tensile strength if the stress then falls to the end."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from fracreport.tensile import analyse

E = 68_000
# Plastic strain and stress. The proof strength is 465 MPa and the peak 470 MPa.
RISE = ((0, 290), (0.0003, 380), (0.001, 445), (0.002, 465), (0.003, 470))


def run(corners, seed=None, read_until=1.0):
    at, level = zip(*corners, strict=True)
    plastic = np.r_[np.zeros(200), np.arange(0, at[-1], 1e-5)]
    stress = np.r_[np.linspace(0, level[0], 200), np.interp(plastic[200:], at, level)]
    strain = np.where(plastic <= read_until, plastic + stress / E, np.nan)
    if seed:
        stress += np.random.default_rng(seed).normal(0, 0.4, stress.size)
    return analyse(strain, stress, np.arange(stress.size))


FALLS = {
    "straight": [(0.01, 453)],
    "slight": [(0.02, 462)],
    "steep": [(0.012, 380)],
    "ever steeper": [(0.008, 468), (0.015, 455), (0.025, 400)],
    "then a break": [(0.02, 440), (0.0203, 5)],
    "long": [(0.08, 350)],
}


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize("fall", FALLS)
def test_a_steady_fall_is_no_yield_drop(fall, seed):
    test = run([*RISE, *FALLS[fall]], seed)
    assert (test.plateau, test.peak_reached) == (None, True)
    assert (test.yield_strength, test.tensile_strength) == approx((465, 470), rel=0.004)


def test_the_warning_names_the_other_reading():
    [warning] = run([*RISE, (0.01, 453)]).warnings()
    assert "R_p0,2 = 465.0 MPa" in warning
    assert "yield drop, the peak is R_eH, and R_eL is at most 453." in warning


def test_a_peak_before_the_proof_strain():
    test = run([(0, 290), (0.0003, 440), (0.001, 470), (0.011, 450)])
    assert (test.yield_strength, test.tensile_strength) == approx((468, 470), rel=0.001)


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize(
    "after",
    [
        [(0.005, 450), (0.015, 450)],
        [(0.004, 452), (0.02, 450)],
        [(0.009, 450), (0.015, 450)],
        [(0.02, 450), (0.025, 450), (0.1, 560)],
    ],
)
def test_a_fall_that_levels_off_is_a_yield_drop(after, seed):
    test = run([*RISE, *after], seed)
    assert test.yield_strength == approx(450, rel=0.004)
    assert test.possible_yield_drop is None


@pytest.mark.parametrize("strength", [465, 560])
def test_hardening_after_the_last_strain_reading_shows_a_yield_drop(strength):
    test = run([*RISE, (0.01, 450), (0.02, 450), (0.1, strength)], read_until=0.01)
    assert test.yield_strength == approx(450, rel=0.004)
