"""What a file shows of its own origin, for one that the ledger cannot vouch for."""

from __future__ import annotations

import io
import json
import re
import zipfile
from contextlib import closing, suppress

from ..record import digest_of

_DIGEST = r"(sha256:[0-9a-f]{64})"
_CSV_STARTS = ("assessment,case,", "true plastic strain,true stress [MPa]", "quantity,item,printed")
_MOST_PART_BYTES = 50_000_000


def digest_in(name: str, data: bytes) -> str | None:
    """None if the file is not known for one of ours, and empty if it is but names no digest."""
    kind = name.rpartition(".")[2]
    if kind == "csv":
        text = data[:100].decode(errors="replace")
        # Our own start with the mark of UTF-8, which a table that was typed seldom has.
        return "" if text.startswith(tuple(f"\ufeff{start}" for start in _CSV_STARTS)) else None
    if kind == "pdf":
        text, pattern = _first_page(data), rf"Digest\s*{_DIGEST}"
    elif kind == "xlsx":
        text, pattern = _part(data, "xl/sharedStrings.xml"), _DIGEST
    elif kind == "docx":
        text, pattern = _part(data, "docProps/core.xml"), _DIGEST
    elif kind == "html":
        text, pattern = data.decode(errors="replace"), rf"Digest {_DIGEST}"
    else:
        text, pattern = data.decode(errors="replace"), rf'"digest":\s*"{_DIGEST}"'
    # A review has the digest of the record that it is about.
    if "fracreport" not in text or (kind == "json" and '"fracreport_review"' in text):
        return None
    found = re.search(pattern, text)
    return found[1] if found else None


def is_sealed_record(name: str, data: bytes) -> bool:
    """A record proves by its digest that nobody edited it."""
    with suppress(ValueError, TypeError, KeyError, AttributeError, RecursionError):
        if name.endswith(".json"):
            record = json.loads(data)
            return bool(digest_of(record) == record["digest"])
    return False


def _first_page(data: bytes) -> str:
    import pypdfium2

    with suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(data)) as document:
        return str(document[0].get_textpage().get_text_range())
    return ""


def _part(data: bytes, name: str) -> str:
    # A damaged archive can raise nearly anything.
    with (
        suppress(Exception),
        zipfile.ZipFile(io.BytesIO(data)) as archive,
        archive.open(name) as part,
    ):
        return part.read(_MOST_PART_BYTES).decode(errors="replace")
    return ""
