"""The assumptions of a chain's stages. Each is reversed in all the stages that make it, at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..trace import Mask
from ..worksheet.assumptions import Reversal
from .chain import Stage, StageWorking

OfAStage = tuple[Stage[StageWorking], Reversal]


def through_the_chain(reversals: Iterable[OfAStage]) -> Iterator[Reversal]:
    """Where a stage reverses an assumption in several ways, the first ways go together."""
    alike: dict[tuple[str, int], list[OfAStage]] = {}
    ways: Counter[tuple[str, str]] = Counter()
    for stage, reversal in reversals:
        name = reversal.assumption.id
        alike.setdefault((name, ways[name, stage.sheet.place]), []).append((stage, reversal))
        ways[name, stage.sheet.place] += 1
    for parts in alike.values():
        if parts[0][1].changes_the_flaw:
            yield _from_the_start(parts)
        else:
            yield from _where_each_arises(parts)


def as_literal(text: str) -> str:
    """For the words of a reversal, in which braces stand for figures."""
    return text.replace("{", "{{").replace("}", "}}")


def _from_the_start(parts: Sequence[OfAStage]) -> Reversal:
    """An embedded flaw only nears the surface, so the last stage says whether the doubt arises.
    The flaw is then the surface flaw from the first stage on, which is on the safe side."""
    stage, last = parts[-1]
    assert last.only_if is not None
    return replace(
        last,
        words=f"{last.words} from the first stage on",
        keys={key: value for key, value in last.keys.items() if key.startswith("component.")},
        only_if=last.only_if.substitute(stage.sheet.names.names),
    )


def _where_each_arises(parts: Sequence[OfAStage]) -> Iterator[Reversal]:
    """One for each set of stages in which it arises for some case. In any other stage it might
    help, as taking away a secondary stress would where that is tensile.

    A stage that a case does not reach counts too, since a search on its size may reach it.
    """
    arises = np.array([own.where_it_arises(stage.sheet) for stage, own in parts])
    shown = arises & np.array([stage.reached for stage, _ in parts])
    tellers = np.where(shown.any(axis=0), shown.argmax(axis=0), -1)
    if not any(own.figures for _, own in parts):
        tellers = arises.argmax(axis=0)
    patterns, of_each_case = np.unique(np.vstack([arises, tellers]), axis=1, return_inverse=True)
    for index, (*marks, teller) in enumerate(patterns.T.tolist()):
        if chosen := [part for part, mark in zip(parts, marks, strict=True) if mark]:
            rows = of_each_case.ravel() == index
            yield _in_these_stages(chosen, parts[teller] if teller >= 0 else None, rows)


def _in_these_stages(parts: Sequence[OfAStage], teller: OfAStage | None, rows: Mask) -> Reversal:
    """It is told in the words and figures of one stage, if the cases reach any."""
    first = parts[0][1]
    whole = Reversal(
        first.assumption,
        "Without that",
        only_in=rows,
        may_help=any(own.may_help for _, own in parts),
        one_of=first.one_of,
        credit=first.credit,
        in_stages={stage.sheet.place: (stage.sheet, own) for stage, own in parts},
    )
    if teller is None:
        return whole
    inner, told = teller[0].sheet, teller[1]
    if not told.figures:
        return replace(whole, words=told.words)
    inner.heading("With assumptions reversed")
    new = [rule for rule in told.working if rule.symbol not in inner]
    inner.work_as_written(*new, if_needed=True)
    inner.pass_on()
    words = f"{told.words} {as_literal(inner.in_stage)}"
    if len({stage.sheet.number for stage, _ in parts}) > 1:
        words += " and likewise in others"
    return replace(whole, words=words, figures=tuple(inner.names[one] for one in told.figures))
