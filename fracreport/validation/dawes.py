"""Dawes prints no worked number. What he says of how his equations are related can be tried."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..methods.ctod_design_curve import formulas as design
from ..methods.dugdale import centre_crack
from ..methods.dugdale.formulas import rho
from ..worksheet.publications import DAWES
from ..worksheet.symbols import E, W, a, sigma_f, sigma_m, sigma_Y, xi
from .claims import EXACT, Claim, tried
from .running import worked

_NAME = DAWES.name
_NEARLY_ZERO = 1e-9
_LOCAL_STRESSES = np.linspace(0.1, 2, 20)
_LOCAL_SCOPE = "σ_1/σ_YS from 0.1 to 2"


def dawes_claims() -> Iterator[Claim]:
    yield from _strip_yield()
    yield from _design_curves()


def _strip_yield() -> Iterator[Claim]:
    cracks = np.linspace(0.1, 0.5, 5)
    at_net_yield = (1 - cracks) * (1 - _NEARLY_ZERO**1.5)
    found = worked(
        (centre_crack.zone,), {W: 2, a: cracks, xi: cracks, sigma_f: 1, sigma_m: at_net_yield}
    )
    # Eq. (7) has the half-width, which is 1 here, where (6) has the crack with its zone.
    subject = "(6) becomes (7) when the net section yields"
    yield tried((_NAME, subject, "a/W from 0.1 to 0.5"), EXACT, cracks + found[rho.name])

    wide, net = centre_crack.wide_plate_ctod, centre_crack.net_section_ctod
    stresses = np.linspace(0.1, 0.9, 9)
    found = worked((wide, net), {a: 1, E: 1, xi: _NEARLY_ZERO, sigma_f: 1, sigma_m: stresses})
    ratios = found[net.symbol.name] / found[wide.symbol.name]
    subject = "(8) becomes (1) and (2) in a wide plate"
    yield tried((_NAME, subject, "σ/σ_YS from 0.1 to 0.9"), EXACT, ratios)


def _design_curves() -> Iterator[Claim]:
    plate = {sigma_Y: 1.0, E: 1.0, design.delta_crit: 0.1, design.W_h: 1.0}
    stresses = {design.sigma_1: _LOCAL_STRESSES}
    found = worked(
        (design.welded_curve, design.curve_of_1974),
        {**plate, **stresses, design.a_bar: _NEARLY_ZERO},
    )
    ratios = found[design.Phi_FW.name] / found[design.Phi_D.name]
    yield tried((_NAME, "(9b) and (9c) become (5) in a wide plate", _LOCAL_SCOPE), EXACT, ratios)

    for subject, size, curve in (
        ("(10a) follows from (3) and (9a)", design.plain_size, design.plain_curve),
        ("(10b) and (10c) follow from (3) and (9)", design.welded_size, design.welded_curve),
    ):
        found = worked(
            (
                size.renamed({design.a_curve.name: design.a_bar}),
                curve.renamed({design.Phi_FW.name: design.Phi_D}),
                design.size_of_1974,
            ),
            {**plate, **stresses},
        )
        ratios = found[design.a_curve.name] / found[design.a_bar.name]
        yield tried((_NAME, subject, _LOCAL_SCOPE), EXACT, ratios)
