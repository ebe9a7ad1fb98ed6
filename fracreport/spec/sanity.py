"""Combinations of values that no real component has."""

from __future__ import annotations

from ..trace.evaluation import Mask, relate
from .inputs import Inputs

_YIELD, _TENSILE = "material.yield_strength", "material.tensile_strength"
_WIDTH, _THICKNESS = "component.width", "component.thickness"
_LENGTH, _DEPTH, _LIGAMENT = "component.crack_length", "component.crack_depth", "component.ligament"


def check_sanity(inputs: Inputs) -> None:
    """A comparison with a missing value is false here; the method asks for what it needs."""
    number = inputs.numbers

    def refuse(where: Mask, keys: tuple[str, ...], message: str, mend: str) -> None:
        def filled(row: int) -> str:
            return message.format(*(inputs.typed(key, row) for key in keys))

        inputs.refuse(keys, filled, mend, where)

    refuse(
        number(_TENSILE) <= number(_YIELD),
        (_TENSILE, _YIELD),
        "The tensile strength ({}) is not above the yield strength ({}).",
        "Check whether tensile_strength and yield_strength are swapped.",
    )
    if _choice(inputs, "material.yielding") == "continuous":
        refuse(
            number("material.luders_strain") > 0,
            ("material.luders_strain", "material.yielding"),
            "A Lüders strain ({}) contradicts {} yielding.",
            "Write `yielding: discontinuous`, or set luders_strain to 0.",
        )
    if _choice(inputs, "material.yielding") == "discontinuous":
        refuse(
            number("material.luders_strain") == 0,
            ("material.luders_strain", "material.yielding"),
            "A Lüders strain of {} contradicts {} yielding.",
            "Give the length of the plateau, or remove the key to have it estimated.",
        )
    kind = _choice(inputs, "component.type")
    cracks = 2 if kind.startswith("double") else 1
    refuse(
        cracks * number(_LENGTH) >= number(_WIDTH),
        (_LENGTH, _WIDTH),
        ("Two cracks of {} do" if cracks > 1 else "A crack of {} does")
        + " not fit in a width of {}.",
        "crack_length is the whole length of one crack, and width the full width.",
    )
    if kind.endswith("surface") or kind == "embedded":
        refuse(
            number(_DEPTH) >= number(_THICKNESS),
            (_DEPTH, _THICKNESS),
            "A flaw {} deep goes through a thickness of {}.",
            "Check both, or assess it as a through crack.",
        )
    if kind == "embedded":
        refuse(
            relate(2 * number(_LIGAMENT) + number(_DEPTH), ">", number(_THICKNESS)),
            (_LIGAMENT, _DEPTH, _THICKNESS),
            "A ligament of {} is not the nearer one for a flaw {} high in a thickness of {}.",
            "Give the distance from the flaw's edge to the nearer surface.",
        )


def _choice(inputs: Inputs, key: str) -> str:
    entry = inputs.entry(key)
    return entry.value if entry and not entry.faulty else ""
