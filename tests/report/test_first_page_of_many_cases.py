"""The first page names any case that asks more than the one which governs."""

import re

import pytest
from support import SURFACE_FLAW, in_a_pipe, record_of

from fracreport.report.body import blocks, report_of
from fracreport.report.csv_text import result_rows

CHARPY = {"ctod": None, "mean_ctod": None, "specimen_thickness": None}
COLD = {
    "material": {"temperature": "-10 °C", "yield_strength": "450 MPa"},
    "toughness": CHARPY | {"charpy": {"energy": ["48 J", "41 J", "55 J"], "temperature": "-20 °C"}},
    "find": ["critical-temperature"],
}


def answer(record):
    (box,) = (one for one in report_of(record).summary if isinstance(one, blocks.VerdictBox))
    texts = (getattr(run, "text", "") for runs in box.paragraphs for run in runs)
    return " ".join("".join(texts).replace("−", "-").split())


def number_after(words, text):
    return float(re.search(rf"{words} (-?[\d.]+)", text)[1])


def test_the_cautious_temperature_of_another_case():
    cases = [
        {"name": "cold", "material": {"temperature": "-38 °C"}},
        {"name": "warm", "material": {"temperature": "20 °C"}, "load": {"pressure": "10 MPa"}},
    ]
    sizes = {"outer_diameter": "1600 mm", "thickness": "30 mm", "side": "inside"}
    flaw = sizes | {"crack_length": "60 mm", "crack_depth": "11 mm"}
    record = record_of(cases=cases, **COLD, **in_a_pipe(load={"pressure": "7.5 MPa"}, flaw=flaw))
    warm = record.results[1].cautious.values["critical_temperature"].value
    printed = number_after(
        "On cautious assumptions, case warm needs the highest temperature:", answer(record)
    )
    assert warm <= printed < warm + 1
    # It gives no pressure of its own, and so has the job's.
    headings, cold, _ = result_rows(record)
    assert cold[headings.index("given_load_pressure [MPa]")] == 7.5


def test_the_earliest_inspection():
    cases = [
        {"name": "deep", "load": {"cycles_per_year": 100}},
        {"name": "busy", "load": {"cycles_per_year": 10_000}, "component": {"crack_depth": "1 mm"}},
    ]
    life = {"method": "fatigue-life", "law": "simplified-air", "required_life": "1000 cycles"}
    load = {"pressure": "10 MPa", "pressure_range": "5 MPa"}
    said = answer(record_of(cases=cases, **life, **in_a_pipe(load=load)))
    # The required life of 1000 cycles is 0.1 years, or 36.5 days.
    assert "The worst, deep," in said
    assert "Case busy needs the earliest inspection: within 36 days." in said


@pytest.mark.parametrize(
    ("measure", "unit", "low", "high"), [("ctod", "mm", 0.05, 2), ("j", "kN/m", 40, 900)]
)
def test_the_highest_toughness_is_in_the_measure_that_was_given(measure, unit, low, high):
    cases = [
        {"name": "weld", "toughness": {measure: f"{low} {unit}"}},
        {
            "name": "plate",
            "toughness": {measure: f"{high} {unit}"},
            "component": {"crack_length": "60 mm"},
        },
    ]
    record = record_of(
        toughness={"ctod": None, "mean_ctod": None}, cases=cases, find="required-toughness"
    )
    needed = record.results[1].values[f"required_{measure}"].value
    printed = re.search(rf"Case plate needs the highest toughness: ([\d.]+) {unit}", answer(record))
    assert needed <= float(printed[1]) < 1.01 * needed


def test_an_invalid_case_is_named_with_its_reason():
    cases = [{"name": "ok"}, {"name": "deep", "component": {"crack_depth": "30 mm"}}]
    said = answer(record_of(component=SURFACE_FLAW, cases=cases))
    assert "The worst with a verdict, ok, is acceptable" in said
    assert "Case deep has no verdict, and may be worse." in said
    assert "cases[" not in said


def test_a_long_list_of_tests_keeps_its_lowest_and_a_plot_has_the_typed_unit():
    energies = [*(f"{60.5 + n} ft·lbf" for n in range(11)), "21 ft·lbf"]
    given = COLD | {"toughness": CHARPY | {"charpy": {"energy": energies, "temperature": "-20 °C"}}}
    pipe = in_a_pipe(load={"pressure": "1000 psi"})
    report = report_of(record_of(document={"units": "us"}, **given, **pipe))
    assert "21\\xa0ft·lbf" in repr(report.body)
    rows = (block for _, block in blocks.walk(report.body) if isinstance(block, blocks.Figures))
    plots = [one.drawing for row in rows for one in row.figures]
    (envelope,) = (one for one in plots if getattr(one, "y_label", "").startswith("Pressure"))
    assert envelope.y_label.endswith("psi")
    assert any(series.y == pytest.approx((1000,), rel=1e-4) for series in envelope.series)
