"""Filling templates, the user's before the program's. Everything put in is escaped."""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Mapping
from functools import cache, partial
from itertools import count
from pathlib import Path
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from ..errors import BadValueError, RenderError
from ..record import Plot, Sketch
from ..record.numbering import as_a_list, spans
from ..record.ranking import qualifiers
from ..system.picture_sizes import LOGO_BYTES, refuse_oversized
from ..system.resources import TEMPLATES
from . import plots, sketches
from .fonts import font_faces
from .maths import inline, lettering
from .summary import doubt_count
from .table_widths import tightness

BODY = "body.html"
_INLINE_ONLY = (
    "report.html",
    "first_page.html",
    "notices.html",
    "contents.html",
    "scope.html",
    "revisions.html",
    "text.html",
    "inputs.html",
    "assessment.html",
    "working.html",
    "appendices.html",
    "parts.html",
    "steps.html",
)
_LOGOS = ("logo.svg", "logo.png", "logo.jpg")
_WORD_STYLES = ("word.docx", "word.dotx")
_ACCENT = re.compile(r"--accent\s*:\s*(#[0-9a-fA-F]{6}|#[0-9a-fA-F]{3})\b")


class Templates:
    def __init__(self, overrides: Path | None = None) -> None:
        if overrides is not None and not overrides.is_dir():
            raise RenderError(f"{overrides}: there is no such folder of templates. Check the path.")
        self._folders = [folder for folder in (overrides, TEMPLATES) if folder is not None]

    @property
    def customised(self) -> bool:
        return len(self._folders) > 1

    @property
    def only_inline(self) -> str | None:
        """The user's copy of a template that a report with a body would pass over, if any."""
        own = [path.name for folder in self._folders[:-1] for path in folder.glob("*.html")]
        if BODY in own:
            return None
        return next((name for name in _INLINE_ONLY if name in own), None)

    def fill(
        self, name: str, context: Mapping[str, Any], *, for_pdf: bool, logo: bytes | None = None
    ) -> str:
        environment = _environment(self._folders) if self.customised else _built_in_environment()
        try:
            return environment.get_template(name).render(
                context,
                for_pdf=for_pdf,
                styles=self._styles(name, for_pdf=for_pdf),
                logo=self.logo(logo, for_pdf=for_pdf),
                script=self._script,
                plot=partial(_plot, count(1), self.accent()),
                sketch=_sketch,
            )
        except (TemplateError, UnicodeDecodeError) as error:
            line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
            where = getattr(error, "filename", None) or self._folders[0]
            raise RenderError(f"{where}{line}: a template is at fault: {error}") from None

    def says(self, name: str, words: str) -> bool:
        return words.encode() in self._read(name)[0]

    def _script(self, name: str) -> tuple[Markup, str]:
        """A script, and the hash by which the page's policy lets that one alone run."""
        source = _text(self._read(name)[0])
        digest = base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
        return Markup(source), f"sha256-{digest}"  # noqa: S704

    def _read(self, name: str) -> list[bytes]:
        return [
            (folder / name).read_bytes() for folder in self._folders if (folder / name).is_file()
        ]

    def _brand(self) -> list[str]:
        """The user's follows the program's, so it need only hold what differs."""
        return [_text(data) for data in reversed(self._read("brand.css"))]

    def _styles(self, template: str, *, for_pdf: bool) -> Markup:
        names = ["report.css", "print.css" if for_pdf else "screen.css"]
        if template == BODY:
            names.append("body.css")
        sheets = [_text(self._read(name)[0]) for name in names]
        return Markup("\n".join([font_faces(embedded=not for_pdf), *sheets, *self._brand()]))  # noqa: S704

    def accent(self) -> str:
        return str(_ACCENT.findall("".join(self._brand()))[-1])

    def word_styles(self) -> tuple[str, bytes] | None:
        """The name and the bytes of the firm's own Word document, if the folder has one."""
        paths = (folder / name for name in _WORD_STYLES for folder in self._folders)
        path = next(filter(Path.is_file, paths), None)
        return None if path is None else (str(path), path.read_bytes())

    def _own_logo(self, *, for_pdf: bool) -> bytes | None:
        paths = (folder / name for name in _LOGOS for folder in self._folders)
        path = next(filter(Path.is_file, paths), None)
        if path is None:
            return None
        if for_pdf and path.stat().st_size > LOGO_BYTES:
            raise RenderError(
                f"{path} is larger than the limit of {LOGO_BYTES // 10**6} MB. Make it smaller."
            )
        data = path.read_bytes()
        try:
            if for_pdf:
                refuse_oversized(data, path.name)
        except BadValueError as error:
            raise RenderError(f"{path}: {error.message} {error.mend}") from None
        return data

    def logo(self, from_spec: bytes | None, *, for_pdf: bool) -> str | None:
        data = from_spec or self._own_logo(for_pdf=for_pdf)
        if data is None:
            return None
        kind = {b"\x89P": "png", b"\xff\xd8": "jpeg"}.get(data[:2], "svg+xml")
        return f"data:image/{kind};base64,{base64.b64encode(data).decode()}"


def _text(data: bytes) -> str:
    """With one kind of line end, so that one build gives the same bytes from any checkout."""
    return data.decode("utf-8-sig").replace("\r\n", "\n")


def _environment(folders: list[Path]) -> SandboxedEnvironment:
    environment = SandboxedEnvironment(
        loader=FileSystemLoader(folders, encoding="utf-8-sig"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(prose=inline.prose, symbol=inline.symbol, number=inline.number)
    environment.filters.update(qualifiers=qualifiers, doubt_count=doubt_count)
    environment.filters.update(spans=spans, as_a_list=as_a_list, unlabelled=inline.unlabelled)
    environment.filters.update(glossary_entry=lettering.glossary_entry, kind=_kind)
    environment.filters.update(tightness=tightness)
    # Lettering has the measures of our own style sheets.
    restyled = any(
        (one / name).is_file() for one in folders[:-1] for name in ("report.css", "print.css")
    )
    environment.globals["lettered"] = not restyled
    return environment


@cache
def _built_in_environment() -> SandboxedEnvironment:
    return _environment([TEMPLATES])


def _plot(numbers: count[int], accent: str, plot: Plot, *, small: bool = False) -> Markup:
    return Markup(plots.draw(plot, f"plot{next(numbers)}", accent, small=small))  # noqa: S704


def _kind(block: object) -> str:
    return type(block).__name__


def _sketch(sketch: Sketch) -> Markup:
    return Markup(sketches.draw(sketch))  # noqa: S704
