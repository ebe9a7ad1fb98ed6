"""The temperature and thickness that a sheet of toughness results gives for its specimens."""

import pytest
from pytest import approx  # noqa: PT013
from support import CASES, failed, record_of, refusal, result_of, values

import fracreport

METHODS = [
    {},
    {"method": "ctod-design-curve", "condition": "plain"},
    {"method": "dugdale"},
    {"method": "j-design-curve", "component": {"crack_length": "2 mm"}},
    {"method": "reference-stress-j", "material": {"curve": {"swift": {"uniform_elongation": 0.1}}}},
]


def sheet(heading, cells, service="-20 °C", stated=None, **options):
    cells = cells.split("|") if "|" in cells else [cells] * 3
    rows = (f"{cell};0.{n}5" for n, cell in enumerate(cells, start=1))
    toughness = {"ctod": {"file": "t.csv", **options}, "specimen_thickness": None}
    return {
        "files": {"t.csv": "\n".join([f"{heading};CTOD [mm]", *rows])},
        "toughness": toughness | (stated or {}),
        "material": {"temperature": service},
    }


@pytest.mark.parametrize("method", METHODS)
def test_tests_warmer_than_the_service_are_invalid_in_every_method(method):
    material = method.get("material", {}) | {"temperature": "-29 °C"}
    warm, same = (
        result_of(**method | {"material": material, "toughness": {"temperature": tested}})
        for tested in ("-28 °C", "-20 °F")
    )
    assert (failed(warm), warm.verdict) == ({"toughness-temperature"}, "invalid")
    assert same.verdict != "invalid"


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("Temperature [°C]", "20", 20),
        ("T_C", "-40", -40),
        ("Test temp. (°F)", "32", 0),
        ("T [K]", "233.15", -40),
        ("Prüftemperatur / °C", "-60", -60),
        ("Température", "−10 °C", -10),
        ("Bath [°C]", "5", 5),
        ("Test T (C)", "20", 20),
        ("TestTempC", "-60", -60),
        ("Design temperature [°C];Test T", "-40;20", 20),
        ("T [°C];T [°F]", "0;32", 0),
        ("Test temperature: 20 °C\nSpecimen", "a|b|c", 20),
        ("Test temperature;-60;°C\nSpecimen", "a|b|c", -60),
        ("Temp [°C]", "-20.4|-19.7|-20.1", -20.1),
        ("Temperature", "20", 20),
        ("T", "-76", -60),
    ],
)
def test_the_temperature_is_read(heading, cells, expected):
    assert values(result_of(**sheet(heading, cells)))["T_test"] == approx(expected)


@pytest.mark.parametrize(
    "heading",
    ["t [mm]", "Force (F)", "Tempered", "Specimen", "T0 [°C]", "PWHT temp [°C]", "B [wt%]"],
)
def test_other_columns_are_no_temperature(heading):
    assert "T_test" not in values(result_of(**sheet(heading, "25|10|40")))


@pytest.mark.parametrize(
    ("heading", "cells", "expected"),
    [
        ("B [mm]", "10", 10),
        ("Specimen thickness (in)", "0.5", 12.7),
        ("Probendicke [mm]", "25|12|25", 12),
        ("Size", "1T|1/2T|0.5T CT", 12.7),
        ("B", "10", 10),
        ("t [mm]", "10", 10),
        ("Specimen B [mm]", "10", 10),
        ("Thickness [mm];Specimen size", "25;10x20", 10),
    ],
)
def test_the_thickness_is_read(heading, cells, expected):
    result = result_of(**sheet(heading, cells))
    assert (values(result)["B"], "thin-specimen" in result.warnings[0]) == (approx(expected), True)


def test_a_mixture_of_temperatures_asks_for_where():
    with pytest.raises(fracreport.SpecError, match=r"lab.csv, line 1.*`where: .Temperature: …"):
        fracreport.load(CASES / "temp-pooled.yaml")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (sheet("T [°C]", "-20|-40|-40", where={"T": [-20, -40]}), "several temperatures"),
        (sheet("Temperature", "-20|-40|-40"), "several temperatures"),
        (sheet("T [°C]", "-20|-20.4|-20|-20", where={"T": -20}), "nearly the same"),
        (sheet("T [°C]", "-20||-20"), "no temperature"),
        (sheet("T [°C]", "-20|RT|-20"), "line 3"),
        (sheet("Temperature", "RT"), "Give `temperature` under `toughness`"),
        (sheet("T [°C]", "20", stated={"temperature": "-20 °C"}), "gives “20 °C”"),
        (sheet("B [mm]", "10", stated={"specimen_thickness": "25 mm"}), "gives “10 mm”"),
        (sheet("Bath [°C];Room [°C]", "-20;20"), "`ignore`"),
    ],
)
def test_what_could_hide_a_warm_test_or_a_thin_specimen_is_refused(changes, cause):
    assert cause in refusal(**changes)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (sheet("Temperature", "RT", "25 °C", {"temperature": "23 °C"}), 23),
        (sheet("Temperature", "-100", "-100 °C", {"temperature": "-100 °C"}), -100),
        (sheet("Temperature", "-100", "-100 °C", units={"temperature": "°C"}), -100),
        (sheet("Bath [°C];Room [°C]", "-20;20", ignore=["Room"]), -20),
        (sheet("T [°C]", "-60", stated={"temperature": "-20 °C"}), -20),
    ],
)
def test_the_spec_settles_what_the_file_leaves_open(changes, expected):
    result = result_of(**changes)
    assert (result.verdict, values(result)["T_test"]) == ("acceptable", expected)


def test_what_is_not_known_of_the_tests_is_said():
    assert (
        "service temperature is not given"
        in result_of(toughness={"temperature": "0 °C"}).warnings[0]
    )
    (said,) = record_of(toughness={"specimen_thickness": None}).assessments[0].description[1:]
    assert "full thickness and at the service temperature" in said


def test_in_a_table_of_cases_temperature_is_the_service():
    record = record_of(
        {"c.csv": "name,temperature [°C]\nmild,0\ncold,-30\n"},
        toughness={"temperature": "-10 °C"},
        cases={"file": "c.csv"},
    )
    assert [result.verdict for result in record.results] == ["acceptable", "invalid"]


def test_a_guess_or_a_blank_is_never_silent():
    assert "“Bath [°C]” is taken as" in result_of(**sheet("Bath [°C]", "-30")).warnings[0]
    assert "has no unit" in result_of(**sheet("T", "-60", "-60 °C")).reasons[0]
    table = "name,toughness.temperature [°C]\ncold,-40\nblank,\n"
    record = record_of(
        {"c.csv": table}, material={"temperature": "-40 °C"}, cases={"file": "c.csv"}
    )
    assert [result.verdict for result in record.results] == ["acceptable", "invalid"]
