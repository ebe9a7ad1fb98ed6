"""The files of a request, read into memory and nowhere else."""

from __future__ import annotations

import asyncio
import posixpath
import re
from collections.abc import AsyncGenerator, Collection
from dataclasses import dataclass

from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect, Request

from ..errors import quoted
from ..spec.limits import MEGABYTE
from .jobs import Submission
from .parts import joined, refuse_private_key
from .replies import RefusalError
from .settings import Settings

_MOST_PARTS = 100


class _Parser(MultiPartParser):
    # By default a part above 1 MB goes to a temporary file; with 0 none ever does.
    spool_max_size = 0


@dataclass(frozen=True)
class Upload:
    parts: dict[str, list[tuple[str, bytes]]]
    settings: Settings

    def one(self, field: str) -> tuple[str, bytes]:
        if len(self.parts[field]) != 1:
            raise RefusalError(422, f"One part named `{field}` is needed.", "Send exactly one.")
        return self.parts[field][0]

    def submission(self) -> Submission:
        name, spec = self.one("spec")
        contents = joined([(name, spec), *self.parts.get("files", ())])
        most_bytes = int(self.settings.max_megabytes * MEGABYTE)
        return Submission(name, contents, self.settings.max_results, most_bytes)


async def read_upload(request: Request, fields: Collection[str], settings: Settings) -> Upload:
    if not request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        mend = f"Send the files as parts named: {', '.join(fields)}."
        raise RefusalError(415, "The body is not multipart/form-data.", mend)
    body = _limited(request, settings)
    parser = _Parser(request.headers, body, max_files=_MOST_PARTS, max_fields=_MOST_PARTS)
    try:
        async with asyncio.timeout(settings.timeout):
            form = await parser.parse()
    except TimeoutError:
        raise RefusalError(408, "The upload took too long.", "Try again.") from None
    except (MultiPartException, ValueError, LookupError, ClientDisconnect):
        mend = f"Send well-formed multipart/form-data with at most {_MOST_PARTS} files."
        raise RefusalError(400, "The body cannot be read.", mend) from None
    parts: dict[str, list[tuple[str, bytes]]] = {field: [] for field in fields}
    try:
        for field, part in form.multi_items():
            if field not in parts:
                message = f"The part {quoted(field)} is not known."
                raise RefusalError(422, message, f"Use: {', '.join(fields)}.")
            if not isinstance(part, UploadFile) or not part.filename:
                message = f"The part `{field}` has no file name."
                raise RefusalError(422, message, f"Send it as a file: `curl -F {field}=@FILE`.")
            parts[field].append(_checked(part.filename, await part.read()))
    finally:
        await form.close()
    return Upload(parts, settings)


async def _limited(request: Request, settings: Settings) -> AsyncGenerator[bytes, None]:
    """A chunked body declares no length, so the bytes are counted as they come."""
    most, seen = settings.max_megabytes * MEGABYTE, 0
    if int(request.headers.get("content-length", 0)) <= most:
        async for chunk in request.stream():
            seen += len(chunk)
            if seen > most:
                break
            yield chunk
        else:
            return
    message = f"The request is larger than the limit of {settings.max_megabytes:g} MB."
    raise RefusalError(413, message, "Send less, use the command, or have that limit raised.")


def _checked(name: str, data: bytes) -> tuple[str, bytes]:
    """The name as a spec would look it up. It is a key of a mapping, and never opened."""
    refuse_private_key(name, data)
    if len(name) > 300 or any(c < " " or "\ud800" <= c <= "\udfff" for c in name):
        raise RefusalError(422, f"{quoted(name)} cannot be a file's name.", "Rename the file.")
    name = posixpath.normpath(name.replace("\\", "/"))
    return (posixpath.basename(name) if re.match(r"/|[A-Za-z]:", name) else name), data
