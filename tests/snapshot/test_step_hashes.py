"""A checker's tick is kept by a step's name and hash, so a line that changes here loses one."""

import pytest
from snapshots import TextFile
from support import EXAMPLES, example_record

from fracreport.report.review.items import step_hashes, worked_results


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_ticks(path, snapshot):
    lines = []
    for result in worked_results(example_record(path)):
        hashes = step_hashes(result.steps)
        lines += sorted(
            f"{result.assessment}, {result.case}, {step.name}: {hashes[step.id][:12]}\n"
            for step in result.steps
        )
    assert "".join(lines) == snapshot.use_extension(TextFile)(name=path.stem)
