"""Our own SVG in the PDF, drawn a word at a time.

Left inline, each element of a drawing would go through WeasyPrint's HTML parser and cascade, and
each letter would be shaped alone. As entries of its image cache they take a fraction of the time,
in the same fonts and the same reading order.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from html import unescape
from typing import Any
from xml.etree import ElementTree

_DRAWING = re.compile(
    r'<svg (class="(?:equation|plot|sketch|head|entry)"[^>]*)>(.*?)</svg>', re.DOTALL
)
_TEXT = re.compile(r"<text ([^>]*)>([^<]*)</text>")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_PIXELS_PER_POINT = 4 / 3


def set_aside_drawings(html: str, font_config: Any) -> tuple[str, dict[str, Any]]:
    """The HTML with a picture in place of each drawing, and the cache that holds them."""
    cache: dict[str, Any] = {}
    lettering = _Lettering(font_config)

    def picture(match: re.Match[str]) -> str:
        attributes = dict(_ATTRIBUTE.findall(match[1]))
        address = f"drawing:{len(cache)}"
        size = (
            float(attributes["width"].removesuffix("pt")),
            float(attributes["height"].removesuffix("pt")),
        )
        cache[address] = _Drawing(*size, match[2], lettering)
        kept = "".join(
            f' {name}="{attributes[name]}"' for name in ("class", "id") if name in attributes
        )
        return f'<img{kept} src="{address}">'

    return _DRAWING.sub(picture, html), cache


@dataclass
class _Lettering:
    font_config: Any
    _shaped: dict[tuple[str, ...], list[Any]] = field(default_factory=dict)

    def operators(self, stream: Any, text: str, attributes: dict[str, str]) -> list[Any]:
        """Those that choose the font and show the text. Pango supplies any fallback font."""
        from weasyprint.css.properties import INITIAL_VALUES
        from weasyprint.draw.text import draw_first_line
        from weasyprint.matrix import Matrix
        from weasyprint.svg.text import Style, TextBox
        from weasyprint.text.line_break import split_first_line

        family, size = attributes["font-family"], attributes["font-size"]
        weight, slant = attributes.get("font-weight", "400"), attributes.get("font-style", "normal")
        key = text, family, size, weight, slant
        if key not in self._shaped:
            style = Style(
                INITIAL_VALUES,
                font_family=[family],
                font_size=float(size),
                font_weight=int(weight),
                font_style=slant,
            )
            style.font_config = self.font_config
            layout = split_first_line(text, style, None, math.inf, 0)[0]
            layout.reactivate(style)
            box, scratch = TextBox(layout, style), stream.clone()
            box.baseline = 0
            draw_first_line(scratch, box, "none", "none", Matrix())
            self._shaped[key] = scratch.stream[1:]
        return self._shaped[key]


@dataclass(frozen=True)
class _Drawing:
    width: float
    height: float
    body: str
    lettering: _Lettering

    def get_intrinsic_size(self, *_: object) -> tuple[float, float, float]:
        return (
            self.width * _PIXELS_PER_POINT,
            self.height * _PIXELS_PER_POINT,
            self.width / self.height,
        )

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        from weasyprint.svg import SVG

        if shapes := _TEXT.sub("", self.body):
            root = ElementTree.fromstring(f"<svg>{shapes}</svg>")  # noqa: S314
            root.attrib = {"viewBox": f"0 0 {self.width} {self.height}", "stroke-linejoin": "round"}
            with stream.stacked():
                SVG(root, None, None).draw(stream, width, height, None, None)
        # Its height gives the scale. Any width to spare moves the text that keeps to the right.
        scale = height / self.height
        spare = width / scale - self.width
        stream.transform(a=scale, d=scale)
        operators: list[Any] = [b"BT"]
        colour = None
        for found, text in _TEXT.findall(self.body):
            attributes = dict(_ATTRIBUTE.findall(found))
            if colour != (colour := attributes.get("fill", "#000000")):
                operators.append(b"%.3f %.3f %.3f rg" % _shares(colour, style))
            operators.append(b"%.4g %.4g %.4g %.4g %.2f %.2f Tm" % _text_matrix(attributes, spare))
            operators += self.lettering.operators(stream, unescape(text), attributes)
        stream.stream += [*operators, b"ET"]


def _shares(colour: str, style: Any) -> tuple[float, ...]:
    if colour == "currentColor":
        return tuple(style["color"].to("srgb").coordinates)
    return tuple(byte / 255 for byte in bytes.fromhex(colour[1:]))


def _text_matrix(attributes: dict[str, str], spare: float) -> tuple[float, ...]:
    from weasyprint.matrix import Matrix
    from weasyprint.svg.utils import transform

    x, y = float(attributes["x"]), float(attributes["y"])
    if "data-edge" in attributes:
        x += spare
    if "transform" not in attributes:
        return 1, 0, 0, -1, x, y
    placed = Matrix(d=-1, e=x, f=y) @ transform(attributes["transform"], "0 0", 0, 0)
    return tuple(round(value, 6) for value in placed.values)
