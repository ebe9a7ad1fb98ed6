"""`find: survivors`, against flaws and lives that SciPy finds from formulas of the test's own."""

import numpy as np
import pytest
from pipelines import CORRODING, WALL, burst_pressure, in_the_line, years_to_fail
from pytest import approx  # noqa: PT013
from scipy.optimize import brentq
from support import doubts, values

import fracreport

TESTED = CORRODING | {
    "find": "survivors",
    "test_pressure": "11 MPa",
    "above_gauge": "0 m",
    "upper_bound": {"yield_strength": "420 MPa", "charpy": "163 J"},
    "required_life": "1 year",
}
NO_FLAW = {"crack_length": None, "crack_depth": None}


def least_life(test_pressure=11, strength=420, energy=163):
    def life_at(depth):
        def excess(length):
            return burst_pressure(depth, length, strength=strength, energy=energy) - test_pressure

        return years_to_fail(depth, 1275 if excess(1275) > 0 else brentq(excess, 1, 1275))

    return min(map(life_at, np.linspace(0.05, 0.7, 131) * WALL))


def test_the_least_life_against_a_separate_calculation():
    # 102 m of water take 1 MPa.
    result = in_the_line(TESTED, component=NO_FLAW, test_pressure="12 MPa", above_gauge="102 m")
    found = values(result)
    assert found["p_test"] == approx(11, abs=1e-3)
    assert found["survivor_life_years"] == approx(least_life(), rel=5e-3)
    assert found["life_years"] == approx(found["survivor_life_years"])
    sizes = found["survivor_crack_depth"], found["survivor_crack_length"]
    assert burst_pressure(*sizes, strength=420, energy=163) == approx(found["p_test"])


def test_by_fatigue_the_worst_survivor_has_the_life_of_that_flaw_as_typed():
    fatigue = {"growth_rate": None, "law": "simplified-air"}
    fatigue["load"] = {"pressure_range": "2 MPa", "cycles_per_year": 2000}
    inspection = {"depth_tolerance": "1 mm", "date": "2026-01-01"}
    result = in_the_line(TESTED, component=NO_FLAW, inspection=inspection, **fatigue)
    sizes = {size: f"{values(result)[f'survivor_{size}']} mm" for size in NO_FLAW}
    typed = in_the_line(CORRODING, component=sizes, **fatigue)
    assert values(result)["life_years"] == approx(values(typed)["life_years"])
    assert any("taken for that of the pressure test" in one for one in result.warnings)


def test_tougher_steel_leaves_a_longer_flaw_and_no_longer_life():
    def survivors(energy):
        bounds = {"yield_strength": "359 MPa", "charpy": f"{energy} J"}
        found = in_the_line(TESTED, component=NO_FLAW, upper_bound=bounds, test_pressure="8.5 MPa")
        return values(found)["survivor_life_years"]

    assert survivors(163) == approx(least_life(8.5, 359, 163), rel=0.02, abs=0.01)
    assert survivors(163) < 0.7 * survivors(40)


def test_no_factor_or_tolerance_acts_on_the_test():
    allowances = {
        "factors": {"load": 1.02, "strength": 1.02, "toughness": 1.1, "size": 1.5},
        "inspection": {"depth_tolerance": "1 mm"},
    }
    found = values(in_the_line(TESTED, component=NO_FLAW, **allowances))
    sizes = found["survivor_crack_depth"], found["survivor_crack_length"]
    assert burst_pressure(*sizes, strength=420, energy=163) == approx(11)
    assert found["crack_depth"] == sizes[0]


def test_beside_a_given_flaw_they_warn_if_they_do_not_last():
    result = in_the_line(TESTED, required_life="5 years")
    assert result.verdict == "acceptable"
    assert values(result)["survivor_life_years"] == approx(least_life(), rel=5e-3)
    assert any("`survivors`" in warning for warning in result.warnings)


def test_a_deeper_survivor_that_is_not_shown_to_leak_is_a_doubt():
    changes = {"component": NO_FLAW, "required_life": "0.01 years", "load": {"pressure": "4.5 MPa"}}
    # At 70 % of the wall, 187 mm and 220 mm survive. Through it, 212 mm ruptures at 4.5 MPa.
    assert "deep-survivors" not in doubts(in_the_line(TESTED, test_pressure="7 MPa", **changes))
    assert "deep-survivors" in doubts(in_the_line(TESTED, test_pressure="6.6 MPa", **changes))


def test_a_pipe_that_is_stronger_than_the_model_has_its_cautious_life():
    result = in_the_line(TESTED, component=NO_FLAW, confirmed={"deep-survivors": "By a survey."})
    cautious = result.cautious.values["survivor_life_years"].value
    assert cautious == approx(least_life(10), rel=0.02)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"upper_bound": None}, "163 J"),
        ({"above_gauge": None}, "height of the highest pipe"),
        ({"upper_bound": {"yield_strength": "420 MPa", "charpy": "30 J"}}, "below the value"),
        ({"find": None}, "This is for `survivors`"),
    ],
)
def test_what_it_needs(changes, words):
    with pytest.raises(fracreport.SpecError, match=words):
        in_the_line(TESTED, **changes)
