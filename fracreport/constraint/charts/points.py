"""The file of analyses behind the charts: a line for each crack, steel and m."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from dataclasses import astuple, dataclass, fields
from functools import cache
from importlib.resources import files


@dataclass(frozen=True, order=True)
class AnalysedPoint:
    """`highest` is the greatest β_0 of the estimate and its variations; `cause` says which."""

    panel: str
    m: float
    # It is 1 for a through crack.
    depth_ratio: float
    yield_ratio: float
    curve: str
    estimate: float
    highest: float
    cause: str


_HEADINGS = [field.name for field in fields(AnalysedPoint)]


def to_csv(points: Iterable[AnalysedPoint]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_HEADINGS, *map(astuple, sorted(points))])
    return text.getvalue()


def from_csv(text: str) -> list[AnalysedPoint]:
    """Raises ValueError if the text is not such a file."""
    headings, *lines = csv.reader(text.splitlines())
    if headings != _HEADINGS:
        raise ValueError("The headings are not those of a file of charts.")
    points = []
    for panel, m, depth, ratio, curve, estimate, highest, cause in lines:
        place = float(m), float(depth), float(ratio)
        points.append(AnalysedPoint(panel, *place, curve, float(estimate), float(highest), cause))
    return points


@cache
def shipped_points() -> tuple[AnalysedPoint, ...]:
    return tuple(from_csv((files(__package__) / "points.csv").read_text(encoding="utf-8")))
