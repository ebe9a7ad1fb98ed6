"""The three-point bend specimen: its K, and its CTOD from a clip gauge."""

from __future__ import annotations

from ...trace import GEOMETRY, OWN_RULE, Formula, Symbol, sqrt
from ...worksheet import verifications as by
from ...worksheet.publications import BEND_TEST
from ...worksheet.symbols import MM, E, K, P, W, a, nu, sigma_Y, t, xi

S = Symbol("S", "S", MM, "Span")
f_bend = Symbol("f_bend", "f", "", "Geometry factor of the bend specimen")
V_p = Symbol("V_p", "V_p", MM, "Plastic opening at the clip gauge")
z = Symbol("z", "z", MM, "Height of the knife edges")
delta = Symbol("delta", "δ", MM, "CTOD of the specimen")

_SOURCE = BEND_TEST.by_name()

standard_span = Formula(
    S, 4 * W, source=OWN_RULE, note="The geometry factor is for this span.", verified=by.BEND_TEST
)
bend_crack_ratio = Formula(xi, a / W, source=GEOMETRY, verified=by.EPRI_H1)
bend_factor = Formula(
    f_bend,
    3
    * sqrt(xi)
    * (1.99 - xi * (1 - xi) * (2.15 - 3.93 * xi + 2.7 * xi**2))
    / (2 * (1 + 2 * xi) * (1 - xi) ** 1.5),
    source=_SOURCE,
    verified=by.EPRI_H1,
)
bend_k = Formula(
    K,
    P * S * f_bend / (t * W**1.5 * sqrt(1000)),
    source=_SOURCE,
    note="The factor 1000 turns mm into m.",
    verified=by.EPRI_H1,
)
ctod_from_clip_gauge = Formula(
    delta,
    1000 * K**2 * (1 - nu**2) / (2 * sigma_Y * E) + 0.4 * (W - a) * V_p / (0.4 * W + 0.6 * a + z),
    source=_SOURCE,
    verified=by.BEND_TEST,
)

CTOD_STEPS = (standard_span, bend_crack_ratio, bend_factor, bend_k, ctod_from_clip_gauge)
