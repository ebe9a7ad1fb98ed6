"""Certificates and laboratories' sheets: the single results count, each of them once."""

import math

import pytest
from pytest import approx  # noqa: PT013
from saving import workbook
from support import result_of, values
from tabled import notices, outcome, reading, refused, spec_of


def energies(data, **keys):
    return spec_of("charpy", data, **keys).entries["toughness.charpy"].value["energy"].value.values


ACROSS = "Heat,Test temp [°C],{}\nA1,-20,48,21,55,41"


@pytest.mark.parametrize(
    "data",
    [
        ACROSS.format("Value 1 [J],Value 2 [J],Value 3 [J],KV avg [J]"),
        ACROSS.format("1,2,3,Average energy [J]"),
        ACROSS.format("KV1 [J],KV2 [J],KV3 [J],KV mean [J]"),
        ACROSS.format("1 [J],2 [J],3 [J],KV [J]"),
        ACROSS.format("Test 1,Test 2,Test 3,Mean (J)"),
        ACROSS.format("Absorbed energy [J],,,\n,,1,2,3,Mean"),
        ACROSS.format("1,2,3,Average energy [J]").replace(",", "\t"),
        "No,Temp [°C],Result [J],Required energy [J]\n1,-20,48,27\n2,-20,21,27\n3,-20,55,27",
        "No,Temp [°C],KV min [J],Energy [J]\n1,-20,27,48\n2,-20,27,21\n3,-20,27,55",
        "# heat 7\nT [°C],KV [J]\n-20,48\n# retested\n-20,21\n-20,55",
    ],
)
def test_the_single_energies_are_read(data):
    assert energies(data) == (48, 21, 55)


def test_numbers_head_the_columns_of_a_workbook_too():
    data = workbook([["Temp [°C]", "1", "2", "3", "Mean [J]"], ["-20", "48", "21", "55", "41"]])
    assert energies(data) == (48, 21, 55)


def test_a_mean_that_is_named_gives_way_to_the_singles_or_is_doubted():
    data = ACROSS.format("Value 1 [J],Value 2 [J],Value 3 [J],KV avg [J]")
    assert energies(data, column="KV avg") == (48, 21, 55)
    alone = "Temp [°C],KV avg [J]\n-20,41"
    assert "a mean, which hides" in refused("charpy", alone)
    assert "a mean, which hides" in notices("charpy", alone, column="KV avg")["table-look-alike"]


def test_a_lower_energy_that_is_not_read_is_named():
    assert "has a lower energy" in str(notices("charpy", "T [°C],KV [J],Lowest [J]\n-20,41,21"))


@pytest.mark.parametrize("label", ["Mean of 3", "Average (3)", "Min. required"])
def test_a_summary_is_no_specimen(label):
    assert "sums up" in refused("k", f"Specimen,K [MPa√m]\nA,90\nB,80\n{label},85")


def test_a_required_value_is_never_a_result():
    data = "Temp [°C],Required energy [J]\n-20,27"
    assert "a required value" in refused("charpy", data)
    assert "a required value" in refused("charpy", data, column=2)


def test_where_takes_the_unit_that_the_spec_states():
    keys = {"unit": "J", "units": {"temperature": "°C"}, "where": {"temperature": "-20 °C"}}
    assert energies("temperature,energy\n-40,9\n-20,16\n0,24", **keys) == (16,)


MEASURED = [62, 75, 81, 90, 98, 104, 117, 133]


def cleavage(heading, results, size=50):
    lines = [f"-60,{size},100,55,{one}" for one in results]
    return "\n".join([f"T [°C],B [mm],W [mm],a0 [mm],{heading}", *lines])


@pytest.mark.parametrize(
    ("heading", "keys"),
    [
        ("KJc(1T) [MPa√m]", {}),
        ("KJc(1T) [MPa√m]", {"columns": {"k": "KJc(1T)"}}),
        ("KJc 1T (MPa√m)", {}),
        ("KJc25 [MPa√m]", {}),
        ("KJc(1TCT) [MPa√m]", {}),
        ("Size-adjusted K [MPa√m]", {}),
        ("KJc (1T)", {"units": {"k": "MPa√m"}}),
    ],
)
def test_a_result_at_1t_is_not_adjusted_again(heading, keys):
    adjusted = [20 + (one - 20) * (50 / 25.4) ** 0.25 for one in MEASURED]
    found = values(result_of({"t": cleavage(heading, adjusted)}, **reading("master_curve", **keys)))
    # E1921 at one temperature, with no result censored.
    scale = (sum((one - 20) ** 4 for one in adjusted) / len(adjusted)) ** 0.25
    assert found["K_Jc"] == approx(62)
    assert found["T0_fit"] == approx(-60 - math.log((scale - 11) / 77) / 0.019, abs=0.01)


def test_a_result_at_1t_is_of_no_thicker_specimen():
    data = "B [mm],KJc(1T) [MPa√m]\n100,90"
    results = spec_of("k", data, column="KJc(1T)").entries["toughness.k"].value
    assert results.specimens.thickness.value == 25.4


@pytest.mark.parametrize("kind", ["master_curve", "k"])
@pytest.mark.parametrize("names", [[1, 2, 3, 4] * 2, range(8)])
def test_tests_that_were_pasted_twice_are_named(kind, names):
    lines = [f"S{name},-60,25,{one}" for name, one in zip(names, MEASURED[:4] * 2, strict=True)]
    data = "\n".join(["Specimen,T [°C],B [mm],K [MPa√m]", *lines])
    assert "lines 6, 7, 8, 9 repeat those on lines 2, 3, 4, 5" in refused(kind, data)


def test_equal_results_of_different_specimens_are_no_repeats():
    assert outcome("k", "K [MPa√m]\n90\n90\n95\n90")["base"][1]["K_mat"] == 90


def test_a_stand_in_is_no_toughness():
    assert "line 3, column “K [MPa√m]”" in refused("k", "K [MPa√m]\n90\n999\n95")
    assert outcome("k", "K [MPa√m]\n800\n999\n700")["base"][1]["K_mat"] == 700


@pytest.mark.parametrize(
    ("data", "keys", "cause"),
    [
        ("x [mm],von Mises stress [MPa]\n0,260\n25,90", {}, "no sign"),
        ("x [mm],SEQV [MPa]\n0,260\n25,90", {"columns": {"stress": 2}}, "no sign"),
        ("x [mm],stress [MPa]\n0,260\n9,-9999\n25,90", {}, "line 3"),
    ],
)
def test_a_profile_is_of_the_normal_stress(data, keys, cause):
    assert cause in refused("profile", data, **keys)
