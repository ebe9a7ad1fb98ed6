"""Boxes of placed text and strokes. Lengths are in points; y runs down from the baseline."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from ..fonts import SANS, Face

_ASCENT, _DESCENT = 0.72, 0.22


@dataclass(frozen=True)
class Glyphs:
    text: str
    face: Face
    size: float


@dataclass(frozen=True)
class Outline:
    """A filled shape: path commands, each with its points."""

    commands: tuple[tuple[str, tuple[tuple[float, float], ...]], ...]


@dataclass(frozen=True)
class Box:
    width: float
    ascent: float = 0
    descent: float = 0
    children: tuple[tuple[float, float, Box], ...] = ()
    mark: Glyphs | Outline | None = None
    step: str | None = None

    def walk(self, x: float = 0, y: float = 0) -> Iterator[tuple[float, float, Box]]:
        yield x, y, self
        for across, down, child in self.children:
            yield from child.walk(x + across, y + down)


def placed(children: Iterable[tuple[float, float, Box]], step: str | None = None) -> Box:
    parts = tuple(children)
    return Box(
        max(x + box.width for x, _, box in parts),
        max(box.ascent - y for _, y, box in parts),
        max(box.descent + y for _, y, box in parts),
        parts,
        step=step,
    )


def beside(*boxes: Box, step: str | None = None) -> Box:
    children, x = [], 0.0
    for box in boxes:
        children.append((x, 0.0, box))
        x += box.width
    return placed(children, step) if children else Box(0)


def text(characters: str, face: Face, size: float) -> Box:
    """Wide enough for the ink, since italics overhang. The sans face fills in for missing signs."""
    boxes = []
    for own, run in groupby(characters, face.has):
        used, part = face if own else SANS, "".join(run)
        before, advance, after = (size * length for length in used.measure(part))
        glyphs = Box(advance, _ASCENT * size, _DESCENT * size, mark=Glyphs(part, used, size))
        boxes += [Box(before), glyphs, Box(after)]
    return beside(*boxes)


def polygon(*points: tuple[float, float]) -> Outline:
    return Outline((("M", points[:1]), ("L", points[1:]), ("Z", ())))


def rule(width: float, thickness: float) -> Box:
    half = thickness / 2
    return Box(
        width, half, half, mark=polygon((0, -half), (width, -half), (width, half), (0, half))
    )
