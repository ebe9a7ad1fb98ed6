"""Leak before break, against closed forms and the through crack assessed by itself."""

import math

import pytest
from by_hand import critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import (
    assert_trace_holds,
    in_a_pipe,
    plain_values,
    record_of,
    record_without_plots,
    result_of,
    values,
)

ASKED = {"find": "leak-before-break"}
LIFE = {"method": "fatigue-life", "law": "simplified-air", "required_life": "1e4 cycles"}


def plate(length=30, depth=10, toughness=80, load=None, flaw=None, **changes):
    sizes = {"crack_length": length and f"{length} mm", "crack_depth": depth and f"{depth} mm"}
    return {
        "component": {"type": "centre-surface", "width": "1000 m", **sizes, **(flaw or {})},
        "toughness": {"ctod": None, "k": f"{toughness} MPa√m"},
        "load": {"membrane_stress": "150 MPa", **(load or {})},
        **ASKED,
        **changes,
    }


def said(result):
    return " ".join(result.findings)


@pytest.mark.parametrize(("depth", "through"), [(10, 60), (18, 55)])
def test_a_plate_by_hand(depth, through):
    record = record_of(**plate(depth=depth))
    (result,) = record.results
    found, critical = values(result), 2 * critical_half_length(80, 150)
    assert (found["break_through_length"], found["leak_critical_length"]) == approx(
        (through, critical), rel=1e-3
    )
    assert found["leak_margin"] == approx(critical / through, rel=1e-3)
    assert found["leak_area"] == approx(2 * math.pi * 150 * 15**2 * 0.91 / 206_000)
    for words in (
        "would leak before it breaks",
        "not shown that the leak would be detected",
        "rupture at once",
    ):
        assert words in said(result)
    assert_trace_holds(record)


def test_a_long_flaw_may_rupture_at_once_and_the_verdict_stands():
    result = result_of(**plate(200, 3))
    assert (result.verdict, values(result)["leak_margin"] < 1) == ("acceptable", True)
    assert "not shown to leak before it breaks, and may rupture at once" in said(result)


def test_a_shallow_flaw_that_kept_its_shape_would_not_leak():
    result = result_of(**plate(40, 4))
    assert values(result)["leak_margin"] > 1
    cautious = result.cautious.values["leak_margin"].value
    assert cautious == approx(values(result)["leak_critical_length"] / 250)
    assert "`leak-length`" in result.cautious.text


@pytest.mark.parametrize(
    ("kind", "through"),
    [
        ("axial-surface", "axial-through"),
        ("circumferential-embedded", "circumferential-through"),
        ("sphere-surface", "sphere-through"),
    ],
)
def test_the_critical_length_is_that_of_the_worse_face(kind, through):
    more = {"toughness": {"ctod": "0.03 mm"}, "required_margin": 1.2, "factors": {"load": 1.1}}
    load = {"pressure": "20 MPa", "bending_stress": "-30 MPa"}
    found = plain_values(**in_a_pipe(kind, load, **more, **ASKED))
    flaw = {"crack_length": f"{found['leak_critical_length']} mm"}
    alone = result_of(**in_a_pipe(through, load, flaw, **more))
    at_the_face = alone.cautious.values if alone.cautious else alone.values
    assert at_the_face["load_factor"].value == approx(1.2, rel=1e-5)


def test_no_allowance_enlarges_the_opening():
    plain = plain_values(**in_a_pipe(**ASKED))
    assert plain["leak_area"] == approx(2 * math.pi * 100 * 32**2 * 0.91 / 206_000)
    more = {"factors": {"load": 1.3, "size": 1.2}, "inspection": {"length_tolerance": "9 mm"}}
    found = plain_values(**in_a_pipe(load={"pressure": "10 MPa", "scf": 1.4}, **more, **ASKED))
    assert found["leak_area"] == plain["leak_area"]
    assert found["break_through_length"] == approx(1.2 * 73 + 2 * (20 - 1.2 * 8))
    assert found["leak_critical_length"] < plain["leak_critical_length"]


def test_the_time_between_by_the_same_law():
    load = {"membrane_range": "100 MPa", "cycles_per_year": 1e4}
    record = record_of(**plate(load=load, threshold="none", **LIFE))
    (result,) = record.results
    found = values(result)
    first = found["final_crack_length"] + 25
    assert found["break_through_length"] == approx(first)
    cycles = cycles_between(first / 2, critical_half_length(80, 150), [(100, 1)])
    assert found["leak_time_years"] == approx(cycles / 1e4, rel=2e-3)
    assert "It grows from the one to the other in" in said(result)
    assert "Growth of the crack as it leaks" in [one.title for one in result.tables]
    assert_trace_holds(record)


def test_the_time_at_a_steady_rate():
    options = LIFE | {"law": None, "growth_rate": "1 mm/year", "required_life": "2 years"}
    found = plain_values(**plate(**options))
    gap = found["leak_critical_length"] - found["break_through_length"]
    assert found["leak_time_years"] == approx(gap / 2, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (plate(None, 3, flaw={"type": "long-surface"}), "no ends would rupture at once"),
        (plate(flaw={"type": "single-edge-surface"}), "no solution for the through crack"),
        (plate(flaw={"k_per_stress": "0.2 √m"}), "does not hold for a through crack"),
        (plate(load={"membrane_stress": "600 MPa"}), "no through crack is shown stable"),
    ],
)
def test_where_nothing_can_be_shown(changes, cause):
    result = result_of(**changes)
    assert (cause in said(result), "leak_margin" in result.values) == (True, False)


def test_a_life_that_ends_short_of_the_wall_keeps_the_doubt_on_its_length():
    changes = plate(100, 3, 110, {"membrane_range": "5 MPa"}, **LIFE)
    (result,) = record_without_plots(**changes, confirmed={"growth-threshold": "Shown."}).results
    assert values(result)["leak_margin"] > 1 > result.cautious.values["leak_margin"].value
