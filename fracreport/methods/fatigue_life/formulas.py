"""The life, its margin, and the cycles of one increment."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import add

from ...growth.history import required
from ...growth.law import FASTER, RAPID
from ...growth.life_steps import INTEGRATED, ends, joined_after, life
from ...growth.phase import Tip
from ...growth.yearly import CYCLES, YEARS, block, yearly
from ...trace import (
    DEFINITION,
    OWN_RULE,
    Check,
    Expr,
    Formula,
    Symbol,
    equal,
    listed_lookup,
    maximum,
    minimum,
    sqrt,
)
from ...worksheet import verifications as by
from ...worksheet.factors import LIFE, USERS
from ...worksheet.symbols import any_size, depth, length, t
from ..required_margin import required_margin

life_years = Symbol("life_years", "Y_f", YEARS, "Life in years")
life_factor = Symbol("life_factor", "F_N", "", "Life over the required life")
required_years = Symbol("Y_req", "Y_req", YEARS, "Required life in years")
share = Symbol("inspection_share", "f_I", "", "Share of the life between inspections")
interval = Symbol("interval", "N_I", CYCLES, "Interval between inspections")
interval_years = Symbol("interval_years", "Y_I", YEARS, "Interval between inspections, in years")
recommended = Symbol("recommended", "N_R", CYCLES, "Recommended interval")
recommended_years = Symbol("recommended_years", "Y_R", YEARS, "Recommended interval, in years")
through_margin = Symbol("load_factor_thr", "F_L,thr", "", "Margin on load of the through crack")
increment = Symbol("dN", "ΔN", CYCLES, "Cycles of the increment")

required_in_cycles = Formula(
    required, required_years * yearly, source=DEFINITION, verified=by.YEARS
)
margin = Formula(life_factor, life / required, source=DEFINITION, verified=by.PARIS_LIFE)
in_years = Formula(life_years, life / yearly, source=DEFINITION, verified=by.RAINFLOW)
between_inspections = Formula(
    interval,
    share * life,
    source=OWN_RULE,
    note="It takes no account of how likely an inspection is to find or to size the flaw.",
    verified=by.YEARS,
)
between_inspections_in_years = replace(
    in_years.renamed({life_years.name: interval_years, life.name: interval}), verified=by.YEARS
)
joined_in_years = in_years.renamed(
    {
        life_years.name: Symbol("Y_joined", "Y_j", YEARS, "Years until it last joins another flaw"),
        life.name: joined_after,
    }
)
within_the_required_life = Formula(
    recommended,
    minimum(interval, required),
    source=OWN_RULE,
    note="Nothing is shown of the loads, or of other damage, past the required life.",
)
recommended_in_years = in_years.renamed(
    {life_years.name: recommended_years, life.name: recommended}
)
stated = required.variant("u", "before the factor")
with_its_factor = Formula(
    required, LIFE.symbol * stated, title="Required life, with its factor", source=USERS
)
between_inspections_factored = replace(
    between_inspections, body=share * life / LIFE.symbol, verified=None
)
broken_through = Formula(
    length.variant("thr", "once it has broken through"),
    length + t,
    source=OWN_RULE,
    note="The break is taken to add the wall's thickness to the length.",
)

lasts = Check(
    "fatigue-life",
    "Criterion of life",
    life >= required,
    DEFINITION,
    kind="criterion",
    only_if=equal(ends, 1),
)
lasts_with_the_margin = replace(
    lasts,
    id="required-margin",
    title="Criterion of life, at the required margin",
    comparison=life >= required_margin * required,
)
moderate = Symbol("N_mod", "N_mod", CYCLES, f"Cycles until the range of K passes {RAPID} MPa√m")
lasts_if_rapid = Check(
    "growth-rapid",
    f"Lasting even if growth is {FASTER} times as fast once the range of K passes {RAPID} MPa√m",
    moderate + (life - moderate) / FASTER >= required,
    OWN_RULE,
    kind="advice",
    only_if=life >= required,
    remedy="Rates that were measured there in mild steel are so far above the simplified law.",
)
at_rest = Check(
    "no-growth",
    "The flaw does not grow, or stops growing, so it has no finite life",
    None,
    OWN_RULE,
    kind="advice",
    only_if=equal(ends, 0),
    remedy="That holds only if no larger range ever acts.",
)
short_block = Check(
    "spectrum-order",
    "A life of ten blocks or more",
    life >= 10 * block,
    OWN_RULE,
    kind="advice",
    only_if=life > 0,
    remedy="The ranges are taken to be well mixed. If the large ones come first or last, the life "
    "may differ by nearly half.",
)
block_within_the_life = Check(
    "spectrum-years",
    "At this `cycles_per_year`, one block of cycles takes longer than the required life",
    None,
    OWN_RULE,
    kind="advice",
    only_if=block > 1.01 * maximum(required, yearly),
    remedy="It counts every cycle, however small. If the block is one year's, give its sum.",
)


def at_the_start(size: Symbol) -> Symbol:
    return size.variant("0", "at the start of the increment")


def at_the_end(size: Symbol) -> Symbol:
    return size.variant("1", "at the end of the increment")


def in_the_middle(size: Symbol) -> Formula:
    return Formula(size, sqrt(at_the_start(size) * at_the_end(size)), source=OWN_RULE)


def cycles_of_an_increment(tips: Sequence[Tip]) -> Formula:
    def advance(tip: Tip) -> Expr:
        rise = _advance(tip.size)
        return rise / tip.count if tip.count > 1 else rise

    rates: list[Expr] = [tip.rate for tip in tips]
    return Formula(
        increment, reduce(add, map(advance, tips)) / reduce(add, rates), source=DEFINITION
    )


def _advance(size: Symbol) -> Expr:
    return at_the_end(size) - at_the_start(size)


_rates = Symbol("any_rate_in_depth") + Symbol("any_rate_in_length")
FOR_THE_CATALOGUE = (
    in_the_middle(any_size.described("Each size, in the middle of the increment")),
    *(
        Formula(increment, advance / _rates, source=DEFINITION, note=note)
        for advance, note in (
            (_advance(depth) + _advance(length), "For a flaw that starts at an edge."),
            (_advance(depth) + _advance(length) / 2, "For a flaw that has two ends."),
            (_advance(depth) / 2 + _advance(length) / 2, "For an embedded flaw."),
        )
    ),
    listed_lookup(moderate, INTEGRATED, source=OWN_RULE),
    listed_lookup(through_margin, "By a search on the load.", source=OWN_RULE),
)
