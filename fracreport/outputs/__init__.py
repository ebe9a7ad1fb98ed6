"""An output folder as a whole: what is out of date in it is made again, or said to be stale."""

from .edition import WORKING, Edition, extras_of, inputs_of, sha256, source_of
from .publishing import Published, each_of, publish, stale_if_refused

__all__ = [
    "WORKING",
    "Edition",
    "Published",
    "each_of",
    "extras_of",
    "inputs_of",
    "publish",
    "sha256",
    "source_of",
    "stale_if_refused",
]
