"""Flaws that are joined as found. Gaps and sizes are worked by hand."""

import itertools
import math
import random

import numpy as np
import pytest
from pipelines import (
    BURST,
    HEADINGS,
    burst_pressure,
    by_case,
    listing,
    listing_refusal,
    listing_spec,
)
from pytest import approx  # noqa: PT013
from support import case_results, doubts, values

import fracreport
from fracreport.calculation import assess_one
from fracreport.interaction import boxes

GIRTH = math.pi * 508
FAD = {"id": "today", "method": "fad"}


def names(rows, **changes):
    return list(listing_spec(rows, **changes).cases.names)


def sizes(rows, **changes):
    results = by_case(listing(rows, **changes))
    found = {name: values(one) for name, one in results.items()}
    return {name: (one["crack_depth"], one["crack_length"]) for name, one in found.items()}


def degrees(offset):
    return f"{360 * offset / GIRTH:.6f}°"


@pytest.mark.parametrize(
    ("rule", "gap", "offset"),
    [
        ("asme-xi", 2, 13),
        ("envelope", 30, 30),
        ({"gap": "20 mm"}, 20, 20),
        ({"gap": "5 mm", "offset": "8 mm"}, 5, 8),
    ],
)
def test_each_rule_joins_up_to_its_limits(rule, gap, offset):
    def joins(along, across):
        rows = ["a,1000,0°,4,40", f"b,{1040 + along},{degrees(across)},2,20"]
        return names(rows, cases={"interaction": rule}) == ["a+b"]

    assert joins(gap, offset - 0.01)
    assert not joins(gap + 0.01, 0)
    assert not joins(0, offset + 0.01)


def test_tolerances_come_first_and_are_added_to_the_joined_flaw_once():
    rows = ["a,1000,1:30,3.6,56", "b,1060,1:30,4.4,44"]
    assert names(rows) == ["a", "b"]
    assert sizes(rows, inspection={"length_tolerance": "10 mm"}) == {"a+b": approx((4.4, 114))}


def test_the_tolerance_of_any_assessment_joins_them_for_all():
    wide = FAD | {"id": "wide", "inspection": {"length_tolerance": "10 mm"}}
    assert names(["a,0,1:30,3,56", "b,60,1:30,3,44"], assessments=[BURST, wide]) == ["a+b"]


def test_joining_is_repeated_until_nothing_joins():
    # Only with the depth of `a` does `b` reach `c`.
    rows = ["c,1062,3:00,1,10", "b,1041,3:00,1,19", "a,1000,3:00,5,40", "far,1100,3:00,1,10"]
    assert sizes(rows) == {"c+b+a": approx((5, 72)), "far": (1, 10)}


def test_flaws_join_across_twelve_oclock():
    assert names(["a,0,11:58,3,40", "b,41,12:02,3,40"]) == ["a+b"]
    girthwise = {"component": {"type": "circumferential-surface"}, "assessments": [FAD]}
    rows = [f"a,0,{degrees(GIRTH - 30)},3,29", "b,0,0°,2,40", f"c,0,{degrees(200)},2,40"]
    assert sizes(rows, **girthwise) == {"a+b": approx((3, 70)), "c": (2, 40)}


def test_flaws_in_opposite_surfaces_are_not_joined_but_in_doubt():
    rows = ["a,0,3:00,3,100,outside", "b,50,3:00,3,100,inside", "c,900,3:00,3,100,inside"]
    results = by_case(listing(rows, headings=f"{HEADINGS},side"))
    assert doubts(results["a"]) == {"whole-wall": approx(burst_pressure(6, 100) / 7)}
    assert not doubts(results["c"])


def test_an_embedded_flaw_joins_the_surface_flaw_above_it():
    headings = f"{HEADINGS},type,ligament [mm]"
    rows = ["a,0,3:00,1.5,40,axial-surface,", "b,20,3:00,2,40,axial-embedded,2.4"]
    assert sizes(rows, headings=headings, assessments=[FAD]) == {"a+b": approx((4.4, 60))}
    rows[1] = "b,20,3:00,2,40,axial-embedded,2.6"
    assert names(rows, headings=headings, assessments=[FAD]) == ["a", "b"]


@pytest.mark.parametrize(("datum", "length"), [("start", 120), ("centre", None), ("end", None)])
def test_the_position_is_where_the_spec_says(datum, length):
    found = sizes(["a,0,3:00,3,100", "b,100,3:00,3,20"], cases={"position_of": datum})
    assert found.get("a+b") == (length and approx((3, length)))


def test_an_unstated_datum_is_a_doubt_where_the_centre_would_be_worse():
    result = by_case(listing(["a,0,3:00,4.3,30", "b,75,3:00,2,130"], cases={"position_of": None}))[
        "a"
    ]
    assert doubts(result) == {"position-datum": approx(burst_pressure(4.3, 155) / 7)}


def test_distances_within_each_joint_and_other_lines_keep_flaws_apart():
    headings = f"{HEADINGS},joint,Line"
    rows = ["a,0,3:00,3,40,10,N", "b,41,3:00,3,40,20,N", "c,82,3:00,3,40,20,S"]
    assert names(rows, headings=headings, cases={"ignore": "Line"}) == ["a+b+c"]
    by_joint = {"ignore": "Line", "position_from": "joint"}
    assert names(rows, headings=headings, cases=by_joint) == ["a", "b+c"]
    assert names(rows, headings=headings, cases={"columns": {"pipeline": "Line"}}) == ["a+b", "c"]


def test_the_joined_flaw_has_the_worst_of_its_members_values():
    headings = "name,axial_position [m],crack_depth [%],crack_length [in],thickness [mm],pressure [MPa],required_margin"
    (result,) = listing(["a,0,40,2,10,6,1.5", "b,0.051,20,2,8,7,1.1"], headings=headings).results
    found = values(result)
    assert (found["crack_depth"], found["crack_length"], found["t"]) == approx((4, 101.8, 8))
    assert (found["pressure"], found["required_margin"]) == (7, 1.5)


def test_members_that_differ_in_what_has_no_worse_value_are_invalid():
    rows = ["a,0,3:00,3,40,5", "b,41,3:00,3,40,20", "c,900,3:00,3,40,5"]
    result, _ = listing(rows, headings=f"{HEADINGS},material.temperature [°C]").results
    assert "differ in `material.temperature`" in result.reasons[0]


def test_a_flaw_with_no_clock_is_in_line_and_one_with_no_distance_is_invalid():
    results = by_case(listing(["a,0,3:00,3,40", "b,41,,3,40", "c,,3:00,3,40", "d,900,27:00,3,40"]))
    assert {name: one.verdict for name, one in results.items()} == {
        "a+b": "acceptable",
        "c": "invalid",
        "d": "invalid",
    }


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("clock", "01:30", "1:32:00"),
        ("clock [deg]", "45", "46"),
        ("clock [h]", "1.5", "01:31"),
        ("clock [hh.mm]", "1.59", "2.01"),
        ("clock", "12", "00:01"),
    ],
)
def test_clocks_as_they_are_written(heading, first, second):
    rows = [f"a,0,{first},3,40", f"b,41,{second},3,40", "c,82,06:00,3,40"]
    assert names(rows, headings=HEADINGS.replace("clock", heading)) == ["a+b", "c"]


def test_a_bare_number_for_a_clock_is_asked_about():
    assert "hours, hours and minutes, or degrees" in listing_refusal(["a,0,1.30,3,40"])


def test_a_rule_needs_positions_and_offers_the_likely_columns():
    headings = "name,Distance [m],Clock,crack_depth [mm],crack_length [mm]"
    refused = listing_refusal(["a,0,1:30,3,40"], headings=headings, cases={"ignore": "others"})
    assert "columns: {axial_position: " in refused


def test_a_grid_joins_within_each_combination():
    grid = {"grid": {"load.pressure": ["6 MPa", "7 MPa"]}}
    assert names(["a,0,3:00,3,40", "b,41,3:00,3,40"], cases=grid) == ["a+b, 6 MPa", "a+b, 7 MPa"]


def test_known_positions_with_no_rule_are_a_doubt():
    first, second, as_one = case_results("neighbours")
    for result in (first, second):
        assert doubts(result)["interaction"] == approx(values(as_one)["load_factor"])
    assert values(as_one)["load_factor"] < 1


def test_a_rule_of_none_settles_it_and_is_told():
    record = listing(["a,0,3:00,4,100", "b,101,3:00,4,100"], cases={"interaction": "none"})
    assert [(one.verdict, one.rests_on) for one in record.results] == [("acceptable", ())] * 2
    assert "one by one" in record.basis[0]


def test_a_crack_within_what_where_left_out_is_in_doubt():
    rows = [
        *("a,0,3:00,3,100,Crack", "x,50,3:10,2.5,200,Metal loss"),
        *("b,2000,3:00,3,100,Crack", "y,2050,9:00,2.5,50,Metal loss", "w,2050,,,,Girth weld"),
        *("c,4000,3:00,3,100,Crack", "z,4050,3:00,,80,Dent"),
    ]
    cases = {"where": {"Event": "Crack"}}
    results = by_case(listing(rows, headings=f"{HEADINGS},Event", cases=cases))
    assert doubts(results["a"]) == {"whole-wall": approx(burst_pressure(5.5, 100) / 7)}
    assert (doubts(results["b"]), doubts(results["c"])) == ({}, {"unassessed-neighbour": None})


@pytest.mark.parametrize(
    ("row", "doubt"),
    [
        ("x,50,3:00,2.5,200,Metal loss,MFL", "whole-wall"),
        ("x,50,3:00,2.5,200,Anomaly,MFL", "unassessed-neighbour"),
        ("x,101,3:00,1,20,Crack,MFL", "unassessed-neighbour"),
    ],
)
def test_it_is_so_by_whatever_column_the_row_was_left_out(row, doubt):
    rows, cases = (
        ["a,0,3:00,3,100,Crack,EMAT", row],
        {"where": {"Tool": "EMAT"}, "ignore": "others"},
    )
    (result,) = listing(rows, headings=f"{HEADINGS},Event,Tool", cases=cases).results
    assert list(doubts(result)) == [doubt]


@pytest.mark.parametrize("depths", [(3, 2), (2, 3)])
def test_a_flaw_with_no_side_joins_one_in_either_surface(depths):
    rows = [f"a,0,3:00,{depths[0]},40,inside", f"b,41,3:00,{depths[1]},40,"]
    record = listing(rows, headings=f"{HEADINGS},side", component={"side": None})
    assert values(by_case(record)["a+b"])["failure_pressure"] == approx(burst_pressure(3, 81))


def test_a_flaw_beside_a_row_that_cannot_be_read_is_in_doubt():
    results = by_case(listing(["a,0,3:00,3,100", "b,90,3:00,>6,100"]))
    assert (doubts(results["a"]), results["b"].verdict) == (
        {"unassessed-neighbour": None},
        "invalid",
    )


def test_joining_never_passes_a_flaw_that_fails_alone():
    """At a toe, K at the ends of a short flaw is higher than any K of a longer one."""
    changes = {
        "assessments": [FAD],
        "weld": {"attachment_length": "60 mm"},
        "component": {"thickness": "30 mm"},
        "load": {"pressure": "20 MPa"},
    }

    def results(toughness, rule):
        measured = {"charpy": None, "k": f"{toughness} MPa√m"}
        rows = ["a,0,3:00,3,6", "b,7,3:00,0.5,14"]
        return by_case(listing(rows, toughness=measured, cases={"interaction": rule}, **changes))

    alone, joined = values(results(100, "none")["a"]), values(results(100, "asme-xi")["a+b"])
    assert joined["K"] < alone["K"]
    between = (alone["K"] + joined["K"]) / 2 / alone["f_Lr"]
    assert "joining-helps" in results(between, "asme-xi")["a+b"].reasons[0]


def test_the_report_tables_and_draws_the_joined_flaw_and_one_case_alone_is_the_same():
    spec = listing_spec(["a,0,3:00,3,40", "b,41,3:00,4,40", "c,500,3:00,3,40"])
    record = fracreport.assess(spec)
    (table,) = record.assessments[0].tables
    assert [(row[0], *row[3:]) for row in table.rows] == [
        ("a+b", "81", "4"),
        ("a", "40", "3"),
        ("b", "40", "4"),
    ]
    outline = record.assessments[0].plots[-1].series[2]
    assert (min(outline.x), max(outline.x), max(outline.y)) == approx((0, 81, 4), abs=1e-4)
    assert assess_one(spec, "a+b").results[0].values == record.results[0].values


def joined_pair_by_pair(flaws):
    """The envelope, on flaws in one line: (names, start, end, depth)."""
    for one, other in itertools.combinations(flaws, 2):
        gap = max(one[1], other[1]) - min(one[2], other[2])
        if gap <= max((one[2] - one[1] + other[2] - other[1]) / 2, one[3], other[3]):
            both = (
                one[0] | other[0],
                min(one[1], other[1]),
                max(one[2], other[2]),
                max(one[3], other[3]),
            )
            return joined_pair_by_pair([f for f in flaws if f not in (one, other)] + [both])
    return flaws


@pytest.mark.parametrize("seed", range(5))
def test_the_sweep_finds_what_comparing_every_pair_does(seed, monkeypatch):
    monkeypatch.setattr(boxes, "_PAIRS_AT_ONCE", 4)
    draw = random.Random(seed)
    starts = [draw.randrange(9000) for _ in range(60)]
    flaws = [({n}, s, s + draw.randint(5, 40), draw.randint(1, 5)) for n, s in enumerate(starts)]
    rows = [f"f{n},{start},3:00,{depth},{end - start}" for (n,), start, end, depth in flaws]
    layout = listing_spec(rows, cases={"interaction": "envelope"}).cases.layouts["today"]
    ours = sorted(sorted(layout.members_of(case).tolist()) for case in range(len(layout.names)))
    assert ours == sorted(sorted(one[0]) for one in joined_pair_by_pair(flaws))


@pytest.mark.parametrize("spacing", [0, 30, 1000])
def test_a_long_listing_is_not_compared_pair_by_pair(spacing, monkeypatch):
    compared, between = [], boxes.Gaps.between
    monkeypatch.setattr(
        boxes.Gaps, "between", lambda a, b: compared.append(len(a)) or between(a, b)
    )
    spec = listing_spec([f"f{n},{n * spacing},3:00,2,30" for n in range(5000)])
    assert len(spec.cases.names) == (5000 if spacing == 1000 else 1)
    assert np.sum(compared) < 0.03 * 5000**2 / 2
