"""Cracks at a hole."""

import math

import pytest
from by_elements import TOUGH, loaded
from support import assert_trace_holds, failed, record_of, refusal, result_of, values

approx = pytest.approx
PULLED = {"membrane_stress": "100 MPa"}


def hole(length, depth=None, cracks=None, width=200, diameter=20):
    return {
        "type": "hole-corner" if depth else "hole-through",
        "width": f"{width} mm",
        "thickness": "10 mm",
        "hole_diameter": f"{diameter} mm",
        "crack_length": f"{length} mm",
        "crack_depth": depth and f"{depth} mm",
        "cracks": cracks,
    }


def test_through_cracks_in_a_wide_plate():
    for cracks, factors in ((None, (2.7901, 1.4728, 1.1623)), (1, (2.7750, 1.3053, 0.9298))):
        for length, factor in zip((1, 10, 30), factors, strict=True):
            found = loaded(hole(length, cracks=cracks, width=1e6), **PULLED)["K"]
            assert found == approx(100 * factor * math.sqrt(math.pi * length / 1000), rel=1e-4)


def test_long_cracks_are_one_crack_across_the_hole():
    across = {"type": "centre-through", "width": "1000 mm", "crack_length": "420 mm"}
    found = loaded(hole(200, width=1000), **PULLED)["K"]
    assert found == approx(loaded(across, **PULLED)["K"], rel=0.01)


def test_a_wide_plate_against_its_authors_k():
    """Plate 2E of monicanicoreac/FAD, by BS 7910."""
    found = loaded(hole(9.25, width=650, diameter=200), membrane_stress="248.718 MPa")
    assert (found["K"], found["sigma_ref"]) == approx((137.321, 0.814483 * 460), rel=0.005)


def test_corner_cracks_against_ffseval():
    for cracks, depth, length, bore, face in (
        (2, 2, 2, 15.8774, 13.0052),
        (2, 4, 8, 25.6596, 12.8277),
        (1, 4, 8, 24.3371, 12.1666),
    ):
        found = loaded(hole(length, depth, cracks), **PULLED)
        assert (found["K_A"], found["K_C"]) == approx((bore, face), rel=2e-5)


def test_k_of_a_corner_crack_does_not_jump_as_it_becomes_deeper_than_long():
    below, above = (loaded(hole(4, depth), **PULLED) for depth in (3.999, 4.001))
    assert (above["K_A"], above["K_C"]) == approx((below["K_A"], below["K_C"]), rel=0.002)


def test_collapse_of_the_net_section():
    for cracks in (1, 2):
        assert loaded(hole(30, cracks=cracks), **PULLED)["sigma_ref"] == approx(100 * 200 / 120)
    assert loaded(hole(8, 4), **PULLED)["sigma_ref"] == approx(100 * 200 / 180 / (1 - 32 / 180))
    # A rectangle is fully plastic in bending at 1.5 times the stress of first yield.
    bent = loaded(hole(8, 4), membrane_stress="0 MPa", bending_stress="-150 MPa")
    assert bent["sigma_ref"] == approx(100 * 200 / 180 / (1 - 32 / 180) ** 2)
    assert bent["K"] == approx(1.5 * 25.6596, rel=2e-5)


def test_each_way_to_give_the_load_agrees():
    expected = loaded(hole(30, cracks=1), **PULLED)["K"]
    assert loaded(hole(30, cracks=1), force="200 kN")["K"] == approx(expected)
    assert loaded(hole(30, cracks=1), net_stress=f"{200 / 1.5} MPa")["K"] == approx(expected)


@pytest.mark.parametrize(
    ("flaw", "check"),
    [(hole(41), "flaw-width"), (hole(11, 2), "flaw-aspect"), (hole(2, 2, diameter=9), "hole-size")],
)
def test_ranges(flaw, check):
    assert failed(result_of(component=flaw, load=PULLED, toughness=TOUGH)) == {check}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"component": hole(90)}, "does not fit"),
        ({"component": hole(9, cracks=3)}, "not one of the choices"),
        ({"load": {"stress_profile": {"file": "p.csv"}}}, "not from a profile"),
        ({"constraint": {"level": 1}}, "Remove `constraint`"),
    ],
)
def test_refusals(changes, cause):
    files = {"p.csv": "x/t,stress [MPa]\n0,9\n1,9"}
    assert cause in refusal(files, **{"component": hole(9)} | changes)


def test_a_corner_crack_grows_through_the_plate():
    record = record_of(
        component=hole(1, 1, cracks=1),
        load=PULLED | {"membrane_range": "80 MPa"},
        method="fatigue-life",
        law="simplified-air",
        required_life="1e4 cycles",
    )
    assert_trace_holds(record)
    found = values(record.results[0])
    assert found["final_crack_depth"] == approx(10, rel=1e-3)
    broken = loaded(hole(found["final_crack_length"] + 10, cracks=1), **PULLED)
    assert found["K_thr"] == approx(broken["K"])
