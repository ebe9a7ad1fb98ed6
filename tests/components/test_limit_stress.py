"""The reference stresses of `solutions: finite-element`."""

import math

import pytest
from by_elements import FE, component, loaded
from support import CASES, load_text, plain_results_of, result_of, values

import fracreport

approx = pytest.approx


def test_a_vanishing_flaw_has_the_sound_walls_limit_load():
    for bore in (2, 10, 200):
        tresca = 10 / math.log(1 + 1 / bore)
        for kind, aspect, expected in (
            ("axial-surface", 0.5, tresca),
            ("axial-long", None, tresca),
            ("circumferential-surface", 0.5, tresca),
            ("circumferential-all-round", None, tresca),
            ("sphere-surface", 0.5, tresca / 2),
        ):
            found = loaded(component(kind, 1e-4, aspect, bore), pressure="10 MPa")
            assert found["sigma_ref"] == approx(expected, rel=2e-4)
    for flaw in (
        component("axial-through", bore=10, crack_length="0.01 mm"),
        component("axial-embedded", 1e-4, 0.5, 10, ligament="5 mm"),
    ):
        assert loaded(flaw, pressure="10 MPa")["sigma_ref"] == approx(10 / math.log(1.1), rel=2e-4)


def test_values_worked_by_hand():
    """Ri is 80 mm and t 20 mm. A flaw is 10 mm deep and, if it has ends, 80 mm long."""
    hoop, folias = 10 / math.log(1.25), math.sqrt(1 + 1.6 * 40**2 / (80 * 20))
    local, whole = (1 - 0.5 / folias) / 0.5, 1 / (0.5 + 0.5 / folias)
    bending = 2 * 30 / (3 * (1 - 0.5 / 1.5) ** 2)
    pressed = {"pressure": "10 MPa", "bending_stress": "30 MPa"}
    net = {"reference_stress": "net-section"}
    outer, inner = 1900 / 3600, 1700 / 3600
    kastner = (math.pi * (1 - outer) + 2 * outer * math.sin(0.4)) / (
        (1 - outer) * (math.pi - 0.4 * outer)
    )
    pulled = {"membrane_stress": "100 MPa"}
    for flaw, load, expected in (
        (component("axial-surface", 0.5, 0.25, 4), pressed, local * (hoop + 10) - 10 + bending),
        (component("axial-surface", 0.5, 0.25, 4, "outside"), pressed, local * hoop + bending),
        (
            component("axial-surface", 0.5, 0.25, 4, "outside", **net),
            pressed,
            whole * hoop + bending,
        ),
        (component("axial-long", 0.5, None, 4), pressed, 2 * hoop + 10 + 80),
        (
            component("axial-through", bore=5, crack_length="100 mm"),
            pressed,
            math.sqrt(3) * 10 / math.log(1.2) + 20,
        ),
        (component("circumferential-surface", 0.5, 0.25, 4, "outside"), pulled, 100 * kastner),
        (component("circumferential-all-round", 0.5, None, 4), pulled, 100 / (1 - inner)),
        # Kastner's is higher for half the circumference, but a flaw all round is no stronger.
        (component("circumferential-surface", 0.5, 1 / 16, 4), pulled, 100 / (1 - inner)),
    ):
        assert loaded(flaw, **load)["sigma_ref"] == approx(expected)


def test_a_ring_behind_a_deep_flaw_carries_the_caps_and_the_faces():
    found = loaded(component("circumferential-all-round", 0.8, None, 4), pressure="10 MPa")
    assert found["sigma_ref"] == approx(10 * 96**2 / (100**2 - 96**2))


@pytest.mark.parametrize("kind", ["axial-surface", "sphere-surface"])
def test_a_pass_by_the_whole_section_is_in_doubt(kind):
    flaw = component(kind, 0.75, 0.125, 10, "outside", reference_stress="net-section")
    pressure = {"axial-surface": "24 MPa", "sphere-surface": "38 MPa"}[kind]
    result = result_of(
        component=flaw,
        load={"membrane_stress": None, "pressure": pressure},
        toughness={"ctod": "5 mm"},
    )
    assert (result.verdict, [one.id for one in result.rests_on]) == (
        "acceptable",
        ["local-collapse"],
    )


def by_elements(name, **changes):
    text = (CASES / f"{name}.yaml").read_text(encoding="utf-8")
    text = text.replace("component: {", f"component: {{solutions: {FE['solutions']}, ")
    for old, new in changes.values():
        text = text.replace(old, new)
    return fracreport.assess(load_text(text)).results


@pytest.mark.parametrize("yielding", ["continuous", "discontinuous"])
def test_sound_pipe_survives_a_test_at_its_specified_yield(yielding):
    (result,) = by_elements("sound-pipe-fails-hydrotest", steel=("continuous", yielding))
    assert (result.verdict, result.rests_on) == ("acceptable", ())
    assert values(result)["Lr"] == approx(9.3 / math.log(305 / 297.1) / 359, rel=1e-3)


def test_thick_pipe_is_assessed_and_the_closed_forms_say_how():
    assert by_elements("thick-pipe-refused")[0].verdict == "acceptable"
    (refused,) = plain_results_of(fracreport.load(CASES / "thick-pipe-refused.yaml"))
    assert refused.verdict == "invalid"
    assert any("solutions: finite-element" in (check.message or "") for check in refused.checks)


def test_a_long_flaw_is_no_worse_than_an_endless_one():
    (finite,) = by_elements("finite-flaw-worse-than-endless")
    (endless,) = by_elements(
        "finite-flaw-worse-than-endless",
        kind=("axial-surface", "axial-long"),
        length=("crack_length: 600 mm, ", ""),
    )
    assert 0.9 < values(finite)["K"] / values(endless)["K"] <= 1


def test_a_nozzles_peak_stress_does_not_collapse_a_small_flaw():
    results = by_elements("peak-stress-in-lr", key=(" scf:", " peak_scf:"))
    assert [one.verdict for one in results] == ["acceptable"] * 3
