"""The decision in a few sentences: what to dig, when, and at what pressure to run until then."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date

import numpy as np

from ...record.ranking import NOT_FAILING
from ...trace import Mask
from .cells import AT_ONCE, Cells
from .plan import Outlook
from .pressures import Line, lines_of

_MOST_LINES = 6


def actions(cells: Cells, issued: str | None) -> Iterator[str]:
    plan = cells.plan
    yield from _digs(cells, issued)
    if unassessed := int((~plan.plain.flaws.is_assessed).sum()):
        yield f"Of the most urgent, {_flaws(unassessed)} could not be assessed at all."
    lines = list(lines_of(plan))
    restricted = [one for one in lines if (one.cases & ~(plan.plain.held >= 1)).any()]
    for line in restricted[:_MOST_LINES]:
        lead = f"Line “{line.name}”: " if len(lines) > 1 else ""
        yield lead + _pressure(cells, line)
    if len(restricted) > _MOST_LINES:
        yield f"The pressure of {len(restricted) - _MOST_LINES} more lines is restricted too."
    if plan.plain.responses.is_a_dig.any() and len(restricted) < len(lines):
        which = "Any other" if restricted else "The"
        yield f"{which} line may stay at the assessed pressure until then."
    yield _of_the_others(cells, issued)
    yield from _left_out(cells)
    if plan.cautious is not None:
        yield from _cautiously(cells, plan.cautious)


def _flaws(count: int) -> str:
    return "1 flaw" if count == 1 else f"{count} flaws"


def _digs(cells: Cells, issued: str | None) -> Iterator[str]:
    responses = cells.plan.plain.responses
    digs = np.flatnonzero(responses.is_a_dig)
    if not digs.size:
        yield "No flaw needs a dig."
    soonest_first = digs[np.argsort(responses.days[digs], kind="stable")]
    for name in dict.fromkeys(responses.names[soonest_first].tolist()):
        own = responses.is_a_dig & (responses.names == name)
        first, last = float(responses.days[own].min()), float(responses.days[own].max())
        when = _by(cells, first, issued)
        if last > first:
            when = f"the first {when} and the last {_by(cells, last, issued)}"
        yield f"“{name}”: dig {_flaws(int(own.sum()))}{_in_joints(cells, own)}, {when}."


def _by(cells: Cells, days: float, issued: str | None) -> str:
    due = cells.date(days)
    if due == AT_ONCE:
        return due
    has_passed = issued is not None and date.fromisoformat(due) < date.fromisoformat(issued)
    return f"by {due}, which has already passed" if has_passed else f"by {due}"


def _in_joints(cells: Cells, cases: Mask) -> str:
    if cells.positions is None or not all(joints := cells.positions.places.joint[cases].tolist()):
        return ""
    count = len(set(zip(cells.positions.places.pipeline[cases].tolist(), joints, strict=True)))
    return " in 1 joint" if count == 1 else f" in {count} joints"


def _pressure(cells: Cells, line: Line) -> str:
    plan, sentences = cells.plan, []
    if unshown := line.without_a_pressure(plan.plain).size:
        sentences.append(
            f"No safe pressure is shown until {_flaws(unshown)} that the model cannot judge "
            f"{'is' if unshown == 1 else 'are'} repaired or assessed."
        )
    for one in line.restrictions(plan.plain)[:1]:
        lead = "For the others, hold" if unshown else "Hold"
        sentences.append(
            f"{lead} the pressure at or below {_held(cells, one.case, one.share)}, until flaw "
            f"“{plan.names[one.case]}” and those due with it are repaired. The results say how far "
            "it may rise after that."
        )
    return " ".join(sentences)


def _held(cells: Cells, case: int, share: float) -> str:
    plan, percent = cells.plan, int(100 * share + 1e-6)
    pressure = f"{cells.pressure(share * float(plan.pressures[case]))} {cells.pressure_unit.unit}"
    (line,) = (one for one in lines_of(plan) if one.cases[case])
    if np.nanmin(plan.pressures[line.cases]) == np.nanmax(plan.pressures[line.cases]):
        return f"{pressure} ({percent} % of that assessed)"
    return f"{percent} % of that assessed at each flaw ({pressure} at “{plan.names[case]}”)"


def _left_out(cells: Cells) -> Iterator[str]:
    plan = cells.plan
    if (lives := len(plan.results) - 1) > 1:
        yield (
            f"Each of the {lives} lives is taken by itself, and the shortest counts. Causes of "
            "growth that act on a flaw together would give earlier dates."
        )
    for name, results in plan.others.items():
        fails = np.array([one.verdict not in NOT_FAILING for one in results])
        if count := int((fails & ~plan.plain.responses.is_a_dig).sum()):
            yield (
                f"The list leaves out the assessment “{name}”, which does not accept "
                f"{_flaws(count)} of those that may stay."
            )


def _of_the_others(cells: Cells, issued: str | None) -> str:
    responses = cells.plan.plain.responses
    staying = ~responses.is_a_dig
    if not cells.plan.has_lives:
        return (
            f"{_flaws(int(staying.sum())) if staying.any() else 'No flaw'} may stay today. No "
            "growth is assessed, so nothing shows that any flaw lasts until its date."
        )
    if not staying.any():
        return "No flaw may stay."
    days, count = float(responses.days[staying].min()), _flaws(int(staying.sum()))
    if days == np.inf:
        return f"{count} may stay, and no growth is predicted."
    return f"{count} may stay. Inspect the line again {_by(cells, days, issued)}."


def _cautiously(cells: Cells, cautious: Outlook) -> Iterator[str]:
    plain, parts = cells.plan.plain, []
    differs = cells.differs_when_cautious
    if more := int((cautious.responses.is_a_dig & ~plain.responses.is_a_dig).sum()):
        parts.append(f"{_flaws(more)} more would be dug")
    if sooner := int((differs & (cautious.responses.is_a_dig == plain.responses.is_a_dig)).sum()):
        parts.append(f"{_flaws(sooner)} would be due sooner")
    shares = np.nan_to_num(cautious.held, nan=1)
    if (np.isnan(cautious.held) & ~np.isnan(plain.held)).any():
        parts.append("no safe pressure would be shown")
    elif shares.min() < np.nan_to_num(plain.held, nan=1).min() - 0.005:
        case = int(shares.argmin())
        parts.append(f"the pressure would be held at {_held(cells, case, float(shares[case]))}")
    if parts:
        yield f"This rests on open assumptions. Without them: {'; '.join(parts)}."
