"""The values that a job takes from its included files, so that the form does not ask for them."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from ...catalogue.vocabulary import VOCABULARY
from ...errors import BadValueError, SpecError
from ...record.assessment import cut_short
from ...spec import limits
from ...spec.document.decoding import decode
from ...spec.document.included_files import SpecFile, files_of
from ...spec.document.yaml_tree import Pairs, parse_yaml
from ...spec.files import Files
from ...spec.including import Overlay
from ..jobs import Submission
from ..replies import Reply, data_reply
from .opening import tree_of

_LONGEST_SHOWN = 120


def included_values(submission: Submission) -> Reply:
    """By key. What is wrong with the files is for the preview to say."""
    job, values = submission.unpacked(), {}
    with suppress(BadValueError, SpecError):
        values = _values(job.name, Files(Path(), job.contents))
    return data_reply(values)


def _values(name: str, files: Files) -> dict[str, Any]:
    tree = parse_yaml(decode(files.read(name, limits.SPEC_BYTES)[1])[0])
    if not isinstance(tree, Pairs):
        return {}
    overlay = Overlay.of(files_of(SpecFile(name, tree), files), VOCABULARY)
    return {
        key: {
            "value": tree_of(entry.value, entry.place),
            "typed": cut_short(entry.typed, _LONGEST_SHOWN),
            "origin": str(entry.origin(key)),
        }
        for key, entry in overlay.standing.items()
        if entry.place.file != name and not entry.unset
    }
