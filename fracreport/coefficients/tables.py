"""Interpolation in the tables. G0 is interpolated by its logarithm, and the others over G0."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import product

import numpy as np

from ..trace import Array, Table, in_full
from ..trace.evaluation import EQUALITY_TOLERANCE
from .axes import ASPECT, BORES, CURVATURE, DEPTH, Axis
from .files import COLUMNS, DEEPEST, PLATE, Node, Row, file_of, from_csv

_ENDLESS = "-endless"
_DIGITS = 5


def table_name(family: str, *, endless: bool) -> str:
    return family + _ENDLESS if endless else family


def is_logarithmic(column: str) -> bool:
    return column.endswith("_G0")


@dataclass(frozen=True, eq=False)
class CoefficientTable:
    """`at_the_nodes` has, by column, G0 or the ratio to it, with an index for each axis."""

    axes: tuple[Axis, ...]
    at_the_nodes: Mapping[str, Array]
    # The share of an axis by which its spline goes on past the last node.
    overrun: float = EQUALITY_TOLERANCE
    _factors: dict[str, Array] = field(default_factory=dict)
    # Each column is asked in turn, with the very same arrays.
    _latest: list[tuple[Sequence[Array], list[Array]]] = field(default_factory=list)

    def value(self, column: str, *arguments: Array) -> Array:
        """An argument may have one element for all cases. NaN off the table."""
        factors, varying = self._factors_of_the_terms(column), []
        # The last axis first, so that the others keep their places.
        for place, terms in reversed(list(enumerate(self._terms_at(arguments)))):
            if terms.shape[1] == 1:
                factors = (factors.swapaxes(place, -1) @ terms).swapaxes(place, -1).squeeze(place)
            else:
                varying.append(terms)
        if varying:
            factors = factors @ varying[0]
        for terms in varying[1:]:
            factors = np.einsum("...tn,tn->...n", factors, terms)
        result = np.atleast_1d(factors)
        return np.exp(result) if is_logarithmic(column) else result

    def neighbours(self, column: str, *arguments: float) -> Table:
        """The entries at the corners of the cell in which the arguments lie."""
        first, *others = self.axes
        ends = [axis.round_about(at) for axis, at in zip(self.axes, arguments, strict=True)]
        rows = []
        for indices in product(*ends[1:]):
            places = (axis.nodes[index] for axis, index in zip(others, indices, strict=True))
            entries = (self.at_the_nodes[column][(index, *indices)] for index in ends[0])
            rows.append(tuple(in_full(float(cell), _DIGITS) for cell in (*places, *entries)))
        across = (f"{first.heading} = {first.nodes[index]:g}" for index in ends[0])
        return Table((*(axis.heading for axis in others), *across), tuple(rows))

    def _terms_at(self, arguments: Sequence[Array]) -> list[Array]:
        for known, terms in self._latest:
            if all(one is other for one, other in zip(known, arguments, strict=True)):
                return terms
        terms = [
            _at_one_place(axis, float(at[0]), self.overrun)
            if at.size and (at == at[0]).all()
            else axis.terms_at(at, self.overrun)
            for axis, at in zip(self.axes, arguments, strict=True)
        ]
        self._latest[:] = [(arguments, terms)]
        return terms

    def _factors_of_the_terms(self, column: str) -> Array:
        if column not in self._factors:
            values = self.at_the_nodes[column]
            factors = np.log(values) if is_logarithmic(column) else values
            for axis in self.axes:
                factors = np.tensordot(factors, axis.to_weights, axes=(0, 0))
            self._factors[column] = factors
        return self._factors[column]


@lru_cache(maxsize=64)
def _at_one_place(axis: Axis, at: float, overrun: float) -> Array:
    """A whole listing often has one wall, and keeps it through every search."""
    return axis.terms_at(np.array([at]), overrun)


@cache
def continued_table_of(name: str) -> CoefficientTable:
    """For trial steps of growth, which must cross the table's edge in order to find it."""
    table = table_of(name)
    return CoefficientTable(table.axes, table.at_the_nodes, overrun=0.25)


@cache
def table_of(name: str) -> CoefficientTable:
    family = name.removesuffix(_ENDLESS)
    if family != name:
        finite = table_of(family)
        deepest = {
            column: values[:, 0]
            for column, values in finite.at_the_nodes.items()
            if column.startswith(f"{DEEPEST}_")
        }
        return CoefficientTable((DEPTH, *finite.axes[2:]), deepest)

    axes = (DEPTH, ASPECT) if family == PLATE else (DEPTH, ASPECT, CURVATURE)
    bores = (math.inf,) if family == PLATE else (math.inf, *BORES)
    rows = [_row(family, Node(*sizes)) for sizes in product(DEPTH.nodes, ASPECT.nodes, bores)]
    shape = [len(axis.nodes) for axis in axes]
    values = {column: np.reshape([row[column] for row in rows], shape) for column in COLUMNS}
    for column in COLUMNS:
        if not is_logarithmic(column):
            values[column] = values[column] / values[f"{column.partition('_')[0]}_G0"]
    return CoefficientTable(axes, values)


def _row(family: str, node: Node) -> Row:
    if node.depth == 0 and family == "circumferential-inside" and math.isfinite(node.bore):
        # At the bore, a moment's stress is less than at the outer fibre.
        share = node.bore / (node.bore + 1)
        flat = _row(PLATE, node)
        return {key: share * one if key.endswith("_Gs") else one for key, one in flat.items()}
    if node.depth == 0 or math.isinf(node.bore):
        family, node = PLATE, node._replace(bore=math.inf)
    rows = _rows_of(family)
    if node.aspect > 0:
        return rows[node]
    # An endless flaw has no ends and no flanks, so those stay as the longest ellipse has them.
    longest = rows[node._replace(aspect=ASPECT.nodes[1])]
    uniform, own = f"{DEEPEST}_G0", f"{DEEPEST}_Gs"
    if node in rows:
        # A flaw that goes part of the way round makes a pipe bend, and can be worse than one all
        # round. An endless flaw stands for one of any length, so it takes the worst.
        worst = max(rows[node._replace(aspect=aspect)][uniform] for aspect in ASPECT.nodes)
        raised = worst / rows[node][uniform]
        return {**longest, **{column: raised * value for column, value in rows[node].items()}}
    # A sphere has no endless flaw. The plate's bounds its long ones, which bulge.
    strip = _rows_of(PLATE)[Node(node.depth, 0)]
    return {**longest, **strip, own: strip[uniform] * longest[own] / longest[uniform]}


@cache
def _rows_of(family: str) -> dict[Node, Row]:
    return from_csv(file_of(family).read_text(encoding="utf-8"))
