"""Plots and sketches as data. The report chooses how they look."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Series:
    """`style` says what the points mean; the report chooses how that looks.

    A `mesh` has two points for each edge, and an `area` four for each quadrilateral.
    """

    label: str
    style: Literal[
        "curve",
        "other",
        "path",
        "limit",
        "acceptable",
        "unacceptable",
        "critical",
        "data",
        "bound",
        "mesh",
        "area",
    ]
    x: tuple[float, ...]
    y: tuple[float, ...]
    names: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Plot:
    title: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    log_x: bool = False
    log_y: bool = False
    note: str | None = None
    to_scale: bool | None = None


@dataclass(frozen=True)
class Sketch:
    """The type of component, and the label of each dimension by its key in the spec."""

    type: str
    title: str
    dimensions: Mapping[str, str]
