"""β of ISO 27306 on J (9.3.3), in method `reference-stress-j`."""

import pytest
from support import assert_trace_holds, failed, record_of, refusal, result_of, values, values_of

CURVE = {"curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}}
J = {"method": "reference-stress-j", "material": CURVE}
LEVEL_3 = {"level": 3, "m": 36, "beta0": 0.04}


def in_j(value, **more):
    return {"ctod": None, "mean_ctod": None, "j": f"{value} kN/m", **more}


def test_the_component_takes_j_over_beta():
    beta = 0.04 * (50 / 13.8) ** 0.4
    record = record_of(**J, toughness=in_j(20), constraint=LEVEL_3, find=["geometry-curves"])
    (corrected,) = record.results
    assert values(corrected)["J_component"] == pytest.approx(20 / beta)
    assert_trace_holds(record)
    assert "level III" in record.assessments[0].title
    assert [step.name for step in corrected.steps if step.symbol == "β"] == ["beta"]

    assert result_of(**J, toughness=in_j(20)).verdict == "unacceptable"
    assert corrected.verdict == "acceptable"
    as_if_typed = values_of(**J, toughness=in_j(20 / beta))
    assert values(corrected)["load_factor"] == pytest.approx(as_if_typed["load_factor"])


def test_level_2_chooses_m_from_the_mean_ctod():
    found = values_of(**J, constraint={"level": 2, "beta0": {10: 0.2, 20: 0.074}})
    assert (found["m"], found["beta"]) == (20, pytest.approx(0.12384, rel=1e-4))


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        # K at the limit is 530 √(0.025/2.5) = 53 MPa√m, or J = 12.4 kN/m.
        ({"toughness": in_j(12)}, "constraint-ssy"),
        ({"toughness": in_j(40, specimen_thickness="12 mm")}, "constraint-specimen-thickness"),
        (
            {
                "component": {
                    "type": "single-edge-through",
                    "crack_length": "10 mm",
                    "ends": "pinned",
                }
            },
            "constraint-ends",
        ),
    ],
)
def test_the_conditions_of_use_hold_for_j(changes, check):
    result = result_of(**J, **changes, constraint={"level": 1})
    assert (result.verdict, failed(result)) == ("invalid", {check})


def test_a_pass_on_the_users_own_beta_is_in_doubt():
    result = result_of(**J, toughness=in_j(15), constraint={"beta": 0.1})
    assert (result.verdict, [one.id for one in result.rests_on]) == ("acceptable", ["own-beta"])


def test_a_weld_has_no_beta_even_if_it_holds_no_residual_stress():
    weld = J | {"material": CURVE | {"name": "Weld metal"}}
    relieved = {"residual-stress": "Heat treated."}
    result = result_of(**weld, toughness=in_j(30), constraint={"level": 1}, confirmed=relieved)
    assert (result.verdict, failed(result)) == ("invalid", {"constraint-weld"})


def test_a_specimen_has_no_beta():
    specimen = {"type": "compact", "width": "50 mm", "crack_length": "25 mm"}
    load = {"membrane_stress": None, "force": "20 kN"}
    text = refusal(**J, component=specimen, load=load, constraint={"level": 1})
    assert "has lost no constraint" in text
