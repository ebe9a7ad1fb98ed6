"""The sizes that a flaw reaches are steps, and follow the flaw as found."""

import pytest
from pytest import approx  # noqa: PT013
from support import SPECS, load_text

from fracreport.calculation.procedure import run_procedure
from fracreport.growth.life_steps import FINAL, GROWN, life
from fracreport.worksheet.symbols import depth, length


def scenario_of(text):
    spec = load_text(text)
    (working,) = run_procedure(spec, spec.assessments[0]).groups
    return working.sheet.scenario


@pytest.mark.parametrize("example", ["fatigue-pipe", "fatigue-embedded"])
def test_the_steps_run_again_deeper_give_what_a_deeper_flaw_gives(example):
    text = (SPECS / f"{example}.yaml").read_text("utf-8")
    assessed = scenario_of(text)
    again = assessed.varied({depth: 1.3 * depth})
    typed = scenario_of(text.replace("crack_depth: 3 mm", "crack_depth: 3.9 mm"))
    assert again[depth.variant(*GROWN)] > 1.25 * assessed[depth.variant(*GROWN)]
    sizes = [size.variant(*state) for size in (length, depth) for state in (GROWN, FINAL)]
    for symbol in (life, *sizes):
        assert again[symbol] == approx(typed[symbol], rel=1e-9)
