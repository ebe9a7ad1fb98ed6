"""The cells of an acceptance table. Each is a case of the assessment, with its own reversals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import TYPE_KEY
from ...components.plate.reversals import LIGAMENT as LIGAMENT_HOLDS
from ...errors import SpecError
from ...methods import tolerable_depth
from ...methods.base import Working
from ...methods.tolerable_depth import Depths
from ...record.labels import CHOICES, label_of
from ...spec.cases import CaseColumn, Cases
from ...spec.inputs import Inputs, RefusedError
from ...spec.kinds import Entry
from ...spec.sanity import check_sanity, material_rules
from ...trace import Array, Check, Mask
from ...trace.evaluation import Rows, for_each
from ...worksheet.answers import Answer, Kind
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, SIDE
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import depth, p, t
from ..opened_depths import greatest_depth
from ..procedure import work_method
from ..reversing import Trial, all_together, worked_again
from ..unused_inputs import check_unused_inputs, refuse_what_is_left_out
from .request import OF_ONE_FLAW, Position
from .samples import Samples, samples_of

AS_A_SURFACE_FLAW, A_SHORTER_FLAW = "its surface flaw", "a shorter flaw"
# A rule of our own: nobody is asked to vouch for so thin a ligament at every flaw of a weld.
_THIN_LIGAMENT = p < depth / 2
# As a share of the wall. The search does not start from it.
_ANY_DEPTH = 0.02
# Of a ligament that a surface flaw has not, or of a life that no cell follows to its end.
_OF_NO_CELL = ("unused-ligament", "spectrum-order", "no-growth")


@dataclass(frozen=True)
class Cell:
    """Heights are as reported, and 0 where none is acceptable."""

    height: float
    governed_by: str
    cautious: float
    # The ids of the assumptions whose reversal gives that.
    reversed: tuple[str, ...]
    # The least cautious height from the column's ligament to the next one's.
    for_the_inspector: float
    # The titles of the warnings that the flaw draws, and of the limits that are waived for it.
    notices: tuple[str, ...]
    # In words, the inputs that it reads and the worked flaw does not, such as another side's toe.
    own_inputs: tuple[str, ...]


def column_of_cells(
    assessed: Working, position: Position, rows: Sequence[float], next_ligament: float | None
) -> list[Cell]:
    samples = samples_of(assessed.sheet, position, rows, next_ligament)
    any_depth = np.full(samples.lengths.size, _ANY_DEPTH * assessed.sheet[t][0])
    first = _as_cases(assessed, position, samples, any_depth).sheet
    found = tolerable_depth.searched(first)
    causes = [words for _, words in tolerable_depth.ends_of(first, found)]
    heights = _heights(found, samples.is_between)

    # What is assumed of a flaw depends on its size, so each is now typed back in.
    passes = found.greatest > 0
    working = _as_cases(assessed, position, samples, np.where(passes, found.greatest, any_depth))
    opened = list(_opened(working, np.flatnonzero(passes)))
    for trial in opened:
        allowed = _allowed_by(working.sheet, trial, samples)
        for row, height in zip(trial.rows.tolist(), allowed.tolist(), strict=True):
            if height < heights[row]:
                heights[row], causes[row] = height, AS_A_SURFACE_FLAW
    cautious = heights.copy()
    behind: list[tuple[str, ...]] = [()] * heights.size
    for trial in _reversed(working, np.flatnonzero(passes), opened):
        allowed = _allowed_by(working.sheet, trial, samples)
        for row, height in zip(trial.rows.tolist(), allowed.tolist(), strict=True):
            if height < cautious[row]:
                cautious[row], behind[row] = height, tuple(one.id for one in trial.assumptions)

    cells, worked = [], _inputs_of(assessed.sheet)
    own = tuple(words for words in _inputs_of(working.sheet) if words not in worked)
    for row, length in enumerate(rows):
        no_longer = samples.lengths <= length
        lowest, most_cautious = (
            _least(of, no_longer & samples.is_of_the_column, row) for of in (heights, cautious)
        )
        least = _least(cautious, no_longer, row)
        cause = causes[row] if lowest == row else A_SHORTER_FLAW
        names = (*behind[most_cautious], *behind[least])
        notices = tuple(_notices(working.sheet, row)) if passes[row] else ()
        cells.append(
            Cell(
                heights[lowest],
                cause,
                cautious[most_cautious],
                names,
                cautious[least],
                notices,
                own,
            )
        )
    return cells


def _least(heights: Array, among: Mask, own: int) -> int:
    """The sample that has it; the cell's `own` if that is as low."""
    lowest = int(np.where(among, heights, np.inf).argmin())
    return lowest if heights[lowest] < heights[own] else own


def _heights(found: Depths, is_between: Mask) -> Array:
    """A flaw between the cells lowers them only if it fails. One that gets too deep for its
    solution lies within a longer flaw, and one that passes the middle is of the other side."""
    fails = ~found.at_a_limit & ~np.isnan(found.beyond)
    return np.where(is_between & ~fails, np.inf, np.nan_to_num(found.greatest))


def _as_cases(assessed: Working, position: Position, samples: Samples, depths: Array) -> Working:
    spec, assessment = assessed.sheet.inputs.spec, assessed.sheet.inputs.assessment
    place, count = assessment.entries["lengths"].place, depths.size
    numbers = {CRACK_LENGTH.path: samples.lengths, CRACK_DEPTH.path: depths}
    if position.ligament is not None:
        numbers[LIGAMENT.path] = samples.ligaments
    columns = {key: CaseColumn.supposed(one, Entry(0.0, "", place)) for key, one in numbers.items()}
    for key, choice in ((TYPE_KEY, position.type.name), (SIDE.path, position.side)):
        if choice is not None:
            columns[key] = CaseColumn.of([Entry(choice, choice, place)] * count)
    cases = Cases(["a cell"] * count, lambda _: place, columns)
    inputs = Inputs(replace(spec, cases=cases, only_verdicts=True), assessment, np.arange(count))
    sheet = Worksheet(inputs)
    check_sanity(inputs, material_rules(inputs))
    try:
        working = work_method(sheet)
        # An embedded flaw meets a weld's toe only once it has opened.
        if position.ligament is None:
            refuse_what_is_left_out(inputs)
    except RefusedError:
        working = None
    problems = inputs.refusals.of_spec or next(iter(inputs.refusals.of_cases.values()), [])
    if working is None or problems:
        raise SpecError(problems, spec.files.folder)
    check_unused_inputs(sheet)
    sheet.conclude()
    sheet.answer(tolerable_depth=Answer(Kind.ALLOWANCE, size=depth, alone=True))
    return working


def _opened(working: Working, rows: Rows) -> Iterator[Trial]:
    """As the surface flaws that they would become, whether or not the ligament is confirmed."""
    for reversal in working.reversals() if rows.size else ():
        if reversal.changes_the_flaw:
            yield Trial(rows, (reversal,), worked_again(working, [reversal], rows))


def _reversed(working: Working, rows: Rows, opened: Sequence[Trial]) -> Iterator[Trial]:
    yield from all_together(working, rows)
    if not _trusts_the_ligament(working.sheet):
        return  # then those trials open the flaw too
    for surface in opened:
        if surface.working is not None:
            for trial in all_together(surface.working, np.arange(surface.rows.size)):
                both = (*surface.reversals, *trial.reversals)
                yield Trial(surface.rows[trial.rows], both, trial.working)


def _trusts_the_ligament(sheet: Worksheet) -> bool:
    return LIGAMENT_HOLDS.id in sheet.inputs.spec.confirmed


def _allowed_by(assessed: Worksheet, trial: Trial, samples: Samples) -> Array:
    is_between = samples.is_between[trial.rows]
    if trial.opening is not None:
        near = _THIN_LIGAMENT if _trusts_the_ligament(assessed) else None
        return _heights(greatest_depth(assessed, trial, near, samples.gaps[trial.rows]), is_between)
    if trial.working is None:
        return np.zeros(trial.rows.size)
    other = trial.working.sheet
    broken = assessed.broken_restrictions(assessed.scenario.rows(trial.rows), other.scenario)
    return np.where(broken == "", _heights(tolerable_depth.searched(other), is_between), 0)


def _inputs_of(sheet: Worksheet) -> list[str]:
    """Those that were typed, but for the flaw's own."""
    named = [(given.symbol.meaning, given.origin(0)) for given in sheet.givens]
    named += [(one.label or label_of(one.key), one) for one in sheet.settings.values()]
    return [
        f"{name[0].lower()}{name[1:]}: {CHOICES.get(origin.typed, origin.typed)}"
        for name, origin in named
        if origin.file and origin.typed and origin.key not in OF_ONE_FLAW
    ]


def _notices(sheet: Worksheet, row: int) -> Iterator[str]:
    for check in sheet.checks:
        if for_each(check.passes(sheet.values), sheet.size)[row]:
            continue
        if sheet.is_waived(check):
            yield f"{check.title} (waived)"
        elif (
            check.kind == "advice"
            and check.id not in _OF_NO_CELL
            and _has_its_values(sheet, check, row)
        ):
            yield check.title


def _has_its_values(sheet: Worksheet, check: Check, row: int) -> bool:
    return not any(np.isnan(sheet[operand][row]) for operand in check.operands.values())
