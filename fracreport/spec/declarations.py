"""How a body declares a key of the spec: a size, a choice, or a load with its range."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

from ..trace import Symbol
from . import units
from .kinds import Kind, Quantity

COMPRESSION = "Check the unit. Compression does not open a crack: give the stress that does."
_NOT_NEGATIVE = "A range is the greatest value less the least, and so is not negative."


@dataclass(frozen=True, eq=False)
class Key:
    """A key under `component` or `load`. A number has a `symbol`, and a choice has none."""

    path: str
    kind: Kind
    symbol: Symbol | None = None
    _: KW_ONLY
    # A pattern for the headings that a listing is likely to give it, without case or spaces.
    headings: str = ""
    # The form shows it even where it is not needed.
    usual: bool = False

    @property
    def name(self) -> str:
        return self.path.partition(".")[2]


@dataclass(frozen=True, eq=False)
class Range:
    """The key under `load` that gives how far a load cycles."""

    name: str
    dimension: units.Dimension
    most: float
    _: KW_ONLY
    about: str
    # A pattern for the words that head the load's column in a spectrum or a history.
    words: str

    @property
    def path(self) -> str:
        return f"load.{self.name}"

    @property
    def kind(self) -> Quantity:
        return Quantity(self.dimension, 0, self.most, _NOT_NEGATIVE, about=self.about)


@dataclass(frozen=True, eq=False)
class Load(Key):
    """A primary load. With a `range` it can cycle."""

    symbol: Symbol
    _: KW_ONLY
    range: Range | None = None
    # Given to an assessment that does not read it, a load is refused, unless this is set.
    waivable: bool = False

    @property
    def in_words(self) -> str:
        return self.name.replace("_", " ")


def a_length(about: str, most: float = 1e6) -> Quantity:
    return Quantity(units.LENGTH, 0.001, most, about=about)


def a_tension(about: str) -> Quantity:
    return Quantity(units.STRESS, 0, 10_000, COMPRESSION, about=about)
