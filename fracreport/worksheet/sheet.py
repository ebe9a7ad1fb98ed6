"""A sheet that fetches its inputs from the spec as the formulas call for them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..record.labels import words_of
from ..record.units import in_words, shown_as
from ..spec.declarations import Key
from ..spec.inputs import Inputs
from ..spec.kinds import Entry
from ..trace import Check, Expr, Origin, Rule, Scenario, Sheet, Symbol
from ..trace.evaluation import Array, Mask, evaluate
from ..trace.expression import symbols_in
from . import strengths, symbols
from .answers import Answer
from .keys import in_the_report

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

    def after_a_number(self, printed: str, unit: str) -> str:
        if printed == "?" or shown_as(unit, self.inputs.spec.document.units).unit == unit:
            return ""
        return f" {unit} ({in_words(float(printed), unit, 'us')})"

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
        default = _DEFAULTS.get(symbol) if default is None else default
        self.inputs.used.add(key)
        if self.inputs.has(key):
            self.give(symbol, self.inputs.numbers(key), partial(self.inputs.origin, key), note)
        elif default is not None:
            self.give(
                symbol, default, lambda row: Origin(key, f"{default:g} {symbol.unit}".strip()), note
            )
        else:
            self.inputs.missing(key)
            self.give(symbol, np.nan, lambda row: Origin(key, ""))
        listed = self.inputs.spec.vocabulary.input_keys
        order = list(listed)
        self.givens.sort(key=lambda g: order.index(g.symbol) if g.symbol in listed else len(order))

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
                self.work(_DERIVED[symbol])
            elif symbol not in self:
                self.take(symbol)

    def work(self, *rules: Rule, if_needed: bool = False) -> None:
        for rule in rules:
            self.need(*rule.operands.values())
            if rule.symbol.name in self.inputs.replaced:
                # As an input, so that no search or growth works it out again.
                self.give(rule.symbol, np.nan, lambda row: Origin("supposed", ""))
                self.check(*rule.valid_for)
            else:
                super().work(rule, if_needed=if_needed)

    def check(self, *checks: Check) -> None:
        for check in checks:
            self.need(*check.operands.values())
        super().check(*checks)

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
