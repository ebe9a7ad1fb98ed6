"""Toughness from Charpy energy, against published values and a second transcription."""

import math

import pytest
from support import (
    assert_trace_holds,
    doubts,
    failed,
    options,
    record_of,
    refusal,
    result_of,
    values,
)


def given(thickness=25, service=0, material=None, stress=100, **toughness):
    return {
        "material": {
            "temperature": f"{service} °C",
            "yield_strength": "355 MPa",
            "tensile_strength": "510 MPa",
            **(material or {}),
        },
        "toughness": {"ctod": None, "mean_ctod": None, "specimen_thickness": None, **toughness},
        "component": {"thickness": f"{thickness} mm"},
        "load": {"membrane_stress": f"{stress} MPa"},
    }


def tested(energy, temperature, **more):
    return {"energy": f"{energy} J", "temperature": f"{temperature} °C", **more}


tested.__test__ = False


def toughness(files=None, **changes):
    return values(result_of(files, **given(**changes)))["K_mat"]


def transition(service, t27j, thickness):
    scale = 11 + 77 * math.exp(0.019 * (service - t27j + 18 - 25))
    return 20 + scale * (25 / thickness * math.log(1 / 0.95)) ** 0.25


def test_the_published_example():
    result = result_of(**given(60, charpy=tested(60, -50)))
    found = values(result)
    assert (found["K_mc"], found["K_mat"], found["T0"]) == pytest.approx(
        (90.8, 87.4, -68), abs=0.06
    )
    assert "correlation with Charpy energy" in result.warnings[0]


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"thickness": 50, "charpy": tested(26.9999, -20)}, 55.615),
        ({"thickness": 50, "charpy": tested(26.9999, 0)}, transition(0, 0, 50)),
        ({"charpy": tested(16, -30)}, 48),
        ({"thickness": 3, "charpy": tested(25, 0)}, 0.54 * 25 + 55),
        ({"charpy": tested(27, 0)}, transition(0, 0, 25)),
        ({"charpy": tested(200, 20)}, transition(0, 20, 25)),
        ({"thickness": 60, "t27j": "-50 °C"}, 0.54 * 27 + 55),
        ({"t27j": "32 °F"}, transition(0, 0, 25)),
        ({"thickness": 60, "t27j": "-50 °C", "charpy": tested(60, 0)}, 87.4),
        ({"thickness": 60, "t27j": "-50 °C", "charpy": tested(60, 20)}, 0.54 * 27 + 55),
        ({"t27j": "5 °C", "charpy": tested(9, 0)}, 36),
        ({"charpy": tested(8, -30), "specimen_thickness": "5 mm"}, 48),
        ({"charpy": "16 J", "temperature": "-30 °C"}, 48),
        ({"charpy": ["30 J", "16 J", "41 J"], "temperature": "0 °C"}, 48),
        ({"charpy": {"energy": "10 ft·lbf", "temperature": "32 °F"}}, 12 * 13.55818**0.5),
        (
            {"charpy": tested(30, -20, thickness="5 mm")},
            transition(0, -20 - 51.4 * math.log(2 * 0.5**0.25 - 1), 25),
        ),
    ],
)
def test_each_relation(changes, expected):
    assert toughness(**changes) == pytest.approx(expected, abs=0.005)
    assert_trace_holds(record_of(**given(**changes)))


@pytest.mark.parametrize(("size", "shift"), [(7.5, 8), (5, 20), (2.5, 45)])
def test_sub_size_shifts_are_twis(size, shift):
    found = values(result_of(**given(charpy=tested(30, -60, thickness=f"{size} mm"))))
    assert (round(found["T_shift"]), found["Cv"]) == (shift, 300 / size)


@pytest.mark.parametrize(
    "data",
    [
        "Heat,Test temperature [°C],KV [J]\nA,-20,30\nA,-20,16\nA,-20,41",
        "Heat;Temp °C;KV1 [J];KV2 [J];KV3 [J];Mean [J]\nA;-20;30;16,0;41;29",
        "Test temperature: -20 °C\nEnergy\nJ\n30\n16",
        "Size,T [°C],KV [J]\n55x10x5,-40,8",
        "Specimen,T [°C],KV [J]\n10 mm x 5 mm,-40,8",
        "Width [mm],T [°C],KV [J]\n5,-40,8",
        "Specimen size: 10x5 mm\nT [°C],KV [J]\n-40,8",
        "Size,T [°F],CVN [ft-lb]\n10x5,-40,5.9005",
    ],
)
def test_a_certificate(data):
    assert toughness({"c.csv": data}, charpy={"file": "c.csv"}) == pytest.approx(48, abs=1e-3)


@pytest.mark.parametrize(
    ("changes", "data", "cause"),
    [
        ({"charpy": tested(20, 20)}, "", "Test Charpy specimens at the service temperature"),
        ({"charpy": tested(10, -10, thickness="5 mm")}, "", "20 J at 9.6"),
        ({"charpy": tested(40, 0), "temperature": "20 °C"}, "", "The Charpy tests give"),
        ({"charpy": {"file": "c"}}, "Size,T [°C],KV [J]\nhalf,0,40", "column “Size”"),
        ({"charpy": {"file": "c"}}, "Notch,T [°C],Energy [J]\nU,0,40", "U-notch"),
        (
            {"charpy": {"file": "c", "temperature": "-20 °C"}},
            "Temp,KV [J]\nRT,40",
            "The file gives",
        ),
        ({"charpy": "40 J"}, "", "toughness.temperature"),
        ({"charpy": {"temperature": "0 °C"}}, "", "The energy is missing"),
        ({"charpy": tested(40, 0), "k": "50 MPa√m"}, "", "cannot be given together"),
        ({"t27j": "0 °C", "t0": "0 °C"}, "", "cannot be given together"),
        ({"t27j": "0 °C", "material": {"temperature": None}}, "", "material.temperature"),
        (
            {"charpy": "40 J", "temperature": "0 °C", "specimen_thickness": "25 mm"},
            "",
            "2 to 10 mm",
        ),
        ({"charpy": {"file": "c"}}, "T [°C],KV [J]\n0,90\n-40,12", "several temperatures"),
        ({"charpy": {"file": "c"}}, "T [°C],B [mm],KV [J]\n0,10,30\n0,5,40", "of one thickness"),
        ({"charpy": {"file": "c"}}, "T [°C],Thickness [mm],KV [J]\n0,30,40", "the plate's"),
        ({"charpy": {"file": "c"}}, "Temp,KV [J]\nRT,40", "is no temperature"),
        (
            {"charpy": {"file": "c", "temperature": "-40 °C"}},
            "T [°C],KV [J]\n0,40",
            "The file gives",
        ),
    ],
)
def test_what_the_data_cannot_support_is_refused(changes, data, cause):
    assert cause in refusal({"c": data}, **given(**changes))


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"material": {"youngs_modulus": "70 GPa"}}, "transition-ferritic"),
        ({"material": {"yield_strength": "220 MPa"}}, "transition-ferritic"),
        (
            {"material": {"yield_strength": "830 MPa", "tensile_strength": "900 MPa"}},
            "charpy-strength",
        ),
        ({"material": {"name": "TP316L"}}, "transition-ferritic"),
        ({"service": -69}, "master-curve-range"),
        ({"t27j": "-20 °C", "charpy": tested(20, 0)}, "charpy-t27j"),
        ({"charpy": tested(2, 0)}, "charpy-energy"),
    ],
)
def test_out_of_range_is_no_pass(changes, limit):
    result = result_of(**given(**{"charpy": tested(40, 0)} | changes))
    assert (result.verdict, failed(result)) == ("invalid", {limit})


def test_each_case_takes_its_own_relation():
    table = "name,charpy [J],material.temperature [°C]\nshelf,16,0\ntough,40,-10\ncold,16,-10"
    changes = given(temperature="0 °C")
    shelf, tough, cold = record_of({"c": table}, **changes, cases={"file": "c"}).results
    assert (values(shelf)["K_mat"], values(tough)["T0"]) == (48, -18)
    assert "T0" not in shelf.values
    assert (cold.verdict, "brittle" in cold.reasons[0]) == ("invalid", True)


def test_what_a_narrow_pass_rests_on():
    near = {"thickness": 8, "stress": 188}
    one = doubts(result_of(**given(**near, charpy=tested(30, 10))))
    assert one.keys() >= {"charpy-lowest", "charpy-size", "crack-front"}
    said = {"energy": ["30 J", "35 J"], "temperature": "10 °C", "thickness": "10 mm"}
    result = result_of(**given(**near, charpy=said, size_correction="thickness"))
    assert (result.verdict, doubts(result).keys() & one.keys()) == ("acceptable", set())


def test_the_constraint_correction_needs_measurements():
    assert "needs a measured toughness" in refusal(**given(t27j="0 °C"), constraint={"level": 1})


@pytest.mark.parametrize("method", ["ctod-design-curve", "dugdale", "reference-stress-j"])
def test_other_methods_take_it_as_that_k(method):
    curve = {"curve": {"ramberg_osgood": {"alpha": 1, "n": 10}}}
    margins = [
        values(result_of(**given(material=curve, **one), **options(method)))["load_factor"]
        for one in ({"charpy": tested(16, 0)}, {"k": "48 MPa√m"})
    ]
    assert margins[0] == pytest.approx(margins[1])


def test_an_override_inherits_nothing_from_other_tests():
    weld = [{"name": "weld", "toughness": {"charpy": tested(28, 20)}}]
    for base in (
        {"t27j": "-60 °C"},
        {"k": "99 MPa√m", "temperature": "-40 °C", "specimen_thickness": "25 mm"},
    ):
        found = values(result_of(**given(**base), cases=weld))
        assert found["K_mat"] == pytest.approx(transition(0, 20, 25))
    bare = [{"name": "weld", "toughness": {"charpy": "28 J"}}]
    assert "toughness.temperature" in refusal(
        **given(k="99 MPa√m", temperature="-40 °C"), cases=bare
    )
