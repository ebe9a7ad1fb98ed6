"""A tensile test on its own: read as a spec would read it, and written out."""

from .documents import TENSILE_FORMATS, read_tensile

__all__ = ["TENSILE_FORMATS", "read_tensile"]
