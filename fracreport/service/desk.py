"""The way from a route to a worker."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Collection
from functools import partial

from starlette.requests import Request
from starlette.responses import Response

from .guard import response
from .pool import Pool
from .replies import RefusalError, Reply
from .settings import Settings
from .uploads import Upload, read_upload
from .worker import Job


class Desk:
    def __init__(self, settings: Settings, pool: Pool) -> None:
        self.settings, self.pool = settings, pool
        self._fixed: dict[object, Reply] = {}

    async def uploaded(
        self, request: Request, fields: Collection[str], job_for: Callable[[Upload], Job]
    ) -> Response:
        with self.pool.place():
            upload = await read_upload(request, fields, self.settings)
            return response(await self._while_wanted(request, job_for(upload)))

    async def fixed(self, request: Request, job: Callable[..., Reply], *arguments: str) -> Response:
        """For an answer that depends on the program alone, and so is made once."""
        reply = self._fixed.get((job, arguments))
        if reply is None:
            with self.pool.place():
                reply = await self._while_wanted(request, partial(job, *arguments))
            if reply.status == 200:
                self._fixed[job, arguments] = reply
        return response(reply)

    async def _while_wanted(self, request: Request, job: Job) -> Reply:
        """The server does not cancel a route whose client has gone."""
        work = asyncio.create_task(self.pool.do(job))
        hang_up = asyncio.create_task(_hung_up(request))
        try:
            await asyncio.wait([work, hang_up], return_when=asyncio.FIRST_COMPLETED)
            if work.done():
                return work.result()
            raise RefusalError(400, "The connection was closed before the answer.", "Try again.")
        finally:
            work.cancel()
            hang_up.cancel()


async def _hung_up(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
