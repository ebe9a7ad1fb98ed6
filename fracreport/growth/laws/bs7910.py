"""BS 7910's laws of fatigue crack growth in steel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ...materials.stress_strain import STEEL_MODULUS
from ...spec.loads.cycles import Spectrum
from ...trace import OWN_RULE, Check, Constants, Formula, Rule, Symbol, Verification
from ...trace.expression import as_expr, number
from ...worksheet import verifications as by
from ...worksheet.sheet import Worksheet
from ...worksheet.symbols import E, sigma_Y
from ..law import (
    BS,
    LAW_UNIT,
    LEAST_THRESHOLD,
    OWN_LAW_REMEDY,
    RATE_UNIT,
    Law,
    threshold,
    within_its_temperature,
)
from ..power_laws import A_1, A_2, LINES, UNDER_ONE_RANGE, m_1, m_2, work_sums

for_steel = Check(
    "growth-steel",
    "A modulus of steel, for which the law holds",
    E >= STEEL_MODULUS,
    OWN_RULE,
    remedy=OWN_LAW_REMEDY,
)
mean_line = Check(
    "growth-mean-line",
    "The mean line of the law is used",
    None,
    OWN_RULE,
    kind="advice",
    remedy="Half of all flaws grow faster than that.",
)


@dataclass(frozen=True)
class Stage:
    """In mm per cycle and N/mm^1.5. The `upper` line is two standard deviations above the mean."""

    mean: float
    upper: float
    exponent: float


@dataclass(frozen=True, eq=False, kw_only=True)
class StagedLaw(Law):
    # The stages for a stress ratio of 0.5 or more, and for a lower one.
    high: tuple[Stage, ...]
    low: tuple[Stage, ...]
    verified: Verification | None

    @property
    def reads_stress_ratio(self) -> bool:
        return self.low != self.high

    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        stages = self.low if low_ratio else self.high
        mean = len(stages) > 1 and sheet.setting("line", "upper") == "mean"
        note = f"Of the {self.title}, in {RATE_UNIT} and {LAW_UNIT}."
        if len(stages) > 1:
            line = "The mean line" if mean else "Two standard deviations above the mean"
            ratio = "below 0.5" if low_ratio else "of 0.5 or more"
            note += f" {line}, for a stress ratio {ratio}."
        for (coefficient, exponent), stage in zip(LINES, stages, strict=False):
            value = number(f"{stage.mean if mean else stage.upper:g}".replace("e-0", "e-"))
            sheet.work(Formula(coefficient, value, source=BS, note=note))
            sheet.work(Formula(exponent, as_expr(stage.exponent), source=BS))
        sheet.check(*self.valid_for)
        if sheet.knows(E):
            sheet.check(for_steel)
        super().work_constants(sheet, low_ratio=low_ratio)
        if mean:
            sheet.check(mean_line)

    def work_sums(self, sheet: Worksheet, spectrum: Spectrum) -> list[Rule]:
        return work_sums(sheet, spectrum, len(self.high))


def _law(
    name: str,
    title: str,
    high: tuple[Stage, ...],
    low: tuple[Stage, ...] = (),
    *,
    threshold: float = LEAST_THRESHOLD,
    strongest: float = 600,
    warmest: float = 20,
    verified: Verification | None = by.KNEES,
) -> StagedLaw:
    words = "Range of yield strength of the growth law"
    strength = Check("growth-strength", words, sigma_Y <= strongest, BS, remedy=OWN_LAW_REMEDY)
    return StagedLaw(
        name=name,
        title=title,
        rate=UNDER_ONE_RANGE[len(high)],
        threshold=threshold,
        warmest=warmest,
        valid_for=(strength,),
        high=high,
        low=low or high,
        verified=verified,
    )


_SLOW_HIGH, _SLOW_LOW = Stage(4.80e-18, 2.10e-17, 5.10), Stage(1.21e-26, 4.37e-26, 8.16)

SIMPLIFIED_IN_AIR = _law(
    "simplified-air",
    "simplified law in air",
    (Stage(5.21e-13, 5.21e-13, 3),),
    warmest=100,
    verified=by.PARIS_LIFE,
)
LAWS = (
    SIMPLIFIED_IN_AIR,
    _law(
        "simplified-marine",
        "simplified law in seawater",
        (Stage(2.3e-12, 2.3e-12, 3),),
        threshold=0,
        verified=None,
    ),
    _law(
        "two-stage-air",
        "two-stage law in air",
        (_SLOW_HIGH, Stage(5.86e-13, 1.29e-12, 2.88)),
        (_SLOW_LOW, Stage(3.98e-13, 6.77e-13, 2.88)),
        strongest=700,
        warmest=100,
    ),
    _law(
        "two-stage-marine",
        "two-stage law in seawater, corroding freely",
        (Stage(5.37e-14, 1.72e-13, 3.42), Stage(5.67e-7, 7.48e-7, 1.11)),
        (Stage(3.00e-14, 8.55e-14, 3.42), Stage(1.27e-7, 1.93e-7, 1.30)),
        threshold=0,
    ),
    _law(
        "two-stage-850mv",
        "two-stage law in seawater at −850 mV",
        (_SLOW_HIGH, Stage(6.00e-12, 2.02e-11, 2.67)),
        (_SLOW_LOW, Stage(5.16e-12, 1.32e-11, 2.67)),
    ),
    _law(
        "two-stage-1100mv",
        "two-stage law in seawater at −1100 mV",
        (_SLOW_HIGH, Stage(5.25e-8, 1.02e-7, 1.40)),
        (_SLOW_LOW, Stage(5.51e-8, 9.24e-8, 1.40)),
    ),
)


def _rows(law: StagedLaw) -> Iterator[tuple[str, dict[Symbol, float]]]:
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


CONSTANTS = tuple(
    Constants(
        title=f"Constants of the {law.title}, `law: {law.name}`",
        values=dict(_rows(law)),
        source=BS,
        valid_for=(*law.valid_for, within_its_temperature(law.warmest, BS)),
        note=f"In {RATE_UNIT} and {LAW_UNIT}.",
        verified=law.verified,
    )
    for law in LAWS
)
