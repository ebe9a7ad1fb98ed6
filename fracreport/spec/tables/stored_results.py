"""Whether what a formula stores is its result, or only what a script left in its place."""

from __future__ import annotations

from dataclasses import dataclass

from .grids import Uncalculated


@dataclass(frozen=True)
class Trust:
    """Scripts leave an empty text or a 0, and either may also be a true result."""

    in_empty_text: bool
    in_zero: bool


def uncalculated(line: int, column: int) -> Uncalculated:
    letters, number = "", column + 1
    while number:
        number, letter = divmod(number - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return Uncalculated(f"={letters}{line}")
