"""A flaw through several stages, against closed forms and against each stage alone."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest
from by_hand import GROWTH, critical_half_length
from pytest import approx  # noqa: PT013
from support import CONTINUOUS, load_text, plain_results, spec_text, values

from fracreport.calculation import reversing
from fracreport.calculation.procedure import work_method
from fracreport.components.base import TYPE_KEY
from fracreport.components.types import TYPES
from fracreport.spec.inputs import Inputs
from fracreport.stages.chain import work_chain
from fracreport.trace import Case, State, search
from fracreport.trace.judgement import judge
from fracreport.trace.narration import Narration
from fracreport.worksheet.sheet import Worksheet
from fracreport.worksheet.symbols import depth, length

TOUGHNESS = 60
WIDE_PLATE = {
    "component": {"width": "1000000 mm", "crack_length": "4 mm"},
    "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
}
BURIED = {
    "material": CONTINUOUS,
    "toughness": {"ctod": None, "k": "150 MPa√m"},
    "component": {
        "type": "embedded",
        "width": "1000 mm",
        "crack_length": "15 mm",
        "crack_depth": "3 mm",
        "ligament": "4 mm",
    },
}


def static(name, stress, **more):
    return {"id": name, "method": "fad", "load": {"membrane_stress": f"{stress} MPa"}, **more}


def growing(name, stress, cycles, **more):
    load = {"membrane_stress": f"{stress} MPa", "membrane_range": f"{stress} MPa"}
    life = {"law": "simplified-air", "required_life": f"{cycles} cycles", "threshold": "none"}
    return {"id": name, "method": "fatigue-life", "load": load, **life, **more}


@dataclass
class Chained:
    """As much of a method as reversing needs. The spec's assessments are the stages."""

    sheet: Worksheet

    def __post_init__(self):
        inputs = self.sheet.inputs
        kind = TYPES[inputs.value(TYPE_KEY)]
        self.chain = work_chain(self.sheet, kind, inputs.spec.assessments, work_method)
        self.reversals = self.chain.reversals


def chained(*stages, files=None, **blocks):
    spec = load_text(spec_text(assessments=list(stages), **blocks), files)
    whole = replace(spec.assessments[0], entries={}, method="fatigue-life")
    working = Chained(Worksheet(Inputs(spec, whole, np.arange(len(spec.cases.names)))))
    working.sheet.conclude()
    return working


def exported(working, key):
    return working.sheet[working.sheet.exports[key]]


def grown(half_length, stress, cycles):
    """Paris's law in closed form; backwards for negative cycles."""
    return (half_length**-0.5 - cycles * GROWTH * stress**3 * math.pi**1.5 / 2) ** -2


def test_each_stage_takes_the_flaw_that_the_last_has_grown():
    stages = growing("tow", 150, 4e4), growing("service", 100, 2e5), static("storm", 200)
    working = chained(*stages, **WIDE_PLATE)
    half_length = grown(grown(2, 150, 4e4), 100, 2e5)
    assert exported(working, "K_s3") == approx(200 * math.sqrt(math.pi * half_length / 1e3), 1e-4)
    assert working.sheet.scenario.states == State.ACCEPTABLE


def test_a_later_stage_fails_on_the_grown_flaw_though_it_passes_the_flaw_as_found():
    storm = static("storm", 400)
    assert 2 < critical_half_length(TOUGHNESS, 400) < grown(2, 100, 3e5)
    assert chained(storm, growing("service", 100, 3e5), **WIDE_PLATE).sheet.scenario.states == 0
    working = chained(growing("service", 100, 3e5), storm, **WIDE_PLATE)
    case = Case(working.sheet, 0)
    assert case.state == State.UNACCEPTABLE
    (reason,) = judge(case, Narration(case).ids).reasons
    assert "in stage storm" in reason


def test_after_growth_that_fails_no_stage_makes_the_verdict_invalid_or_a_pass():
    working = chained(growing("service", 100, 1e7), static("calm", 1), **WIDE_PLATE)
    case = Case(working.sheet, 0)
    assert case.state == State.UNACCEPTABLE
    assert not [step.name for step in Narration(case).steps if step.section.startswith("calm")]


def test_a_search_finds_the_initial_size_through_the_chain():
    stages = growing("tow", 150, 4e4), growing("service", 100, 2e5), static("storm", 250)
    working = chained(*stages, **WIDE_PLATE)
    found = search(working.sheet.scenario, working.chain.size_variation())
    by_hand = grown(grown(critical_half_length(TOUGHNESS, 250), 100, -2e5), 150, -4e4)
    assert 2 * found.inside == approx(by_hand, rel=2e-4)
    assert not found.limited


def test_a_reversal_reaches_every_stage(monkeypatch):
    """Neither stage's range of K is above the threshold, until that is reversed."""
    monkeypatch.setattr(reversing, "work_method", Chained)
    slow = [growing(name, 20, 1e7, threshold="63 N/mm^1.5") for name in ("tow", "service")]
    working = chained(*slow, static("storm", 200), **WIDE_PLATE)
    assert exported(working, "K_s3") == approx(200 * math.sqrt(math.pi * 2 / 1e3))
    (trial,) = reversing.all_together(working, np.array([0]), ["growth-threshold"])
    by_hand = 200 * math.sqrt(math.pi * grown(2, 20, 2e7) / 1e3)
    assert exported(trial.working, "K_s3") == approx(by_hand, rel=1e-4)


def test_a_stage_has_inputs_and_waivers_of_its_own_and_shares_the_rest():
    warm = growing("warm", 100, 1e4, material={"temperature": "150 °C"})
    stages = static("lift", 200, toughness={"k": "30 MPa√m"}), warm
    assert chained(*stages, **WIDE_PLATE).sheet.scenario.states == State.INVALID
    working = chained(*stages, waivers={"growth-temperature": "Tested."}, **WIDE_PLATE)
    assert working.sheet.scenario.states == State.ACCEPTABLE
    assert [exported(working, f"K_mat_s{n}") for n in (1, 2)] == [30, TOUGHNESS]
    keys = [given.origin(0).key for given in working.sheet.givens]
    assert (keys.count("material.yield_strength"), keys.count("toughness.k")) == (1, 2)


def test_stages_with_tables_of_their_own_do_not_share_what_they_look_up():
    def under(name, stress):
        spectrum = [{"membrane_range": f"{s} MPa", "cycles": 1} for s in (100, stress)]
        return growing(name, 100, 1e5) | {"load": {"spectrum": spectrum}}

    working = chained(under("a", 10), under("b", 90), static("storm", 200), **WIDE_PLATE)
    # Run again on the chain's own graph, and not read from the stages.
    again = working.chain.size_variation().apply(working.sheet.scenario, 1.5)
    first, second = (((100**3 + s**3) / 2) ** (1 / 3) for s in (10, 90))
    half_length = grown(grown(3, first, 1e5), second, 1e5)
    k = again[working.sheet.exports["K_s3"]]
    assert k == approx(200 * math.sqrt(math.pi * half_length / 1e3), rel=1e-4)


@pytest.fixture(scope="module")
def three_ligaments():
    """One flaw surfaces in the first stage, one in the second, and one stays embedded."""
    stages = growing("a", 100, 1.5e5), growing("b", 100, 1.5e5), static("storm", 150)
    table = "name,ligament [mm]\nearly,1\nlate,2.5\nnever,9\n"
    return chained(*stages, files={"f.csv": table}, cases={"file": "f.csv"}, **BURIED)


def test_a_flaw_changes_its_type_on_the_way_row_by_row(three_ligaments):
    reached = {one.sheet.place: one.reached.tolist() for one in three_ligaments.chain.stages}
    assert reached["b, centre-surface"] == [True, False, False]
    assert reached["storm, centre-surface"] == [True, True, False]
    assert reached["storm, embedded"] == [False, False, True]
    assert three_ligaments.sheet.scenario.states.tolist() == [State.ACCEPTABLE] * 3


def test_two_stages_grow_a_flaw_as_one_of_their_joint_length(three_ligaments):
    whole = plain_results(
        {"f.csv": "name,ligament [mm]\nearly,1\nlate,2.5\nnever,9\n"},
        cases={"file": "f.csv"},
        assessments=[growing("a", 100, 3e5)],
        **BURIED,
    )
    sheet, flaws = three_ligaments.sheet, three_ligaments.chain.flaws
    for size in (length, depth):
        handed_on = np.fmax(*(sheet[flaw.sizes[size]] for flaw in flaws))
        assert handed_on == approx([values(one)[f"grown_{size.name}"] for one in whole], rel=2e-3)


def test_a_case_shows_the_steps_of_its_own_type_alone(three_ligaments):
    late, never = (Case(three_ligaments.sheet, row) for row in (1, 2))
    assert {"Kr_s3", "Kr_s3o"} & Narration(late).ids.keys() == {"Kr_s3o"}
    assert {"Kr_s3", "Kr_s3o"} & Narration(never).ids.keys() == {"Kr_s3"}
    assert not judge(late, Narration(late).ids).reasons


def test_a_search_passes_through_a_change_of_type(three_ligaments):
    scenario, variation = three_ligaments.sheet.scenario, three_ligaments.chain.size_variation()
    never = scenario.rows(np.array([2]))
    found = search(never, variation)
    opened = three_ligaments.chain.flaws[1].only_if
    assert never[opened] == 0
    assert variation.apply(never, found.inside)[opened] == 1
    assert variation.apply(never, found.outside).states == State.UNACCEPTABLE
