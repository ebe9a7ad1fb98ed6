"""The cases of a spec as boxes: their positions, with the sizes that an assessment sees."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..components.base import TYPE_KEY, Flaw
from ..components.cylinder.component import CylinderFlaw
from ..components.types import TYPES
from ..spec.allowances import ShareOfTheWall
from ..spec.inputs import Inputs
from ..spec.model import AssessmentSpec, Spec
from ..spec.positions import AXIAL, OtherFeatures, Places, Positions
from ..trace import Array
from ..worksheet import factors
from ..worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, OUTER_DIAMETER, SIDE, THICKNESS
from ..worksheet.symbols import depth, length
from .boxes import FLAT, Boxes

# The share of a flaw's length that lies before its position.
BEFORE_THE_DATUM = {"start": 0.0, "centre": 0.5, "end": 1.0}
_NUMBERS = ("length", "near", "far", "wall", "diameter", "on_length", "on_depth", "factor")


def has_two_ends(kind: object) -> bool:
    """A flaw at an edge or a hole, or one without ends, has no neighbour to join."""
    return isinstance(kind, Flaw) and length in kind.measured and kind.measured[length].tips == 2


def boxes_of(spec: Spec, assessment: AssessmentSpec, datum: str) -> Boxes:
    """A case that cannot be read, or that has no such flaw, is not placed."""
    positions, count = spec.cases.positions, len(spec.cases.names)
    assert positions is not None
    known = {name: np.full(count, np.nan) for name in _NUMBERS}
    girthwise, is_inside, is_either_side, is_through = np.zeros((4, count), dtype=bool)
    for rows in spec.cases.groups():
        inputs = Inputs(spec, assessment, rows)
        kind = TYPES.get(inputs.value(TYPE_KEY))
        if kind is None or not has_two_ends(kind):
            continue
        is_cylinder = isinstance(kind, CylinderFlaw)
        girthwise[rows] = isinstance(kind, CylinderFlaw) and not kind.axial
        is_through[rows] = depth not in kind.measured
        is_inside[rows] = SIDE in kind.keys and inputs.value(SIDE.path) == "inside"
        is_either_side[rows] = SIDE in kind.keys and not inputs.has(SIDE.path)
        wall = inputs.numbers(THICKNESS.path)
        near = inputs.numbers(LIGAMENT.path) if LIGAMENT in kind.keys else 0
        numbers = (
            inputs.numbers(CRACK_LENGTH.path),
            near,
            near + inputs.numbers(CRACK_DEPTH.path) if depth in kind.measured else wall,
            wall,
            inputs.numbers(OUTER_DIAMETER.path) if is_cylinder or kind.body.curved else np.inf,
            np.nan_to_num(inputs.numbers(factors.LENGTH_KEY)),
            _depth_tolerance(inputs),
            np.nan_to_num(inputs.numbers(factors.SIZE.key), nan=1),
        )
        for name, values in zip(_NUMBERS, numbers, strict=True):
            known[name][rows] = values
    outer = np.where(np.isinf(known["diameter"]), FLAT, np.pi * known["diameter"])
    girth = np.where(is_inside & (outer != FLAT), outer - 2 * np.pi * known["wall"], outer)
    start, turn = _corner(positions, positions.places, outer)
    before = BEFORE_THE_DATUM[datum]
    along = np.where(girthwise, 0, known["length"])
    turns = np.where(girthwise, known["length"] / girth, 0)
    # A flaw along the line that has no clock may be in line with any other.
    is_anywhere = np.isnan(turn) & ~girthwise
    if AXIAL not in positions.headings:
        start = np.where(girthwise, start, np.nan)
    return Boxes(
        _stretches(positions),
        girthwise,
        start - before * along,
        start + (1 - before) * along,
        np.where(is_anywhere, 0, turn - before * turns),
        np.where(is_anywhere, 1, turns),
        girth,
        is_inside,
        is_either_side,
        is_through,
        known["near"],
        known["far"],
        known["wall"],
        known["on_length"],
        known["on_depth"],
        known["factor"],
    )


def _depth_tolerance(inputs: Inputs) -> Array:
    given = inputs.value(factors.DEPTH_KEY)
    if isinstance(given, ShareOfTheWall):
        return given.share * inputs.numbers(THICKNESS.path)
    return np.nan_to_num(inputs.numbers(factors.DEPTH_KEY))


def _corner(positions: Positions, places: Places, girth: Array) -> tuple[Array, Array]:
    """With no axial positions, the flaws of one joint lie in one plane, as at a girth weld."""
    axial = places.axial if AXIAL in positions.headings else np.zeros(places.axial.size)
    by_the_clock = np.where(girth == FLAT, np.nan, places.clock)
    return axial, np.where(np.isnan(places.lateral), by_the_clock, places.lateral / girth)


def _stretches(positions: Positions) -> np.typing.NDArray[np.int64]:
    stretch = positions.places.stretch
    if positions.study is None:
        return stretch
    return stretch + positions.study * positions.stretches


def features_as_boxes(positions: Positions, features: OtherFeatures, girth: float) -> Boxes:
    """Vendors place these by different points, so each reaches its whole width to either side."""
    count = features.length.size
    start, turn = _corner(positions, features.places, np.full(count, girth))
    long = np.nan_to_num(features.length)
    half_turns = np.where(np.isnan(features.width), long, features.width) / girth
    before = BEFORE_THE_DATUM[positions.datum]
    # Where the datum is only assumed, the feature may as well have its centre there.
    reach_back = before if positions.datum_is_stated else 0.5
    no, none = np.zeros(count, dtype=bool), np.zeros(count)
    placed = Boxes(
        features.places.stretch,
        no,
        start - reach_back * long,
        start + (1 - before) * long,
        turn - half_turns,
        2 * half_turns,
        none + girth,
        *(no, ~no, no),
        *(none, none, none),
        *(none, none, none + 1),
    )
    is_anywhere = np.isnan(turn)
    return replace(
        placed,
        first_turn=np.where(is_anywhere, 0, placed.first_turn),
        turns=np.where(is_anywhere, 1, placed.turns),
    )
