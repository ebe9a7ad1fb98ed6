"""The keys that say whether a flaw is in the seam of a pipe, and how tough that seam is."""

from __future__ import annotations

from .kinds import Choice

IN_SEAM, SEAM_CHARPY = "component.in_seam", "toughness.seam_charpy"

_SEAM = ("yes", "y", "seam", "long-seam", "longitudinal-seam", "seam-weld", "weld", "lsw", "erw")
_BODY = ("no", "n", "body", "pipe-body", "base", "base-metal", "parent", "parent-metal")

PLACE = Choice(
    (True, False),
    dict.fromkeys(_SEAM, True) | dict.fromkeys(_BODY, False),
    about="Whether the flaw is in or beside the seam of a pipe.",
)
