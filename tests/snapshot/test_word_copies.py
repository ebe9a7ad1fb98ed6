"""The text, styles and equations of the Word copy. Read the diff before accepting it."""

import pytest
from snapshots import TextFile, word_text
from support import SPECS, example_record

from fracreport.report import document


@pytest.mark.parametrize("name", ["pipeline", "dugdale"])
def test_word_copy(name, snapshot):
    record = example_record(SPECS / f"{name}.yaml")
    outline = word_text(document(record, "docx"))
    assert outline == snapshot.use_extension(TextFile)(name=f"{name}-docx")
