"""Each flaw's response and date, by the tiers and by its life."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ...spec.dig_rules import Tier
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


def responses_of(
    flaws: Standing, tiers: tuple[Tier, ...], inspected: date, counted_from: date
) -> Responses:
    count = flaws.ratio.size
    tier_of, causes = np.full(count, -1), np.full(count, "", dtype=object)
    for number, tier in reversed(list(enumerate(tiers))):
        least = np.maximum(tier.ratio_below, flaws.required_margin if tier.below_the_margin else 0)
        conditions = {
            "life": flaws.life < tier.life_below,
            "ratio": flaws.ratio < least,
            "depth": flaws.depth > tier.depth_above + 1e-12,
        }
        for cause, holds in conditions.items():
            tier_of[holds], causes[holds] = number, cause
    # Nothing says how long these could wait, so they go with the most urgent.
    unplaced = (tier_of < 0) & ~flaws.holds_the_pressure
    beyond_every_tier = (flaws.ratio < 1) | (flaws.depth > 0.8)
    urgent = (unplaced | beyond_every_tier) & (tier_of != 0)
    tier_of[urgent], causes[urgent] = 0, "unacceptable"
    tier_of[~flaws.is_assessed], causes[~flaws.is_assessed] = 0, NOT_ASSESSED

    waited = (counted_from - inspected).days
    allowed = [*(waited + _days_allowed(tier, counted_from) for tier in tiers), np.inf]
    by_the_tier, by_the_life = np.array(allowed)[tier_of], days_after(inspected, flaws.interval)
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


def _days_allowed(tier: Tier, start: date) -> float:
    """A time that was typed in days is so many days, and one in years ends on an anniversary."""
    if tier.within < 1:
        return math.floor(365.25 * tier.within + 1e-6)
    return float(days_after(start, np.array([tier.within]))[0])
