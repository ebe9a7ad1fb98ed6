"""A new body is one folder: `shaft` is put into a copy of the package, and nothing else changes."""

import json
import math
import shutil
from pathlib import Path

import pytest
from package_copy import copy_package, run_in_copy
from pytest import approx  # noqa: PT013
from support import CONTINUOUS, PLATE, spec_text

SHAFT = PLATE | {
    "toughness": {"k": "60 MPa√m"},
    "component": {
        "type": "shaft-crack",
        "shaft_diameter": "100 mm",
        "thickness": "12.5 mm",
        "crack_length": "4 mm",
    },
    "load": {"torque": "30 kN·m"},
}
LIFE = {
    "method": "fatigue-life",
    "law": {"coefficient": 1e-11, "exponent": 3, "rate_unit": "m/cycle", "k_unit": "MPa√m"},
    "threshold": "none",
    "required_life": "1000 cycles",
}
FILES = {
    "flaws.csv": "name,crack_length [mm],shaft_diameter [mm]\nA,4,100\nB,4,125\nC,110,100\n",
    "unnamed.csv": "name,crack_length [mm],Journal [mm]\nA,4,100\n",
    "spectrum.csv": "Torque range [kN m],Cycles\n20,1\n10,8\n",
    "history.csv": "Torque [kN m]\n10\n30\n10\n30\n",
}
SPECS = {
    "fad": {},
    "listing": {"cases": {"file": "flaws.csv"}},
    "unnamed": {"cases": {"file": "unnamed.csv"}},
    "life": LIFE | {"load": {"torque_range": "20 kN·m"}},
    "spectrum": LIFE | {"load": {"spectrum": "spectrum.csv"}},
    "history": LIFE | {"load": {"history": "history.csv"}},
    "steady": LIFE | {"load": {"torque_range": "20 kN·m", "steady_stress": "20 MPa"}},
    "no range": LIFE,
    "range of stress": LIFE | {"load": {"membrane_range": "50 MPa"}},
    "pressure": {"load": {"pressure": "5 bar"}},
    "plate": {"base": PLATE, "load": {"torque": "1 kN·m"}},
    "plate's life": LIFE | {"base": PLATE, "load": {"torque_range": "1 kN·m"}},
}
# One process does it all, since each start takes a second.
SCRIPT = """
import json, sys
import fracreport
from fracreport.catalogue.subjects import subjects
from fracreport.service.page.setup import setup

found = {"setup": json.loads(setup().body), "subjects": [one.title for one in subjects()]}
for name in sys.argv[1:]:
    try:
        record = fracreport.assess(fracreport.load(name + ".yaml"))
    except fracreport.SpecError as error:
        found[name] = str(error)
        continue
    found[name] = json.loads(record.to_json())["results"]
    if name == "life":
        (page,) = fracreport.render(record, "out", formats=["html"])
        found["html"] = page.read_text(encoding="utf-8")
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    copy_package(folder)
    shutil.copytree(Path(__file__).parent / "shaft", folder / "fracreport/components/shaft")
    (folder / "fracreport/components/shaft/__init__.py").touch()
    specs = {
        f"{name}.yaml": spec_text(**{"base": SHAFT, "material": CONTINUOUS} | changes)
        for name, changes in SPECS.items()
    }
    for name, text in (FILES | specs).items():
        (folder / name).write_text(text, encoding="utf-8")
    return run_in_copy(folder, SCRIPT, *SPECS)


def stress(torque, diameter=100):
    """In MPa, from kN·m and mm."""
    return 2 * torque * 1e6 / (math.pi * diameter**2 * 12.5)


def value(result, key):
    return result["values"][key]["value"]


def test_the_schema_has_its_type_size_load_and_range(found):
    blocks = found["setup"]["schema"]["properties"]
    assert "shaft-crack" in blocks["component"]["properties"]["type"]["enum"]
    assert blocks["component"]["properties"]["shaft_diameter"]["description"] == "Of a shaft."
    assert {"torque", "torque_range"} <= blocks["load"]["properties"].keys()


def test_the_diagram_takes_it(found):
    (result,) = found["fad"]
    assert value(result, "K") == approx(stress(30) * math.sqrt(math.pi * 0.002))
    assert value(result, "Lr") == approx(2 * stress(30) / 530)
    assert result["verdict"] == "acceptable"


def test_a_listing_gives_its_size_and_meets_its_rule(found):
    _, thicker, too_long = found["listing"]
    assert value(thicker, "K") == approx(stress(30, 125) * math.sqrt(math.pi * 0.002))
    assert too_long["verdict"] == "invalid"
    assert "A crack of 110 mm is too long for a shaft of 100 mm" in json.dumps(too_long)
    assert 'shaft_diameter: "Journal [mm]"' in found["unnamed"]


# The spectrum has 1 cycle of 20 kN·m in 9, and 8 of half that: 2/9 of the growth, with m = 3.
@pytest.mark.parametrize(
    ("name", "share", "steady"),
    [("life", 1, 0), ("history", 1, 0), ("spectrum", 2 / 9, 0), ("steady", 1, 20)],
)
def test_its_life_is_that_of_the_paris_law_in_closed_form(found, name, share, steady):
    # The crack fails where K reaches K_mat f(Lr), on Option 1's curve; Lr does not change.
    peak = stress(30) + steady
    load_ratio, mu = 2 * peak / 530, 0.001 * 206_000 / 530
    curve = (0.3 + 0.7 * math.exp(-mu * load_ratio**6)) / math.sqrt(1 + load_ratio**2 / 2)
    last = (60 * curve / peak) ** 2 / math.pi
    rate = share * 1e-11 * (stress(20) * math.sqrt(math.pi)) ** 3
    (result,) = found[name]
    assert value(result, "final_crack_length") == approx(2000 * last, rel=1e-4)
    assert value(result, "life") == approx(2 * (0.002**-0.5 - last**-0.5) / rate, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("no range", "load.torque_range"),
        ("range of stress", "A shaft takes no range of membrane stress or"),
        ("pressure", "does not take this for the type `shaft-crack`"),
        ("plate", "does not take this for the type `centre-through`"),
        ("plate's life", "A plate takes no range of pressure or moment or torque."),
    ],
)
def test_no_load_is_dropped_in_silence(found, name, words):
    assert words in found[name]


def test_the_report_names_its_inputs_and_draws_it(found):
    for words in ("Diameter of the shaft", "Range of torque", 'aria-label="Crack in a shaft"'):
        assert words in found["html"]
    assert any(title.startswith("A made-up body") for title in found["subjects"])


def test_the_form_asks_for_its_keys_and_no_others(found):
    setup = found["setup"]
    shaft, plate = (
        setup["fields"]["reads"]["fatigue-life"][one] for one in ("shaft-crack", "embedded")
    )
    own = {"component.shaft_diameter", "load.torque", "load.torque_range"}
    assert own <= set(shaft["keys"])
    assert own.isdisjoint(plate["keys"])
    assert {"component.width", "load.pressure", "load.membrane_range"}.isdisjoint(shaft["keys"])
    assert {"component.shaft_diameter", "load.torque"} <= set(shaft["needed"])
    assert "load.torque_range" in setup["fields"]["usual"]
    assert "shaft_diameter" in setup["cellKeys"]
    assert "shaft-crack" in setup["thumbnails"]
