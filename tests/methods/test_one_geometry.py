"""Ainsworth's curves for one geometry, and the normalising load from a column of h1."""

import math

import pytest
from pytest import approx  # noqa: PT013
from support import CONTINUOUS, assert_trace_holds, failed, record_of, refusal, values

# EPRI NP-1931, for a centre crack across half of the width in plane stress.
HALF = {1: 2.21, 2: 2.20, 3: 2.06, 5: 1.81, 7: 1.63, 10: 1.43}
LIMIT = 120 * 10 * 400


def panel(stress, crack=60, width=240, n=10, curve=None, **options):
    curve = curve or {"ramberg_osgood": {"alpha": 1, "n": n}}
    strengths = {"yield_strength": "400 MPa", "tensile_strength": "600 MPa"}
    return {
        "method": "reference-stress-j",
        "material": CONTINUOUS | strengths | {"curve": curve},
        "toughness": {"ctod": None, "j": "900 kN/m"},
        "component": {"width": f"{width} mm", "thickness": "10 mm", "crack_length": f"{crack} mm"},
        "load": {"membrane_stress": None, "net_stress": f"{stress} MPa"},
    } | options


def run(*sizes, **options):
    record = record_of(**panel(*sizes, **options))
    assert_trace_holds(record)
    return record.results[0]


def curves(*sizes, **options):
    return values(run(*sizes, find="geometry-curves", **options))


@pytest.mark.parametrize(
    ("ratio", "by_14", "by_15", "in_plane_strain"),
    [(0.5, 0.9712, 0.9715, 0.9867), (1, 0.6823, 0.6830, 0.7278), (1.2, 0.3973, 0.3975, 0.4332)],
)
def test_the_curves_of_a_centre_crack(ratio, by_14, by_15, in_plane_strain):
    found = curves(400 * ratio)
    heights = [found[key] for key in ("gamma", "curve_from_j", "curve_from_gamma")]
    assert heights == approx([0.2877, by_14, by_15], abs=1e-4)
    found = curves(400 * ratio * 2 / math.sqrt(3), stress_state="plane-strain")
    assert [found["gamma"], found["curve_from_gamma"]] == approx(
        [0.1279, in_plane_strain], abs=1e-4
    )


def test_gamma_is_a_half_for_a_wide_plate_without_an_exponent():
    swift = {"swift": {"uniform_elongation": 0.12}}
    assert curves(200, 2, 5000, curve=swift)["gamma"] == approx(0.5, abs=1e-3)


def test_eq_15_is_on_the_limit_load_whatever_normalises_h1():
    own = curves(400, h1_ratio=1.3, limit_load=f"{1.1 * 180 * 10 * 400} N")
    assert [own["gamma"], own["curve_from_gamma"]] == approx([0.2877, 0.6830], abs=1e-4)
    by_14 = (own["K_e"] ** 2 / own["K"] ** 2 + 1.3 * (1 / 1.1) ** 9) ** -0.5
    assert own["curve_from_j"] == approx(by_14)


def test_without_load_the_curves_start_at_one():
    assert curves(0)["curve_from_j"] == 1


def test_a_column_gives_the_load_and_ratio_of_table_1():
    found = values(run(400, 120, h1_column=HALF))
    assert found["normalising_load"] / LIMIT == approx(1.05, abs=0.005)
    assert found["h1_ratio"] == approx(1.02, abs=0.01)
    assert found["limit_load"] == approx(LIMIT)


def test_where_log_h1_is_straight_the_plastic_j_is_that_of_kumar_and_shih():
    column = {n: 2.21 * 0.95 ** (n - 1) for n in (1, 3, 10, 20)}
    found = values(run(480, 120, h1_column=column))
    assert (found["normalising_load"], found["h1_ratio"]) == approx((LIMIT / 0.95, 1))
    plastic = found["J"] - 1000 * found["K_e"] ** 2 / found["E"]
    assert plastic == approx(400**2 / found["E"] * 30 * column[10] * 1.2**11, rel=0.01)


def test_rows_below_the_least_exponent_are_not_fitted():
    found = values(run(400, 120, h1_column=HALF, h1_fit_from=7))
    assert found["normalising_load"] / LIMIT == approx((1.63 / 1.43) ** (1 / 3))


def test_a_normalising_load_does_not_put_off_collapse():
    result = run(610, 120, h1_column=HALF, toughness={"ctod": None, "j": "19000 kN/m"})
    assert values(result)["reference_stress"] < 600
    assert failed(result) == {"plastic-collapse"}


def test_the_column_of_another_crack_is_no_pass():
    assert failed(run(480, 60, h1_column=HALF)) == {"h1-elastic"}


def test_a_lower_limit_load_of_the_users_brings_collapse_nearer():
    # By Eq. (6), the same column on 0.95 of the load. The net stress is 590 / 0.95 = 621 MPa on it.
    column = {n: h * 0.95 ** (n + 1) for n, h in HALF.items()}
    tough = {"ctod": None, "j": "19000 kN/m"}
    result = run(590, 120, h1_column=column, limit_load=f"{0.95 * LIMIT} N", toughness=tough)
    assert result.verdict == "unacceptable"


def test_a_pass_that_rests_on_the_mean_h1_is_doubted():
    column = {1: 2.21, 5: 3.5, 10: 2.21}
    j = values(run(480, 120, n=5, h1_column=column))["J"]
    result = run(480, 120, n=5, h1_column=column, toughness={"ctod": None, "j": f"{1.05 * j} kN/m"})
    assert (result.verdict, result.cautious.verdict) == ("acceptable", "unacceptable")
    assert "mean-h1" in result.cautious.assumptions


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"n": 13}, "h1-range"),
        ({"n": 5, "h1_fit_from": 7}, "h1-range"),
        ({"h1_column": {n: h / 2 for n, h in HALF.items()}}, "h1-elastic"),
        ({"h1_column": {n: 1.1 * h for n, h in HALF.items()}}, "h1-elastic"),
        ({"limit_load": f"{1.2 * LIMIT} N"}, "h1-elastic"),
        ({"h1_column": {1: 2.21, 10: 0.01}}, "own-limit-load"),
    ],
)
def test_a_column_that_does_not_suit_the_case_is_no_pass(changes, check):
    result = run(300, 120, **{"h1_column": HALF} | changes)
    assert (result.verdict, failed(result)) == ("invalid", {check})


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"h1_column": {2: 2.2, 3: 2.06}}, "row for n = 1"),
        ({"h1_column": HALF, "h1_fit_from": 10}, "Fewer than two rows"),
        ({"h1_column": HALF, "h1_fit_from": 4}, "no row for this n"),
        ({"h1_fit_from": 3}, "no `h1_column`"),
        ({"h1_column": HALF, "h1": 2}, "cannot be given together"),
        (
            {
                "h1_column": HALF,
                "cases": [{"name": "a"}, {"name": "b", "component": {"crack_length": "110 mm"}}],
            },
            "holds for one a/W",
        ),
    ],
)
def test_a_column_that_cannot_be_used_is_refused(changes, said):
    assert said in refusal(**panel(300, 120, **changes))
