"""A law of growth is one declaration: `made_up_law.py` is added, and no other file is touched."""

import math
import shutil
from pathlib import Path

import pytest
from by_hand import critical_half_length
from package_copy import copy_package, run_in_copy
from pytest import approx  # noqa: PT013
from support import spec_text

PEAK, TOUGHNESS = 100, 60
ROWS = [(80, 1), (30, 50), (10, 2000)]
PLATE = {
    "method": "fatigue-life",
    "law": "made-up",
    "required_life": "1e5 cycles",
    "component": {"width": "1000000 mm", "crack_length": "4 mm"},
    "toughness": {"ctod": None, "k": f"{TOUGHNESS} MPa√m"},
}
ONE_RANGE = {"membrane_stress": f"{PEAK} MPa", "membrane_range": "40 MPa"}
SPECTRUM = [{"membrane_range": f"{stress} MPa", "cycles": n} for stress, n in ROWS]
SPECS = {
    "range": {"load": ONE_RANGE},
    "spectrum": {"load": {"membrane_stress": f"{PEAK} MPa", "spectrum": SPECTRUM}},
    "residual": {"load": ONE_RANGE | {"secondary_stress": "50 MPa"}},
    "closing": {"load": ONE_RANGE | {"bending_stress": "-30 MPa", "bending_range": "70 MPa"}},
    "warm": {"load": ONE_RANGE, "material": {"temperature": "60 °C"}},
}
# One process does it all, since each start takes a second.
SCRIPT = """
import json, sys
import fracreport
from fracreport.report import document

found = {}
for name in sys.argv[1:]:
    record = fracreport.assess(fracreport.load(name + ".yaml"))
    (found[name],) = json.loads(record.to_json())["results"]
    if name == "spectrum":
        found["html"] = document(record, "html").decode()
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    copy_package(folder)
    shutil.copy(Path(__file__).with_name("made_up_law.py"), folder / "fracreport/growth/laws")
    for name, changes in SPECS.items():
        (folder / f"{name}.yaml").write_text(spec_text(**PLATE | changes), encoding="utf-8")
    return run_in_copy(folder, SCRIPT, *SPECS)


def life_by_hand(rows):
    """Each cycle reaches the peak, so that 1 − R is its range over that."""
    mean = sum(n * stress**2 * PEAK for stress, n in rows) / sum(n for _, n in rows)
    last = critical_half_length(TOUGHNESS, PEAK)
    return 2 * (2**-0.5 - last**-0.5) / (5e-13 * mean * math.pi**1.5)


def steps(result):
    return {step["name"]: step["value"] for step in result["steps"]}


def test_one_range(found):
    assert steps(found["range"])["life"] == approx(life_by_hand([(40, 1)]), rel=1e-3)


def test_each_cycle_of_a_block_has_its_own_ratio(found):
    assert steps(found["spectrum"])["life"] == approx(life_by_hand(ROWS), rel=1e-3)
    assert "made-up law" in found["html"]


def test_secondary_stress_raises_the_ratio(found):
    assert steps(found["residual"])["R_cycle"] == approx(1 - 40 / 150)


def test_a_cycle_rises_from_a_bending_stress_that_closes_the_flaw(found):
    assert steps(found["closing"])["R_cycle"] == approx(1 - (40 + 70) / (100 + 40))


def test_its_range_of_temperature_is_a_limit(found):
    assert found["warm"]["verdict"] == "invalid"
