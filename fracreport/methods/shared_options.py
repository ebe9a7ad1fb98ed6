"""The options that every method has: a required margin, and a table of acceptable flaws."""

from __future__ import annotations

from dataclasses import replace

from ..errors import Place
from ..spec.allowances import REQUIRED_MARGIN
from ..spec.blocks import MATERIAL, TOUGHNESS, WELD
from ..spec.cases import flatten
from ..spec.declarations import a_length
from ..spec.kinds import ByShape, Choice, Entries, Entry, Kind, ListOf, Reading, Section, Then
from ..spec.unsetting import Block
from ..worksheet.keys import SIDE
from . import required_margin, tolerable_depth

_BY_SIDE = {
    "material": Block.of(MATERIAL),
    "toughness": Block.of(TOUGHNESS),
    "weld": Block.of(WELD),
}
_OPTIONS_BY_SIDE = ("law", "threshold", "residual_stress")


def with_shared_options(own: Section, *, passes_flaws: bool) -> Section:
    keys = {**own.keys, required_margin.KEY: REQUIRED_MARGIN}
    if passes_flaws:
        keys |= {
            "find": _also_finding(own.keys.get("find"), tolerable_depth.ASKED),
            tolerable_depth.CAP_KEY: tolerable_depth.CAP,
            "lengths": ListOf(a_length(""), about="The rows of a table of `tolerable-depth`."),
            "ligaments": ListOf(a_length(""), about="Its columns for embedded flaws."),
            "sides": _sides(own),
        }
    return replace(own, keys=keys)


def _also_finding(find: Kind | None, answer: str) -> ListOf:
    if find is None:
        return ListOf(Choice((answer,)))
    assert isinstance(find, ListOf)
    assert isinstance(find.item, Choice)
    return replace(find, item=replace(find.item, choices=(*find.item.choices, answer)))


def _sides(own: Section) -> Kind:
    """Either way it is read as each side's own entries, by that side."""
    options = {key: own.keys[key] for key in _OPTIONS_BY_SIDE if key in own.keys}

    def listed(sides: tuple[Entry, ...], place: Place, reading: Reading) -> dict[str, Entries]:
        return {side.value: {} for side in sides}

    def with_their_own(sides: Entries, place: Place, reading: Reading) -> dict[str, Entries]:
        return {
            name: {key: side.value[key] for key in options if key in side.value}
            | flatten(side.value, list(_BY_SIDE))
            for name, side in sides.items()
        }

    names = Then(ListOf(SIDE.kind), listed)
    each = Section(dict.fromkeys(("inside", "outside"), Section({**options, **_BY_SIDE})))
    return ByShape(
        items=names,
        pairs=Then(each, with_their_own),
        about="The sides of a cylinder that the table covers, each with anything of its own.",
    )
