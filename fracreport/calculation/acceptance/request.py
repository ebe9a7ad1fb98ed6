"""What table an assessment asks for: its lengths, and the positions in the wall."""

from __future__ import annotations

from dataclasses import dataclass

from ...components.base import Flaw
from ...components.types import FLAWS
from ...methods.base import Working, asked_for
from ...methods.tolerable_depth import ASKED, CAP_KEY
from ...spec.inputs import Inputs
from ...worksheet.keys import CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, SIDE
from ...worksheet.symbols import depth, length

MOST_CELLS = 600
OF_ONE_FLAW = {key.path for key in (CRACK_DEPTH, CRACK_LENGTH, LIGAMENT, SIDE)} | {"component.type"}


@dataclass(frozen=True)
class Position:
    type: Flaw
    # Of a cylinder.
    side: str | None
    # Of an embedded flaw.
    ligament: float | None


def lengths_of(inputs: Inputs) -> list[float]:
    """None, unless a table is asked for."""
    return sorted({entry.value for entry in inputs.value("lengths", ())})


def positions_of(working: Working) -> list[Position]:
    """On each side the surface flaw, and then the embedded ones from the nearest."""
    inputs, kind = working.sheet.inputs, working.component.type
    assert isinstance(kind, Flaw)
    surface = kind.opens_to or kind
    ligaments = sorted({entry.value for entry in inputs.value("ligaments", ())})
    buried = [(one, ligament) for one in _opening_to(surface) for ligament in ligaments]
    sides = list(inputs.value("sides", ())) or [
        inputs.value(SIDE.path) if SIDE in kind.keys else None
    ]
    return [
        Position(flaw, side, ligament)
        for side in sides
        for flaw, ligament in ((surface, None), *buried)
    ]


def refuse_an_unclear_table(working: Working) -> None:
    inputs, kind = working.sheet.inputs, working.component.type
    if inputs.has("sides") and SIDE not in kind.keys:
        inputs.refuse(("sides",), f"A `{kind.name}` has no inside and outside.", "Remove it.")
    if ASKED not in asked_for(working.sheet):
        for key in filter(inputs.has, ("lengths", "ligaments", CAP_KEY)):
            inputs.refuse((key,), f"This is for `{ASKED}`.", f"Add `find: {ASKED}`, or remove it.")
    elif not lengths_of(inputs):
        if inputs.has("ligaments"):
            inputs.missing("lengths", "Add `lengths:`, as in [10 mm, 25 mm, 50 mm], for the table.")
    elif not isinstance(kind, Flaw) or not {length, depth} <= kind.measured.keys():
        message = f"A table needs a flaw with a length and a depth, which a `{kind.name}` is not."
        inputs.refuse(("lengths",), message, "Remove it, or assess a surface flaw.")
    else:
        _refuse_what_has_no_cell(working, kind)


def _refuse_what_has_no_cell(working: Working, kind: Flaw) -> None:
    inputs = working.sheet.inputs
    if inputs.has("ligaments") and not _opening_to(kind.opens_to or kind):
        inputs.refuse(("ligaments",), f"No embedded flaw opens to a `{kind.name}`.", "Remove it.")
    if len(lengths_of(inputs)) * len(positions_of(working)) > MOST_CELLS:
        message = f"The table would have more than the limit of {MOST_CELLS} cells."
        inputs.refuse(("lengths",), message, "Give fewer lengths or ligaments.")
    if others := [key for key in inputs.spec.cases.columns if key not in OF_ONE_FLAW]:
        message = f"A table holds for one wall, steel and load, but the cases give `{others[0]}`."
        inputs.refuse(("lengths",), message, "Ask for it in a spec that has one value of that.")
    if inputs.has("load.net_stress"):
        message = "A net stress holds for one size of flaw, but a table has many."
        inputs.refuse(("load.net_stress",), message, "Give `membrane_stress` or `force`.")
    if inputs.has("inspection.previous"):
        message = "A table is for any flaw, but `inspection.previous` tells of the growth of one."
        inputs.refuse(("lengths",), message, "Put `previous` under an assessment of that flaw.")
    if inputs.is_by_case(SIDE.path) and not inputs.has("sides"):
        inputs.missing("sides", "The cases differ in their side, so list those of the table.")
    if inputs.is_by_case("component.type") and len(_surface_flaws_of_the_cases(inputs)) > 1:
        message = "A table holds for one direction of flaw, but the cases have several."
        inputs.refuse(("lengths",), message, "Ask for it in a spec that has one of them.")


def _surface_flaws_of_the_cases(inputs: Inputs) -> set[object]:
    cases = inputs.spec.cases
    names = (
        Inputs(inputs.spec, inputs.assessment, rows).value("component.type")
        for rows in cases.groups()
    )
    flaws = {one.name: one.opens_to or one for one in FLAWS}
    return {flaws.get(name) for name in names}


def _opening_to(surface: Flaw) -> list[Flaw]:
    return [one for one in FLAWS if one.opens_to is surface]
