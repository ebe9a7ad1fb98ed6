"""A new kind of table is one declaration: that of docs/development.md, in a module of its own."""

import re
import runpy
import subprocess
import sys

import pytest
from support import ROOT

from fracreport.errors import Place
from fracreport.spec.document.yaml_tree import parse_yaml
from fracreport.spec.files import Files
from fracreport.spec.kinds import Reading, Section

IMPORTS = """
from fracreport.spec.kinds import Quantity
from fracreport.spec.tables import LookAlike, Role, TableKey, TableKind
from fracreport.spec.units import LENGTH
"""
MESSY = """\
Line 7, ultrasonic survey

Odometer;Nominal wall;Remark;Measured wall
m;in;;in
12,5;0,5;pitted;0,25
# the probe was changed
14,25;0,5;;0,5
"""
# The program as it is, with one more folder in which the modules of `spec` lie.
WITH_THE_MODULE = """
import runpy, fracreport.spec
fracreport.spec.__path__.append("added")
runpy.run_module("fracreport", run_name="__main__")
"""


@pytest.fixture
def module(tmp_path):
    manual = (ROOT / "docs" / "development.md").read_text(encoding="utf-8")
    example = re.search(r"## Adding a kind of table.*?```python(.*?)```", manual, re.DOTALL)[1]
    path = tmp_path / "added" / "wall_readings.py"
    path.parent.mkdir()
    path.write_text(IMPORTS + example, encoding="utf-8")
    return path


def read(module, table, block="wall.csv"):
    options = Section({"wall_readings": runpy.run_path(module)["WALL_READINGS"].kind})
    reading = Reading(Files(module.parent, {"wall.csv": table.encode()}))
    entries = options.read(parse_yaml(f"wall_readings: {block}"), Place("spec.yaml"), reading)
    return entries["wall_readings"].value, " ".join(map(str, reading.problems))


def test_it_is_read_from_a_messy_file_in_working_units(module):
    columns, problems = read(module, MESSY)
    assert not problems
    assert columns["chainage"].values == pytest.approx([12_500, 14_250])
    assert columns["wall"].values == pytest.approx([6.35, 12.7])


@pytest.mark.parametrize("block", ["wall.csv", "{file: wall.csv, columns: {wall: 2}}"])
def test_a_look_alike_is_refused_even_if_it_is_named(module, block):
    columns, problems = read(module, "Chainage [m],Nominal wall [mm]\n12,12.7\n14,12.7", block)
    assert columns is None
    assert "is headed as a nominal size" in problems
    assert "Give the thickness that was measured." in problems


def test_a_blank_is_refused_with_its_line(module):
    columns, problems = read(module, MESSY.replace("pitted;0,25", "pitted;"))
    assert columns is None
    assert re.search("wall.csv.*5.*Measured wall.*The cell is blank", problems)


def test_the_first_look_knows_it(module, tmp_path):
    (tmp_path / "wall.csv").write_text(MESSY, encoding="utf-8")
    command = [sys.executable, "-c", WITH_THE_MODULE, "init", "--from", "wall.csv"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    uses = dict(re.findall(r"^# “(.*?)” +“.*” +(.*)$", done.stdout, re.MULTILINE))
    assert uses == {
        "Odometer": "chainage",
        "Nominal wall": "not read",
        "Remark": "not read",
        "Measured wall": "wall",
    }
    assert done.stdout.endswith("wall_readings:\n  file: wall.csv\n")
    assert "Still to settle" not in done.stdout
