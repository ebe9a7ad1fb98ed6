"""A proof test: its loads, and what is known of it."""

from __future__ import annotations

from dataclasses import replace

from .. import units
from ..declarations import a_length
from ..kinds import Date, Quantity, Section
from ..toughness.specimens import TEMPERATURE

KEY = "load.proof"
_TAKEN_OFF = "Its size is taken off the stress of the test, since it may have closed the flaw."

PROOF = Section(
    {
        "pressure": Quantity(units.PRESSURE, 0, 2000, about="At the flaw's own height."),
        "membrane_stress": Quantity(units.STRESS, 0, 5000, about="On the gross section."),
        "force": Quantity(units.FORCE, 0, 1e11),
        "bending_stress": Quantity(units.STRESS, -5000, 5000, about=_TAKEN_OFF),
        "moment": Quantity(units.MOMENT, 0, 1e16, about=_TAKEN_OFF),
        "date": Date(about="Of the test."),
        "temperature": replace(TEMPERATURE, about="Of the metal in the test."),
        "thickness": a_length("Of the wall in the test, if it has thinned since.", 2000),
        "crack_length": a_length("Of the flaw, only if it is known to have been there."),
        "crack_depth": a_length("Likewise."),
    },
    about="A test that has relaxed the residual stress of a weld.",
)
