"""Method `failure-pressure`. The tabled pressures were worked from the published formulas."""

import pytest
from pipelines import BURST, LINE, PRESSURE, burst_pressure, by_case, in_the_line, listing
from pytest import approx  # noqa: PT013
from support import doubts, failed, values

import fracreport


def pipe(diameter, wall, depth, length, strength, tensile, energy):
    sizes = zip(
        ("outer_diameter", "thickness", "crack_depth", "crack_length"),
        (diameter, wall, depth, length),
        strict=True,
    )
    return {
        "component": {key: f"{size} mm" for key, size in sizes},
        "material": {"yield_strength": f"{strength} MPa", "tensile_strength": f"{tensile} MPa"},
        "toughness": charpy_of(energy),
    }


def charpy_of(energy=40, temperature=0, shear="100 %", **more):
    charpy = {"energy": f"{energy} J", "temperature": f"{temperature} °C", "shear": shear} | more
    return {"charpy": {key: value for key, value in charpy.items() if value}}


charpy_of.__test__ = False
A, B = pipe(762, 9.525, 4.7625, 150, 359, 455, 27), pipe(508, 6.35, 4, 40, 394, 510, 115)
C = pipe(610, 7.1, 2.1, 300, 414, 517, 5.4)


@pytest.mark.parametrize(
    ("case", "model", "shape", "expected"),
    [
        (A, "modified-ln-sec", "elliptical", 7.6888),
        (B, "modified-ln-sec", "elliptical", 10.1268),
        (A, "modified-ln-sec", "rectangular", 6.9509),
        (A, "flow-stress", "elliptical", 8.0813),
        (C, "flow-stress", "elliptical", 8.8117),
        (C, "flow-stress", "rectangular", 8.6374),
        (C, "modified-ln-sec", "elliptical", 7.0967),
    ],
)
def test_failure_pressures_worked_separately(case, model, shape, expected):
    found = values(in_the_line(model=model, flaw_shape=shape, **case))
    assert found["p_burst"] == approx(expected, abs=1e-4)
    assert found["FPR"] == approx(expected / PRESSURE, abs=1e-4)


@pytest.mark.parametrize(
    ("case", "model", "expected"),
    [(A, "flow-stress", 6.2687), (A, "modified-ln-sec", 5.7255), (B, "modified-ln-sec", 10.1104)],
)
def test_the_through_crack_worked_separately(case, model, expected):
    found = values(in_the_line(model=model, **case))
    assert found["through_crack_pressure"] == approx(expected, abs=1e-4)
    assert found["ruptures"] == 1


def test_a_very_long_flaw_takes_the_second_branch_of_the_folias_factor():
    found = values(in_the_line(component={"crack_length": "1500 mm"}))
    assert found["z_eq"] > 46
    assert found["failure_pressure"] == approx(burst_pressure(3, 1500))


def test_a_short_crack_nearly_through_the_wall_has_a_good_ratio_but_fails_and_leaks():
    result = in_the_line(component={"crack_length": "20 mm", "crack_depth": "7.2 mm"})
    assert values(result)["load_factor"] > 1.5
    assert (result.verdict, failed(result)) == ("unacceptable", {"depth-limit"})
    assert "would leak" in result.findings[0]


def test_the_limit_on_depth_can_be_lowered_but_not_raised():
    assert in_the_line(depth_limit="30 %").verdict == "unacceptable"
    with pytest.raises(fracreport.SpecError, match="at most 80 %"):
        in_the_line(depth_limit="90 %")


def test_a_tolerance_that_reaches_through_the_wall_leaves_no_pressure():
    result = in_the_line(inspection={"depth_tolerance": "5.5 mm"})
    assert (result.verdict, values(result)["failure_pressure"]) == ("unacceptable", 0)


def test_the_margin_is_needed_and_decides():
    ratio = burst_pressure(3, 100) / PRESSURE
    assert in_the_line(required_margin=ratio - 0.001).verdict == "acceptable"
    assert in_the_line(required_margin=ratio + 0.001).verdict == "unacceptable"
    with pytest.raises(fracreport.SpecError, match="required_margin"):
        in_the_line(required_margin=None)


def test_each_row_may_have_its_own_margin():
    rows, headings = ["a,1.25", "b,1.9"], "name,required_margin"
    cases = {"interaction": None, "position_of": None}
    results = by_case(listing(rows, headings=headings, cases=cases))
    assert [one.verdict for one in results.values()] == ["acceptable", "unacceptable"]


def test_a_column_of_margins_that_a_stored_spec_sweeps_away_is_not_read_but_named():
    cases = {"interaction": None, "position_of": None, "ignore": "others"}
    record = listing(["a,3,9"], headings="name,crack_depth [mm],Required margin", cases=cases)
    assert record.results[0].verdict == "acceptable"
    assert "looks like `required_margin`" in record.results[0].warnings[0]


def test_below_20_joules_the_modified_ln_sec_is_invalid():
    assert in_the_line(toughness=charpy_of(20)).verdict == "acceptable"
    assert failed(in_the_line(toughness=charpy_of(19.9))) == {"ln-sec-energy"}


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"material": {"yield_strength": "690 MPa", "tensile_strength": "760 MPa"}}, "pipe-grade"),
        ({"component": {"outer_diameter": "80 mm"}}, "pipe-wall"),
        ({"toughness": charpy_of(temperature=20, shear="30 %")}, "shelf-belied"),
        ({"component": {"contents": "hydrogen"}}, "hydrogen-toughness"),
        ({"load": {"secondary_stress": "200 MPa"}}, "unused-secondary_stress"),
        ({"load": {"bending_stress": "50 MPa"}}, "unused-bending_stress"),
    ],
)
def test_what_the_models_do_not_cover_is_invalid(changes, limit):
    result = in_the_line(**changes)
    assert (result.verdict, failed(result)) == ("invalid", {limit})


def test_another_type_of_flaw_is_refused():
    with pytest.raises(fracreport.SpecError, match="for `axial-surface` alone"):
        in_the_line(component={"type": "circumferential-surface"})


@pytest.mark.parametrize(
    "changes",
    [
        {"toughness": charpy_of(shear=None)},
        {"toughness": {"charpy": "40 J"}},
        {"toughness": charpy_of(shear="85 %")},
        {"toughness": charpy_of(shear=["100 %", "90 %", "100 %"])},
        {"toughness": charpy_of(temperature=20)},
        # A half-size specimen at 0 °C stands for a full one at 20 °C.
        {"toughness": charpy_of(thickness="5 mm")},
        {"toughness": charpy_of() | {"shift": "15 K"}},
        {"material": {"temperature": None}},
    ],
)
def test_without_evidence_of_the_upper_shelf_a_pass_is_in_doubt(changes):
    result = in_the_line(**changes)
    assert result.verdict == "acceptable"
    assert "upper-shelf" in doubts(result)


def test_with_that_evidence_nothing_is_in_doubt():
    result = in_the_line()
    assert (result.verdict, result.rests_on, result.cautious) == ("acceptable", (), None)


def test_the_diagram_beside_it_and_in_its_doubt_is_that_of_method_fad():
    toughness = charpy_of(shear=None)
    by_the_diagram = values(in_the_line({"id": "a", "method": "fad"}, toughness=toughness))
    result = in_the_line(toughness=toughness)
    found = values(result)
    assert found["diagram_pressure"] == approx(by_the_diagram["critical_pressure"])
    assert doubts(result)["upper-shelf"] == approx(by_the_diagram["load_factor"])
    # The model's J would stand for 337 MPa√m.
    assert found["K_mat"] == approx(by_the_diagram["K_mat"])
    assert found["K_mat"] < 80


def test_what_the_diagram_lacks_is_named_and_stops_nothing():
    result = in_the_line(material={"yielding": None})
    assert result.verdict == "acceptable"
    assert "for want of: kind of yielding" in result.findings[1]


def test_flow_stress_is_in_doubt_where_toughness_would_decide():
    flaw = {"crack_length": "300 mm"}
    result = in_the_line(
        model="flow-stress", component=flaw, toughness=charpy_of(22), required_margin=1.2
    )
    assert doubts(result) == {
        "collapse-governs": approx(burst_pressure(3, 300, energy=22) / PRESSURE)
    }


SEAM = {"energy": "21 J", "temperature": "0 °C", "shear": "100 %"}


def test_a_flaw_in_the_seam_takes_the_seams_energy_and_one_in_the_body_does_not():
    for in_seam, energy in (("seam", 21), ("body", 40)):
        result = in_the_line(component={"in_seam": in_seam}, toughness={"seam_charpy": SEAM})
        assert values(result)["failure_pressure"] == approx(burst_pressure(3, 100, energy=energy))
        assert not result.rests_on


def test_the_bodys_shear_does_not_pass_to_the_seam():
    result = in_the_line(component={"in_seam": True}, toughness={"seam_charpy": "21 J"})
    assert "upper-shelf" in doubts(result)


@pytest.mark.parametrize(
    "changes",
    [
        {"component": {"in_seam": True}},
        {"material": {"name": "X52 ERW"}},
        {"toughness": {"seam_charpy": SEAM | {"energy": "9 J"}}},
    ],
)
def test_a_flaw_that_may_be_in_the_seam_and_has_the_bodys_energy_is_in_doubt(changes):
    assert "seam-toughness" in doubts(in_the_line(**changes))


@pytest.mark.parametrize(
    ("heading", "cell"), [("Event", "Seam crack"), ("Position", "Long seam"), ("At seam", "Y")]
)
def test_a_listing_that_puts_a_flaw_in_the_seam_raises_that_doubt_too(heading, cell):
    cases = {"interaction": None, "position_of": None, "ignore": "others"}
    record = listing([f"a,3,{cell}"], headings=f"name,crack_depth [mm],{heading}", cases=cases)
    assert "seam-toughness" in doubts(record.results[0])


def by_row(energy, **toughness):
    cases = {"interaction": None, "position_of": None}
    toughness["charpy"] = {"temperature": "0 °C", "shear": "100 %"}
    headings = "name,charpy [J],in_seam"
    return listing(
        [f"a,{energy},yes"], headings=headings, cases=cases, toughness=toughness
    ).results[0]


def test_a_column_of_energies_is_of_the_body_and_does_not_serve_the_seam():
    result = by_row(80, seam_charpy=SEAM)
    assert values(result)["failure_pressure"] == approx(burst_pressure(3, 100, energy=21))
    assert (result.warnings, result.rests_on) == ((), ())
    assert "seam-toughness" in doubts(by_row(80))


def test_a_seam_that_is_tougher_than_the_body_is_in_doubt():
    assert "seam-alone" in doubts(by_row(12, seam_charpy=SEAM))
    cautious = by_row(22, seam_charpy=SEAM | {"energy": "100 J"}).cautious
    assert cautious.values["failure_pressure"].value == approx(burst_pressure(3, 100, energy=22))


@pytest.mark.parametrize(
    ("title", "in_doubt"), [("A hydrogen line", True), ("Low-hydrogen electrodes", False)]
)
def test_it_asks_what_the_line_carries(title, in_doubt):
    result = in_the_line(component={"contents": None}, document={"title": title})
    assert "contents are not stated" in result.warnings[0]
    assert ("contents" in doubts(result)) == in_doubt


def test_each_factor_acts_once():
    def ratio(**factors):
        return values(in_the_line(factors=factors))["load_factor"] * PRESSURE

    assert ratio(load=1.1) == approx(burst_pressure(3, 100) / 1.1)
    assert ratio(strength=1.1) == approx(burst_pressure(3, 100) / 1.1)
    assert ratio(toughness=1.3) == approx(burst_pressure(3, 100, energy=40 / 1.3**2))
    assert ratio(size=1.2) == approx(burst_pressure(3.6, 120))


def test_the_tolerable_depth_has_the_required_margin():
    depth = values(in_the_line(find="tolerable-depth"))["tolerable_depth"]
    assert burst_pressure(depth, 100) / PRESSURE == approx(BURST["required_margin"], rel=1e-3)


def test_the_lines_of_equal_ratio_have_that_ratio_and_the_report_tells_of_the_scatter():
    record = fracreport.assess(fracreport.load(LINE | {"assessments": [BURST]}))
    lines = {one.label: one for one in record.results[0].plots[0].series}
    line = lines["Ratio of 1.25"]
    assert burst_pressure(8 * line.y[-1] / 100, line.x[-1]) == approx(1.25 * PRESSURE, rel=1e-3)
    said = " ".join(record.assessments[0].description)
    assert all(words in said for words in ("1.10 times", "0.13", "X80", "no burst test"))
