"""Combinations of values that no real component has."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..trace import Symbol, equal
from ..trace.evaluation import compare
from ..trace.expression import Comparison, symbols_in
from .inputs import Inputs


def key_symbol(key: str) -> Symbol:
    return Symbol(key.partition(".")[2], meaning=key)


_YIELD, _TENSILE = key_symbol("material.yield_strength"), key_symbol("material.tensile_strength")
_LUDERS = key_symbol("material.luders_strain")
_YIELDING = "material.yielding"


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


def check_sanity(inputs: Inputs, rules: Iterable[Sanity]) -> None:
    """A missing value breaks none of these; the method asks for what it needs."""
    for rule in rules:
        keys = (*rule.keys.values(), *rule.also)

        def filled(row: int, message: str = rule.message, keys: tuple[str, ...] = keys) -> str:
            return message.format(*(inputs.typed(key, row) for key in keys))

        numbers = {name: inputs.numbers(key) for name, key in rule.keys.items()}
        holds, decided = compare(rule.holds, numbers)
        inputs.refuse(keys, filled, rule.mend, decided & ~holds)


def material_rules(inputs: Inputs) -> Iterator[Sanity]:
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


def _choice(inputs: Inputs, key: str) -> str:
    entry = inputs.entry(key)
    return entry.value if entry and not entry.faulty else ""
