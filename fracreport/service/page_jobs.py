"""The work behind the web page's own routes. It runs in a worker."""

from __future__ import annotations

import base64
import json
from dataclasses import replace
from pathlib import Path

from ..calculation import assess, spec_schema
from ..calculation.quotations import TextError
from ..catalogue.examples import example, example_names
from ..catalogue.vocabulary import VOCABULARY
from ..components.types import TYPES
from ..methods import METHODS
from ..record import Sketch
from ..report import sketches
from ..spec.blocks import COMPONENT
from ..spec.listings.keys import CELL_KEYS, short
from ..spec.survey.first_look import survey
from .asking import form_fields
from .editing import read_tree, write_tree
from .jobs import Submission
from .replies import RefusalError, Reply, data_reply, file_reply


def setup() -> Reply:
    """All that the page knows of methods, keys and examples."""
    examples = []
    for name in example_names():
        files, spec = example(name), f"{name}.yaml"
        # A folder of specs is no single example.
        if spec in files:
            document = read_tree(spec, files[spec])["document"]
            assert isinstance(document, dict)
            encoded = {file: base64.b64encode(data).decode() for file, data in files.items()}
            examples.append({"name": name, "title": document["title"], "files": encoded})
    labels = {key: key.replace("_", " ") for key in COMPONENT.keys}
    return data_reply(
        {
            "schema": spec_schema(),
            "methods": {name: method.title for name, method in METHODS.items()},
            "examples": examples,
            "fields": form_fields(),
            "thumbnails": {
                kind: sketches.draw(Sketch(kind, one.title, {})) for kind, one in TYPES.items()
            },
            "cellKeys": list(map(short, CELL_KEYS)),
            "sketches": {
                kind: sketches.draw(Sketch(kind, f"Sizes of type {kind}", labels)) for kind in TYPES
            },
        }
    )


def read(submission: Submission) -> Reply:
    return data_reply(read_tree(submission.name, submission.contents[submission.name]))


def write(submission: Submission, form: bytes) -> Reply:
    return file_reply(_edited(submission, form), submission.stem, "yaml")


def preview(submission: Submission, form: bytes) -> Reply:
    """The verdict of the very spec that `write` gives, in the report's own words."""
    from ..report.templating import Templates
    from ..report.view import ReportView

    contents = {**submission.contents, submission.name: _edited(submission, form)}
    spec = replace(submission, contents=contents).load()
    try:
        record, problems = assess(spec), []
    except TextError as error:
        record, problems = error.record, list(map(str, error.problems))
    context = {"record": record, "view": ReportView(record, None), "problems": problems}
    html = Templates().fill("service/results.html", context, for_pdf=False)
    readings = {file.name: file.reading for file in record.files[1:]}
    # With no digest, the page offers no report.
    answer = {"html": html, "digest": None if problems else record.digest, "readings": readings}
    return data_reply({**answer, "byCase": list(spec.cases.columns)})


def look_at(submission: Submission, purpose: str | None) -> Reply:
    """The submission is a table, and no spec."""
    name = submission.name
    found = survey(Path(name), name, {}, purpose, VOCABULARY.blocks, submission.contents)
    columns = [
        {"heading": heading, "sample": sample, "use": use, "address": address, "key": key}
        for (heading, sample, use), (address, key) in zip(found.columns, found.names, strict=True)
    ]
    block = read_tree(name, found.block.encode())
    return data_reply(
        {"purpose": found.purpose, "columns": columns, "block": block, "roles": found.roles}
    )


def _edited(submission: Submission, form: bytes) -> bytes:
    try:
        tree = json.loads(form)
        return write_tree(submission.name, submission.contents[submission.name], tree)
    except (ValueError, TypeError, RecursionError):
        raise RefusalError(422, "The form is not a tree of text.", "Reload the page.") from None
