"""The user's factors and tolerances, as steps that follow the inputs."""

from __future__ import annotations

from dataclasses import dataclass

from ..trace import (
    OWN_RULE,
    Case,
    Check,
    Expr,
    Formula,
    Scenario,
    Sheet,
    Source,
    Symbol,
    listed_lookup,
    otherwise,
    when,
)
from ..trace.expression import as_expr
from .symbols import MM, any_load, depth, length, p, sigma_ref, t

USERS = Source(None, "The user's factors and tolerances")
FACTORED = ("d", "factored")
REPORTED = ("rep", "as reported")
NO_ALLOWANCES = ("u", "with no allowances")


@dataclass(frozen=True)
class Factor:
    key: str
    symbol: Symbol
    # It completes "a factor of 1.5 on ...".
    on: str

    def raising(self, value: Symbol) -> Formula:
        return Formula(value.variant(*FACTORED), self.symbol * value, source=USERS)

    def raising_if_tensile(self, stress: Symbol) -> Formula:
        note = "Compression is not factored, since that would help."
        branches = (when(stress > 0, self.symbol * stress), otherwise(stress, note=note))
        return Formula(stress.variant(*FACTORED), branches, source=USERS)

    def lowering(self, value: Symbol) -> Formula:
        return Formula(value.variant(*FACTORED), value / self.symbol, source=USERS)

    def lowering_by_its_square(self, value: Symbol) -> Formula:
        """For a CTOD or J, which go as the square of K."""
        return Formula(value.variant(*FACTORED), value / self.symbol**2, source=USERS)

    def to_be_met_by_its_square(self, required: Symbol, bare: Symbol) -> Formula:
        """The CTOD that still meets the `bare` need once it is divided."""
        return Formula(required, self.symbol**2 * bare, source=USERS)

    def operand(self, step: Formula) -> Symbol:
        """The value on which one of those steps acts."""
        return next(one for one in step.operands.values() if one != self.symbol)


def as_factored(value: Symbol, where: Sheet | Scenario) -> Symbol:
    """For a plot or a sentence: the value with its factor, if it has one."""
    factored = value.variant(*FACTORED)
    return factored if factored in where else value


def _factor(name: str, subscript: str, on: str) -> Factor:
    symbol = Symbol(f"gamma_{name}", f"γ_{subscript}", "", f"Factor on {on}")
    return Factor(f"factors.{name}", symbol, on)


LOAD = _factor("load", "L", "the peak load")
RANGE = _factor("range", "R", "the ranges of load")
SECONDARY = _factor("secondary", "S", "secondary stress")
SIZE = _factor("size", "a", "the flaw's size")
LIFE = _factor("life", "N", "the required life")
TOUGHNESS = _factor("toughness", "K", "the toughness K")
STRENGTH = _factor("strength", "Y", "strength")
ALL = (LOAD, RANGE, SECONDARY, SIZE, LIFE, TOUGHNESS, STRENGTH)


def in_words(case: Case) -> list[str]:
    return [f"{case[one.symbol]:g} on {one.on}" for one in ALL if case.has(one.symbol)]


DEPTH_KEY, LENGTH_KEY = "inspection.depth_tolerance", "inspection.length_tolerance"
depth_tolerance = Symbol("depth_tolerance", "δ_d", MM, "Tolerance on depth")
length_tolerance = Symbol("length_tolerance", "δ_ℓ", MM, "Tolerance on length")
tolerance_share = Symbol("tolerance_share", "s_d", "", "Tolerance on depth, as a share of the wall")
TOLERANCES = {depth: (depth_tolerance, DEPTH_KEY), length: (length_tolerance, LENGTH_KEY)}
# All that makes the flaw as assessed larger than the flaw as reported.
ON_SIZE_KEYS = (DEPTH_KEY, LENGTH_KEY, SIZE.key)

_NONE = "It is left out here, since it would help."
WITHOUT_FACTORS = tuple(Formula(one.symbol, as_expr(1), source=OWN_RULE, note=_NONE) for one in ALL)
WITHOUT_TOLERANCES = tuple(
    Formula(one, as_expr(0), source=OWN_RULE, note=_NONE) for one, _ in TOLERANCES.values()
)

tolerance_of_the_wall = Formula(depth_tolerance, tolerance_share * t, source=USERS)
ligament_is_left = Check(
    "ligament-tolerance",
    "A ligament that is left after the tolerance and the factor on size",
    p > 0,
    OWN_RULE,
    remedy="The flaw may be open to the surface. Assess it as a surface flaw.",
    waivable=False,
)


def as_assessed(size: Symbol, tolerance: Symbol | None, factor: Symbol | None) -> Formula:
    enlarged: Expr = size.variant(*REPORTED)
    if tolerance is not None:
        enlarged = enlarged + tolerance
    if factor is not None:
        enlarged = factor * enlarged
    return Formula(size, enlarged, title=f"{size.meaning}, as assessed", source=USERS)


def ligament_as_assessed(*, tolerance: bool, factor: bool) -> Formula:
    shortened: Expr = p.variant(*REPORTED)
    before_the_factor: Expr = depth.variant(*REPORTED)
    notes = []
    if tolerance:
        shortened = shortened - depth_tolerance
        before_the_factor = before_the_factor + depth_tolerance
        notes.append(
            "The whole error of the height may lie at the edge that is nearer the surface."
        )
    if factor:
        shortened = shortened - (depth - before_the_factor) / 2
        notes.append("The factor enlarges the flaw about its centre.")
    title = f"{p.meaning}, as assessed"
    return Formula(
        p,
        shortened,
        title=title,
        source=OWN_RULE,
        note=" ".join(notes),
        valid_for=(ligament_is_left,),
    )


_any_resistance = Symbol("any_resistance", "X", "", "Each strength or toughness")
unfactored_margin = Symbol("unfactored_margin", "F_0", "", "Margin with no factors")
unfactored_ctod = Symbol("unfactored_ctod", "δ_0", MM, "CTOD needed with no factors")
AGAIN = "The steps above are run again with every factor as 1."
FOR_THE_CATALOGUE = (
    *(listed_lookup(one, AGAIN, source=OWN_RULE) for one in (unfactored_margin, unfactored_ctod)),
    *(one.raising(any_load) for one in (LOAD, RANGE)),
    STRENGTH.raising(sigma_ref),
    SECONDARY.raising_if_tensile(Symbol("any_secondary", "σ", "MPa", "Each secondary stress")),
    *(one.lowering(_any_resistance) for one in (TOUGHNESS, STRENGTH)),
    TOUGHNESS.lowering_by_its_square(_any_resistance),
    TOUGHNESS.to_be_met_by_its_square(
        Symbol("any_required", "δ_req", MM, "Each required CTOD"),
        Symbol("any_need", "δ_u", MM, "Each required CTOD, before the factor"),
    ),
    *(
        as_assessed(size, tolerance, factor)
        for size, (own, _) in TOLERANCES.items()
        for tolerance, factor in ((own, SIZE.symbol), (own, None), (None, SIZE.symbol))
    ),
    *(
        ligament_as_assessed(tolerance=tolerance, factor=factor)
        for tolerance, factor in ((True, True), (True, False), (False, True))
    ),
)
