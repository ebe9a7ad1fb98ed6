import math

import numpy as np
import pytest

from fracreport.trace import (
    DEFINITION,
    Case,
    Check,
    Formula,
    Origin,
    Root,
    Sheet,
    State,
    Symbol,
    Variation,
    between,
    equal,
    exp,
    log,
    minimum,
    otherwise,
    rounded_down,
    rounded_up,
    search,
    significant,
    sqrt,
    when,
)
from fracreport.trace.expression import as_expr
from fracreport.trace.judgement import judge, judge_all
from fracreport.trace.narration import Narration
from fracreport.trace.text import parse, to_text

x, y, k = Symbol("x", "x"), Symbol("y", "y", meaning="Result"), Symbol("k", "k")
BELOW_ONE = Check("below-one", "Criterion", y < 1, DEFINITION, kind="criterion")
RANGE = Check("range", "Range of x", between(0, x, 10), DEFINITION)


def sheet_of(body, xs, *checks, waivers=None):
    sheet = Sheet(len(xs), waivers)
    sheet.give(x, np.array(xs, dtype=float), lambda row: Origin("x", ""))
    sheet.work(Formula(y, body, source=DEFINITION))
    sheet.check(BELOW_ONE, *checks)
    sheet.conclude()
    return sheet


def solve(sheet):
    return sheet.solve(Variation(k, {x: k * x}), DEFINITION)


@pytest.mark.parametrize(
    "body",
    [
        1 / x,
        1 / (1 / x),
        minimum(log(x), 0),
        sqrt(x - 1) ** 0,
        1 ** sqrt(x - 1),
        1 / exp(1000 + x),
        0 * (1 / x),
    ],
    ids=to_text,
)
def test_what_is_not_a_number_never_becomes_one_or_passes(body):
    sheet = sheet_of(body, [0])
    assert sheet.scenario.states[0] == State.INVALID
    assert "Result cannot be computed" in judge(Case(sheet, 0), {}).reasons[0]


def test_a_branch_that_cannot_be_decided_has_no_value():
    sheet = sheet_of((when(sqrt(x) > 1, 0.5), otherwise(0.25)), [-1, 0, 4])
    np.testing.assert_equal(sheet[y], [math.nan, 0.25, 0.5])


def test_a_step_shows_its_branch_and_the_comparisons_that_chose_it():
    sheet = sheet_of((when(x < 1, 1 / (x - 2)), when(x < 3, x / 10), otherwise(0)), [0, 2])
    step = Narration(Case(sheet, 1)).steps[-1]
    assert (step.expression, step.substituted, step.printed) == ("x/10", "2/10", "0.2")
    assert [(s.expression, s.holds) for s in step.choice.because] == [
        ("x < 1", False),
        ("x < 3", True),
    ]


def test_a_name_cannot_be_given_a_second_value():
    with pytest.raises(RuntimeError, match="already has a value"):
        sheet_of(x, [1]).work(Formula(y, 2 * x, source=DEFINITION))


def test_a_procedure_needs_a_criterion():
    with pytest.raises(RuntimeError, match="criterion"):
        Sheet(1).conclude()


def test_a_chained_comparison_is_refused_rather_than_halved():
    with pytest.raises(TypeError, match="between"):
        _ = 0 < x < 1


@pytest.mark.parametrize(
    ("value", "sides"), [(10.00004, "10.00004"), (10 + 3e-9, "10.000000003"), (9.99999999, "10.00")]
)
def test_a_borderline_check_gets_digits_until_it_reads_true(value, sides):
    checks = judge(Case(sheet_of(x / 100, [value], RANGE), 0), {}).checks
    assert checks[-1].statement.sides == ("0", sides, "10")


def test_binary_rounding_does_not_put_a_value_past_its_limit():
    on_limit = Check("c", "c", (x + 0.2) <= 0.3, DEFINITION)
    assert sheet_of(x, [0.1], on_limit).scenario.states[0] == State.ACCEPTABLE


def test_a_waiver_lets_only_its_own_check_fail():
    assert list(sheet_of(x / 20, [5, 15, 25], RANGE).scenario.states) == [0, 2, 2]
    waived = sheet_of(x / 20, [5, 15, 25], RANGE, waivers={"range": "why", "below-one": "no"})
    assert list(waived.scenario.states) == [0, 0, 1]
    assert [one.waived for one in judge_all(waived)] == [(), ("range",), ("range",)]


def test_a_search_brackets_from_either_side():
    found = solve(sheet_of(x**2 / 4, [1, 8]))
    assert found.bracket.inside == pytest.approx([2, 0.25], rel=1e-7)
    assert (found.bracket.inside < [2, 0.25]).all()
    assert found.limits == [None, None]


def test_a_search_stops_at_a_jump_and_at_the_first_failure():
    sheet = sheet_of((when(x < 3, 0), when(x < 5, 9), when(x < 50, 0), otherwise(9)), [1])
    assert solve(sheet).bracket.inside == pytest.approx([3], rel=1e-7)


def test_a_search_names_the_limit_that_it_meets_even_if_that_is_waived_elsewhere():
    found = solve(sheet_of(x / 20, [5, 16], RANGE, waivers={"range": "why"}))
    assert found.bracket.inside == pytest.approx([2, 1.25], rel=1e-7)
    assert found.limits == ["range", None]


def test_a_case_gives_the_same_root_alone_as_among_thousands():
    xs = np.linspace(0.1, 9, 3000)
    together = solve(sheet_of(x**3 / 7, xs)).bracket.inside
    assert [solve(sheet_of(x**3 / 7, [xs[i]])).bracket.inside[0] for i in (0, 1500)] == list(
        together[[0, 1500]]
    )


@pytest.mark.parametrize(
    ("body", "root"),
    [
        (x**3 / 8, 2),
        ((when(x < 3, x / 9), otherwise(x)), 3),
        ((when(x < 2, x / 4), otherwise(5 * x - 9.5)), 2.1),
        (x / 40, 10),
    ],
    ids=["smooth", "jump", "kink", "limit"],
)
def test_interpolation_ends_on_the_grid_point_that_is_just_acceptable(body, root):
    starts = np.linspace(0.2, 9.9, 3000)
    scenario = sheet_of(body, starts, RANGE).scenario
    bracket = search(scenario, Variation(k, {x: k * x}))
    assert np.all(bracket.inside * starts <= root * (1 + 1e-11))
    assert np.all(bracket.outside * starts >= root * (1 - 1e-11))
    assert np.log2(bracket.outside / bracket.inside) * 2**26 == pytest.approx(1, rel=1e-6)
    assert set(bracket.limited) == {root == 10}


@pytest.mark.parametrize(
    "hiding",
    [
        lambda e: 1 / e,
        lambda e: 0.5**e,
        lambda e: e**-1,
        lambda e: minimum(e, 0),
        lambda e: exp(-e),
    ],
)
def test_an_overflow_deep_in_a_sum_is_not_hidden(hiding):
    sheet = sheet_of(hiding(2 * (x * x + 1) - 3), [1e200])
    assert (np.isnan(sheet[y][0]), sheet.scenario.states[0]) == (True, State.INVALID)


def test_a_root_is_found_only_inside_its_bracket():
    root = Root(y, equal(y**2, x), (as_expr(0), as_expr(3)), source=DEFINITION)
    np.testing.assert_allclose(root.compute({"x": np.array([2.0, 16.0])}), [math.sqrt(2), math.nan])


def test_a_formula_is_rearranged_rather_than_written_again():
    formula = Formula(y, sqrt(3 * x * k / (1 - k)), source=DEFINITION)
    assert to_text(formula.solved_for(x).body) == "(1 - k)*y**2/(3*k)"


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1.65e-11, "1.65e-11"),
        (0.264004, "0.2640"),
        (114.815, "114.8"),
        (206000, "206000"),
        (1.23456e12, "1.235e12"),
        (-0.0, "0"),
        (9.99996, "10.00"),
    ],
)
def test_significant_figures(value, text):
    assert significant(value) == text


def test_margins_round_down_and_requirements_up():
    assert (rounded_down(0.99996), rounded_down(1.10009), rounded_up(0.047841)) == (
        "0.9999",
        "1.100",
        "0.04785",
    )


@pytest.mark.parametrize(
    "text", ["__import__('os')", "x.y", "x if y else z", "[1]", "'a'", "open(1)", "True"]
)
def test_only_arithmetic_is_read_from_a_record(text):
    with pytest.raises(ValueError, match="not arithmetic"):
        parse(text)
