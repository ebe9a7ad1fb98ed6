"""Steps to the toughness, against derivations that need no third-party data."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy import stats
from scipy.integrate import quad
from scipy.optimize import brentq
from support import values_of

PLANE_STRAIN_MODULUS = 206_000 / (1 - 0.3**2)


def test_the_ctod_of_a_bend_test():
    """ASTM E399 tabulates f = 2.66 at a/W = 0.5. The arms turn about 0.4 of the ligament."""
    sizes = {"width": 50, "thickness": 25, "crack_length": 25, "knife_edge_height": 2}
    tests = {"file": "b.csv", "bend_specimen": {key: f"{mm} mm" for key, mm in sizes.items()}}
    found = values_of(
        {"b.csv": "Force [kN],Vp [mm]\n55,0.9\n50,0.3\n52,0.6\n"},
        toughness={"ctod": tests, "mean_ctod": None, "specimen_thickness": None},
    )
    k = 2.66 * 50_000 * 200 / (25 * 50**1.5)
    tip_to_hinge = 0.4 * 25
    plastic = 0.3 * tip_to_hinge / (tip_to_hinge + 25 + 2)
    assert found["ctod"] == approx(k**2 / (2 * 530 * PLANE_STRAIN_MODULUS) + plastic, rel=1e-3)


def tolerance_factor(count):
    """The k for which mean − k s lies below the 20th percentile in nine samples of ten."""

    def confidence(k):
        def below(spread):
            margin = math.sqrt(count) * (k * spread + stats.norm.ppf(0.2))
            return stats.norm.cdf(margin) * stats.chi.pdf(spread, count - 1, 0, (count - 1) ** -0.5)

        return quad(below, 0, 3)[0]

    return brentq(lambda k: confidence(k) - 0.9, 1, 2, xtol=1e-7)


@pytest.mark.parametrize(
    ("key", "unit", "name", "median"),
    [("k", "MPa√m", "K_mat", 100), ("j", "kN/m", "J_mat", 60), ("ctod", "mm", "ctod", 0.1)],
)
def test_the_statistical_bound_meets_its_definition(key, unit, name, median):
    results = median * np.exp(np.linspace(-0.4, 0.4, 20))
    listed = [f"{result!r} {unit}" for result in results.tolist()]
    found = values_of(toughness={"ctod": None} | {key: listed, "statistics": "lognormal"})
    spread = np.log(results).std(ddof=1)
    assert found[name] == approx(median * math.exp(-tolerance_factor(20) * spread), rel=1e-5)


def test_a_ctod_is_corrected_for_size_as_its_k_is():
    """In small-scale yielding CTOD is K²/(2 σ_Y E′), and K above 20 MPa√m goes as B^−¼."""
    per_k_squared = 1000 / (2 * 530 * PLANE_STRAIN_MODULUS)
    k = 20 + (math.sqrt(0.068 / per_k_squared) - 20) * (25 / 100) ** 0.25
    found = values_of(
        method="ctod-design-curve",
        condition="plain",
        component={"thickness": "100 mm"},
        toughness={"size_correction": "thickness"},
    )
    assert found["ctod"] == approx(per_k_squared * k**2)


def test_the_required_j_is_the_energy_release_rate_of_the_required_k():
    found = values_of(toughness={"ctod": None, "j": "50 kN/m"}, find=["required-toughness"])
    # K and the curve's height for the plate of ISO 27306 D.3.1.
    k = 86.133 / 0.89432
    assert found["required_j"] == approx(1000 * k**2 / PLANE_STRAIN_MODULUS, rel=1e-4)


@pytest.mark.parametrize(
    ("k", "count", "weight", "beta"),
    [(120, 7, 1 / 6, 18), (85, 8, 1 / 7, 18.8), (66, 9, 1 / 8, 20.1)],
)
def test_equal_results_at_one_temperature_have_a_closed_form(k, count, weight, beta):
    """At 25.4 mm the Weibull scale is then the result itself. One set lies in each band."""
    j = 1000 * k**2 / PLANE_STRAIN_MODULUS
    found = values_of(
        {"m.csv": "T [°C],B [mm],J [N/mm]\n" + f"-60,25.4,{j!r}\n" * count},
        material={"temperature": "-40 °C"},
        toughness={"ctod": None, "mean_ctod": None, "specimen_thickness": None}
        | {"master_curve": {"file": "m.csv"}},
    )
    rise = (k - 31) / 77
    expected = {
        "T0": -60 - math.log(rise) / 0.019,
        "K_med": 30 + 70 * rise,
        "K_med_eq": 30 + 70 * rise,
        "w_sum": count * weight,
        "T0_sigma": math.sqrt(beta**2 / count + 4**2),
    }
    assert {name: found[name] for name in expected} == approx(expected)
