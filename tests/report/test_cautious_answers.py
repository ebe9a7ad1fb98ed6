"""A cautious answer stands beside the plain one wherever that is shown, and no failure is hidden."""

import csv
import io
import json
import re
import shutil
from dataclasses import replace

import openpyxl
import pytest
from support import (
    CASES,
    ROOT,
    SPECS,
    SURFACE_FLAW,
    case_text,
    command,
    load_text,
    pdf_pages,
    record_of,
    values,
)

import fracreport
from fracreport.report import document
from fracreport.report.summary import summaries
from fracreport.signoff.contents import check_contents
from fracreport.signoff.diff import changes
from fracreport.signoff.recalculation.records import recalculate_record

# Its critical depth is 12.2 mm, and 4.8 mm as welded.
FORGETFUL = "critical-size-not-doubted"


def with_text(name, *sentences):
    conclusions = json.dumps(sentences, ensure_ascii=False)
    text = re.sub(r"(title: .*)}", rf"\1, conclusions: {conclusions}}}", case_text(name))
    return fracreport.assess(load_text(text))


def quoted(name, address):
    return with_text(name, f"[[{address}]]").quotations[address].text


@pytest.fixture(scope="module")
def record():
    return with_text(FORGETFUL, "Up to [[forgot-residual/critical_crack_depth]] may stay.")


def test_the_first_page_has_both_values_and_the_basis_and_can_be_signed(record):
    pdf = document(record, "pdf")
    first = pdf_pages(pdf)[0]
    assert "What the answers rest on" in first
    assert "the critical depth is 4.8" in first
    assert "mm on cautious assumptions) may stay" in first
    assert "Basis. Residual stress from welding is included in" in first
    assert check_contents(pdf, None).faults == []


def test_the_terminal_has_both_values():
    printed = " ".join(command("calc", CASES / f"{FORGETFUL}.yaml").stdout.split())
    assert "Cautious: If it is not assumed that the weld holds no residual stress" in printed
    assert "12.2" in printed.partition(" (4.8")[0][-6:]


def test_tables_have_a_cautious_column_that_is_filled_for_every_result(record):
    welded = values(record.results[1])["critical_crack_depth"]
    frame = record.to_frame()
    assert list(frame["cautious_critical_crack_depth"]) == pytest.approx([welded, welded])
    assert list(frame["open_assumptions"]) == ["residual-stress", ""]
    rows = csv.DictReader(io.StringIO(document(record, "csv").decode("utf-8-sig")))
    cells = [float(row["cautious_critical_crack_depth [mm]"]) for row in rows]
    assert cells == pytest.approx([welded, welded])
    book = openpyxl.load_workbook(io.BytesIO(document(record, "xlsx")))
    assert "the critical depth is 4.8" in book.worksheets[1]["A4"].value
    assert "but not in forgot-residual" in book["Results"]["A4"].value


def test_a_copy_of_older_templates_does_not_hide_them(record, tmp_path):
    older = (ROOT / "templates" / "notices.html").read_text("utf-8").splitlines()
    lines = [line for line in older if "cautious_answers" not in line]
    (tmp_path / "notices.html").write_text("\n".join(lines), "utf-8")
    assert "the critical depth is 4.8" in pdf_pages(document(record, "pdf", tmp_path))[0]


def test_diff_shows_a_cautious_answer_that_has_gone(record):
    confirmed = case_text(FORGETFUL) + "confirmed: {residual-stress: Measured.}\n"
    found = changes(record, fracreport.assess(load_text(confirmed)))
    gone = {one.name for one in found if one.kind == "verdict" and one.new is None}
    assert "cautious critical_crack_depth" in gone


@pytest.mark.parametrize("same_build", [True, False])
@pytest.mark.parametrize("forgery", ["removed", "flattered", "unsaid", "misquoted"])
def test_verify_finds_a_cautious_answer_that_was_changed(record, forgery, same_build):
    first, second = record.results
    forged = {
        "removed": None,
        "flattered": replace(first.cautious, values=first.values),
        "unsaid": replace(first.cautious, text=None),
    }.get(forgery, first.cautious)
    altered = replace(record, results=(replace(first, cautious=forged), second))
    if forgery == "misquoted":
        alone = {key: replace(one, text=one.plain) for key, one in record.quotations.items()}
        altered = replace(altered, quotations=alone)
    assert recalculate_record(altered.sealed(), same_build=same_build).differences


def test_the_cautious_value_can_be_quoted_alone():
    alone = quoted(FORGETFUL, "forgot-residual/cautious_critical_crack_depth")
    assert alone == quoted(FORGETFUL, "as-welded/critical_crack_depth")


def test_a_quoted_interval_stops_at_the_required_life():
    text = quoted("interval-rests-on-threshold", "a/inspection_interval_years")
    assert text == "10 years (the required life)"


def test_a_failure_as_found_is_put_into_words():
    text = case_text("interval-rests-on-threshold").replace("k: 150", "k: 5")
    text = text.replace("example}", "example, conclusions: ['[[a/inspection_interval_years]]']}")
    record = fracreport.assess(load_text(text))
    (quotation,), (summary,) = record.quotations.values(), summaries(record)
    assert quotation.text == "no time (the flaw is unacceptable as found)"
    assert summary.cell(record.results[0], summary.columns[0]) == "fails as found"
    assert "Inspect" not in " ".join(record.results[0].findings)
    assert check_contents(document(record, "pdf"), None).alterations == []


def test_a_failure_is_not_hidden_by_a_value_that_the_text_lacks(tmp_path):
    for path in SPECS.glob("pipeline*"):
        shutil.copy(path, tmp_path)
    spec = tmp_path / "pipeline.yaml"
    spec.write_text(spec.read_text("utf-8").replace("moment: 120", "moment: 250"), "utf-8")
    done = command("calc", spec)
    assert (done.returncode, "unacceptable" in done.stdout) == (2, True)
    assert "The text needs mending" in done.stderr
    assert "Did you mean" not in done.stderr
    refused = command("report", spec, "-o", tmp_path / "out")
    assert (refused.returncode, (tmp_path / "out").exists()) == (2, False)
    assert "the result is unacceptable" in refused.stderr


def test_unreadable_rows_push_no_failure_off_the_list_of_the_worst():
    unreadable = "".join(f"U{n},<10\n" for n in range(160))
    # With so high a secondary stress they all fail at any load, and the deepest is the worst.
    failing = "".join(f"F{n},{4 + n / 20}\n" for n in range(160))
    record = record_of(
        {"t.csv": f"name,crack_depth [mm]\n{unreadable}{failing}"},
        component=SURFACE_FLAW,
        toughness={"ctod": "0.005 mm"},
        load={"secondary_stress": "500 MPa"},
        cases={"file": "t.csv"},
    )
    (summary,) = summaries(record)
    assert not any("load_factor" in result.values for result in record.results)
    listed = [result.case for result in summary.listed(3)]
    assert (listed, summary.governing.case) == (["F159", "F158", "F157", "U0", "U1", "U2"], "F159")
    pdf = document(record, "pdf")
    assert "150 worst of the 160 cases with a verdict, and 150 of" in " ".join(pdf_pages(pdf))
    assert check_contents(pdf, None).alterations == []
