"""A flawed plate without what is assumed of its ends, its bending and its ligament."""

from __future__ import annotations

from collections.abc import Iterator

from ..mechanics.flaws import opened_depth, opened_length
from ..mechanics.symbols import depth, length, sigma_m
from ..spec.beta_files import beta_is_own
from .assumptions import BENDING_PLANE, ENDS, LIGAMENT, Reversal
from .plate import BENDING_KEY, ENDS_KEY, Plate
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
    if plate.type == "embedded":
        # The gross stress stays, whatever the load was given as.
        opened = {depth: opened_depth.symbol, length: opened_length.symbol, sigma_m: sigma_m}
        yield Reversal(
            LIGAMENT,
            "As a surface flaw {} deep and {} long",
            (opened[depth], opened[length]),
            {
                "component.type": "centre-surface",
                **{INPUT_KEYS[s]: new for s, new in opened.items()},
            },
            working=(opened_depth, opened_length),
        )
