"""The keys under `constraint`."""

from __future__ import annotations

from dataclasses import replace

from ..spec.constraint import computed_beta
from ..spec.constraint.computed_beta import OrFile
from ..spec.constraint.nomographs import NOMOGRAPH
from ..spec.kinds import ByShape, Choice, MappingOf, OrWord, Quantity, Section
from ..spec.units import PLAIN

_M = Quantity(PLAIN, 1, 200, about="The Weibull shape parameter.")
LEVEL_KEY, M_KEY = "constraint.level", "constraint.m"
BETA0_KEY, TABLE_KEY = "constraint.beta0", "constraint.nomograph"
CHARTED = "computed"


def _ratio(about: str) -> ByShape:
    value = Quantity(PLAIN, 1e-6, 100)
    return ByShape(value, pairs=MappingOf(_M, value), about=f"{about}, or one for each m.")


_OWN_BETA = _ratio("β from your own analysis")
CONSTRAINT = Section(
    {
        "level": Choice((1, 2, 3), {"i": 1, "ii": 2, "iii": 3}),
        "m": _M,
        "beta0": OrWord(
            _ratio("β0 as read from the standard"),
            CHARTED,
            about="β0 as read from Figures 7 to 10 of ISO 27306, or one for each m. Type "
            "`computed` for this program's own charts.",
        ),
        "beta": OrFile(_OWN_BETA, computed_beta.READ, about=_OWN_BETA.about),
        "nomograph": NOMOGRAPH.kind,
    },
    exclusive=(("beta0", "beta", "nomograph"),),
    about="The correction for loss of constraint of ISO 27306.",
)

CONSTRAINT_BEFORE_ANALYSIS = replace(
    CONSTRAINT, keys={**CONSTRAINT.keys, "beta": OrFile(_OWN_BETA, computed_beta.NAMED)}
)
