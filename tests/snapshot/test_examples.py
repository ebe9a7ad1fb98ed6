"""Read the diff before accepting it with `./run test tests/snapshot --snapshot-update -n0`."""

import pytest
from snapshots import TextFile, blank_plot, html_text, pdf_text, record_text
from support import EXAMPLES, assert_trace_holds, example_record, pdf_pages

from fracreport.report import document, plots
from fracreport.report.summary import summaries
from fracreport.signoff import page_text
from fracreport.signoff.reports import read_report


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(path, snapshot, monkeypatch):
    record = example_record(path)
    assert_trace_holds(record)
    snapshot = snapshot.use_extension(TextFile)
    assert record_text(record) == snapshot(name=f"{path.stem}-record")
    with monkeypatch.context() as patch:
        patch.setattr(plots, "draw", blank_plot)
        assert html_text(document(record, "html")) == snapshot(name=f"{path.stem}-html")
    # Laying out a PDF takes seconds, so all that is asked of an example's pages is asked here.
    pdf = document(record, "pdf")
    assert pdf_text(pdf) == snapshot(name=f"{path.stem}-pdf")
    # Looking for hidden text is slow, and has tests of its own.
    monkeypatch.setattr(page_text, "hides_text", lambda page: False)
    faults = page_text.text_faults(pdf, read_report(pdf), None)
    assert faults == [], "After a change to a template, add its words to `wording.txt`."
    # An example can be signed, and whoever signs sees its cautious answers.
    assert "invalid" not in {result.verdict for result in record.results}
    in_words = [text for one in summaries(record) for text in one.cautious_answers]
    assert pdf_pages(pdf)[0].count("If it is not assumed") == len(set(in_words))
