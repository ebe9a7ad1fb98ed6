"""A column's heading: its name, however it is spelt, and its unit, wherever that stands."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace

from ..numerals import tidy
from ..units import DIMENSIONS

_BRACKETED = re.compile(r"(?P<name>.*?)\s*(?:\[(?P<square>[^\[\]]*)\]|\((?P<round>.*)\))\s*\*?")
_GAP = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_]+")
_LONGEST, _LONGEST_UNIT = 200, 40


@dataclass(frozen=True)
class Heading:
    """`stated` is a unit in brackets or a unit row; `implied` only ends the name, as in `a_mm`."""

    index: int
    text: str
    name: str
    stated: str = ""
    implied: str = ""

    @classmethod
    def of(cls, index: int, text: str) -> Heading:
        cleaned = tidy(text[:_LONGEST])
        if match := _BRACKETED.fullmatch(cleaned):
            unit = match["square"] if match["square"] is not None else match["round"]
            if match["name"]:
                return cls(index, text, match["name"], stated=unit.strip().removeprefix("in "))
        for gap in _GAP.finditer(cleaned):
            unit = re.sub(r"(?i)[_ ]per[_ ]", "/", cleaned[gap.end() :])
            if gap.start() and is_unit(unit):
                return cls(index, text, cleaned[: gap.start()], implied=unit)
        return cls(index, text, cleaned)

    @property
    def unit(self) -> str:
        return self.stated or self.implied

    def is_called(self, name: str) -> bool:
        return plain_name(name) in (plain_name(self.text), plain_name(self.name)) and bool(
            self.text
        )

    def with_unit(self, unit: str) -> Heading:
        return replace(self, stated=unit)


def plain_name(text: str) -> str:
    """Without case, accents, spaces and punctuation."""
    decomposed = unicodedata.normalize("NFKD", text[:_LONGEST].casefold())
    return "".join(character for character in decomposed if character.isalnum())


def is_unit(text: str) -> bool:
    return (
        len(text) <= _LONGEST_UNIT
        and bool(plain_name(text) or "%" in text)
        and any(one.knows(text) for one in DIMENSIONS)
    )
