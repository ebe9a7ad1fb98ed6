"""The steps and checks of one result, typeset from the text in its record."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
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
from .notation import Note, Row, Token, Writer, number_note

WIDTH = 348.0  # of the column between a step's number and its reference, in points
_OPPOSITES = {"<": "≥", "<=": ">", ">": "≤", ">=": "<", "==": "≠"}


def step_box(
    step: Step, displays: Mapping[str, str], width: float = WIDTH, *, in_brief: bool = False
) -> Box:
    """symbol = formula = numbers = result, without a line that would only repeat another.

    `in_brief` leaves out the formula, which an earlier step gives.
    """
    lead = Token("symbol", step.symbol)
    displays = {**displays, **{local.name: local.symbol for local in step.where or ()}}
    if step.integral is not None:
        displays[step.integral.variable] = step.integral.symbol
    symbolic = _fitted(Writer(displays, step.operands), lead, width)
    numeric = replace(symbolic, numbers=step.numbers or {})
    unit = (
        (Token("operator", ""), Token("operator", ""), Token("result", step.unit))
        if step.unit
        else ()
    )
    sides: list[Note] = [Row((number_note(step.printed, "result"), *unit))]
    if step.expression is not None and step.expression != step.printed:
        tree = parse(step.expression)
        repeats = not step.numbers or step.expression in step.numbers
        writers = [symbolic] if repeats else [numeric] if in_brief else [symbolic, numeric]
        sides[:0] = [writer.write(tree) for writer in writers]
    if step.also:
        amount, _, other = step.also.partition(" ")
        sides.append(Row((number_note(amount), *unit[:2], Token("function", other))))
    if (integral := step.integral) is not None:
        integrand, lower, upper = map(parse, (integral.integrand, integral.lower, integral.upper))
        sides.insert(0, symbolic.integral(integrand, Symbol(integral.variable), lower, upper))
    result = equation(lead, sides, width)
    where = [_definition(local, symbolic, width) for local in step.where or ()]
    if where:
        where.insert(0, text("where", MATH, SIZE))
    if step.equation is None:
        return stacked([result, *where]) if where else result
    terms = parse_comparison(step.equation.expression).terms
    solved = [
        equation(None, [writer.write(t) for t in terms], width) for writer in (symbolic, numeric)
    ]
    return stacked([*solved, result, *where])


def _fitted(writer: Writer, lead: Note, width: float) -> Writer:
    room = room_for_sides(lead, width)
    return replace(writer, fits=lambda note: lay_out(note).width <= room)


def _definition(local: Definition, writer: Writer, width: float) -> Box:
    lead, width = Token("symbol", local.symbol), width - SIZE
    sides = [_fitted(writer, lead, width).write(parse(local.expression))]
    if local.printed is not None:
        unit = (Token("operator", ""), Token("operator", ""), Token("function", local.unit))
        sides.append(Row((number_note(local.printed), *(unit if local.unit else ()))))
    return beside(Box(SIZE), equation(lead, sides, width))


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


def _chain(terms: Iterable[Markup], statement: Statement, *, as_found: bool) -> Markup:
    """`as_found` turns a comparison that does not hold into its opposite, which does."""
    relations = parse_comparison(statement.expression).relations
    opposite = as_found and not statement.holds
    signs = _OPPOSITES if opposite and len(relations) == 1 else SIGNS
    first, *rest = terms
    chain = first + Markup().join(
        Markup(" {}\xa0{}").format(signs[relation], term)
        for relation, term in zip(relations, rest, strict=True)
    )
    return Markup("not ({})").format(chain) if opposite and signs is SIGNS else chain
