"""The web page's files, and the routes that only it uses. They are no part of the contract."""

from functools import partial

from fastapi import APIRouter, HTTPException, Request, Response

from ..report.fonts import FACES
from ..spec.survey.first_look import PURPOSES
from ..system.resources import TEMPLATES
from . import page_jobs
from .desk import Desk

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
    async def setup(request: Request) -> Response:
        return await desk.fixed(request, page_jobs.setup)

    @page.post("/page/read")
    async def read(request: Request) -> Response:
        return await desk.uploaded(
            request, ("spec",), lambda upload: partial(page_jobs.read, upload.submission())
        )

    @page.post("/page/write")
    async def write(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "form"),
            lambda upload: partial(page_jobs.write, upload.submission(), upload.one("form")[1]),
        )

    @page.post("/page/preview")
    async def preview(request: Request) -> Response:
        return await desk.uploaded(
            request,
            ("spec", "form", "files"),
            lambda upload: partial(page_jobs.preview, upload.submission(), upload.one("form")[1]),
        )

    @page.post("/page/table")
    async def table(request: Request, purpose: str | None = None) -> Response:
        if purpose not in (None, *PURPOSES):
            raise HTTPException(422)
        return await desk.uploaded(
            request,
            ("spec",),
            lambda upload: partial(page_jobs.look_at, upload.submission(), purpose),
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
