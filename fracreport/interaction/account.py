"""What the report says and draws of the flaws that are joined."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..record import Plot
from ..record.units import Shown
from ..spec.positions import AXIAL, CLOCK, JOINT, LATERAL, NO_RULE, Positions, clock_in_words
from ..trace import Array, Table, in_full
from ..worksheet.plotting import from_zero, series
from .boxes import Boxes
from .layout import Layout

TITLE = "Flaws that are joined"
MOST_ROWS, MOST_DRAWN = 120, 2
_MOST_MEMBERS_DRAWN = 60
_DATUMS = {"start": "its start", "centre": "its centre", "end": "its end"}


def basis(layout: Layout) -> Iterator[str]:
    """Where the spec has said how flaws interact."""
    positions = layout.positions
    if positions.rule is None:
        return
    if layout.rule is None:
        assert positions.rule.value == NO_RULE
        yield "Flaws are assessed one by one, as the author asks, however near each other they lie."
        return
    counts = layout.member_counts[layout.member_counts > 1]
    outcome = "none joins as found"
    if counts.size:
        outcome = f"as found, {counts.sum()} of the {len(layout.listed)} make {counts.size}"
    yield f"Flaws are joined by {layout.rule.title}, after any tolerances: {outcome}."
    yield _of_the_positions(positions)


def _of_the_positions(positions: Positions) -> str:
    taken = "is" if positions.datum_is_stated else "is taken to be"
    words = f"The position of a flaw {taken} {_DATUMS[positions.datum]}"
    if AXIAL not in positions.headings:
        words += ", clockwise round its weld" if JOINT in positions.headings else ", clockwise"
    elif positions.from_each_joint:
        words += ", measured within its joint, so that no flaws join across a girth weld"
    else:
        words += ", measured along the whole line"
    if positions.headings.keys().isdisjoint((CLOCK, LATERAL)):
        words += "; all flaws are taken to lie in one line"
    return f"{words}."


def table_of(layout: Layout, worst_first: Sequence[int], size: Shown) -> Table:
    """`worst_first` are the joined cases, and `size` is the unit of their sizes."""
    assert layout.rule is not None
    rows: list[tuple[str, ...]] = []
    positions, marked = layout.positions, []
    places, unit = positions.places, positions.unit

    def sizes(boxes: Boxes, row: int) -> tuple[str, str]:
        one = boxes.of(np.array([row]))
        long, deep = (in_full(size.of(float(values[0])), 4) for values in (one.length, one.height))
        return long, deep

    shown = 0
    for case in worst_first:
        if len(rows) >= MOST_ROWS:
            break
        shown += 1
        marked.append(len(rows))
        rows.append((layout.names[case], "", "", *sizes(layout.boxes, case)))
        for row in layout.members_of(case)[:MOST_ROWS].tolist():
            distance = distance_in_words(float(places.axial[row]), unit)
            place = (distance, round_in_words(positions, row, size))
            rows.append((layout.listed_names[row], *place, *sizes(layout.listed, row)))
    note = (
        f"Each joined flaw is followed by its members. Sizes are as reported. "
        f"{layout.rule.in_words} The rule sees each length ℓ and depth d with its allowances; a is "
        "the depth, or half the height of an embedded flaw. It is applied again until nothing more "
        "joins, and as the flaws grow. Flaws in opposite surfaces are not joined."
    )
    if shown < len(worst_first) or len(rows) > MOST_ROWS:
        note += f" These are the worst of {len(worst_first)}, as far as there is room."
    round_it = f"Across, {size.unit}" if LATERAL in positions.headings else "Clock"
    headings = (
        "Flaw",
        f"Distance, {unit.unit}",
        round_it,
        f"Length, {size.unit}",
        f"Depth, {size.unit}",
    )
    return Table(headings, tuple(rows), tuple(marked), TITLE, note)


def distance_in_words(distance: float, unit: Shown) -> str:
    """To the millimetre, or a little more closely."""
    if math.isnan(distance):
        return "–"
    decimals = round(math.log10(unit.size))
    return f"{unit.of(distance):.{max(decimals, 0)}f}".replace("-", "−")


def round_in_words(positions: Positions, row: int, size: Shown) -> str:
    if LATERAL in positions.headings:
        return distance_in_words(float(positions.places.lateral[row]), size)
    return clock_in_words(float(positions.places.clock[row]))


def drawing_of(layout: Layout, case: int) -> Plot:
    """A section through the wall, along the flaws."""
    whole = layout.boxes.of(np.array([case]))
    rows = layout.members_of(case)[:_MOST_MEMBERS_DRAWN]
    members = [_outline(layout.listed.of(np.array([row])), whole) for row in rows.tolist()]
    # One line runs through them all, so that the legend stays short.
    drawn = [series("As reported", "other", *np.hstack(members))]
    deepest = np.array([outline[:, outline[1].argmax()] for outline in members]).T
    names = [layout.listed_names[row] for row in rows.tolist()]
    drawn.append(series("Members", "data", deepest[0], deepest[1], names))
    outline = _outline(whole.as_assessed(), whole)
    drawn.append(series("Joined, with its allowances", "curve", *outline))
    across = (float(outline[0].min()), float(outline[0].max()))
    wall = float(whole.wall[0])
    drawn.append(series("Far surface", "limit", across, [wall] * 2))
    return Plot(
        "Outline of a joined flaw",
        "Along the flaws, mm",
        "Depth, mm",
        tuple(drawn),
        across,
        from_zero(wall)[::-1],
        note="The two axes are not to one scale, and the flaws are drawn in one plane.",
    )


def _outline(one: Boxes, whole: Boxes) -> Array:
    """Half an ellipse, or a whole one if it is embedded. It is placed from the start of `whole`."""
    turned = (one.first_turn + one.turns / 2 - whole.first_turn) % 1 * whole.girth
    middle = np.where(one.girthwise, turned, (one.start + one.end) / 2 - whole.start)
    near, far = one.seen_from(whole)
    if near[0] <= 0:
        angles = np.linspace(np.pi, 0, 25)
        return np.array([middle + one.length / 2 * np.cos(angles), far * np.sin(angles)])
    angles = np.linspace(np.pi, -np.pi, 49)
    depths = (near + far) / 2 + (far - near) / 2 * np.sin(angles)
    return np.array([middle + one.length / 2 * np.cos(angles), depths])
