"""`find: tolerable-depth`: the greatest depth that may be reported, at the flaw's own length."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..components.base import TYPE_KEY, Component
from ..spec.declarations import a_length
from ..trace import OWN_RULE, Array, Case, Mask, Scenario, State, Symbol, listed_lookup
from ..trace.evaluation import Rows
from ..trace.expression import symbols_in
from ..trace.parts import Run
from ..trace.sheet import END_OF_SEARCH, UNCOMPUTABLE
from ..worksheet.amounts import amount
from ..worksheet.answers import Answer, Kind
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MM, depth, length, p, sigma_m, t

ASKED = "tolerable-depth"
CAP_KEY, DETECTABLE_KEY = "greatest_depth", "inspection.detectable_depth"
CAP = a_length("For `tolerable-depth`: no deeper flaw is allowed, whatever it would stand.")

tolerable_depth = Symbol("tolerable_depth", "d_tol", MM, "Greatest depth that may be reported")
cap = Symbol("greatest_depth", "d_max", MM, "Greatest depth that is allowed in any case")
detectable_depth = Symbol("detectable_depth", "d_det", MM, "Depth that is sure to be found")

_HOW = (
    "The steps above are run on ever deeper flaws of this length and ligament, up to the first "
    "that is not acceptable. One too shallow for its solution is taken to be no worse than a "
    "deeper one."
)
FOR_THE_CATALOGUE = (listed_lookup(tolerable_depth, _HOW, source=OWN_RULE),)

# Depths rise by under a fifth at first. Each further pass divides the last rise.
_SHALLOWEST, _FIRST_TRIALS = 0.004, 32
_PASSES, _PARTS = 3, 16
_CASES_AT_ONCE = 256

# For some rows, each at its own reported depth.
States = Callable[[Rows, Array], NDArray[np.int8]]


@dataclass(frozen=True)
class Depths:
    """By case. `greatest` is NaN where none is acceptable, and `beyond` where all are."""

    greatest: Array
    beyond: Array
    # What ended the search was no failure, but a limit of validity.
    at_a_limit: Mask


def first_failure(states_at: States, deepest: Array) -> Depths:
    """Upward from the shallowest flaw, since a deeper one can pass again."""
    rows = np.arange(deepest.size)
    blocks = np.array_split(rows, -(-rows.size // _CASES_AT_ONCE))
    parts = [_first_failure(states_at, block, deepest[block]) for block in blocks]
    return Depths(*(np.concatenate(ends) for ends in zip(*parts, strict=True)))


def _first_failure(states_at: States, rows: Rows, deepest: Array) -> tuple[Array, Array, Mask]:
    depths = deepest[:, None] * np.geomspace(_SHALLOWEST, 1, _FIRST_TRIALS)
    states = states_at(rows.repeat(_FIRST_TRIALS), depths.ravel()).reshape(depths.shape)
    too_shallow = (states == State.INVALID).cumprod(axis=1).astype(bool)
    passed = (too_shallow | (states == State.ACCEPTABLE)).cumprod(axis=1).sum(axis=1)
    each, last = np.arange(rows.size), np.maximum(passed - 1, 0)
    low = np.where(states[each, last] == State.ACCEPTABLE, depths[each, last], np.nan)
    high = np.where(passed < _FIRST_TRIALS, depths[each, passed % _FIRST_TRIALS], np.nan)
    # Where every depth is past a limit, any of them shows which.
    high = np.where(too_shallow.all(axis=1), depths[:, _FIRST_TRIALS // 2], high)

    ending = states[each, np.minimum(passed, _FIRST_TRIALS - 1)]

    between = np.flatnonzero(low < high)
    for _ in range(_PASSES if between.size else 0):
        step = (high[between] - low[between]) / _PARTS
        depths = low[between, None] + step[:, None] * np.arange(1, _PARTS)
        states = states_at(rows[between].repeat(_PARTS - 1), depths.ravel()).reshape(depths.shape)
        passed = (states == State.ACCEPTABLE).cumprod(axis=1).sum(axis=1)
        low[between] += step * passed
        high[between] = low[between] + step
        sooner = np.flatnonzero(passed < _PARTS - 1)
        ending[between[sooner]] = states[sooner, passed[sooner]]
    return low, high, ending == State.INVALID


def at_depths(sheet: Worksheet, rows: Rows, depths: Array) -> Scenario:
    """An embedded flaw keeps its ligament, and reaches further in. The gross stress stays."""
    return sheet.scenario.for_verdicts.rows(rows).varied(
        {sheet.as_reported(depth): depths}, (sigma_m,)
    )


def deepest_possible(sheet: Worksheet) -> Array:
    """Beyond this, an embedded flaw's ligament would be to the further surface."""
    deepest = sheet[t] - 2 * sheet[sheet.as_reported(p)] if p in sheet else sheet[t]
    if cap in sheet:
        deepest = np.minimum(deepest, sheet[cap])
    return np.where(deepest > 0, deepest, np.nan)


def searched(sheet: Worksheet) -> Depths:
    return first_failure(lambda *at: at_depths(sheet, *at).states, deepest_possible(sheet))


def prepare(component: Component) -> None:
    """Before the verdict: its inputs, and what cannot be searched."""
    sheet = component.sheet
    if depth not in component.sizes:
        message = (
            f"`{ASKED}` needs a flaw that has a depth, and a `{component.type.name}` has none."
        )
        sheet.inputs.refuse(("find", TYPE_KEY), message, "Use `critical-size`.")
        return
    sheet.need(t)
    sheet.take_if_given(cap, CAP_KEY)
    sheet.take_if_given(detectable_depth, DETECTABLE_KEY)
    assessed, reported = sheet.draft(), sheet.as_reported(depth)
    deeper = assessed.varied({reported: 1.01 * reported}) if sheet.restrictions else assessed
    for restriction in sheet.restrictions:
        if moved := restriction.differs(assessed, deeper):
            message = f"This holds for one {moved[0]}, but `{ASKED}` tries others."
            sheet.inputs.refuse((restriction.key,), message, restriction.mend)


def work_tolerable_depth(sheet: Worksheet) -> None:
    found = searched(sheet)
    # Through its criteria, the search rests on the whole procedure.
    criteria = (one for one in sheet.scenario.checks if one.kind == "criterion")
    read = symbols_in(
        sheet.as_reported(depth), *(o for one in criteria for o in one.operands.values())
    )
    read |= symbols_in(cap) if cap in sheet else {}
    spare = [one for one in read.values() if one not in (sheet.as_reported(depth), cap)]
    run = Run(tuple(read.values()), lambda _: found.greatest, spare)
    sheet.heading("Greatest depth that may be reported")
    sheet.work(run.step(tolerable_depth, lambda greatest: greatest, source=OWN_RULE, note=_HOW))
    sheet.bounds[tolerable_depth.name] = [limit for limit, _ in ends_of(sheet, found)]
    sheet.export(tolerable_depth=tolerable_depth)
    reported = sheet.as_reported(depth)
    sheet.answer(tolerable_depth=Answer(Kind.ALLOWANCE, "tolerable depth", reported, alone=True))


def ends_of(sheet: Worksheet, found: Depths) -> list[tuple[str | None, str]]:
    """By case: the id of any limit that ended the search, and in words what did."""
    is_capped = sheet[cap] <= found.greatest if cap in sheet else np.zeros(sheet.size, dtype=bool)
    ends: list[tuple[str | None, str]] = [
        (None, "the cap") if capped else (END_OF_SEARCH, "the wall") for capped in is_capped
    ]
    rows = np.flatnonzero(~np.isnan(found.beyond))
    if not rows.size:
        return ends
    trial = at_depths(sheet, rows, found.beyond[rows])
    for row in rows.tolist():
        ends[row] = UNCOMPUTABLE, "a step with no value"
    invalid = trial.states == State.INVALID
    for check in reversed(trial.checks):
        if check.kind == "validity":
            for row in rows[invalid & trial.breaks(check)].tolist():
                ends[row] = check.id, check.in_words
        elif check.kind == "criterion":
            for row in rows[~invalid & trial.breaks(check)].tolist():
                ends[row] = None, check.title.removeprefix("Criterion of ")
    return ends


def findings(sheet: Worksheet, case: Case) -> Iterator[str]:
    if tolerable_depth not in sheet:
        return
    if sheet.inputs.has("lengths"):
        yield "The results have a table for the inspector, of the heights that may be passed."
    sizes = [(length, "length"), (p, "ligament")]
    own = " and ".join(words for size, words in sizes if size in sheet)
    where = f"At this {own}, " if own else "Here, "
    if not case.has(tolerable_depth):
        yield f"{where}no depth is shown to be acceptable."
        return
    finding = f"{where}a depth of up to {amount(case, tolerable_depth)} may be reported"
    if limit := sheet.bounds[tolerable_depth.name][case.row]:
        finding += f"; the search met {case.limit_in_words(limit, sheet.checks)} first"
    yield f"{finding}."
    if case.has(detectable_depth) and case[tolerable_depth] < case[detectable_depth]:
        yield "That is less than an inspection is sure to find, so it cannot be inspected to it."
