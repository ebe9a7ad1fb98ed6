"""The web page's files, and the routes that only it uses."""

from functools import partial
from typing import Literal

from fastapi import APIRouter, HTTPException, Request, Response

from ...report.fonts import FACES
from ...system.resources import TEMPLATES
from ..desk import Desk
from . import included, opening, results, tables
from .setup import setup

_FOLDER = TEMPLATES / "service"
_TYPES = {".css": "text/css", ".js": "text/javascript", ".woff2": "font/woff2"}


def page_routes(desk: Desk) -> APIRouter:
    page = APIRouter(include_in_schema=False)
    index, assets = (_FOLDER / "index.html").read_bytes(), _assets()

    @page.get("/")
    async def home() -> Response:
        return Response(index, media_type="text/html")

    @page.get("/static/{name}")
    async def static(name: str) -> Response:
        if name not in assets:
            raise HTTPException(404)
        return Response(assets[name], media_type=_TYPES[name[name.rindex(".") :]])

    @page.get("/page/setup")
    async def set_up(request: Request) -> Response:
        return await desk.fixed(request, setup)

    @page.post("/page/open")
    async def open_job(request: Request) -> Response:
        return await desk.uploaded(
            request, ("spec",), lambda upload: partial(opening.open_job, upload.submission())
        )

    @page.post("/page/preview")
    async def preview(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "files", "form"),
            lambda upload: partial(results.preview, upload.submission(), upload.one("form")[1]),
        )

    @page.post("/page/included")
    async def included_values(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "files"),
            lambda upload: partial(included.included_values, upload.submission()),
        )

    @page.post("/page/case")
    async def one_case(
        request: Request,
        name: str,
        kind: Literal["pdf", "html", "docx", "xlsx", "working.pdf"] | None = None,
    ) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "files"),
            lambda upload: partial(results.one_case, upload.submission(), name, kind),
        )

    @page.post("/page/cases")
    async def cases(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "files", "chosen"),
            lambda upload: partial(results.cases_csv, upload.submission(), upload.one("chosen")[1]),
        )

    @page.post("/page/table")
    async def table(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("table", "question"),
            lambda upload: partial(tables.look_at, *upload.one("table"), upload.one("question")[1]),
        )

    return page


def _assets() -> dict[str, bytes]:
    """A closed list, so that no request names a path."""
    paths = [path for path in _FOLDER.iterdir() if path.suffix in _TYPES]
    paths += [TEMPLATES / "report.css", TEMPLATES / "brand.css"]
    paths += [face.path.with_suffix(".woff2") for face in FACES]
    fonts = "".join(
        f"@font-face {{ font-family: {face.family}; font-weight: {face.weight}; "
        f'font-style: {face.style}; src: url("{face.file}.woff2"); }}\n'
        for face in FACES
    )
    return {path.name: path.read_bytes() for path in paths} | {"fonts.css": fonts.encode()}
