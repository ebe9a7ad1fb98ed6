"""The inside of a stage, and how its inputs, steps, checks and values reach the whole chain."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ..components.base import TYPE_KEY
from ..record.labels import label_of, words_of
from ..spec.kinds import value_of
from ..spec.model import AssessmentSpec, Spec
from ..trace import DEFINITION, Check, Formula, Scenario, Symbol, equal, otherwise, when
from ..trace.evaluation import Rows
from ..trace.expression import substitute
from ..trace.graph import Line
from ..trace.scopes import tagged
from ..trace.sheet import Given, Sheet
from ..trace.steps import Origin
from ..worksheet.factors import SIZE
from ..worksheet.inner import InnerSheet
from ..worksheet.sheet import Worksheet
from .flaws import HandedOn


def _without_columns_of_size(spec: Spec) -> Spec:
    """Those that a stage has lost are no blank cells, while any other blank still is one."""
    columns = spec.cases.columns
    kept = {k: c for k, c in columns.items() if k != SIZE.key and not k.startswith("inspection.")}
    if len(kept) == len(columns):
        return spec
    return replace(spec, cases=replace(spec.cases, columns=kept))


class StageSheet(InnerSheet):
    """One stage, for one type of flaw. Its own symbols end in the `tag`."""

    def __init__(
        self,
        chain: Worksheet,
        stage: AssessmentSpec,
        flaw: HandedOn,
        number: int,
        *,
        opened: bool,
        carried: Mapping[Symbol, Symbol],
    ) -> None:
        """`opened` is for the surface flaw that an embedded one may have become by now.

        `carried` are steps of earlier stages, by the symbols under which this one reads them.
        """
        self.stage, self.flaw, self.number, self.opened = stage, flaw, number, opened
        self.tag = f"s{number}o" if opened else f"s{number}"
        self.title = stage.title or stage.id
        self.in_stage = f"in stage “{self.title}”"
        # It names this scope whatever type the flaw had at first, which a reversal may change.
        self.place = f"{stage.id}, {flaw.type.name}"
        # With the flaw as it was found.
        self.as_given = inputs = chain.inputs.of_stage(stage, self.place)
        defaults = {key: value for key, value in flaw.defaults.items() if not inputs.has(key)}
        # The inspection is of the flaw as found, and not of the one that this stage takes.
        inspected = [key for key in inputs.keys() if key.startswith("inspection.")]  # noqa: SIM118
        keys = {**defaults, **dict.fromkeys(inspected), TYPE_KEY: flaw.type.name}
        super().__init__(chain, keys, {**flaw.sizes, **carried}, inputs)
        for symbol in carried:
            self.give(symbol, np.nan, lambda row: Origin("stages", ""))
        self.inputs.refusals = inputs.refusals
        self.inputs.spec = _without_columns_of_size(inputs.spec)
        scope = self.outer_scope(tagged(self.tag, self.in_stage))
        self.names = replace(scope, keeps_titles=True, has_own_data=True)
        self._passed_on: set[object] = set()

    def is_own(self, key: str) -> bool:
        sides = value_of(self.stage.entries, "sides", {})
        own = [*self.stage.entries, *(one for of_a_side in sides.values() for one in of_a_side)]
        return any(f"{key}.".startswith(f"{one}.") for one in own)

    def in_trial(self, chain: Scenario, rows: Rows) -> Scenario:
        """This stage alone, as it is in a trial of the chain on these rows."""
        own = self.scenario.rows(rows)
        names = {name: self.names[Symbol(name)].name for name in own.values}
        return replace(own, values={name: chain.values[there] for name, there in names.items()})

    def pass_on(self) -> None:
        """All that is new since the last time. Waivers hold by a check's id, in every stage."""
        self.pass_on_inputs()
        self._pass_on_steps()
        for check in self.checks:
            if check not in self._passed_on and not self._is_general(check):
                self._passed_on.add(check)
                # It has this stage's factors already, and takes none of the chain's.
                Sheet.check(self.outer, self._where_it_applies(self.names.check(check)))
        for key, symbol in self.exports.items():
            self.outer.exports[f"{key}_{self.tag}"] = self.names[symbol]
            if symbol.name in self.withheld:
                self.outer.withheld[self.names[symbol].name] = self.withheld[symbol.name]
            if symbol.name in self.bounds:
                self.outer.bounds[self.names[symbol].name] = self.bounds[symbol.name]

    def general_advice(self) -> Iterator[Check]:
        """What reads nothing of this stage's own. Others may give it too, so it is given once."""
        return filter(self._is_general, self.checks)

    def _is_general(self, check: Check) -> bool:
        return check.kind == "advice" and not self.names.moves(check.operands)

    def pass_on_inputs(self) -> None:
        """One that the stages share is entered once."""
        for given in self.givens:
            symbol = given.symbol
            if symbol in self.bound or symbol in self._passed_on:
                continue
            self._passed_on.add(symbol)
            if (known := self._as_already_given(given)) is not None:
                if known != symbol:
                    self.names.names[symbol.name] = known
                continue
            if self.is_own(given.origin(0).key) or symbol in self.outer:
                symbol = self.names.add(symbol)
            self.outer.give(symbol, self.values[given.symbol.name], given.origin, given.note)

    def _as_already_given(self, given: Given) -> Symbol | None:
        """For all stages, or for this one when it took the flaw's other type."""
        symbol = given.symbol
        names = (symbol.name, f"{symbol.name}_s{self.number}")
        for known in self.outer.givens:
            if (
                known.symbol.name in names
                and known.origin(0) == given.origin(0)
                and np.array_equal(self.outer[known.symbol], self[symbol], equal_nan=True)
            ):
                return known.symbol
        return None

    def pass_on_settings(self) -> None:
        stepped = {given.origin(0).key for given in self.givens}
        for key, origin in self.settings.items():
            entry = self.as_given.entry(key)
            if key == TYPE_KEY or key in stepped or (self.opened and entry is None):
                continue
            if entry is not None and self.is_own(key):
                own = f"stages[{self.number}].{key}"
                label, words = f"{label_of(key)}, {self.in_stage}", words_of(key, entry.value)
                self.outer.settings[own] = replace(origin, key=own, label=label, words=words)
            else:
                self.outer.settings.setdefault(key, origin)

    def pass_on_refusals(self) -> None:
        """One that several stages share is told once."""
        outer, own = self.outer.inputs.refusals, self.inputs.refusals
        outer.of_spec += [one for one in own.of_spec if one not in outer.of_spec]
        for row, problems in own.of_cases.items():
            outer.of_cases.setdefault(row, problems)

    def pass_on_restrictions(self) -> None:
        for restriction in self.restrictions:
            circumstances = {
                label: substitute(expression, self.names.names)
                for label, expression in restriction.circumstances.items()
            }
            self.outer.restrictions.append(replace(restriction, circumstances=circumstances))

    def _pass_on_steps(self) -> None:
        new = [line for line in self.worked_lines() if line.rule not in self._passed_on]
        self._passed_on.update(line.rule for line in new)
        for symbol, line in self.names.lines(new, self.outer.worked_lines(), own=()):
            placed = replace(
                line, section=f"{self.title}: {line.section}", only_if=self.flaw.only_if
            )
            self.outer.enter(placed, self.values[symbol.name])

    def _where_it_applies(self, check: Check) -> Check:
        check = replace(check, title=f"{check.title}, {self.in_stage}")
        reached = self.flaw.only_if
        if reached is None:
            return check
        if check.only_if is None:
            return replace(check, only_if=equal(reached, 1))
        # A record has one comparison for where a check applies, so a step joins the two.
        number = len(self.outer.worked_lines())
        applies = Symbol(f"n_check{number}", f"n_{number}", "", f"1 if this applies: {check.title}")
        branches = (when(equal(reached, 0), 0), when(check.only_if, 1), otherwise(0))
        rule = Formula(applies, branches, source=DEFINITION)
        line = Line(rule, f"{self.title}: Checks", if_needed=True)
        self.outer.enter(line, rule.compute(self.outer.values))
        return replace(check, only_if=equal(applies, 1))
