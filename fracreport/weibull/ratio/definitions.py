"""The ways to define β that the standard leaves open, and the curves that each gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import product
from typing import Any, Literal

import numpy as np

from ...trace.evaluation import Array, Rows
from ..fe.bodies import BEND, body_of
from ..fe.fields import Analysis, Fields
from ..fe.hexahedra import point_volumes
from ..fe.openings import FURTHER_BACK, by_intercept, by_tangent
from ..stress import Criterion, effective_stress, weibull_stress

Opening = Literal["tangent", "far-tangent", "intercept"]


@dataclass(frozen=True)
class Definition:
    """The defaults are those of the best estimate."""

    criterion: Criterion = "principal-stress"
    element_means: bool = False
    # Each point counts with the highest stress that it has borne: a risk once run stays run.
    history: bool = True
    # The least principal stress of the process zone, over the yield strength.
    threshold: float = 0.0
    opening: Opening = "tangent"

    def __str__(self) -> str:
        changed = (label for name, value, label in _OTHERS if getattr(self, name) == value)
        return "; ".join(changed) or "as the estimate"


_OTHERS: tuple[tuple[str, Any, str], ...] = (
    ("criterion", "fracture-energy", "Type 2 effective stress"),
    ("element_means", True, "mean stress of each element"),
    ("history", False, "present stress, not the highest so far"),
    ("threshold", 2.0, "zone above twice the yield strength"),
    ("opening", "far-tangent", "tangent from further back"),
    ("opening", "intercept", "90° intercept"),
)
ESTIMATE = Definition()
ONE_CHANGE = tuple(replace(ESTIMATE, **{name: value}) for name, value, _ in _OTHERS)


def all_definitions() -> Iterator[Definition]:
    choices = (
        [
            getattr(ESTIMATE, field.name),
            *(value for name, value, _ in _OTHERS if name == field.name),
        ]
        for field in fields(Definition)
    )
    return (Definition(*chosen) for chosen in product(*choices))


class Response:
    """An analysed body's CTOD and Weibull stress at each step, by any definition."""

    def __init__(self, analysis: Analysis, found: Fields) -> None:
        self.analysis, self.fields = analysis, found
        self.body = body_of(analysis.shape, analysis.resolution)
        self.volumes = point_volumes(self.body.nodes, self.body.hexes) * self.body.copies
        self._curves: dict[tuple[Definition, float], Array] = {}

    def ctod(self, opening: Opening) -> Array:
        """A specimen's is always that of its test."""
        if opening == "tangent" or self.analysis.shape.type == BEND:
            return self.fields.ctod
        return self._far_tangents if opening == "far-tangent" else self._intercepts

    def weibull_stress(self, definition: Definition, m: float) -> Array:
        definition = replace(definition, opening=ESTIMATE.opening)
        if (definition, m) not in self._curves:
            self._work_curves(definition, m)
        return self._curves[definition, m]

    def process_zone(self, step: int, *, element_means: bool) -> tuple[Rows, Array, Array]:
        """Which points have yielded, their principal stresses, and the volumes of all."""
        yielded = (self.fields.plastic_strain[step] > 0) & self.body.watched
        principal, volumes = self.fields.principal[step], self.volumes
        if element_means:
            principal = np.einsum("eq,eqk->ek", volumes, principal) / volumes.sum(axis=1)[:, None]
            yielded, volumes = yielded.any(axis=1), volumes.sum(axis=1)
        return np.flatnonzero(yielded), principal[yielded], volumes.ravel()

    def _work_curves(self, given: Definition, m: float) -> None:
        """All those that share the costly effective stresses."""
        steel, steps = self.analysis.steel, range(len(self.fields.ctod))
        thresholds = {one.threshold for one in all_definitions()}
        highest: dict[float, Array] = {}
        curves = {key: np.zeros(len(steps)) for key in product(thresholds, (False, True))}
        for step in steps:
            points, principal, volumes = self.process_zone(step, element_means=given.element_means)
            effective = effective_stress(principal, given.criterion, m, steel.poissons_ratio)
            for threshold in thresholds:
                counted = principal[:, -1] > threshold * steel.yield_strength
                at, present = points[counted], effective[counted]
                peaks = highest.setdefault(threshold, np.zeros(volumes.size))
                peaks[at] = np.maximum(peaks[at], present)
                curves[threshold, False][step] = weibull_stress(present, volumes[at], m)
                curves[threshold, True][step] = weibull_stress(
                    peaks[peaks > 0], volumes[peaks > 0], m
                )
        for (threshold, history), curve in curves.items():
            self._curves[replace(given, threshold=threshold, history=history), m] = curve

    @cached_property
    def _far_tangents(self) -> Array:
        unloaded = self.body.in_section(self.body.nodes)[self.body.flank]
        return np.array([by_tangent(unloaded, flank, FURTHER_BACK) for flank in self.fields.flank])

    @cached_property
    def _intercepts(self) -> Array:
        """Until the mesh resolves it, it keeps its first resolved ratio to the tangent."""
        ratios = np.array([by_intercept(flank) for flank in self.fields.flank]) / self.fields.ctod
        first = next((ratio for ratio in ratios if not np.isnan(ratio)), 1.0)
        return np.asarray(np.where(np.isnan(ratios), first, ratios) * self.fields.ctod)
