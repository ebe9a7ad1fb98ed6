"""What every law of growth has: its terms, and its threshold."""

from __future__ import annotations

from dataclasses import dataclass

from ..spec.loads.cycles import Spectrum
from ..trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Rule,
    Source,
    Symbol,
    Verification,
    maximum,
    minimum,
    otherwise,
    sqrt,
    when,
)
from ..trace.expression import as_expr
from ..worksheet import verifications as by
from ..worksheet.publications import BS_7910
from ..worksheet.sheet import Worksheet
from ..worksheet.symbols import MPA_ROOT_M, K, T, depth

BS = BS_7910.by_name()
LAW_UNIT, RATE_UNIT = "N/mm^1.5", "mm/cycle"
HIGH_RATIO, LEAST_THRESHOLD = 0.5, 63
UNWELDED = "unwelded"
# From this range of K, measured rates of mild steel are up to so many times the simplified law's.
RAPID, FASTER = 47, 4

dK = Symbol("dK", "ΔK", MPA_ROOT_M, "Range of K")
dK_law = Symbol("dK_law", "ΔK_L", LAW_UNIT, "Range of K in the law's unit")
rate = Symbol("rate", "v", RATE_UNIT, "Rate of growth")
threshold = Symbol("dK_0", "ΔK_0", LAW_UNIT, "Threshold of growth")
shallow_threshold = Symbol("dK_0d", "ΔK_0,d", LAW_UNIT, "Threshold at this depth")
typed_threshold = Symbol("dK_th", "ΔK_th", MPA_ROOT_M, "Threshold, as given")
stress_ratio = Symbol("R_stress", "R_σ", "", "Highest stress ratio of any cycle")
K_max = Symbol("K_max", "K_max", MPA_ROOT_M, "Greatest K of the cycle")
R_cycle = Symbol("R_cycle", "R", "", "Stress ratio of the cycle")
below_the_peak = Symbol("f_top", "f_top", "", "Top of the cycle below the peak, in its own ranges")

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
no_threshold = Formula(threshold, as_expr(0), source=OWN_RULE, note="None is given.")
top_of_the_cycle = Formula(
    K_max,
    maximum(K, dK),
    source=OWN_RULE,
    note="Every cycle is taken to be tensile, and to reach the peak with any secondary stress.",
)
at_the_peak = Formula(
    below_the_peak,
    as_expr(0),
    source=OWN_RULE,
    note="For the greatest cycle. In the mean rate each row has its own, from its mean load: the "
    "highest of all is taken to reach the peak.",
)
top_of_its_own = Formula(
    K_max,
    maximum(K - below_the_peak * dK, dK),
    source=OWN_RULE,
    note="Every cycle is taken to be tensile. K holds any secondary stress.",
    verified=by.OWN_RATIOS,
)
ratio_of_the_cycle = Formula(
    R_cycle, (when(dK > 0, 1 - dK / K_max), otherwise(0)), source=DEFINITION
)


def above_the_threshold(
    law: Expr, *, source: Source, verified: Verification | None = None
) -> Formula:
    branches = (when(dK_law > threshold, law), otherwise(0))
    return Formula(rate, branches, source=source, verified=verified)


@dataclass(frozen=True, eq=False, kw_only=True)
class Law:
    """One value of `law`. A module of `growth.laws` that declares one adds it."""

    name: str
    # It completes "Fatigue life, ...".
    title: str
    # Of one cycle, by `above_the_threshold`. It may read `dK` or `dK_law`, `K_max` and `R_cycle`.
    rate: Formula
    # The steps to any other symbols that it reads: those of all cycles, and those of each.
    constants: tuple[Formula, ...] = ()
    of_each_cycle: tuple[Rule, ...] = ()
    # In N/mm^1.5, unless the spec gives another.
    threshold: float = 0
    # In °C.
    warmest: float
    valid_for: tuple[Check, ...] = ()
    # Its constants are the user's, who answers for their range.
    is_the_users: bool = False
    holds_in_hydrogen: bool = False

    def __post_init__(self) -> None:
        if threshold.name not in self.rate.operands:
            raise ValueError(f"{self.name}: its rate would pass over the spec's `threshold`")

    def reads(self, symbol: Symbol) -> bool:
        return any(symbol.name in rule.operands for rule in (*self.of_each_cycle, self.rate))

    @property
    def reads_stress_ratio(self) -> bool:
        """Whether the spec's `stress_ratio` chooses its constants."""
        return False

    def work_constants(self, sheet: Worksheet, *, low_ratio: bool) -> None:
        sheet.work(*self.constants)
        sheet.check(*self.valid_for)
        if sheet.knows(T):
            sheet.check(within_its_temperature(self.warmest, self.rate.source))

    def work_sums(self, sheet: Worksheet, spectrum: Spectrum) -> list[Rule] | None:
        """The steps to the mean rate, if the law has a quicker way than row by row."""
        return None


OWN_LAW_REMEDY = "Give a law that was measured for this case, under `law`."


def within_its_temperature(warmest: float, source: Source) -> Check:
    title = "Range of temperature of the growth law"
    return Check("growth-temperature", title, T <= warmest, source, remedy=OWN_LAW_REMEDY)
