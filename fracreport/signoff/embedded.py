"""Opening a report's PDF, and the files that it carries."""

from __future__ import annotations

import hashlib
import logging
import posixpath
import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pypdfium2

from ..errors import FracreportError, quoted
from ..record import SourceFile
from ..report.pdf import LARGEST_UNSIGNED

# With room for signatures, timestamps and lists of revocations.
LARGEST_PDF = LARGEST_UNSIGNED + 50_000_000
_EMPTY_STREAM = re.compile(rb"x.\x03\0\0\0\0\x01", re.DOTALL)
_PDFIUM = threading.RLock()  # it is not safe in threads

# pyHanko logs a traceback for each untrusted certificate, which we report in words.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).addHandler(logging.NullHandler())


class NotAReportError(FracreportError):
    """The file is not a PDF of fracreport with a sound record."""


class NoRecordError(NotAReportError):
    """The file is a sound PDF, but has no record at all: an invoice, or a report's printout."""


def read_file(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise FracreportError(f"{path}: there is no such file. Check the path.")
        if path.stat().st_size > LARGEST_PDF:
            raise FracreportError(
                f"{path} is larger than the limit of {LARGEST_PDF // 10**6} MB. If it is a report, "
                "make it again with smaller pictures and files."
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


def _content(attachment: Any) -> bytes:
    """PDFium takes a stream that expands to nothing for damaged, and gives it as it is stored."""
    data = bytes(attachment.get_data())
    return b"" if _EMPTY_STREAM.fullmatch(data) else data


class Attachments:
    """`faults` says how they differ from what the record says of them, once all are taken."""

    def __init__(self, pdf: bytes) -> None:
        with opened(pdf) as document:
            listed = map(document.get_attachment, range(document.count_attachments()))
            pairs = [(one.get_name(), _content(one)) for one in listed]
        self._files: dict[str, bytes] = dict(pairs)
        self._taken: set[str] = set()
        self._faults: list[str] = []
        if len(self._files) < len(pairs):
            self._faults.append("Two attachments have the same name.")

    def take(self, name: str) -> bytes | None:
        self._taken.add(name)
        return self._files.get(name)

    def inputs(self, files: Iterable[SourceFile]) -> dict[str, bytes]:
        """Each is attached under its own name, with a prefix if that is taken."""
        by_hash: dict[str, list[str]] = {}
        for name, data in self._files.items():
            by_hash.setdefault(hashlib.sha256(data).hexdigest(), []).append(name)
        contents = {}
        for file in files:
            base = posixpath.basename(file.name)
            if names := [name for name in by_hash.get(file.sha256, ()) if name.endswith(base)]:
                contents[file.name] = self._files[names[0]]
                self._taken.update(names)
            else:
                self._faults.append(
                    f"The attachment {quoted(file.name)} is missing, or not the file that the "
                    "record names."
                )
        return contents

    @property
    def faults(self) -> list[str]:
        foreign = (name for name in self._files if name not in self._taken)
        return [
            *self._faults,
            *(f"The attachment {quoted(n)} is no part of the report." for n in foreign),
        ]
