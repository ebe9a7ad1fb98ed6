"""Working a group of cases again, with some of its assumptions reversed."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from ..methods.base import Reversed, Working
from ..spec.inputs import RefusedError, Supposition
from ..trace import Array, Expr, Symbol
from ..trace.evaluation import Rows, evaluate
from ..worksheet.assumptions import Assumption, Reversal
from ..worksheet.factors import ON_SIZE_KEYS
from ..worksheet.sheet import Worksheet
from .procedure import reversals_of, work_method


@dataclass(frozen=True)
class Trial:
    """Some `rows` of the assessed sheet with these reversals. No `working` if it is refused."""

    rows: Rows
    reversals: tuple[Reversal, ...]
    working: Working | None

    @property
    def assumptions(self) -> list[Assumption]:
        return [reversal.assumption for reversal in self.reversals]

    @property
    def opening(self) -> Reversal | None:
        return next((one for one in self.reversals if one.changes_the_flaw), None)


def open_reversals(working: Working, settled: Collection[str] = ()) -> list[Reversal]:
    """`settled` are as `_settles` names them."""
    settled = {*working.sheet.inputs.spec.confirmed, *settled}
    return [
        _in_the_open_stages(one, settled)
        for one in reversals_of(working)
        if one.assumption.id not in settled and not settled.issuperset(_settles(one))
    ]


def open_credits(working: Working, settled: Collection[str]) -> list[Reversal]:
    """Whether or not the user has confirmed them."""
    unsettled = (one for one in working.credits() if not {*settled}.issuperset(_settles(one)))
    return [_in_the_open_stages(one, settled) for one in unsettled]


def _in_the_open_stages(reversal: Reversal, settled: Collection[str]) -> Reversal:
    """So that no stage has its toughness corrected twice."""
    stages = zip(reversal.in_stages.items(), _settles(reversal), strict=False)
    return replace(reversal, in_stages=dict(one for one, name in stages if name not in settled))


def _settles(reversal: Reversal) -> list[str]:
    """In a chain, only the stages that it reaches: another reversal may bring more of them."""
    name = reversal.assumption.id
    return [f"{name} in {place}" for place in reversal.in_stages] or [name]


def worked_again(working: Working, reversals: Sequence[Reversal], rows: Rows) -> Working | None:
    sheet = working.sheet
    suppositions = [_supposition(sheet, reversals)]
    stages = {place: inner for one in reversals for place, (inner, _) in one.in_stages.items()}
    for place, inner in stages.items():
        own = [one.in_stages[place][1] for one in reversals if place in one.in_stages]
        suppositions.append(replace(_supposition(inner, own), place=place))
    if any(reversal.changes_the_flaw for reversal in reversals):
        # The size of that other flaw is not the answer: see `opened_flaws`.
        asked = sheet.inputs.value("find", ())
        others = tuple(entry for entry in asked if not entry.value.endswith(("-size", "-depth")))
        # Its sizes follow from the flaw as assessed, which has had the tolerances and the factor.
        suppositions.append(Supposition({"find": others, **dict.fromkeys(ON_SIZE_KEYS)}))
    inputs = sheet.inputs.supposing(rows, *(one.of(rows) for one in suppositions))
    try:
        other = work_method(Worksheet(inputs))
    except RefusedError:
        return None
    other.sheet.conclude()
    return other


def _supposition(sheet: Worksheet, reversals: Sequence[Reversal]) -> Supposition:
    """Each reversal reads the steps as those before it have left them."""
    keys: dict[str, Any] = {}
    replaced: dict[Symbol, Array] = {}
    for reversal in reversals:
        known = reversal.worked_on(sheet, replaced)
        for key, value in reversal.keys.items():
            keys[key] = evaluate(value, known) if isinstance(value, Expr) else value
        replaced |= {symbol: evaluate(value, known) for symbol, value in reversal.values.items()}
    return Supposition(keys, {symbol.name: values for symbol, values in replaced.items()})


def all_together(
    working: Working, rows: Rows, only: Collection[str] | None = None, *, credits: bool = False
) -> Iterator[Trial]:
    """These rows with every open assumption reversed, in each way that could be the worst.

    With `credits`, it is those that are taken away instead.

    If `only` names assumptions, just those are reversed, and even where that helps.
    """
    sizes_sought = any(answer.size for answer in working.sheet.answers.values())

    def further(trial: Trial, own_rows: Rows, settled: set[str]) -> Iterator[Trial]:
        """One reversal can open another: a ligament that has gone leaves a flaw at a toe."""
        so_far = trial.working
        still_open = open_credits if credits else open_reversals
        reversals = still_open(so_far, settled) if so_far else []
        if only is not None:
            reversals = [replace(r, may_help=False) for r in reversals if r.assumption.id in only]
        if so_far is None or not reversals:
            if trial.reversals:
                yield trial
            return
        settled = settled | {name for reversal in reversals for name in _settles(reversal)}
        for chosen in _choices(reversals):
            for part, arising in _parts(so_far.sheet, chosen, own_rows, sizes_sought):
                if not arising and not trial.reversals:
                    continue  # this is the case as assessed
                other = worked_again(so_far, arising, own_rows[part])
                longer = Trial(trial.rows[part], (*trial.reversals, *arising), other)
                yield from further(longer, np.arange(part.size), settled)

    if rows.size:
        yield from further(Trial(rows, (), working), rows, set())


def every_way(working: Working) -> Iterator[Reversed]:
    """All open assumptions together, and then each alone, since one reversal can soften another."""
    sheet, rows = working.sheet, np.arange(working.sheet.size)
    trials = list(all_together(working, rows))
    names = dict.fromkeys(one.id for trial in trials for one in trial.assumptions)
    if len(names) > 1:
        trials += [trial for name in names for trial in all_together(working, rows, [name])]
    for trial in trials:
        counted = trial.rows
        if trial.opening is not None:
            counted = counted[trial.opening.where_it_arises(sheet)[counted]]
        if counted.size:
            yield Reversed(sheet.inputs.rows[counted], trial.assumptions, trial.working)


def _choices(reversals: Sequence[Reversal]) -> Iterator[list[Reversal]]:
    """One from each set of reversals that exclude each other."""
    sets: dict[str, list[Reversal | None]] = {}
    for reversal in reversals:
        rivals = sets.setdefault(reversal.one_of or reversal.assumption.id, [])
        if reversal.may_help and None not in rivals:
            rivals.append(None)
        rivals.append(reversal)
    for chosen in product(*sets.values()):
        yield [reversal for reversal in chosen if reversal is not None]


def _parts(
    sheet: Worksheet, reversals: Sequence[Reversal], rows: Rows, sizes_sought: bool
) -> list[tuple[Rows, list[Reversal]]]:
    """Positions among the `rows`, split by the reversals that arise for them."""
    parts: list[tuple[Rows, list[Reversal]]] = [(np.arange(rows.size), [])]
    for reversal in reversals:
        arises = reversal.where_it_arises(sheet)[rows]
        if reversal.changes_the_flaw and sizes_sought:
            # A flaw that is far from the surface comes near it as the search makes it larger.
            arises = np.ones(rows.size, dtype=bool)
        with_it = [(part[arises[part]], [*others, reversal]) for part, others in parts]
        without = [(part[~arises[part]], others) for part, others in parts]
        parts = [(part, chosen) for part, chosen in with_it + without if part.size]
    return parts
