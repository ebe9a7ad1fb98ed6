"""The assessment methods. To add one, write its module and list it here."""

from __future__ import annotations

from .base import Method
from .fad import FailureAssessmentDiagram

METHODS: dict[str, type[Method]] = {method.name: method for method in (FailureAssessmentDiagram,)}

__all__ = ["METHODS", "Method"]
