"""Dates, intervals and the growth between two inspections, against closed forms."""

import math

import pytest
from by_hand import GROWTH, critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import SURFACE_FLAW, doubts, plain_results, record_of, refusal, result_of, values

CRITICAL = critical_half_length(60, 100)
YEARLY = 20_000


def wide_plate(inspection, stress_range=100, **more):
    """A through crack whose half length is 2 mm."""
    load = {"membrane_stress": "100 MPa", "membrane_range": f"{stress_range} MPa"}
    return {
        "method": "fatigue-life",
        "law": "simplified-air",
        "threshold": "none",
        "required_life": "20 years",
        "component": {"width": "1000000 mm", "crack_length": "4 mm"},
        "toughness": {"ctod": None, "k": "60 MPa√m"},
        "load": load | {"cycles_per_year": YEARLY},
        "inspection": inspection,
        **more,
    }


def years(half_length):
    return cycles_between(half_length, CRITICAL, [(100, 1)]) / YEARLY


def test_a_life_and_its_interval_become_dates():
    assert years(2) == approx(21.125, abs=0.001)
    record = record_of(**wide_plate({"date": "2026-01-01"}))
    (table,) = record.assessments[0].tables
    _, start, due, cautious, ends = table.rows[0]
    assert (start, due[:7], cautious, ends[:7]) == ("2026-01-01", "2036-07", due, "2047-02")
    assert f"the next is due by {due}" in " ".join(record.results[0].findings)


def test_a_date_that_has_passed_is_said_to_have():
    job = wide_plate({"date": "2010-01-01"}, document={"date": "2026-12-20"})
    assert "has already passed" in " ".join(result_of(**job).findings)


@pytest.mark.parametrize("threshold", ["none", "15 MPa√m"])
def test_no_interval_is_longer_than_the_longest_even_for_a_flaw_at_rest(threshold):
    (result,) = plain_results(**wide_plate({"longest_interval": "3 years"}, threshold=threshold))
    assert values(result)["recommended_interval_years"] == approx(3)


def test_the_earliest_case_comes_first_and_one_that_fails_before_it():
    table = "name,crack_length [mm]\nsmall,4\nlarge,20\nbroken,400\n"
    record = record_of(
        {"f.csv": table}, **wide_plate({"date": "2026-01-01"}, cases={"file": "f.csv"})
    )
    rows = record.assessments[0].tables[0].rows
    assert [(row[0], row[2][:4]) for row in rows] == [
        ("broken", "act "),
        ("large", "2029"),
        ("small", "2036"),
    ]


def test_the_repeat_interval_and_a_length_at_which_to_stop_that_no_factor_on_life_raises():
    inspection = {"detectable_length": "10 mm", "length_tolerance": "2 mm"}
    (result,) = plain_results(**wide_plate(inspection, factors={"life": 2}))
    found = values(result)
    assert found["inspection_repeat_years"] == approx(years(5) / 4, rel=1e-3)
    assert years((found["inspection_stop_length"] + 2) / 2) == approx(years(3) / 2, rel=2e-3)


def test_a_flaw_that_could_be_missed_has_the_shape_of_the_one_that_was_found():
    job = wide_plate({"detectable_depth": "2 mm"}, required_life="900 years")
    job |= {"component": SURFACE_FLAW}
    typed = job | {"component": SURFACE_FLAW | {"crack_depth": "2 mm", "crack_length": "16 mm"}}
    (result,), (missed,) = plain_results(**job), plain_results(**typed)
    assert values(result)["inspection_repeat"] == approx(values(missed)["life"] / 2)


def test_beside_an_embedded_flaw_the_one_that_is_missed_may_be_at_the_surface():
    job = wide_plate({"detectable_depth": "2 mm"}, required_life="900 years")
    flaw = SURFACE_FLAW | {"ends": "pinned"}
    (result,) = plain_results(
        **job | {"component": flaw | {"type": "embedded", "ligament": "9 mm"}}
    )
    (surface,) = plain_results(**job | {"component": flaw})
    assert values(result)["inspection_repeat"] == approx(values(surface)["inspection_repeat"])


def test_no_repeat_interval_is_longer_than_the_required_life():
    for threshold in ("none", "15 MPa√m"):
        job = wide_plate({"detectable_length": "4 mm"}, 10, threshold=threshold)
        assert values(plain_results(**job)[0])["inspection_repeat_years"] == approx(20)


def test_one_earlier_size_cannot_serve_several_flaws_and_a_flaw_does_not_shrink():
    cases = [{"name": "A", "component": {"crack_length": "5 mm"}}]
    assert "of one flaw" in refusal(**wide_plate(seen_ten_years_ago("3 mm"), cases=cases))
    assert "[`flaw-shrank`]" in " ".join(
        result_of(**wide_plate(seen_ten_years_ago("6 mm"))).warnings
    )


def seen_ten_years_ago(length):
    return {"date": "2026-01-01", "previous": {"date": "2016-01-01", "crack_length": length}}


def test_a_crack_that_has_outrun_its_loads_gets_no_life_of_centuries_without_a_doubt():
    job = wide_plate(seen_ten_years_ago("14 mm"), stress_range=20)
    result = result_of(
        **job
        | {
            "component": {"width": "1000000 mm", "crack_length": "20 mm"},
            "required_life": "100 years",
        }
    )
    assert values(result)["life_years"] > 900
    assert "[`growth-seen`]" in " ".join(result.warnings)
    # The range that would have given that growth, by the closed form.
    cube = 2 * (7**-0.5 - 10**-0.5) / (GROWTH * math.pi**1.5 * 10 * YEARLY)
    life = cycles_between(10, CRITICAL, [(cube ** (1 / 3), 1)]) / YEARLY
    assert doubts(result)["growth-mechanism"] == approx(life / 100, rel=0.01)


def test_a_crack_that_grew_below_the_threshold_goes_on_at_its_own_pace():
    job = wide_plate(seen_ten_years_ago("3 mm"), stress_range=1, threshold="3 MPa√m")
    cautious = result_of(**job, confirmed={"growth-threshold": "Tested."}).cautious
    assert cautious.values["life_years"].value == approx((CRITICAL - 2) / 0.05, rel=2e-3)


@pytest.mark.parametrize(("stress_range", "tolerance"), [(100, "0 mm"), (20, "1 mm")])
def test_growth_that_the_loads_or_the_tolerance_explain_raises_no_doubt(stress_range, tolerance):
    inspection = seen_ten_years_ago("3 mm") | {"length_tolerance": tolerance}
    result = result_of(**wide_plate(inspection, stress_range))
    assert result.cautious is None
    assert "growth-seen" not in " ".join(result.warnings)


def test_a_factor_on_the_ranges_explains_no_growth():
    job = wide_plate(seen_ten_years_ago("3 mm"), 40, factors={"range": 3})
    assert "[`growth-seen`]" in " ".join(result_of(**job).warnings)


@pytest.mark.parametrize(
    ("inspection", "words"),
    [
        ({"previous": {"date": "2016-01-01", "crack_length": "3 mm"}}, "Add `date:`"),
        (seen_ten_years_ago("3 mm") | {"date": "2015-01-01"}, "not before"),
        (
            {"date": "2026-01-01", "previous": {"date": "2016-01-01", "crack_depth": "3 mm"}},
            "no other size",
        ),
        ({"detectable_depth": "2 mm"}, "detectable_length"),
    ],
)
def test_what_cannot_be_used_is_refused(inspection, words):
    assert words in refusal(**wide_plate(inspection))


def test_an_earlier_size_that_no_life_reads_draws_a_warning():
    result = result_of(inspection=seen_ten_years_ago("40 mm"))
    assert "`inspection.previous` is given" in " ".join(result.warnings)
