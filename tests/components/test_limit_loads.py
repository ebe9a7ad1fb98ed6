"""The shells' reference stresses against CalculiX."""

import math
from dataclasses import replace

import pytest
from support import command

from fracreport.limit_loads.calculix import limit_load
from fracreport.limit_loads.cases import PIPES, YIELD
from fracreport.limit_loads.comparison import kept_limit_loads, ratios
from fracreport.limit_loads.mesh import Grid

pytestmark = pytest.mark.slow


@pytest.mark.thorough
def test_an_all_but_whole_pipe_has_the_limit_pressure_of_theory():
    """With end caps it is in plane strain."""
    pipe = replace(PIPES[13], bore=10, depth=0.05)
    exact = 2 / math.sqrt(3) * YIELD * math.log(1.1)
    assert limit_load(Grid.of(pipe, coarse=True), exact) == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize(
    "only", ["axial-long, inside, a/t 0.5, Ri/t 10", "through, c/t 5, Ri/t 10, force"]
)
def test_lr_reaches_1_before_the_limit_load(only):
    done = command("validate-collapse", "--coarse", "--only", only)
    assert (done.returncode, 1 < float(done.stdout.split("|")[-2]) < 2) == (0, True)


def test_an_all_but_whole_sphere_has_the_limit_pressure_of_theory():
    sphere = next(one for one in PIPES if one.is_a_sphere and one.depth == 0.1)
    exact = 2 * YIELD * math.log(1.1)
    assert kept_limit_loads()[sphere.label] == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize("pipe", PIPES, ids=lambda pipe: pipe.label)
def test_no_reference_stress_is_unsafe_against_the_kept_limit_loads(pipe):
    found = ratios(pipe, kept_limit_loads()[pipe.label])
    assert found[-1] is not None
    assert min(one for one in found if one is not None) >= 1


def test_a_kept_limit_load_is_made_again(tmp_path):
    only = "axial-long, inside, a/t 0.5, Ri/t 2"
    command("validate-collapse", "--only", only, "-o", str(tmp_path / "loads.csv"))
    label, _, load = (tmp_path / "loads.csv").read_text().splitlines()[1].rpartition(",")
    assert float(load) == pytest.approx(kept_limit_loads()[label.strip('"')], rel=0.01)
