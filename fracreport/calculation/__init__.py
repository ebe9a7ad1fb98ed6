"""From a spec to its record."""

from .assess import assess
from .load import load, load_files, spec_schema

__all__ = ["assess", "load", "load_files", "spec_schema"]
