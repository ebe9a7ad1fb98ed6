"""A small drawing board for dimensioned sketches, as data. Lengths are in points."""

from __future__ import annotations

import math
from dataclasses import dataclass

Coordinates = tuple[float, float]

INK, STEEL, FLAW, FAINT = "#1c2430", "#e9edf1", "#b3261e", "#6b7480"


@dataclass(frozen=True)
class Stroke:
    """`commands` are those of an SVG path."""

    commands: str
    fill: str
    stroke: str
    width: float
    dashes: str


@dataclass(frozen=True)
class Label:
    text: str
    at: Coordinates
    anchor: float
    colour: str


class Drawing:
    def __init__(self, width: float = 470, height: float = 146) -> None:
        self.size = width, height
        self.parts: list[Stroke | Label] = []

    def path(
        self,
        commands: str,
        *,
        fill: str = "none",
        stroke: str = INK,
        width: float = 0.7,
        dashes: str = "",
    ) -> None:
        self.parts.append(Stroke(commands, fill, stroke, width, dashes))

    def steel(self, left: float, top: float, right: float, bottom: float) -> None:
        self.path(f"M{left},{top}H{right}V{bottom}H{left}Z", fill=STEEL)

    def flaw(self, commands: str) -> None:
        self.path(commands, fill="#eab4b0", stroke=FLAW)

    def crack(self, start: Coordinates, end: Coordinates) -> None:
        self.path(_line(start, end), stroke=FLAW, width=1.8)

    def circle(self, centre: Coordinates, radius: float) -> None:
        arc = f"a{radius},{radius} 0 1 0 "
        self.path(
            f"M{centre[0] - radius},{centre[1]}{arc}{2 * radius},0{arc}{-2 * radius},0", fill="#fff"
        )

    def text(self, text: str, at: Coordinates, anchor: float = 0.5, colour: str = INK) -> None:
        self.parts.append(Label(text, at, anchor, colour))

    def arrow(self, start: Coordinates, end: Coordinates) -> None:
        self.path(_line(start, end), width=0.5)
        angle = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = [
            (end[0] + 4.5 * math.cos(angle + turn), end[1] + 4.5 * math.sin(angle + turn))
            for turn in (-0.3, 0.3)
        ]
        self.path(_line(end, *barbs) + "Z", fill=INK, stroke="none")

    def across(self, text: str, left: float, right: float, *, from_y: float, at_y: float) -> None:
        """A horizontal dimension, with its text on the side away from the object."""
        outward = math.copysign(1, at_y - from_y)
        for x in (left, right):
            self.path(
                _line((x, from_y + 2 * outward), (x, at_y + 3 * outward)), stroke=FAINT, width=0.4
            )
            self.arrow(((left + right) / 2, at_y), (x, at_y))
        self.text(text, ((left + right) / 2, at_y + (11 if outward > 0 else -5)))

    def upright(self, text: str, top: float, bottom: float, *, from_x: float, at_x: float) -> None:
        outward = math.copysign(1, at_x - from_x)
        for y in (top, bottom):
            self.path(
                _line((from_x + 2 * outward, y), (at_x + 3 * outward, y)), stroke=FAINT, width=0.4
            )
            self.arrow((at_x, (top + bottom) / 2), (at_x, y))
        self.text(text, (at_x + 5 * outward, (top + bottom) / 2 + 3), 0 if outward > 0 else 1)


def _line(*points: Coordinates) -> str:
    return "M" + "L".join(f"{x:.2f},{y:.2f}" for x, y in points)
