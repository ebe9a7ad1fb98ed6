"""The application: its routes behind the guard, with every error in one form."""

from __future__ import annotations

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from ..version import __version__
from .api import api_routes
from .desk import Desk
from .guard import Guard, response
from .page.routes import page_routes
from .pool import Pool
from .replies import RefusalError
from .settings import Settings


def create_app(settings: Settings, pool: Pool) -> FastAPI:
    app = FastAPI(
        title="fracreport",
        version=__version__,
        summary="Traced calculation reports for cracked steel.",
        # These two pages load their scripts from other sites.
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
    )
    desk = Desk(settings, pool)
    app.include_router(api_routes(desk))
    app.include_router(page_routes(desk))
    app.add_middleware(Guard, settings=settings)
    for kind in (RefusalError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refuse)
    if settings.token:
        described = app.openapi()
        described["components"]["securitySchemes"] = {"token": {"type": "http", "scheme": "bearer"}}
        described["security"] = [{"token": []}]
        described["paths"]["/api/v1/health"]["get"]["security"] = []
    return app


async def _refuse(_: Request, error: Exception) -> Response:
    mend = "See /openapi.json."
    if isinstance(error, RequestValidationError):
        message = " ".join(f"`{one['loc'][-1]}`: {one['msg']}." for one in error.errors())
        error = RefusalError(422, message, mend)
    elif isinstance(error, HTTPException):
        error = RefusalError(error.status_code, f"{error.detail}.", mend, error.headers)
    assert isinstance(error, RefusalError)
    return response(error.reply)
