"""What is written for a tree: where brackets go, and which sign stands for a product."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from ...trace.expression import Binary, Call, Expr, Negative, Number, Pi, Symbol, symbols_in
from ...trace.text import ATOM, POWER, PRODUCT, SUM

Note: TypeAlias = "Token | Row | Fraction | Power | Subscripted | Radical | Fenced | IntegralSign"

MINUS, TIMES, SLASH, CARET, BESIDE = "−", "×", "/", "^", ""
_TRIGONOMETRIC = ("sin", "cos", "tan")
_FUNCTION_NAMES = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "symbol", "function", "operator", "sign", "comma", "result"]
    text: str
    step: str | None = None


@dataclass(frozen=True)
class Row:
    notes: tuple[Note, ...]


@dataclass(frozen=True)
class Fraction:
    top: Note
    bottom: Note


@dataclass(frozen=True)
class Power:
    base: Note
    exponent: Note


@dataclass(frozen=True)
class Subscripted:
    """Of the author's maths, where a subscript may be more than a symbol's display can hold."""

    base: Note
    subscript: Note
    exponent: Note | None = None


@dataclass(frozen=True)
class Radical:
    body: Note


@dataclass(frozen=True)
class Fenced:
    body: Note
    marks: str = "()"


@dataclass(frozen=True)
class IntegralSign:
    lower: Note
    upper: Note


@dataclass(frozen=True)
class _Written:
    note: Note
    binding: int
    sloped: bool = False  # holds a slash, whose reach a following factor would blur

    def within(self, least_binding: int) -> Note:
        return self.note if self.binding >= least_binding else Fenced(self.note)


@dataclass(frozen=True)
class Writer:
    """Writes symbols by their display or, where `numbers` has them, by their value.

    `fits` says whether a stacked fraction, a radical or an exponent is narrow enough; if not, it is
    written in a form that can break across lines.
    """

    displays: Mapping[str, str] = field(default_factory=dict)
    steps: Mapping[str, str] = field(default_factory=dict)
    numbers: Mapping[str, str] = field(default_factory=dict)
    fits: Callable[[Note], bool] = lambda note: True
    stacked: bool = True

    def write(self, node: Expr) -> Note:
        return self._write(node).note

    def integral(self, integrand: Expr, variable: Symbol, lower: Expr, upper: Expr) -> Note:
        flat = replace(self, stacked=False)
        sign = IntegralSign(flat.write(lower), flat.write(upper))
        differential = (Token("operator", BESIDE), Token("function", "d"), self.write(variable))
        return Row((sign, self._write(integrand).within(PRODUCT), *differential))

    def _write(self, node: Expr) -> _Written:
        match node:
            case Number(text):
                return _number(text)
            case Symbol(name) if name in self.numbers:
                return _number(self.numbers[name], self.steps.get(name))
            case Symbol(name, display):
                text = self.displays.get(name) or display or name
                return _Written(Token("symbol", text, self.steps.get(name)), ATOM)
            case Pi():
                return _Written(Token("symbol", "π"), ATOM)
            case Negative(operand):
                return _negative(self._write(operand).within(PRODUCT))
            case Binary("+" | "-" as operator, left, right):
                return self._sum(left, MINUS if operator == "-" else "+", right)
            case Binary("*", left, right):
                return self._product(self._write(left), self._write(right))
            case Binary("/", top, bottom):
                return self._quotient(self._write(top), self._write(bottom))
            case Binary("**", base, exponent):
                return self._power(base, exponent)
            case Call(function, arguments):
                return self._call(function, arguments)
        raise TypeError(f"not an expression: {node!r}")

    def _sum(self, left: Expr, sign: str, right: Expr) -> _Written:
        first = self._write(left)
        put_in = isinstance(left, Symbol)  # a negative value put in for a symbol is bracketed
        notes = (first.within(PRODUCT if put_in else SUM), Token("operator", sign))
        return _Written(Row((*notes, self._write(right).within(PRODUCT))), SUM)

    def _product(self, left: _Written, right: _Written) -> _Written:
        first = left.within(POWER if left.sloped else PRODUCT)
        second = right.within(POWER if right.sloped else PRODUCT)
        sign = TIMES if self.numbers or _needs_sign(first, second) else BESIDE
        return _Written(Row((first, Token("operator", sign), second)), PRODUCT)

    def _quotient(self, top: _Written, bottom: _Written) -> _Written:
        fraction = Fraction(top.note, bottom.note)
        if self.stacked and self.fits(fraction):
            return _Written(fraction, POWER)
        first = top.within(POWER if top.sloped else PRODUCT)
        notes = (first, Token("operator", SLASH), bottom.within(POWER))
        return _Written(Row(notes), PRODUCT, sloped=True)

    def _power(self, base: Expr, exponent: Expr) -> _Written:
        above = replace(self, stacked=False).write(exponent)
        # sin⁻¹ would read as the inverse function, so only a plain constant moves onto the name.
        if (
            isinstance(base, Call)
            and base.function in _TRIGONOMETRIC
            and isinstance(exponent, Number)
        ):
            name = Power(Token("function", base.function), above)
            return _Written(Row((name, Fenced(self.write(base.arguments[0])))), POWER)
        below = self._write(base).within(ATOM)
        # A raised exponent cannot break across lines, and one that holds values may be long.
        if not symbols_in(exponent) or self.fits(Power(below, above)):
            return _Written(Power(below, above), POWER)
        return _Written(Row((below, Token("operator", CARET), Fenced(self.write(exponent)))), POWER)

    def _call(self, function: str, arguments: tuple[Expr, ...]) -> _Written:
        notes = [self.write(argument) for argument in arguments]
        if function == "abs":
            return _Written(Fenced(notes[0], "||"), ATOM)
        if function == "sqrt":
            half = Row((Token("number", "1"), Token("operator", SLASH), Token("number", "2")))
            radical = Radical(notes[0])
            return _Written(radical if self.fits(radical) else Power(Fenced(notes[0]), half), POWER)
        listed = [part for note in notes for part in (Token("comma", ","), note)][1:]
        name = Token("function", _FUNCTION_NAMES.get(function, function))
        return _Written(Row((name, Fenced(Row(tuple(listed))))), POWER)


def number_note(text: str, kind: Literal["number", "result"] = "number") -> Note:
    return _number(text, kind=kind).note


def _number(
    text: str, step: str | None = None, kind: Literal["number", "result"] = "number"
) -> _Written:
    if text.startswith("-"):
        return _negative(_number(text[1:], step, kind).note)
    mantissa, _, exponent = text.partition("e")
    if not exponent:
        return _Written(Token(kind, text, step), ATOM)
    decade = Power(Token(kind, "10", step), _number(str(int(exponent)), step, kind).note)
    return _Written(Row((Token(kind, mantissa, step), Token("operator", TIMES), decade)), PRODUCT)


def _negative(operand: Note) -> _Written:
    return _Written(Row((Token("sign", MINUS), operand)), SUM)


def _needs_sign(left: Note, right: Note) -> bool:
    """Side by side, 2 and ½ would be a mixed number, and F and (1 − x) a function."""
    last, first = _edge(left, -1), _edge(right, 0)
    if isinstance(first, Token):
        return first.kind == "number"
    if isinstance(first, Fraction):
        return not isinstance(last, Fenced)
    return isinstance(first, Fenced) and isinstance(last, Token) and last.kind == "symbol"


def _edge(note: Note, side: int) -> Note:
    if isinstance(note, Row):
        return _edge(note.notes[side], side)
    return _edge(note.base, side) if isinstance(note, Power) else note
