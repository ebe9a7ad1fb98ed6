"""What each pass rests on: every unconfirmed assumption is reversed, and the case run again."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ..methods import METHODS
from ..methods.base import Working
from ..record import Doubt
from ..trace import Expr, Scenario, State, rounded_down
from ..trace.evaluation import Rows, compare, evaluate, take
from ..worksheet.amounts import amount_of
from ..worksheet.assumptions import Reversal
from ..worksheet.sheet import Worksheet


def doubts_of(working: Working) -> dict[int, tuple[Doubt, ...]]:
    """By row of the sheet. Where an assumption is reversed in several ways, the first that
    changes the verdict counts."""
    found: dict[int, dict[str, Doubt]] = {}
    working.sheet.heading("With assumptions reversed")
    for reversal in working.reversals():
        if reversal.assumption.id not in working.sheet.inputs.spec.confirmed:
            for row, doubt in _reverse(working, reversal):
                found.setdefault(row, {}).setdefault(doubt.id, doubt)
    return {row: tuple(doubts.values()) for row, doubts in found.items()}


def _reverse(working: Working, reversal: Reversal) -> Iterator[tuple[int, Doubt]]:
    sheet = working.sheet
    sheet.work(*(rule for rule in reversal.working if rule.symbol not in sheet), if_needed=True)
    open_to_doubt = sheet.scenario.states == State.ACCEPTABLE
    if reversal.only_if is not None:
        holds, decided = compare(reversal.only_if, sheet.values)
        open_to_doubt &= holds | ~decided
    rows = np.flatnonzero(open_to_doubt)
    if not rows.size:
        return
    trial, other = _run_again(working, reversal, rows)
    stretched = sheet.stretched_ties(sheet.scenario.rows(rows), trial)
    changed = np.flatnonzero((trial.states != State.ACCEPTABLE) | (stretched != ""))
    if not changed.size:
        return
    rows, trial, stretched = rows[changed], trial.rows(changed), stretched[changed]
    for symbol in reversal.figures:
        sheet.show(symbol, np.isin(np.arange(sheet.size), rows))
    factors = np.where(stretched == "", other.margins(trial), np.nan)
    figures = [sheet[symbol][rows].tolist() for symbol in reversal.figures]
    assumption = reversal.assumption
    for row, factor, obstacle, *numbers in zip(
        rows.tolist(), factors.tolist(), _obstacles(trial, stretched), *figures, strict=True
    ):
        outcome = obstacle or (
            "the flaw would be unacceptable"
            if math.isnan(factor)
            else f"the margin would be {rounded_down(factor)}"
        )
        words = reversal.words.format(*map(partial(amount_of, sheet), numbers, reversal.figures))
        text = (
            f"It is assumed that {assumption.taken}. {words}, {outcome}. {assumption.remedy}, "
            f"or justify `{assumption.id}` under `confirmed`."
        )
        yield row, Doubt(assumption.id, text, None if math.isnan(factor) else factor)


def _run_again(working: Working, reversal: Reversal, rows: Rows) -> tuple[Scenario, Working]:
    sheet = working.sheet
    known = {name: take(values, rows) for name, values in sheet.values.items()}
    trial = sheet.scenario.rows(rows)
    if reversal.keys:
        keys = {
            key: evaluate(value, known) if isinstance(value, Expr) else value
            for key, value in reversal.keys.items()
        }
        method = METHODS[sheet.inputs.assessment.method]
        working = method.work(Worksheet(sheet.inputs.supposing(rows, keys)))
        trial = working.sheet.conclude()
    if reversal.values:
        trial = trial.varied({s: evaluate(value, known) for s, value in reversal.values.items()})
    return trial, working


def _obstacles(trial: Scenario, stretched: np.typing.NDArray[np.str_]) -> list[str]:
    """For each case that cannot be assessed when reversed, why."""
    limits = [check for check in trial.checks if check.kind == "validity"]
    causes = [stretched != "", *map(trial.breaks, limits), trial.states == State.INVALID]
    unproven = "the flaw could not be shown acceptable"
    words: list[Any] = [
        np.char.add(np.char.add(f"{unproven} without another `", stretched), "`"),
        *(f"{unproven}, being past {check.in_words}" for check in limits),
        unproven,
    ]
    return list(np.select(causes, words, "").tolist())
