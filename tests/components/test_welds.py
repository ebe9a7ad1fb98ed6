"""Long flaws, welded joints, stress concentration, the user's own K and stress profiles."""

import math

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.integrate import quad, solve_bvp
from support import (
    SPECS,
    SURFACE_FLAW,
    assert_trace_holds,
    doubts,
    failed,
    in_a_pipe,
    record_of,
    refusal,
    result_of,
    values,
    values_of,
)

LONG = {"type": "long-surface", "width": None, "crack_length": None, "crack_depth": "8 mm"}
FLAW = {"component": SURFACE_FLAW}


def test_a_long_flaw_is_an_edge_crack_through_the_thickness():
    load = {"membrane_stress": "120 MPa", "bending_stress": "60 MPa"}
    strip = {
        "type": "single-edge-through",
        "width": "25 mm",
        "thickness": "1 m",
        "crack_length": "8 mm",
        "ends": "pinned",
    }
    long, edge = (
        values_of(component=one, load=load, find="critical-size") for one in (LONG, strip)
    )
    assert [long[key] for key in ("K", "Lr", "load_factor", "critical_crack_depth")] == approx(
        [edge[key] for key in ("K", "Lr", "load_factor", "critical_crack_length")]
    )
    held = values_of(
        component=LONG | {"ends": "restrained", "width": "1 m"},
        load={"membrane_stress": None, "force": "3 MN"},
    )
    assert held["sigma_ref"] == approx(120 / (1 - 8 / 25))


@pytest.mark.parametrize(
    ("depth", "attachment", "membrane", "bending"),
    [
        (0.01, 1, 2.1260, 1.8759),
        (0.05, 1, 1.2909, 1.2014),
        (0.1, 2, 1.3348, 1.0532),
        (0.1, 3, 0.83 * 0.1**-0.2, 1.0532),
        (0.6, 1, 1, 1),
    ],
)
def test_magnification_at_a_toe(depth, attachment, membrane, bending):
    flaw, weld = (
        LONG | {"crack_depth": f"{25 * depth} mm"},
        {"attachment_length": f"{25 * attachment} mm"},
    )
    for load, factor in (
        ({}, membrane),
        ({"membrane_stress": "0 MPa", "bending_stress": "9 MPa"}, bending),
    ):
        plain, welded = (values_of(component=flaw, load=load, weld=one) for one in (None, weld))
        assert (welded["K"] / plain["K"], welded["Lr"]) == approx((factor, plain["Lr"]), rel=5e-5)
    assert welded["Mk_A"] == approx(membrane, rel=5e-5)


def test_the_surface_point_is_taken_just_below_the_toe_and_secondary_stress_is_not_magnified():
    load = {"secondary_stress": "80 MPa"}
    plain, welded = (
        values_of(**FLAW, load=load, weld=w) for w in (None, {"attachment_length": "25 mm"})
    )
    assert welded["Mk_C"] == approx(0.51 * (0.15 / 25) ** -0.31)
    assert (welded["K_p_C"], welded["K_s_C"]) == approx(
        (welded["Mk_C"] * plain["K_p_C"], plain["K_s_C"])
    )


def test_pressure_on_the_faces_is_neither_concentrated_nor_magnified():
    changes = in_a_pipe(
        load={"pressure": "10 MPa", "scf": 2}, weld={"attachment_length": "20 mm", "km": 1.5}
    )
    found = values_of(**changes)
    assert found["sigma_mo_C"] == approx(found["Mk_C"] * 200 + 10)
    assert found["sigma_bo_C"] == approx(found["Mkb_C"] * (10 + 100))


@pytest.mark.parametrize(
    "component", [SURFACE_FLAW, {}, SURFACE_FLAW | {"reference_stress": "net-section"}]
)
def test_concentration_and_misalignment_are_stresses_in_k_and_in_collapse(component):
    load = {"membrane_stress": "100 MPa", "bending_stress": "20 MPa", "scf": 1.5}
    found = values_of(component=component, load=load, weld={"offset": "2 mm"})
    typed = values_of(
        component=component, load={"membrane_stress": "150 MPa", "bending_stress": "66 MPa"}
    )
    assert [found[key] for key in ("km", "K", "Lr", "load_factor")] == approx(
        [1.24, typed["K"], typed["Lr"], typed["load_factor"]]
    )


def test_misalignment_does_not_cancel_a_bending_stress_in_collapse():
    found = values_of(
        **FLAW,
        load={"membrane_stress": "100 MPa", "bending_stress": "-24 MPa"},
        weld={"offset": "2 mm"},
    )
    assert (found["P_b"], found["P_bK"]) == approx((48, 0), abs=1e-9)


def beam_at_the_peak(ends):
    """Half of the span, as a beam in tension, with the force of the kink at its peak."""
    stiffness, force = 207_000 * 20**3 / 12, 200 * 20

    def conditions(end, peak):
        return [
            end[0],
            end[2 if ends == "pinned" else 1],
            peak[1],
            stiffness * peak[3] + force * 5 / 500,
        ]

    places = np.linspace(0, 500, 200)
    found = solve_bvp(
        lambda x, w: np.vstack([*w[1:], force / stiffness * w[2]]),
        conditions,
        places,
        np.zeros((4, 200)),
        tol=1e-8,
    )
    return abs(6 * stiffness * found.y[2, -1] / 20**2 / 200)


@pytest.mark.parametrize(("ends", "expected"), [("restrained", 0.48651), ("pinned", 0.55213)])
def test_a_peak_straightens_under_load(ends, expected):
    changes = {"material": {"youngs_modulus": "207 GPa"}, "weld": {"peak": "5 mm", "span": "1 m"}}
    plate = SURFACE_FLAW | {"thickness": "20 mm", "ends": ends}
    found = values_of(component=plate, load={"membrane_stress": "200 MPa"}, **changes)
    assert [found["km"] - 1, beam_at_the_peak(ends)] == approx([expected] * 2, rel=2e-5)
    seam = values_of(**in_a_pipe(load={"pressure": "20 MPa"}, flaw={"ends": ends}, **changes))
    assert seam["km"] - 1 == approx(expected / 0.91, rel=2e-5)


def test_offsets_of_unequal_walls():
    weld = {"offset": "6.5 mm", "other_thickness": "60 mm", "taper_length": "40 mm"}
    flaw = {"outer_diameter": "5 m", "thickness": "50 mm"}
    assert values_of(
        **in_a_pipe("circumferential-surface", {"pressure": "1 MPa"}, flaw, weld=weld)
    )["km"] == approx(1.30879, rel=1e-5)
    assert values_of(**FLAW, weld={"offset": "2 mm", "other_thickness": "100 mm"})["km"] == approx(
        1 + 0.48 / 9
    )


@pytest.mark.parametrize(
    ("residual", "weld", "expected"),
    [
        ("pwht", None, 106),
        ("pwht", {"flaw_direction": "across"}, 159),
        ("pwht", {"flaw_direction": "across", "yield_strength": "600 MPa"}, 180),
        ("as-welded", {"flaw_direction": "along", "yield_strength": "600 MPa"}, 530),
        ("as-welded", {"flaw_direction": "along", "yield_strength": "400 MPa"}, 400),
        ("as-welded", {"flaw_direction": "across", "yield_strength": "400 MPa"}, 530),
    ],
)
def test_residual_stress(residual, weld, expected):
    assert values_of(**FLAW, residual_stress=residual, weld=weld)["sigma_res"] == approx(expected)


def test_a_weaker_weld_stands_for_the_whole_joint_and_a_stronger_gets_no_credit():
    def margin(**changes):
        return values_of(**FLAW, **changes)["load_factor"]

    weaker = {"yield_strength": "400 MPa", "tensile_strength": "520 MPa"}
    assert margin(weld=weaker) == approx(margin(material=weaker))
    assert margin(weld={"yield_strength": "700 MPa"}) == approx(margin())
    files = {"t": (SPECS / "tensile-test.csv").read_bytes()}
    curve = {"curve": {"file": "t", "area": "78.54 mm²"}}
    assert "weld-undermatched" in failed(
        result_of(files, material=curve, curve="option-2", weld=weaker)
    )


def test_the_users_k_for_each_kind_of_stress():
    own = {"k_per_stress": {"membrane": "0.1 √m", "bending": "0.06 √m", "secondary": "0.08 √m"}}
    load = {"membrane_stress": "100 MPa", "bending_stress": "50 MPa", "scf": 2}
    found = values_of(component=SURFACE_FLAW | own, load=load, residual_stress="pwht")
    assert (found["K_p"], found["K_s"]) == approx((26, 0.08 * 106))
    assert values_of(**in_a_pipe(flaw=own))["K"] == approx(0.1 * 110 + 0.06 * 5)
    both = {"membrane_stress": "10 MPa", "moment": f"{math.pi * (220**4 - 200**4) / 880 * 90} N·mm"}
    assert values_of(**in_a_pipe("circumferential-through", both, own))["K"] == approx(10)


def profile(stress, header="depth [mm],stress [MPa]", wall=25, **keys):
    rows = "".join(f"\n{wall * z:.9g},{stress(z):.9g}" for z in np.linspace(0, 1, 401))
    return {
        "files": {"p": header + rows},
        "load": {"membrane_stress": None, "stress_profile": {"file": "p", **keys}},
    }


def quartic(z):
    return 300 - 500 * z + 400 * z**2 - 100 * z**3 + 30 * z**4


@pytest.mark.parametrize(
    "changes",
    [
        profile(quartic),
        profile(quartic, "x/t,Stress (MPa)", 1),
        profile(lambda z: quartic(1 - z), **{"from": "other-surface"}),
    ],
)
def test_a_profile_is_linearised_over_the_wall_and_bounded_over_the_flaw(changes):
    record = record_of(**FLAW, **changes, find=["critical-size", "critical-load"])
    assert_trace_holds(record)
    found = values(record.results[0])
    membrane, bending = 300 - 250 + 400 / 3 - 25 + 6, 250 - 200 + 45 - 12
    assert (found["sigma_mp"], found["sigma_bp"]) == approx((membrane, bending), rel=1e-4)
    slope = (300 - quartic(0.2)) / 0.4
    typed = [
        values_of(**FLAW, load={"membrane_stress": f"{m} MPa", "bending_stress": f"{b} MPa"})
        for m, b in ((membrane, bending), (300 - slope, slope))
    ]
    assert (found["Lr"], found["K"]) == approx((typed[0]["Lr"], typed[1]["K"]), rel=1e-4)
    (plot,) = [plot for plot in record.results[0].plots if plot.title == "Stress through the wall"]
    assert [one.y[0] for one in plot.series] == approx([300, membrane + bending, 300], rel=1e-4)


def test_a_peak_below_the_surface_is_not_cut_off():
    def buried(z):
        return 100 + 200 * max(0, 1 - abs(z - 0.1) / 0.05)

    found = values_of(**FLAW, **profile(buried))
    assert (found["P_mK"], found["sigma_bK"]) == approx((300, 0), abs=1e-6)
    hidden = SURFACE_FLAW | {"type": "embedded", "ligament": "2 mm"}
    assert values_of(component=hidden, **profile(buried))["P_mK"] == approx(300)


@pytest.mark.parametrize("depth", [0.1, 0.5])
def test_k_under_a_notchs_profile_against_a_weight_function(depth):
    """Tada's weight function for an edge crack in a half-plane."""

    def stress(z):
        return 100 + 200 * math.exp(-25 * z / 0.8)

    def weighted(turn):
        return stress(depth * math.sin(turn) / 25) * (1.3 - 0.3 * math.sin(turn) ** 1.25)

    exact = 2 * math.sqrt(depth / 1000 / math.pi) * quad(weighted, 0, math.pi / 2)[0]
    assert (
        1
        < values_of(component=LONG | {"crack_depth": f"{depth} mm"}, **profile(stress))["K"] / exact
        < 1.15
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (FLAW | profile(quartic, wall=12), "ends at 12 mm, which is not the thickness"),
        (
            FLAW | profile(quartic) | {"files": {"p": "depth [mm],stress [MPa]\n1,5\n25,4"}},
            "does not start at the surface",
        ),
        (
            FLAW
            | profile(quartic)
            | {"files": {"p": "depth [mm],stress [MPa]\n0,5\n9,5\n7,5\n25,4"}},
            "line 4: The depth does not go on",
        ),
        (
            FLAW
            | profile(quartic)
            | {"files": {"p": "depth [mm],S11 [MPa],S22 [MPa]\n0,5,1\n25,4,1"}},
            "no column for `stress`",
        ),
        (FLAW | {"weld": {"peak": "2 mm"}}, "Give it beside `peak`"),
        (FLAW | {"weld": {"other_thickness": "30 mm"}}, "Give it beside `other_thickness`"),
        (FLAW | {"weld": {"km": 1.2, "offset": "1 mm"}}, "cannot be given together"),
        (FLAW | {"weld": {"offset": "1 mm"}, "constraint": {"level": 1}}, "flat, unwelded plate"),
        ({"component": LONG, "constraint": {"level": 1}}, "finite length"),
        (
            {"component": SURFACE_FLAW | {"k_per_stress": "0.1 √m"}, "weld": {"km": 1.2}},
            "bending: ...",
        ),
        (
            {
                "component": SURFACE_FLAW | {"k_per_stress": "0.1 √m"},
                "weld": {"attachment_length": "9 mm"},
            },
            "for the toe too",
        ),
        (
            {
                "component": {"type": "single-edge-through"},
                "load": {"bending_stress": "5 MPa"},
                "weld": {"km": 1.2},
            },
            "plate's plane",
        ),
        (
            {"method": "ctod-design-curve", "condition": "pwht", "weld": {"offset": "1 mm"}},
            "would leave it out",
        ),
        (
            {"method": "ctod-design-curve", "condition": "plain", "scf": 2, "load": {"scf": 2}},
            "Give it once",
        ),
        ({"method": "dugdale", "load": {"scf": 2}}, "would leave it out"),
        ({"method": "j-design-curve", **profile(quartic)}, "would leave it out"),
    ],
)
def test_refusals(changes, cause):
    assert cause in refusal(**changes)


def test_dawes_takes_the_same_scf():
    dawes = {"method": "ctod-design-curve", "condition": "plain"}
    assert (
        values_of(**dawes, load={"scf": 1.5})["a_max"]
        == values_of(**dawes, scf=1.5)["a_max"]
        < values_of(**dawes)["a_max"]
    )


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"weld": {"km": 1}, "residual_stress": "none"}, "weld-toe"),
        ({"weld": {"attachment_length": "9 mm"}}, "residual-stress"),
        ({"residual_stress": "pwht"}, "flaw-direction"),
        ({"weld": {"offset": "0 mm", "other_thickness": "35 mm"}}, "offset-of-centre-lines"),
        (
            profile(lambda z: 100 + 100 * z) | {"toughness": {"ctod": "0.01 mm"}},
            "profile-direction",
        ),
    ],
)
def test_what_a_pass_rests_on(changes, doubt):
    changes = (
        FLAW | {"toughness": {"ctod": "0.05 mm"}, "load": {"membrane_stress": "100 MPa"}} | changes
    )
    factor = 0.97 * values_of(**changes)["load_factor"]
    assert doubts(result_of(**changes | {"load": changes["load"] | {"scf": factor}}))[doubt] < 1


def test_not_covered_names_only_what_is_left_out():
    def left_out(**changes):
        return " ".join(record_of(**changes).assessments[0].not_covered)

    text = left_out(**in_a_pipe(weld={"offset": "1 mm"}, residual_stress="as-welded"))
    assert [
        word in text for word in ("toe of the weld", "misalignment", "Curvature", "torsion")
    ] == [True, False, False, True]
    assert "Stress concentration" not in left_out(load={"scf": 1.2})


STEEP = {"p.csv": "depth [mm],stress [MPa]\n0,500\n1,100\n25,100"}
SHALLOW = SURFACE_FLAW | {"crack_depth": "1 mm", "crack_length": "10 mm"}
PROFILED = {"membrane_stress": None, "stress_profile": {"file": "p.csv"}}


def test_a_toe_does_not_lower_k_under_a_steep_profile():
    plain, toed = (
        values_of(STEEP, component=SHALLOW, load=PROFILED, weld=weld)["K"]
        for weld in (None, {"attachment_length": "50 mm"})
    )
    assert toed > plain
    own = {"k_per_stress": {"membrane": "0.1 √m", "bending": "0.07 √m"}}
    assert values_of(STEEP, component=SHALLOW | own, load=PROFILED)["K"] == approx(0.07 * 500)


def test_a_long_flaw_under_a_steep_profile_is_above_the_half_space():
    flaw = SHALLOW | {"type": "long-surface", "crack_length": None}
    # The weight function of an edge crack gives 1.122 for a level stress, and 0.683 for a ramp.
    exact = (1.122 * 500 - 0.683 * 400) * math.sqrt(math.pi / 1000)
    assert values_of(STEEP, component=flaw, load=PROFILED)["K"] > exact


def test_a_straight_profile_at_a_toe_is_its_membrane_and_bending_stress():
    at_toe = {"component": SHALLOW, "weld": {"attachment_length": "50 mm"}}
    line = {"p.csv": "depth [mm],stress [MPa]\n0,160\n25,40"}
    typed = values_of(load={"membrane_stress": "100 MPa", "bending_stress": "60 MPa"}, **at_toe)
    assert values_of(line, load=PROFILED, **at_toe)["K"] == pytest.approx(typed["K"])


def test_a_concentration_does_not_straighten_a_peak():
    weld = {"peak": "10 mm", "span": "1000 mm"}
    factors = [values_of(weld=weld, load={"scf": scf})["km"] for scf in (1, 2)]
    assert factors[1] == pytest.approx(factors[0])


def test_misalignment_never_helps_an_embedded_flaw():
    flaw = SURFACE_FLAW | {"type": "embedded", "ligament": "10 mm"}
    load = {"membrane_stress": "100 MPa", "bending_stress": "-150 MPa"}
    true, offset = (
        values_of(component=flaw, load=load, weld=weld)["K"] for weld in (None, {"offset": "4 mm"})
    )
    assert offset > true


def test_dawes_takes_no_constraint_correction_at_a_concentration():
    changes = {"method": "ctod-design-curve", "condition": "plain", "constraint": {"level": 1}}
    assert "uniform stress" in refusal(load={"scf": 2}, **changes)


def test_a_column_of_misalignment_is_not_swept_away_in_silence():
    cases = {"file": "c", "ignore": "others"}
    result = result_of({"c": "crack_length [mm],Offset [mm]\n20,3"}, cases=cases)
    assert "looks like `weld.offset`" in result.warnings[0]
