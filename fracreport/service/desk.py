"""The way from a route to a worker."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial

from starlette.requests import Request
from starlette.responses import Response

from .guard import response
from .pool import Pool
from .replies import Reply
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
            return response(await self.pool.do(job_for(upload)))

    async def fixed(self, job: Callable[..., Reply], *arguments: str) -> Response:
        """For an answer that depends on the program alone, and so is made once."""
        reply = self._fixed.get((job, arguments))
        if reply is None:
            with self.pool.place():
                reply = await self.pool.do(partial(job, *arguments))
            if reply.status == 200:
                self._fixed[job, arguments] = reply
        return response(reply)
