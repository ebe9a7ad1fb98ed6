"""Mall and Newman's fitted equations against the solutions that they stand for."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..components.specimen.compact_specimen import alpha, crack_ratio, pin_load_factor
from ..methods.dugdale import compact
from ..methods.dugdale import crack_faces as faces
from ..methods.dugdale.formulas import delta, rho
from ..trace import Array
from ..trace.evaluation import as_array
from ..worksheet.publications import MALL_NEWMAN
from ..worksheet.symbols import E, P, W, a, sigma_f, t
from .claims import EXACT, Claim, tried
from .running import last_value, worked

_NAME = MALL_NEWMAN.name
AS_STATED = "The paper's range"
# Only ratios are compared, so each size may be 1.
_SPECIMEN = {W: 1.0, t: 1.0, E: 1.0, sigma_f: 1.0, P: 1.0}
# So that rounding does not decide whether a point on the edge of a range is inside it.
_NUDGE = 1e-9


def mall_newman_claims() -> Iterator[Claim]:
    yield _opening()
    yield from _zone_and_ctod()
    yield _pressure()


def _grid(first: Array, second: Array) -> tuple[Array, Array]:
    one, other = np.meshgrid(first, second)
    return one.ravel(), other.ravel()


def _opening() -> Claim:
    cracks, shares = _grid(np.linspace(0.3, 0.8, 21), np.linspace(0.05, 1, 20))
    # From the tip back to 0.2 w, where the paper's range ends.
    place = cracks - shares * (cracks - 0.2)
    fitted = worked(
        (pin_load_factor, *compact.elastic_profile),
        {**_SPECIMEN, alpha: cracks, faces.place: place},
    )
    integral = faces.pin_integral.compute_finely(fitted)
    direct = faces.pin_displacement.compute(fitted | {faces.I_P.name: integral})
    return tried(
        (_NAME, "Opening by (14), against the integral (13)", AS_STATED),
        1,
        fitted[faces.V_P.name] / direct,
        {"a/w": cracks, "ξ/a": fitted[faces.share.name]},
        ("-1.7", "1.3"),
    )


def _zone_and_ctod() -> Iterator[Claim]:
    cracks, zones = _grid(np.linspace(0.2, 0.775, 24) + _NUDGE, np.linspace(0.01, 0.5, 50))
    given = {symbol.name: as_array(value) for symbol, value in _SPECIMEN.items()} | {a.name: cracks}
    # The pin load whose K the flow stress cancels at the end of each zone.
    trial = compact.direct_zone.completed(given | {compact.rho_d.name: zones * (1 - cracks)})
    loads = trial[faces.K_sigma.name] / trial[compact.K_P.name]
    rules = (
        crack_ratio,
        pin_load_factor,
        *compact.fitted_zone,
        *compact.fitted_ctod,
        compact.direct_zone,
        *compact.direct_ctod,
    )
    found = worked(rules, {**_SPECIMEN, a: cracks, P: loads})
    # The program's limits on these equations are the paper's, with its Eq. (18).
    passes = [check.passes(found) for rule in rules for check in rule.valid_for]
    stated = np.all(np.broadcast_arrays(*passes), axis=0)
    scopes = {AS_STATED: stated, "From a/w = 0.3": stated & (cracks >= 0.3)}
    zone = found[rho.name] / found[compact.rho_d.name]
    ctod = found[delta.name] / found[compact.delta_d.name]
    claims = (
        (
            "Plastic zone by (17), against the direct solution",
            1,
            zone,
            ("-1.0", "23.2"),
            ("-1.0", "1.1"),
        ),
        ("CTOD by (19), against the direct solution", 1.5, ctod, ("-4.1", "3.7"), ("-3.4", "2.3")),
    )
    for subject, claimed, ratios, *recorded in claims:
        for (scope, inside), extremes in zip(scopes.items(), recorded, strict=True):
            places = {"a/w": cracks[inside], "ρ/(w−a)": zones[inside]}
            yield tried((_NAME, subject, scope), claimed, ratios[inside], places, extremes)


def _pressure() -> Claim:
    from scipy.integrate import quad

    to_k = (*faces.coefficients, faces.force_position, faces.force_factor, faces.force_k)

    def force_k(distance: float, crack: float) -> float:
        return last_value(to_k, _SPECIMEN | {alpha: crack, faces.Q: 1, faces.B_Q: distance})

    ratios = []
    for crack in (0.3, 0.5, 0.8):
        ends = {faces.B_near: 0.1 * crack, faces.B_far: crack}
        closed = last_value(
            (*faces.coefficients, *faces.pressure_factor, faces.pressure_k),
            _SPECIMEN | ends | {alpha: crack, faces.sigma: 1},
        )
        ratios.append(closed / quad(force_k, *ends.values(), args=(crack,))[0])
    head = (_NAME, "(11) and (12) are the integral (10) of (6)", "a/w of 0.3, 0.5 and 0.8")
    return tried(head, EXACT, np.array(ratios))
