import math

import pytest
from pytest import approx  # noqa: PT013
from support import (
    SURFACE_FLAW,
    assert_trace_holds,
    failed,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

STEEL = {"yield_strength": "355 MPa", "tensile_strength": "510 MPa"}


def dawes(stress=150, ctod=0.2, component=None, load=None, **options):
    return {
        "method": "ctod-design-curve",
        "condition": "as-welded",
        "material": STEEL,
        "toughness": {"ctod": f"{ctod!r} mm"},
        "component": {"width": "1000 mm", "crack_length": "20 mm"} | (component or {}),
        "load": {"membrane_stress": f"{stress} MPa"} | (load or {}),
    } | options


def test_reference_values():
    assert values_of(**dawes())["a_max"] == approx(15.272, abs=5e-4)
    assert values_of(**dawes(condition="plain"))["a_max"] == approx(85.721, abs=5e-4)


@pytest.mark.parametrize(
    ("condition", "residual"), [("plain", 0), ("pwht", 88.75), ("as-welded", 355)]
)
def test_local_stresses_of_table_1(condition, residual):
    load = {"bending_stress": "20 MPa", "secondary_stress": "30 MPa"}
    result = result_of(**dawes(condition=condition, scf=2, load=load))
    assert values(result)["local_stress"] == 340 + 30 + residual
    assert "not multiplied by the SCF" in result.warnings[0]


def test_compression_earns_no_credit():
    assert values_of(**dawes(load={"secondary_stress": "-200 MPa"}))["local_stress"] == 505


def test_other_metals_and_lightly_stressed_welds_take_the_quadratic_curve():
    def quadratic(stress):
        return 1 / (2 * math.pi * stress**2 / (355 * 0.2 * 206000) + 1 / 500)

    assert values_of(**dawes(ferritic=False))["a_max"] == approx(quadratic(505))
    assert values_of(**dawes(60, condition="pwht"))["a_max"] == approx(quadratic(148.75))


def test_at_low_stress_it_is_linear_elastic_with_a_factor_of_two_on_size():
    found = values_of(**dawes(20, 0.001, {"width": "1000 m"}, condition="plain"))
    critical = 0.001 * 355 * 206000 / (math.pi * 20**2)
    assert found["a_max"] == approx(critical / 2, rel=1e-4)


def test_the_curve_of_1974_is_that_for_an_infinite_plate():
    wide = {"width": "1000 m"}
    assert values_of(**dawes(component=wide, curve="1974"))["a_max"] == approx(
        values_of(**dawes(component=wide))["a_max"], rel=1e-4
    )
    assert failed(result_of(**dawes(component={"width": "150 mm"}, curve="1974"))) == {
        "dawes-1974-width"
    }


@pytest.mark.parametrize(("stress", "cap"), [(300, 500 * (1 - 300 / 355)), (100, 250)])
def test_a_tough_steel_is_capped_by_the_net_section_or_the_width(stress, cap):
    assert values_of(**dawes(stress, 10.0))["a_max"] == approx(cap)
    result = result_of(**dawes(stress, 10.0, {"crack_length": f"{2.01 * cap} mm"}))
    assert (result.verdict, "required_ctod" in result.values) == ("unacceptable", False)


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"stress": 355}, "dawes-gross-stress"),
        ({"scf": 5}, "dawes-peak-stress"),
        ({"constraint": {"level": 1}}, "constraint-weld"),
    ],
)
def test_limits(changes, check):
    result = result_of(**dawes(**changes))
    assert (result.verdict, failed(result)) == ("invalid", {check})


@pytest.mark.parametrize(
    "flaw",
    [
        SURFACE_FLAW,
        SURFACE_FLAW | {"type": "embedded", "ligament": "4 mm"},
        {"type": "single-edge-through"},
    ],
)
def test_the_equivalent_crack_has_the_same_k(flaw):
    changes = dawes(component=flaw)
    k = values_of(component=changes["component"], load=changes["load"])["K"]
    assert 150 * math.sqrt(math.pi * values_of(**changes)["a_equivalent"] / 1000) == approx(k)


def test_the_ligament_limits_a_part_wall_flaw_in_a_tough_steel():
    def outcome(depth, length):
        flaw = SURFACE_FLAW | {"crack_depth": f"{depth} mm", "crack_length": f"{length} mm"}
        return failed(result_of(**dawes(250, 10.0, flaw)))

    assert outcome(10.5, 100) == outcome(7.3, 200) == set()
    assert outcome(10.6, 100) == {"ligament-collapse"}  # 25(1 − 500/865) = 10.55
    assert outcome(7.5, 150) == {"net-section-yield"}  # deeper than 7.39, longer than 147.9


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"condition": "plain"},
        {"curve": "1974"},
        {"component": SURFACE_FLAW},
        {
            "condition": "plain",
            "stress": 300,
            "constraint": {"level": 1},
            "find": ["required-toughness"],
        },
    ],
)
def test_the_verdict_changes_at_the_required_ctod(options):
    record = record_of(**dawes(**options))
    assert_trace_holds(record)
    required = record.results[0].values["required_ctod"].value
    assert [result_of(**dawes(ctod=required * k, **options)).verdict for k in (0.999, 1.001)] == [
        "unacceptable",
        "acceptable",
    ]


def test_the_allowable_length_is_twice_a_max():
    assert values_of(**dawes())["allowable_crack_length"] == approx(2 * 15.272, abs=1e-3)


def test_the_constraint_correction_divides_the_ctod_by_beta():
    corrected = values_of(**dawes(ctod=0.05, condition="plain", constraint={"beta": 0.25}))
    assert corrected["a_max"] == approx(85.721, abs=5e-4)


def test_the_condition_is_asked_for():
    assert "plain, as-welded or pwht" in refusal(**dawes(condition=None))
