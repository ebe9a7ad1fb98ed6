"""Traced fracture-assessment reports: `render(assess(load("spec.yaml")), "out")`."""

from __future__ import annotations

from .calculation import assess, load
from .errors import FracreportError, RenderError, SpecError
from .notebook import annex_d_frames, as_html, validation_frames
from .record import Record
from .report import render
from .spec.model import Spec
from .version import __version__

# A record knows nothing of documents, so it is given its display here.
Record._repr_html_ = as_html  # type: ignore[attr-defined]

__all__ = [
    "FracreportError",
    "Record",
    "RenderError",
    "Spec",
    "SpecError",
    "__version__",
    "annex_d_frames",
    "assess",
    "load",
    "render",
    "validation_frames",
]
