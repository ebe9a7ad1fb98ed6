"""The fonts that ship with the program, and their measurements."""

from __future__ import annotations

import base64
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..system.resources import TEMPLATES
from .lengths import total

FOLDER = TEMPLATES / "fonts"
PDF_SCHEME = "font:"


@dataclass(frozen=True)
class Face:
    family: str
    file: str
    weight: int = 400
    style: str = "normal"

    @property
    def path(self) -> Path:
        return FOLDER / f"{self.file}.ttf"

    @property
    def svg_attributes(self) -> str:
        weight = f' font-weight="{self.weight}"' if self.weight != Face.weight else ""
        style = f' font-style="{self.style}"' if self.style != Face.style else ""
        return f'font-family="{self.family}"{weight}{style}'

    def has(self, character: str) -> bool:
        return ord(character) in _advances(self)

    def measure(self, text: str) -> tuple[float, float, float]:
        """In ems: the ink before the start, the advance, and the ink past the end."""
        advances = _advances(self)
        width = total(advances.get(ord(character), 1.0) for character in text)
        if self.style != "italic":
            return 0, width, 0
        overhangs = _overhangs(self)
        return overhangs[ord(text[0])][0], width, overhangs[ord(text[-1])][1]


SANS = Face("ReportSans", "SourceSans3-Regular")
SANS_BOLD = Face("ReportSans", "SourceSans3-Semibold", weight=600)
MATH = Face("ReportMath", "STIXTwoText-Regular")
MATH_ITALIC = Face("ReportMath", "STIXTwoText-Italic", style="italic")
FACES = (SANS, SANS_BOLD, MATH, MATH_ITALIC)


@cache
def font_faces(*, embedded: bool) -> str:
    """CSS for the fonts: whole inside it for a browser, by name for the PDF's closed fetcher."""

    def address(face: Face) -> str:
        if not embedded:
            return PDF_SCHEME + face.file
        data = face.path.with_suffix(".woff2").read_bytes()
        return "data:font/woff2;base64," + base64.b64encode(data).decode()

    return "\n".join(
        f"@font-face {{ font-family: {face.family}; font-weight: {face.weight}; "
        f'font-style: {face.style}; src: url("{address(face)}"); }}'
        for face in FACES
    )


@cache
def _advances(face: Face) -> dict[int, float]:
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {code: metrics[name][0] / em for code, name in font.getBestCmap().items()}


@cache
def _overhangs(face: Face) -> dict[int, tuple[float, float]]:
    from fontTools.ttLib import TTFont

    with TTFont(face.path, lazy=True) as font:
        em, outlines, advances = font["head"].unitsPerEm, font["glyf"], _advances(face)
        glyphs = {code: outlines[name] for code, name in font.getBestCmap().items()}
        return {
            code: (
                max(-getattr(glyph, "xMin", 0) / em, 0) / 2,
                max(getattr(glyph, "xMax", 0) / em - advances[code], 0),
            )
            for code, glyph in glyphs.items()
        }
