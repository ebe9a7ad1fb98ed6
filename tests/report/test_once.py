"""Each thing is said once, in words, and in the units that are asked for."""

import html
import io
import json
import re

import openpyxl
import pytest
from support import SPECS, SURFACE_FLAW, pdf_pages, record_of

import fracreport
from fracreport.record.units import shown_as
from fracreport.report import document
from fracreport.report.review import Review, step_hashes
from fracreport.signoff.contents import check_contents


@pytest.fixture(scope="module")
def three_ways():
    return fracreport.assess(fracreport.load(SPECS / "centre-crack.yaml"))


def test_one_crack_three_ways_fits_fourteen_pages(three_ways):
    pages = pdf_pages(document(three_ways, "pdf"))
    assert len(pages) <= 14
    assert "Fracture ratio" in pages[0]
    assert " ".join(pages).count("Geometry factor for tension") == 1
    assert not re.search(
        r"material\.name|component\.type|past constraint|reference_stress", " ".join(pages)
    )


def test_a_number_means_one_step_and_each_is_printed_once(three_ways):
    meanings = {}
    for step in (step for result in three_ways.results for step in result.steps):
        assert meanings.setdefault(step.number, step.value) == step.value
    page = document(three_ways, "html").decode()
    assert list(map(int, re.findall(r' id="s(\d+)"', page))) == list(range(1, len(meanings) + 1))
    assert set(map(int, re.findall(r'href="#s(\d+)"', page))) <= meanings.keys()


def test_the_workbook_keeps_every_step_under_its_number_and_has_the_temperature(three_ways):
    book = openpyxl.load_workbook(io.BytesIO(document(three_ways, "xlsx")))
    for result, sheet in zip(three_ways.results, book.worksheets[1:], strict=True):
        rows = list(sheet.iter_rows(min_row=6, values_only=True))
        assert [(row[0], row[2]) for row in rows[: len(result.steps)]] == [
            (str(s.number), s.name) for s in result.steps
        ]
        assert ("Service temperature", "-100 °C") in [(row[1], row[3]) for row in rows]


def test_at_the_critical_size_only_what_changed_is_printed():
    (result,) = record_of(component=SURFACE_FLAW, find="critical-size").results
    steps = {step.name: step for step in result.steps}
    assert steps["K_A_cs"].repeats == steps["K_A"].id
    assert steps["K_A_cs"].number != steps["K_A"].number
    assert steps["Q_cs"].number == steps["Q"].number


def test_a_tick_in_one_assessment_counts_for_the_step_that_they_share(three_ways):
    last = three_ways.results[-1]
    hashes = step_hashes(last.steps)
    marks = [
        {
            "assessment": last.assessment,
            "case": last.case,
            "name": step.name,
            "hash": hashes[step.id],
            "ticked": True,
        }
        for step in last.steps
    ]
    review = Review.parse(json.dumps({"fracreport_review": 1, "marks": marks}).encode(), "r")
    page = document(three_ways, "html", review=review).decode()
    assert (
        f"{len(last.steps)} of {max(step.number for step in last.steps)} steps are ticked" in page
    )


def test_long_names_are_whole_on_the_plot():
    names = [f"Girth weld 1240, upstream side, flaw {n}" for n in (1, 2)]
    cases = [
        {"name": name, "load": {"membrane_stress": f"{100 * n} MPa"}}
        for n, name in enumerate(names, 1)
    ]
    plot = re.search(
        '<svg class="plot".*?</svg>', document(record_of(cases=cases), "html").decode()
    )[0]
    lettered = " ".join(re.findall(r">([^<>]+)</text>", plot))
    assert [name in lettered for name in names] == [True, True]


def test_the_swift_elongation_is_among_the_inputs():
    record = record_of(
        material={"curve": {"swift": {"uniform_elongation": "12 %"}}}, curve="option-2"
    )
    assert "Uniform elongation" in [step.title for step in record.results[0].steps if step.origin]


@pytest.mark.parametrize(
    ("unit", "value", "expected"),
    [
        ("MPa", 6.894757, 1),
        ("MPa√m", 1.098843, 1),
        ("N/mm^1.5", 34.74847, 1),
        ("N", 4448.222, 1),
        ("N·mm", 1.355818e6, 1),
        ("kN·m", 1.355818, 1),
        ("kN/m", 0.1751268, 1),
        ("J", 1.355818, 1),
        ("°C", 100, 212),
        ("K", 10, 18),
    ],
)
def test_the_factors_are_nists(unit, value, expected):
    assert shown_as(unit, "us").of(value) == pytest.approx(expected, rel=1e-6)


def test_us_units_reach_findings_summaries_sketches_plots_and_steps():
    asked = {
        "component": SURFACE_FLAW,
        "find": ["critical-load", "critical-size", "required-toughness"],
    }
    record, metric = record_of(document={"units": "us"}, **asked), record_of(**asked)
    (result,), (same,) = record.results, metric.results
    assert dict(result.values) == dict(same.values)
    assert not re.search(
        r"mm|MPa", " ".join([*result.findings, *result.sketch.dimensions.values()])
    )
    assert result.sketch.dimensions["crack_length"].endswith("1.575 in")
    sizes, in_mm = result.plots[1], same.plots[1]
    assert (sizes.x_label[-4:], sizes.series[0].x[0]) == (
        ", in",
        pytest.approx(in_mm.series[0].x[0] / 25.4, rel=1e-5),
    )
    assert next(step.also for step in result.steps if step.name == "sigma_m") == "43.51 ksi"
    assert f">{result.values['K'].value / 1.098843:.4g}<" in document(record, "html").decode()


def page_of(name):
    page = document(fracreport.assess(fracreport.load(SPECS / f"{name}.yaml")), "html").decode()
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page.partition("</style>")[2])).split())


def test_a_choice_is_given_in_words_and_as_typed():
    page = page_of("pipeline-seam")
    assert "Side of the wall outside Ext pipeline-seam.csv" in page
    assert "Pressure pulls on the ends yes – Default" in page
    assert "Type of flaw axial surface flaw in a cylinder axial-surface" in page


def test_a_table_that_cases_share_is_printed_once():
    page = page_of("master-curve")
    assert page.count("Specimens of the Master Curve") == 1
    assert page.count("Sensitivity of") == 2


def test_what_only_one_assessment_leaves_out_is_put_down_to_it():
    page = page_of("toe-crack")
    assert "Assessment 2: Of the weld, no allowance is made for: the toe" in page
    assert ": Safety factors" not in page


def test_a_temperature_is_not_called_a_material():
    assert "Temperature: -20 °C." in page_of("laboratory-files")


def test_a_row_names_the_input_that_it_would_need_again():
    panel, _ = fracreport.assess(fracreport.load(SPECS / "reference-stress-j.yaml")).results
    rows = {row[0]: row[1:] for row in panel.tables[-1].rows}
    assert rows["Crack length"][::2] == ("needs another h1",) * 2


def test_the_governing_diagram_of_the_dugdale_model_shows_its_criterion():
    record = fracreport.assess(fracreport.load(SPECS / "dugdale.yaml"))
    assert {result.plots[0].title for result in record.results} == {"CTOD against load"}


def test_in_us_units_no_reason_has_a_bare_metric_number():
    record = record_of(
        document={"units": "us"},
        material={"name": "S355", "temperature": "-10 °C"},
        toughness={"temperature": "59 °F"},
    )
    assert "T_test = 15 °C (59 °F)" in record.results[0].reasons[0].replace(".00", "")
    assert "Material: S355 at 14\xa0°F." in document(record, "html").decode()
    (fault,) = check_contents(document(record, "pdf"), None).faults
    assert "results are invalid" in fault
