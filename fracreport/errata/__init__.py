"""The register of corrections to released results."""

from .register import Circumstances, Erratum, additions_since, errata_since, register
from .text import as_data, as_markdown, as_text

__all__ = [
    "Circumstances",
    "Erratum",
    "additions_since",
    "as_data",
    "as_markdown",
    "as_text",
    "errata_since",
    "register",
]
