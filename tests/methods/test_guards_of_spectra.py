"""No spectrum or history gives a longer life than a sum worked by hand."""

import random
import re

import pytest
from by_hand import critical_half_length, cycles_between, cycles_in_stages
from pytest import approx  # noqa: PT013
from support import (
    CASES,
    doubts,
    example_record,
    failed,
    in_a_pipe,
    record_of,
    refusal,
    result_of,
    values,
)

WIDTH, THICKNESS, TOUGHNESS = 1e6, 25, 60


def wide_plate(load, life=1e5, **more):
    """A through crack whose half length is 2 mm."""
    return {
        "method": "fatigue-life",
        "law": "simplified-air",
        "threshold": "none",
        "required_life": f"{life} cycles",
        "component": {"width": f"{WIDTH} mm", "crack_length": "4 mm"},
        "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
        "load": load,
        **more,
    }


def life_by_hand(block, *peak):
    return cycles_between(2, critical_half_length(TOUGHNESS, *peak), block)


def warns(result, check):
    return f"[`{check}`]" in " ".join(result.warnings)


def spectrum(block):
    return [{"membrane_range": f"{stress} MPa", "cycles": n} for stress, n in block]


def under_two_loads(rows, life, *, as_file):
    table = "Membrane range [MPa],Bending range [MPa],Cycles\n"
    table += "".join(f"{membrane},{bending},{n}\n" for membrane, bending, n in rows)
    listed = [
        {"membrane_range": f"{membrane} MPa", "bending_range": f"{bending} MPa", "cycles": n}
        for membrane, bending, n in rows
    ]
    peak = {"membrane_stress": "100 MPa", "bending_stress": "60 MPa"}
    load = peak | {"spectrum": "s.csv" if as_file else listed}
    return result_of({"s.csv": table}, **wide_plate(load, life))


def row_by_row(rows):
    return life_by_hand([(membrane + bending, n) for membrane, bending, n in rows], 100, 60)


@pytest.mark.parametrize("as_file", [True, False])
@pytest.mark.parametrize(
    "rows",
    [
        [(100, 60, 1), (90, 6, 500)],
        [(100, 60, 1), (10, 54, 500)],
        [(100, 0, 30), (0, 60, 70), (20, 20, 900)],
        [(100, 60, 1), (0.9, 0, 5e7)],
    ],
)
def test_each_row_has_its_own_mix_of_loads(rows, as_file):
    life = row_by_row(rows)
    result = under_two_loads(rows, 1.01 * life, as_file=as_file)
    assert (result.verdict, values(result)["life"]) == ("unacceptable", approx(life, rel=1e-3))
    assert warns(result, "spectrum-proportion")


def test_too_many_mixed_rows_are_rounded_to_the_safe_side_and_say_so():
    draw = random.Random(1)
    rows = [(draw.uniform(1, 100), draw.uniform(1, 60), 10) for _ in range(1500)]
    life = row_by_row(rows)
    result = under_two_loads(rows, life, as_file=True)
    note = next(step.note for step in result.steps if step.name == "rate")
    rise = float(re.search(r"raised by up to ([\d.]+) %", note)[1]) / 100
    assert life / (1 + rise) ** 3 < values(result)["life"] < life


def test_waves_carry_no_pressure():
    """Integrated separately, row by row, the life is 84.7 years."""
    (result,) = example_record(CASES / "mixed-spectrum.yaml").results
    assert values(result)["life_years"] == approx(84.7, rel=2e-3)
    (mean,) = (step for step in result.steps if step.name == "rate_A")
    growth, cycles = ([float(row[column]) for row in mean.table.rows] for column in (-1, -2))
    assert sum(growth) / sum(cycles) == approx(mean.value, rel=1e-3)


@pytest.mark.parametrize("as_file", [True, False])
def test_loads_in_proportion_last_as_long_as_row_by_row(as_file):
    rows = [(100, 60, 1), (50, 30, 500)]
    life = row_by_row(rows)
    result = under_two_loads(rows, 0.99 * life, as_file=as_file)
    assert (result.verdict, values(result)["life"]) == ("acceptable", approx(life, rel=1e-3))
    assert not warns(result, "spectrum-proportion")


@pytest.mark.parametrize(
    ("heading", "per_mpa"), [("Stress [MPa]", 1), ("Force [kN]", WIDTH * THICKNESS / 1000)]
)
def test_a_history_that_rises_above_the_peak_puts_the_peak_in_doubt(heading, per_mpa):
    """The peak of 100 MPa holds the range of both, so only the highest reading tells them apart."""
    as_given, at_the_highest = (life_by_hand([(50, 1)], peak) for peak in (100, 300))
    required = (as_given + at_the_highest) / 2

    def between(low, high):
        readings = "\n".join([heading, *(str(one * per_mpa) for one in (low, high, low))])
        load = {"membrane_stress": "100 MPa", "history": "h.csv"}
        return result_of({"h.csv": readings}, **wide_plate(load, required))

    above, within = between(250, 300), between(50, 100)
    assert doubts(above)["peak-load"] == approx(at_the_highest / required, rel=1e-3)
    assert "range-above-peak" in " ".join(above.warnings)
    assert (within.verdict, doubts(within)) == ("acceptable", {})
    assert "range-above-peak" not in " ".join(within.warnings)


PEAK = {"membrane_stress": "100 MPa"}
BLOCK = [(100, 1), (40, 30), (15, 900)]
# BS 7910's two stages in air, as (coefficient, exponent), for a high and a low stress ratio.
HIGH_RATIO, LOW_RATIO = [(2.1e-17, 5.1), (1.29e-12, 2.88)], [(4.37e-26, 8.16), (6.77e-13, 2.88)]


@pytest.mark.parametrize("block", [BLOCK, [(40, 1)]], ids=["a spectrum", "one range"])
@pytest.mark.parametrize(
    ("law", "stages"), [("simplified-air", [(5.21e-13, 3)]), ("two-stage-air", HIGH_RATIO)]
)
def test_each_range_has_its_own_threshold_and_stage(law, stages, block):
    ranges = {"spectrum": spectrum(block)} if block is BLOCK else {"membrane_range": "40 MPa"}
    life = cycles_in_stages(2, critical_half_length(TOUGHNESS, 100), block, stages, threshold=63)
    result = result_of(**wide_plate(PEAK | ranges, 1.01 * life, law=law, threshold=None))
    assert result.verdict == "unacceptable"
    assert values(result)["life_factor"] == approx(1 / 1.01, rel=2e-3)


@pytest.mark.parametrize(("stress", "threshold"), [(20, None), (0.3, "0.03 MPa√m")])
def test_a_flaw_below_the_threshold_is_in_doubt(stress, threshold):
    required = 2 * life_by_hand([(stress, 1)], 100)
    load = PEAK | {"membrane_range": f"{stress} MPa"}
    result = result_of(**wide_plate(load, required, threshold=threshold))
    assert doubts(result) == {"growth-threshold": approx(0.5, rel=1e-3)}


def test_the_doubt_on_a_low_stress_ratio_keeps_the_users_threshold():
    last = critical_half_length(TOUGHNESS, 100)
    low, high = (cycles_in_stages(2, last, BLOCK, stages) for stages in (LOW_RATIO, HIGH_RATIO))
    load = PEAK | {"spectrum": spectrum(BLOCK)}
    result = result_of(**wide_plate(load, 1.01 * high, law="two-stage-air", stress_ratio=0))
    assert values(result)["life"] == approx(low, rel=2e-3)
    assert doubts(result) == {"stress-ratio": approx(1 / 1.01, rel=2e-3)}


@pytest.mark.parametrize(
    ("heading", "more", "in_a_year"),
    [
        ("Cycles", {"cycles_per_year": 5000}, 5000),
        ("Cycles", {"spectrum": {"file": "s.csv", "duration": "0.25 years"}}, 4 * 931),
        ("Cycles per day", {}, 365.25 * 931),
        ("Cycles per annum", {}, 931),
        ("Annual cycles", {}, 931),
    ],
)
def test_a_life_in_years_counts_every_cycle_of_the_block(heading, more, in_a_year):
    table = "\n".join([f"Stress range [MPa],{heading}", *(f"{s},{n}" for s, n in BLOCK)])
    years = life_by_hand(BLOCK, 100) / in_a_year
    changes = wide_plate(PEAK | {"spectrum": "s.csv"} | more, required_life="30 years")
    found = values(result_of({"s.csv": table}, **changes))
    assert (found["life_years"], found["life_factor"]) == approx((years, years / 30), rel=1e-3)


@pytest.mark.parametrize(("blocks", "warned"), [(9.5, True), (10.5, False)])
def test_the_order_of_the_ranges_matters_in_a_life_of_few_blocks(blocks, warned):
    block = [(100, life_by_hand([(100, 1)], 100) / blocks)]
    result = result_of(**wide_plate(PEAK | {"spectrum": spectrum(block)}))
    assert warns(result, "spectrum-order") == warned


@pytest.mark.parametrize(("more", "warned"), [({}, True), ({"duration": "1 day"}, False)])
def test_a_history_without_a_duration_says_what_a_cycle_is(more, warned):
    load = PEAK | {"history": {"file": "h.csv"} | more}
    result = result_of({"h.csv": "Stress [MPa]\n0\n100\n0"}, **wide_plate(load))
    assert warns(result, "history-cycles") == warned


def test_small_cycles_get_no_relief_from_the_straightening_of_a_peak():
    """Between restrained ends, an unloaded peak of height y bends the wall by 3y/t."""
    weld = {"peak": "2 mm", "span": "1000 mm"}
    load = PEAK | {"spectrum": spectrum(BLOCK)}
    found = values(result_of(**wide_plate(load, weld=weld, residual_stress="none")))
    raised = [(stress * (1 + 3 * 2 / THICKNESS), n) for stress, n in BLOCK]
    last = found["final_crack_length"] / 2
    assert found["life"] == approx(cycles_between(2, last, raised), rel=1e-3)


LEVEL_PROFILE = {"p.csv": "x/t,stress [MPa]\n0,100\n1,100"}
PROFILED = {"membrane_stress": None, "stress_profile": "p.csv"}


@pytest.mark.parametrize(
    ("load", "stress"),
    [
        (PROFILED | {"profile_range": 1.5}, 150),
        ({"membrane_stress": "100 MPa", "membrane_range": "100.8 MPa"}, 100.8),
    ],
    ids=["of a profile", "by little"],
)
def test_a_range_above_the_peak_puts_the_peak_in_doubt(load, stress):
    as_given, raised = (life_by_hand([(stress, 1)], peak) for peak in (100, stress))
    required = (as_given + raised) / 2
    result = result_of(LEVEL_PROFILE, **wide_plate(load, required))
    assert doubts(result) == {"peak-load": approx(raised / required, rel=2e-4)}


@pytest.mark.parametrize(
    ("peak", "cycling"),
    [
        ({"force": "100 kN"}, {"force_range": "101 kN"}),
        ({"moment": "50 kN m"}, {"pressure_range": "5 bar"}),
    ],
    ids=["a force", "a pressure that has no peak"],
)
def test_each_load_on_a_pipe_must_hold_its_own_range(peak, cycling):
    changes = wide_plate({}) | in_a_pipe("circumferential-through", peak | cycling)
    assert warns(result_of(**changes), "range-above-peak")


def test_a_peak_of_bending_holds_its_range_in_either_sense():
    load = PEAK | {"bending_stress": "-60 MPa", "bending_range": "60 MPa"}
    result = result_of(**wide_plate(load))
    assert values(result)["life"] == approx(life_by_hand([(60, 1)], 100, 60), rel=1e-3)
    assert not warns(result, "range-above-peak")


def test_no_waiver_lets_a_compressive_profile_take_from_the_other_ranges():
    files = {"p.csv": "x/t,stress [MPa]\n0,-50\n1,-50"}
    load = PEAK | {"stress_profile": "p.csv", "profile_range": 1, "membrane_range": "100 MPa"}
    assert failed(result_of(files, **wide_plate(load))) == {"profile-range"}
    waived = wide_plate(load, waivers={"profile-range": "Why."})
    assert "No check that can be waived" in refusal(files, **waived)


@pytest.mark.parametrize(
    ("load", "table", "cause"),
    [
        (
            {},
            "Stress range A [MPa],Stress range B [MPa],Cycles\n9,90,5",
            "may hold `membrane_range`",
        ),
        ({}, "Stress range [MPa],Bending range [MPa]\n90,9", "no column for `cycles`"),
        ({}, "Stress range [MPa],Force range [kN],Cycles\n9,900,5", "are one load"),
        ({"cycles_per_year": 9}, "Stress range [MPa],Cycles per day\n90,5", "already gives this"),
        (PROFILED | {"profile_range": 1}, "Stress range [MPa],Cycles\n90,5", "would be left out"),
    ],
)
def test_no_part_of_the_cycling_is_passed_over(load, table, cause):
    changes = wide_plate(PEAK | {"spectrum": "s.csv"} | load)
    assert cause in refusal(LEVEL_PROFILE | {"s.csv": table}, **changes)


def test_hours_at_a_range_are_not_taken_for_its_cycles():
    files = {"s.csv": "Stress range [MPa],Count [hours]\n90,5"}
    assert "Count [hours]" in refusal(files, **wide_plate(PEAK | {"spectrum": "s.csv"}))


def test_cases_that_differ_in_nothing_each_have_the_life():
    changes = wide_plate({"membrane_stress": "100 MPa", "membrane_range": "90 MPa"}, threshold=None)
    results = record_of(**changes, cases=[{"name": name} for name in "abc"]).results
    lives = [values(one)["life"] for one in results]
    assert lives == approx([life_by_hand([(90, 1)], 100)] * 3, rel=1e-3)
