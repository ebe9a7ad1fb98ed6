"""A table that belongs to a whole assessment reaches every output."""

import io
from dataclasses import replace

import openpyxl
import pytest
from support import record_of

from fracreport import Record
from fracreport.cli.terminal import print_record
from fracreport.notebook import as_html
from fracreport.report import document
from fracreport.report.review.items import other_items
from fracreport.signoff.facts.assessments import assessment_facts
from fracreport.signoff.facts.body import body_facts
from fracreport.signoff.recalculation.records import recalculate_record
from fracreport.trace import Table

TABLE = Table(
    ("Heat, °C", "Limit, bar"), (("−20", "≥ 87.6"), ("10", "91.2")), (), "Made up", "Mind."
)


def with_a_table(table=TABLE):
    record = record_of()
    return replace(record, assessments=(replace(record.assessments[0], tables=(table,)),)).sealed()


@pytest.fixture(scope="module")
def record():
    return with_a_table()


def test_it_is_stored_and_printed(record, capsys):
    assert Record.from_json(record.to_json()).assessments[0].tables == (TABLE,)
    print_record(record)
    for text in (capsys.readouterr().out, as_html(record), document(record, "html").decode()):
        assert all(words in text for words in ("Made up", "87.6", "Mind."))


def test_plain_numbers_are_numbers_in_frames_and_workbooks(record):
    (frame,) = record.table_frames().values()
    assert frame.to_numpy().tolist() == [[-20, "≥ 87.6"], [10, 91.2]]
    sheet = openpyxl.load_workbook(io.BytesIO(document(record, "xlsx")))["Tables"]
    assert list(sheet.values)[-2:] == [(-20, "≥ 87.6"), (10, 91.2)]


def test_a_changed_cell_loses_its_tick(record):
    other = with_a_table(replace(TABLE, rows=(TABLE.rows[0], ("10", "99"))))
    before, after = ({one.label: one.hash for one in other_items(r)} for r in (record, other))
    (changed,) = (label for label in before if before[label] != after[label])
    assert "Made up" in changed


def test_verify_seeks_it_on_the_pages_and_works_it_out_again(record):
    for facts in (assessment_facts(record, None), body_facts(record, None, None)):
        assert any("10 91.2" in str(fact) for fact in facts)
    assert "tables" in " ".join(recalculate_record(record, same_build=False).differences)
