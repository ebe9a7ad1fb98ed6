"""The envelope of pressure and temperature. Its rows are checked by typing them back in."""

import pytest
from support import CONTINUOUS, in_a_pipe, load_text, plain_results, refusal, spec_text

from fracreport.calculation.assess import assess_for_terminal, assess_one

STRENGTH = {"-60 °C": "355 MPa", "20 °C": "355 MPa", "200 °C": "275 MPa"}
STEEL = CONTINUOUS | {"temperature": "20 °C", "tensile_strength": "490 MPa"}
CURVE = {"ctod": None, "mean_ctod": None, "specimen_thickness": None, "t0": "-10 °C"}
SETTLED = {"t0_margin": "0 K", "size_correction": "thickness"}
# The first is brittle when cold, and the second collapses when warm.
FLAWS = {
    "seam": {"crack_depth": "4 mm", "crack_length": "30 mm"},
    "plate": {"crack_depth": "9 mm", "crack_length": "90 mm"},
}
SECONDARY = {"seam": "280 MPa", "plate": "0 MPa"}


def vessel(material=None, toughness=SETTLED, load=None, **changes):
    return in_a_pipe(
        load={"pressure": "100 bar"} | (load or {}),
        material=STEEL | {"yield_strength": STRENGTH} | (material or {}),
        toughness=CURVE | toughness,
        **changes,
    )


def case(flaw, name=None, temperature="20 °C", pressure="100 bar"):
    return {
        "name": name or flaw,
        "material": {"temperature": temperature},
        "component": FLAWS[flaw],
        "load": {"pressure": pressure, "secondary_stress": SECONDARY[flaw]},
    }


def envelope(files=None, **changes):
    spec = load_text(spec_text(**vessel(find="pressure-temperature", **changes)), files)
    (table,) = assess_for_terminal(spec, cases=()).assessments[0].tables
    return table


def column(table, start):
    (index,) = (i for i, heading in enumerate(table.columns) if heading.startswith(start))
    return [row[index].replace("−", "-") for row in table.rows]


def verdicts(cases, **changes):
    return [one.verdict for one in plain_results(**vessel(cases=cases, **changes))]


def at(temperature, pressure, **load):
    return {
        "name": f"{temperature} {pressure} {list(load.values())}"[-60:],
        "material": {"temperature": temperature},
        "load": {"pressure": pressure, **load},
    }


def test_each_row_just_passes_and_names_the_flaw_that_then_fails():
    table = envelope(cases=[case(flaw) for flaw in FLAWS])
    rows = list(zip(*(column(table, one) for one in ("Temp", "Allow", "Gov")), strict=True))
    assert (rows[0][2], rows[-1][2]) == ("seam", "plate")
    assert (rows[0][0], rows[-1][0]) == ("-20", "200")
    inside = [case(f, f"{f} {t}", f"{t} °C", f"{p} bar") for t, p, _ in rows for f in FLAWS]
    beyond = [case(f, t, f"{t} °C", f"{1.011 * float(p)} bar") for t, p, f in rows]
    assert set(verdicts(inside)) == {"acceptable"}
    assert set(verdicts(beyond)) == {"unacceptable"}
    assert "embrittled" in table.note


def test_the_cautious_value_is_that_with_the_assumption_typed():
    warm = {"temperatures": ["0 °C", "30 °C"]}
    open_ = envelope(toughness={"t0_margin": "0 K"}, **warm)
    typed = envelope(toughness=SETTLED | {"size_correction": "crack-front"}, **warm)
    assert column(open_, "Cautious") == column(typed, "Allow") != column(open_, "Allow")
    assert "crack's front" in open_.note


def test_it_is_in_the_units_that_were_typed():
    us = {"material": {"temperature": "68 °F"}, "load": {"pressure": "1500 psi"}}
    table = envelope(temperatures=["0 °C"], **us)
    assert table.columns[:2] == ("Temperature, °F", "Allowable pressure, psi")
    ((temperature, allowed, *_),) = table.rows
    assert temperature == "32"
    trials = [at("32 °F", f"{share * float(allowed)} psi") for share in (1, 1.011)]
    assert verdicts(trials) == ["acceptable", "unacceptable"]


def test_a_moment_keeps_its_value():
    girth = {"kind": "circumferential-surface", "load": {"moment": "300 kN·m"}}
    (allowed,) = column(envelope(temperatures=["20 °C"], **girth), "Allow")
    trials = [at("20 °C", f"{share * float(allowed)} bar") for share in (1, 1.011)]
    assert verdicts(trials, **girth) == ["acceptable", "unacceptable"]


@pytest.mark.parametrize("given", [40, 400])
def test_a_given_stress_is_safe_whether_or_not_the_pressure_causes_it(given):
    load = {"pressure": f"{given} bar", "bending_stress": "60 MPa"}
    allowed = float(*column(envelope(temperatures=["20 °C"], load=load), "Allow"))

    def both_ways(pressure):
        stresses = (60, 60 * pressure / given)
        return verdicts(
            [at("20 °C", f"{pressure} bar", bending_stress=f"{s} MPa") for s in stresses]
        )

    assert both_ways(allowed) == ["acceptable", "acceptable"]
    assert sorted(both_ways(1.011 * allowed)) == ["acceptable", "unacceptable"]


def test_a_faulty_case_leaves_no_allowable_pressure():
    listing = "name,crack_depth [mm]\nsound,5\nunread,deep\n"
    table = envelope({"c.csv": listing}, cases={"file": "c.csv"}, temperatures=["20 °C"])
    ((_, allowed, governing, *_, remark),) = table.rows
    assert (allowed, governing) == ("none", "unread")
    assert remark.startswith("no valid result; the others allow")


def test_a_case_counts_as_invalid_only_where_it_is():
    brittle = case("plate") | {"toughness": {"t0": "60 °C"}}
    table = envelope(cases=[case("seam"), brittle], temperatures=["0 °C", "20 °C", "210 °C"])
    cold, assessed, hot = column(table, "Allow")
    assert (cold, hot) == ("none", "none")
    assert float(assessed) > 0
    assert column(table, "Gov")[0] == "plate"
    assert "reach of the Master Curve" in table.note
    assert "yield strength is given" in table.note


def test_a_flaw_may_fail_with_no_pressure():
    table = envelope(residual_stress="as-welded", temperatures=["-55 °C"])
    assert (table.rows[0][1], table.rows[0][-1]) == ("none", "fails with no pressure")


def test_a_held_strength_is_marked_where_it_is_not_cautious():
    table = envelope(material={"yield_strength": "355 MPa"}, temperatures=["20 °C", "30 °C"])
    assert column(table, "Remarks") == ["", "strength held"]


def test_a_warning_that_arises_only_in_the_envelope_is_given():
    table = envelope(material={"temperature": "-20 °C"}, temperatures=["-20 °C", "60 °C"])
    assert "Warning, at 60 °C: The toughness is that of cleavage" in table.note


def test_the_record_of_one_case_says_that_others_may_allow_less():
    changes = vessel(find="pressure-temperature", cases=[case(flaw) for flaw in FLAWS])
    (assessment,) = assess_one(load_text(spec_text(**changes)), "seam").assessments
    assert "another may allow less" in assessment.tables[0].note
    assert assessment.plots[0].title == assessment.tables[0].title


def test_what_cannot_have_an_envelope_is_refused():
    assert "follows the temperature" in refusal(**in_a_pipe(), find="pressure-temperature")
    plate = {"material": {"temperature": "0 °C"}, "toughness": CURVE}
    assert "under pressure" in refusal(**plate, find="pressure-temperature")
    assert "none is asked for" in refusal(temperatures=["0 °C"])


def test_a_row_meets_the_factors_and_the_required_margin():
    demands = {"factors": {"load": 1.2, "toughness": 1.1}, "required_margin": 1.25}
    table = envelope(temperatures=["40 °C"], **demands)
    (allowed,) = column(table, "Allow")
    trials = [at("40 °C", f"{share * float(allowed)} bar") for share in (1, 1.011)]
    assert verdicts(trials, **demands) == ["acceptable", "unacceptable"]
    assert float(allowed) < float(*column(envelope(temperatures=["40 °C"]), "Allow")) / 1.49
    assert "meets the given factors" in table.note


def test_the_note_says_why_there_is_no_cautious_value():
    at_a_weld = {"name": "Weld metal"}
    table = envelope(material=at_a_weld, temperatures=["-55 °C"])
    assert float(*column(table, "Allow")) > 0
    assert column(table, "Cautious") == ["none"]
    assert "With those reversed, a case fails with no pressure" in table.note
