"""The dig list. Ratios, lives and pressures come from the formulas of `pipelines`."""

import io
import math
from dataclasses import replace
from datetime import date, timedelta

import openpyxl
import pytest
from pipelines import (
    BURST,
    CORRODING,
    HEADINGS,
    burst_pressure,
    listing,
    listing_refusal,
    years_to_fail,
)
from pytest import approx  # noqa: PT013
from support import SPECS, example_record

from fracreport.report import document
from fracreport.signoff.recalculation.records import recalculate_record

TIERS = [
    {"response": "Now", "depth_above": "70 %", "ratio_below": 1.1, "within": "5 days"},
    {"response": "Soon", "ratio_below": "required", "life_below": "3 years", "within": "1 year"},
]
INSPECTED = {"date": "2026-03-01"}
ROWS = [
    "sound,1000,3:00,2,50,10",
    "deep,13000,3:00,5.7,20,20",
    "weak,25000,6:00,4.3,160,30",
    "beside,27000,9:00,1,30,30",
    "short,37000,3:00,5.199,20,40",
    "unread,49000,3:00,n/a,50,50",
]


def dig_list(rows=ROWS, rules=None, lives=(CORRODING,), headings=f"{HEADINGS},joint", **changes):
    today = BURST | {"dig_list": rules or {"tiers": TIERS}}
    changes = {"inspection": INSPECTED} | changes
    return listing(rows, [today, *lives], headings, **changes).assessments[0]


def by_flaw(assessment):
    table = assessment.digs.whole
    rows = [dict(zip(table.columns, row, strict=True)) for row in table.rows]
    return {row["Flaw"]: row for row in rows}


@pytest.fixture(scope="module")
def digs():
    return dig_list()


def test_each_flaw_has_the_first_tier_that_takes_it(digs):
    assert 1.1 < burst_pressure(4.3, 160) / 7 < 1.25
    found = {name: (row["Response"], row["By"]) for name, row in by_flaw(digs).items()}
    assert found["deep"] == found["unread"] == ("Now", "2026-03-06")
    assert found["weak"] == ("Soon", "2027-03-01")
    # It reaches 80 % in 4.003 years, and so does not last five. Half of that is allowed.
    assert found["short"] == ("Schedule", "2028-03-01")
    assert found["sound"] == ("Monitor", "2031-03-01")


def test_no_date_is_later_than_half_the_life():
    row = by_flaw(dig_list(["a,0,3:00,4.6,170,1"], {"tiers": [TIERS[1]]}))["a"]
    days = math.floor(365 * years_to_fail(4.6, 170) / 2)
    assert 0 < days < 365
    assert row["By"] == str(date(2026, 3, 1) + timedelta(days=days))


def test_digs_are_grouped_by_joint_with_the_flaws_beside_them(digs):
    table = digs.tables[0]
    assert table.columns[:4] == ("Joint", "Distance, mm", "Clock", "Flaw")
    assert [row[3] for row in table.rows] == ["unread", "deep", "weak", "beside", "short"]
    assert table.rows[2][:3] == ("30", "25000", "06:00")
    assert table.marked == (0, 1, 2, 4)


def test_the_pressure_keeps_the_margin_until_the_date(digs):
    held = math.floor(100 * burst_pressure(4.6, 160.6) / 1.25) / 100
    assert by_flaw(digs)["weak"]["Hold at, MPa"] == f"{held:.2f}"
    assert f"at or below {held:.2f} MPa" in " ".join(digs.digs.actions)


def held(digs):
    return float(by_flaw(digs)["a"]["Hold at, MPa"])


@pytest.mark.parametrize("depth", [4.6, 5.2])
def test_a_flaw_whose_date_has_passed_has_grown_until_the_reports(depth):
    found = dig_list([f"a,0,3:00,{depth},200,1"], document={"date": "2027-03-01"})
    assert held(found) == approx(burst_pressure(depth + 0.3, 200.6) / 1.25 - 0.005, abs=0.0051)


def test_growth_adds_to_a_tolerance_that_the_life_does_not_have():
    today = BURST | {"dig_list": {"tiers": TIERS}, "inspection": {"depth_tolerance": "1 mm"}}
    record = listing(["a,0,3:00,3.3,160"], [today, CORRODING], inspection=INSPECTED)
    expected = burst_pressure(4.6, 160.6) / 1.25 - 0.005
    assert held(record.assessments[0]) == approx(expected, abs=0.0051)


def test_where_the_pressures_differ_the_share_is_what_holds():
    rows = ["a,0,3:00,4,140,9", "b,9000,3:00,5.2,200,5"]
    actions = dig_list(rows, headings=f"{HEADINGS},pressure [MPa]").digs.actions
    assert "% of that assessed at each flaw" in " ".join(actions)


def test_in_an_hca_a_flaw_is_dug_before_it_grows_into_a_tier_and_seen_within_seven_years():
    life = CORRODING | {"required_life": "4 years"}
    found = by_flaw(dig_list(["a,0,3:00,3.4,140,1"], "us-gas-hca-2023", [life]))["a"]
    years = years_to_fail(3.4, 140, 1.39)
    assert 0 < years < 2
    due = date(2026, 3, 1) + timedelta(days=math.floor(365 * years))
    assert (found["Response"], found["For"], found["By"]) == ("Schedule", "growth", str(due))
    slow = CORRODING | {"growth_rate": "0.01 mm/year", "required_life": "20 years"}
    assert by_flaw(dig_list(ROWS[:1], "us-gas-hca-2023", [slow]))["sound"]["By"] == "2033-03-01"


def test_it_says_what_it_leaves_out():
    cold = {"id": "cold", "method": "fad", "required_margin": 1.1}
    others = [CORRODING, CORRODING | {"id": "other"}, cold]
    actions = " ".join(dig_list(["a,0,3:00,3,160,1"], lives=others).digs.actions)
    assert "Each of the 2 lives is taken by itself" in actions
    assert "“cold”, which does not accept 1 flaw" in actions


def test_a_row_that_cannot_be_assessed_has_no_pressure_and_says_why(digs):
    assert "No safe pressure is shown until 1 flaw" in " ".join(digs.digs.actions)
    (reasons,) = (one for one in digs.tables if "could not be assessed" in one.title)
    assert "n/a" in reasons.rows[0][1]


def test_the_pressure_rises_as_the_digs_are_done():
    rows = ["worst,0,3:00,4.9,170,1", "next,9000,3:00,4.3,160,2"]
    (table,) = (one for one in dig_list(rows).tables if one.title == "Pressure to hold")
    assert [row[0] for row in table.rows] == ["worst", "next"]
    assert float(table.rows[0][2]) < float(table.rows[1][2])


def test_each_line_has_its_own_pressure_and_a_tier_may_cap_it():
    tiers = {"tiers": [TIERS[0] | {"pressure": "80 %"}]}
    rows = ["a,0,3:00,5.7,20,North", "b,0,3:00,2,50,South"]
    found = dig_list(
        rows, tiers, headings=f"{HEADINGS},Line", cases={"columns": {"pipeline": "Line"}}
    )
    actions = " ".join(found.digs.actions)
    assert "Line “North”: Hold the pressure at or below 5.6 MPa (80 %" in actions
    assert "Any other line may stay" in actions


def test_an_unacceptable_flaw_is_dug_whatever_the_tiers_say():
    lenient = {"tiers": [{"response": "Dig", "depth_above": "90 %", "within": "1 day"}]}
    assert by_flaw(dig_list([ROWS[2]], lenient, lives=()))["weak"]["Response"] == "Dig"


def test_a_flaw_that_fails_at_the_pressure_does_not_wait_for_a_later_tier():
    tiers = [
        {"response": "Now", "depth_above": "70 %", "within": "1 day"},
        {"response": "Later", "ratio_below": 1.25, "within": "2 years"},
    ]
    assert burst_pressure(5, 300) < 7
    assert (
        by_flaw(dig_list(["a,0,3:00,5,300,1"], {"tiers": tiers}, lives=()))["a"]["Response"]
        == "Now"
    )


def test_without_a_life_it_says_that_no_growth_is_assessed():
    found = dig_list(ROWS[:1], "us-gas-2023", lives=())
    assert "No growth is assessed" in found.digs.actions[-1]


def test_a_preset_carries_its_date_and_the_need_to_check_it():
    found = dig_list(["a,0,3:00,4.1,30,1", "b,900,3:00,3.6,160,1"], "us-gas-hca-2023", lives=())
    assert [row["Response"] for row in by_flaw(found).values()] == ["Immediate", "One-year"]
    assert all(words in found.tables[0].note for words in ("April 2023", "check the text in force"))


def test_an_open_assumption_shows_in_the_row_and_in_the_decision():
    toughness = {"charpy": {"energy": "40 J", "temperature": "0 °C"}}
    found = dig_list(["a,0,3:00,3,100,1"], toughness=toughness, lives=(), rules="us-gas-2023")
    row = by_flaw(found)["a"]
    assert (row["Response"], row["Cautiously"]) == ("Monitor", "Immediate, at once")
    assert "rests on open assumptions" in found.digs.actions[-1]


def test_a_rows_margin_is_on_load_and_not_on_the_life_beside_it():
    record = listing(["a,0,3:00,2,50,1.5"], [BURST, CORRODING], f"{HEADINGS},required_margin")
    assert ["required_margin" in one.values for one in record.results] == [True, False]


@pytest.mark.parametrize(
    ("rules", "blocks", "words"),
    [
        ({"tiers": TIERS}, {}, "Add `date:`"),
        ({"tiers": TIERS}, {"inspection": INSPECTED}, "no assessment gives a life"),
        ({"tiers": TIERS[::-1]}, {"inspection": INSPECTED}, "most urgent tier first"),
        ({"tiers": [{"response": "Dig", "within": "1 day"}]}, {}, "no condition"),
        (
            {"preset": "us-gas-2023", "lives": "today"},
            {"inspection": INSPECTED},
            "no assessment by",
        ),
    ],
)
def test_rules_that_cannot_serve_are_refused(rules, blocks, words):
    assert words in listing_refusal(["a,0,3:00,2,50"], [BURST | {"dig_list": rules}], **blocks)


def test_the_workbook_and_the_frames_have_every_flaw_of_the_example():
    record = example_record(SPECS / "dig-list.yaml")
    cases = {one.case for one in record.results}
    assert set(record.table_frames()["today", "Every flaw, with its response"]["Flaw"]) == cases
    sheet = openpyxl.load_workbook(io.BytesIO(document(record, "xlsx")), read_only=True)["Dig list"]
    assert cases <= {cell for row in sheet.values for cell in row}


def test_verify_works_the_dates_and_the_actions_out_again():
    today = BURST | {"dig_list": {"tiers": TIERS}}
    record = listing(ROWS[:3], [today, CORRODING], f"{HEADINGS},joint", inspection=INSPECTED)
    summary, life = record.assessments

    def differences(**changes):
        changed = replace(summary, digs=replace(summary.digs, **changes))
        stored = replace(record, assessments=(changed, life)).sealed()
        return recalculate_record(stored, same_build=False).differences

    def later(texts):
        return tuple(text.replace("2027-03-01", "2028-03-01") for text in texts)

    whole = summary.digs.whole
    assert not differences()
    assert differences(actions=later(summary.digs.actions))
    assert differences(whole=replace(whole, rows=tuple(map(later, whole.rows))))
