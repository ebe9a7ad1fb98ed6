"""Over random trees: what is printed, read back by someone else, gives the printed result."""

import math

import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from support import calculator, rounds_to

from fracreport.report.maths import notation
from fracreport.report.maths.boxes import Glyphs
from fracreport.report.maths.steps import WIDTH, step_box
from fracreport.trace import DEFINITION, Case, Check, Formula, Origin, Sheet, Symbol, pi
from fracreport.trace.expression import Binary, Call, Negative, as_expr
from fracreport.trace.narration import Narration
from fracreport.trace.text import parse, to_text

x, y, z = (Symbol(name, name) for name in "xyz")
NAMES = {"ln": math.log, "arctan": math.atan, "min": min, "max": max} | {
    name: getattr(math, name) for name in ("sin", "cos", "exp")
}

magnitudes = st.builds(lambda m, e: m * 10.0**e, st.floats(1, 9.999), st.integers(-12, 11))
moderate = st.floats(0.1, 4) | st.sampled_from([1.0, 2.0, 3.0])
numbers = st.builds(lambda v, sign: v * sign, magnitudes | moderate, st.sampled_from([1, 1, -1]))
leaves = st.sampled_from([x, y, z, x, y, z, pi, *map(as_expr, (2, 3, 0.5, -2, -0.3188, 1000))])
trees = st.recursive(
    leaves,
    lambda inner: (
        st.builds(Binary, st.sampled_from(["+", "-", "*", "/", "**"]), inner, inner)
        | st.builds(Binary, st.sampled_from(["-", "*", "/"]), inner, inner)
        | st.builds(Negative, inner)
        | st.builds(
            Call,
            st.sampled_from(["sqrt", "exp", "log", "sin", "cos", "atan", "abs"]),
            st.tuples(inner),
        )
        | st.builds(Call, st.sampled_from(["min", "max"]), st.tuples(inner, inner))
    ),
    max_leaves=12,
)
operands = st.fixed_dictionaries(dict.fromkeys("xyz", numbers))


def step_of(tree, values):
    """`None` where the tree has no value."""
    sheet = Sheet(1)
    for symbol in (x, y, z):
        sheet.give(symbol, values[symbol.name], lambda row: Origin("key", ""))
    sheet.work(Formula(Symbol("answer", "r"), tree, source=DEFINITION))
    sheet.check(Check("c", "c", x < y, DEFINITION, kind="criterion"))
    sheet.conclude()
    last = Narration(Case(sheet, 0)).steps[-1]
    return last if last.name == "answer" else None


def read(note, values):
    """A schoolbook reader of notation that knows nothing of the tree it came from."""
    items = list(flat(note))
    while (caret := notation.Token("operator", "^")) in items:
        at = items.index(caret)
        items[at - 1 : at + 2] = [notation.Power(items[at - 1], items[at + 1])]
    total, sign, term = 0.0, 1, []
    for position, item in enumerate([*items, notation.Token("operator", "+")]):
        if is_token(item, "sign"):
            assert position == 0, "a minus sign after an operator must be bracketed"
            sign = -1
        elif is_token(item, "operator") and item.text in ("+", "−"):
            total += sign * read_term(term, values)
            sign, term = (1 if item.text == "+" else -1), []
        else:
            term.append(item)
    return total


def read_term(items, values):
    value, dividing, previous = 1.0, False, None
    stream = iter(items)
    for item in stream:
        if is_token(item, "operator"):
            assert not dividing, "what follows a/b may be read as part of the divisor"
            dividing, previous = item.text == "/", previous if item.text == "" else None
            continue
        base = item.base if isinstance(item, notation.Power) else item
        assert not (previous and is_token(base, "number")), "digits side by side read as one number"
        assert not (
            previous and is_token(previous, "number") and isinstance(base, notation.Fraction)
        )
        if is_token(base, "function"):
            factor = NAMES[base.text](*read_arguments(next(stream).body, values))
            factor **= read(item.exponent, values) if base is not item else 1
        else:
            factor = read_factor(item, values)
        value, previous = (value / factor if dividing else value * factor), base
    return value


def read_arguments(note, values):
    arguments = [[]]
    for item in flat(note):
        arguments.append([]) if is_token(item, "comma") else arguments[-1].append(item)
    return [read(notation.Row(tuple(argument)), values) for argument in arguments]


def read_factor(note, values):
    match note:
        case notation.Token("number", text):
            return float(text)
        case notation.Token("symbol", text):
            return math.pi if text == "π" else values[text]
        case notation.Fraction(top, bottom):
            return read(top, values) / read(bottom, values)
        case notation.Radical(body):
            return math.sqrt(read(body, values))
        case notation.Fenced(body, marks):
            return abs(read(body, values)) if marks == "||" else read(body, values)
        case notation.Power(base, exponent):
            assert isinstance(base, notation.Token | notation.Fenced), (
                "the exponent's reach is unclear"
            )
            return math.pow(read_factor(base, values), read(exponent, values))
    raise AssertionError(note)


def flat(note):
    """Rows are invisible on the page, so they group nothing."""
    if isinstance(note, notation.Row):
        for part in note.notes:
            yield from flat(part)
    else:
        yield note


def is_token(note, kind):
    return isinstance(note, notation.Token) and note.kind == kind


@settings(max_examples=600)
@given(trees, operands)
@example((x + y) * z, {"x": 2.0, "y": 3.0, "z": 4.0})
@example(x**y**z - (x**y) ** z, {"x": 2.0, "y": 3.0, "z": 2.0})
@example(x**2 - y, {"x": -3.0, "y": -1.65e-11, "z": 1.0})
@example(x - y, {"x": 1.0000001234, "y": 1.0000000001, "z": 1.0})
def test_each_printed_line_gives_its_printed_result(tree, values):
    step = step_of(tree, values)
    assume(step is not None)
    assert parse(step.expression) == tree
    assert rounds_to(calculator(step.expression, values), step.printed)
    assert rounds_to(calculator(step.substituted), step.printed)


@settings(max_examples=600)
@given(
    trees,
    st.fixed_dictionaries(
        dict.fromkeys("xyz", st.sampled_from([1.7, -2.0, 3.0, 0.6, 2.5e-7, -4e6]))
    ),
    st.booleans(),
)
@example(x**2 / (y * z), {"x": 2.5e-7, "y": -2.0, "z": 2.5e-7}, False)
@example(x / y * z + 2 * (as_expr(1) / 2), {"x": 1.7, "y": 3.0, "z": -2.0}, True)
def test_typeset_brackets_keep_the_meaning(tree, values, wide):
    step = step_of(tree, values)
    assume(step is not None)
    # The reader may multiply in another order, so lines that amplify rounding prove nothing.
    nudged = step_of(tree, {name: value * (1 + 1e-13) for name, value in values.items()})
    assume(nudged is not None and math.isclose(nudged.value, step.value, rel_tol=1e-8))
    for numbers in ({}, step.numbers):
        note = notation.Writer(numbers=numbers, fits=lambda note: wide).write(
            parse(step.expression)
        )
        assert read(note, values) == pytest.approx(step.value, rel=1e-3, abs=1e-300)


@settings(max_examples=60)
@given(st.lists(trees, min_size=6, max_size=10), st.sampled_from(["sqrt", "abs"]))
def test_a_long_line_breaks_inside_the_column_and_loses_nothing(terms, wrapper):
    values = {"x": 1.2345678, "y": 2.3456789, "z": 0.3456789}
    sound = [abs(term) for term in terms if "**" not in to_text(term) and step_of(term, values)]
    step = step_of(Call(wrapper, (sum(sound, x) / sum(sound, y),)), values)
    assume(step is not None)
    narrow, wide = step_box(step, {}), step_box(step, {}, width=1e9)
    assert narrow.width <= WIDTH
    letters = [
        [
            part.mark.text
            for _, _, part in box.walk()
            if isinstance(part.mark, Glyphs) and part.mark.text in "xyz"
        ]
        for box in (narrow, wide)
    ]
    assert letters[0] == letters[1]
