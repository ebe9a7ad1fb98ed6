"""A peak of stress at a notch, and a pressure on the flaw's faces."""

import pytest
from by_elements import TOUGH, component, loaded
from support import refusal, values_of

approx = pytest.approx
CLOSED = {"solutions": None}
FLAWS = [
    component("centre-surface", 0.3, 0.5),
    component("centre-surface", 0.3, 0.5) | CLOSED,
    component("centre-through", crack_length="30 mm"),
    component("embedded", 0.2, 0.5, ligament="5 mm"),
    component("sphere-surface", 0.3, 0.5, 10, "outside"),
    component("hole-corner", 0.3, 1, hole_diameter="40 mm"),
]
LIFE = {"method": "fatigue-life", "law": "simplified-air", "required_life": "1000 cycles"}


def test_a_peak_raises_k_and_not_the_load_ratio():
    stresses = {"membrane_stress": "100 MPa", "bending_stress": "30 MPa"}
    pipe = component("circumferential-through", bore=10, crack_length="60 mm")
    own = pipe | {"k_per_stress": "0.4 √m"}
    moment = {"moment": "100 kN·m", "force": "1 MN"}
    for flaw, load in (*((one, stresses) for one in FLAWS), (pipe, moment), (own, moment)):
        plain, peaked = loaded(flaw, **load), loaded(flaw, **load, peak_scf=3)
        assert (peaked["K"], peaked["Lr"]) == approx((3 * plain["K"], plain["Lr"]))


@pytest.mark.parametrize("solutions", [{}, CLOSED])
@pytest.mark.parametrize("kind", ["axial-surface", "axial-long"])
def test_a_peak_does_not_raise_the_pressure_on_the_faces(kind, solutions):
    flaw = component(kind, 0.1, 0.5 if kind == "axial-surface" else None, 10) | solutions
    two, three = (loaded(flaw, pressure="9 MPa", peak_scf=k)["K"] for k in (2, 3))
    on_the_faces = loaded(flaw, membrane_stress="9 MPa")["K"]
    assert 3 * two - 2 * three == approx(on_the_faces)


@pytest.mark.parametrize("flaw", FLAWS[:2])
def test_a_peak_raises_the_range_of_k(flaw):
    load = {"membrane_stress": "100 MPa", "membrane_range": "50 MPa"}
    plain, peaked = (loaded(flaw, None, LIFE, **load, peak_scf=k) for k in (1, 2))
    assert peaked["dK_A"] == approx(2 * plain["dK_A"])


def test_a_pressure_on_the_faces():
    for flaw, share in zip(FLAWS, (0.3, 0.3, 1, 0.2, 0.3, 1), strict=True):
        found = loaded(flaw, membrane_stress="100 MPa", face_pressure="200 bar", peak_scf=2)
        assert found["K"] == approx(loaded(flaw, membrane_stress="220 MPa")["K"])
        assert found["Lr"] == approx(loaded(flaw, membrane_stress=f"{100 + 20 * share} MPa")["Lr"])
    # The bore's own is not counted twice, and is never lowered.
    pipe = component("axial-surface", 0.3, 0.5, 10)
    plain = loaded(pipe, pressure="10 MPa")
    for given in ("0 MPa", "10 MPa"):
        same = loaded(pipe, pressure="10 MPa", face_pressure=given)
        assert (same["K"], same["Lr"]) == approx((plain["K"], plain["Lr"]))
    more = loaded(pipe, pressure="10 MPa", face_pressure="50 MPa")
    assert more["K"] == approx(loaded(pipe, pressure="10 MPa", membrane_stress="40 MPa")["K"])
    assert more["Lr"] == approx(loaded(pipe, pressure="10 MPa", membrane_stress="12 MPa")["Lr"])


def test_the_margin_and_the_factor_on_load_take_in_the_faces():
    flaw, load = FLAWS[0], {"membrane_stress": "100 MPa", "face_pressure": "50 MPa"}
    plain = loaded(flaw, **load)
    factored = loaded(flaw, None, {"factors": {"load": 1.5}}, **load)
    assert factored["K"] == approx(1.5 * plain["K"])
    assert factored["load_factor"] == approx(plain["load_factor"] / 1.5)


def test_in_fatigue_the_faces_need_their_range():
    load = {"membrane_stress": "100 MPa", "membrane_range": "50 MPa", "face_pressure": "20 MPa"}
    changes = {"component": FLAWS[0], "toughness": TOUGH, **LIFE}
    assert "face_pressure_range" in refusal(load=load, **changes)
    steady, cycling = (
        values_of(load=load | {"face_pressure_range": one}, **changes)["dK_A"]
        for one in ("0 bar", "100 bar")
    )
    assert cycling == approx(1.2 * steady)
