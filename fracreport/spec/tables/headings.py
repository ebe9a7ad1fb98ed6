"""A column's heading: its name, however it is spelt, and its unit, wherever that stands."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ...errors import quoted
from ..document.numerals import tidy
from ..units import DIMENSIONS

_BRACKETED = re.compile(r"(?P<name>.*?)\s*(?:\[(?P<square>[^\[\]]*)\]|\((?P<round>.*)\))\s*\*?")
_GAP = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_]+")
# In kPa(g) and [bar] (abs), the last bracket is part of the unit.
_DATUM = re.compile(
    r"(?i)(?<![a-z])([km]?pa|m?bar|psi)([\])]?) ?[(\[](g|a|ü|gauge|gage|abs|absolute)\.?[)\]]"
)
_LONGEST, _LONGEST_UNIT = 200, 40
_LISTED_HEADINGS = 60


@dataclass(frozen=True)
class Heading:
    """`stated` is a unit in brackets or a unit row; `implied` only ends the name, as in `a_mm`."""

    index: int
    text: str
    name: str
    stated: str = ""
    implied: str = ""
    # Another unit in the row below, with its line. It matters only if the column is read.
    rival_unit: tuple[str, int] | None = None

    @classmethod
    def of(cls, index: int, text: str) -> Heading:
        cleaned = _DATUM.sub(r"\1\3\2", tidy(text[:_LONGEST]))
        if match := _BRACKETED.fullmatch(cleaned):
            unit = match["square"] if match["square"] is not None else match["round"]
            if match["name"]:
                return cls(index, text, match["name"], stated=unit.strip().removeprefix("in "))
        if cleaned.startswith("%") and (name := cleaned[1:].strip()):
            return cls(index, text, name, implied="%")
        for gap in _GAP.finditer(cleaned):
            unit = re.sub(r"(?i)[_ ]per[_ ]", "/", cleaned[gap.end() :])
            if gap.start() and is_unit(unit):
                return cls(index, text, cleaned[: gap.start()], implied=unit)
        return cls(index, text, cleaned)

    @property
    def unit(self) -> str:
        return self.stated or self.implied

    def is_called(self, name: str) -> bool:
        """By its whole text, by its name alone, or by its name and unit in another form."""
        if not self.text or _with_percent(name) in map(_with_percent, (self.text, self.name)):
            return bool(self.text)
        asked = _as_heading(name)
        return (
            bool(asked.unit)
            and plain_name(asked.name) == plain_name(self.name)
            and _with_percent(asked.unit) == _with_percent(self.unit or "%")
        )

    @property
    def words(self) -> str:
        """Of its name, plain, with one space between."""
        return " ".join(filter(None, map(plain_name, re.split(r"[\W_]+", self.name))))

    @property
    def all_words(self) -> str:
        """With those in brackets, and with the humps of MinStress parted."""
        text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", self.text[:_LONGEST])
        return " ".join(filter(None, map(plain_name, re.split(r"[\W_]+", text))))

    def with_unit(self, unit: str) -> Heading:
        return replace(self, stated=unit)


def called(name: str, headings: Sequence[Heading]) -> list[Heading]:
    """Those that the user most nearly means. A whole number that heads none counts columns."""
    found = [one for one in headings if one.is_called(name)]
    whole = [one for one in found if _with_percent(one.text) == _with_percent(name)]
    found = whole or found
    # T is a temperature, and t a thickness.
    found = [one for one in found if tidy(name) in (tidy(one.text), one.name)] or found
    if not found and name.isascii() and name.isdigit():
        return [one for one in headings if one.index + 1 == int(name)]
    return found


def listed(headings: Iterable[Heading]) -> str:
    """With the number of each column whose heading is not its own."""
    shown = [one for one in headings if one.text]
    counts = Counter(one.text for one in shown)
    names = []
    for one in shown:
        column = f" (column {one.index + 1})" if counts[one.text] > 1 else ""
        names.append(quoted(one.text) + column)
    more = len(names) - _LISTED_HEADINGS
    listed = ", ".join(names[:_LISTED_HEADINGS])
    return f"{listed} and {more} more" if more > 0 else listed


@lru_cache(maxsize=1024)
def _as_heading(name: str) -> Heading:
    return Heading.of(0, name)


def _with_percent(text: str) -> str:
    """Of all signs, this one tells two columns apart: depth in mm, and depth in %."""
    return plain_name(text) + "%" if "%" in text else plain_name(text)


@lru_cache(maxsize=4096)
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
