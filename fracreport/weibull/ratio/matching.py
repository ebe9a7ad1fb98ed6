"""β: the specimen's CTOD over the panel's, at equal Weibull stress (ISO 27306, Clause 5)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...constraint import formulas as iso
from ...errors import FracreportError
from ...record.beta import Ratio, Subject
from ...trace import Array, rounded_up
from ...trace.evaluation import as_array
from ...worksheet.symbols import E, a_0, nu, sigma_Y
from .definitions import ESTIMATE, Definition, Response, all_definitions

# On the specimen's Weibull stress. Sized on the six values that ISO 27306 prints for one steel.
ALLOWANCE = 0.01
# C.1.3 reads β at a CTOD of about 0.01 mm in a specimen 25 mm thick.
_REFERENCE_CTOD_PER_CRACK = 0.01 / 25


def reference_ctod(subject: Subject) -> float:
    """Never above the limit of small-scale yielding, from which an assessment may apply β."""
    steel, crack = subject.steel, subject.specimen.crack_length
    given = {E: steel.youngs_modulus, nu: steel.poissons_ratio, sigma_Y: steel.yield_strength}
    values = {symbol.name: as_array(value) for symbol, value in (given | {a_0: crack}).items()}
    return min(_REFERENCE_CTOD_PER_CRACK * crack, iso.ssy_ctod.compute(values).item())


@dataclass(frozen=True)
class Match:
    """Unless `reached`, the panel's CTOD is its last, and β is an upper bound."""

    specimen_ctod: float
    weibull_stress: float
    panel_ctod: float
    reached: bool

    @property
    def beta(self) -> float:
        return self.specimen_ctod / self.panel_ctod


@dataclass(frozen=True)
class Pair:
    specimen: Response
    panel: Response
    reference: float

    def match(
        self, m: float, definition: Definition = ESTIMATE, allowance: float = 0.0, at: float = 0.0
    ) -> Match | None:
        """`None` where the specimen has no process zone by this definition."""
        at, ctods = at or self.reference, self.specimen.fields.ctod
        stresses = self.specimen.weibull_stress(definition, m)
        if (
            not ctods[0] <= at <= ctods[-1]
            or stresses[np.searchsorted(ctods, at, "right") - 1] == 0
        ):
            return None
        target = (1 - allowance) * float(np.interp(math.log(at), np.log(ctods), stresses))
        opened = self.panel.ctod(definition.opening)
        reached = _first_reached(opened, self.panel.weibull_stress(definition, m), target)
        return Match(at, target, reached or float(opened[-1]), reached is not None)

    def along_the_load(
        self, m: float, definition: Definition = ESTIMATE, allowance: float = 0.0
    ) -> list[Match]:
        """At the reference CTOD, and at each later step that the panel can match."""
        ctods = self.specimen.fields.ctod
        first = self.match(m, definition, allowance)
        later = (self.match(m, definition, allowance, at) for at in ctods[ctods > self.reference])
        return [*([first] if first else []), *(one for one in later if one and one.reached)]

    def ratio(self, m: float) -> Ratio:
        estimate = self.match(m)
        if estimate is None:
            raise FracreportError(
                "The mesh is too coarse for the plastic zone of so small a specimen, so there is "
                "no β. Give one from your own analysis."
            )
        worst, definition = max(
            (
                (match, definition)
                for definition in all_definitions()
                for match in self.along_the_load(m, definition, ALLOWANCE)
            ),
            key=lambda found: found[0].beta,
        )
        cause = f"{definition}; at δ = {worst.specimen_ctod:.3g} mm"
        return Ratio(m, estimate.beta, not estimate.reached, float(rounded_up(worst.beta)), cause)


def _first_reached(ctods: Array, stresses: Array, target: float) -> float | None:
    """The first step is elastic, and so always below the target."""
    step = int(np.argmax(stresses >= target))
    if not step:
        return None
    around = slice(step - 1, step + 1)
    return math.exp(np.interp(target, stresses[around], np.log(ctods[around])))
