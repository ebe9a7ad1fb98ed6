"""From the readings of a tensile test to its properties and its true curve."""

from .curve import TrueCurve
from .history import refuse_reversals
from .properties import TensileTest, analyse

__all__ = ["TensileTest", "TrueCurve", "analyse", "refuse_reversals"]
