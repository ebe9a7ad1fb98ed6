"""From a record to documents. Nothing heavy is imported until a format needs it."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from ..errors import RenderError
from ..record import Record
from ..system.output import write_files

if TYPE_CHECKING:
    from .review import Review

DEFAULT_FORMATS = ("pdf", "html", "json")
FORMATS = (*DEFAULT_FORMATS, "xlsx", "csv")


def render(
    record: Record,
    directory: str | os.PathLike[str],
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
    templates: str | os.PathLike[str] | None = None,
    review: str | os.PathLike[str] | None = None,
) -> list[Path]:
    """Write `<spec stem>.<format>` for each format, all or none, and return the paths."""
    from .review import Review

    checked = None if review is None else Review.read(Path(review))
    folder = None if templates is None else Path(templates)
    stem = PurePosixPath(record.files[0].name).stem
    files = {
        Path(directory) / f"{stem}.{name}": document(record, name, folder, checked)
        for name in checked_formats(formats)
    }
    return write_files(
        files, keep=[*record.contents.values(), *([checked.content] if checked else [])]
    )


def checked_formats(formats: Iterable[str], known: tuple[str, ...] = FORMATS) -> list[str]:
    names = list(dict.fromkeys([formats] if isinstance(formats, str) else formats))
    for name in names or [""]:
        if name not in known:
            raise RenderError(f"“{name}” is not a format. Use one of: {', '.join(known)}.")
    return names


def document(
    record: Record, name: str, templates: Path | None = None, review: Review | None = None
) -> bytes:
    if name == "json":
        return record.to_json().encode()
    if name == "csv":
        from .csv_text import results_csv

        return results_csv(record)
    if name == "xlsx":
        from .workbook import workbook

        return workbook(record)
    from .documents import html_report, pdf_report
    from .templating import Templates

    return (pdf_report if name == "pdf" else html_report)(record, Templates(templates), review)
