"""Traced fracture-assessment reports: `render(assess(load("spec.yaml")), "out")`."""

from __future__ import annotations

from .calculation import assess, load
from .errors import FracreportError, RenderError, SpecError
from .record import Record
from .report import render
from .spec.model import Spec
from .version import __version__

__all__ = [
    "FracreportError",
    "Record",
    "RenderError",
    "Spec",
    "SpecError",
    "__version__",
    "assess",
    "load",
    "render",
]
