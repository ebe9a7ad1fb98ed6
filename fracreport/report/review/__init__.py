"""A checker's ticks and comments, each bound to a hash of what it is on."""

from .check_record import CheckRecord, review_data
from .items import step_hashes
from .standing import Standing
from .stored import Review

__all__ = ["CheckRecord", "Review", "Standing", "review_data", "step_hashes"]
