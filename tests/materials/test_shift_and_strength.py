"""Embrittlement, and strength that follows the temperature."""

import math
import re

import pytest
from support import (
    CONTINUOUS,
    SPECS,
    assert_trace_holds,
    failed,
    plain_results,
    record_of,
    refusal,
    values,
)

NO_CTOD = {"ctod": None, "mean_ctod": None, "specimen_thickness": None}
YIELD = {"-60 °C": "400 MPa", "20 °C": "355 MPa", "200 °C": "275 MPa"}
TOUGH = {"energy": "80 J", "temperature": "-20 °C"}
BRITTLE = {"energy": "15 J", "temperature": "-20 °C"}


def given(service, toughness, strength="355 MPa", stress=150, **changes):
    material = {"yield_strength": strength, "tensile_strength": "490 MPa"}
    return {
        "material": CONTINUOUS | material | {"temperature": f"{service} °C"},
        "toughness": NO_CTOD | toughness,
        "load": {"membrane_stress": f"{stress} MPa"},
        **changes,
    }


def result(*spec, files=None, **changes):
    (one,) = plain_results(files, **given(*spec, **changes))
    return one


def test_a_shift_moves_the_master_curve():
    record = record_of(**given(20, {"t0": "-40 °C", "shift": "72 °F"}))
    # The plate is 25 mm thick, and is 20 K above the shifted T0.
    expected = 20 + (11 + 77 * math.exp(0.019 * 20)) * math.log(1 / 0.95) ** 0.25
    assert values(record.results[0])["K_mat"] == pytest.approx(expected)
    assert "upper shelf" in " ".join(record.assessments[0].description)
    assert_trace_holds(record)


@pytest.mark.parametrize("service", [-55, -25, 0])
@pytest.mark.parametrize(
    "toughness",
    [
        {"charpy": TOUGH},
        {"t27j": "-20 °C"},
        {"charpy": BRITTLE, "t27j": "-10 °C"},
        {"t0": "-10 °C"},
    ],
)
def test_shifted_steel_is_the_tested_steel_when_colder(toughness, service):
    shifted, colder = (
        result(service + 40, toughness | {"shift": "40 K"}),
        result(service, toughness),
    )
    assert (shifted.verdict, failed(shifted)) == (colder.verdict, failed(colder))
    assert values(shifted)["K_mat"] == pytest.approx(values(colder)["K_mat"])


def test_the_shift_counts_against_the_reach_of_the_data():
    assert failed(result(0, {"charpy": TOUGH, "shift": "90 K"})) == {"master-curve-range"}
    assert "after the shift" in refusal(**given(0, {"charpy": BRITTLE, "shift": "40 K"}))


def test_the_critical_temperature_rises_by_the_shift():
    before, after = (
        values(result(40, {"t0": "-40 °C"} | shift, stress=200, find="critical-temperature"))
        for shift in ({}, {"shift": "40 K"})
    )
    assert after["critical_temperature"] - before["critical_temperature"] == pytest.approx(40, 1e-5)


@pytest.mark.parametrize(
    "method",
    [
        {"method": "ctod-design-curve", "condition": "plain"},
        {"method": "dugdale"},
        {"method": "fatigue-life", "law": "simplified-air", "required_life": "1000 cycles"},
    ],
)
def test_other_methods_take_both(method):
    def assessed(*spec):
        changes = given(*spec, assessments=[{"id": "a", **method}])
        if "law" in method:
            changes["load"]["membrane_range"] = "50 MPa"
        (one,) = plain_results(**changes)
        return {key: value.value for key, value in one.values.items()}

    live = assessed(65, {"t0": "-10 °C", "shift": "65 K"}, YIELD)
    assert live
    assert live == pytest.approx(assessed(0, {"t0": "-10 °C"}, "335 MPa"))


def test_a_shift_is_refused_where_it_would_be_left_out():
    assert "no transition to shift" in refusal(toughness={"shift": "40 K"})
    order = [{"id": "a", "method": "purchase-order"}]
    assert "leave this out" in refusal(**given(0, {"shift": "40 K"}, assessments=order))
    assert "no credit" in refusal(**given(0, {"t0": "-40 °C", "shift": "-5 K"}))


@pytest.mark.parametrize(
    ("service", "strength"), [(-60, 400), (-20, 377.5), (110, 315), (200, 275)]
)
def test_strength_is_interpolated(service, strength):
    found = values(result(service, {"k": "90 MPa√m"}, YIELD))
    assert found["sigma_Y"] == pytest.approx(strength)
    assert found["Lr"] == pytest.approx(found["sigma_ref"] / strength)


@pytest.mark.parametrize("service", [-61, 201])
def test_strength_is_never_extrapolated(service):
    one = result(service, {"k": "90 MPa√m"}, YIELD)
    assert one.verdict == "invalid"
    assert "strength-temperature" in failed(one)


@pytest.mark.parametrize(
    ("strength", "words"),
    [
        ({"20 °C": "355 MPa"}, "two temperatures"),
        ({"20 °C": "275 MPa", "200 °C": "355 MPa"}, "rises with temperature"),
        ({"-100 °C": "500 MPa", "20 °C": "355 MPa"}, "not above the yield strength"),
        ({"20 °C": "355 MPa", "68 °F": "350 MPa"}, "given twice"),
    ],
)
def test_a_bad_table_is_refused(strength, words):
    assert words in refusal(**given(20, {"k": "90 MPa√m"}, strength))


def test_a_table_needs_the_service_temperature():
    assert "follows it" in refusal(material={"yield_strength": YIELD})


def test_the_critical_temperature_has_a_warm_end():
    def at(service, **changes):
        return result(
            service,
            {"t0": "-60 °C"},
            YIELD,
            component={"crack_length": "6 mm"},
            stress=370,
            **changes,
        )

    finding = " ".join(at(0, find="critical-temperature").findings)
    coldest, warmest = map(float, re.search(r"from (\S+) °C up to (\S+) °C", finding).groups())
    assert "fails when warmer" in finding
    assert [at(one).verdict for one in (coldest, warmest, warmest + 1)] == [
        *("acceptable", "acceptable", "unacceptable")
    ]


def test_residual_stress_follows_the_strength_only_as_welded():
    welded, treated = (
        values(result(200, {"k": "90 MPa√m"}, YIELD, residual_stress=one))["sigma_res"]
        for one in ("as-welded", "pwht")
    )
    assert (welded, treated) == pytest.approx((275, 0.2 * 400))


def test_a_weld_is_the_weaker_metal_only_where_it_is():
    weld = {"yield_strength": {"20 °C": "380 MPa", "200 °C": "250 MPa"}}
    found = [
        values(result(one, {"k": "90 MPa√m"}, YIELD, weld=weld))["sigma_Y"] for one in (20, 200)
    ]
    assert found == pytest.approx([355, 250])


def test_bend_tests_take_the_strength_at_their_own_temperature():
    files = {"b.csv": (SPECS / "bend-tests.csv").read_bytes()}
    specimen = {"width": "50 mm", "thickness": "25 mm", "knife_edge_height": "0 mm"}
    tests = {"file": "b.csv", "where": {"Temperature": "-20 °C"}, "bend_specimen": specimen}
    warm, cold = (
        values(result(service, {"ctod": tests}, strength, files=files))["ctod"]
        for service, strength in ((200, YIELD), (-20, "377.5 MPa"))
    )
    assert warm == pytest.approx(cold)


def test_specimens_of_a_master_curve_do_too():
    def fitted(strength, tested=-20):
        rows = "".join(f"{tested},{k}\n" for k in (70, 78, 85, 92, 96, 101, 104, 150, 170))
        specimens = {"thickness": "10 mm", "width": "20 mm", "crack_length": "11 mm"}
        curve = {"master_curve": {"file": "t.csv", "specimens": specimens}, "shift": "30 K"}
        return {"files": {"t.csv": f"T [°C],KJc [MPa√m]\n{rows}"}, **given(150, curve, strength)}

    live, tested, warm = (
        values(*plain_results(**fitted(one)))["T0_fit"] for one in (YIELD, "377.5 MPa", "297 MPa")
    )
    assert live == pytest.approx(tested)
    assert abs(live - warm) > 0.5
    assert "not given for all the tests" in refusal(**fitted(YIELD, tested=-80))


def test_a_column_of_shifts_is_read_unless_it_is_of_day_and_night():
    def shift_read(heading, cell):
        files = {"c.csv": f"name,crack_length [mm],{heading}\nA,20,{cell}\n"}
        cases = {"file": "c.csv", "ignore": "others"}
        one = result(0, {"t0": "-40 °C"}, files=files, cases=cases)
        assert (one.verdict, [text for text in one.warnings if "shift" in text]) == (
            "acceptable",
            [],
        )
        return values(one).get("T_emb")

    assert shift_read("shift [K]", "30") == shift_read("shift", "30 K") == 30
    assert shift_read("Shift", "night") is None
