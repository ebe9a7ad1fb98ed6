"""Doubts and cautious answers against closed forms, and the rules for when they are shown."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from by_hand import centre_crack_k, centre_crack_margin, critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import doubts, record_of, result_of, values

from fracreport.calculation import cautious, reversing
from fracreport.record import Cautious, Result
from fracreport.record.columns import Value
from fracreport.record.ranking import cautious_reserve, fails_as_found, reserve
from fracreport.spec.inputs import RefusedError
from fracreport.worksheet.answers import Answer, Kind
from fracreport.worksheet.assumptions import Assumption, Reversal

LOWEST, SIZE = "lowest-toughness", "specimen-size"


def six_results(lowest, thickness=12.5, measure="k"):
    """Five are of 80 MPa√m. In plane strain, J = K²(1 − ν²)/E."""
    as_typed = {"k": lambda k: f"{k} MPa√m", "j": lambda k: f"{k**2 * 0.91 / 206} kJ/m²"}[measure]
    results = [as_typed(k) for k in (lowest, *[80] * 5)]
    return {"ctod": None, measure: results, "specimen_thickness": f"{thickness} mm"}


def at_full_thickness(k):
    return 20 + (k - 20) * (12.5 / 25) ** 0.25


def critical_stress(k):
    return centre_crack_margin(k, 1)


def under(stress, toughness, **more):
    return result_of(toughness=toughness, load={"membrane_stress": f"{stress} MPa"}, **more)


def cautious_value(result, key="load_factor"):
    return result.cautious.values[key].value


@pytest.mark.parametrize("measure", ["k", "j"])
def test_the_lowest_result_is_corrected_for_size_too(measure):
    k = at_full_thickness(70)
    stress = critical_stress(k) / 0.97128
    result = under(stress, six_results(70, measure=measure))
    assert (result.verdict, result.cautious.verdict) == ("acceptable", "unacceptable")
    assert doubts(result) == {"together": approx(0.97128, rel=1e-5)}
    assert "the margin would be 0.9712." in result.rests_on[0].text
    assert cautious_value(result, "Kr") == approx(centre_crack_k(stress) / k)


def test_each_row_of_a_table_has_its_own_doubts_and_cautious_margin():
    # 79 MPa√m alone moves the margin by 1 %, and with the size by 12 %.
    limit = critical_stress(at_full_thickness(79))
    rows = [(0.3 * limit, 12.5), (0.9 * limit, 12.5), (1.05 * limit, 12.5), (2 * limit, 12.5)]
    rows += [(1.05 * limit, 25), (critical_stress(79.5), 25)]
    table = "membrane_stress [MPa],specimen_thickness [mm]\n"
    table += "".join(f"{stress},{thickness}\n" for stress, thickness in rows)
    results = record_of({"c": table}, toughness=six_results(79), cases={"file": "c"}).results
    assert list(map(cautious_value, results)) == approx(
        [(limit if size < 25 else critical_stress(79)) / stress for stress, size in rows], rel=1e-5
    )
    assert [
        (set(one.cautious.assumptions), one.cautious.verdict, set(doubts(one))) for one in results
    ] == [
        ({LOWEST, SIZE}, "acceptable", set()),
        ({LOWEST, SIZE}, "acceptable", set()),
        ({LOWEST, SIZE}, "unacceptable", {SIZE}),
        ({LOWEST, SIZE}, "unacceptable", set()),
        ({LOWEST}, "acceptable", set()),
        ({LOWEST}, "unacceptable", {LOWEST}),
    ]
    shown = ["load_factor" in one.cautious.differing for one in results]
    assert shown == [False, True, True, True, False, True]


@pytest.mark.parametrize(
    ("lowest", "causes"), [(60, {LOWEST, SIZE}), (76, {LOWEST, SIZE}), (79.9, {SIZE})]
)
def test_a_smaller_margin_is_told_rounded_down_and_with_its_causes(lowest, causes):
    result = under(critical_stress(at_full_thickness(lowest)) / 1.1008, six_results(lowest))
    assert "the margin on load is 1.100, in place of 1." in result.cautious.text
    assert set(re.findall(r"\[`(.+?)`\]", result.cautious.text)) == causes


def test_a_margin_below_that_of_any_one_doubt_is_told():
    stress = critical_stress(at_full_thickness(60)) / 0.81238
    result = under(stress, six_results(60))
    assert set(doubts(result)) == {LOWEST}
    assert "the margin on load is 0.8123" in result.cautious.text


@pytest.fixture
def softened_by(monkeypatch):
    """As if the reversal of this assumption undid all the others."""

    def only(name):
        def trials(working, rows, *_, **options):
            return reversing.all_together(working, rows, [name], **options)

        monkeypatch.setattr(cautious, "all_together", trials)

    return only


@pytest.mark.parametrize("fails_at", [65, 75])
def test_no_cautious_margin_is_above_that_of_a_doubt(softened_by, fails_at):
    softened_by(SIZE)
    result = under(critical_stress(fails_at), six_results(60))
    assert result.cautious.verdict == "unacceptable"
    assert cautious_value(result) == approx(
        centre_crack_margin(60, critical_stress(fails_at)), 1e-5
    )


@pytest.mark.parametrize(("ends", "is_open"), [(None, True), ("restrained", False)])
def test_a_choice_is_an_assumption_only_while_it_is_not_stated(ends, is_open):
    flaw = {"type": "single-edge-through", "ends": ends}
    result = under(100, six_results(70), component=flaw)
    assert ("restrained-ends" in result.cautious.assumptions) == is_open


EMBEDDED = {"type": "embedded", "crack_depth": "2 mm", "crack_length": "20 mm"}


def test_a_flaw_whose_own_k_does_not_hold_when_opened_has_no_cautious_pass():
    flaw = EMBEDDED | {"ligament": "3 mm", "k_per_stress": "0.06 √m"}
    result = under(50, {"ctod": None, "k": "200 MPa√m"}, component=flaw)
    assert (result.verdict, doubts(result)) == ("acceptable", {"embedded-ligament": None})
    assert "could not be shown acceptable" in result.rests_on[0].text
    assert (result.cautious.verdict, dict(result.cautious.values)) == ("invalid", {})


def test_a_doubt_without_a_margin_leaves_no_cautious_margin(softened_by):
    softened_by(LOWEST)
    flaw = EMBEDDED | {"ligament": "3 mm", "k_per_stress": "0.06 √m"}
    found = under(50, six_results(70), component=flaw).cautious
    assert (found.verdict, "load_factor" in found.values) == ("invalid", False)


def test_a_reversal_that_is_refused_is_a_doubt(monkeypatch):
    def refuse(sheet):
        raise RefusedError

    monkeypatch.setattr(reversing, "work_method", refuse)
    result = under(50, six_results(70, thickness=25))
    assert (doubts(result), result.cautious.verdict) == ({LOWEST: None}, "invalid")


def test_a_trial_counts_though_what_it_opens_does_not_arise(monkeypatch):
    """As if the size of the specimens came into question only with the lowest result."""
    all_open = reversing.open_reversals

    def in_turn(working, settled=()):
        return [one for one in all_open(working, settled) if settled or one.assumption.id == LOWEST]

    monkeypatch.setattr(reversing, "open_reversals", in_turn)
    result = under(critical_stress(70) / 1.1, six_results(70, thickness=25))
    assert cautious_value(result) == approx(1.1, rel=1e-5)


def test_a_deep_flaw_may_grow_only_until_its_ligament_is_in_doubt():
    """About its centre, 12 mm deep, the ligament is four heights at 12 − h/2 = 4h.

    K is then about 13 MPa√m, and that of the surface flaw over 35.
    """
    flaw = EMBEDDED | {"ligament": "11 mm"}
    result = under(200, {"ctod": None, "k": "21 MPa√m"}, component=flaw, find="critical-size")
    assert (result.verdict, result.cautious.verdict) == ("acceptable", "acceptable")
    assert cautious_value(result, "critical_crack_depth") == approx(12 / 4.5, rel=1e-5)
    assert "critical_crack_depth" in result.cautious.differing
    # As found, the flaw is deep enough, so nothing else changes.
    assert cautious_value(result, "Kr") == values(result)["Kr"]


def growing(stress_range, peak=100, length=4, life=1000, **more):
    return result_of(
        method="fatigue-life",
        law="simplified-air",
        required_life=f"{life} cycles",
        component={"width": "1e6 mm", "crack_length": f"{length} mm"},
        toughness={"ctod": None, "k": "60 MPa√m"},
        load={"membrane_stress": f"{peak} MPa", "membrane_range": f"{stress_range} MPa"},
        **more,
    )


def test_a_flaw_at_rest_has_a_cautious_life():
    result = growing(20)
    life = cycles_between(2, critical_half_length(60, 100), [(20, 1)])
    assert ("life" in values(result), doubts(result)) == (False, {})
    assert cautious_value(result, "life") == approx(life, rel=1e-3)
    assert re.search(r"the life is \d[^;]* otherwise the flaw does not grow", result.cautious.text)


def test_a_shorter_life_is_told_with_its_shorter_interval():
    result = growing(300, threshold="none", life=1e5)
    life = cycles_between(2, critical_half_length(60, 300), [(300, 1)])
    assert cautious_value(result, "life") == approx(life, rel=1e-3)
    assert re.search(
        r"the life is \d.*the interval between inspections is \d", result.cautious.text
    )


@pytest.mark.parametrize("softened", [False, True])
def test_a_flaw_that_the_true_peak_would_break_has_no_cautious_life(softened_by, softened):
    if softened:
        softened_by("growth-threshold")
    assert critical_half_length(60, 300) < 15 < critical_half_length(60, 100)
    result = growing(300, length=30)
    assert (result.verdict, doubts(result)) == ("acceptable", {"peak-load": 0})
    assert cautious_value(result, "life_factor") == 0
    assert softened or "unacceptable as found and has no life" in result.cautious.text


def test_reversals_are_tried_in_each_way_that_could_be_the_worst():
    def reversal(name, **options):
        return Reversal(Assumption(name, "", ""), name, **options)

    harms, may_help = reversal("a"), reversal("b", may_help=True)
    rivals = [reversal(name, one_of="toughness") for name in "cd"]
    chosen = reversing._choices([harms, may_help, *rivals])
    assert {"".join(one.words for one in each) for each in chosen} == {"ac", "ad", "abc", "abd"}


@pytest.mark.parametrize(
    ("kind", "plain", "reversed_", "margin", "pass_lost", "shown"),
    [
        (Kind.ALLOWANCE, 10, 8.9, 9, False, True),
        (Kind.ALLOWANCE, 0.1, 0.089, 9, False, True),
        (Kind.ALLOWANCE, 10, 9.1, 9, False, False),
        (Kind.ALLOWANCE, 10, 9.9, 0.9, True, True),
        (Kind.ALLOWANCE, 10, 10, 0.9, True, False),
        (Kind.ALLOWANCE, 10, math.nan, 9, False, True),
        (Kind.RESERVE, 10, 8.9, 1.9, False, True),
        (Kind.RESERVE, 10, 8.9, 2.1, False, False),
        (Kind.LIFE, math.nan, 1e9, 9, False, True),
        (Kind.LIFE, 1e9, math.nan, 9, False, False),
        (Kind.DEMAND, 10, 11.1, 9, False, True),
        (Kind.DEMAND, 10, 10.9, 9, False, False),
        (Kind.DEMAND, 10, 5, 9, False, False),
        (Kind.TEMPERATURE, -80, -74.5, 9, False, True),
        (Kind.TEMPERATURE, 20, 25.5, 9, False, True),
        (Kind.TEMPERATURE, 20, 24.5, 9, False, False),
        (Kind.STABILITY, 1, 0.99, 9, False, True),
        (Kind.STABILITY, 3, 1, 9, False, False),
        (Kind.STABILITY, 0.9, 0.5, 9, False, False),
    ],
)
def test_an_answer_is_shown_again_if_worse_by_a_tenth_or_five_degrees_or_a_verdict(
    kind, plain, reversed_, margin, pass_lost, shown
):
    answer = Answer(kind)
    both = (answer.favour(np.array([one], float), np.array([True])) for one in (plain, reversed_))
    assert answer.matters(*both, np.array([margin]), np.array([pass_lost])).tolist() == [shown]


@pytest.mark.parametrize("kind", Kind)
def test_nothing_is_worse_than_a_case_that_cannot_be_assessed(kind):
    favour = Answer(kind).favour(np.array([5, math.nan]), np.array([False, False]))
    assert favour.tolist() == [-math.inf] * 2


def result(verdict, margin=None, outside=None):
    found = {} if margin is None else {"margin": Value(margin, "")}
    return Result("a", "1", verdict, (), found, outside=outside)


def test_the_worst_result_comes_first():
    worst_first = [
        result("unacceptable", outside=3),
        result("unacceptable", outside=0.5),
        result("unacceptable"),
        result("unacceptable", 0.5),
        result("unacceptable", 1.5),
        result("acceptable", 1.1),
        result("acceptable", 9),
        result("acceptable"),
    ]
    assert all(reserve(a, "margin") < reserve(b, "margin") for a, b in pairwise(worst_first))
    passes = [
        replace(result("acceptable", 9), cautious=Cautious(("a",), one.verdict, one.values))
        for one in worst_first[2:]
    ]
    assert all(a < b for a, b in pairwise(cautious_reserve(one, "margin") for one in passes))


@pytest.mark.parametrize(
    ("found", "fails"),
    [
        ({"life": Value(0, "cycles")}, True),
        ({"life": Value(0, "cycles", at_least="flaw-depth")}, False),
        ({"life": Value(1, "cycles")}, False),
        ({}, False),
    ],
)
def test_only_a_life_of_nothing_is_a_failure_as_found(found, fails):
    assert fails_as_found(Result("a", "1", "unacceptable", (), found)) == fails
