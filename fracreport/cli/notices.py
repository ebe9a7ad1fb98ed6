"""Telling the user what became of the other files in an output folder."""

from __future__ import annotations

import sys
from pathlib import Path

from ..outputs import Published


def announced(published: Published) -> list[Path]:
    """All the files that were written. What is stale goes to standard error."""
    if published.withdrawal:
        print(published.withdrawal, file=sys.stderr)
    for notice in published.notices:
        print(notice, file=sys.stderr)
    return [*published.written, *published.remade]


def folder_of(source: Path, directory: Path | None) -> Path | None:
    """Where a refusal leaves reports stale: nowhere, if only the path was mistyped."""
    return directory if source.is_file() else None
