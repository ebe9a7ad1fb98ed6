"""Whether a flaw that fails would leak or rupture."""

from __future__ import annotations

from collections.abc import Mapping

from ...trace import Formula, Symbol
from ...worksheet.sheet import Worksheet
from . import formulas
from .models import Model, work_with_factors


def steps_of_a_through_crack(model: Model) -> list[Formula]:
    """From `length` to `through_pressure`. They read the surface flaw's steps of the steel."""
    of_toughness = [one for one in model.of_toughness if one.symbol == formulas.X]
    rules = [
        formulas.HALF_LENGTH["rectangular"],
        *formulas.BULGING,
        *of_toughness,
        model.through,
        formulas.by_barlow,
    ]
    names: dict[str, Symbol] = {
        rule.symbol.name: rule.symbol.variant(*formulas.THROUGH) for rule in rules
    }
    half_length = names[formulas.c_eq.name]
    names[formulas.c_eq.name] = half_length.described("Half-length of a through crack as long")
    return [rule.renamed(names) for rule in rules]


def work_leak_or_rupture(sheet: Worksheet, model: Model, names: Mapping[str, Symbol]) -> None:
    """`names` are those of the flaw's length and its failure pressure, if it has grown."""
    for rule in (*steps_of_a_through_crack(model), formulas.leak_or_rupture):
        work_with_factors(sheet, rule.renamed(names))
