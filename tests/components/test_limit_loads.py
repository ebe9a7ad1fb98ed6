"""The cylinders' reference stresses against CalculiX, on the coarse mesh."""

import math
from dataclasses import replace

import pytest
from support import command

from fracreport.limit_loads.calculix import limit_load
from fracreport.limit_loads.cases import PIPES, YIELD
from fracreport.limit_loads.mesh import Grid

pytestmark = pytest.mark.slow


def test_an_all_but_whole_pipe_has_the_limit_pressure_of_theory():
    """With end caps it is in plane strain."""
    pipe = replace(PIPES[13], bore=10, depth=0.05)
    exact = 2 / math.sqrt(3) * YIELD * math.log(1.1)
    assert limit_load(Grid.of(pipe, coarse=True), exact) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize("only", ["axial-long, inside", "through, c/t 5, Ri/t 10, force"])
def test_lr_reaches_1_before_the_limit_load(only):
    done = command("validate-collapse", "--coarse", "--only", only)
    assert (done.returncode, 1 < float(done.stdout.split("|")[-2]) < 2) == (0, True)
