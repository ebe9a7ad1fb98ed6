"""The steps and checks of one result, typeset from the text in its record."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from markupsafe import Markup

from ...trace.expression import Symbol
from ...trace.judgement import SIGNS
from ...trace.steps import Definition, Statement, Step
from ...trace.text import parse, parse_comparison
from ..fonts import MATH
from . import inline, lettering, svg
from .boxes import Box, beside, text
from .layout import SIZE, lay_out
from .lines import equation, room_for_sides, stacked
from .notation import BESIDE, Note, Row, Token, Writer, number_note

WIDTH = 348.0  # of the column between a step's number and its reference, in points
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<", "==": "≠"}


@dataclass(frozen=True)
class Line:
    """`lead = side = side ...`, whatever it is to be set in. One that `defines` follows "where"."""

    lead: Note | None
    sides: Sequence[Note]
    defines: bool = False


def step_box(
    step: Step, displays: Mapping[str, str], width: float = WIDTH, *, in_brief: bool = False
) -> Box:
    boxes = []
    lines = lines_of(step, displays, width, in_brief=in_brief)
    for line in (one for one in lines if not one.defines):
        boxes.append(equation(line.lead, line.sides, width))
    if step.where:
        boxes.append(text("where", MATH, SIZE))
    for line in (one for one in lines if one.defines):
        boxes.append(beside(Box(SIZE), equation(line.lead, line.sides, width - SIZE)))
    return stacked(boxes) if len(boxes) > 1 else boxes[0]


def lines_of(
    step: Step, displays: Mapping[str, str], width: float, *, in_brief: bool = False
) -> list[Line]:
    """symbol = formula = numbers = result, without a side that would only repeat another.

    `in_brief` leaves out the formula, which an earlier step gives.
    """
    lead = Token("symbol", step.symbol)
    displays = {**displays, **{local.name: local.symbol for local in step.where or ()}}
    if step.integral is not None:
        displays[step.integral.variable] = step.integral.symbol
    symbolic = _fitted(Writer(displays, step.operands), lead, width)
    numeric = replace(symbolic, numbers=step.numbers or {})
    sides = [_with_unit(number_note(step.printed, "result"), Token("result", step.unit))]
    if step.expression is not None and step.expression != step.printed:
        tree = parse(step.expression)
        repeats = not step.numbers or step.expression in step.numbers
        writers = [symbolic] if repeats else [numeric] if in_brief else [symbolic, numeric]
        sides[:0] = [writer.write(tree) for writer in writers]
    if step.also:
        amount, _, other = step.also.partition(" ")
        sides.append(_with_unit(number_note(amount), Token("function", other)))
    if (integral := step.integral) is not None:
        integrand, lower, upper = map(parse, (integral.integrand, integral.lower, integral.upper))
        sides.insert(0, symbolic.integral(integrand, Symbol(integral.variable), lower, upper))
    lines = []
    if step.equation is not None:
        terms = parse_comparison(step.equation.expression).terms
        for writer in (symbolic, numeric):
            lines.append(Line(None, [writer.write(term) for term in terms]))
    definitions = [_definition(local, symbolic, width - SIZE) for local in step.where or ()]
    return [*lines, Line(lead, sides), *definitions]


def _with_unit(number: Note, unit: Token) -> Note:
    space = Token("operator", BESIDE)
    return Row((number, space, space, unit)) if unit.text else Row((number,))


def _fitted(writer: Writer, lead: Note, width: float) -> Writer:
    room = room_for_sides(lead, width)
    return replace(writer, fits=lambda note: lay_out(note).width <= room)


def _definition(local: Definition, writer: Writer, width: float) -> Line:
    lead = Token("symbol", local.symbol)
    sides = [_fitted(writer, lead, width).write(parse(local.expression))]
    if local.printed is not None:
        sides.append(_with_unit(number_note(local.printed), Token("function", local.unit)))
    return Line(lead, sides, defines=True)


@dataclass
class Typesetter:
    """For one result. It keeps the links of each equation, which a PDF must add for itself."""

    anchor_prefix: str
    displays: Mapping[str, str]
    links: dict[str, list[svg.Link]] | None

    def equation(self, step: Step, *, in_brief: bool = False) -> Markup:
        box = step_box(step, self.displays, in_brief=in_brief)
        element_id = f"{self.anchor_prefix}{step.id}-maths"
        if self.links is not None:
            self.links[element_id] = svg.links(box, self.anchor_prefix)
        sides = (
            step.name,
            step.expression,
            step.substituted,
            f"integral of {step.integral.integrand}" if step.integral else None,
            f"{step.printed} {step.unit}".strip(),
        )
        label = " = ".join(filter(None, sides))
        prefix = self.anchor_prefix if self.links is None else None
        return Markup(svg.to_svg(box, element_id=element_id, label=label, anchor_prefix=prefix))  # noqa: S704

    def head(self, step: Step, *, in_brief: bool = False) -> lettering.Head | None:
        if self.links is None:
            return None
        element_id = f"{self.anchor_prefix}{step.id}-head"
        if in_brief:
            self.links[element_id] = [
                lettering.link_to_original(f"{self.anchor_prefix}{step.repeats}")
            ]
        return lettering.step_head(step, element_id, in_brief=in_brief)

    def condition(self, statement: Statement, *, as_found: bool = False) -> Markup:
        writer = Writer(self.displays, statement.operands, stacked=False)
        terms = parse_comparison(statement.expression).terms
        written = (inline.to_html(writer.write(term), self.anchor_prefix) for term in terms)
        return _chain(written, statement, as_found=as_found)

    def sides(self, statement: Statement, *, as_found: bool = False) -> Markup:
        return _chain(map(inline.number, statement.sides), statement, as_found=as_found)


def signs_of(statement: Statement, *, as_found: bool) -> tuple[list[str], bool]:
    """The signs between its terms, and whether "not" must stand before the whole.

    `as_found` turns a comparison that does not hold into its opposite, which does.
    """
    relations = parse_comparison(statement.expression).relations
    opposite = as_found and not statement.holds
    if opposite and len(relations) == 1:
        return [_OPPOSITES[relations[0]]], False
    return [SIGNS[relation] for relation in relations], opposite


def _chain(terms: Iterable[Markup], statement: Statement, *, as_found: bool) -> Markup:
    signs, denied = signs_of(statement, as_found=as_found)
    first, *rest = terms
    chain = first + Markup().join(
        Markup(" {}\xa0{}").format(sign, term) for sign, term in zip(signs, rest, strict=True)
    )
    return Markup("not ({})").format(chain) if denied else chain
