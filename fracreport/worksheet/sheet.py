"""A sheet that fetches its inputs from the spec as the formulas call for them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..record.labels import words_of
from ..record.units import in_words, shown_as
from ..spec.allowances import ShareOfTheWall
from ..spec.declarations import Key, Load
from ..spec.inputs import Inputs
from ..spec.kinds import Entry
from ..trace import Check, Expr, Formula, Origin, Rule, Scenario, Sheet, Symbol
from ..trace.evaluation import Array, Mask, evaluate
from ..trace.expression import symbols_in
from ..trace.parts import FromARun
from . import factors, strength_tables, strengths, symbols
from .answers import Answer
from .keys import in_the_report
from .years import in_years, in_years_as_a_rule

_OF_THE_MATERIAL = {
    symbols.T: "material.temperature",
    symbols.sigma_Y: "material.yield_strength",
    symbols.R_m: "material.tensile_strength",
    symbols.E: "material.youngs_modulus",
    symbols.nu: "material.poissons_ratio",
    symbols.eps_L: "material.luders_strain",
    symbols.alpha_RO: "material.curve.ramberg_osgood.alpha",
    symbols.n_RO: "material.curve.ramberg_osgood.n",
    symbols.e_T: "material.curve.swift.uniform_elongation",
    symbols.delta_cr: "toughness.ctod",
    symbols.K_mat: "toughness.k",
    symbols.J_mat: "toughness.j",
    symbols.delta_ave: "toughness.mean_ctod",
    symbols.T_test: "toughness.temperature",
    symbols.B: "toughness.specimen_thickness",
    symbols.a_0: "toughness.specimen_crack_length",
}


def input_keys(own: Sequence[Key] = ()) -> dict[Symbol, str]:
    """By symbol, in the order in which the report lists them; with the bodies' `own` keys."""
    return _OF_THE_MATERIAL | in_the_report(own)


# Those that every body shares. `Inputs.key_of` knows the bodies' own too.
INPUT_KEYS = input_keys()
_DEFAULTS = {symbols.nu: 0.3}
_DERIVED = {rule.symbol: rule for rule in (strengths.yield_ratio, strengths.flow_stress)}
_SAME = 1e-9


@dataclass(frozen=True)
class InputRestriction:
    """An input that holds for one set of circumstances only, as a β_0 does for one m."""

    key: str
    kind: str
    circumstances: Mapping[str, Expr]
    mend: str

    def values(self, scenario: Scenario) -> dict[str, Array]:
        return {label: evaluate(e, scenario.values) for label, e in self.circumstances.items()}

    def moved(self, one: Scenario, other: Scenario) -> dict[str, Mask]:
        """For each circumstance, the cases in which it is not the same in the two."""
        pairs = zip(self.values(one).items(), self.values(other).values(), strict=True)
        return {
            label: np.abs(ours - theirs) > _SAME * np.abs(ours) for (label, ours), theirs in pairs
        }

    def differs(self, one: Scenario, other: Scenario) -> list[str]:
        return [label for label, cases in self.moved(one, other).items() if cases.any()]


class Worksheet(Sheet):
    def __init__(self, inputs: Inputs) -> None:
        waivers = {check: entry.value for check, entry in inputs.spec.waivers.items()}
        super().__init__(inputs.size, waivers)
        self.inputs = inputs
        self.settings: dict[str, Origin] = {}
        self.restrictions: list[InputRestriction] = []
        # By their keys among the exports.
        self.answers: dict[str, Answer] = {}
        # The primary loads. Every step that reads one reads it with the factor on load.
        self.primary = {key.symbol for key in inputs.spec.vocabulary.keys if isinstance(key, Load)}
        # By name, the input behind each size that has a tolerance or a factor.
        self.reported: dict[str, Symbol] = {}
        # By name, what each step is called at the load that `required_margin` asks for.
        self.at_the_required_margin: dict[str, Symbol] = {}
        # No load cycles, and the steps of growth count years where they would count cycles.
        self.counts_years = False
        # The flaw's sizes, where they are steps and not inputs.
        self.found_sizes: tuple[Symbol, ...] = ()
        # The values that are for now read with a factor; see `factoring`.
        self._factoring: dict[Symbol, tuple[factors.Factor, Formula]] = {}

    def after_a_number(self, printed: str, unit: str) -> str:
        if printed == "?" or shown_as(unit, self.inputs.spec.document.units).unit == unit:
            return ""
        return f" {unit} ({in_words(float(printed), unit, 'us')})"

    def as_counted(self, symbol: Symbol) -> Symbol:
        return in_years(symbol) if self.counts_years else symbol

    def answer(self, **answers: Answer) -> None:
        """Name the exports on which someone will act, so that each gets a cautious value."""
        self.answers.update(answers)

    def give(
        self, symbol: Symbol, values: Array | float, origin: Callable[[int], Origin], note: str = ""
    ) -> None:
        super().give(symbol, self.inputs.replaced.get(symbol.name, values), origin, note)

    def given(self, symbol: Symbol) -> bool:
        return self.inputs.has(self.inputs.key_of(symbol))

    def knows(self, symbol: Symbol) -> bool:
        return symbol in self or self.given(symbol)

    def take(
        self, symbol: Symbol, key: str = "", default: float | None = None, note: str = ""
    ) -> None:
        """Enter an input. One that is missing is refused, and stands as NaN until then."""
        key = key or self.inputs.key_of(symbol)
        if self._is_enlarged(symbol):
            self._take_as_reported(symbol, key)
            return
        default = _DEFAULTS.get(symbol) if default is None else default
        self.inputs.used.add(key)
        if table := strength_tables.table_at(self.inputs, key):
            strength_tables.work_strength(self, symbol, key, table)
        elif self.inputs.has(key):
            self.give(symbol, self.inputs.numbers(key), partial(self.inputs.origin, key), note)
        elif default is not None:
            self.give(
                symbol, default, lambda row: Origin(key, f"{default:g} {symbol.unit}".strip()), note
            )
        else:
            self.inputs.missing(key)
            self.give(symbol, np.nan, lambda row: Origin(key, ""))
        order = {one.name: rank for rank, one in enumerate(self.inputs.spec.vocabulary.input_keys)}
        order |= {given.name: order[name] for name, given in self.reported.items()}
        self.givens.sort(key=lambda given: order.get(given.symbol.name, len(order)))

    def take_entry(self, symbol: Symbol, entry: Entry, key: str) -> None:
        """An input that a file or a block of the spec holds."""
        self.give(symbol, entry.value, lambda row: entry.origin(key))

    def take_if_given(self, symbol: Symbol, key: str = "", *, blank: str = "0") -> bool:
        """A blank in a table is not taken for none: the user is told what to type for that."""
        key = key or self.inputs.key_of(symbol)
        if self.inputs.is_blank(key):
            self.inputs.refuse((key,), "The cell is blank.", f"Type {blank} if there is none.")
        if self.inputs.has(key) and symbol not in self:
            self.take(symbol, key)
        return symbol in self

    def setting(
        self, key: str, default: Any = None, *, stand_in: Any = None, mend: str = ""
    ) -> Any:
        """A choice that shapes the procedure.

        With a `stand_in` it is needed: work goes on with that, to find the other errors too.
        """
        value = self.inputs.value(key, default)
        if self.inputs.has(key):
            self.settings[key] = self.inputs.origin(key, 0)
        elif default is not None:
            self.settings[key] = Origin(key, str(default).lower(), words=words_of(key, default))
        elif stand_in is not None:
            self.inputs.missing(key, mend)
            return stand_in
        return value

    def need(self, *wanted: Symbol) -> None:
        for symbol in wanted:
            if symbol not in self and symbol in _DERIVED:
                self.work_as_written(_DERIVED[symbol])
            elif symbol not in self:
                self.take(symbol)

    def work(self, *rules: Rule, if_needed: bool = False) -> None:
        for rule in rules:
            self.need(*rule.operands.values())
            # A load that only stands for another, as a force for a stress, is factored as that.
            # A run of other steps has their factors already.
            is_as_written = rule.symbol in self.primary or isinstance(rule, FromARun)
            names = {} if is_as_written else self._with_factors(rule.operands)
            self.work_as_written(rule.renamed(names) if names else rule, if_needed=if_needed)

    def work_as_written(self, *rules: Rule, if_needed: bool = False) -> None:
        for rule in map(in_years_as_a_rule, rules) if self.counts_years else rules:
            self.need(*rule.operands.values())
            if rule.symbol.name in self.inputs.replaced:
                # As an input, so that no search or growth works it out again.
                self.give(rule.symbol, np.nan, lambda row: Origin("supposed", ""))
                self.check(*rule.valid_for)
            else:
                super().work_as_written(rule, if_needed=if_needed)

    def check(self, *checks: Check) -> None:
        """Advice is on the loads as they are given."""
        for check in checks:
            self.need(*check.operands.values())
            names = {} if check.kind == "advice" else self._with_factors(check.operands)
            super().check(check.renamed(names) if names else check)

    def has_factor(self, factor: factors.Factor) -> bool:
        """If so, it is now on the sheet."""
        return self.take_if_given(factor.symbol, factor.key, blank="1")

    def factored(self, factor: factors.Factor, step: Formula) -> Symbol:
        """The result of one of the factor's steps; or without that factor, the value itself."""
        if not self.has_factor(factor):
            return factor.operand(step)
        if step.symbol not in self:
            self.work_as_written(step, if_needed=True)
        return step.symbol

    @contextmanager
    def factoring(self, factor: factors.Factor, *steps: Formula) -> Iterator[None]:
        """Within it, whatever reads the value on which one of the steps acts reads its result."""
        before = self._factoring
        self._factoring = before | {factor.operand(step): (factor, step) for step in steps}
        try:
            yield
        finally:
            self._factoring = before

    def weakened(self, *strengths: Symbol) -> AbstractContextManager[None]:
        """For steps that are worse in a weaker steel, and for no others."""
        return self.factoring(factors.STRENGTH, *map(factors.STRENGTH.lowering, strengths))

    def nearer_to_yield(self, *stresses: Symbol) -> AbstractContextManager[None]:
        """A stress–strain curve cannot be weakened, so it is entered at a higher stress."""
        return self.factoring(factors.STRENGTH, *map(factors.STRENGTH.raising, stresses))

    def as_reported(self, size: Symbol) -> Symbol:
        """The input behind a size of the flaw, on which a search acts."""
        return self.reported.get(size.name, size)

    def without_allowances(self, target: Symbol, changes: Sequence[Formula]) -> Symbol:
        """The target, worked again without some factors or tolerances if it rests on any."""
        draft = self.draft()
        changes = [one for one in changes if draft.leading_to(target, [one.symbol])]
        if not changes:
            return target
        lines = draft.leading_to(target, [one.symbol for one in changes])
        return self.restate(changes, lines, *factors.NO_ALLOWANCES, if_needed=True)[target]

    def _with_factors(self, operands: Mapping[str, Symbol]) -> dict[str, Symbol]:
        """By name, the operands that have a factor."""
        names = {}
        for name, one in operands.items():
            if one in self.primary and self.has_factor(factors.LOAD):
                names[name] = self.factored(factors.LOAD, factors.LOAD.raising(one))
            elif one in self._factoring and self.has_factor(self._factoring[one][0]):
                names[name] = self.factored(*self._factoring[one])
        return names

    def _is_enlarged(self, size: Symbol) -> bool:
        """A ligament is shortened by what enlarges the depth."""
        measured = symbols.depth if size == symbols.p else size
        if measured not in factors.TOLERANCES:
            return False
        keys = (factors.TOLERANCES[measured][1], factors.SIZE.key)
        return any(self.inputs.has(key) or self.inputs.is_blank(key) for key in keys)

    def _take_as_reported(self, size: Symbol, key: str) -> None:
        self.reported[size.name] = size.variant(*factors.REPORTED)
        self.take(self.reported[size.name], key)
        factor = factors.SIZE.symbol if self.has_factor(factors.SIZE) else None
        if size == symbols.p:
            self.need(symbols.depth)
            has_tolerance = factors.depth_tolerance in self
            self.work(factors.ligament_as_assessed(tolerance=has_tolerance, factor=bool(factor)))
        else:
            self.work(factors.as_assessed(size, self._take_tolerance(size), factor))

    def _take_tolerance(self, size: Symbol) -> Symbol | None:
        tolerance, key = factors.TOLERANCES[size]
        entry = self.inputs.entry(key)
        if entry is not None and isinstance(entry.value, ShareOfTheWall):
            self.inputs.used.add(key)
            self.give(factors.tolerance_share, entry.value.share, partial(self.inputs.origin, key))
            self.work(factors.tolerance_of_the_wall)
            return tolerance
        return tolerance if self.take_if_given(tolerance, key) else None

    def defaulted(self, key: str) -> bool:
        """Whether the procedure read this choice, and the spec did not make it."""
        return key in self.settings and not self.inputs.has(key)

    def broken_restrictions(self, assessed: Scenario, trial: Scenario) -> NDArray[np.str_]:
        """For each case, the key of an input that the trial uses where it does not hold."""
        keys = np.full(trial.size, "")
        for restriction in self.restrictions:
            if trial.values.keys() >= symbols_in(*restriction.circumstances.values()).keys():
                for cases in restriction.moved(assessed, trial).values():
                    keys = np.where(cases, restriction.key.rpartition(".")[2], keys)
        return keys
