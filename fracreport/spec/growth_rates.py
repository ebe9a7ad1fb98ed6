"""A law of growth as a table: rates against the range of K, for one or more stress ratios."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import BadValueError
from ..trace import Array
from . import units
from .kinds import Quantity
from .tables import Reader, Role, TableKey, TableKind

MOST_POINTS = 500
_TABLE = TableKind(
    "the columns k_range and rate",
    (
        Role(
            "k_range",
            Quantity(units.STRESS_INTENSITY, 0.01, 500),
            called=("k_range",),
            words=r"^(δ|d|delta) ?k\b|range",
        ),
        Role(
            "rate",
            Quantity(units.GROWTH_IN_A_CYCLE, 1e-14, 10),
            called=("rate",),
            words=r"\bda ?dn\b|\brate\b",
            measured=False,
        ),
        Role(
            "stress_ratio",
            Quantity(units.PLAIN, 0, 0.99, "Give no curve below 0: all cycles count as tensile."),
            called=("stress_ratio", "r", "r ratio", "load ratio"),
            measured=False,
        ),
    ),
)


@dataclass(frozen=True)
class Curve:
    """In MPa√m and mm, both rising. Its `ratio` is NaN if the table gives none."""

    ratio: float
    ranges: Array
    rates: Array


@dataclass(frozen=True)
class RateTable:
    file: str
    # By rising ratio.
    curves: tuple[Curve, ...]

    @property
    def has_ratios(self) -> bool:
        return not np.isnan(self.curves[0].ratio)


def _read(reader: Reader) -> RateTable | None:
    headings = {name: reader.need(name) for name in ("k_range", "rate")}
    if of_ratios := reader.find("stress_ratio"):
        headings["stress_ratio"] = of_ratios
    if not reader.keep_chosen_rows():
        return None
    if len(reader.table.rows) > MOST_POINTS:
        raise BadValueError(f"There are more than {MOST_POINTS} rows.", "Give a fitted curve.")
    columns = [reader.column(name, heading) for name, heading in headings.items()]
    if reader.refuse(reader.blanks_and_faults(*columns)):
        return None
    ratios = columns[2].values if of_ratios else np.full(len(reader.table.rows), np.nan)
    curves = []
    for ratio in np.unique(ratios).tolist():
        rows = np.flatnonzero(np.isnan(ratios) | (ratios == ratio))
        rows = rows[np.argsort(columns[0].values[rows], kind="stable")]
        curves.append(Curve(ratio, columns[0].values[rows], columns[1].values[rows]))
        _refuse_what_is_no_curve(curves[-1], [reader.table.lines[row] for row in rows])
    reader.account("Rates of growth against the range of K.")
    return RateTable(reader.table.file, tuple(curves))


def _refuse_what_is_no_curve(curve: Curve, lines: list[int]) -> None:
    if len(lines) < 2:
        raise BadValueError("The curve has only this point.", "Give two or more.", lines[0])
    falling = np.flatnonzero((np.diff(curve.ranges) <= 0) | (np.diff(curve.rates) < 0))
    if falling.size:
        raise BadValueError(
            f"The rate does not rise with the range of K from line {lines[falling[0]]}.",
            "Give a curve that bounds the tests, and not their scattered points. For several "
            "stress ratios, add a column `R`.",
            lines[falling[0] + 1],
        )


RATES = TableKey(
    "law",
    _TABLE,
    "A table of rates of growth against the range of K, with a curve for each stress ratio.",
    _read,
    known_by=("k_range", "rate"),
    placing="The block goes into an assessment by `fatigue-life`.",
)
