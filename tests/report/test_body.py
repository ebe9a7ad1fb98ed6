"""The body as the client reads it. Few tests lay out pages: the blocks say what is on them."""

import csv
import io
import re
import shutil
from functools import cache

import openpyxl
import pytest
from snapshots import blank_plot
from support import (
    CASES,
    EXAMPLES,
    PIPE,
    ROOT,
    SPECS,
    SURFACE_FLAW,
    example_record,
    pdf_pages,
    record_of,
    refusal,
)

from fracreport import FracreportError
from fracreport.catalogue.vocabulary import ASSUMPTIONS
from fracreport.report import document, plots
from fracreport.report.body import blocks, report_of
from fracreport.report.review.items import other_items, step_items

PIPELINE = SPECS / "pipeline.yaml"
QUALIFIED = ("spectrum-cycles-per-year", "toe-and-residual-together", "bending-residual-waived")
FLAWS = "name,crack_depth [mm],crack_length [mm]\nsmall,2,20\nbad,x,20\ndeep,9,60\nmiddle,5,40\n"


@cache
def example(path):
    return report_of(example_record(path))


def runs_in(part):
    if isinstance(part, blocks.Run):
        yield part
    elif isinstance(part, tuple):
        for one in part:
            yield from runs_in(one)
    elif isinstance(part, blocks.Section | blocks.Notices):
        yield blocks.Text(f" {part.title} ")
        yield from runs_in(part.blocks if isinstance(part, blocks.Section) else part.items)
    elif type(part).__module__ == blocks.__name__:
        yield blocks.Text(" ")
        yield from runs_in(tuple(vars(part).values()))


def words(part):
    texts = (getattr(run, "text", getattr(run, "display", "")) for run in runs_in(part))
    return " ".join("".join(texts).split())


def each(kind, part):
    return [block for _, block in blocks.walk(part) if isinstance(block, kind)]


def figures(part):
    return [figure for row in each(blocks.Figures, part) for figure in row.figures]


def answer(report):
    return words(each(blocks.VerdictBox, report.summary)[0].paragraphs)


def rows_of(table):
    return [[words(cell.runs) for cell in row.cells] for row in table.rows]


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr(plots, "draw", blank_plot)


@pytest.fixture(scope="module")
def listing():
    return record_of({"c.csv": FLAWS}, component=SURFACE_FLAW, cases={"file": "c.csv"})


def test_the_pipeline_is_signed_within_eight_pages_after_its_recommendations(undrawn):
    pages = pdf_pages(document(example_record(PIPELINE), "pdf"))
    (last,) = (index for index, page in enumerate(pages) if "Signature and date" in page)
    body = " ".join(pages[: last + 1])
    assert last < 8
    assert "Keep a record of the pressure" in body
    assert "Appendix: the working" in pages[last + 1]
    for said in (
        "lasts 20 years",
        "−9 °C and above",
        "113 bar",
        "Inspect it again within 10 years",
    ):
        assert said in pages[0]


def test_the_first_page_has_the_plot_of_each_question():
    def titles(name):
        return [one.drawing.title for one in figures(example(SPECS / f"{name}.yaml").summary)]

    assert titles("pipeline") == ["Growth of the flaw", "Toughness from Charpy energy"]
    assert titles("fatigue-pipe") == ["Growth of the flaw"]
    assert titles("centre-crack") == ["Failure assessment diagram"]


@pytest.mark.parametrize(
    "path", [*EXAMPLES, *(CASES / f"{name}.yaml" for name in QUALIFIED)], ids=lambda path: path.stem
)
def test_the_body_has_all_that_qualifies_the_answer_and_no_key_id_or_flag(path):
    record, report = example_record(path), example(path)
    part = (*report.summary, *report.body)
    text = words(part)
    assert not [run for run in runs_in(part) if getattr(run, "tone", "") == "key"]
    keys = {key.rpartition(": ")[2] for key in record.inputs}
    keys |= {key.rpartition(".")[2] for key in keys}
    ids = {check.id for result in record.results for check in result.checks or ()}
    ids |= {*ASSUMPTIONS, *(one.id for one in record.assessments)}
    # An id such as "life" or "as-welded" is also the plain word for its subject.
    prose = " ".join((*(one.title for one in record.assessments), "as-welded surface-flaw"))
    names = {name for name in keys | ids if re.search(r"[._-]", name) and name not in prose}
    assert not names & set(re.findall(r"[\w.-]*\w", text))
    assert not re.search(r"`|--\w|\{\w+:", text)

    summary = words(report.summary)
    for result in record.results:
        for doubt in result.rests_on:
            if doubt.id in ASSUMPTIONS:
                assert ASSUMPTIONS[doubt.id].taken.partition(", as `")[0] in summary
        for warning in result.warnings:
            assert " ".join(re.split("[:`[]", warning)[0].split()) in summary
    assert all(" ".join(why.split()) in summary for why in record.waivers.values())
    assert isinstance(report.body[-1].blocks[-1], blocks.SignOff)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_all_is_numbered_in_order_and_each_link_has_its_step(path):
    record, report = example_record(path), example(path)
    for part, prefix in (((*report.summary, *report.body), ""), (report.working, "A.")):
        for word, found in (("Figure", figures(part)), ("Table", each(blocks.Table, part))):
            numbers = [int(one.label.removeprefix(f"{word} {prefix}")) for one in found]
            assert numbers == sorted(set(numbers))
    printed = {int(one.step.id) for one in each(blocks.WorkedStep, report.working)}
    tables = each(blocks.Table, report.working)
    printed |= {int(row.anchor[1:]) for table in tables for row in table.rows if row.anchor}
    values = [run for run in runs_in((*report.summary, *report.body)) if type(run) is blocks.Value]
    assert {run.step for run in values} - {None} <= printed
    drawn = [one.drawing for one in figures((*report.summary, *report.body, *report.working))]
    titles = {plot.title for result in record.results for plot in result.plots or ()}
    assert titles <= {one.title for one in drawn}


def test_a_value_links_to_the_step_that_gives_it():
    steps = {s.number: s for result in example_record(PIPELINE).results for s in result.steps}
    linked = {
        " ".join(run.text.split()): steps[run.step].value
        for run in runs_in(example(PIPELINE).summary)
        if type(run) is blocks.Value
    }
    assert (int(linked["20 years"]), int(10 * linked["113 bar"])) == (20, 113)
    assert -10 < linked["−9 °C"] < -9


def test_a_cautious_answer_stands_beside_the_answer():
    said = answer(example(SPECS / "charpy.yaml"))
    assert "acceptable at −48 °C and above" in said
    assert "On cautious assumptions, the lowest safe temperature is −37 °C" in said


def test_the_case_that_needs_the_most_warmth_is_named_though_another_governs():
    record = record_of(
        material={"temperature": "20 °C"},
        toughness={"ctod": None, "t0": "-90 °C"},
        find=["critical-temperature"],
        cases=[
            {
                "name": "loaded",
                "component": {"crack_length": "4 mm"},
                "load": {"membrane_stress": "480 MPa"},
            },
            {
                "name": "long",
                "component": {"crack_length": "90 mm"},
                "load": {"membrane_stress": "200 MPa"},
            },
        ],
    )
    said = answer(report_of(record))
    assert "The worst, loaded," in said
    assert "Case long needs the highest temperature" in said


def test_the_table_of_cases_has_the_sizes_worst_first_and_its_key(listing):
    (table,) = (one for one in each(blocks.Table, report_of(listing).body) if one.style == "cases")
    assert [words(one.cell) for one in table.headings[:4]] == [
        "Case",
        "Depthmm",
        "Lengthmm",
        "Wallmm",
    ]
    rows = rows_of(table)
    assert [row[:3] for row in rows[:3]] == [
        ["deep", "9", "60"],
        ["middle", "5", "40"],
        ["small", "2", "20"],
    ]
    assert (rows[3], rows[4][0]) == (["Invalid cases, which are not ranked"], "bad")
    assert "A margin is the factor" in words(table.key)


def test_the_csv_the_frame_and_the_workbook_have_the_sizes_and_the_rank(listing):
    rows = list(csv.DictReader(io.StringIO(document(listing, "csv").decode("utf-8-sig"))))
    assert [(row["case"], row["rank"], row["given_crack_depth [mm]"]) for row in rows] == [
        ("small", "3", "2.0"),
        ("bad", "", ""),
        ("deep", "1", "9.0"),
        ("middle", "2", "5.0"),
    ]
    assert listing.to_frame().set_index("case").loc["deep", "given_crack_length"] == 60
    sheet = openpyxl.load_workbook(io.BytesIO(document(listing, "xlsx")))["Results"]
    *_, headings, first, second, third, last = sheet.values
    assert [row[1] for row in (first, second, third, last)] == ["deep", "middle", "small", "bad"]
    assert first[headings.index("given_crack_depth [mm]")] == 9


@pytest.mark.parametrize(
    ("typed", "units", "unit", "size"),
    [
        ("60 bar", "si", "bar", 0.1),
        ("870 psi", "si", "psi", 0.006894757),
        ("870 psi", "us", "psi", 0.006894757),
        ("60 bar", "us", "ksi", 6.894757),
    ],
)
def test_a_result_is_in_the_unit_of_its_input(typed, units, unit, size):
    plate = dict.fromkeys(("width",))
    record = record_of(
        document={"units": units},
        component=plate | PIPE | {"type": "axial-surface"},
        load={"membrane_stress": None, "pressure": typed},
    )
    critical = record.results[0].values["critical_pressure"]
    printed = re.search(rf"critical pressure is ([\d.]+) {unit}\b", answer(report_of(record)))
    assert critical.unit == "MPa"
    assert 0.99 * critical.value < float(printed[1]) * size <= critical.value


def test_checks_and_tables_follow_us_units():
    (_, result) = example_record(SPECS / "edge-cracks-us.yaml").results
    (check,) = (one for one in result.checks if one.id == "level-1-long-crack")
    assert check.also.split() == ["1.25", "in;", "0.9843", "in"]
    record = record_of(
        document={"units": "us"},
        load={"membrane_range": "68.94757 MPa", "spectrum": None},
        method="fatigue-life",
        law="simplified-air",
        required_life="1000 cycles",
    )
    growth = record.results[0].tables[0]
    assert growth.columns[1] == "ℓ, in"
    assert float(growth.rows[0][1]) == pytest.approx(50 / 25.4, rel=0.01)


def test_an_assessment_goes_by_its_title_or_its_number():
    two = [
        {"id": "a", "method": "fad", "title": "As <built>", "residual_stress": "as-welded"},
        {"id": "and", "method": "fad"},
    ]
    summary = words(report_of(record_of(assessments=two)).summary)
    assert "Assessment 2: Failure assessment diagram" in summary
    assert "included in “As <built>” (as welded), but not in assessment 2." in summary
    assert "The assessments “As <built>” and 2 are of one flaw" in summary
    same = [{"id": name, "method": "fad", "title": "One"} for name in "ab"]
    assert "title" in refusal(assessments=same)


def test_the_new_keys_are_ticked_and_cost_no_other_tick():
    plain, keyed = record_of(), record_of(title="As built", document={"working": "separate"})
    before, after = (
        {one.key: one.hash for one in (*step_items(record), *other_items(record))}
        for record in (plain, keyed)
    )
    assert {key[2] for key in after.keys() - before.keys()} == {
        "title of a",
        "place of the working",
    }
    assert before.items() <= after.items()


def test_the_working_stays_inline_when_asked_or_with_a_copied_page(tmp_path, undrawn):
    def is_inline(record, templates=None):
        return b"Appendix: the working" not in document(record, "html", templates)

    record = record_of()
    assert (is_inline(record), is_inline(record_of(document={"working": "inline"}))) == (
        False,
        True,
    )
    shutil.copy(ROOT / "templates" / "first_page.html", tmp_path)
    assert is_inline(record, tmp_path)
    with pytest.raises(FracreportError, match=r"first_page\.html.*working: separate"):
        document(record_of(document={"working": "separate"}), "pdf", tmp_path)
    shutil.copy(ROOT / "templates" / "body.html", tmp_path)
    assert not is_inline(record, tmp_path)


def test_the_text_refers_to_figures_and_tables_by_their_captions(undrawn):
    text = (
        "See [[figure: diagram]], [[Figure: sketch]], [[table: results]] and [[table: digs]], at "
        "[[a/membrane_stress]].\n\nTable: The digs\n\n| Weld |\n|---|\n| 7 |"
    )
    record = record_of(document={"sections": [{"title": "Notes", "text": text}]})
    page = document(record, "html").decode().replace("\xa0", " ")
    links = re.findall(r'href="#((?:figure|table)-\d+)">([^<]*)', page)
    assert [label for _, label in links] == ["Figure 1", "Figure 2", "Table 3", "Table 1"]
    captions = ["Failure assessment diagram", "Centre through crack", "Results", "The digs"]
    for (anchor, label), caption in zip(links, captions, strict=True):
        there = re.sub(r"<[^>]*>", "", page.partition(f'id="{anchor}"')[2])
        assert there.index(f"{label}. {caption}") < there.index("Checks")


@pytest.mark.parametrize(
    ("reference", "error"),
    [
        ("figure: growth", "Conclusions.*fits no figure.*Failure assessment diagram"),
        ("table:", "fits no table"),
    ],
)
def test_a_reference_that_fits_nothing_stops_the_report(reference, error):
    with pytest.raises(FracreportError, match=error):
        report_of(record_of(document={"conclusions": f"See [[{reference}]]."}))
