"""The tables of ISO 27306 Annex D, regenerated from ordinary specs and set beside the print."""

from .comparison import SPEC_FOLDER, Annex, regenerate
from .documents import ANNEX_FORMATS, annex_files, annex_makers

__all__ = ["ANNEX_FORMATS", "SPEC_FOLDER", "Annex", "annex_files", "annex_makers", "regenerate"]
