"""A crack at a nozzle's corner."""

import math

import pytest
from by_elements import TOUGH, component, loaded
from support import assert_trace_holds, failed, record_of, refusal, result_of, values

approx = pytest.approx
LIFE = {"method": "fatigue-life", "law": "simplified-air", "threshold": "none"}


def nozzle(depth=10, **more):
    return {
        "type": "nozzle-corner",
        "width": None,
        "crack_length": None,
        "outer_diameter": "2100 mm",
        "thickness": "100 mm",
        "nozzle_diameter": "440 mm",
        "nozzle_thickness": "80 mm",
        "crack_depth": f"{depth} mm",
    } | more


def along_the_corner(*terms):
    rows = (f"{u},{sum(one * u**n for n, one in enumerate(terms))}" for u in range(129))
    return {"p.csv": "\n".join(["depth [mm],stress [MPa]", *rows])}


def test_under_pressure_the_surfaces_govern():
    """The hoop stress is 100 MPa."""
    found = loaded(nozzle(), pressure="10 MPa", peak_scf=3)
    assert found["K"] == approx(0.9 * 310 * math.sqrt(math.pi * 0.01))


def test_the_middle_of_the_front_against_ffseval():
    for depth, terms, k, within in (
        (10, (300,), 37.5406, 1e-5),
        (20, (300, -4), 46.3626, 1e-5),
        (25, (300, -6, 0.08, -0.0005), 48.3072, 0.005),
    ):
        files = along_the_corner(*terms)
        found = loaded(nozzle(depth), files, stress_profile={"file": "p.csv"})
        middle = found["G0_M"] * found["sigma_eq_M"] * math.sqrt(math.pi * depth / 1000)
        assert middle == approx(k, rel=within)
        assert found["K"] > 0.9 / 0.706 * middle * (1 - 1e-9)


def test_under_a_stress_that_rises_with_depth_it_is_no_better_than_a_semicircular_flaw():
    found = loaded(nozzle(20), along_the_corner(0, 5), stress_profile={"file": "p.csv"})
    files, flaw = {"p.csv": "x/t,stress [MPa]\n0,0\n1,1000"}, component("centre-surface", 0.1, 1)
    semicircle = loaded(flaw, files, stress_profile={"file": "p.csv"})["K"] * math.sqrt(10)
    assert semicircle < found["K"] == approx(0.9 * 71 * math.sqrt(math.pi * 0.02))


def test_the_shells_hoop_stress_is_the_same_as_its_pressure():
    pressed = loaded(nozzle(), pressure="10 MPa", peak_scf=3)
    found = loaded(nozzle(), membrane_stress="100 MPa", face_pressure="10 MPa", peak_scf=3)
    assert (found["K"], found["Lr"]) == approx((pressed["K"], pressed["Lr"]), rel=0.01)


def test_a_profile_with_its_face_pressure_grows_the_crack_as_the_pressure_does():
    options = LIFE | {"required_life": "1000 cycles"}
    pressed = loaded(nozzle(), None, options, pressure="10 MPa", pressure_range="5 MPa", peak_scf=3)
    ranges = {"profile_range": 0.5, "face_pressure_range": "5 MPa"}
    given = {"stress_profile": {"file": "p.csv"}, "face_pressure": "10 MPa"}
    found = loaded(nozzle(), along_the_corner(300), options, **given, **ranges)
    assert found["life"] == approx(pressed["life"])


@pytest.mark.parametrize("more", [{}, {"pressure": "0 bar"}, {"pressure": "0 bar", "peak_scf": 1}])
def test_an_envelope_cannot_hold_the_stress_of_a_pressure_still(more):
    message = refusal(
        along_the_corner(300),
        component=nozzle(),
        load={"membrane_stress": None, "stress_profile": {"file": "p.csv"}} | more,
        material={"temperature": "0 °C"},
        toughness={"ctod": None, "mean_ctod": None, "specimen_thickness": None, "t0": "-60 °C"},
        find="pressure-temperature",
    )
    assert ("cannot follow" in message, "if only" in message) == (True, False)


def test_collapse_by_the_balance_of_areas():
    shell, neck = math.sqrt(1000 * 100), math.sqrt(180 * 80)
    metal, fluid = 100 * (shell + 80) + 80 * neck, 950 * (shell + 220) + 140 * (neck + 100)
    crack = math.pi * 40**2 / 4
    found = loaded(nozzle(40), pressure="10 MPa", peak_scf=3)
    assert found["sigma_ref"] == approx(10 * (fluid + metal / 2 + crack) / (metal - crack))
    # A heavy forging makes the shell beside it no stronger.
    heavy = nozzle(0.01, nozzle_diameter="900 mm", nozzle_thickness="440 mm")
    assert loaded(heavy, pressure="10 MPa", peak_scf=3)["sigma_ref"] == approx(100)


@pytest.mark.parametrize("load", [{"pressure": "10 MPa"}, {"membrane_stress": "100 MPa"}])
def test_the_stress_at_the_corner_must_be_given(load):
    changes = {"component": nozzle(), "load": {"membrane_stress": None} | load}
    assert "load.peak_scf" in refusal(**changes)
    changes["load"]["peak_scf"] = 1.5
    warned = {one.id for one in result_of(**changes).checks if not one.passed}
    assert "nozzle-concentration" in warned


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"weld": {"attachment_length": "20 mm"}}, "weld.attachment_length"),
        ({"weld": {"offset": "2 mm"}}, "not a butt joint"),
        ({"component": nozzle(nozzle_thickness="220 mm")}, "leaves no bore"),
        ({"load": {"peak_scf": 3, "stress_profile": {"file": "p.csv"}}}, "as a length"),
    ],
)
def test_refusals(changes, cause):
    changes = {"component": nozzle(), "load": {"peak_scf": 3}} | changes
    assert cause in refusal({"p.csv": "x/t,stress [MPa]\n0,9\n1,9"}, **changes)


@pytest.mark.parametrize(
    ("flaw", "check"),
    [(nozzle(41), "nozzle-crack-depth"), (nozzle(nozzle_diameter="1200 mm"), "nozzle-size")],
)
def test_ranges(flaw, check):
    load = {"membrane_stress": "50 MPa", "peak_scf": 3}
    assert failed(result_of(component=flaw, load=load, toughness=TOUGH)) == {check}


def test_a_crack_deeper_than_its_profile_is_no_pass():
    files = {"p.csv": "depth [mm],stress [MPa]\n0,100\n8,0\n"}
    for key in ("stress_profile", "secondary_profile"):
        load = {"membrane_stress": "50 MPa", "peak_scf": 3, key: {"file": "p.csv"}}
        assert result_of(files, component=nozzle(), load=load, toughness=TOUGH).verdict == "invalid"


def test_a_thermal_profile_acts_at_the_surfaces():
    load = {"pressure": "10 MPa", "peak_scf": 3, "secondary_profile": {"file": "p.csv"}}
    found = loaded(nozzle(), along_the_corner(200, -4), **load)
    assert found["K_s"] == approx(0.9 * (200 - 0.15 * 40) * math.sqrt(math.pi * 0.01))


def test_its_life_is_that_of_paris_to_the_end_of_the_range():
    record = record_of(
        component=nozzle(),
        load={
            "membrane_stress": None,
            "pressure": "10 MPa",
            "pressure_range": "4 MPa",
            "peak_scf": 3,
        },
        toughness=TOUGH,
        required_life="1000 cycles",
        **LIFE,
    )
    assert_trace_holds(record)
    cycles = 2 * (10**-0.5 - 40**-0.5) / (5.21e-13 * (0.9 * 124 * math.sqrt(math.pi)) ** 3)
    assert values(record.results[0])["life"] == approx(cycles, rel=1e-3)
