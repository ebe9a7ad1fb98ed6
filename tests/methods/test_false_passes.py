"""Specs, ordinary or careless, that a plain reading of the formulas would let pass."""

import pytest
from support import (
    CONTINUOUS,
    SURFACE_FLAW,
    assert_trace_holds,
    failed,
    record_of,
    refusal,
    result_of,
    values,
)

SWIFT = {"curve": {"swift": {"uniform_elongation": 0.1}}}
LEVEL_2 = {"level": 2, "beta0": {10: 0.2, 20: 0.074}}
MILD = CONTINUOUS | {"yield_strength": "355 MPa", "tensile_strength": "510 MPa"}
WIDE_EDGE = {
    "type": "single-edge-through",
    "width": "900 mm",
    "thickness": "10 mm",
    "crack_length": "8 mm",
}


def stress(value):
    return {"membrane_stress": f"{value} MPa"}


def tough(key, value):
    return {"ctod": None, key: value}


def relaxed(load, toughness):
    changes = {"material": SWIFT, "curve": "ainsworth", "residual_stress": "as-welded-relaxed"}
    return changes | {
        "load": stress(load),
        "toughness": tough("k", f"{toughness} MPa√m"),
        "find": ["required-toughness"],
    }


@pytest.mark.slow
def test_a_load_does_not_pass_beyond_a_lower_one_that_fails():
    lower, higher = (result_of(**relaxed(load, 237)) for load in (200, 400))
    assert (failed(lower) >= {"fracture"}, failed(higher)) == (True, {"loading-path"})
    assert values(higher)["load_factor"] * 400 == pytest.approx(values(lower)["load_factor"] * 200)
    required = values(higher)["required_k"]
    assert {
        result_of(**relaxed(load, required * 1.001)).verdict for load in range(100, 401, 20)
    } == {"acceptable"}
    assert_trace_holds(record_of(**relaxed(400, 237)))


J_CURVE = {
    "method": "j-design-curve",
    "material": MILD,
    "toughness": tough("j", "40 kN/m"),
    "component": WIDE_EDGE,
}
DISPLACED = {
    "load": {"membrane_stress": None, "displacement": "3 mm"},
    "gauge_length": "300 mm",
    "net_section_yielding": "tolerated",
}


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        (
            {
                "material": CONTINUOUS | {"curve": {"ramberg_osgood": {"alpha": 0.002, "n": 15}}},
                "curve": "option-2",
            },
            "ramberg-osgood-alpha",
        ),
        (
            {"toughness": {"ctod": ["0.02 mm", "0.03 mm", "0.04 mm"]}, "constraint": LEVEL_2},
            "constraint-mean",
        ),
        (
            {"toughness": {"specimen_crack_length": "5 mm"}, "constraint": LEVEL_2},
            "constraint-specimen-crack",
        ),
        ({"material": {"youngs_modulus": "70 GPa"}, "constraint": LEVEL_2}, "constraint-ferritic"),
        (
            {
                "method": "ctod-design-curve",
                "condition": "plain",
                "ferritic": False,
                "constraint": LEVEL_2,
            },
            "constraint-ferritic",
        ),
        (
            {"method": "reference-stress-j", "material": SWIFT, "limit_load": "30 MN"},
            "own-limit-load",
        ),
        (
            {"method": "dugdale", "material": {"tensile_strength": None}, "flow_stress": "900 MPa"},
            "flow-stress",
        ),
        (J_CURVE | {"material": MILD | SWIFT, "load": stress(350)}, "elastic-strain"),
        (
            J_CURVE | DISPLACED | {"component": WIDE_EDGE | {"crack_length": "9.1 mm"}},
            "gauge-length",
        ),
        (
            J_CURVE
            | {"component": SURFACE_FLAW | {"width": "2 m"}, "effective_crack_size": "0.3 mm"},
            "effective-size",
        ),
        (
            J_CURVE
            | {
                "component": SURFACE_FLAW | {"width": "2 m", "crack_depth": "4 mm"},
                "load": stress(340),
                "toughness": tough("j", "10 kN/m"),
            },
            "small-scale-yielding",
        ),
    ],
)
def test_not_a_pass(changes, check):
    result = result_of(**changes)
    assert (result.verdict != "acceptable", failed(result)) == (True, {check})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"material": CONTINUOUS | SWIFT, "curve": "option-2"}, "elastic right up to"),
        (
            {"material": SWIFT | {"yielding": None, "luders_strain": None}, "curve": "option-2"},
            "elastic right up to",
        ),
        ({"material": {"yielding": None}, "curve": "milne"}, "yield plateau"),
        ({"load": {"secondary_stress": "-500 MPa"}}, "compressive secondary stress"),
    ],
)
def test_a_warning(changes, words):
    assert words in " ".join(result_of(**changes).warnings)


TESTS = {"b.csv": "Force [kN],Vp [mm]\n5,0.9\n4,0.3\n4.5,0.6\n"}
THIN = {
    "file": "b.csv",
    "bend_specimen": {
        "width": "20 mm",
        "thickness": "10 mm",
        "crack_length": "10 mm",
        "knife_edge_height": "0 mm",
    },
}


def test_the_thickness_of_bend_tests_is_their_own():
    assert "another thickness" in refusal(TESTS, toughness={"ctod": THIN})
    result = result_of(
        TESTS, toughness={"ctod": THIN, "specimen_thickness": None}, constraint=LEVEL_2
    )
    assert failed(result) == {"constraint-specimen-thickness"}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"constraint": {"level": 2, "beta0": {10: 0.074, 20: 0.2}}}, "swapped"),
        ({"material": {"luders_strain": 0}}, "contradicts"),
        ({"method": "reference-stress-j", "material": SWIFT, "h1_length": "9 mm"}, "no `h1`"),
        (J_CURVE | {"cmod": "0.08 mm", "residual_stress": True}, "do not see residual strain"),
    ],
)
def test_a_refusal(changes, cause):
    assert cause in refusal(**changes)
