"""The options that shape the design curve."""

from __future__ import annotations

from ...constraint.options import CONSTRAINT
from ...spec.kinds import Choice, Kind, Quantity, flag
from ...spec.units import PLAIN

DESIGN_CURVES = ("finite-width", "1974")
DESIGN_CURVE_OPTIONS: dict[str, Kind] = {
    "condition": Choice(
        ("plain", "as-welded", "pwht"), about="Plain material, or the state of the weld."
    ),
    "ferritic": flag(
        "Whether a welded metal is ferritic steel; if not given, its modulus and strengths decide."
    ),
    "scf": Quantity(PLAIN, 1, 100, about="The stress concentration factor; 1 if not given."),
    "curve": Choice(DESIGN_CURVES),
    "constraint": CONSTRAINT,
}
