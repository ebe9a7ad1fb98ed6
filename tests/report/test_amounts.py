"""Numbers in summaries: short, on the safe side, and in the unit that was typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fracreport.record.amounts import margin_in_brief, rounded, safe_side, unbroken
from fracreport.record.plain_words import without_keys
from fracreport.record.units import Shown

# By printed unit: how many of the working unit one of it is.
SIZES = {
    "years": 1,
    "year": 1,
    "days": 1 / 365.25,
    "day": 1 / 365.25,
    "hours": 1 / 8766,
    "hour": 1 / 8766,
    "cycles": 1,
    "cycle": 1,
    "million cycles": 1e6,
    "mm": 1,
    "in": 25.4,
    "bar": 0.1,
}
# A search closes to eight digits, so the seventh is taken to be exact.
NOISE = 1e-6
quickly = settings(max_examples=300, derandomize=True, deadline=None)


def number_of(text):
    return float(text.replace("\xa0", "").replace("−", "-"))


@pytest.mark.parametrize(
    ("value", "shown", "side", "expected"),
    [
        (23.21, Shown("years"), "down", "23 years"),
        (0.04212, Shown("years"), "down", "15 days"),
        (0.003, Shown("years"), "down", "26 hours"),
        (1.04, Shown("years"), "down", "1 year"),
        (0, Shown("years"), "down", "0 years"),
        (1_304_734, Shown("cycles"), "down", "1.3 million cycles"),
        (652_367, Shown("cycles"), "down", "650 000 cycles"),
        (-10.49, Shown("°C"), "up", "−10 °C"),
        (0.3475, Shown("°C"), "up", "1 °C"),
        (-0.3475, Shown("°C"), "up", "0 °C"),
        (-10.49, Shown("°F", 5 / 9, 32), "up", "14 °F"),
        (11.5969, Shown("bar", 0.1), "down", "115 bar"),
        (3.643, Shown("mm"), "up", "3.7 mm"),
        (423.999996, Shown("MPa"), "down", "424 MPa"),
        (0.04785, Shown("mm"), "up", "0.0479 mm"),
    ],
)
def test_as_an_engineer_writes_it(value, shown, side, expected):
    assert str(rounded(value, shown, side)) == expected.replace(" ", "\xa0")


@quickly
@given(st.floats(1e-4, 1e10), st.sampled_from(["years", "cycles", "mm", "in", "bar"]))
def test_rounding_never_flatters_and_stays_near(value, unit):
    down, up = (rounded(value, Shown(unit, SIZES[unit]), side) for side in ("down", "up"))
    low, high = (number_of(one.number) * SIZES[one.unit] for one in (down, up))
    assert low <= value * (1 + NOISE)
    assert high >= value * (1 - NOISE)
    # Only whole days and whole cycles are coarser than two digits.
    if down.unit not in ("days", "cycle", "cycles") or value > 10:
        assert 0.9 * value <= low <= high <= 1.1 * value * (1 + NOISE)


@quickly
@given(st.floats(-273, 600))
def test_a_lowest_temperature_is_the_next_whole_degree(celsius):
    for shown, exact in ((Shown("°C"), celsius), (Shown("°F", 5 / 9, 32), 1.8 * celsius + 32)):
        assert -1e-3 < number_of(rounded(celsius, shown, "up").number) - exact < 1


@quickly
@given(st.floats(1e-3, 1e3) | st.floats(0.99, 1.02) | st.floats(1 - 1e-7, 1 + 1e-7))
def test_a_margin_never_rounds_across_one(margin):
    printed = number_of(margin_in_brief(margin))
    assert (printed < 1) == (margin < 1)
    assert printed > 1 or margin < 1 + NOISE
    assert 0.9 * margin <= printed <= margin * (1 + NOISE)


@quickly
@given(st.floats(0.01, 200), st.floats(0.8, 1.2))
def test_a_life_stays_on_its_side_of_the_required_one(required, factor):
    life = rounded(required * factor, Shown("years"), "down", required)
    years = number_of(life.number) * SIZES[life.unit]
    assert years >= required * (1 - NOISE) if factor >= 1 else years < required * (1 + NOISE)


def test_each_answer_has_its_safe_side():
    down = ("life_years", "critical_crack_depth", "allowable_crack_length", "load_factor")
    up = ("critical_temperature", "required_ctod", "grown_crack_depth")
    assert [*map(safe_side, down), *map(safe_side, up)] == ["down"] * 4 + ["up"] * 3


def test_a_number_keeps_its_unit():
    text = "80 bar, 1.3 million cycles, 15 days, 1.25 in and 87 MPa√m in 3 inspections"
    expected = "80~bar, 1.3~million~cycles, 15~days, 1.25~in and 87~MPa√m in 3 inspections"
    assert unbroken(text) == expected.replace("~", "\xa0")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "It is assumed that it holds. The margin would be 0.8. State `ends` under "
            "`component`, or justify `restrained-ends` under `confirmed`.",
            "It is assumed that it holds. The margin would be 0.8.",
        ),
        (
            "Not steel [`steel-j`]. For another metal it is unproven: use method `fad`.",
            "Not steel. For another metal it is unproven.",
        ),
        (
            "At this `cycles_per_year`, a block is long. Check it.",
            "At this number of cycles in a year, a block is long. Check it.",
        ),
        ("`load.strain` is given, but not used.", "Strain is given, but not used."),
        ("“a. Use `b`” is no crack.", "“a. Use `b`” is no crack."),
    ],
)
def test_a_remedy_goes_and_what_qualifies_stays(text, expected):
    assert without_keys(text) == expected
