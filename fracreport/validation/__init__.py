"""The report of validation: what the five sources print beside ours, and their equations."""

from .documents import VALIDATION_FORMATS, rows_of, validation_makers
from .findings import Findings
from .validating import Validation, validate

__all__ = [
    "VALIDATION_FORMATS",
    "Findings",
    "Validation",
    "rows_of",
    "validate",
    "validation_makers",
]
