"""The compact specimen under pin load."""

from __future__ import annotations

from ...trace import GEOMETRY, Check, Formula, Symbol, ratio, sqrt
from ...trace.expression import Comparison, as_expr
from ...worksheet import verifications as by
from ...worksheet.publications import MALL_NEWMAN
from ...worksheet.symbols import K, P, W, a, t

alpha = Symbol("alpha", "α", "", "Ratio of crack length to width")
F = Symbol("F", "F", "", "Geometry factor for the pin load")

crack_ratio = Formula(
    alpha,
    a / W,
    source=GEOMETRY,
    valid_for=(
        Check(
            "compact-crack-ratio",
            "Range of the compact specimen's K",
            Comparison((as_expr(0.2), alpha, as_expr(1)), ("<=", "<")),
            MALL_NEWMAN.formula("5"),
            remedy="Crack length and width are both measured from the load line.",
        ),
    ),
    verified=by.STRIP_YIELD,
)
pin_load_factor = Formula(
    F,
    (2 + alpha)
    * (0.886 + 4.64 * alpha - 13.32 * alpha**2 + 14.72 * alpha**3 - 5.6 * alpha**4)
    / (1 - alpha) ** ratio(3, 2),
    source=MALL_NEWMAN.formula("5"),
    verified=by.STRIP_YIELD,
)
pin_load_k = Formula(
    K,
    P * F / (t * sqrt(1000 * W)),
    source=MALL_NEWMAN.formula("4"),
    note="The paper's P is a force per unit thickness, here P/t. The factor 1000 turns mm into m.",
    verified=by.STRIP_YIELD,
)
