"""The tables of the report."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..annex_d.cells import Cell
from ..trace import significant
from ..trace.steps import Table
from .claims import Claim
from .equations import IN_USE, STANDINGS, Equation
from .findings import LeftOut
from .marking import has_changed
from .read import CURVE, Measurement

CHANGED = "Changed"


def _number(value: float | None, digits: int = 4) -> str:
    return "–" if value is None else significant(value, digits)


def _once(texts: Sequence[str]) -> Iterator[str]:
    """Each text, or a blank where it is the same as the one above."""
    for text, run in groupby(texts):
        yield text
        yield from ("" for _ in list(run)[1:])


def notes_of(cells: Sequence[Cell]) -> list[str]:
    return list(dict.fromkeys(cell.reason for cell in cells if cell.reason))


def figures_of_cell(cell: Cell) -> tuple[str, ...]:
    mark = CHANGED if has_changed(cell) else cell.status.capitalize()
    if cell.evidence not in (None, "independent"):
        mark += f", {cell.evidence}"
    return cell.printed, _number(cell.value), _number(cell.reproduced), mark


def cells_table(cells: Sequence[Cell]) -> Table:
    notes = notes_of(cells)
    places = list(_once([cell.table for cell in cells]))
    rows = []
    for index, (place, cell) in enumerate(zip(places, cells, strict=True)):
        quantity = cell.quantity if place or cell.quantity != cells[index - 1].quantity else ""
        note = str(notes.index(cell.reason) + 1) if cell.reason else ""
        rows.append((place, quantity, cell.item, *figures_of_cell(cell), note))
    columns = ("Place", "Quantity", "Of", "Printed", "Ours", "Reworked", "Mark", "Note")
    return Table(columns, tuple(rows))


def figures_of_measurement(one: Measurement) -> tuple[str, ...]:
    mark = "Underestimated" if one.underestimated else "Not underestimated"
    ratio = "–" if one.ratio is None else f"{one.ratio:.2f}"
    scope = "Outside" if one.outside else "Inside"
    return one.measured, _number(one.estimated), ratio, scope, CHANGED if one.changed else mark


def measurements_table(measured: Sequence[Measurement]) -> Table:
    panels = _once([f"{one.panel}, Figure {one.figure}" for one in measured])
    rows = []
    for panel, one in zip(panels, measured, strict=True):
        share = f"{100 * one.cracked_share:.1f}" if panel and one.cracked_share else ""
        rows.append((panel, share, _number(one.load), *figures_of_measurement(one)))
    load = "Strain" if measured[0].route == CURVE else "Stretch, mm"
    columns = ("Panel", "Cracked, %", load, "Measured", "Ours", "Ratio", "Range", "Mark")
    return Table(columns, tuple(rows), note="J is in kN/m. The ratio is ours over the measured J.")


def figures_of_claim(one: Claim) -> tuple[str, ...]:
    mark = "Holds" if one.holds else "Does not hold"
    extremes = (
        "–" if x is None else f"{x:+.2f}".replace("-", "−") for x in (one.least, one.greatest)
    )
    return *extremes, f"{one.within} of {one.points}", CHANGED if one.changed else mark


def claims_table(claims: Sequence[Claim]) -> Table:
    subjects = _once([one.subject for one in claims])
    rows = tuple(
        (subject, one.scope, f"±{one.claimed:g}", *figures_of_claim(one))
        for subject, one in zip(subjects, claims, strict=True)
    )
    columns = ("Claim", "Tried over", "Claimed", "Least", "Most", "Within", "Mark")
    worst = "; ".join(one.worst_at or "unknown" for one in claims)
    note = "Departures are in per cent, and “Within” counts the points. Row by row, the worst is at"
    return Table(columns, rows, note=f"{note} {worst}.")


def identities_table(claims: Sequence[Claim]) -> Table:
    rows = tuple((one.source, one.subject, one.scope, *figures_of_claim(one)) for one in claims)
    return Table(("Source", "Relation", "Tried over", "Least", "Most", "Within", "Mark"), rows)


def left_out_table(left_out: Sequence[LeftOut]) -> Table:
    sources = _once([one.source for one in left_out])
    rows = tuple(
        (source, one.place, one.numbers, one.why)
        for source, one in zip(sources, left_out, strict=True)
    )
    return Table(("Source", "Place", "What is printed", "Why it is not regenerated"), rows)


def equations_table(equations: Sequence[Equation]) -> Table:
    rows = tuple((f"({one.number})", one.gives, _where(one), _tested(one)) for one in equations)
    return Table(("Number", "Gives", "Where it is, or why it is not", "Test"), rows)


def _where(one: Equation) -> str:
    parts = []
    if one.standing != "implemented":
        parts.append(f"{STANDINGS.get(one.standing, one.standing)}.")
    if one.file:
        parts.append(f"`{one.step}` in `{one.file}`." if one.step else f"`{one.file}`.")
    elif one.standing in IN_USE:
        parts.append("The catalogue does not have it.")
    return " ".join(filter(None, (*parts, one.remark)))


def _tested(one: Equation) -> str:
    if one.standing not in IN_USE:
        return "–"
    return "Named" if one.test else "None named"
