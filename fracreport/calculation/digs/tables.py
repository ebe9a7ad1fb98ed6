"""The tables of a dig list: the digs by joint, the pressures, and the flaws that may stay."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...record.plain_words import without_keys
from ...spec.dig_rules import Tier
from ...trace import Mask, Table, in_full
from ...trace.evaluation import Rows
from ...worksheet.lists import listed
from .cells import NONE, Cells
from .pressures import Line, lines_of
from .responses import MONITOR, SCHEDULE

MOST_ROWS, _MOST_REASONS, _MOST_RESTRICTIONS = 200, 30, 60
_AS_ASSESSED = (
    "Depth, as a share of the wall, and length include any tolerances. The ratio is that of "
    "failure pressure to assessed pressure."
)
_CAUTIOUSLY = "“Cautiously” is with all open assumptions reversed together, where that differs."
_ALL_ROWS = "The workbook and the record have every flaw."


def printed_tables(cells: Cells) -> Iterator[Table]:
    responses = cells.plan.plain.responses
    in_order, is_dug = _by_joint(cells)
    yield from _digs(cells, in_order[is_dug[in_order]])
    yield from _unassessed(cells)
    yield from _pressures(cells)
    staying = np.flatnonzero(~is_dug)
    soonest = staying[np.lexsort((cells.plan.plain.flaws.ratio[staying], responses.days[staying]))]
    # Those that are due last are the first to be left out, but a doubt is kept in view.
    soonest = soonest[np.argsort(~cells.differs_when_cautious[soonest], kind="stable")]
    yield from _to_monitor(cells, np.sort(soonest[:MOST_ROWS]), staying.size)


def whole_table(cells: Cells) -> Table:
    plan, rows = cells.plan, _by_joint(cells)[0]
    responses, unit = plan.plain.responses, cells.pressure_unit.unit
    held = cells.held_pressures(plan.plain, rows)
    columns = cells.of_the_place(rows) | cells.of_the_flaw(rows)
    columns |= {
        "Response": responses.names[rows].tolist(),
        "For": responses.causes[rows].tolist(),
        "By": cells.dates(plan.plain, rows),
        f"Hold at, {unit}": np.where(responses.is_a_dig[rows], held, "").tolist(),
    }
    if plan.cautious is not None:
        columns["Cautiously"] = cells.cautiously(rows)
    return _table("Every flaw, with its response", columns, (), f"{_AS_ASSESSED} {_rules(cells)}")


def _by_joint(cells: Cells) -> tuple[Rows, Mask]:
    """All cases, from the joint that is due first; and by case, whether its joint is dug."""
    plan, count = cells.plan, len(cells.plan.names)
    joints, along = np.arange(count), np.zeros(count)
    if plan.positions is not None:
        places, known = plan.positions.places, dict[object, int]()
        labels = enumerate(zip(places.pipeline.tolist(), places.joint.tolist(), strict=True))
        joints = np.array(
            [known.setdefault(one if one[1] else row, len(known)) for row, one in labels]
        )
        along = np.nan_to_num(places.axial)
    responses = plan.plain.responses
    due, least_ratio = np.full(count, np.inf), np.full(count, np.inf)
    np.minimum.at(due, joints, np.where(responses.is_a_dig, responses.days, np.inf))
    ratios = np.where(responses.is_a_dig, np.nan_to_num(plan.plain.flaws.ratio), np.inf)
    np.minimum.at(least_ratio, joints, ratios)
    return np.lexsort((along, joints, least_ratio[joints], due[joints])), due[joints] < np.inf


def _digs(cells: Cells, rows: Rows) -> Iterator[Table]:
    if not rows.size:
        return
    responses, shown = cells.plan.plain.responses, rows[:MOST_ROWS]
    columns = cells.of_the_place(shown) | cells.of_the_flaw(shown)
    columns |= {
        "Response": responses.names[shown].tolist(),
        "For": [cause or NONE for cause in responses.causes[shown].tolist()],
        "By": cells.dates(cells.plan.plain, shown),
    }
    note = f"{_AS_ASSESSED} {_rules(cells)}"
    if "Joint" in columns:
        note = f"Each joint has all its flaws, and the earliest date among them. {note}"
    if shown.size < rows.size:
        note += f" These are the first {MOST_ROWS} of {rows.size}. {_ALL_ROWS}"
    marked = tuple(np.flatnonzero(responses.is_a_dig[shown]).tolist())
    yield _table("Digs, the earliest first", *_with_doubts(cells, shown, columns, marked, note))


def _to_monitor(cells: Cells, rows: Rows, count: int) -> Iterator[Table]:
    if not rows.size:
        return
    columns = cells.of_the_place(rows) | cells.of_the_flaw(rows)
    note = _AS_ASSESSED
    if cells.plan.has_lives:
        columns["Inspect by"] = cells.dates(cells.plan.plain, rows)
    if rows.size < count:
        note += f" These are the {rows.size} of {count} that are due first. {_ALL_ROWS}"
    yield _table("Flaws to monitor", *_with_doubts(cells, rows, columns, (), note))


def _with_doubts(
    cells: Cells, rows: Rows, columns: dict[str, Sequence[str]], marked: tuple[int, ...], note: str
) -> tuple[Mapping[str, Sequence[str]], tuple[int, ...], str]:
    cautiously = cells.cautiously(rows)
    if any(cautiously):
        return columns | {"Cautiously": cautiously}, marked, f"{note} {_CAUTIOUSLY}"
    return columns, marked, note


def _unassessed(cells: Cells) -> Iterator[Table]:
    plan = cells.plan
    rows = np.flatnonzero(~plan.plain.flaws.is_assessed).tolist()
    reasons = [
        next(
            (" ".join(one[row].reasons) for one in plan.results if one[row].verdict == "invalid"),
            "",
        )
        for row in rows[:_MOST_REASONS]
    ]
    if rows:
        note = "Each is on the list with the most urgent, until it can be assessed."
        if len(rows) > _MOST_REASONS:
            note += f" These are the first {_MOST_REASONS} of {len(rows)}."
        columns = {
            "Flaw": [plan.names[row] for row in rows[:_MOST_REASONS]],
            "Why": list(map(without_keys, reasons)),
        }
        yield _table("Flaws that could not be assessed", columns, (), note)


def _pressures(cells: Cells) -> Iterator[Table]:
    lines = list(lines_of(cells.plan))
    rows = [row for line in lines for row in _pressures_of(cells, line, named=len(lines) > 1)]
    if not rows:
        return
    unit = cells.pressure_unit.unit
    headings = ("For flaw", "Until it is repaired, by", f"Hold at, {unit}", "Of the assessed, %")
    note = (
        "Each pressure is that at the flaw. It keeps the flaw's required margin until its date"
        f"{', with the growth until then' if cells.plan.has_lives else ''}. The next may be taken "
        "only once every flaw that is due before it has been repaired."
    )
    if len(rows) > _MOST_RESTRICTIONS:
        note += f" These are the first {_MOST_RESTRICTIONS} of {len(rows)}. {_ALL_ROWS}"
    first = ("Line",) if len(lines) > 1 else ()
    yield Table((*first, *headings), tuple(rows[:_MOST_RESTRICTIONS]), (), "Pressure to hold", note)


def _pressures_of(cells: Cells, line: Line, *, named: bool) -> Iterator[tuple[str, ...]]:
    plan = cells.plan
    first = (line.name or NONE,) if named else ()
    for row in line.without_a_pressure(plan.plain)[:1].tolist():
        due = cells.date(float(plan.plain.responses.days[row]))
        yield (*first, plan.names[row], due, cells.pressure(np.nan), NONE)
    for one in line.restrictions(plan.plain):
        held = cells.pressure(one.share * float(plan.pressures[one.case]))
        yield (
            *first,
            plan.names[one.case],
            cells.date(one.days),
            held,
            f"{int(100 * one.share + 1e-6)}",
        )


def _table(
    title: str, columns: Mapping[str, Sequence[str]], marked: tuple[int, ...], note: str
) -> Table:
    return Table(tuple(columns), tuple(zip(*columns.values(), strict=True)), marked, title, note)


def _rules(cells: Cells) -> str:
    plan = cells.plan
    start = plan.rules.counted_from.value if plan.rules.counted_from else plan.inspected
    sentences = [_tier_in_words(tier) for tier in plan.rules.tiers]
    sentences.append(
        f"Those times count from {start}. An unacceptable flaw that no tier takes goes with the "
        "first, as does any that fails at the assessed pressure or is deeper than 80 %."
    )
    if plan.has_lives:
        sentences.append(
            f"No date is later than the interval that the flaw's life allows. {SCHEDULE}: it does "
            f"not last the required life. {MONITOR}: it does, and its date is that of the next "
            "inspection."
        )
    if plan.rules.with_growth and plan.has_lives:
        sentences.append(
            f"{SCHEDULE} for growth: a day later, its depth or ratio would meet a tier."
        )
    if plan.rules.longest_interval < np.inf:
        longest = _time(plan.rules.longest_interval)
        sentences.append(f"The next inspection is due within {longest} at most.")
    return " ".join([*sentences, plan.rules.origin])


def _tier_in_words(tier: Tier) -> str:
    conditions = []
    if tier.depth_above < np.inf:
        conditions.append(f"deeper than {in_full(100 * tier.depth_above)} %")
    if tier.ratio_below:
        conditions.append(f"a ratio below {in_full(tier.ratio_below)}")
    if tier.below_the_margin:
        conditions.append("a ratio below its required margin")
    if tier.life_below:
        conditions.append(f"a life below {_time(tier.life_below)}")
    when = f"within {_time(tier.within)}" if tier.within else "at once"
    if tier.pressure < 1:
        when += f", at no more than {in_full(100 * tier.pressure)} % of the pressure"
    return f"“{tier.response}”, {when}: {listed(conditions, last=' or ')}."


def _time(years: float) -> str:
    number, unit = (years, "year") if years >= 1 else (round(365.25 * years, 1), "day")
    return f"{in_full(number, 4)} {unit}{'' if number == 1 else 's'}"
