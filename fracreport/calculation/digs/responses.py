"""Each flaw's response and date, by the tiers and by its life."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ...spec.dig_rules import DigRules, Tier
from ...trace import Array, Mask
from ..dates import days_after
from .standing import Standing

# For a flaw that no tier takes: one that does not last the required life, and one that does.
SCHEDULE, MONITOR = "Schedule", "Monitor"
NOT_ASSESSED = "not assessed"
Texts = NDArray[np.object_]


@dataclass(frozen=True)
class Responses:
    """By case."""

    names: Texts
    # In a word or two, what brings the response about.
    causes: Texts
    is_a_dig: Mask
    # From the inspection to the dig, or else to the next inspection. Infinite for no date.
    days: Array
    # The most that its tier lets the pressure be, as a share of the assessed one.
    pressure: Array


def conditions_of(tier: Tier, flaws: Standing) -> dict[str, Mask]:
    least = np.maximum(tier.ratio_below, flaws.required_margin if tier.below_the_margin else 0)
    return {
        "life": flaws.life < tier.life_below,
        "ratio": flaws.ratio < least,
        "depth": flaws.depth > tier.depth_above + 1e-12,
    }


def responses_of(
    flaws: Standing, rules: DigRules, inspected: date, counted_from: date
) -> Responses:
    count, tiers = flaws.ratio.size, rules.tiers
    tier_of, causes = np.full(count, -1), np.full(count, "", dtype=object)
    for number, tier in reversed(list(enumerate(tiers))):
        for cause, holds in conditions_of(tier, flaws).items():
            tier_of[holds], causes[holds] = number, cause
    # Nothing says how long these could wait, so they go with the most urgent.
    unplaced = (tier_of < 0) & ~flaws.holds_the_pressure
    beyond_every_tier = (flaws.ratio < 1) | (flaws.depth > 0.8)
    urgent = (unplaced | beyond_every_tier) & (tier_of != 0)
    tier_of[urgent], causes[urgent] = 0, "unacceptable"
    tier_of[~flaws.is_assessed], causes[~flaws.is_assessed] = 0, NOT_ASSESSED

    waited = (counted_from - inspected).days
    allowed = [*(waited + _days_allowed(tier, counted_from) for tier in tiers), np.inf]
    by_the_tier = np.array(allowed)[tier_of]
    by_the_life = days_after(inspected, np.minimum(flaws.interval, rules.longest_interval))
    causes[
        (tier_of >= 0) & (by_the_life < by_the_tier) & flaws.is_assessed & (causes != "life")
    ] += ", life"
    names = np.array([*(tier.response for tier in tiers), MONITOR], dtype=object)[tier_of]
    short_lived = (tier_of < 0) & ~flaws.lasts
    names[short_lived], causes[short_lived] = SCHEDULE, "life"
    return Responses(
        names,
        causes,
        (tier_of >= 0) | short_lived,
        np.minimum(by_the_tier, by_the_life),
        np.array([*(tier.pressure for tier in tiers), 1])[tier_of],
    )


def before_growing_into_a_tier(
    responses: Responses, rules: DigRules, after: Callable[[Array], Standing]
) -> Responses:
    """`after` gives the flaws after so many days. One that it cannot give counts as in a tier."""

    def is_in_a_tier(days: Array) -> Mask:
        flaws = after(days)
        met = [
            conditions_of(tier, flaws)[one] for tier in rules.tiers for one in ("ratio", "depth")
        ]
        return np.asarray(~np.isnan(days) & (np.any(met, axis=0) | np.isnan(flaws.ratio)))

    is_scheduled = (responses.names == SCHEDULE) & (responses.causes == "life")
    is_outside = (~responses.is_a_dig | is_scheduled) & np.isfinite(responses.days)
    grows_in = is_in_a_tier(np.where(is_outside, responses.days, np.nan))
    outside, within = np.where(grows_in, 0, np.nan), np.where(grows_in, responses.days, np.nan)
    while (within - outside > 1).any():
        middle = np.floor((outside + within) / 2)
        is_in = is_in_a_tier(middle)
        outside, within = np.where(is_in, outside, middle), np.where(is_in, middle, within)
    return Responses(
        np.where(grows_in, SCHEDULE, responses.names),
        np.where(grows_in, "growth", responses.causes),
        responses.is_a_dig | grows_in,
        np.where(grows_in, outside, responses.days),
        responses.pressure,
    )


def _days_allowed(tier: Tier, start: date) -> float:
    """A time that was typed in days is so many days, and one in years ends on an anniversary."""
    if tier.within < 1:
        return math.floor(365.25 * tier.within + 1e-6)
    return float(days_after(start, np.array([tier.within]))[0])
