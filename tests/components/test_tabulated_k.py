"""K from our tables of influence coefficients, against outside values and limits."""

import math

import numpy as np
import pytest
from by_elements import FE, TOUGH, WALL, component, loaded, root_size
from support import assert_trace_holds, failed, record_of, refusal, result_of, values_of

approx = pytest.approx
# Results of HELPR under 10 MPa: side, Ri/t, a/t, a/c, and K at the deepest point.
HELPR = [
    ("inside", 5, 0.4, 0.125, 14.1114),
    ("outside", 5, 0.8, 0.25, 23.7646),
    ("inside", 20, 0.6, 0.5, 41.9368),
    ("outside", 60, 0.8, 0.125, 364.039),
]
# Results of ffseval at 100 MPa: the same, in tension and in global bending.
FFSEVAL = [
    ("inside", 5, 0.6, 0.25, 24.7363, 21.8239),
    ("outside", 10, 0.6, 0.125, 37.8811, 36.6191),
    ("outside", 80, 0.2, 0.25, 11.9274, 11.905),
]


def test_k_in_a_cylinder_against_published_values():
    for side, bore, depth, aspect, k in HELPR:
        flaw = component("axial-surface", depth, aspect, bore, side)
        assert loaded(flaw, pressure="10 MPa")["K"] == approx(k, rel=0.02)
    for side, bore, depth, aspect, tension, bending in FFSEVAL:
        flaw = component("circumferential-surface", depth, aspect, bore, side)
        modulus = math.pi * WALL**3 * ((bore + 1) ** 4 - bore**4) / (4 * (bore + 1))
        assert loaded(flaw, membrane_stress="100 MPa")["K"] == approx(tension, rel=0.025)
        assert loaded(flaw, moment=f"{100 * modulus} N·mm")["K"] == approx(bending, rel=0.025)


@pytest.mark.parametrize(
    ("kind", "side", "bore", "depth", "g0"),
    [
        ("axial-long", "inside", 5, 0.6, 2.73405),
        ("axial-long", "outside", 100, 0.8, 10.5349),
        ("circumferential-all-round", "inside", 40, 0.4, 1.80022),
        ("circumferential-all-round", "outside", 20, 0.8, 3.32652),
    ],
)
def test_endless_flaws_against_ffseval(kind, side, bore, depth, g0):
    found = loaded(component(kind, depth, None, bore, side), membrane_stress="10 MPa")["K"]
    assert 0.99 < found / (10 * g0 * root_size(depth)) < 1.025


def test_a_plate_against_the_coefficients_of_asme_xi():
    """At a/t = a/c = 0.4. Bending is G0 − 2(a/t)G1."""
    flaw, unit = component("centre-surface", 0.4, 0.4), root_size(0.4) / math.sqrt(1.3228)
    pulled = loaded(flaw, membrane_stress="100 MPa")
    bent = loaded(flaw, membrane_stress="0 MPa", bending_stress="100 MPa")
    assert pulled["K_A"] == approx(121.35 * unit, rel=0.01)
    assert pulled["K_C"] == approx(88.81 * unit, rel=0.025)
    assert bent["K_A"] == approx((121.35 - 0.8 * 72.49) * unit, rel=0.015)
    assert bent["K_C"] == approx((88.81 - 0.8 * 15.44) * unit, rel=0.035)


def strip_factors(x):
    """Tada's, for tension and bending."""
    angle = math.pi * np.asarray(x) / 2
    common = np.sqrt(np.tan(angle) / angle) / np.cos(angle)
    return common * np.array(
        [
            0.752 + 2.02 * x + 0.37 * (1 - np.sin(angle)) ** 3,
            0.923 + 0.199 * (1 - np.sin(angle)) ** 4,
        ]
    )


@pytest.mark.parametrize("depth", [0.001, 0.1, 0.3, 0.5, 0.7, 0.8])
def test_an_endless_flaw_in_a_plate_is_tadas_edge_crack(depth):
    found = loaded(component("long-surface", depth), membrane_stress="10 MPa")["K"]
    assert found == approx(10 * strip_factors(depth)[0] * root_size(depth), rel=0.02)


def by_the_line_spring(depth, half_length, terms=40):
    """Rice and Levy's model: a cut in a thin plate, bridged by the springs of a cracked strip."""
    turns = (np.arange(terms) + 0.5) * math.pi / (2 * terms)
    orders = 2 * np.arange(terms) + 1
    pressure = np.sin(np.outer(turns, orders)) / np.sin(turns)[:, None]
    opening = 4 * half_length * np.sin(np.outer(turns, orders)) / orders
    stiffness = []
    for local in depth * np.sin(turns):
        x = (np.arange(400) + 0.5) / 400 * local
        factors = strip_factors(x)
        stiffness.append(
            np.linalg.inv(2 * 0.91 * math.pi * (factors * x) @ factors.T * local / 400)
        )
    stiffness, shares = np.array(stiffness), (1, 1.3 / 3.3 / 3)
    matrix = np.block(
        [
            [stiffness[:, i, j, None] * shares[j] * opening + (i == j) * pressure for j in (0, 1)]
            for i in (0, 1)
        ]
    )
    series = np.linalg.solve(matrix, np.r_[np.ones(terms), np.zeros(terms)]).reshape(2, terms)
    in_the_ligament = np.array([1, 0]) - series @ np.sin(orders * math.pi / 2)
    return strip_factors(depth) @ in_the_ligament


@pytest.mark.parametrize("depth", [0.6, 0.8])
def test_the_longest_flaws_in_a_plate_agree_with_the_line_spring(depth):
    """Newman and Raju's fit is a sixth higher at the deeper one, and is not meant for it."""
    found = loaded(component("centre-surface", depth, 1 / 32), membrane_stress="10 MPa")["K"]
    assert found == approx(10 * by_the_line_spring(depth, 32 * depth) * root_size(depth), rel=0.03)


@pytest.mark.parametrize("aspect", [1 / 50, 1 / 200, 1 / 2000])
def test_a_longer_flaw_still_is_never_below_the_line_spring(aspect):
    found = loaded(component("centre-surface", 0.8, aspect), membrane_stress="10 MPa")["K"]
    ratio = found / (10 * by_the_line_spring(0.8, 0.8 / aspect) * root_size(0.8))
    assert 0.99 < ratio < 1.3


def test_an_embedded_flaw_takes_the_chord_of_lames_curve():
    """Ri/t is 2, so the hoop stress is 2.6 p at the bore and 1.6 p outside."""
    flaw = component("axial-embedded", 0.1, 0.5, 2, ligament="4 mm")
    lined = loaded(flaw, membrane_stress="21 MPa", bending_stress="5 MPa")
    assert loaded(flaw, pressure="10 MPa")["K"] == approx(lined["K"])


def test_under_bending_the_flank_may_govern():
    """Our finite elements put the greatest K along this front at 1.27 times that of its ends."""
    flaw = component("centre-surface", 0.8, 0.125)
    found = loaded(flaw, membrane_stress="0 MPa", bending_stress="100 MPa")
    assert found["K"] == found["K_B35"] > 1.25 * max(found["K_A"], found["K_C"])


@pytest.mark.parametrize(
    ("flaw", "check"),
    [
        (component("centre-surface", 0.81, 0.5), "table-depth"),
        (component("centre-surface", 0.5, 2.1), "table-aspect"),
        (component("axial-surface", 0.5, 0.5, 1.9), "table-wall"),
        (component("circumferential-embedded", 0.1, 0.5, 1.9, ligament="4 mm"), "table-wall"),
        (component("sphere-surface", 0.5, 0.5, 1.9), "table-wall"),
    ],
)
def test_nothing_is_extrapolated_even_under_a_waiver(flaw, check):
    changes = {"component": flaw, "load": {"membrane_stress": "10 MPa"}, "toughness": TOUGH}
    result = result_of(**changes)
    assert (result.verdict, check in failed(result)) == ("invalid", True)
    assert "No check that can be waived" in refusal(**changes, waivers={check: "Only just."})


def test_a_through_crack_in_a_thick_wall_stays_out_of_range():
    flaw = component("axial-through", bore=4, crack_length="20 mm")
    assert failed(result_of(component=flaw, toughness=TOUGH)) == {"cylinder-wall"}


def test_a_checker_sees_the_entries_round_each_value():
    flaw = component("axial-surface", 0.5, 0.3, 7)
    record = record_of(component=flaw, load={"membrane_stress": None, "pressure": "9 MPa"})
    assert_trace_holds(record)
    step = next(one for one in record.results[0].steps if one.name == "G0_A")
    assert step.table.columns == ("a/c", "t/R_i", "a/t = 0.4", "a/t = 0.6")
    assert [row[:2] for row in step.table.rows] == [
        ("0.25", "0.1"),
        ("0.25", "0.25"),
        ("0.5", "0.1"),
        ("0.5", "0.25"),
    ]
    entries = [float(cell) for row in step.table.rows for cell in row[2:]]
    assert min(entries) < step.value < max(entries)


def test_a_flaw_with_one_solution_takes_the_key_without_a_warning():
    assert values_of(component=FE) == values_of()
    assert all(check.passed for check in result_of(component=FE).checks if check.kind == "advice")


@pytest.mark.parametrize("side", ["inside", "outside"])
@pytest.mark.parametrize("depth", [0.02, 0.1, 0.3])
def test_at_a_short_flaw_a_moment_is_a_straight_line_of_stress(side, depth):
    """Ri/t is 2, so its stress falls from 90 MPa outside to 60 MPa at the bore."""
    flaw = component("circumferential-surface", depth, 1, 2, side)
    moment = 90 * math.pi * WALL**3 * (3**4 - 2**4) / (4 * 3)
    bending = "-15 MPa" if side == "inside" else "15 MPa"
    lined = loaded(flaw, membrane_stress="75 MPa", bending_stress=bending)
    assert loaded(flaw, moment=f"{moment} N·mm")["K_A"] == approx(lined["K_A"], rel=0.005)
