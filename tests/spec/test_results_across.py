"""Toughness results that run across a row, and sheets that hold something else."""

import pytest
from saving import workbook
from support import FILES, record_of, refusal, values, values_of

import fracreport


def sheet(data, measure="ctod", **options):
    return {"files": {"d": data}, "toughness": {"ctod": None, measure: {"file": "d", **options}}}


def test_a_batch_on_each_row():
    (result,) = fracreport.assess(fracreport.load(FILES / "14-ctod-across.yaml")).results
    assert (values(result)["ctod"], values(result)["n_tests"]) == (0.12, 3)


@pytest.mark.parametrize(
    ("data", "options"),
    [
        ("CTOD 1,CTOD 2,CTOD 3\n0.21,0.12,0.33", {"unit": "mm"}),
        ("CTOD1 [mm],CTOD2 [mm],CTOD3 [mm],Mean [mm]\n0.21,0.12,0.33,0.22", {"column": "CTOD"}),
        ("1,2,3\nCTOD,CTOD,CTOD\nmm,mm,mm\n0.21,0.12,0.33", {}),
        ("Heat,A,B,C\n7,0.21,0.12,0.33", {"column": ["A", "B", "C"], "unit": "mm"}),
        ("0.21,0.12,0.33", {"column": [1, 2, 3], "unit": "mm"}),
        ("CTOD [mm],0.21,0.12,0.33", {}),
        ("Report 7\nSpecimen;A;B;C\nCTOD [mm];0,21;0,12;0,33", {}),
        ("Specimen,Unit,1,2,3\nCTOD,mm,0.21,0.12,0.33", {}),
        (
            workbook([["", "Specimen", "A", "B", "C"], ["", "CTOD (mm)", "0.21", "0.12", "0.33"]]),
            {},
        ),
        ("Notch,Weld,HAZ,Weld,Weld\nCTOD [mm],0.21,0.01,0.12,0.33", {"where": {"Notch": "Weld"}}),
    ],
)
def test_each_layout_gives_the_lowest_of_three(data, options):
    found = values_of(**sheet(data, **options))
    assert (found["ctod"], found["n_tests"]) == (0.12, 3)


@pytest.mark.parametrize(
    "line", ["Temperature [°C],20,20,20", "Test temperature,20,°C", "T [°C],20,,"]
)
@pytest.mark.parametrize("order", [1, -1])
def test_the_temperature_of_a_sideways_sheet_counts(line, order):
    data = "\n".join([line, "CTOD [mm],0.21,0.12,0.33"][::order])
    (result,) = record_of(**sheet(data), material={"temperature": "-20 °C"}).results
    assert result.verdict == "invalid"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (
            "-60 °C,-20 °C,0 °C\nCTOD [mm],CTOD [mm],CTOD [mm]\n0.1,0.5,0.9",
            "like specimens at one temperature",
        ),
        ("CTOD [mm],T [°C],CTOD [mm],T [°C]\n0.1,-60,0.9,0", "“CTOD [mm]” (column 3)"),
        ("CTOD [mm],CTOD 2 [mm],CTOD 3 [mm]\n0.1,0.5,0.9", "may hold `ctod`"),
        ("T [°C],-60,-20,0\nCTOD [mm],0.1,0.5,0.9", "several temperatures"),
        (",-60 °C,0 °C\nCTOD [mm],0.1,0.5", "several temperatures"),
        ("CTOD -10 [mm],CTOD -40 [mm]\n0.5,0.1", "may hold `ctod`"),
        ("CTOD [mm],0.3,0.2,0.25\n,0.03,0.02", "numbers but no heading"),
        (",A,B,Mean\nCTOD [mm],0.1,0.5,0.3", "sums up"),
        ("T [°C],0,0,0\nNo,A,B,Required\nCTOD [mm],0.1,0.5,0.3", "sums up"),
        ("T [°C],CTOD [mm],T [°C]\n-40,0.5,20", "may hold the tests' temperature"),
        ("Specimen,A,B,C,Mean\nCTOD [mm],0.1,0.5,0.9,0.5", "sums up"),
        ("Specimen,A,B,C\nCTOD [mm],0.1,>1,0.9", "line 2, row “CTOD [mm]”"),
        ("CTOD [mm]\n0.01\n\nSpecimen,CTOD [mm]\nA,0.3\nB,0.4\nC,0.5", "heads another table"),
        ("Probe;Rissöffnung [mm]\nA;0,2", 'as in `column: "Rissöffnung [mm]"`'),
    ],
)
def test_what_may_not_belong_together_is_refused(data, cause):
    assert cause in refusal(**sheet(data))


@pytest.mark.parametrize(
    "changes",
    [
        sheet((FILES / "15-charpy.csv").read_bytes(), "j", column="KV"),
        sheet((FILES / "15-charpy.csv").read_bytes(), "j"),
        sheet("Charpy [kJ/m²]\n500\n600\n550", "j", column="Charpy"),
        sheet("J [J]\n41\n55\n48", "j"),
        {"toughness": {"ctod": None, "j": "27 J"}},
        {"toughness": {"ctod": None, "k": "20 ft-lbf"}},
    ],
)
def test_charpy_energy_is_no_toughness(changes):
    message = refusal(**changes)
    assert ["not a J-integral" in message, "`toughness.charpy`" in message] == [True, True]


def test_the_usual_units_of_j_are_listed():
    assert "kN/m, N/mm, kJ/m²" in refusal(toughness={"ctod": None, "j": "27 W"})


def test_columns_that_are_not_read_are_named():
    record = record_of(**sheet("id,CTOD [mm],valid\nA,0.1,no\nB,0.2,yes\nC,0.3,yes"))
    assert record.files[1].reading.endswith("Not used: “id”, “valid”.")
