"""Combinations of values that no real component has."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..trace import Symbol, equal
from ..trace.evaluation import compare
from ..trace.expression import Comparison, symbols_in
from .inputs import Inputs


def _key(key: str) -> Symbol:
    return Symbol(key.partition(".")[2], meaning=key)


_YIELD, _TENSILE = _key("material.yield_strength"), _key("material.tensile_strength")
_LUDERS = _key("material.luders_strain")
_WIDTH, _THICKNESS = _key("component.width"), _key("component.thickness")
_LENGTH, _DEPTH = _key("component.crack_length"), _key("component.crack_depth")
_LIGAMENT = _key("component.ligament")
_YIELDING = "material.yielding"

_FULL_WIDTH = (
    "A flaw across the whole width is a `long-surface` flaw, which is not yet a type of its own: "
    "assess it as `single-edge-through` with `ends: pinned`, the thickness as `width`, the width "
    "as `thickness` and the depth as `crack_length`."
)


@dataclass(frozen=True)
class Sanity:
    """Each symbol of `holds` has a key as its meaning. `message` takes their texts, in order."""

    title: str
    holds: Comparison
    message: str
    mend: str
    also: tuple[str, ...] = ()

    @property
    def keys(self) -> dict[str, str]:
        return {name: symbol.meaning for name, symbol in symbols_in(self.holds).items()}


def check_sanity(inputs: Inputs) -> None:
    """A missing value breaks none of these; the method asks for what it needs."""
    for rule in sanity_rules(inputs):
        keys = (*rule.keys.values(), *rule.also)

        def filled(row: int, message: str = rule.message, keys: tuple[str, ...] = keys) -> str:
            return message.format(*(inputs.typed(key, row) for key in keys))

        numbers = {name: inputs.numbers(key) for name, key in rule.keys.items()}
        holds, decided = compare(rule.holds, numbers)
        inputs.refuse(keys, filled, rule.mend, decided & ~holds)


def sanity_rules(inputs: Inputs) -> Iterator[Sanity]:
    yield Sanity(
        "Tensile strength above the yield strength",
        _TENSILE > _YIELD,
        "The tensile strength ({}) is not above the yield strength ({}).",
        "Check whether tensile_strength and yield_strength are swapped.",
    )
    if _choice(inputs, _YIELDING) == "continuous":
        yield Sanity(
            "No Lüders strain in continuous yielding",
            equal(_LUDERS, 0),
            "A Lüders strain ({}) contradicts {} yielding.",
            "Write `yielding: discontinuous`, or set luders_strain to 0.",
            (_YIELDING,),
        )
    if _choice(inputs, _YIELDING) == "discontinuous":
        yield Sanity(
            "A Lüders strain in discontinuous yielding",
            _LUDERS > 0,
            "A Lüders strain of {} contradicts {} yielding.",
            "Give the length of the plateau, or remove the key to have it estimated.",
            (_YIELDING,),
        )
    kind = _choice(inputs, "component.type")
    two = kind.startswith("double")
    mend = "crack_length is the whole length of one crack, and width the full width."
    yield Sanity(
        "Crack inside the width",
        (2 * _LENGTH if two else _LENGTH) < _WIDTH,
        ("Two cracks of {} do" if two else "A crack of {} does") + " not fit in a width of {}.",
        f"{mend} {_FULL_WIDTH}" if kind.endswith("surface") else mend,
    )
    if kind.endswith("surface") or kind == "embedded":
        yield Sanity(
            "Flaw inside the wall",
            _DEPTH < _THICKNESS,
            "A flaw {} deep goes through a thickness of {}.",
            "Check both, or assess it as a through crack.",
        )
    if kind == "embedded":
        yield Sanity(
            "Ligament to the nearer surface",
            2 * _LIGAMENT + _DEPTH <= _THICKNESS,
            "A ligament of {} is not the nearer one for a flaw {} high in a thickness of {}.",
            "Give the distance from the flaw's edge to the nearer surface.",
        )


def _choice(inputs: Inputs, key: str) -> str:
    entry = inputs.entry(key)
    return entry.value if entry and not entry.faulty else ""
