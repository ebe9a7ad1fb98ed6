"""What is wrong with the input, where, and how to mend it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path


class FracreportError(Exception):
    """A failure whose message is meant for the user."""


class RenderError(FracreportError):
    """A document could not be made as it should be."""


@dataclass(frozen=True)
class Place:
    file: str
    line: int | None = None
    key: str = ""

    def child(self, key: str, line: int | None = None) -> Place:
        return Place(self.file, line or self.line, f"{self.key}.{key}" if self.key else key)

    def __str__(self) -> str:
        parts = (self.file, f"line {self.line}" if self.line else "", self.key)
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class Problem:
    place: Place
    message: str
    mend: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message} {self.mend}".strip()


class SpecError(FracreportError):
    """Bad input. `problems` holds everything that was found, in the order of the lines."""

    def __init__(self, problems: Iterable[Problem], folder: Path = Path()) -> None:
        placed = (
            replace(problem, place=replace(problem.place, file=str(folder / problem.place.file)))
            for problem in problems
        )
        self.problems = tuple(sorted(dict.fromkeys(placed), key=_position))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class BadValueError(Exception):
    """Raised where a value is read; a caller knows its place."""

    def __init__(self, message: str, mend: str, line: int | None = None) -> None:
        super().__init__(message, mend, line)
        self.message, self.mend, self.line = message, mend, line
        self.place: Place | None = None

    def placed(self, place: Place) -> BadValueError:
        """Fix the place, unless a caller nearer to the cause has done so."""
        self.place = self.place or place
        return self

    def at(self, place: Place) -> Problem:
        place = self.place or place
        return Problem(replace(place, line=self.line or place.line), self.message, self.mend)


def quoted(text: str) -> str:
    """The user's text for a message: short, on one line, and with no control characters."""
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f"“{shown}…”" if len(text) > len(shown) else f"“{shown}”"


def _position(problem: Problem) -> tuple[str, int]:
    return problem.place.file, problem.place.line or 0
