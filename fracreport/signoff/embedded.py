"""What a report's PDF carries: its record, its input files and its review."""

from __future__ import annotations

import hashlib
import json
import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import pypdfium2

from ..errors import FracreportError, SpecError, quoted
from ..record import Record
from ..report import documents
from ..report.csv_text import results_csv
from ..report.review import Review
from ..version import __version__

LARGEST_PDF = 200_000_000
_PDFIUM = threading.RLock()  # it is not safe in threads

# pyHanko logs a traceback for each untrusted certificate, which we report in words.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


class NotAReportError(FracreportError):
    """The file is not a PDF of fracreport with a sound record."""


@dataclass(frozen=True)
class Embedded:
    record: Record
    review: Review | None
    layout: dict[str, Any]
    # How the attachments differ from what the record says of them.
    faults: tuple[str, ...]


def read_file(path: Path) -> bytes:
    try:
        if not path.is_file() or path.stat().st_size > LARGEST_PDF:
            raise FracreportError(
                f"{path}: there is no such file of at most 200 MB. Check the path."
            )
        return path.read_bytes()
    except OSError as error:
        raise FracreportError(f"{path} cannot be read: {error.strerror}.") from None


@contextmanager
def opened(pdf: bytes) -> Iterator[Any]:
    with _PDFIUM:
        try:
            with pypdfium2.PdfDocument(pdf) as document:
                yield document
        except pypdfium2.PdfiumError:
            raise NotAReportError("The file is not a PDF, or it is damaged.") from None


def read_embedded(pdf: bytes) -> Embedded:
    with opened(pdf) as document:
        listed = (document.get_attachment(index) for index in range(document.count_attachments()))
        pairs = [(one.get_name(), bytes(one.get_data())) for one in listed]
    files = dict(pairs)
    faults = ["Two attachments have the same name."] if len(files) < len(pairs) else []
    try:
        record = Record.from_json(files.pop(documents.RECORD_ATTACHMENT))
        reviewed = files.pop(documents.REVIEW_ATTACHMENT, None)
        review = None if reviewed is None else Review.parse(reviewed, "review")
        layout = dict(json.loads(files.pop(documents.LAYOUT_ATTACHMENT)))
    except SpecError as error:
        problem = error.problems[0]
        raise NotAReportError(
            f"The embedded {problem.place.file} is unsound. {problem.message}"
        ) from None
    except (KeyError, ValueError, TypeError):
        raise NotAReportError("The PDF carries no record of fracreport.") from None
    contents = {}
    hashes = {file.name: file.sha256 for file in record.files}
    for attached_as, name in documents.attachment_names(record).items():
        data = files.pop(attached_as, None)
        if data is not None and hashlib.sha256(data).hexdigest() == hashes[name]:
            contents[name] = data
        else:
            faults.append(
                f"The attachment {quoted(name)} is missing, or not the file that the record names."
            )
    table = files.pop(documents.RESULTS_ATTACHMENT, None)
    if table is not None and layout.get("program") == __version__ and table != results_csv(record):
        faults.append("The attached table of results is not that of the record.")
    faults += [f"The attachment {quoted(name)} is no part of the report." for name in files]
    return Embedded(replace(record, contents=contents), review, layout, tuple(faults))
