"""The failure assessment diagram for through cracks, against ISO 27306 and values worked by hand.

Tolerances are half a unit in the last digit of the expected value.
"""

import math

import pytest
from pytest import approx  # noqa: PT013
from support import (
    CONTINUOUS,
    assert_trace_holds,
    failed,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

LEVEL_1 = {"level": 1}
LEVEL_2 = {"level": 2, "beta0": 0.074}
LEVEL_3 = {"level": 3, "m": 36, "beta0": 0.040}
REQUIRED = ["required-toughness"]


def net(stress):
    return {"membrane_stress": None, "net_stress": f"{stress} MPa"}


def test_the_plate_of_d_3_1_at_level_2():
    found = values_of(constraint=LEVEL_2)
    expected = {
        "K": 86.133,
        "K_mat": 114.815,
        "Lr": 0.70755,
        "beta": 0.12384,
        "Kr": 0.26400,
        "f_Lr": 0.89432,
        "load_factor": 1.4133,
        "m": 20,
    }
    assert {key: found[key] for key in expected} == approx(expected, rel=4e-5)


@pytest.mark.parametrize(
    ("ctod", "printed"), [(0.37, 267.8), (0.027, 72.3), (0.11, 146.0), (0.068, 114.8)]
)
def test_k_mat_of_table_d_3(ctod, printed):
    assert values_of(toughness={"ctod": f"{ctod} mm"})["K_mat"] == approx(printed, abs=0.05)


@pytest.mark.parametrize(
    ("constraint", "slope", "failure"),
    [
        (None, 1.0603, 0.8167),
        (LEVEL_1, 0.7497, 1.0),
        (LEVEL_2, 0.3731, 1.0),
        (LEVEL_3, 0.2743, 1.0211),
    ],
)
def test_loading_path_and_failure_load_at_each_level(constraint, slope, failure):
    found = values_of(constraint=constraint, find=["critical-load"])
    assert found["Kr"] / found["Lr"] == approx(slope, abs=5e-5)
    assert found["Lr_critical"] == approx(failure, abs=5e-5)


def test_ut_2_broke_just_inside_the_curve_at_level_3_but_outside_it_at_level_2():
    assert result_of(constraint=LEVEL_3, load=net(534)).verdict == "acceptable"
    result = result_of(constraint=LEVEL_2, load=net(534))
    assert (result.verdict, failed(result)) == ("unacceptable", {"fracture"})
    assert values(result)["load_factor"] == approx(530 / 534)


@pytest.mark.parametrize("ratio", [0, 0.5, 0.99, 1, 1.05, 1.2])
def test_both_option_1_curves(ratio):
    n = 0.3 * (1 - 530 / 646)
    lam, mu = 1 + 206000 * 0.02 / 530, 0.001 * 206000 / 530
    below = min(ratio, 1)
    smooth = (0.3 + 0.7 * math.exp(-mu * below**6)) / math.sqrt(1 + below**2 / 2)
    plateau = (1 + ratio**2 / 2 if ratio < 1 else lam + 0.5 / lam) ** -0.5
    tail = 0 if ratio > 588 / 530 else max(ratio, 1) ** ((n - 1) / (2 * n))
    assert values_of(load=net(530 * ratio))["f_Lr"] == approx(plateau * tail)
    assert values_of(load=net(530 * ratio), material=CONTINUOUS)["f_Lr"] == approx(smooth * tail)


def test_mu_is_capped_and_luders_strain_estimated():
    assert values_of(material=CONTINUOUS | {"yield_strength": "300 MPa"})["mu"] == 0.6
    assert values_of(material={"luders_strain": None})["eps_L"] == approx(0.017625)
    strong = {"luders_strain": None, "yield_strength": "950 MPa", "tensile_strength": "1050 MPa"}
    assert failed(result_of(material=strong)) == {"luders-estimate"}


def test_collapse_fails_however_tough_the_steel():
    result = result_of(load=net(588), toughness={"ctod": "20 mm"}, find=REQUIRED)
    assert (result.verdict, "plastic-collapse" in failed(result)) == ("unacceptable", True)
    assert "required_ctod" not in result.values
    assert "No toughness would" in result.findings[-1]


@pytest.mark.parametrize(
    ("kind", "length", "factor", "fraction"),
    [
        ("centre-through", 125, 1.18623, 0.5),
        ("single-edge-through", 125, 2.82658, 0.5),
        ("double-edge-through", 62.5, 1.18405, 0.5),
    ],
)
def test_tada_factors_and_net_stress_at_half_width(kind, length, factor, fraction):
    found = values_of(
        component={"type": kind, "crack_length": f"{length} mm"},
        load={"membrane_stress": "100 MPa"},
    )
    size = length / 2000 if kind == "centre-through" else length / 1000
    assert found["K"] == approx(factor * 100 * math.sqrt(math.pi * size), rel=5e-6)
    assert found["Lr"] == approx(100 / fraction / 530)


def test_the_three_ways_to_give_the_load_agree():
    loads = ({}, net(375), {"membrane_stress": None, "force": "1875 kN"})
    assert [values_of(load=load)["Kr"] for load in loads] == approx([0.75019] * 3, abs=5e-6)


def test_toughness_as_k_and_as_j():
    assert values_of(toughness={"ctod": None, "k": "100 MPa√m"})["Kr"] == approx(0.86133, abs=5e-6)
    assert values_of(toughness={"ctod": None, "j": "91 N/mm"})["K_mat"] == approx(math.sqrt(20600))


def test_formulae_9_and_10():
    ratio = 530 / 646
    exponent = (-0.57 + 3.1 * ratio - 1.45 * ratio**2) / (1 + math.exp(-3.5))
    for kind, divisor in (("double-edge-through", 1), ("single-edge-through", math.sqrt(2))):
        found = values_of(component={"type": kind, "crack_length": "11 mm"}, constraint=LEVEL_2)
        assert found["beta"] == approx(0.074 * 2**exponent / divisor)


@pytest.mark.parametrize(("mean", "shape"), [(0.05, 10), (0.0501, 20)])
def test_formula_3(mean, shape):
    assert (
        values_of(toughness={"ctod": "0.03 mm", "mean_ctod": f"{mean} mm"}, constraint=LEVEL_2)["m"]
        == shape
    )


def test_annex_a_on_the_steel_of_d_3_2():
    found = values_of(
        material={
            "yield_strength": "410 MPa",
            "tensile_strength": "635 MPa",
            "youngs_modulus": "210 GPa",
        },
        toughness={"ctod": "0.118 mm", "mean_ctod": "0.338 mm", "specimen_thickness": "50 mm"},
        component={"thickness": "52 mm"},
        constraint=LEVEL_2,
    )
    assert found["delta_25"] == approx(0.466, abs=5e-4)


def test_the_ssy_limits_are_one_limit_through_formula_c_3():
    in_ctod = values_of(constraint=LEVEL_1)["delta_SSY"]
    in_k = values_of(constraint=LEVEL_1, toughness={"ctod": None, "k": "100 MPa√m"})["K_SSY"]
    assert in_ctod == approx(0.011706, abs=5e-7)
    assert 1000 * in_k**2 * 0.91 / (2 * 206000 * 530) == approx(in_ctod)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"component": {"crack_length": "50.01 mm"}}, "constraint-crack-length"),
        ({"component": {"crack_length": "4.9 mm"}}, "constraint-crack-length"),
        (
            {"component": {"type": "single-edge-through", "crack_length": "15.1 mm"}},
            "constraint-crack-length",
        ),
        ({"material": {"tensile_strength": "900 MPa"}}, "constraint-yield-ratio"),
        ({"constraint": LEVEL_3 | {"m": 51}}, "constraint-m"),
        ({"constraint": LEVEL_2 | {"m": 21}}, "constraint-level-2-m"),
        ({"constraint": LEVEL_2 | {"beta0": 0.7}}, "constraint-beta"),
        ({"toughness": {"specimen_thickness": "23 mm"}}, "constraint-specimen-thickness"),
        ({"toughness": {"ctod": "0.011 mm"}}, "constraint-ssy"),
        ({"load": {"bending_stress": "1 MPa"}}, "constraint-bending"),
        ({"load": {"secondary_stress": "1 MPa"}}, "constraint-weld"),
        ({"material": {"name": "Weld metal"}, "residual_stress": "none"}, "constraint-weld"),
        ({"material": {"tensile_strength": "1800 MPa"}, "constraint": None}, "ctod-conversion"),
    ],
)
def test_outside_a_condition_the_result_is_invalid_until_waived(changes, check):
    changes = {"constraint": LEVEL_2} | changes
    result = result_of(**changes)
    assert (result.verdict, failed(result)) == ("invalid", {check})
    assert check in result.reasons[0]
    assert "load_factor" not in result.values
    waived = result_of(**changes, waivers={check: "Why."})
    assert (waived.verdict != "invalid", waived.waived) == (True, (check,))


def test_a_beta_given_outright_is_free_of_the_size_range():
    result = result_of(component={"crack_length": "80 mm"}, constraint={"level": 3, "beta": 0.25})
    assert result.verdict == "acceptable"
    assert values(result)["Kr"] == approx(values(result)["K"] / 114.815 / 2, rel=1e-5)


def test_the_advice_of_table_1_is_a_warning():
    assert "recommends level II" in result_of(constraint=LEVEL_1).warnings[0]
    assert not result_of(constraint=LEVEL_2).warnings
    assert (
        "recommends level III"
        in result_of(constraint=LEVEL_2, material={"tensile_strength": "700 MPa"}).warnings[0]
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"constraint": {"level": 2}}, ["Figure 9", "m = 20", "R_Y = 0.82"]),
        (
            {"constraint": {"level": 3, "m": 36}, "component": {"type": "double-edge-through"}},
            ["Figure 10", "m = 36"],
        ),
        ({"constraint": {"level": 2, "beta0": {10: 0.2}}}, ["Figure 9", "m = 20"]),
        ({"constraint": LEVEL_2, "find": REQUIRED}, ["Formula (4)", "Figure 9", "m = 10"]),
        ({"constraint": {"level": 3, "beta0": 0.04}}, ["constraint.m", "Annex B"]),
        ({"constraint": LEVEL_1 | {"beta0": 0.04}}, ["would not be used"]),
        (
            {"constraint": LEVEL_1, "toughness": {"specimen_thickness": None}},
            ["specimen_thickness"],
        ),
        (
            {"constraint": LEVEL_2, "toughness": {"ctod": "0.04 mm", "mean_ctod": None}},
            ["which m", "mean_ctod"],
        ),
    ],
)
def test_what_the_correction_lacks_is_asked_for(changes, words):
    message = refusal(**changes)
    assert all(word in message for word in words), message


def test_required_toughness_without_correction():
    assert values_of(find=REQUIRED)["required_ctod"] == approx(0.04785, abs=5e-6)


def test_required_toughness_at_level_2_takes_m_10():
    found = values_of(constraint={"level": 2, "beta0": {10: 0.2, 20: 0.074}}, find=REQUIRED)
    assert found["beta"] == approx(0.12384, abs=5e-6)
    assert found["required_ctod"] == approx(0.2 * (50 / 13.8) ** 0.4 * 0.04785, rel=1e-4)


@pytest.mark.parametrize(
    ("key", "unit", "given"), [("ctod", "mm", 0.068), ("k", "MPa√m", 100), ("j", "kN/m", 50)]
)
def test_the_required_toughness_puts_the_point_on_the_curve(key, unit, given):
    def tough(value):
        return {"ctod": None} | {key: f"{value!r} {unit}"}

    required = values_of(toughness=tough(given), constraint=LEVEL_1, find=REQUIRED)[
        f"required_{key}"
    ]
    verdicts = [
        result_of(toughness=tough(required * k), constraint=LEVEL_1).verdict
        for k in (0.9999, 1.0001)
    ]
    assert verdicts == ["unacceptable", "acceptable"]


def test_a_requirement_below_small_scale_yielding_is_raised_to_it():
    result = result_of(constraint=LEVEL_3, find=REQUIRED)
    assert values(result)["required_ctod"] == approx(0.06694 * 0.04785, rel=2e-4)
    assert values(result)["ctod_to_specify"] == approx(0.011706, abs=5e-7)
    assert "0.01171 mm" in result.findings[-1]
    assert "does not hold" in result.warnings[0]


@pytest.mark.parametrize("constraint", [None, LEVEL_1, LEVEL_3])
@pytest.mark.parametrize("stress", [0, 300, 424, 440, 600])
def test_every_line_recomputes(constraint, stress):
    record = record_of(
        constraint=constraint,
        load={"membrane_stress": f"{stress} MPa"},
        find=["critical-load", *REQUIRED],
    )
    assert_trace_holds(record)
