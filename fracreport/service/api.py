"""Version 1 of the API. Its routes are a released contract."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response

from ..version import __version__
from . import description, jobs
from .description import PDF_BODY, REFUSALS, SPEC_BODY, Health, documents
from .desk import Desk
from .replies import Reply
from .uploads import Upload

_SPEC = ("spec", "files")

Cases = Annotated[
    list[str], Query(alias="case", default_factory=list, description="Also work this case in full.")
]


def api_routes(desk: Desk) -> APIRouter:
    api = APIRouter(prefix="/api/v1", responses=REFUSALS)

    @api.get("/health")
    async def health() -> Health:
        """Whether the service is up. It needs no token and no worker."""
        pool = desk.pool
        return Health(
            status="ok" if pool.ready else "starting",
            version=__version__,
            workers=pool.ready,
            requests=pool.admitted,
        )

    @api.get("/schema")
    async def schema(request: Request) -> Response:
        """The JSON Schema of a spec."""
        return await desk.fixed(request, jobs.schema)

    @api.post("/validate", openapi_extra=SPEC_BODY, response_model=description.Validation)
    async def validate(request: Request) -> Response:
        """Check a spec and its files. This gives no verdict."""
        return await desk.uploaded(
            request, _SPEC, lambda upload: partial(jobs.validate, upload.submission())
        )

    @api.post("/calculate", openapi_extra=SPEC_BODY, response_model=description.Record)
    async def calculate(request: Request, cases: Cases) -> Response:
        """The record of a spec. The status is 200 whatever the verdict."""
        return await desk.uploaded(
            request, _SPEC, lambda upload: partial(jobs.calculate, upload.submission(), cases)
        )

    @api.post(
        "/render",
        openapi_extra=SPEC_BODY,
        response_class=Response,
        responses=documents("pdf", "html", "docx", "xlsx"),
    )
    async def render(
        request: Request,
        cases: Cases,
        kind: Annotated[
            Literal["pdf", "html", "docx", "xlsx", "working.pdf"], Query(alias="format")
        ] = "pdf",
    ) -> Response:
        """The report of a spec. The header Fracreport-Verdict has its worst verdict.

        With `working: separate`, the format `working.pdf` gives the second volume.
        """
        return await desk.uploaded(
            request, _SPEC, lambda upload: partial(jobs.render, upload.submission(), cases, kind)
        )

    @api.get("/annex-d", response_class=Response, responses=documents("pdf", "html", "json"))
    async def annex_d(
        request: Request,
        kind: Annotated[Literal["pdf", "html", "json"], Query(alias="format")] = "pdf",
    ) -> Response:
        """The tables of ISO 27306 Annex D, regenerated."""
        return await desk.fixed(request, jobs.annex_d, kind)

    @api.post("/verify", openapi_extra=PDF_BODY, response_model=description.Verification)
    async def verify(request: Request) -> Response:
        """Check a report's signatures, calculation and pages. The answer is in `ok`."""

        def job(upload: Upload) -> Callable[[], Reply]:
            working = upload.one("working")[1] if upload.parts["working"] else None
            most = desk.settings.max_results
            return partial(jobs.verify, *upload.one("pdf"), upload.parts["trust"], most, working)

        return await desk.uploaded(request, ("pdf", "trust", "working"), job)

    return api
