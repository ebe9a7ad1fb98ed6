"""Removing the index of a batch, which must never outlive the reports that it describes."""

from __future__ import annotations

import stat
from pathlib import Path

from ..errors import FracreportError

INDEX = "index"
INDEX_TITLE = "Index of reports"
# What tells our index from a user's file of the same name.
_MARKS = {"html": f"<h1>{INDEX_TITLE}</h1>".encode(), "csv": b"spec,case,title,verdict,"}


def withdraw_index(directory: Path) -> dict[str, int]:
    """The mode of each file that was removed, by name."""
    modes = {}
    for kind, mark in _MARKS.items():
        path = directory / f"{INDEX}.{kind}"
        try:
            if path.is_file() and mark in path.read_bytes():
                modes[path.name] = stat.S_IMODE(path.stat().st_mode)
                path.unlink()
        except OSError as error:
            raise FracreportError(
                f"{path} is out of date, but cannot be removed: {error.strerror}. Close it in "
                "other programs, or choose another folder."
            ) from None
    return modes


def index_may_list(stem: str, directory: Path) -> bool:
    try:
        listed = (directory / f"{INDEX}.csv").read_text(encoding="utf-8-sig", errors="replace")
    except OSError:
        return True
    return f"{stem}." in listed
