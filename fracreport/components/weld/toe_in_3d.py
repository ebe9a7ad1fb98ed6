"""The magnification at a weld's toe by fits in three dimensions, for a semi-elliptical flaw."""

from __future__ import annotations

from functools import partial

from ...trace import (
    GEOMETRY,
    Check,
    Expr,
    Formula,
    Symbol,
    between,
    exp,
    maximum,
    minimum,
    otherwise,
    when,
)
from ...trace.algebra import polynomial as _in
from ...worksheet import verifications as by
from ...worksheet.publications import BOWNESS_LEE
from ...worksheet.symbols import a, c, t
from .toe_symbols import L, Mk, Mk_b

_FITS = BOWNESS_LEE.by_name()

x = Symbol("x_toe", "x_t", "", "Depth over the thickness, for the toe")
r = Symbol("r_toe", "r_t", "", "Depth over the half-length, for the toe")
q = Symbol("q_toe", "q_t", "", "Half-length over the depth, for the toe")
L_c = Symbol("L_capped", "L_c", "", "Length of the attachment over the thickness, as far as fitted")


def _in_range(name: str, title: str, symbol: Symbol, least: float, most: float | None) -> Check:
    """Not to be waived, since polynomials of so many terms run wild outside their range."""
    return Check(
        f"toe-3d-{name}",
        f"Range of {title} of the toe's fits in three dimensions",
        symbol >= least if most is None else between(least, symbol, most),
        _FITS,
        remedy="Remove `magnification` under `weld`.",
        waivable=False,
    )


_ratio = partial(Formula, source=GEOMETRY, verified=by.TOE_IN_3D)
COMMON = (
    _ratio(x, a / t, valid_for=(_in_range("depth", "depth", x, 0.005, 0.9),)),
    _ratio(r, a / c, valid_for=(_in_range("shape", "shape", r, 0.1, 1),)),
    _ratio(q, c / a),
    Formula(
        L_c,
        minimum(L, 2.75),
        source=_FITS,
        valid_for=(_in_range("attachment", "attachment", L, 0.5, None),),
        verified=by.TOE_IN_3D,
    ),
)


def _terms(stress: str) -> tuple[Symbol, ...]:
    """Two exponents and three parts."""
    names = ("e1", "e2", "f1", "f2", "f3")
    return tuple(
        Symbol(
            f"Mk_{name}{stress[0]}",
            f"{name[0]}_{name[1]}{stress[0]}",
            "",
            f"{'Exponent' if name[0] == 'e' else 'Part'} {name[1]} of the toe's fit for {stress}",
        )
        for name in names
    )


e1m, e2m, f1m, f2m, f3m = _terms("membrane stress")
e1b, e2b, f1b, f2b, f3b = _terms("bending")


def _fit(symbol: Symbol, body: Expr, *, slip: str = "") -> Formula:
    note = f"Two public implementations differ in the figure {slip}." if slip else ""
    return Formula(symbol, body, source=_FITS, note=note)


_result = partial(Formula, source=_FITS, verified=by.TOE_IN_3D)

_DEEPEST_MEMBRANE = (
    _fit(
        e1m,
        _in(r, 1.3409, -0.15657, -1.0343) + (1.3218 * r**-0.61153 * x) ** (1.2788 - 0.87238 * r),
    ),
    _fit(
        f1m,
        _in(r, 4.6511, -0.37571, 0.67090, -0.46190)
        + 0.43358 * x**e1m
        + 0.93163 * exp(x**-0.050966),
        slip="0.6709",
    ),
    _fit(f2m, 2.8141 * x ** (-0.10740 * x) - 0.21521 * (1 - x) ** 176.4199),
    _fit(e2m, _in(L_c, -0.24587, -0.17180, 0.090889, -0.015647)),
    _fit(
        f3m,
        _in(L_c, -11.218, 0.12551, -0.027338)
        + _in(L_c, 0.068225, -0.97857, 0.20188) * x
        + _in(L_c, -0.41496, 0.93311, -0.20136) * x**2
        + 0.33994 * x**e2m
        + 1.9493 * x**0.23003,
    ),
    _result(Mk, maximum(f1m + f2m + f3m, 1)),
)
_DEEPEST_BENDING = (
    _fit(
        e1b,
        _in(r, -0.23851, -0.021401, -0.014992)
        + (0.61775 * r**-1.0278 * x) ** (0.00013242 * r - 1.4744),
    ),
    _fit(
        f1b,
        _in(r, -0.89887, -0.37198, 0.58706, -0.28783)
        + 0.065916 * x**e1b
        + 0.52086 * exp(x**-0.10364),
    ),
    _fit(f2b, 0.021403 * x ** _in(x, -0.51662, 12.468, -17.195) - 0.021950 * (1 - x) ** 2.8086),
    _fit(e2b, _in(L_c, 0.31906, -0.8022020, 0.38091, -0.059798)),
    _fit(
        f3b,
        _in(L_c, -0.0089846, -0.0025074, -0.001470)
        + _in(L_c, 1.6611, -1.3599, 0.31288) * x
        + _in(L_c, -1.7535, 1.3975, -0.35848) * x**2
        + 0.23344 * x**e2b
        - 0.14827 * x**-0.20077,
    ),
    _result(Mk_b, (when(x > 0.5, 1), otherwise(maximum(f1b + f2b + f3b, 1)))),
)
_END_MEMBRANE = (
    _fit(
        e1m,
        _in(L_c, -0.25064, -0.033399, 0.0071654)
        + _in(L_c, 0.011400, -0.0013595, 0.00049192) * q
        + _in(L_c, -0.00047844, 0.00013651, -0.000054546) * q**2,
        slip="0.00013651",
    ),
    _fit(
        e2m,
        _in(L_c, 1.4954, -0.68935, 0.32380, -0.045206)
        + _in(L_c, 0.13967, -0.010944, -0.0031615) * q
        + _in(L_c, -0.016479, 0.0090620, -0.0016713) * q**2,
    ),
    _fit(
        f1m,
        _in(q, 1.8508, -0.070664, 0.0078157) * x**e1m
        + _in(q, -1.7644, 0.24311, -0.018640) * (1 - x) ** e2m,
    ),
    _fit(
        f2m,
        _in(r, 1.6430, 0.35411, -0.28639) * x ** _in(r, 0.0021892, 0.40928, -0.25473)
        + 0.27449 * (1 - x) ** _in(r, 64.903, -15.741, 37.423),
        slip="0.27449",
    ),
    _fit(
        f3m,
        _in(L_c, -1.2650, -1.0942, 0.59894, -0.10553) * x**0.75429
        + _in(L_c, 0.60136, 0.44732, -0.24898, 0.043891)
        * exp(x ** _in(r, 0.51732, 0.004369, -0.011411)),
        slip="0.10553",
    ),
    _result(Mk, maximum(f1m * f2m * f3m, 1)),
)
_END_BENDING = (
    _fit(
        e1b,
        _in(L_c, -0.16335, -0.017917, 0.0046169)
        + _in(L_c, 0.014251, -0.0013715, 0.00039951) * q
        + _in(L_c, -0.00086706, 0.00014425, -0.000044010) * q**2,
    ),
    _fit(
        e2b,
        _in(L_c, 1.2302, -0.16086, 0.082625, -0.011911)
        + _in(L_c, -0.026862, 0.0023212, -0.0038508) * q
        + _in(L_c, 0.00014693, 0.0025078, -0.00037981) * q**2,
    ),
    _fit(
        f1b,
        _in(x, 0.099981, -2.4680, -1.2144, 0.27798)
        + _in(q, 4.5985, -0.00037156, 0.0023232) * x**e1b
        + _in(q, -5.4253, 0.27810, -0.018524) * (1 - x) ** e2b,
        slip="2.468",
    ),
    _fit(
        f2b,
        _in(r, 1.7053, 0.40768, -0.35006) * x ** _in(r, 0.011759, 0.39566, -0.25922)
        + 0.24988 * (1 - x) ** _in(r, 37.053, 55.787, 6.5964),
    ),
    _fit(
        f3b,
        _in(L_c, -0.89808, -1.4795, 0.815, -0.14895) * x**0.94761
        + _in(L_c, 0.53433, 0.54154, -0.30180, 0.055459)
        * exp(x ** _in(r, 0.75939, 0.0066702, -0.01343)),
    ),
    _result(Mk_b, maximum(f1b * f2b * f3b, 1)),
)
# By the point of the front.
MEMBRANE = {"deepest": _DEEPEST_MEMBRANE, "end": _END_MEMBRANE}
BENDING = {"deepest": _DEEPEST_BENDING, "end": _END_BENDING}
