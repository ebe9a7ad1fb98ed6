"""Testing machines' exports of one curve: E 200 GPa, Rp0.2 400 and Rm 520 MPa, 10 mm², 25 mm."""

import json
import re
import shlex

import numpy as np
import pytest
from saving import old_workbook
from support import FILES, command, refusal, result_of

import fracreport
from fracreport.tensile_report import read_tensile

SIZES = {"area": "10 mm²", "gauge_length": "25 mm"}
STRAIN, STRESS = np.loadtxt(FILES / "09-no-header.csv", delimiter=",").T
CHANNELS = {
    "t": np.arange(STRAIN.size) / 2,
    "F": 10 * STRESS,
    "s": STRESS,
    "e": STRAIN,
    "x": 25 * STRAIN,
    "X": 100 + 40 * STRAIN + STRESS / 800,
    "0": 0 * STRAIN,
}


def export(top, channels, separator=";"):
    rows = zip(*(CHANNELS[name] for name in channels), strict=True)
    return "\n".join([top, *(separator.join(f"{value:.8g}" for value in row) for row in rows)])


@pytest.fixture
def tensile(tmp_path):
    def read(source, **options):
        path = FILES / source if isinstance(source, str) and "\n" not in source else tmp_path / "t"
        if path.parent == tmp_path:
            path.write_bytes(source.encode() if isinstance(source, str) else source)
        return read_tensile(path, options).data

    return read


def assert_is_the_curve(data):
    found = [data[key]["value"] for key in ("youngs_modulus", "proof_strength", "tensile_strength")]
    assert (found, data["warnings"]) == (pytest.approx([200_000, 400, 520], rel=1e-3), [])


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("07-standard-travel.TRA", {}),
        ("07-course-standard.TRA", {"gauge_length": "25 mm"}),
        ("07-deform1.csv", SIZES),
        ("08-specimen-name-row.csv", SIZES),
        (
            "09-no-header.csv",
            {"columns": {"strain": "1", "stress": "2"}, "units": {"stress": "MPa"}},
        ),
        ("11-area-in-preamble.csv", {}),
        ("12-old-excel.xls", {}),
        (export("Prüfzeit;Traversenweg;Standardkraft;Standardweg\ns;mm;N;mm", "tXFx"), SIZES),
        (export("C_1_Zeit[s];C_1_Kraft[N];C_1_Weg[mm];C_1_Verformung1[mm]", "tFXx"), SIZES),
        (export("C_1_Force[N];C_1_Deform1[mm];C_1_Deform2[mm]", "Fx0"), SIZES),
        (export(";Load;Strain;Stress;Extension\n1;5;9;2;1\n\nLoad [N];Strain", "Fe"), SIZES),
        (export("Force [N];Deform1 [mm];e_true", "Fxe"), SIZES),
        (
            export("Sample 5", "es"),
            {"columns": {"strain": "1", "stress": "2"}, "units": {"2": "MPa"}},
        ),
        (export("Area at break;4;mm2\nS0;10;mm2\nLoad [N];Strain", "Fe"), {}),
        (export("Strain;Stress [MPa]", "es") + "\n;-280\n;-300\n;-270\n;0", {}),
        (export("Load 1;Load 1\nStrain;Stress\n-;MPa", "es"), {}),
        (
            export("Load cell;250;kN\n", "tse"),
            {"columns": {"strain": "3", "stress": "2"}, "units": {"2": "MPa"}},
        ),
        (export("", "es", " "), {"columns": {"strain": "1", "stress": "2"}, "units": {"2": "MPa"}}),
        (
            export("A;A;B;B\nStrain;Stress;Strain;Stress\n-;MPa;-;MPa", "00es"),
            {"columns": {"strain": "3", "stress": "4"}},
        ),
        (export("Specimen : Area;10;mm2\nSpecimen : Final area;4;mm2\nLoad [N];Strain", "Fe"), {}),
        (export("S0 = 0,1 cm²\nMesslänge [mm];25\nKraft [N];Verlängerung [mm]", "Fx"), {}),
        (
            export(
                "Area: 10 mm²\nGauge length;mm;25\nGauge length, crosshead;mm;60\nLoad [N];Extensometer [mm]",
                "Fx",
            ),
            {},
        ),
    ],
    ids=lambda one: one[:30] if isinstance(one, str) else "",
)
def test_each_export_gives_the_curve(tensile, source, options):
    assert_is_the_curve(tensile(source, **options))


def test_an_old_workbook_with_a_sheet_for_each_specimen(tensile):
    rows = [line.split(";") for line in export("Strain;Stress [MPa]", "es").splitlines()]
    with pytest.raises(fracreport.SpecError, match="`--sheet …`"):
        tensile(old_workbook(rows, rows))
    assert_is_the_curve(tensile(old_workbook(rows, rows), sheet="Sheet2"))


def test_sizes_from_the_file_are_shown_as_such_and_a_stated_one_is_checked(tensile):
    assert (
        "is the file's own: 10 mm^2 (“Area”, line 2)"
        in tensile("11-area-in-preamble.csv")["file"]["reading"]
    )
    stated = tensile("11-area-in-preamble.csv", area="8 mm²")
    assert stated["tensile_strength"]["value"] == pytest.approx(650, rel=1e-3)
    assert "given as 8 mm², but the test's file has 10" in stated["warnings"][0]
    files = {"t": (FILES / "11-area-in-preamble.csv").read_bytes()}
    result = result_of(files, material={"curve": {"file": "t", "area": "8 mm²"}})
    assert any("given as 8 mm²" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("04-cyclic.csv", "cyclic test"),
        ("09-no-header.csv", "`--column strain=… --column stress=…`"),
        (export("Force [N];Crosshead [mm];Standard travel [mm]", "FXX"), "travel of the crosshead"),
        (export("Force [N];Crosshead [mm];Ch 3 [mm]", "FXx"), '`--column "extension=Ch 3 [mm]"`'),
        (export("Force [N];Deform1 [mm];Deform2 [mm]", "Fxx"), "Any of “Deform1 [mm]”, “Deform2"),
        (export("Flexural stress [MPa];Flexural strain", "se"), "None of"),
        (export("Area;10;mm²\nCross-section;12;mm²\nLoad [N];Strain", "Fe"), "It has both 10 mm²"),
        (export(export("Stress [MPa];Strain", "se"), "se"), "line 211: A second test"),
        ("<html><table>\n<tr><td>Stress", "web page"),
    ],
    ids=lambda one: one[:30],
)
def test_what_is_no_tensile_curve_is_refused(tensile, source, cause):
    with pytest.raises(fracreport.SpecError, match=re.escape(cause)):
        tensile(source, **({} if "Area" in source else SIZES))


def test_typing_what_each_message_offers_leads_to_the_curve():
    arguments = ["tensile", FILES / "10-polish.csv", "--area", "10 mm²", "--json"]
    for _ in range(2):
        arguments += shlex.split(re.search("`(--.*?)`", command(*arguments).stderr)[1])
    assert_is_the_curve(json.loads(command(*arguments).stdout))


def test_a_spec_is_told_in_its_own_spelling():
    files = {"t": (FILES / "10-polish.csv").read_bytes()}
    assert "`encoding: cp1250`" in refusal(files, material={"curve": {"file": "t"}})
    message = refusal(files, material={"curve": {"file": "t", "encoding": "cp1250"}})
    assert "line 5: None of “Czas”, “Przemieszczenie”" in message
    assert "`columns: {force: Obciążenie, strain: Odkształcenie 1}`" in message


def test_a_test_that_was_stopped_gives_a_lower_bound_and_no_more(tensile):
    data = tensile("03-prestrain-unloaded.csv")
    assert data.keys().isdisjoint({"uniform_elongation", "swift_alpha", "swift_n"})
    assert "R_m is a lower bound" in data["warnings"][0]
    with pytest.raises(fracreport.SpecError, match="lower bound only"):
        fracreport.load(FILES / "03-prestrain.yaml")


def test_an_upper_yield_point_after_the_proof_strain(tensile):
    data = tensile("06-late-upper-yield.csv")
    keys = ("upper_yield_strength", "lower_yield_strength", "proof_strength", "yield_strength")
    assert [data[key]["value"] for key in keys] == pytest.approx([402, 396, 390, 396], abs=0.2)


@pytest.mark.parametrize(
    ("top", "channels", "cause"),
    [
        ("Force [N];Standard travel [%];Crosshead [mm]", "FXX", "travel of the crosshead"),
        ("Force [N];Standard travel [mm];Grip to grip separation [mm]", "FXX", "the crosshead"),
        ("Force [N];Tensile strain (Displacement)", "Fe", "the crosshead"),
        ("Force [N];Extension [mm];Deform [mm]", "FXx", "may be the extension"),
    ],
)
def test_the_crosshead_is_no_strain_under_any_name(tensile, top, channels, cause):
    with pytest.raises(fracreport.SpecError, match=cause):
        tensile(export(top, channels), **SIZES)


def test_cauchy_stress_is_a_true_stress(tensile):
    rows = (f"{np.log1p(e)},{s * (1 + e)}" for e, s in zip(STRAIN, STRESS, strict=True))
    data = tensile("\n".join(["Log strain,Cauchy stress [MPa]", *rows]))
    assert data["tensile_strength"]["value"] == pytest.approx(520, rel=1e-3)


@pytest.mark.parametrize(
    "end", ["5.02,460\n4.905,230\n4.79,0", "5.02,460", "4.88,234\n4.76,0\n0,0\n0,0"]
)
def test_a_test_that_was_held_or_zeroed_has_not_peaked(tensile, end):
    data = tensile(f"Strain [%],Stress [MPa]\n0,0\n0.1,200\n0.2,400\n1,415\n3,450\n5,474\n{end}")
    assert "was stopped" in data["warnings"][0]
