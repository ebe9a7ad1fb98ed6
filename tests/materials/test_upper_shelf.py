"""Credit for the upper shelf, against values that were worked separately."""

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from support import assert_trace_holds, doubts, plain_results, record_of, refusal, result_of, values

STEEL = {"youngs_modulus": "207 GPa", "yielding": "continuous", "luders_strain": None}
CONFIRMED = {"shelf-toughness": "The specimens are of this plate."}


def given(energy=100, tested=-10, shear="100 %", *, wall=20, strength=355, stress=100, **more):
    charpy = {"energy": [f"{energy} J"] * 3, "temperature": f"{tested} °C", "shear": shear}
    strengths = {"yield_strength": f"{strength} MPa", "tensile_strength": f"{strength + 120} MPa"}
    return {
        "material": STEEL | strengths | {"temperature": f"{more.pop('service', 0)} °C"},
        "toughness": {"ctod": None, "mean_ctod": None, "specimen_thickness": None}
        | {"charpy": {k: v for k, v in charpy.items() if v}, "size_correction": "thickness"}
        | more.pop("toughness", {}),
        "component": {"thickness": f"{wall} mm"},
        "load": {"membrane_stress": f"{stress} MPa"},
        **more,
    }


def toughness(*arguments, **changes):
    return values(plain_results(**given(*arguments, **changes))[0])["K_mat"]


def in_cleavage(above_27_j, wall):
    return 20 + (11 + 77 * np.exp(0.019 * (above_27_j - 7))) * (25 / wall * -np.log(0.95)) ** 0.25


@pytest.mark.parametrize(
    ("energy", "strength", "expected"),
    [(27, 355, 70.57), (60, 450, 111.18), (100, 555, 147.74), (200, 690, 215.19)],
)
def test_initiation_from_the_energy(energy, strength, expected):
    assert toughness(energy, strength=strength) == approx(expected, abs=0.005)
    assert toughness(400) == toughness(300) > toughness(290)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"tested": 0, "shear": "95 %", "wall": 25.4}, 147.74),
        ({"shear": ["100 %", "90 %"]}, in_cleavage(10, 20)),
        ({"tested": 5}, in_cleavage(-5, 20)),
        ({"toughness": {"shift": "5 K"}}, in_cleavage(5, 20)),
        ({"toughness": {"shift": "0 K"}}, 147.74),
        ({"toughness": {"t27j": "20 °C"}}, in_cleavage(-20, 20)),
        ({"toughness": {"t27j": "-40 °C"}}, 147.74),
        # A thick wall: the Master Curve governs, and only the cap of 109 is lifted.
        ({"tested": 0, "wall": 150}, in_cleavage(0, 150)),
        ({"tested": -70, "wall": 30}, in_cleavage(70, 30)),
        ({"tested": -100, "wall": 30}, 147.74),
        ({"tested": -100, "wall": 30, "shear": None}, 109),
    ],
)
def test_what_counts_as_evidence(changes, expected):
    assert toughness(**changes) == approx(expected, abs=0.005)


def test_a_sub_size_specimen_stands_for_a_warmer_steel():
    changes = given(50, -10)
    changes["toughness"]["charpy"]["thickness"] = "5 mm"
    result = result_of(**changes)
    assert values(result)["K_mat"] < 60
    assert "no credit is taken for the upper shelf" in " ".join(result.warnings)


@pytest.mark.parametrize("shear", [None, "100 %"])
@pytest.mark.parametrize("strength", [355, 690])
def test_more_energy_never_gives_less_toughness(shear, strength):
    energies = [*np.arange(4, 30, 0.5), 26.999, 60, 200, 320]
    walls = (5, 25, 150)
    rows = [f"{e} {w},{e},{w}" for w in walls for e in sorted(energies)]
    table = "\n".join(["name,charpy [J],thickness [mm]", *rows])
    changes = given(0, 0, shear, strength=strength, cases={"file": "c"})
    del changes["toughness"]["charpy"]["energy"]
    found = [one.values["K_mat"].value for one in plain_results({"c": table}, **changes)]
    assert np.diff(np.reshape(found, (len(walls), -1))).min() >= 0


def test_a_strong_steel_is_capped_by_initiation_too():
    # 0.53 × 10^1.28 × 0.2^(0.133 × 10^0.256) = 6.865 kN/m, where the old cap gives 60.4.
    assert toughness(10, -60, None, strength=485, wall=3) == approx(39.52, abs=0.01)
    assert toughness(100, -100, None, strength=825) == approx(109)
    assert result_of(**given(strength=830)).verdict == "invalid"


def test_the_credit_is_doubted_named_and_shown_without():
    plain = values(result_of(**given(shear=None, stress=250)))["load_factor"]
    assert plain < 1
    doubted = result_of(**given(stress=250))
    assert (doubted.verdict, doubts(doubted)) == ("acceptable", {"shelf-toughness": approx(plain)})
    record = record_of(**given(stress=250, confirmed=CONFIRMED))
    (result,) = record.results
    assert (doubts(result), values(result)["uncredited_load_factor"]) == ({}, approx(plain))
    assert "for the upper shelf. Without it the flaw is not shown" in " ".join(result.findings)
    assert record.basis[-1] == "Credit is taken for the upper shelf. One pass rests on that."
    assert_trace_holds(record)


def test_a_temperature_that_rests_on_the_shelf_has_its_cautious_value():
    result = result_of(**given(tested=10, stress=250, find="critical-temperature"))
    found = values(result)
    assert (result.verdict, found["critical_temperature"]) == ("unacceptable", approx(9.5))
    assert found["uncredited_critical_temperature"] > 30
    assert result.cautious.values["critical_temperature"].value > 30


def test_a_hot_service_is_warned_of():
    assert "falls as steel warms" in " ".join(result_of(**given(service=200)).warnings)


@pytest.mark.parametrize("column", ["Shear [%],100,55,100", "Crystallinity,0,45,0", "SA,1,0.55,1"])
def test_a_certificate_must_bear_out_the_shear(column):
    rows = zip(["KV [J]", "90", "100", "110"], column.split(","), strict=True)
    files, changes = {"c": "\n".join(map(",".join, rows))}, given()
    changes["toughness"]["charpy"] = {"file": "c", "temperature": "-10 °C", "shear": "100 %"}
    assert "Give the least shear area" in refusal(files, **changes)
    changes["toughness"]["charpy"]["shear"] = "55 %"
    assert values(result_of(files, **changes))["K_mat"] == approx(in_cleavage(10, 20))
