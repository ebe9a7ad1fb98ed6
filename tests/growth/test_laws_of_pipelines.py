"""The laws that take each cycle's stress ratio, growth in time, and lives that a model ends."""

import csv
import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from by_hand import GROWTH, critical_half_length
from pipelines import CORRODING, LINE, in_the_line, years_to_fail
from pytest import approx  # noqa: PT013
from scipy.integrate import quad
from support import doubts, failed, record_without_plots, refusal, shared, values, values_of

import fracreport
from fracreport.components.base import Size
from fracreport.growth.integration import Marks, grow
from fracreport.growth.law import R_cycle, dK, in_the_laws_unit, rate, threshold
from fracreport.growth.laws import LAWS, asme
from fracreport.growth.phase import Phase
from fracreport.signoff.recalculation.records import recalculate_record
from fracreport.trace import OWN_RULE, Check, Lookup, Scenario
from fracreport.trace.graph import Line
from fracreport.trace.rules import computed
from fracreport.worksheet.symbols import depth

PEAK, TOUGHNESS = 100, 60
LAST = critical_half_length(TOUGHNESS, PEAK)
PLATE = {
    "method": "fatigue-life",
    "required_life": "1e4 cycles",
    "component": {"width": "1000000 mm", "crack_length": "4 mm"},
    "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
    "load": {"membrane_stress": f"{PEAK} MPa", "membrane_range": "40 MPa"},
}
WALKER = {
    "coefficient": 5e-13,
    "exponent": 3,
    "gamma": 0.5,
    "rate_unit": "mm/cycle",
    "k_unit": "N/mm^1.5",
}
IN_HYDROGEN = {
    "id": "a",
    "method": "fatigue-life",
    "law": "hydrogen",
    "required_life": "100 cycles",
}
MEASURED = {"charpy": None, "k": "80 MPa√m", "specimen_thickness": "8 mm"}
CYCLING = {"pressure_range": "2 MPa"}


def rates(name, k_range, ratio, partial_pressure=0):
    law = LAWS[name]
    known = {dK: k_range, R_cycle: ratio, asme.partial_pressure: partial_pressure, threshold: 0}
    given = {one.name: np.atleast_1d(value).astype(float) for one, value in known.items()}
    return computed((in_the_laws_unit, *law.of_each_cycle, law.rate), given)[rate.name]


def cycles_by_a_cube(mean_cube):
    """Of the plate's crack, at 5e-13 times the cube of an effective range."""
    return 2 * (2**-0.5 - LAST**-0.5) / (5e-13 * mean_cube * math.pi**1.5)


def test_rates_worked_separately():
    in_air = rates("asme-air", [10, 20, 30], [0, 0.5, 0.9])
    assert in_air == approx([4.4646e-6, 6.7327e-5, 4.1126e-4], rel=3e-4)
    in_hydrogen = rates("hydrogen", [4, 10, 10, 25], [0.5, 0.5, 0.1, 0.5], [10, 10, 2, 20])
    assert in_hydrogen == approx([4.8123e-7, 6.1792e-5, 1.2969e-5, 7.8453e-3], rel=1e-3)
    found = values(
        in_the_line(IN_HYDROGEN, hydrogen_fraction="20 %", toughness=MEASURED, load=CYCLING)
    )
    assert found["p_H2"] == approx(1.4)
    assert found["R_cycle_A"] == approx(5 / 7)
    assert found["rate_A"] == approx(rates("hydrogen", found["dK_A"], 5 / 7, 1.4)[0])


@pytest.mark.parametrize(
    ("case", "cycles"), [("1", (293, 595, 846)), ("2", (2871, 4695, 5537)), ("3", (414, 722, 973))]
)
def test_helprs_lives_by_our_law_and_integration_with_its_k(case, cycles):
    with shared("data/helpr_x52_hydrogen_lives.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["case"] == case]
    shares, k_max = (
        np.array([float(r[key]) for r in rows]) for key in ("a_over_t", "kmax_mpa_sqrt_m")
    )
    ratio, gas = float(rows[0]["R"]), 20 * float(rows[0]["h2_fraction"])

    def rate_at(depths):
        return rates("hydrogen", (1 - ratio) * np.interp(depths / 12.7, shares, k_max), ratio, gas)

    line = Line(Lookup(rate, (depth,), rate_at, None, source=OWN_RULE), "")
    flaw = SimpleNamespace(
        type=SimpleNamespace(measured={depth: Size("a")}, depth_first=[depth], grows=dict)
    )
    for share, expected in zip((0.3, 0.4, 0.8), cycles, strict=True):
        end = Check("end", "", depth <= share * 12.7, OWN_RULE, kind="criterion")
        draft = Scenario((line,), (end,), {}, 1, {})
        phase = Phase(flaw, draft, SimpleNamespace(k={}), SimpleNamespace(at={None: rate}), {})
        never = np.full(1, np.inf)
        growth = grow(
            phase, {depth.name: np.array([0.25 * 12.7])}, np.zeros(1), Marks(never, never)
        )
        assert growth.last[-1, 0] == approx(expected, rel=0.015)


def test_what_the_report_says_of_the_measured_rates_is_so():
    with shared("data/pipeline_steel_dadn.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["after_peak_dk"] == "0"]
    gas, k_range, measured = (
        np.array([float(row[key] or 0) for row in rows])
        for key in ("p_h2_mpa", "dk_mpa_sqrt_m", "dadn_mm_per_cycle")
    )
    in_air = (measured / rates("asme-air", k_range, 0.5))[gas == 0]
    assert f"{in_air.min():.2f} to {in_air.max():.2f} times" in asme.near_the_mean.remedy
    over = (measured / rates("hydrogen", k_range, 0.5, gas))[(gas > 0) & (gas <= 21)]
    said = f"Of {over.size} rates", f"{(over > 1).sum()} lie above", f"{over.max():.2f} times"
    assert all(words in asme.no_upper_bound.remedy for words in said)


def test_walkers_law_against_its_closed_form():
    found = values_of(**PLATE, law="walker", walker=WALKER)
    assert found["life"] == approx(cycles_by_a_cube((40 / math.sqrt(0.4)) ** 3), rel=1e-3)


def test_residual_stress_raises_the_ratio_of_each_cycle():
    load = PLATE["load"] | {"secondary_stress": "60 MPa"}
    assert values_of(**PLATE | {"load": load}, law="asme-air")["R_cycle"] == approx(1 - 40 / 160)


def test_each_cycle_has_the_ratio_of_its_own_mean():
    rows = [(0, 100, 1), (10, 40, 200), (70, 90, 500)]
    table = "Min stress [MPa],Max stress [MPa],Cycles\n" + "".join(
        f"{a},{b},{n}\n" for a, b, n in rows
    )
    load = {"membrane_stress": f"{PEAK} MPa", "spectrum": {"file": "cycles.csv"}}
    found = values_of({"cycles.csv": table}, **PLATE | {"load": load}, law="walker", walker=WALKER)
    mean = sum(n * ((top - low) * top) ** 1.5 for low, top, n in rows) / 701
    assert found["life"] == approx(cycles_by_a_cube(mean), rel=1e-3)


def test_the_rounding_of_a_long_history_never_lengthens_the_life():
    from fracreport.errors import Place
    from fracreport.spec.loads.cycles import Cycles, as_a_block

    draw = np.random.default_rng(0)
    ranges = draw.uniform(1, 60, 5000)
    tops = draw.uniform(ranges, 100)
    cycles = Cycles(np.ones(5000), {"r": ranges}, {"r": tops - ranges / 2})
    rows = as_a_block(cycles, Place("")).rows_with_tops
    rounded = rows.shares["r"] * ranges.max()
    summed = (rows.counts * (rounded * (tops.max() - rows.drops * rounded)) ** 1.5).sum()
    assert 1 < summed / ((ranges * tops) ** 1.5).sum() < 1.15


def rate_table(*curves, last=2500):
    rows = (f"{k},{c * k**3:.8g},{ratio}" for ratio, c in curves for k in (200, 500, last))
    return {"rates.csv": "\n".join(["ΔK [N/mm^1.5],da/dN [mm/cycle],R", *rows])}


def test_a_table_of_a_power_law_gives_that_laws_life():
    # The ratio is 0.6, and the flaw starts below the table's first point.
    files = rate_table((0.4, 2.5e-13), (0.8, 1e-12))
    found = values_of(files, **PLATE, law={"file": "rates.csv"})
    assert found["life"] == approx(cycles_by_a_cube(40**3), rel=1e-3)


def test_a_table_is_not_followed_past_its_end_or_its_ratio():
    def result(files):
        return record_without_plots(files, **PLATE, law={"file": "rates.csv"}).results[0]

    assert result(rate_table((0.6, 5e-13), last=600)).values["life"].at_least == "growth-table"
    assert failed(result(rate_table((0.1, 5e-13)))) == {"growth-table-ratio"}


def test_scattered_points_are_no_law():
    files = {"rates.csv": "dK [MPa√m],da/dN [m/cycle]\n10,2e-8\n11,1e-8\n20,1e-7"}
    assert "rates.csv:3" in refusal(files, **PLATE, law={"file": "rates.csv"}).replace(
        ", line ", ":"
    )


@pytest.mark.parametrize("key", [{"walker": WALKER}, {"hydrogen_fraction": 0.2}])
def test_the_constants_of_another_law_are_not_dropped(key):
    assert "This is for `law:" in refusal(**PLATE, law="simplified-air", **key)


def test_in_hydrogen_the_toughness_must_be_from_hydrogen():
    def result(**toughness):
        return in_the_line(
            IN_HYDROGEN, load=CYCLING, component={"contents": None}, toughness=toughness
        )

    assert failed(result()) == {"hydrogen-toughness"}
    assert failed(result(**MEASURED, in_hydrogen=False)) == {"hydrogen-toughness"}
    assert "hydrogen-toughness" in doubts(result(**MEASURED))
    sound = result(**MEASURED, in_hydrogen=True)
    assert (sound.verdict, doubts(sound)) == ("acceptable", {})
    assert any("no upper bound" in warning for warning in sound.warnings)


def test_a_law_for_air_asks_what_the_line_carries():
    def result(contents, title="Test"):
        changes = {"law": "simplified-air", "required_life": "2000 cycles", "load": CYCLING}
        changes |= {"component": {"contents": contents}, "document": {"title": title}}
        return in_the_line(IN_HYDROGEN, toughness=MEASURED | {"in_hydrogen": True}, **changes)

    assert not result("liquid").warnings
    assert "41 times" in result(None).warnings[0]
    assert "contents" in doubts(result(None, "Conversion to hydrogen"))
    assert failed(result("hydrogen")) == {"growth-hydrogen"}


@pytest.mark.parametrize(
    ("growth", "length"),
    [
        ("0.3 mm/year", 103),
        ({"depth": "0.3 mm/yr", "length": "2 mm/year"}, 110),
        ({"depth": "0.3 mm/a", "length": "0 mm/a"}, 100),
    ],
)
def test_a_steady_rate_alone(growth, length):
    result = in_the_line(CORRODING, growth_rate=growth)
    found = values(result)
    assert (found["grown_crack_depth"], found["grown_crack_length"]) == approx(
        (4.5, length), rel=1e-4
    )
    units = [one.unit for one in (*result.steps, *result.values.values())]
    assert "cycle" not in " ".join([*units, *result.findings])


@pytest.mark.parametrize(("length", "ratio"), [(100, 1.25), (300, 1), (30, 1)])
def test_a_model_ends_the_life_at_its_ratio_or_at_the_limit_on_depth(length, ratio):
    failure = {"model": "modified-ln-sec", "ratio": ratio}
    result = in_the_line(CORRODING, failure=failure, component={"crack_length": f"{length} mm"})
    assert values(result)["life_years"] == approx(years_to_fail(3, length, ratio), rel=1e-3)
    assert ("limit of 80 %" in result.findings[0]) == (length == 30)


def test_a_steady_rate_adds_to_fatigue():
    load = PLATE["load"] | {"cycles_per_year": 1e5}
    changes = {"load": load, "law": "simplified-air", "growth_rate": "0.5 mm/year"}
    years = quad(lambda a: 1 / (0.5 + 1e5 * GROWTH * (40 * math.sqrt(math.pi * a)) ** 3), 2, LAST)[
        0
    ]
    assert values_of(**PLATE | changes)["life_years"] == approx(years, rel=1e-3)


def test_cycles_beside_a_steady_rate_need_a_law():
    assert in_the_line(CORRODING, load=CYCLING).verdict == "invalid"


def test_a_life_by_a_model_grows_as_one_on_the_diagram_does_and_doubts_the_shelf():
    fatigue = {
        "id": "a",
        "method": "fatigue-life",
        "law": "simplified-air",
        "required_life": "3000 cycles",
    }
    changes = {"load": CYCLING, "toughness": {"charpy": {"energy": "40 J", "temperature": "0 °C"}}}
    on_the_diagram = values(in_the_line(fatigue, **changes))
    by_a_model = in_the_line(fatigue, failure="modified-ln-sec", **changes)
    assert values(by_a_model)["grown_crack_depth"] == approx(
        on_the_diagram["grown_crack_depth"], rel=1e-4
    )
    assert (
        by_a_model.cautious.values["life"].value
        <= on_the_diagram["life"]
        < values(by_a_model)["life"]
    )


@pytest.mark.parametrize(
    "load", [{"bending_stress": "50 MPa"}, {"scf": 1.5}, {"moment": "90 kN·m"}]
)
def test_a_load_that_the_model_would_leave_out_is_refused(load):
    with pytest.raises(fracreport.SpecError, match="knows only the pressure"):
        in_the_line(CORRODING, law="simplified-air", load=CYCLING | {"cycles_per_year": 10} | load)


def test_a_steady_rate_serves_in_a_stage():
    stages = [CORRODING, {"id": "later", "method": "fad", "load": {"pressure": "3 MPa"}}]
    found = values(in_the_line({"id": "a", "method": "stages", "stages": stages}))
    assert (found["grown_crack_depth"], found["grown_crack_length"]) == approx((4.5, 103), rel=1e-4)


def test_a_record_from_before_hydrogen_was_doubted_recalculates_with_its_dates(monkeypatch):
    life = {
        "id": "a",
        "method": "fatigue-life",
        "law": "simplified-air",
        "required_life": "9 years",
    }
    with monkeypatch.context() as then:
        then.setattr("fracreport.materials.hydrogen.is_spoken_of", lambda _: False)
        record = record_without_plots(
            base=LINE,
            assessments=[life],
            document={"title": "A hydrogen line"},
            component={"contents": None},
            toughness=MEASURED,
            load=CYCLING | {"cycles_per_year": 100},
            inspection={"date": "2026-03-01"},
        )
    found = recalculate_record(
        replace(record, program="fracreport 0.7.0").sealed(), same_build=False
    )
    assert not found.differences
    assert any("hold no hydrogen, though" in notice for notice in found.notices)
