"""The key that chooses the solutions from our own finite elements."""

from __future__ import annotations

from ...spec.declarations import Key
from ...spec.kinds import Choice
from ...worksheet.sheet import Worksheet

FINITE_ELEMENT, CLOSED_FORM = "finite-element", "closed-form"
SOLUTIONS = Key(
    "component.solutions",
    Choice(
        (FINITE_ELEMENT, CLOSED_FORM),
        {"finite-elements": FINITE_ELEMENT, "fe": FINITE_ELEMENT},
        about="Of K and collapse. The closed forms, which are more cautious, if not given.",
    ),
    usual=True,
)


def by_finite_elements(sheet: Worksheet) -> bool:
    return bool(sheet.setting(SOLUTIONS.path) == FINITE_ELEMENT)


def has_only_one(sheet: Worksheet) -> None:
    """Of a flaw that has one solution. The key may be there for the other flaws of the job."""
    sheet.inputs.used.add(SOLUTIONS.path)
