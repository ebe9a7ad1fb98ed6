"""From a spec to its record."""

from .assess import assess, assess_one
from .load import load, load_files, spec_schema

__all__ = ["assess", "assess_one", "load", "load_files", "spec_schema"]
