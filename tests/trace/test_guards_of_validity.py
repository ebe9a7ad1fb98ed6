"""No value or pass comes from outside a limit, and no waiver covers more than it names."""

import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from support import record_of, refusal, result_of

from fracreport.trace import DEFINITION, Case, Check, Formula, Origin, Sheet, State, Symbol, sqrt
from fracreport.trace.judgement import judge, judge_all
from fracreport.worksheet.sheet import Worksheet

x, y, z, w = (Symbol(name, name, meaning=f"Value {name}") for name in "xyzw")
BELOW_ONE = Check("below-one", "Criterion", y < 1, DEFINITION, kind="criterion")
RANGE = Check("range", "Range of x", x <= 10, DEFINITION)


def formula(symbol, body, *limits):
    return Formula(symbol, body, source=DEFINITION, valid_for=limits)


def sheet_of(xs, *checks, steps=(), waivers=None):
    """y = x/20, which is acceptable below 1."""
    sheet = Sheet(len(xs), waivers)
    sheet.give(x, np.array(xs, dtype=float), lambda row: Origin("x", ""))
    sheet.work(formula(y, x / 20), *steps)
    sheet.check(BELOW_ONE, *checks)
    sheet.conclude()
    return sheet


def states(scenario):
    return [State(state).name.lower() for state in scenario.states]


def test_a_limit_applies_where_its_condition_holds_or_cannot_be_decided():
    never_met = Check("never", "Never met", x > 99, DEFINITION, only_if=sqrt(x) > 2)
    assert states(sheet_of([-1, 1, 9], never_met).scenario) == ["invalid", "acceptable", "invalid"]


def test_a_step_without_a_value_voids_a_worksheet_though_no_check_reads_it():
    spec = SimpleNamespace(waivers={}, vocabulary=SimpleNamespace(keys=()))
    sheet = Worksheet(SimpleNamespace(size=2, replaced={}, spec=spec))
    sheet.give(x, np.array([1.0, -1.0]), lambda row: Origin("x", ""))
    sheet.work(formula(y, x / 20), formula(z, sqrt(x)))
    sheet.check(BELOW_ONE)
    assert states(sheet.conclude()) == ["acceptable", "invalid"]


def test_a_waiver_does_not_lift_a_limit_that_cannot_be_waived():
    sheet = sheet_of([15], replace(RANGE, waivable=False), waivers={"range": "Why."})
    assert (states(sheet.scenario), judge_all(sheet)[0].waived) == (["invalid"], ())


def test_a_limit_cannot_be_added_once_it_is_too_late_to_count():
    with pytest.raises(RuntimeError, match="already decided"):
        sheet_of([15]).check(RANGE)


@pytest.mark.parametrize(
    ("limit", "waivers", "beyond", "warned"),
    [
        (RANGE, None, math.nan, True),
        (RANGE, {"range": "Why."}, 30, False),
        (replace(RANGE, kind="criterion"), None, math.nan, False),
        (replace(RANGE, kind="advice"), None, 30, True),
    ],
    ids=["a limit", "a waived limit", "a criterion", "advice"],
)
def test_a_step_after_the_verdict_keeps_to_its_range(limit, waivers, beyond, warned):
    sheet = sheet_of([5, 15], waivers=waivers)
    sheet.work(formula(z, 2 * x, limit))
    np.testing.assert_equal(sheet[z], [10, beyond])
    assert [bool(one.warnings) for one in judge_all(sheet)] == [False, warned]


def test_an_invalid_case_gets_no_later_value():
    sheet = sheet_of([5, 15], RANGE)
    sheet.work(formula(z, 2 * x, Check("wide", "A wider range", x <= 99, DEFINITION)))
    np.testing.assert_equal(sheet[z], [10, math.nan])


def test_a_value_that_is_withheld_is_so_only_for_its_own_cases():
    sheet = sheet_of([5, 15])
    sheet.export_where(np.array([True, False]), result=y)
    assert (sheet.exports, sheet.withheld["y"].tolist()) == ({"result": y}, [False, True])


def test_a_trial_keeps_what_is_set_or_held_and_works_the_rest_again():
    scenario = sheet_of([5], steps=[formula(z, 2 * x), formula(w, y + z)]).scenario
    held = scenario.varied({x: 2 * x}, holding=[z])
    assert [held[one][0] for one in (y, z, w)] == [0.5, 10, 10.5]
    both = scenario.varied({x: 2 * x, y: np.array([3.0])})
    assert ([both[one][0] for one in (y, z, w)], states(both)) == ([3, 20, 23], ["unacceptable"])


def test_the_limit_that_is_broken_is_named():
    assert sheet_of([25], RANGE).scenario.broken_limit() is RANGE


def test_each_case_of_a_table_has_its_own_warnings_and_reasons():
    advice = Check("small", "A small x", x < 7, DEFINITION, kind="advice")
    assert [len(one.warnings) for one in judge_all(sheet_of([5, 8], advice))] == [0, 1]
    roots = [formula(z, sqrt(x)), formula(w, sqrt(10 - x))]
    reasons = [one.reasons for one in judge_all(sheet_of([5, -1, 11], steps=roots))]
    assert [[text[:7] for text in own] for own in reasons] == [[], ["Value z"], ["Value w"]]


def test_a_limit_that_cannot_be_decided_is_a_reason_and_advice_is_not():
    limit = Check("root", "Range of the root", sqrt(x) < 9, DEFINITION)
    advice = Check("sign", "A positive x", x > 0, DEFINITION, kind="advice")
    found = judge(Case(sheet_of([-1], limit, advice), 0), {})
    assert ["[`root`]" in text for text in found.reasons] == [True]
    assert ["[`sign`]" in text for text in found.warnings] == [True]


def test_an_assumption_is_not_confirmed_without_a_reason():
    assert "needs a justification" in refusal(confirmed={"weld-toe": ""})


OWN_K = {"k_per_stress": "0.3 √m"}


@pytest.mark.parametrize("lengths", [(50, 60), (50, 40), (50, 50, 50.01)], ids=str)
def test_one_k_per_stress_does_not_serve_cracks_of_other_lengths(lengths):
    files = {"c.csv": "\n".join(["crack_length [mm]", *map(str, lengths)])}
    assert "the cases differ in it" in refusal(files, component=OWN_K, cases={"file": "c.csv"})


def test_one_k_per_stress_serves_other_loads():
    files = {"c.csv": "membrane_stress [MPa]\n100\n200"}
    results = record_of(files, component=OWN_K, cases={"file": "c.csv"}).results
    assert [one.values["K"].value for one in results] == pytest.approx([30, 60])


def test_one_k_per_stress_gives_no_margin_for_a_longer_crack():
    rows = {row[0]: row[1:] for row in result_of(component=OWN_K).tables[-1].rows}
    (cells,) = (cells for name, cells in rows.items() if "length" in name.lower())
    assert ["needs another" in cell for cell in cells] == [True, False, True]
