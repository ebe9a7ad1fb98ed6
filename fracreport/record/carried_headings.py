"""The headings under which a listing's own columns stand among those of the results."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


def distinct_headings(carried: Sequence[str], of_results: Iterable[str]) -> list[str]:
    """One that is taken gets “(listed)”, and then a number, so that no column hides another."""
    taken, found = set(of_results), []
    for heading in carried:
        name, number = heading, 1
        while name in taken or (name != heading and name in carried):
            name = f"{heading} (listed)" if number == 1 else f"{heading} (listed {number})"
            number += 1
        taken.add(name)
        found.append(name)
    return found
