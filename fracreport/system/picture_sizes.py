"""How much there is to draw in a picture, found without drawing it. A small file may hold much."""

from __future__ import annotations

import base64
import binascii
import re
import warnings
from dataclasses import dataclass
from urllib.parse import unquote, unquote_to_bytes
from xml.etree import ElementTree

from ..errors import BadValueError, quoted
from .pictures import opened_picture

LOGO_BYTES = 5_000_000
LOGO_PIXELS = 25_000_000
SIDE_PIXELS = 65_535  # as in a JPEG
SHAPES = 20_000

# So many characters of an outline, or of a text, take about as long to draw as one shape.
_OUTLINE_PER_SHAPE, _TEXT_PER_SHAPE = 50, 2
_DEEPEST = 100
_LOCAL_URL = re.compile(r"url\(\s*['\"]?#([^)'\"\s]+)")
_NUMBER = re.compile(r"\d*\.?\d+")


@dataclass(frozen=True)
class PictureSize:
    pixels: int = 0
    longest_side: int = 0
    shapes: int = 0

    def __add__(self, other: PictureSize) -> PictureSize:
        return PictureSize(
            self.pixels + other.pixels,
            max(self.longest_side, other.longest_side),
            self.shapes + other.shapes,
        )


_ENDLESS = PictureSize(shapes=SHAPES + 1)


def refuse_oversized(data: bytes, name: str, most_pixels: int = LOGO_PIXELS) -> PictureSize:
    """The size of a picture that is within the limits. A damaged one has none."""
    size = _size_of(data, 0)
    if size.pixels > most_pixels:
        message = f"{quoted(name)} has more than {most_pixels // 10**6} million pixels."
        raise BadValueError(message, "Make it smaller.")
    if size.longest_side > SIDE_PIXELS:
        message = f"{quoted(name)} has a side of more than {SIDE_PIXELS} pixels."
        raise BadValueError(message, "Make it smaller.")
    if size.shapes > SHAPES:
        message = f"{quoted(name)} takes more to draw than the limit of {SHAPES} shapes."
        raise BadValueError(message, "Simplify it, or save it as PNG.")
    return size


def _size_of(data: bytes, depth: int) -> PictureSize:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), opened_picture(data) as picture:
            return PictureSize(picture.width * picture.height, max(picture.size))
    except Image.DecompressionBombError:
        return PictureSize(2 * (Image.MAX_IMAGE_PIXELS or 0))
    except (OSError, ValueError, SyntaxError):
        pass
    try:
        # Expat itself refuses entities that swell.
        root = ElementTree.fromstring(data)  # noqa: S314
    except (ElementTree.ParseError, ValueError, LookupError):
        return PictureSize()
    return _Svg(root).size_of(root, depth)


class _Svg:
    """An element counts again wherever another refers to it, as it is drawn again there."""

    def __init__(self, root: ElementTree.Element) -> None:
        self._by_id = {element.get("id"): element for element in root.iter()}
        self._sizes: dict[ElementTree.Element, PictureSize] = {}

    def size_of(self, element: ElementTree.Element, depth: int) -> PictureSize:
        if depth > _DEEPEST:
            return _ENDLESS
        if element not in self._sizes:
            size = self._own_size(element, depth)
            for child in element:
                size += self.size_of(child, depth + 1)
                if size.shapes > SHAPES:
                    break
            self._sizes[element] = size
        return self._sizes[element]

    def _own_size(self, element: ElementTree.Element, depth: int) -> PictureSize:
        outline = element.get("d") or element.get("points") or ""
        shapes = 1 + len(outline) // _OUTLINE_PER_SHAPE
        tag = element.tag.rpartition("}")[2]
        if tag in ("text", "tspan", "textPath"):
            shapes += sum(len(text.strip()) for text in element.itertext()) // _TEXT_PER_SHAPE
        size = PictureSize(shapes=shapes)
        for key, value in element.attrib.items():
            if key.rpartition("}")[2] != "href":
                for name in _LOCAL_URL.findall(value):
                    size += self._referred_to(name, outline, depth)
            elif tag != "a":
                size += self._linked(value.strip(), depth)
        return size

    def _linked(self, address: str, depth: int) -> PictureSize:
        if address.lower().startswith("data:"):
            return _size_of(_data_in(address), depth + 1)
        return self._referred_to(unquote(address).removeprefix("#"), "", depth)

    def _referred_to(self, name: str, outline: str, depth: int) -> PictureSize:
        element = self._by_id.get(name)
        if element is None:
            return PictureSize()
        size = self.size_of(element, depth + 1)
        if element.tag.endswith("marker"):
            corners = max(1, len(_NUMBER.findall(outline)) // 2)
            return PictureSize(size.pixels, size.longest_side, size.shapes * corners)
        return size


def _data_in(address: str) -> bytes:
    kind, _, text = address.partition(",")
    data = unquote_to_bytes(text)
    try:
        return base64.decodebytes(data) if kind.lower().endswith(";base64") else data
    except binascii.Error:
        return b""
