"""Whatever `report` writes can be signed: from a large table, a stored record or another Python."""

import json
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest
from certificates import authority, signer
from support import FIXTURES, record_of

from fracreport import Record, SpecError
from fracreport.record import digest_of
from fracreport.record.encoding import canonical
from fracreport.report import document, documents, pdf
from fracreport.report.lengths import total
from fracreport.report.templating import Templates
from fracreport.signoff import page_text
from fracreport.signoff.contents import check_contents
from fracreport.signoff.embedded import Attachments
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify
from fracreport.spec import limits


@pytest.fixture(scope="module")
def large():
    rows = "".join(f"N{row},{20 + row / 100}\n" for row in range(1001))
    return record_of(
        {"rows.csv": f"name,crack_length [mm]\n{rows}", "empty.md": ""},
        component={"crack_length": None},
        cases={"file": "rows.csv"},
        document={"conclusions": "One.\n\nTwo.", "sections": [{"title": "A", "file": "empty.md"}]},
    )


def reopened(record):
    return Record.from_json(record.to_json(), record.contents)


def with_layout(monkeypatch, **claims):
    made_with = documents.layout
    monkeypatch.setattr(documents, "layout", lambda own: made_with(own) | claims)


@pytest.mark.thorough
def test_a_large_table_is_signed_after_a_round_trip(large):
    draft = document(large, "pdf")
    assert document(reopened(large), "json") == document(large, "json")
    found = verify(sign(draft, "prepared", signer("x")), authority())
    assert (found.faults, found.contents.pages.as_pictures) == ([], True)
    assert check_contents(document(reopened(large), "pdf"), None).faults == []


def test_an_empty_file_is_attached_like_any_other(large):
    attachments = Attachments(document(large, "pdf"))
    assert attachments.inputs(large.files) == large.contents
    assert {bool(data) for data in large.contents.values()} == {True, False}


def test_a_large_record_keeps_the_order_of_its_keys(large):
    record = replace(large, waivers={"z": "One reason.", "a": "Another."}).sealed()
    assert list(reopened(record).waivers) == ["z", "a"]
    assert json.loads(record.to_json()) == record.to_dict()


@pytest.mark.thorough
def test_a_large_report_of_an_earlier_release_has_its_sizes_in_another_order(large, monkeypatch):
    with monkeypatch.context() as patch:
        with_layout(patch, build="earlier")
        patch.setattr("fracreport.record.record.compact", canonical)
        draft = document(large, "pdf")
    monkeypatch.setattr(page_text, "hides_text", lambda page: False)
    assert check_contents(draft, None).faults == []
    monkeypatch.setattr(page_text, "_MOST_SIZES", 0)
    assert check_contents(draft, None).faults


def test_a_new_limit_does_not_fail_a_report_of_an_earlier_release(large, monkeypatch):
    todays = document(large, "pdf")
    with monkeypatch.context() as patch:
        with_layout(patch, build="earlier")
        earlier = document(large, "pdf")
    monkeypatch.setattr(limits, "ALL_MARKDOWN_PARTS", 1)
    monkeypatch.setattr(limits, "ALL_FILE_BYTES", 1)
    assert check_contents(earlier, None).faults == []
    assert "limit" in check_contents(todays, None).faults[0]


STORED = {
    "as it is": lambda data: None,
    "whole number": lambda data: data["results"][0]["steps"][0].update(value=250),
    "later key": lambda data: data["results"][0].update(later={"a": 1}),
    "no default": lambda data: data["document"].pop("paper"),
    "null": lambda data: data.update(only_case=None),
}


@pytest.mark.parametrize("name", STORED)
def test_a_stored_record_is_written_again_under_its_digest(name):
    data = json.loads((FIXTURES / "v1" / "record.json").read_bytes())
    STORED[name](data)
    data["digest"] = digest_of(data)
    record = replace(Record.from_json(json.dumps(data)), contents={"a": b""})
    assert digest_of(json.loads(record.to_json())) == data["digest"] == record.sealed().digest
    changed = replace(record, program="another")
    with pytest.raises(SpecError, match="does not match its digest"):
        reopened(changed)
    assert reopened(changed.sealed()).program == "another"


def test_lengths_add_as_they_did_before_python_3_12():
    assert total([0.1] * 10) == 0.9999999999999999


@pytest.mark.thorough
def test_another_python_allows_the_comparison_by_text(large, monkeypatch):
    """The same pages, with a margin of another width, are a fault only from the same Python."""
    filled = documents.filled

    def moved(*arguments):
        return filled(*arguments).replace("<main>", '<main style="margin-right: 1mm">')

    with monkeypatch.context() as patch:
        patch.setattr(documents, "filled", moved)
        draft = document(large, "pdf")
    assert "not what the record gives" in check_contents(draft, None).faults[0]
    assert documents.layout(Templates())["python"] == "{}.{}".format(*sys.version_info)
    monkeypatch.setattr(pdf, "sys", SimpleNamespace(version_info=SimpleNamespace(major=3, minor=0)))
    monkeypatch.setattr(page_text, "hides_text", lambda page: False)
    found = check_contents(draft, None)
    assert (found.faults, found.pages.as_pictures) == ([], False)
