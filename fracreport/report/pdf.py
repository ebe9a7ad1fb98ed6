"""HTML to PDF/A-3 with WeasyPrint: closed to the outside, repeatable, and silent about nothing."""

from __future__ import annotations

import contextlib
import io
import logging
import os
import re
import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from importlib import metadata
from types import SimpleNamespace
from typing import Any

from ..errors import BadValueError, RenderError, quoted
from ..system.picture_sizes import refuse_oversized
from .fonts import FACES, PDF_SCHEME
from .maths.svg import Link
from .pdf_archiving import make_archival
from .pdf_drawings import set_aside_drawings
from .pdf_pictures import in_srgb
from .pdf_streams import spare_pictures
from .signature_fields import prepare_fields

LARGEST_UNSIGNED = 450_000_000  # bytes

_NO_PANGO = (
    "A PDF needs the Pango library, which was not found. Install it (Debian or Ubuntu: "
    "`apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`; macOS: "
    "`brew install pango`; Windows: Pango from MSYS2), or use `--format html,json`."
)
_DATA_ADDRESS = re.compile(r"(data:[\w/+.-]*);base64,[\w+/=%]*")
_FIGURE = re.compile(r'(?<=<img src=")data:image/\w+;base64,[\w+/=]*(?=" alt="Figure )')
_BETWEEN_TAGS = re.compile(
    r"(<style.*?</style>|<title.*?</title>|<svg.*?</svg>|<[^>]*>)", re.DOTALL
)
_LONG_WORD = re.compile(r"(?:&#?\w+;|[!-%'-~]){400,}")
_PIECE = re.compile(r"(?:&#?\w+;|.){1,400}")
_BLANK = b'<svg xmlns="http://www.w3.org/2000/svg"/>'
_LAYOUT_PACKAGES = (
    "weasyprint",
    "matplotlib",
    "fonttools",
    "markdown-it-py",
    "mdit-py-plugins",
    "numpy",
    "pillow",
    "pydyf",
)
# WeasyPrint's log, and the environment, belong to the whole process.
_RENDERING = threading.Lock()


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    description: str
    relationship: str = "Data"


def to_pdf(
    html: str,
    links: Mapping[str, Sequence[Link]],
    attachments: Sequence[Attachment],
    date: str | None,
    signature_roles: Sequence[str] = (),
) -> bytes:
    weasyprint = _import_weasyprint()
    stamp = datetime.fromisoformat(date or "1970-01-01")
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(one.data),
            name=one.name,
            description=one.description,
            relationship=one.relationship,
            created=stamp,
            modified=stamp,
        )
        for one in attachments
    ]
    with _RENDERING, _warnings_as_errors(), _fixed_font_dates(), laid_out(html) as document:
        for page in document.pages:
            page.links.extend(_operand_links(page.anchors, links))
        add_fields = prepare_fields(document, signature_roles) if signature_roles else None

        def finish(_: Any, objects: Any) -> None:
            if add_fields:
                add_fields(document, objects)
            make_archival(objects)
            spare_pictures(objects)

        pdf: bytes = document.write_pdf(pdf_variant="pdf/a-3b", attachments=files, finisher=finish)
    if signature_roles and len(pdf) > LARGEST_UNSIGNED:
        raise RenderError(
            f"The PDF would be larger than the limit of {LARGEST_UNSIGNED // 10**6} MB, and could "
            "not be signed. Use fewer or smaller pictures, save photographs as JPEG, or split "
            "the job."
        )
    return pdf


@contextlib.contextmanager
def laid_out(html: str) -> Iterator[Any]:
    weasyprint = _import_weasyprint()
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    html, pictures = _set_aside_pictures(html)
    html, drawings = set_aside_drawings(html, fonts)
    source = weasyprint.HTML(
        string=_with_long_words_cut(html), url_fetcher=_closed_fetcher(weasyprint, pictures)
    )
    try:
        yield source.render(font_config=fonts, pdf_variant="pdf/a-3b", cache=drawings)
    finally:
        # This removes its temporary folder, which must not wait for the garbage collector.
        fonts.__del__()


def _set_aside_pictures(html: str) -> tuple[str, dict[str, str]]:
    """The author's, under short addresses, since the HTML is copied many times on its way."""
    short: dict[str, str] = {}
    html = _FIGURE.sub(lambda one: short.setdefault(one[0], f"data:figure,{len(short)}"), html)
    return html, {address: picture for picture, address in short.items()}


def _with_long_words_cut(html: str) -> str:
    """For each line that starts inside a word, WeasyPrint shapes all the rest of its element."""

    def cut(word: re.Match[str]) -> str:
        return _PIECE.sub(r'<span style="word-break: break-all">\g<0></span>', word[0])

    parts = _BETWEEN_TAGS.split(html)
    parts[::2] = (_LONG_WORD.sub(cut, text) if len(text) > 400 else text for text in parts[::2])
    return "".join(parts)


def layout_versions() -> dict[str, str]:
    """What decides where each letter falls, beside the record and the templates."""
    _import_weasyprint()
    from weasyprint.text.ffi import pango

    packages = {name: metadata.version(name) for name in _LAYOUT_PACKAGES}
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return packages | {"pango": str(pango.pango_version()), "python": python}


def _import_weasyprint() -> Any:
    try:
        # Without Pango it prints advice of its own to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError) as error:
        raise RenderError(_NO_PANGO) from error
    return weasyprint


def _closed_fetcher(weasyprint: Any, pictures: Mapping[str, str]) -> Any:
    fonts = {PDF_SCHEME + face.file: face.path for face in FACES}

    class ClosedFetcher(weasyprint.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in fonts:
                return weasyprint.urls.URLFetcherResponse(url, fonts[url].read_bytes())
            if not url.startswith("data:"):
                # Logged here, since WeasyPrint swallows some errors inside pictures.
                weasyprint.LOGGER.error("%s is outside the report, and was not read", quoted(url))
            # Every picture passes here: a logo, one inside an SVG, or one in a style sheet.
            with contextlib.closing(super().fetch(pictures.get(url, url), headers)) as response:
                data = response.read()
            try:
                refuse_oversized(data, url.partition(",")[0])
            except BadValueError as error:
                weasyprint.LOGGER.error("%s %s", error.message, error.mend)
                data = _BLANK
            return weasyprint.urls.URLFetcherResponse(url, in_srgb(data), response.headers)

    return ClosedFetcher(allowed_protocols={"data"})


def _operand_links(
    anchors: Mapping[str, tuple[float, float, float, float]], links: Mapping[str, Sequence[Link]]
) -> Iterator[tuple[str, str, tuple[float, ...], object]]:
    """WeasyPrint does not follow links inside SVG, so they are laid over each equation."""
    for name, (left, top, right, bottom) in anchors.items():
        width, height = right - left, bottom - top
        for link in links.get(name, ()):
            area = (
                left + link.left * width,
                top + link.top * height,
                left + link.right * width,
                top + link.bottom * height,
            )
            yield "internal", link.target, area, SimpleNamespace()


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextlib.contextmanager
def _warnings_as_errors() -> Iterator[None]:
    """WeasyPrint only logs a missing glyph or picture, and leaves a blank on the page."""
    logger, collector = logging.getLogger("weasyprint"), _Collector()
    before = logger.level, logger.propagate, logger.disabled
    logger.setLevel(logging.WARNING)
    logger.propagate = logger.disabled = False
    logger.addHandler(collector)
    try:
        yield
    finally:
        logger.removeHandler(collector)
        level, logger.propagate, logger.disabled = before
        logger.setLevel(level)
    faults = dict.fromkeys(_explained(m) for m in collector.messages if "HarfBuzz-Subset" not in m)
    if faults:
        raise RenderError("The PDF was not made. " + "\n".join(list(faults)[:10]))


def _explained(message: str) -> str:
    if message.startswith(".notdef"):
        return (
            f"No font has the character {message.partition('fonts: ')[2]}. Install a font that "
            "has it (such as Noto), or leave it out of the spec."
        )
    # The address of a picture is the whole picture, and would crowd out the cause.
    message = _DATA_ADDRESS.sub(r"\1", message)
    if message.startswith("Failed to load image at 'data:"):
        return (
            "The logo, or a picture in it or in the templates, is damaged or of an unknown kind. "
            f"Save it again as PNG, JPEG or SVG. {message[:300].rstrip(': ')}"
        )
    return f"Check the logo and the templates: {message[:300]}"


@contextlib.contextmanager
def _fixed_font_dates() -> Iterator[None]:
    """Without HarfBuzz-Subset, fontTools would stamp each embedded font with the time."""
    unset = "SOURCE_DATE_EPOCH" not in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")
    try:
        yield
    finally:
        if unset:
            del os.environ["SOURCE_DATE_EPOCH"]
