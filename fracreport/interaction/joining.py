"""A spec in which the flaws that join are one case, named after them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields, replace

import numpy as np

from ..components.base import TYPE_KEY
from ..components.types import TYPES
from ..errors import Problem
from ..spec.cases import Cases
from ..spec.inputs import Inputs
from ..spec.model import AssessmentSpec, Spec
from ..spec.positions import AXIAL, CLOCK, LATERAL
from ..worksheet.factors import ON_SIZE_KEYS
from .boxes import Boxes
from .clusters import clusters_of
from .joined_cases import joined_cases
from .layout import Layout
from .placing import boxes_of, has_two_ends
from .rules import rule_of

_ALLOWANCES = ("length_tolerance", "depth_tolerance", "size_factor")


def with_flaws_joined(spec: Spec) -> tuple[Spec, list[Problem]]:
    """The spec has been read without error."""
    positions = spec.cases.positions
    if positions is None or not spec.assessments:
        return spec, []
    boxes = _boxes_by_assessment(spec, positions.datum)
    if not positions.joins:
        each, names = np.arange(len(spec.cases.names)), spec.cases.names
        apart = {
            one: Layout(names, b, None, names, b, None, each, positions) for one, b in boxes.items()
        }
        return replace(spec, cases=replace(spec.cases, layouts=apart)), []
    if problems := list(dict.fromkeys(_obstacles(spec, boxes))):
        return spec, problems[:1]
    assert positions.rule is not None
    rule, listed = rule_of(positions.rule), _with_the_widest_allowances(list(boxes.values()))
    centred = None
    if not positions.datum_is_stated:
        centred = _with_the_widest_allowances(list(_boxes_by_assessment(spec, "centre").values()))
    clusters = clusters_of(listed, rule)
    cases = joined_cases(_with_unplaced_flaws_invalid(spec.cases, listed), listed, clusters)
    layout = Layout(
        cases.names,
        clusters.boxes,
        rule,
        spec.cases.names,
        listed,
        centred,
        clusters.labels,
        positions,
    )
    return replace(spec, cases=replace(cases, layouts=dict.fromkeys(boxes, layout))), []


def _boxes_by_assessment(spec: Spec, datum: str) -> dict[str, Boxes]:
    """Those that say nothing of their own about the flaw share theirs."""
    made: dict[str, Boxes] = {}
    by_assessment = {}
    for assessment in spec.assessments:
        own = assessment.id if _sizes_it_otherwise(assessment) else ""
        if own not in made:
            made[own] = boxes_of(spec, assessment, datum)
        by_assessment[assessment.id] = made[own]
    return by_assessment


def _sizes_it_otherwise(assessment: AssessmentSpec) -> bool:
    return any(key.startswith(("component.", *ON_SIZE_KEYS)) for key in assessment.entries)


def _with_the_widest_allowances(all_boxes: list[Boxes]) -> Boxes:
    """All assessments have the same cases, so flaws that join in one are joined in all."""
    widest = {
        name: np.max([getattr(one, name) for one in all_boxes], axis=0) for name in _ALLOWANCES
    }
    return replace(all_boxes[0], **widest)


def _obstacles(spec: Spec, boxes: dict[str, Boxes]) -> Iterator[Problem]:
    positions = spec.cases.positions
    assert positions is not None
    (name, first), *others = boxes.items()
    geometry = [field.name for field in fields(Boxes) if field.name not in _ALLOWANCES]
    for other_name, other in others:
        pairs = ((getattr(first, one), getattr(other, one)) for one in geometry)
        if not all(np.array_equal(*pair, equal_nan=True) for pair in pairs):
            message = (
                f"The assessments “{name}” and “{other_name}” differ in the flaws or the wall."
            )
            yield Problem(positions.place, message, "Give each a spec of its own.")
    for rows in spec.cases.groups():
        kind = TYPES.get(Inputs(spec, spec.assessments[0], rows).value(TYPE_KEY))
        if kind is not None and not has_two_ends(kind):
            message = f"Only flaws with two ends can be joined, and a `{kind.name}` has not."
            yield Problem(positions.place, message, "Leave such rows out with `where`.")
    is_sized = np.isfinite(first.far)
    if (is_sized & first.girthwise).any() and positions.headings.keys().isdisjoint(
        (CLOCK, LATERAL)
    ):
        message = "Flaws that run round a cylinder need their places round it."
        yield Problem(positions.place, message, f"Name the column of `{CLOCK}` under `columns`.")
    if (is_sized & ~first.girthwise).any() and AXIAL not in positions.headings:
        message = "These flaws need their places in the direction of their length."
        yield Problem(positions.place, message, f"Name the column of `{AXIAL}` under `columns`.")


def _with_unplaced_flaws_invalid(cases: Cases, boxes: Boxes) -> Cases:
    lacking = np.flatnonzero(boxes.girthwise & np.isnan(boxes.first_turn)).tolist()
    message = "The flaw has no place round the cylinder, so its neighbours are not known."
    faults = {row: [Problem(cases.place(row), message, "Fill in its cell.")] for row in lacking}
    return replace(cases, faults=faults | dict(cases.faults))
