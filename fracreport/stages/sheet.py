"""The inside of a stage, and how its inputs, steps, checks and values reach the whole chain."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..components.base import TYPE_KEY
from ..spec.model import AssessmentSpec
from ..trace import DEFINITION, Check, Formula, Symbol, equal, otherwise, when
from ..trace.expression import substitute
from ..trace.graph import Line
from ..trace.scopes import tagged
from ..trace.sheet import Given
from ..worksheet.inner import InnerSheet
from ..worksheet.sheet import Worksheet
from .flaws import HandedOn


class StageSheet(InnerSheet):
    """One stage, for one type of flaw. Its own symbols end in the `tag`."""

    def __init__(self, chain: Worksheet, stage: AssessmentSpec, flaw: HandedOn, tag: str) -> None:
        self.stage, self.flaw, self.tag = stage, flaw, tag
        self.title = stage.title or stage.id
        # It names this scope whatever type the flaw had at first, which a reversal may change.
        self.place = f"{stage.id}, {flaw.type.name}"
        inputs = chain.inputs.of_stage(stage, self.place)
        defaults = {key: value for key, value in flaw.defaults.items() if not inputs.has(key)}
        super().__init__(chain, {**defaults, TYPE_KEY: flaw.type.name}, flaw.sizes, inputs)
        self.inputs.refusals = inputs.refusals
        scope = self.outer_scope(tagged(tag, f"in stage {stage.id}"))
        self.names = replace(scope, keeps_titles=True, has_own_data=True)
        self._passed_on: set[object] = set()

    def pass_on(self) -> None:
        """All that is new since the last time. Waivers hold by a check's id, in every stage."""
        self.pass_on_inputs()
        self._pass_on_steps()
        for check in self.checks:
            if check not in self._passed_on:
                self._passed_on.add(check)
                self.outer.check(self._where_it_applies(self.names.check(check)))
        for key, symbol in self.exports.items():
            self.outer.exports[f"{key}_{self.tag}"] = self.names[symbol]

    def pass_on_inputs(self) -> None:
        """One that the stages share is entered once."""
        for given in self.givens:
            symbol = given.symbol
            if symbol in self.bound or symbol in self._passed_on or self._is_shared(given):
                continue
            self._passed_on.add(symbol)
            key = given.origin(0).key
            is_own = any(f"{key}.".startswith(f"{own}.") for own in self.stage.entries)
            if is_own or symbol in self.outer:
                symbol = self.names.add(symbol)
            self.outer.give(symbol, self.values[given.symbol.name], given.origin, given.note)

    def pass_on_restrictions(self) -> None:
        for restriction in self.restrictions:
            circumstances = {
                label: substitute(expression, self.names.names)
                for label, expression in restriction.circumstances.items()
            }
            self.outer.restrictions.append(replace(restriction, circumstances=circumstances))

    def _is_shared(self, given: Given) -> bool:
        symbol = given.symbol
        return any(
            known.symbol == symbol
            and known.origin(0) == given.origin(0)
            and np.array_equal(self.outer[symbol], self[symbol], equal_nan=True)
            for known in self.outer.givens
        )

    def _pass_on_steps(self) -> None:
        new = [line for line in self.worked_lines() if line.rule not in self._passed_on]
        self._passed_on.update(line.rule for line in new)
        for symbol, line in self.names.lines(new, self.outer.worked_lines(), own=()):
            placed = replace(
                line, section=f"{self.title}: {line.section}", only_if=self.flaw.only_if
            )
            self.outer.enter(placed, self.values[symbol.name])

    def _where_it_applies(self, check: Check) -> Check:
        check = replace(check, title=f"{check.title}, in stage {self.stage.id}")
        reached = self.flaw.only_if
        if reached is None:
            return check
        if check.only_if is None:
            return replace(check, only_if=equal(reached, 1))
        # A record has one comparison for where a check applies, so a step joins the two.
        number = len(self.outer.checks)
        applies = Symbol(f"n_check{number}", f"n_{number}", "", f"1 if this applies: {check.title}")
        branches = (when(equal(reached, 0), 0), when(check.only_if, 1), otherwise(0))
        rule = Formula(applies, branches, source=DEFINITION)
        line = Line(rule, f"{self.title}: Checks", if_needed=True)
        self.outer.enter(line, rule.compute(self.outer.values))
        return replace(check, only_if=equal(applies, 1))
