"""From a record to documents. Nothing heavy is imported until a format needs it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import partial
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
    return write_documents(record, directory, formats, templates, review, _one_by_one)


def write_documents(
    record: Record,
    directory: str | os.PathLike[str],
    formats: Iterable[str],
    templates: str | os.PathLike[str] | None,
    review: str | os.PathLike[str] | None,
    make: Callable[[Record, list[str], Path | None, Review | None], dict[str, bytes]],
) -> list[Path]:
    from .review import Review

    checked = None if review is None else Review.read(Path(review))
    folder = None if templates is None else Path(templates)
    stem, names = PurePosixPath(record.files[0].name).stem, checked_formats(formats)
    made = make(record, names, folder, checked)
    files = {Path(directory) / f"{stem}.{name}": made[name] for name in names}
    return write_files(
        files, keep=[*record.contents.values(), *([checked.content] if checked else [])]
    )


def _one_by_one(
    record: Record, names: list[str], templates: Path | None, review: Review | None
) -> dict[str, bytes]:
    return {name: document(record, name, templates, review) for name in names}


def on_two_cores(
    record: Record, names: list[str], templates: Path | None, review: Review | None
) -> dict[str, bytes]:
    """One process loads WeasyPrint and lays out the PDF; the other plots, and does the rest."""
    if "pdf" not in names:
        return _one_by_one(record, names, templates, review)
    from ..system.second_core import done_ahead
    from .documents import pdf_report, pdf_source
    from .templating import Templates

    filling, others = Templates(templates), [name for name in names if name != "pdf"]
    source = partial(pdf_source, record, filling, review)
    with done_ahead([source, partial(_one_by_one, record, others, templates, review)]) as results:
        pdf = pdf_report(record, filling, review, partial(next, results))
        return {"pdf": pdf, **next(results)}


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
