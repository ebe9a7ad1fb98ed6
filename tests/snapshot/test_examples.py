"""Read the diff before accepting it with `./run test tests/snapshot --snapshot-update -n0`."""

import pytest
from snapshots import TextFile, blank_plot, html_text, pdf_text, record_text
from support import EXAMPLES, assert_trace_holds

import fracreport
from fracreport.report import document, plots


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_example(path, snapshot, monkeypatch):
    monkeypatch.setattr(plots, "draw", blank_plot)
    record = fracreport.assess(fracreport.load(path))
    assert_trace_holds(record)
    snapshot = snapshot.use_extension(TextFile)
    assert record_text(record) == snapshot(name=f"{path.stem}-record")
    assert html_text(document(record, "html")) == snapshot(name=f"{path.stem}-html")
    assert pdf_text(document(record, "pdf")) == snapshot(name=f"{path.stem}-pdf")
