"""The failure assessment curves other than Option 1, and the stress–strain curves behind them."""

import math

import pytest
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from support import CONTINUOUS, assert_trace_holds, failed, record_of, refusal, result_of, values_of

RAMBERG_OSGOOD = CONTINUOUS | {"curve": {"ramberg_osgood": {"alpha": 0.8, "n": 9}}}
SWIFT = {"curve": {"swift": {"uniform_elongation": 0.1}}}
FROM_FILE = {"curve": {"file": "c.csv"}}
YIELD_STRAIN = 530 / 206000
FILES = {
    "c.csv": f"true_strain,true_stress [MPa]\n0,0\n{YIELD_STRAIN},530\n{YIELD_STRAIN + 0.02},530\n0.05,620\n0.1,700\n"
}


def at(ratio):
    return {"membrane_stress": None, "net_stress": f"{530 * ratio} MPa"}


@pytest.mark.parametrize("ratio", [0.3, 1, 1.1])
def test_option_2_and_ainsworth_for_a_power_law(ratio):
    stretch = 1 + 0.8 * ratio**8
    option_2, ainsworth = (
        values_of(material=RAMBERG_OSGOOD, load=at(ratio), curve=c)["f_Lr"]
        for c in ("option-2", "ainsworth")
    )
    assert option_2 == approx((stretch + ratio**2 / (2 * stretch)) ** -0.5)
    assert ainsworth == approx((stretch + 0.5 * ratio**2 / (1 + ratio**2)) ** -0.5)


@pytest.mark.parametrize("material", [SWIFT, FROM_FILE])
@pytest.mark.parametrize("ratio", [0, 0.6, 0.999, 1])
def test_up_to_the_plateau_option_2_is_option_1(material, ratio):
    expected = values_of(load=at(ratio))["f_Lr"]
    assert values_of(FILES, material=material, load=at(ratio), curve="option-2")["f_Lr"] == approx(
        expected
    )


def test_a_file_is_interpolated_and_never_extrapolated():
    found = values_of(FILES, material=FROM_FILE, load=at(575 / 530), curve="option-2")
    assert found["eps_ref"] == approx((YIELD_STRAIN + 0.02 + 0.05) / 2)
    short = {"c.csv": FILES["c.csv"].replace("0.05,620\n0.1,700", "0.03,550")}
    assert failed(result_of(short, material=FROM_FILE, load=at(1.05), curve="option-2")) == {
        "curve-range"
    }
    assert (
        result_of(short, material=FROM_FILE, load=at(1.2), curve="option-2").verdict
        == "unacceptable"
    )


def test_the_swift_curve_necks_at_the_tensile_strength_and_uniform_elongation():
    found = values_of(material=SWIFT, curve="option-2")

    def engineering(elongation):
        return (
            530
            * (1 + (math.log1p(elongation) - 0.02) / found["alpha_S"]) ** found["n_S"]
            / (1 + elongation)
        )

    assert engineering(0.1) == approx(646)
    assert engineering(0.099) < engineering(0.1) > engineering(0.101)
    past = values_of(material=SWIFT, curve="option-2", load=at(1.1))
    plastic = past["eps_ref"] - 583 / 206000
    assert engineering(math.expm1(plastic)) * math.exp(plastic) == approx(583)


def strip_yield(load):
    return load / math.sqrt(-8 / math.pi**2 * math.log(math.cos(math.pi * load / 2)))


def test_strip_yield_is_on_the_flow_stress():
    assert values_of(curve="strip-yield", load=at(0.99 * 588 / 530))["f_Lr"] == approx(
        0.54, abs=0.005
    )
    assert values_of(curve="strip-yield", load=at(588 / 530))["f_Lr"] == 0


@pytest.mark.parametrize("ratio", [0.01, 0.5, 1, 1.05])
def test_milne_satisfies_his_implicit_equation(ratio):
    def residual(height):
        reduced = ratio - (1 - math.sqrt(height)) * (646 / 530 - 1)
        return height - (0 if reduced >= 1 else 1 if reduced <= 0 else strip_yield(reduced))

    assert values_of(curve="milne", load=at(ratio))["f_Lr"] == approx(
        brentq(residual, 0.05, 1), rel=1e-7
    )


@pytest.mark.parametrize("height", [0.1, 0.2499, 0.2501, 0.3])
def test_milne_tends_to_13a(height):
    ratio = 646 / 530 - math.sqrt(height) * (646 / 530 - 1)
    assert values_of(curve="milne", load=at(ratio))["f_Lr"] == approx(height, rel=2e-5)


@pytest.mark.parametrize(
    ("curve", "cut_off"),
    [("option-2", 588), ("strip-yield", 588), ("ainsworth", 646), ("milne", 646)],
)
def test_each_curve_starts_at_one_and_has_its_own_cut_off(curve, cut_off):
    changes = {"material": RAMBERG_OSGOOD, "curve": curve}
    assert [values_of(load=at(ratio), **changes)["f_Lr"] for ratio in (0, 1e-7, 1e-3)] == approx(
        [1, 1, 1], abs=1e-6
    )
    assert "plastic-collapse" in failed(result_of(load=at(cut_off / 530), **changes))
    assert "plastic-collapse" not in failed(result_of(load=at(cut_off / 531), **changes))
    assert_trace_holds(record_of(load=at(1.02), find=["critical-load", "critical-size"], **changes))


def test_a_curve_that_ignores_the_plateau_warns_and_a_missing_one_is_asked_for():
    assert "leaves out the steel's yield plateau" in result_of(curve="milne").warnings[0]
    assert "`ramberg_osgood` or `swift`" in refusal(curve="option-2")
