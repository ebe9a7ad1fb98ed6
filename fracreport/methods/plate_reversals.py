"""A flawed plate without what is assumed of its ends, its bending and its ligament."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ..mechanics.flaws import near_the_surface, opened_depth, opened_length
from ..mechanics.symbols import depth, length, sigma_m
from ..spec.beta_files import beta_is_own
from .assumptions import BENDING_PLANE, ENDS, LIGAMENT, WHOLE_SECTION, Reversal
from .plate import BENDING_KEY, ENDS_KEY, SECTION_KEY, Plate
from .worksheet import INPUT_KEYS


def plate_reversals(plate: Plate) -> Iterator[Reversal]:
    sheet = plate.sheet
    if sheet.defaulted(ENDS_KEY):
        if sheet.inputs.has("constraint") and not beta_is_own(sheet.inputs):
            words = "With pinned ends, and so without this β"
            yield Reversal(ENDS, words, keys={ENDS_KEY: "pinned", "constraint": None})
        else:
            yield Reversal(ENDS, "With pinned ends", keys={ENDS_KEY: "pinned"})
    if sheet.defaulted(BENDING_KEY):
        yield Reversal(BENDING_PLANE, "Bent through its wall", keys={BENDING_KEY: "through-wall"})
    if plate.by_net_section():
        yield Reversal(WHOLE_SECTION, "With local collapse", keys={SECTION_KEY: "ligament"})
    if plate.type == "embedded":
        opened = _opened()
        yield opened
        # The ends did not matter while the flaw was embedded, so nothing has settled them.
        if not sheet.inputs.has(ENDS_KEY):
            pinned = {**opened.keys, ENDS_KEY: "pinned"}
            yield replace(opened, words=f"{opened.words}, with pinned ends", keys=pinned)


def _opened() -> Reversal:
    # The gross stress stays, whatever the load was given as.
    sizes = {depth: opened_depth.symbol, length: opened_length.symbol, sigma_m: sigma_m}
    return Reversal(
        LIGAMENT,
        "As a surface flaw {} deep and {} long",
        (sizes[depth], sizes[length]),
        {"component.type": "centre-surface", **{INPUT_KEYS[s]: new for s, new in sizes.items()}},
        working=(opened_depth, opened_length),
        only_if=near_the_surface,
    )
