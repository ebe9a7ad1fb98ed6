"""The largest flaw of each shape that lasts: a criterion of acceptance for an inspection."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...components.base import Component
from ...record import Plot
from ...record.units import shown_as
from ...trace import Array, Case, Mask, State, Symbol, Table, rounded_down, significant
from ...worksheet.amounts import units_of
from ...worksheet.factors import depth_tolerance, length_tolerance
from ...worksheet.symbols import depth, length, sigma_m, t
from ..margins import about_the_centre, depth_against_length

_SHAPES = np.array([1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 40, 60, 100])
# Each trial is a whole life, so the search is coarser than others: to a fifth of a per cent.
_TRIALS, _PASSES, _SHALLOWEST = 16, 3, 1e-3
_TITLE = "Largest flaws that last the required life"


@dataclass(frozen=True)
class LastingSizes:
    shapes: Array
    depths: Array
    limited: Mask

    @classmethod
    def of(cls, case: Case, component: Component) -> LastingSizes:
        long, deep = Symbol("trial_length"), Symbol("trial_depth")
        changes = component.resized({length: long, depth: deep})
        low, high = (np.full(_SHAPES.size, share * case[t]) for share in (_SHALLOWEST, 1))
        rows = np.arange(_SHAPES.size)
        for _ in range(_PASSES):
            depths = np.geomspace(low, high, _TRIALS, axis=1)
            sizes = {long.name: (_SHAPES[:, None] * depths).ravel(), deep.name: depths.ravel()}
            states = case.scenario.for_verdicts.varied(changes, (sigma_m,), sizes).states.reshape(
                depths.shape
            )
            lasting = (states[:, :-1] == State.ACCEPTABLE).cumprod(axis=1).sum(axis=1)
            low, high = (
                depths[rows, np.maximum(lasting - 1, 0)],
                depths[rows, np.maximum(lasting, 1)],
            )
        found = lasting > 0
        return cls(_SHAPES[found], low[found], (states[rows, lasting] == State.INVALID)[found])

    def plots(self, case: Case) -> Iterator[Plot]:
        if self.shapes.size:
            plot = depth_against_length(case, self.shapes * self.depths, self.depths, self.limited)
            yield replace(plot, title=_TITLE)

    def tables(self, case: Case) -> Iterator[Table]:
        shown = shown_as(depth.unit, units_of(case.sheet))
        rows = []
        for shape, deep, limited in zip(
            self.shapes.tolist(), self.depths.tolist(), self.limited.tolist(), strict=True
        ):
            bound = "≥ " if limited else ""
            sizes = [bound + rounded_down(shown.of(one)) for one in (shape * deep, deep)]
            rows.append((significant(shape), *sizes))
        if rows:
            note = (
                "No allowance is made for the error of an inspection, and no assumption is "
                "reversed."
            )
            if case.has(depth_tolerance) or case.has(length_tolerance):
                note = (
                    "The sizes are as reported, before the tolerances. No assumption is reversed."
                )
            yield Table(
                ("Length over depth", f"Length, {shown.unit}", f"Depth, {shown.unit}"),
                tuple(rows),
                title=_TITLE,
                note=note + about_the_centre(case),
            )
