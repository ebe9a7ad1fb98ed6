"""Primary and secondary profiles of stress, weighed at each point of the front."""

import math

import numpy as np
import pytest
from by_elements import TOUGH, component, loaded, profile_of, root_size
from scipy.integrate import quad
from support import assert_trace_holds, failed, record_of, refusal, result_of, values

from fracreport.components.profile_table import moment
from fracreport.influence.analysis import analyse
from fracreport.influence.shapes import Shape
from fracreport.spec.loads.profiles import Profile

approx = pytest.approx
PLATE = component("centre-surface", 0.4, 0.25)
TABLE = {"file": "p.csv", "from": "flawed-surface"}
# Of depth over a: a skin stress, a buried peak, and one that changes its sign.
STRESSES = (
    lambda v: np.exp(-v / 0.2),
    lambda v: np.exp(-((v - 0.5) ** 2) / 0.06),
    lambda v: np.cos(np.pi * v),
)


def under(stress, flaw=PLATE, key="stress_profile", options=None, points=401, **load):
    return loaded(flaw, {"p.csv": profile_of(stress, points)}, options, **{key: TABLE}, **load)


@pytest.mark.slow
def test_a_steep_profile_against_finite_elements_under_that_stress():
    front = analyse(Shape("plate", 0.4, 1.6), 0.8, STRESSES)
    places = {"K_A": front.deepest, "K_C": front.surface}
    places |= {f"K_B{angle}": front.at(math.radians(angle)) for angle in (15, 35, 55)}
    for load, stress in enumerate(STRESSES, start=5):
        found = under(lambda x, stress=stress: 100 * stress(x / 0.4))
        for name, factors in places.items():
            expected = 100 * max(factors[load], 0) * root_size(0.4)
            assert found[name] == approx(expected, abs=3 * factors[0] * root_size(0.4)), name
        greatest = 100 * max(front.factors[:, load].max(), front.surface[load]) * root_size(0.4)
        assert found["K"] == approx(greatest, rel=0.06)


@pytest.mark.parametrize("power", [-0.5, 0, 0.5, 1])
@pytest.mark.parametrize(("start", "end"), [(0, 0.37), (0.37, 0), (0.2, 0.8)])
def test_the_weighted_means_are_exact(start, end, power):
    shares, stresses = np.array([0, 0.1, 0.1001, 0.1002, 0.5, 1]), np.array([9, 3, 900, 3, -7, 2.0])
    found = moment(Profile("", shares, stresses, None), np.array([start]), np.array([end]), power)
    bends = np.sqrt(np.clip((shares - start) / (end - start), 0, 1))

    def integrand(s):
        return 2 * s ** (2 * power + 1) * np.interp(start + (end - start) * s * s, shares, stresses)

    assert found.item() == approx(quad(integrand, 0, 1, points=bends)[0], rel=1e-8)


@pytest.mark.parametrize(
    "flaw",
    [PLATE, component("long-surface", 0.5), component("axial-surface", 0.7, 1, 3, "outside")],
)
def test_a_straight_profile_is_membrane_and_bending_stress(flaw):
    lined = loaded(flaw, membrane_stress="60 MPa", bending_stress="40 MPa")
    found = under(lambda x: 100 - 80 * x, flaw, points=2)
    for name in {"K_A", "K_C", "K_B55", "Lr"} & lined.keys():
        assert found[name] == approx(lined[name], rel=1e-6)


def test_lames_stress_as_a_profile_gives_the_k_of_its_pressure():
    flaw = component("axial-surface", 0.8, 0.25, 2)
    found = under(lambda x: 8 * (1 + 9 / (2 + x) ** 2), flaw, face_pressure="10 MPa")
    pressed = loaded(flaw, pressure="10 MPa")
    assert (found["K_A"], found["K_C"]) == approx((pressed["K_A"], pressed["K_C"]), rel=0.003)


def test_a_narrow_peak_at_the_tip_is_not_smoothed_away():
    """Near any tip, a pressure p over a short length b gives p√(8b/π)."""
    table = "depth [mm],stress [MPa]\n0,0\n7.989,0\n7.99,5000\n8.01,5000\n8.011,0\n20,0\n"
    found = loaded(PLATE, {"p.csv": table}, stress_profile=TABLE)["K_A"]
    assert found == approx(5000 * math.sqrt(8 * 0.0105e-3 / math.pi), rel=0.04)


def test_a_level_profile_at_a_toe_is_a_membrane_stress():
    toe = {"weld": {"attachment_length": "30 mm"}}
    flaw = component("centre-surface", 0.05, 0.25)
    found, plain = (
        under(lambda x: 90, flaw, options=toe),
        loaded(flaw, None, toe, membrane_stress="90 MPa"),
    )
    assert (found["K_A"], found["K_C"]) == approx((plain["K_A"], plain["K_C"]))
    assert plain["K_A"] == approx(plain["Mk_A"] * loaded(flaw, membrane_stress="90 MPa")["K_A"])


def test_a_secondary_profile():
    def secondary(stress, flaw=PLATE, **load):
        return under(stress, flaw, "secondary_profile", membrane_stress="50 MPa", **load)

    def uniform(stress, flaw=PLATE):
        return loaded(flaw, membrane_stress="50 MPa", secondary_stress=f"{stress} MPa")

    level = secondary(lambda x: 80, secondary_stress="40 MPa")
    assert (level["Kr"], level["Lr"]) == approx((uniform(120)["Kr"], uniform(120)["Lr"]))
    assert level["K_s_A"] == approx(120 / 50 * level["K_p_A"])
    falling = secondary(lambda x: 200 - 400 * x)
    bent = loaded(PLATE, membrane_stress="0 MPa", bending_stress="200 MPa")
    assert (falling["K_s_A"], falling["K_s_C"]) == approx((bent["K_A"], bent["K_C"]))
    # It earns no credit where it closes the flaw.
    closing = secondary(lambda x: -300, secondary_stress="40 MPa")
    assert closing["Kr"] == approx(uniform(40)["Kr"])
    # With no weight function, it is level at the greatest that the flaw meets.
    for flaw, greatest in (
        (PLATE | {"solutions": None}, 80),
        (component("embedded", 0.2, 0.5, ligament="6 mm"), 100),
        (component("centre-through", crack_length="30 mm"), 200),
    ):
        found = secondary(lambda x: 200 * x, flaw, secondary_stress="10 MPa")
        assert found["Kr"] == approx(uniform(greatest + 10, flaw)["Kr"])


def test_the_factor_on_secondary_stress_reaches_a_profile():
    def k_s(factors):
        options = {"factors": factors}
        return under(lambda x: 80, PLATE, "secondary_profile", options, membrane_stress="9 MPa")

    assert k_s({"secondary": 1.5})["K_s_A"] == approx(1.5 * k_s(None)["K_s_A"])


def test_a_secondary_profile_with_no_primary_load_keeps_its_plasticity_correction():
    found = under(lambda x: 300, PLATE, "secondary_profile", membrane_stress="0 MPa")
    plain = loaded(PLATE, membrane_stress="0 MPa", secondary_stress="300 MPa")
    assert found["rho_A"] == approx(plain["rho_A"])
    assert found["rho_A"] > 0.05


@pytest.mark.parametrize("key", ["stress_profile", "secondary_profile"])
def test_a_profile_from_the_bore_is_turned_for_a_flaw_outside(key):
    def k(side, start, stress):
        files, table = {"p.csv": profile_of(stress, 2)}, {"file": "p.csv", "from": start}
        flaw = component("axial-surface", 0.3, 0.5, 10, side)
        return loaded(flaw, files, pressure="1 MPa", **{key: table})["K"]

    rising, falling = (lambda x: 100 * x), (lambda x: 100 - 100 * x)
    assert k("outside", "inside", rising) == approx(k("outside", "flawed-surface", falling))
    assert k("inside", "inside", rising) == approx(k("inside", "flawed-surface", rising))
    load = {key: {"file": "p.csv", "from": "inside"}}
    assert "Only a shell" in refusal({"p.csv": profile_of(rising, 2)}, component=PLATE, load=load)


def test_a_pass_that_needs_the_secondary_profiles_direction_is_in_doubt():
    result = result_of(
        {"p.csv": profile_of(lambda x: 900 * x - 450, 2)},
        component=component("centre-surface", 0.3, 0.25, ends="pinned"),
        load={"membrane_stress": "100 MPa", "secondary_profile": {"file": "p.csv"}},
        toughness={"ctod": None, "mean_ctod": None, "k": "40 MPa√m"},
    )
    assert result.verdict == "acceptable"
    assert [doubt.id for doubt in result.rests_on] == ["secondary-profile-direction"]


@pytest.mark.parametrize("method", ["ctod-design-curve", "j-design-curve", "reference-stress-j"])
@pytest.mark.parametrize(
    "load", [{"secondary_profile": TABLE}, {"peak_scf": 2}, {"face_pressure": "50 bar"}]
)
def test_a_method_that_would_leave_one_out_refuses_it(method, load):
    options = {"condition": "plain"} if method == "ctod-design-curve" else {}
    message = refusal(
        {"p.csv": "x/t,stress [MPa]\n0,9\n1,9"},
        load=load,
        material={"curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}},
        method=method,
        **options,
    )
    assert f"load.{next(iter(load))}" in message
    assert "would leave it out" in message


def test_both_profiles_with_every_search_are_traced():
    record = record_of(
        {"p.csv": profile_of(lambda x: 150 * math.cos(4 * x), 21)},
        component=component("circumferential-surface", 0.2, 0.2, 4),
        load={"pressure": "9 MPa", "stress_profile": TABLE, "secondary_profile": TABLE, "scf": 1.2},
        weld={"attachment_length": "20 mm", "offset": "1 mm"},
        toughness=TOUGH,
        material={"yield_strength": "800 MPa", "tensile_strength": "900 MPa"},
        residual_stress="as-welded-relaxed",
        find=["critical-load", "critical-size", "required-toughness"],
    )
    assert_trace_holds(record)
    (result,) = record.results
    assert values(result)["Kr"] == max(
        values(result)[f"Kr_{p}"] for p in ("A", "C", "B15", "B35", "B55")
    )
    assert {"Stress through the wall", "Secondary stress through the wall"} <= {
        plot.title for plot in result.plots
    }


def test_a_through_crack_has_one_result_from_either_side():
    def found(start, stress):
        flaw = component("axial-through", bore=10, crack_length="60 mm")
        load = {"bending_stress": "50 MPa", "stress_profile": {"file": "p.csv", "from": start}}
        return loaded(flaw, {"p.csv": profile_of(stress, 2)}, pressure="5 MPa", **load)

    inside, outside = (
        found("inside", lambda x: 100 * x - 50),
        found("outside", lambda x: 50 - 100 * x),
    )
    assert (inside["K"], inside["Lr"]) == approx((outside["K"], outside["Lr"]))
    assert inside["P_bK"] == approx(100)


def test_a_cycling_profile_that_closes_the_flaw_is_not_taken_for_no_range():
    files = {"p.csv": "depth [mm],stress [MPa]\n0,5\n0.001,-120\n20,-120"}
    flaw = component("long-surface", 0.2)
    life = {"method": "fatigue-life", "law": "simplified-air", "required_life": "2e5 cycles"}
    load = {"membrane_stress": "130 MPa", "stress_profile": TABLE, "profile_range": 1}
    plain = loaded(flaw, None, life, membrane_stress="130 MPa", membrane_range="120 MPa")
    assert loaded(flaw, files, life, **load)["dK"] == approx(plain["dK"], rel=1e-3)
    closed = result_of(files, component=flaw | {"solutions": None}, load=load, **life)
    assert (closed.verdict, failed(closed)) == ("invalid", {"profile-range-deep"})
