"""The option `dig_list`: the tiers that give each flaw a response and a date."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import BadValueError, Place, quoted
from . import units
from .kinds import (
    ByShape,
    Choice,
    Date,
    Entries,
    Entry,
    ListOf,
    OrWord,
    Quantity,
    Reading,
    Section,
    Text,
    Then,
    flag,
    value_of,
)

KEY, REQUIRED = "dig_list", "required"
MOST_TIERS = 10


@dataclass(frozen=True)
class Tier:
    """A flaw belongs to it if any of its conditions holds. Times are in years."""

    response: str
    within: float
    # As a share of the wall.
    depth_above: float = math.inf
    ratio_below: float = 0
    # Whether a ratio below the flaw's own required margin counts too.
    below_the_margin: bool = False
    life_below: float = 0
    # The most that the pressure may be until the dig, as a share of the assessed one.
    pressure: float = 1


@dataclass(frozen=True)
class DigRules:
    tiers: tuple[Tier, ...]
    # Where the tiers come from, in sentences.
    origin: str
    lives: tuple[Entry, ...] | None = None
    counted_from: Entry | None = None
    # In years, to the next inspection of a flaw that stays.
    longest_interval: float = math.inf
    # Whether a flaw is dug before it grows into a tier, if that comes before its inspection.
    with_growth: bool = False


_US_GAS = (
    "The tiers follow 49 CFR {section} for onshore gas transmission, as amended to April 2023. Its "
    "ratio of 1.25 for an immediate repair was removed on 15 January 2025; the 1.1 in its place is "
    "this program's own. Class 2 to 4 locations may need a required margin of 1.50. These rules "
    "are under review: check the text in force."
)


def _us_gas(section: str, response: str, years: float, longest_interval: float) -> DigRules:
    tiers = (
        Tier("Immediate", 0, depth_above=0.5, ratio_below=1.1),
        Tier(response, years, ratio_below=1.39, below_the_margin=True),
    )
    return DigRules(tiers, _US_GAS.format(section=section), longest_interval=longest_interval)


PRESETS = {
    "us-gas-2023": _us_gas("192.714", "Two-year", 2, 10),
    "us-gas-hca-2023": replace(_us_gas("192.933", "One-year", 1, 7), with_growth=True),
}
_PRESET = Choice(tuple(PRESETS), about="The US rules for gas, outside or inside an HCA.")
_SHARE = Quantity(units.PROBABILITY, 0.01, 1, "Give it with a % sign.")
_CONDITIONS = ("depth_above", "ratio_below", "life_below")
_TIER = Section(
    {
        "response": Text(30, about="What the list calls it, as `Immediate`."),
        "depth_above": replace(_SHARE, about="A share of the wall, with any tolerance."),
        "ratio_below": OrWord(
            ByShape(single=Quantity(units.PLAIN, 0.1, 100)),
            REQUIRED,
            about="Of failure pressure to pressure; or `required`, for the flaw's required margin.",
        ),
        "life_below": Quantity(units.DURATION, 1e-3, 1000, about="The remaining life."),
        "within": Quantity(units.DURATION, 0, 100, about="The time that it allows for the dig."),
        "pressure": replace(_SHARE, about="The most until then, as a share of the assessed one."),
    },
    required=("response", "within"),
)


def _tier(entries: Entries, place: Place, reading: Reading) -> Tier:
    if entries.keys().isdisjoint(_CONDITIONS):
        raise BadValueError("The tier has no condition.", f"Give any of: {', '.join(_CONDITIONS)}.")
    given = {key: entry.value for key, entry in entries.items()}
    if given.get("ratio_below") == REQUIRED:
        given |= {"ratio_below": 0, "below_the_margin": True}
    return Tier(**given)


def _rules(entries: Entries, place: Place, reading: Reading) -> DigRules:
    tiers: tuple[Entry, ...] = value_of(entries, "tiers", ())
    if "preset" in entries:
        rules = PRESETS[entries["preset"].value]
    elif 0 < len(tiers) <= MOST_TIERS:
        rules = DigRules(tuple(one.value for one in tiers), "The tiers are the author's.")
    else:
        raise BadValueError(
            "There are no rules.", f"Give a `preset`, or 1 to {MOST_TIERS} `tiers`."
        )
    for earlier, later in pairwise(tiers):
        if later.value.within < earlier.value.within:
            message = f"This allows less time than {quoted(earlier.value.response)} before it."
            reading.refuse(later.place, message, "Put the most urgent tier first.")
    return replace(
        rules,
        lives=value_of(entries, "lives", None),
        counted_from=entries.get("counted_from"),
        with_growth=value_of(entries, "with_growth", rules.with_growth),
    )


def _preset(name: str, place: Place, reading: Reading) -> DigRules:
    return PRESETS[name]


OPTION = ByShape(
    single=Then(_PRESET, _preset),
    pairs=Then(
        Section(
            {
                "preset": _PRESET,
                "tiers": ListOf(Then(_TIER, _tier), about="The most urgent first."),
                "lives": ListOf(
                    Text(60), about="The ids of the `fatigue-life` assessments; all if not given."
                ),
                "counted_from": Date(about="For the tiers' times; the inspection's if not given."),
                "with_growth": flag("Whether a flaw is dug before it grows into a tier."),
            },
            exclusive=(("preset", "tiers"),),
        ),
        _rules,
    ),
    about="The rules that give each flaw a response and a date.",
)
