"""Where the flaws of a listing are, and what the spec says of their interaction."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ..errors import Place
from ..record.units import Shown
from ..trace.evaluation import Array, Mask, Rows
from . import units
from .kinds import ByShape, Choice, Entry, Kind, Quantity, Section

RULE_KEY, NO_RULE = "interaction", "none"
DATUM_KEY, ORIGIN_KEY = "position_of", "position_from"
AXIAL, CLOCK, LATERAL, JOINT, PIPELINE = COLUMNS = (
    "axial_position",
    "clock",
    "lateral_position",
    "joint",
    "pipeline",
)

_GAP = Quantity(units.LENGTH, 0, 2000)
OPTIONS: dict[str, Kind] = {
    RULE_KEY: ByShape(
        single=Choice(("asme-xi", "envelope", NO_RULE)),
        pairs=Section(
            {
                "gap": replace(_GAP, about="Flaws that are no further apart than this are joined."),
                "offset": replace(
                    _GAP, about="Between their planes; 13 mm or the gap if not given."
                ),
            },
            required=("gap",),
        ),
        about="The rule by which flaws that lie close together are joined.",
    ),
    DATUM_KEY: Choice(
        ("start", "centre", "end"),
        about="The point along a flaw that its position gives; its start if not given.",
    ),
    ORIGIN_KEY: Choice(
        ("line", "joint"),
        about="Whether `axial_position` runs along the whole line, as if not given, or starts "
        "again in each joint.",
    ),
}


@dataclass(frozen=True)
class Places:
    """By row. Lengths are in mm, and a number that is not known is NaN."""

    axial: Array
    # In turns, clockwise from twelve o'clock.
    clock: Array
    lateral: Array
    joint: NDArray[np.object_]
    pipeline: NDArray[np.object_]
    # Rows of different stretches are never near each other.
    stretch: NDArray[np.int64]

    def of(self, rows: Rows) -> Places:
        return Places(*(column[rows] for column in vars(self).values()))


@dataclass(frozen=True)
class OtherFeatures:
    """The rows that `where` left out, but which could weaken a flaw beside them."""

    places: Places
    length: Array
    width: Array
    # In mm, or as shares of the wall.
    depth: Array
    depth_is_a_share: bool
    is_metal_loss: Mask


@dataclass(frozen=True)
class Positions:
    places: Places
    # As far as they could be read, for rows that are at fault otherwise.
    lengths: Array
    others: OtherFeatures | None
    # By the name under which each was read, the heading of its column.
    headings: dict[str, str]
    place: Place
    rule: Entry | None
    datum: str
    datum_is_stated: bool
    from_each_joint: bool
    # That in which the listing gives its distances.
    unit: Shown
    # How many there are, with those of the other features.
    stretches: int
    # In a grid, the combination to which each row belongs.
    study: NDArray[np.int64] | None = None

    def of(self, rows: Rows) -> Positions:
        study = None if self.study is None else self.study[rows]
        return replace(self, places=self.places.of(rows), lengths=self.lengths[rows], study=study)

    @property
    def joins(self) -> bool:
        return self.rule is not None and self.rule.value != NO_RULE


def clock_in_words(turns: float) -> str:
    if np.isnan(turns):
        return "–"
    hours, minutes = divmod(round(720 * turns) % 720, 60)
    return f"{hours or 12:02}:{minutes:02}"
