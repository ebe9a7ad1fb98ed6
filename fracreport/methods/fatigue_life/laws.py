"""Laws of fatigue crack growth, and their thresholds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...materials.stress_strain import STEEL_MODULUS
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Constants,
    Expr,
    Formula,
    Symbol,
    Verification,
    maximum,
    minimum,
    otherwise,
    sqrt,
    when,
)
from ...worksheet import verifications as by
from ...worksheet.publications import BS_7910
from ...worksheet.symbols import MPA_ROOT_M, E, T, depth, sigma_Y

BS = BS_7910.by_name()
LAW_UNIT, RATE_UNIT = "N/mm^1.5", "mm/cycle"
HIGH_RATIO, LEAST_THRESHOLD = 0.5, 63

dK = Symbol("dK", "ΔK", MPA_ROOT_M, "Range of K")
dK_law = Symbol("dK_law", "ΔK_L", LAW_UNIT, "Range of K in the law's unit")
rate = Symbol("rate", "v", RATE_UNIT, "Rate of growth")
A_1 = Symbol("A_law", "A_1", "", "Coefficient of the growth law")
m_1 = Symbol("m_law", "m_1", "", "Exponent of the growth law")
A_2 = Symbol("A_upper", "A_2", "", "Coefficient of its second stage")
m_2 = Symbol("m_upper", "m_2", "", "Exponent of its second stage")
knee = Symbol("dK_knee", "ΔK_k", LAW_UNIT, "Range of K at which the stages meet")
threshold = Symbol("dK_0", "ΔK_0", LAW_UNIT, "Threshold of growth")
shallow_threshold = Symbol("dK_0d", "ΔK_0,d", LAW_UNIT, "Threshold at this depth")
typed_threshold = Symbol("dK_th", "ΔK_th", MPA_ROOT_M, "Threshold, as given")
stress_ratio = Symbol("R_stress", "R_σ", "", "Highest stress ratio of any cycle")
share_1 = Symbol("S_lower", "S_1", "", "Mean of λᵐ over the cycles in the first stage")
share_2 = Symbol("S_upper", "S_2", "", "Mean of λᵐ over the cycles in the second stage")


@dataclass(frozen=True)
class Stage:
    """In mm per cycle and N/mm^1.5. The `upper` line is two standard deviations above the mean."""

    mean: float
    upper: float
    exponent: float


@dataclass(frozen=True)
class Law:
    title: str
    # The stages for a stress ratio of 0.5 or more, and for a lower one.
    high: tuple[Stage, ...]
    low: tuple[Stage, ...]
    threshold: float
    strongest: float
    warmest: float


def _simplified(where: str, coefficient: float, least: float, warmest: float) -> Law:
    stages = (Stage(coefficient, coefficient, 3),)
    return Law(f"simplified law in {where}", stages, stages, least, 600, warmest)


_SLOW_HIGH, _SLOW_LOW = Stage(4.80e-18, 2.10e-17, 5.10), Stage(1.21e-26, 4.37e-26, 8.16)


def _protected(millivolts: int, high: Stage, low: Stage) -> Law:
    title = f"two-stage law in seawater at −{millivolts} mV"
    return Law(title, (_SLOW_HIGH, high), (_SLOW_LOW, low), LEAST_THRESHOLD, 600, 20)


LAWS = {
    "simplified-air": _simplified("air", 5.21e-13, LEAST_THRESHOLD, 100),
    "simplified-marine": _simplified("seawater", 2.3e-12, 0, 20),
    "two-stage-air": Law(
        "two-stage law in air",
        (_SLOW_HIGH, Stage(5.86e-13, 1.29e-12, 2.88)),
        (_SLOW_LOW, Stage(3.98e-13, 6.77e-13, 2.88)),
        LEAST_THRESHOLD,
        700,
        100,
    ),
    "two-stage-marine": Law(
        "two-stage law in seawater, corroding freely",
        (Stage(5.37e-14, 1.72e-13, 3.42), Stage(5.67e-7, 7.48e-7, 1.11)),
        (Stage(3.00e-14, 8.55e-14, 3.42), Stage(1.27e-7, 1.93e-7, 1.30)),
        0,
        600,
        20,
    ),
    "two-stage-850mv": _protected(
        850, Stage(6.00e-12, 2.02e-11, 2.67), Stage(5.16e-12, 1.32e-11, 2.67)
    ),
    "two-stage-1100mv": _protected(
        1100, Stage(5.25e-8, 1.02e-7, 1.40), Stage(5.51e-8, 9.24e-8, 1.40)
    ),
}


def _rows(law: Law) -> Iterator[tuple[str, dict[Symbol, float]]]:
    if len(law.high) == 1:
        (only,) = law.high
        yield "Any stress ratio", {A_1: only.upper, m_1: only.exponent, threshold: law.threshold}
        return
    for ratio, (first, second) in (("below 0.5", law.low), ("of 0.5 or more", law.high)):
        for line, lower, upper in (
            ("mean", first.mean, second.mean),
            ("upper", first.upper, second.upper),
        ):
            stages = {A_1: lower, m_1: first.exponent, A_2: upper, m_2: second.exponent}
            yield f"Stress ratio {ratio}, {line} line", stages | {threshold: law.threshold}


_OWN = "Give a law that was measured for this case, under `law`."
for_steel = Check(
    "growth-steel",
    "A modulus of steel, for which the law holds",
    E >= STEEL_MODULUS,
    OWN_RULE,
    remedy=_OWN,
)
STRONGEST = {
    name: Check(
        "growth-strength",
        "Range of yield strength of the growth law",
        sigma_Y <= law.strongest,
        BS,
        remedy=_OWN,
    )
    for name, law in LAWS.items()
}
WARMEST = {
    name: Check(
        "growth-temperature",
        "Range of temperature of the growth law",
        T <= law.warmest,
        BS,
        remedy=_OWN,
    )
    for name, law in LAWS.items()
}
_VERIFIED = {
    "simplified-air": by.PARIS_LIFE,
    "two-stage-air": by.KNEES,
    "two-stage-marine": by.KNEES,
    "two-stage-850mv": by.KNEES,
    "two-stage-1100mv": by.KNEES,
}
CONSTANTS = tuple(
    Constants(
        title=f"Constants of the {law.title}, `law: {name}`",
        values=dict(_rows(law)),
        source=BS,
        valid_for=(STRONGEST[name], WARMEST[name]),
        note=f"In {RATE_UNIT} and {LAW_UNIT}.",
        verified=_VERIFIED.get(name),
    )
    for name, law in LAWS.items()
)
unwelded = Check(
    "growth-welded",
    "A stress ratio below 0.5 is taken, but at a weld or with secondary stress it is higher",
    None,
    BS,
    remedy="Remove `stress_ratio`.",
)
# From this range of K, measured rates of mild steel are up to so many times the simplified law's.
RAPID, FASTER = 47, 4

in_the_laws_unit = Formula(dK_law, sqrt(1000) * dK, source=DEFINITION, verified=by.PARIS_LIFE)
threshold_as_given = in_the_laws_unit.renamed({dK_law.name: threshold, dK.name: typed_threshold})
threshold_by_ratio = Formula(
    threshold,
    maximum(170 - 214 * maximum(stress_ratio, 0), LEAST_THRESHOLD),
    source=BS,
    note="For unwelded steel.",
    verified=by.UNWELDED_THRESHOLD,
)
threshold_by_depth = Formula(
    shallow_threshold,
    (when(depth < 1, minimum(threshold, LEAST_THRESHOLD)), otherwise(threshold)),
    source=BS,
    note="One public implementation was found for this.",
    verified=by.UNWELDED_THRESHOLD,
)
where_stages_meet = Formula(
    knee,
    (A_2 / A_1) ** (1 / (m_1 - m_2)),
    source=DEFINITION,
    verified=by.SPECTRUM,
)

_FIRST, _SECOND = A_1 * dK_law**m_1, A_2 * dK_law**m_2


def _above_the_threshold(law: Expr, verified: Verification) -> Formula:
    return Formula(
        rate, (when(dK_law > threshold, law), otherwise(0)), source=BS, verified=verified
    )


_MEAN = "The mean over the block. λ is a cycle's range over the greatest."
# By the number of stages.
UNDER_ONE_RANGE = {
    1: _above_the_threshold(_FIRST, by.PARIS_LIFE),
    2: _above_the_threshold(minimum(_FIRST, _SECOND), by.REFERENCE_LIVES),
}
UNDER_A_SPECTRUM = {
    1: Formula(rate, _FIRST * share_1, source=DEFINITION, note=_MEAN, verified=by.RAINFLOW),
    2: Formula(
        rate,
        _FIRST * share_1 + _SECOND * share_2,
        source=DEFINITION,
        note=_MEAN,
        verified=by.SPECTRUM,
    ),
}

C = Symbol("C_own", "C", "", "Coefficient of the user's law, in its own units")
rate_unit = Symbol("u_rate", "u_v", RATE_UNIT, "The law's unit of rate")
k_unit = Symbol("u_K", "u_K", MPA_ROOT_M, "The law's unit of K")
own_coefficient = Formula(
    A_1,
    C * rate_unit / (sqrt(1000) * k_unit) ** m_1,
    source=DEFINITION,
    verified=by.REFERENCE_LIVES,
)
_IN_AIR = LAWS["simplified-air"].high[0]
_TRIED_AT = 600
plausible = Check(
    "growth-law-units",
    f"At {_TRIED_AT} {LAW_UNIT}, a rate of at least a tenth of the simplified law's in air",
    A_1 * _TRIED_AT**m_1 >= round(0.1 * _IN_AIR.upper * _TRIED_AT**_IN_AIR.exponent, 6),
    OWN_RULE,
    kind="advice",
    remedy="Check the law's coefficient and its units.",
)
PLAUSIBLE = {1: (plausible,), 2: (plausible, plausible.renamed({A_1.name: A_2, m_1.name: m_2}))}
