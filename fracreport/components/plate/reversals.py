"""A flawed plate without what is assumed of its ends, its bending and its ligament."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...spec.constraint.computed_beta import beta_is_own
from ...trace import OWN_RULE, Formula, Symbol, maximum
from ...worksheet.assumptions import Assumption, Reversal
from ...worksheet.publications import BS_7910
from ...worksheet.sheet import INPUT_KEYS, Worksheet
from ...worksheet.symbols import depth, length, p, sigma_m
from ..base import TYPE_KEY, ComponentType
from .loading import BENDING_KEY, ENDS_KEY, SECTION_KEY

ENDS = Assumption(
    "restrained-ends",
    "the plate is held against the bending that the flaw causes",
    "State `ends` under `component`",
)
BENDING_PLANE = Assumption(
    "bending-plane", "the plate is bent in its own plane", "State `bending` under `component`"
)
LIGAMENT = Assumption(
    "embedded-ligament",
    "the ligament between the flaw and the surface holds",
    "Assess it as that surface flaw",
)
WHOLE_SECTION = Assumption(
    "local-collapse",
    "the ligament behind the flaw does not collapse before the whole section does",
    "Use `reference_stress: ligament`",
)

# Deeper than this the surface raises K by under 1 %, and a sizing error of some mm is harmless.
near_the_surface = p <= maximum(4 * depth, 5)
_OPENED = ("open", "once the ligament has gone")
opened_depth = Formula(
    depth.variant(*_OPENED),
    depth + p,
    source=BS_7910.by_name(),
    note="One public implementation was found for this.",
)
opened_length = Formula(
    length.variant(*_OPENED),
    maximum(length + 2 * p, opened_depth.symbol),
    source=OWN_RULE,
    note="The break spreads as far at each end as the ligament is thick.",
)

WITH_LOCAL_COLLAPSE = Reversal(WHOLE_SECTION, "With local collapse", keys={SECTION_KEY: "ligament"})


def of_the_loading(sheet: Worksheet) -> Iterator[Reversal]:
    if sheet.defaulted(ENDS_KEY) and sheet.settings[ENDS_KEY].typed != "pinned":
        if sheet.inputs.has("constraint") and not beta_is_own(sheet.inputs):
            words = "With pinned ends, and so without this β"
            yield Reversal(ENDS, words, keys={ENDS_KEY: "pinned", "constraint": None})
        else:
            yield Reversal(ENDS, "With pinned ends", keys={ENDS_KEY: "pinned"})
    if sheet.defaulted(BENDING_KEY):
        keys = {BENDING_KEY: "through-wall"}
        yield Reversal(BENDING_PLANE, "Bent through its wall", keys=keys, may_help=True)


def opened_to(flaw: ComponentType, *held: Symbol) -> Reversal:
    sizes = {depth: opened_depth.symbol, length: opened_length.symbol} | {one: one for one in held}
    return Reversal(
        replace(LIGAMENT, remedy=f"Assess that flaw as `type: {flaw.name}`"),
        "As a surface flaw {} deep and {} long",
        (sizes[depth], sizes[length]),
        {TYPE_KEY: flaw.name, **{INPUT_KEYS[s]: new for s, new in sizes.items()}},
        working=(opened_depth, opened_length),
        only_if=near_the_surface,
        may_help=True,
        changes_the_flaw=True,
    )


def of_the_ligament(sheet: Worksheet, opens_to: ComponentType) -> Iterator[Reversal]:
    # The gross stress stays, whatever the load was given as.
    opened = opened_to(opens_to, sigma_m)
    yield opened
    # The ends did not matter while the flaw was embedded, so nothing has settled them.
    if not sheet.inputs.has(ENDS_KEY):
        pinned = {**opened.keys, ENDS_KEY: "pinned"}
        yield replace(opened, words=f"{opened.words}, with pinned ends", keys=pinned)
