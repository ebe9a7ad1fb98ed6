"""Flaws that join as they grow."""

import math
import random
from itertools import combinations

import pytest
from by_hand import critical_half_length, cycles_between
from pipelines import (
    CORRODING,
    HEADINGS,
    burst_pressure,
    by_case,
    listing,
    listing_spec,
    years_to_fail,
)
from pytest import approx  # noqa: PT013
from support import assert_trace_holds, doubts, record_without_plots, values

import fracreport
from fracreport.calculation import assess_one

# They meet when the gap of 4 mm, less 0.6 mm a year, is half of 3 mm and 0.3 mm a year.
PAIR = ["a,0,3:00,3,90", "b,94,3:00,2,70"]
MEETING = 2.5 / 0.75


def lives(rows, assessment=CORRODING, **changes):
    return by_case(listing(rows, assessments=[assessment], **changes), "life")


def test_flaws_join_when_they_meet_at_a_steady_rate():
    results = lives([*PAIR, "alone,900,3:00,3,90", "beside,0,4:00,3,90"])
    for name in ("a", "b"):
        found = values(results[name])
        assert found["joined_after_years"] == approx(MEETING, rel=1e-3)
        assert found["life_years"] == approx(years_to_fail(3, 164), rel=1e-3)
        assert (found["grown_crack_depth"], found["grown_crack_length"]) == approx(
            (4.5, 167), rel=1e-3
        )
    for name in ("alone", "beside"):
        assert values(results[name])["life_years"] == approx(years_to_fail(3, 90), rel=1e-3)


def test_a_joined_flaw_that_fails_at_once_lasts_until_they_meet():
    failure = {"model": "modified-ln-sec", "ratio": 1.4}
    assert years_to_fail(3, 164, 1.4) < MEETING < years_to_fail(3, 90, 1.4)
    result = lives(PAIR, CORRODING | {"failure": failure})["a"]
    assert values(result)["life_years"] == approx(MEETING, rel=1e-3)


def test_a_joined_flaw_goes_on_to_meet_a_third():
    found = values(lives([*PAIR, "c,169,3:00,1,60"])["a"])
    assert found["joined_after_years"] == approx(3.5 / 0.75, rel=1e-3)
    assert found["life_years"] == approx(years_to_fail(3, 229), rel=1e-3)


def test_with_no_rule_flaws_that_would_grow_together_are_in_doubt():
    fast = CORRODING | {"growth_rate": {"depth": "0.3 mm/year", "length": "8 mm/year"}}
    rows = ["a,0,3:00,3.5,40", "b,100,3:00,3.5,40"]
    result = lives(rows, fast | {"required_life": "6 years"}, cases={"interaction": None})["a"]
    assert result.verdict == "acceptable"
    assert doubts(result)["interaction"] < 1


def test_through_cracks_in_a_plate_under_fatigue_are_cautious_and_close():
    table = "name,axial_position [mm],crack_length [mm]\na,0,4\nb,30,4\n"
    record = record_without_plots(
        {"rows.csv": table},
        method="fatigue-life",
        law="simplified-air",
        required_life="1e5 cycles",
        component={"width": "1000000 mm"},
        toughness={"ctod": None, "k": "60 MPa√m"},
        load={"membrane_stress": "100 MPa", "membrane_range": "60 MPa"},
        cases={"file": "rows.csv", "interaction": {"gap": "10 mm"}, "position_of": "start"},
    )
    # Each is 20 mm long when the gap is 10 mm, and they make one of 50 mm.
    block = [(60, 1)]
    exact = cycles_between(2, 10, block) + cycles_between(25, critical_half_length(60, 100), block)
    assert 0.96 < values(record.results[0])["life"] / exact <= 1.001


def test_a_slow_flaw_meets_a_fast_one_when_that_meets_it():
    fatigue = {key: one for key, one in CORRODING.items() if key != "growth_rate"} | {
        "law": "asme-air"
    }
    load = {"pressure_range": "2 MPa", "cycles_per_year": 2000}
    results = lives(
        ["slow,0,3:00,0.8,70", "fast,73,3:00,4.5,70", "alone,900,3:00,0.8,70"], fatigue, load=load
    )
    slow, fast, alone = (values(one) for one in results.values())
    assert alone["life_years"] > 50 * fast["life_years"]
    assert slow["life_years"] == approx(fast["life_years"], rel=0.01)


def test_an_embedded_flaws_life_is_a_lower_bound_that_ends_where_it_meets_another():
    on_the_diagram = {k: v for k, v in CORRODING.items() if k != "failure"}
    changes = {"component": {"type": "axial-embedded", "ligament": "8 mm", "thickness": "25 mm"}}
    life = lives(["a,0,3:00,3,30", "b,33,3:00,3,30"], on_the_diagram, **changes)["a"].values[
        "life_years"
    ]
    assert (life.value, life.at_least) == (approx(1.5 / 0.9, rel=1e-3), "flaws-meet")


def test_a_later_stage_takes_the_joined_flaw():
    stages = [CORRODING | {"id": f"s{n}", "required_life": "2 years"} for n in (1, 2)]
    found = values(lives(PAIR, {"id": "life", "method": "stages", "stages": stages})["a"])
    assert (found["grown_crack_depth"], found["grown_crack_length"]) == approx(
        (4.2, 166.4), rel=1e-3
    )


def test_the_working_of_a_flaw_that_joins_and_of_that_case_alone():
    spec = listing_spec(PAIR, assessments=[CORRODING], headings=HEADINGS)
    record = fracreport.assess(spec, cases=["a"])
    assert_trace_holds(record)
    result = by_case(record, "life")["a"]
    assert any("it has joined “b”" in finding for finding in result.findings)
    before, after = (one for one in result.tables if one.title.startswith("Increments"))
    assert math.isclose(float(before.rows[-1][-1]), MEETING, rel_tol=0.01)
    assert float(after.rows[-1][-1]) == approx(values(result)["life_years"], rel=0.01)
    assert values(assess_one(spec, "a").results[0])["life_years"] == approx(
        values(result)["life_years"]
    )


@pytest.mark.parametrize("rule", ["asme-xi", "envelope"])
def test_no_rule_gives_a_longer_life_than_none(rule):
    apart = lives(PAIR, cases={"interaction": "none"})
    least = min(values(one)["life_years"] for one in apart.values())
    assert all(
        values(one)["life_years"] < least
        for one in lives(PAIR, cases={"interaction": rule}).values()
    )


def first_failure(flaws, rule):
    """Of flaws as (start, end, first plane, last plane, depth), by steps of two days."""
    for step in range(10_000):
        while pair := next((two for two in combinations(flaws, 2) if rule(*two)), None):
            ends = zip((min, max, min, max, max), zip(*pair, strict=True), strict=True)
            flaws = [one for one in flaws if one not in pair] + [tuple(f(two) for f, two in ends)]
        if any(d >= 6.4 or burst_pressure(d, end - start) <= 7 for start, end, _, _, d in flaws):
            return step / 200
        flaws = [(a - 0.0015, b + 0.0015, c, d, deep + 0.0015) for a, b, c, d, deep in flaws]
    raise AssertionError("it never fails")


def within(one, other, along, across):
    gap = max(one[0], other[0]) - min(one[1], other[1])
    return gap <= along and max(one[2], other[2]) - min(one[3], other[3]) <= across


def by_the_envelope(one, other):
    mean = (one[1] - one[0] + other[1] - other[0]) / 2
    return within(one, other, mean, max(mean, 13))


RULES = {
    "asme-xi": lambda one, other: within(one, other, max(one[4], other[4]) / 2, 13),
    "envelope": by_the_envelope,
}


def drawn_colony(seed, rule):
    chance, flaws, start = random.Random(seed), [], 0
    for _ in range(7):
        length, plane = chance.uniform(25, 45), chance.uniform(0, 30)
        flaws.append((start, start + length, plane, plane, chance.uniform(1.5, 3)))
        start += length + (chance.uniform(1.6, 5) if rule == "asme-xi" else chance.uniform(36, 70))
    return rule, flaws


@pytest.mark.parametrize(
    ("rule", "flaws"),
    [
        # In each, two pairs meet where no flaw of one would meet the other pair.
        ("asme-xi", [(62 * n, 62 * n + 60, y, y, 3) for n, y in enumerate((10, 0, 29, 19))]),
        ("envelope", [(x, x + 30, 0, 0, 3) for x in (0, 61, 171, 232)]),
        *(drawn_colony(seed, rule) for seed in range(4) for rule in RULES),
    ],
)
def test_a_colony_fails_when_stepping_it_through_time_says(rule, flaws):
    rows = [
        f"f{n},{start},{90 + plane * 360 / (math.pi * 508)}°,{deep},{end - start}"
        for n, (start, end, plane, _, deep) in enumerate(flaws)
    ]
    results = lives(rows, cases={"interaction": rule}).values()
    least = min(values(one)["life_years"] for one in results)
    assert least == approx(first_failure(flaws, RULES[rule]), abs=0.02)
