"""The folder's list of what was written in it, which tells an edited file from our own."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..system.output import unwritable
from .edition import source_of

LEDGER = ".fracreport-ledger"
JOURNAL = ".fracreport-journal"


@dataclass(frozen=True)
class Entry:
    """`stale` says why the file is, and `copy_of` names the original of a signed copy.

    Only an index that was withdrawn has a `mode`.
    """

    source: str = ""
    sha256: str = ""
    digest: str = ""
    inputs: str = ""
    extras: dict[str, str] = field(default_factory=dict)
    stale: str = ""
    copy_of: str = ""
    mode: int | None = None


def read_ledger(directory: Path) -> dict[str, Entry]:
    entries = {}
    # Earlier releases kept no ledger, but a batch's journal has the hashes.
    for line in lines_of(directory / JOURNAL):
        with suppress(KeyError, TypeError, AttributeError):
            for name, sha256 in line["files"].items():
                entries[name] = Entry(source_of("report", line["spec"]), sha256)
    for line in lines_of(directory / LEDGER):
        with suppress(KeyError, TypeError):
            name = line.pop("name")
            entries[name] = Entry(**line)
    return {
        name: entry
        for name, entry in entries.items()
        if isinstance(name, str) and Path(name).name == name
        if entry.mode is not None or (directory / name).is_file()
    }


def ledger_text(entries: Mapping[str, Entry]) -> bytes:
    lines = (json.dumps({"name": name, **asdict(entries[name])}) for name in sorted(entries))
    return "".join(f"{line}\n" for line in lines).encode()


def lines_of(path: Path) -> Iterator[dict[str, Any]]:
    """Without its lines nothing is vouched for, so a file that cannot be read does no harm."""
    with suppress(OSError):
        for text in path.read_bytes().splitlines():
            with suppress(ValueError):  # a line that a kill cut short
                if isinstance(line := json.loads(text), dict):
                    yield line


def append_to(path: Path, lines: bytes) -> None:
    try:
        with path.open("ab") as file:
            file.write(lines)
    except OSError as error:
        raise unwritable(path, error) from None
