"""The loads that can cycle, and the stress that a cycling strain gives."""

from __future__ import annotations

from ..spec.loads.cycles import RANGES
from ..trace import OWN_RULE, Formula, Symbol
from ..worksheet import verifications as by
from ..worksheet.symbols import E, P, moment, pressure, sigma_b, sigma_m
from . import profile

# By the key of its range.
LOADS = dict(zip(RANGES, (sigma_m, sigma_b, pressure, P, moment, profile.scale), strict=True))

_strain = Symbol("eps_gauge", "ε_g", "", "Strain at the gauge")
by_hookes_law = Formula(
    sigma_m,
    E * _strain,
    source=OWN_RULE,
    note="By Hooke's law: the stress at the gauge is taken to be elastic, and along it alone.",
    verified=by.STRAIN_HISTORY,
)


def from_strain(stress: Symbol) -> tuple[Symbol, Formula]:
    """The strain that stands for this stress, and the step from it."""
    name, display = (
        text.replace(old, new)
        for text, old, new in ((stress.name, "sigma", "eps"), (stress.display, "σ", "ε"))
    )
    strain = Symbol(name, display, "", stress.meaning.replace("stress", "strain"))
    return strain, by_hookes_law.renamed({sigma_m.name: stress, _strain.name: strain})
