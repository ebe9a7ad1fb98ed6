"""Bowness and Lee's fits: worked values, and the limits that would show a slip in a figure."""

from itertools import product

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import assert_trace_holds, doubts, failed, plain_values, record_of, result_of, values

from fracreport.components.weld import toe_in_3d as fits
from fracreport.trace.rules import computed


def at_a_toe(r=0.25, x=0.05, attachment=1, *, solution="3d", flaw=None, stress=100, **more):
    sizes = {"crack_depth": f"{25 * x} mm", "crack_length": f"{50 * x / r} mm"}
    return {
        "component": {"type": "centre-surface", "width": "2 m", **sizes, **(flaw or {})},
        "weld": {"attachment_length": f"{25 * attachment} mm", "magnification": solution},
        "load": {"membrane_stress": f"{stress} MPa", "bending_stress": "10 MPa"},
        "residual_stress": "none",
        **more,
    }


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ((0.1, 0.01, 1), (1.9058, 1.9011, 5.2079, 5.2298)),
        ((0.25, 0.05, 1), (1.2176, 1.2014, 2.7797, 2.8688)),
        ((0.5, 0.1, 2), (1.0823, 1.0352, 2.1102, 2.1821)),
    ],
)
@pytest.mark.parametrize("solutions", ["closed-form", "finite-element"])
def test_worked_values(shape, expected, solutions):
    found = plain_values(**at_a_toe(*shape, flaw={"solutions": solutions}))
    assert [found[name] for name in ("Mk_A", "Mkb_A", "Mk_C", "Mkb_C")] == approx(
        expected, abs=6e-5
    )


def over_the_range(rules):
    """By shape, attachment and depth."""
    axes = np.linspace(0.1, 1, 10), np.linspace(0.5, 2.75, 6), np.geomspace(0.005, 0.9, 40)
    r, attachment, x = np.array(list(product(*axes))).T
    given = {fits.r.name: r, fits.q.name: 1 / r, fits.L_c.name: attachment, fits.x.name: x}
    return computed(rules, given)[rules[-1].symbol.name].reshape(10, 6, 40)


def test_the_fits_keep_their_limits_over_the_whole_range():
    for point in ("deepest", "end"):
        membrane, bending = (over_the_range(one[point]) for one in (fits.MEMBRANE, fits.BENDING))
        # A shallow flaw cannot tell the two stresses apart.
        assert membrane[..., 0] == approx(bending[..., 0], rel=0.08)
        for factor in (membrane, bending):
            assert 1 <= factor.min() <= factor.max() < 8.5
            assert (factor[..., 0] > 1.8).all()
            assert (np.diff(factor[..., :20]) < 0).all()
    assert over_the_range(fits.MEMBRANE["deepest"])[..., 33:].max() < 1.06


def test_a_long_attachment_is_taken_as_the_longest_that_was_fitted():
    long, longest = (plain_values(**at_a_toe(attachment=one))["Mk_C"] for one in (9, 2.75))
    assert long == longest > plain_values(**at_a_toe(attachment=2))["Mk_C"]


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"r": 0.09}, "shape"),
        ({"r": 1.1}, "shape"),
        ({"x": 0.004}, "depth"),
        ({"attachment": 0.4}, "attachment"),
    ],
)
def test_out_of_range_is_no_pass(changes, limit):
    result = result_of(**at_a_toe(**changes))
    assert (result.verdict, failed(result)) == ("invalid", {f"toe-3d-{limit}"})


def test_another_flaw_takes_the_fits_in_two_dimensions_and_says_so():
    corner = {"type": "single-edge-surface"}
    asked, usual = (result_of(**at_a_toe(flaw=corner, solution=one)) for one in ("3d", "2d"))
    assert values(asked)["K"] == values(usual)["K"]
    assert "takes those in two" in " ".join(asked.warnings)


def test_two_dimensions_are_the_reversal():
    changes = {"r": 0.5, "x": 0.3, "attachment": 2, "stress": 290, "toughness": {"ctod": "0.04 mm"}}
    usual = plain_values(**at_a_toe(**changes, solution="2d"))["load_factor"]
    record = record_of(**at_a_toe(**changes))
    (result,) = record.results
    assert (result.verdict, doubts(result)["toe-3d"]) == ("acceptable", approx(usual))
    assert values(result)["uncredited_load_factor"] == approx(usual)
    assert_trace_holds(record)


def test_a_growing_flaw_takes_them_in_its_range_of_k():
    life = {"method": "fatigue-life", "law": "simplified-air", "required_life": "1e4 cycles"}
    changes = at_a_toe(**life)
    changes["load"] = {"membrane_stress": "100 MPa", "membrane_range": "100 MPa"}
    found = plain_values(**changes)
    assert (found["K_range_A"], found["K_range_C"]) == approx((found["K_A"], found["K_C"]))
    assert found["Mk_C"] == approx(2.7797, abs=1e-4)
