"""What each pass rests on: every unconfirmed assumption is reversed, and the case run again."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..methods.base import Working
from ..record import Doubt
from ..trace import Scenario, State, rounded_down
from ..worksheet.amounts import amount_of
from ..worksheet.assumptions import Assumption, Reversal
from .reversing import open_reversals, worked_again

TOGETHER = "together"
UNPROVEN = "the flaw could not be shown acceptable"


def doubts_of(working: Working) -> dict[int, tuple[Doubt, ...]]:
    """By row of the sheet. Where an assumption is reversed in several ways, the first that
    changes the verdict counts."""
    found: dict[int, dict[str, Doubt]] = {}
    working.sheet.heading("With assumptions reversed")
    for reversal in open_reversals(working):
        for row, doubt in _reverse(working, reversal):
            found.setdefault(row, {}).setdefault(doubt.id, doubt)
    return {row: tuple(doubts.values()) for row, doubts in found.items()}


def doubt_of_all(assumptions: Sequence[Assumption], margin: float, *, valid: bool) -> Doubt:
    """Of a pass that survives each reversal alone."""
    taken = "; and that ".join(one.taken for one in assumptions)
    ids = ", ".join(f"`{one.id}`" for one in assumptions)
    text = (
        f"It is assumed that {taken}. With these reversed together, though with no one alone, "
        f"{_outcome(margin) if valid else UNPROVEN}. State their keys, or justify them under "
        f"`confirmed`: {ids}."
    )
    return Doubt(TOGETHER, text, None if math.isnan(margin) else margin)


def _reverse(working: Working, reversal: Reversal) -> Iterator[tuple[int, Doubt]]:
    sheet = working.sheet
    sheet.work(*(rule for rule in reversal.working if rule.symbol not in sheet), if_needed=True)
    passed = sheet.scenario.states == State.ACCEPTABLE
    rows = np.flatnonzero(passed & reversal.where_it_arises(sheet))
    if not rows.size:
        return
    other = worked_again(working, [reversal], rows)
    if other is None:
        factors, obstacles = np.full(rows.size, np.nan), [UNPROVEN] * rows.size
    else:
        trial = other.sheet.scenario
        broken = sheet.broken_restrictions(sheet.scenario.rows(rows), trial)
        changed = np.flatnonzero((trial.states != State.ACCEPTABLE) | (broken != ""))
        if not changed.size:
            return
        rows, trial, broken = rows[changed], trial.rows(changed), broken[changed]
        factors = np.where(broken == "", other.margins(trial), np.nan)
        obstacles = _obstacles(trial, broken)
    for symbol in reversal.figures:
        sheet.show(symbol, np.isin(np.arange(sheet.size), rows))
    figures = [sheet[symbol][rows].tolist() for symbol in reversal.figures]
    assumption = reversal.assumption
    for row, factor, obstacle, *numbers in zip(
        rows.tolist(), factors.tolist(), obstacles, *figures, strict=True
    ):
        words = reversal.words.format(*map(partial(amount_of, sheet), numbers, reversal.figures))
        text = (
            f"It is assumed that {assumption.taken}. {words}, {obstacle or _outcome(factor)}. "
            f"{assumption.remedy}, or justify `{assumption.id}` under `confirmed`."
        )
        yield row, Doubt(assumption.id, text, None if math.isnan(factor) else factor)


def _outcome(margin: float) -> str:
    if math.isnan(margin):
        return "the flaw would be unacceptable"
    return f"the margin would be {rounded_down(margin)}"


def _obstacles(trial: Scenario, broken: NDArray[np.str_]) -> list[str]:
    """For each case that cannot be assessed when reversed, why."""
    limits = [check for check in trial.checks if check.kind == "validity"]
    causes = [broken != "", *map(trial.breaks, limits), trial.states == State.INVALID]
    words: list[Any] = [
        np.char.add(np.char.add(f"{UNPROVEN} without another `", broken), "`"),
        *(f"{UNPROVEN}, being past {check.in_words}" for check in limits),
        UNPROVEN,
    ]
    return list(np.select(causes, words, "").tolist())
