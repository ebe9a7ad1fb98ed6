"""The cells of an acceptance table. Each is a case of the assessment, with its own reversals."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import TYPE_KEY
from ...components.plate.reversals import LIGAMENT as LIGAMENT_HOLDS
from ...components.plate.reversals import near_the_surface
from ...errors import SpecError
from ...methods import tolerable_depth
from ...methods.base import Working
from ...methods.tolerable_depth import Depths
from ...spec.cases import CaseColumn, Cases
from ...spec.inputs import Inputs, RefusedError
from ...spec.kinds import Entry
from ...trace import Array, Mask
from ...trace.evaluation import Rows
from ...worksheet.answers import Answer, Kind
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, SIDE
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import depth, p, t
from ..opened_depths import greatest_depth
from ..procedure import work_method
from ..reversing import Trial, all_together, worked_again
from .request import Position

AS_A_SURFACE_FLAW, A_SHORTER_FLAW = "its surface flaw", "a shorter flaw"
# A rule of our own: nobody is asked to vouch for so thin a ligament at every flaw of a weld.
_THIN_LIGAMENT = p < depth / 2
# As a share of the wall. The search does not start from it.
_ANY_DEPTH = 0.1
# The first row holds for all shorter flaws too, and at a weld's toe those can be worse.
_SHORTER = (0.25, 0.35, 0.5, 0.7)


@dataclass(frozen=True)
class Cell:
    """Heights are as reported, and 0 where none is acceptable."""

    height: float
    governed_by: str
    cautious: float
    # The ids of the assumptions whose reversal gives that.
    reversed: tuple[str, ...] = ()


def column_of_cells(assessed: Working, position: Position, rows: Sequence[float]) -> list[Cell]:
    """The lengths of the `rows` rise, and so no cell may."""
    lengths = [*(share * rows[0] for share in _SHORTER), *rows]
    is_extra = np.arange(len(lengths)) < len(_SHORTER)
    any_depth = np.full(len(lengths), _ANY_DEPTH * assessed.sheet[t][0])
    first = _as_cases(assessed, position, lengths, any_depth).sheet
    found = tolerable_depth.searched(first)
    causes = [words for _, words in tolerable_depth.ends_of(first, found)]
    heights = _heights(found, is_extra)

    # What is assumed of a flaw depends on its size, so each is now typed back in.
    passing = np.flatnonzero(found.greatest > 0)
    typed_back = np.where(found.greatest > 0, found.greatest, any_depth)
    working = _as_cases(assessed, position, lengths, typed_back)
    as_opened = _as_a_surface_flaw(working, passing)
    for row in np.flatnonzero(as_opened < heights).tolist():
        heights[row], causes[row] = as_opened[row], AS_A_SURFACE_FLAW
    cautious, behind = _cautious(working, passing, heights, is_extra)

    cells: list[Cell] = []
    for own in map(Cell, heights.tolist(), causes, cautious.tolist(), behind):
        cells.append(_no_higher_than(own, cells[-1]) if cells else own)
    return cells[len(_SHORTER) :]


def _heights(found: Depths, is_extra: Mask) -> Array:
    """A flaw that is shorter than any row lowers the rows only if it fails. It soon gets too deep
    for its solution, but then it lies within the flaw of the first row."""
    return np.where(is_extra & found.at_a_limit, np.inf, np.nan_to_num(found.greatest))


def _no_higher_than(cell: Cell, shorter: Cell) -> Cell:
    if shorter.height < cell.height:
        cell = replace(cell, height=shorter.height, governed_by=A_SHORTER_FLAW)
    if shorter.cautious < cell.cautious:
        cell = replace(cell, cautious=shorter.cautious, reversed=shorter.reversed)
    return cell


def _as_cases(
    assessed: Working, position: Position, lengths: Sequence[float], depths: Array
) -> Working:
    spec, assessment = assessed.sheet.inputs.spec, assessed.sheet.inputs.assessment
    place = assessment.entries["lengths"].place
    numbers = {CRACK_LENGTH.path: np.array(lengths), CRACK_DEPTH.path: depths}
    if position.ligament is not None:
        numbers[LIGAMENT.path] = np.full(len(lengths), position.ligament)
    columns = {key: CaseColumn.supposed(one, Entry(0.0, "", place)) for key, one in numbers.items()}
    for key, choice in ((TYPE_KEY, position.type.name), (SIDE.path, position.side)):
        if choice is not None:
            columns[key] = CaseColumn.of([Entry(choice, choice, place)] * len(lengths))
    cases = Cases([f"{one:g} mm long" for one in lengths], lambda _: place, columns)
    cells = replace(spec, cases=cases, only_verdicts=True)
    sheet = Worksheet(Inputs(cells, assessment, np.arange(len(lengths))))
    try:
        working = work_method(sheet)
    except RefusedError:
        working = None
    refusals = sheet.inputs.refusals
    problems = refusals.of_spec or next(iter(refusals.of_cases.values()), [])
    if working is None or problems:
        raise SpecError(problems, spec.files.folder)
    sheet.conclude()
    sheet.answer(tolerable_depth=Answer(Kind.ALLOWANCE, size=depth, alone=True))
    return working


def _as_a_surface_flaw(working: Working, rows: Rows) -> Array:
    """What the flaw that each would become allows. Infinite for one that is open already."""
    sheet, heights = working.sheet, np.full(working.sheet.size, np.inf)
    is_confirmed = LIGAMENT_HOLDS.id in sheet.inputs.spec.confirmed
    near = _THIN_LIGAMENT if is_confirmed else near_the_surface
    for reversal in working.reversals() if rows.size else ():
        if reversal.changes_the_flaw:
            trial = Trial(rows, (reversal,), worked_again(working, [reversal], rows))
            allowed = np.nan_to_num(greatest_depth(sheet, trial, near))
            heights[rows] = np.minimum(heights[rows], allowed)
    return heights


def _cautious(
    working: Working, rows: Rows, heights: Array, is_extra: Mask
) -> tuple[Array, list[tuple[str, ...]]]:
    sheet, worst = working.sheet, heights.copy()
    behind: list[tuple[str, ...]] = [()] * sheet.size
    for trial in all_together(working, rows):
        allowed = _allowed_by(sheet, trial, is_extra[trial.rows])
        for row, height in zip(trial.rows.tolist(), allowed.tolist(), strict=True):
            if height < worst[row]:
                worst[row] = height
                behind[row] = tuple(dict.fromkeys(one.id for one in trial.assumptions))
    return worst, behind


def _allowed_by(assessed: Worksheet, trial: Trial, is_extra: Mask) -> Array:
    if trial.opening is not None:
        return np.nan_to_num(greatest_depth(assessed, trial))
    if trial.working is None:
        return np.zeros(trial.rows.size)
    other = trial.working.sheet
    broken = assessed.broken_restrictions(assessed.scenario.rows(trial.rows), other.scenario)
    return np.where(broken == "", _heights(tolerable_depth.searched(other), is_extra), 0)
