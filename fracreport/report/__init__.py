"""From a record to documents. Nothing heavy is imported until a format needs it."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from ..errors import RenderError
from ..outputs import WORKING, Edition, Published, extras_of, inputs_of, publish, source_of
from ..record import Record

if TYPE_CHECKING:
    from .review import Review

DEFAULT_FORMATS = ("pdf", "html", "json")
FORMATS = (*DEFAULT_FORMATS, "docx", "xlsx", "csv")
# What may follow the stem. A second volume is not asked for: it comes with its PDF.
ENDINGS = (*FORMATS, WORKING)


def render(
    record: Record,
    directory: str | os.PathLike[str],
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
    templates: str | os.PathLike[str] | None = None,
    review: str | os.PathLike[str] | None = None,
) -> list[Path]:
    """Write `<spec stem>.<format>` for each format, all or none, and return the paths.

    The stem's other files that are out of date are made again. One that must stay as it is,
    being signed or edited, is named in a `UserWarning`.
    """
    published = write_documents(record, directory, formats, templates, review, one_by_one)
    for notice in filter(None, (*published.notices, published.withdrawal)):
        warnings.warn(notice, stacklevel=2)
    return published.written


def write_documents(
    record: Record,
    directory: str | os.PathLike[str],
    formats: Iterable[str],
    templates: str | os.PathLike[str] | None,
    review: str | os.PathLike[str] | None,
    make: Callable[[Record, list[str], Path | None, Review | None], dict[str, bytes]],
    source: str | None = None,
) -> Published:
    """The files are named after `source`, the spec or zip that was given; by default, the spec."""
    from .review import Review

    checked = None if review is None else Review.read(Path(review))
    folder = None if templates is None else Path(templates)
    source = source or record.files[0].name
    stem, names = PurePosixPath(source).stem, checked_formats(formats)
    review_file = checked.content if checked else None
    edition = Edition(
        source_of("report", source),
        record.digest,
        inputs_of(file.sha256 for file in record.files),
        extras_of(folder, review_file),
    )

    def asked() -> dict[str, bytes]:
        made = make(record, names, folder, checked)
        return {f"{stem}.{name}": made[name] for name in dict.fromkeys([*names, *made])}

    makers = {f"{stem}.{n}": partial(document, record, n, folder, checked) for n in ENDINGS}
    keep = [*record.contents.values(), *([review_file] if review_file else [])]
    return publish(Path(directory), edition, asked, makers, keep)


def one_by_one(
    record: Record, names: list[str], templates: Path | None, review: Review | None
) -> dict[str, bytes]:
    """By the ending of each file."""
    made = {}
    for name in names:
        if name == "pdf" and record.document.working == "separate":
            from .documents import two_volumes
            from .templating import Templates

            made[name], made[WORKING] = two_volumes(record, Templates(templates), review)
        else:
            made[name] = document(record, name, templates, review)
    return made


def on_two_cores(
    record: Record, names: list[str], templates: Path | None, review: Review | None
) -> dict[str, bytes]:
    """One process loads WeasyPrint and lays out the PDF; the other plots, and does the rest."""
    if "pdf" not in names or record.document.working == "separate":
        return one_by_one(record, names, templates, review)
    from ..system.second_core import done_ahead
    from .documents import pdf_report, pdf_source
    from .templating import Templates

    filling, others = Templates(templates), [name for name in names if name != "pdf"]
    source = partial(pdf_source, record, filling, review)
    with done_ahead([source, partial(one_by_one, record, others, templates, review)]) as results:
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
    from .documents import html_report, pdf_report, working_pdf
    from .templating import Templates

    if name == "docx":
        from .word import word_report

        return word_report(record, Templates(templates), review)
    if name == WORKING:
        return working_pdf(record, Templates(templates), review)
    return (pdf_report if name == "pdf" else html_report)(record, Templates(templates), review)
