"""The command `serve`."""

from __future__ import annotations

import os
from typing import Annotated

import typer

from ..service.settings import TOKEN_VARIABLE, Settings


def serve(
    *,
    host: Annotated[
        str, typer.Option(help=f"Any but a loopback address needs {TOKEN_VARIABLE}.")
    ] = Settings.host,
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="0 takes a free one.")
    ] = Settings.port,
    workers: Annotated[
        int, typer.Option(min=1, max=64, help="Processes that do the work.")
    ] = Settings.workers,
    queue: Annotated[
        int, typer.Option(min=0, help="Requests that may wait; more get 503.")
    ] = Settings.queue,
    max_megabytes: Annotated[
        float, typer.Option(min=0.01, help="The size of a request.")
    ] = Settings.max_megabytes,
    max_results: Annotated[
        int, typer.Option(min=1, help="Cases times assessments in a request.")
    ] = Settings.max_results,
    timeout: Annotated[
        float, typer.Option(min=0.1, max=86_400, help="Seconds each for upload, wait and work.")
    ] = Settings.timeout,
    recycle_after: Annotated[
        int, typer.Option(min=1, help="Jobs after which a worker is replaced.")
    ] = Settings.recycle_after,
) -> None:
    """Serve the web page and the HTTP API."""
    settings = Settings(
        host=host,
        port=port,
        workers=workers,
        queue=queue,
        max_megabytes=max_megabytes,
        max_results=max_results,
        timeout=timeout,
        recycle_after=recycle_after,
        # Taken out, so that the workers do not inherit it.
        token=os.environ.pop(TOKEN_VARIABLE, None) or None,
    )
    from ..service import server

    server.serve(settings)
