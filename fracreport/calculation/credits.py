"""Each result without the credits that its evidence earns, whether or not those are confirmed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from ..methods import METHODS
from ..methods.base import Working
from ..record import Column
from ..trace import OWN_RULE, Case, Lookup, Mask, State, Symbol, rounded_down, rounded_up
from ..worksheet.amounts import amount
from ..worksheet.assumptions import AGAIN_WITHOUT_CREDIT, UNCREDITED, Credit
from ..worksheet.lists import listed
from .cautious import Worst

_PREFIX = "uncredited_"
# A search closes further than this, so a smaller change is none.
_NO_CHANGE = 1e-4


class WithoutCredit:
    def __init__(self, working: Working) -> None:
        """The sheet has its answers. This adds what they are with no credit."""
        self.sheet = sheet = working.sheet
        self.margin_key = METHODS[sheet.inputs.assessment.method].margin.key
        # By credit, the rows that take it, if some answer rests on their credits.
        self.taken: dict[Credit, Mask] = {}
        self.lost = np.zeros(sheet.size, dtype=bool)
        self._alone: dict[Credit, Symbol] = {}
        ids = {one.credit: one.assumption.id for one in working.credits() if one.credit}
        if not ids:
            return
        rows = np.arange(sheet.size)
        together = Worst(working, rows, credits=True)
        counts = _changed(together)
        if not counts.any():
            return
        sheet.heading("Without credit")
        self.lost = (sheet.scenario.states == State.ACCEPTABLE) & (
            together.states != State.ACCEPTABLE
        )
        for key, answer in sheet.answers.items():
            if answer.words or key == self.margin_key:
                self._enter(together, key, UNCREDITED, counts, _PREFIX + key)
        # Either of two credits may be enough, so one that changes nothing alone is named too.
        ids = {credit: name for credit, name in ids.items() if name in together.open}
        self.taken = {credit: counts & together.open[name][1] for credit, name in ids.items()}
        if len(ids) > 1:
            self._each_alone(working, ids)

    def _each_alone(self, working: Working, ids: dict[Credit, str]) -> None:
        for number, (credit, name) in enumerate(ids.items(), start=1):
            worst = Worst(working, np.flatnonzero(self.taken[credit]), [name], credits=True)
            tags = f"nc{number}", f"with no credit for {credit.words}"
            key = f"without_{credit.name}_{self.margin_key}"
            self._alone[credit] = self._enter(worst, self.margin_key, tags, self.taken[credit], key)

    def _enter(
        self, worst: Worst, key: str, tags: tuple[str, str], rows: Mask, name: str
    ) -> Symbol:
        sheet, found = self.sheet, worst.exports[key]
        symbol, values = sheet.exports[key].variant(*tags), np.where(rows, found.values, np.nan)
        step = Lookup(symbol, (), lambda: values, None, source=OWN_RULE, note=AGAIN_WITHOUT_CREDIT)
        sheet.work(step)
        sheet.bounds[symbol.name] = found.limits.tolist()
        sheet.export(**{name: symbol})
        return symbol

    def findings(self, case: Case) -> Iterator[str]:
        credits = [credit for credit, rows in self.taken.items() if rows[case.row]]
        if not credits:
            return
        lost = " the flaw is not shown to be acceptable:" if self.lost[case.row] else ""
        finding = (
            f"Credit is taken for {listed([one.words for one in credits])}. Without "
            f"{'it' if len(credits) == 1 else 'these'}{lost} {listed(list(self._answers(case)))}."
        )
        alone = [
            f"{amount(case, self._alone[one])} without only {one.words}"
            for one in credits
            if len(credits) > 1 and case.has(self._alone[one])
        ]
        if alone:
            finding += f" The margin is {listed(alone)}."
        yield " ".join([finding, *(one.caveat for one in credits if one.caveat)])

    def _answers(self, case: Case) -> Iterator[str]:
        """The margin, and any other that differs."""
        sheet = self.sheet
        for key, answer in sheet.answers.items():
            symbol, credited = sheet.exports.get(_PREFIX + key), sheet.exports[key]
            # One that has no words repeats another.
            if symbol is None or not answer.words:
                continue
            if case.has(symbol):
                if key == self.margin_key or case[symbol] != case[credited]:
                    rounding = rounded_up if answer.higher_is_worse else rounded_down
                    yield f"the {answer.words} is {amount(case, symbol, rounding)}"
            elif case.has(credited):
                yield f"no {answer.words} can be shown"


def _changed(worst: Worst) -> Mask:
    changed = worst.states != worst.sheet.scenario.states
    for key, plain in worst.plain.items():
        changed |= ~np.isclose(worst.favour[key], plain, rtol=_NO_CHANGE, atol=0)
    return np.asarray(changed)


def uncredited_column(margin: Column) -> Column:
    meaning = margin.meaning if margin.unit else "Margin"
    symbol = Symbol(margin.key, margin.symbol, margin.unit, meaning).variant(*UNCREDITED)
    return replace(margin, key=_PREFIX + margin.key, symbol=symbol.display, meaning=symbol.meaning)


def in_the_basis(groups: Iterable[WithoutCredit]) -> Iterator[str]:
    """The first page has the findings of one case only, and any other may rest on a credit."""
    groups = list(groups)
    words = {one.words: None for group in groups for one, rows in group.taken.items() if rows.any()}
    if words:
        count = sum(int(group.lost.sum()) for group in groups)
        passes = {0: "No pass rests", 1: "One pass rests"}.get(count, f"{count} passes rest")
        yield f"Credit is taken for {listed(list(words))}. {passes} on that."
