"""Reports that were signed under a new name beside their original, and go stale with it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from .edition import sha256
from .ledger import Entry

_START_BYTES = 512


def signed_copies(directory: Path, entries: Mapping[str, Entry]) -> dict[str, Entry]:
    """Those that the ledger does not have yet."""
    originals = {
        entry.sha256: name
        for name, entry in entries.items()
        if name.endswith(".pdf") and not entry.copy_of
    }
    strangers = [path for path in directory.glob("*.pdf") if path.name not in entries]
    # The folder may hold many large PDFs of the user's, which need not be read whole.
    starts = {_start(directory / name) for name in originals.values()} if strangers else set()
    copies = {}
    for path in strangers:
        with suppress(OSError):
            if (start := _start(path)) and start in starts:
                data = path.read_bytes()
                unsigned = before_signing(data)
                if unsigned != data and (name := originals.get(sha256(unsigned))):
                    copies[path.name] = replace(entries[name], sha256=sha256(data), copy_of=name)
    return copies


def before_signing(pdf: bytes) -> bytes:
    """A signature is added after the end of a PDF, and leaves the report as it was."""
    end = re.search(rb"startxref\s+\d+\s+%%EOF\n?", pdf)
    return pdf[: end.end()] if end and b"/ByteRange" in pdf[end.end() :] else pdf


def _start(path: Path) -> bytes:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(_START_BYTES)
    return b""
