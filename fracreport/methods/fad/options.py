"""The options that shape the diagram."""

from __future__ import annotations

from ...constraint.options import CONSTRAINT
from ...spec.kinds import Choice, Kind
from .curve_steps import CURVES

DIAGRAM_OPTIONS: dict[str, Kind] = {
    "curve": Choice(tuple(CURVES), about="The failure assessment curve; option-1 if not given."),
    "constraint": CONSTRAINT,
    "residual_stress": Choice(
        ("as-welded", "as-welded-relaxed", "pwht", "none"),
        about="Adds the residual stress of a weld to the secondary stress.",
    ),
}
