"""The profiles of residual stress that a spec may name, against a second transcription."""

import numpy as np
import pytest
from numpy.polynomial import Polynomial
from pytest import approx  # noqa: PT013
from support import (
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    plain_values,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

SHAPES = {
    "girth-high-heat": [1, -0.22, -3.06, 1.88],
    "girth-medium-heat": [1, -4.33, 13.53, -16.93, 7.03],
    "girth-low-heat": [1, -6.8, 24.3, -28.68, 11.18],
    "seam": [1.23, -9.269, 17.641, -8.66],
    "branch": [0.97, 2.327, -24.125, 42.485, -21.087],
    "plate-butt": [1, -0.917, -14.533, 83.115, -215.45, 244.16, -96.36],
    # In a wall of 20 mm.
    "along-girth": [1 - 0.0715, 0.0715],
}
HEAT = {"girth-high-heat": "3 kJ/mm", "girth-medium-heat": "15 kJ/cm", "girth-low-heat": "800 J/mm"}
PARENT = 530 + 69


def named(name, kind=None, flaw=None, block=None, load=None, **changes):
    kind = kind or f"{'circumferential' if name in HEAT else 'axial'}-embedded"
    heat = {"heat_input": HEAT[name]} if name in HEAT else {}
    profile = {k: v for k, v in ({"named": name} | heat | (block or {})).items() if v}
    loads = {"pressure": "10 MPa", "secondary_profile": profile} | (load or {})
    return in_a_pipe(kind, loads, flaw, **changes)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("side", ["inside", "outside"])
def test_each_profile_on_an_embedded_flaw(name, side):
    shares = np.linspace(0.1, 0.25, 500)
    if side == "outside" and name not in ("branch", "plate-butt"):
        shares = 1 - shares
    expected = max(Polynomial(SHAPES[name])(shares).max(), 0.2)
    flaw = {"side": side, "ligament": "2 mm", "crack_depth": "3 mm"}
    found = plain_values(**named(name, flaw=flaw))
    assert found["sigma_sp"] == approx(PARENT * expected, rel=1e-3)
    if name != "along-girth":
        assert found["q_far"] == approx(100 * Polynomial(SHAPES[name])(shares[-1]))
    if name in HEAT:
        assert found["heat_ratio"] == {"h": 150, "m": 75, "l": 40}[name[6]]
    for weld, strength in ((500, 530), (580, 580)):
        changes = named(name, flaw=flaw, weld={"yield_strength": f"{weld} MPa"})
        assert plain_values(**changes)["sigma_sp"] == approx(strength * expected, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "membrane", "bending"),
    [
        ("girth-high-heat", 0.340, 0.794),
        ("girth-medium-heat", 0.518, 0.207),
        ("girth-low-heat", 0.766, -0.316),
        ("branch", 0.496, 0.216),
    ],
)
def test_the_transcription_linearises_as_published(name, membrane, bending):
    shape = Polynomial(SHAPES[name])
    found = shape.integ()(1), 6 * (shape * Polynomial([0.5, -1])).integ()(1)
    assert found == approx((membrane, bending), abs=6e-4)


def test_a_surface_flaw_weighs_it_as_it_would_the_same_table():
    shares = np.linspace(0, 1, 401)
    rows = zip(shares, PARENT * Polynomial(SHAPES["girth-medium-heat"])(shares), strict=True)
    table = "x/t,Stress [MPa]\n" + "\n".join(f"{x},{stress}" for x, stress in rows)
    flaw = {"solutions": "finite-element"}
    changes = named("girth-medium-heat", "circumferential-surface", flaw)
    record = record_of(**changes)
    changes["load"]["secondary_profile"] = {"file": "t", "from": "inside"}
    by_table = values_of({"t": table}, **changes)
    for name in ("K_s_A", "K_s_C", "load_factor"):
        assert values(record.results[0])[name] == approx(by_table[name], rel=1e-3)
    assert "by a profile through the wall" in record.basis[0]
    assert_trace_holds(record)


@pytest.mark.parametrize("stated", [None, "as-welded", "none"])
def test_uniform_yield_is_the_reversal_and_is_not_added(stated):
    flaw = {"solutions": "finite-element", "side": "outside"}
    more = {"toughness": {"ctod": "0.06 mm"}, "confirmed": {"weld-toe": "Ground flush."}}
    changes = named("girth-medium-heat", "circumferential-surface", flaw, **more)
    result = result_of(**changes, residual_stress=stated)
    del changes["load"]["secondary_profile"]
    uniform = result_of(**changes, residual_stress="as-welded")
    assert (result.verdict, uniform.verdict) == ("acceptable", "unacceptable")
    assert "residual-profile" in doubts(result)
    assert values(result).get("uncredited_load_factor") == values(uniform).get("load_factor")
    assert "Credit is taken for the profile" in " ".join(result.findings)


def test_a_through_crack_takes_the_greatest_stress_of_the_wall():
    assert values_of(**named("seam", "axial-through"))["sigma_sp"] == approx(1.23 * PARENT)


def test_another_heat_input_is_no_pass():
    result = result_of(**named("girth-high-heat", block={"heat_input": "2.4 kJ/mm"}))
    assert (result.verdict, failed(result)) == ("invalid", {"profile-heat-input"})


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (named("seam", "circumferential-surface"), "acts on axial flaws"),
        (named("girth-low-heat", "axial-surface"), "acts on circumferential flaws"),
        ({"load": {"secondary_profile": {"named": "seam"}}}, "in a cylinder alone"),
        (named("seam", weld={"flaw_direction": "across"}), "lies along the weld"),
        (named("seam", residual_stress="pwht"), "is not relaxed"),
        (named("seam", block={"from": "outside"}), "starts at the bore"),
        (named("seam", block={"heat_input": "1 kJ/mm"}), "does not depend on it"),
        (named("girth-low-heat", block={"heat_input": None}), "from the welding procedure"),
        (named("girth"), "Did you mean"),
    ],
)
def test_what_a_profile_is_not_for_is_refused(changes, cause):
    assert cause in refusal(**changes)
