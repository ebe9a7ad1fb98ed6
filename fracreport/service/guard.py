"""Who may ask: the checks of Host, Origin and token, and the headers of every answer."""

from __future__ import annotations

import hashlib
import hmac
import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from .replies import RefusalError, Reply
from .settings import Settings, is_loopback

_HOST = re.compile(r"(?:\[([0-9a-fA-F:.]+)\]|([\w.-]+))(?::\d{1,5})?")
# The page must load before it can ask for the token. None of these does any work.
_OPEN = re.compile(r"/|/static/.*|/api/v1/health")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
        "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def response(reply: Reply) -> Response:
    return Response(reply.body, reply.status, reply.headers, reply.media_type)


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app, self._token = app, settings.token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        app = self._app
        if scope["type"] == "http":
            try:
                self._check(Headers(scope=scope), is_open=bool(_OPEN.fullmatch(scope["path"])))
            except RefusalError as refusal:
                app = response(refusal.reply)
        await app(scope, receive, send_with_headers)

    def _check(self, headers: Headers, *, is_open: bool) -> None:
        host = headers.get("host", "").lower()
        named = _HOST.fullmatch(host)
        # A site that points its own name at this machine gets no further: it has no token.
        if not named or not (self._token or is_loopback(named[1] or named[2])):
            mend = "Use the address that the service printed."
            raise RefusalError(403, "The service does not answer to this host name.", mend)
        origin = headers.get("origin")
        foreign = origin is not None and origin.lower() not in (f"http://{host}", f"https://{host}")
        # A browser sends no Origin for a picture or a link.
        embedded = headers.get("sec-fetch-site", "none") not in ("none", "same-origin")
        if foreign or (embedded and not is_open):
            mend = "Use the service's own page."
            raise RefusalError(403, "Pages of other sites may not use the service.", mend)
        if self._token and not is_open:
            scheme, _, given = headers.get("authorization", "").partition(" ")
            if not (_same(given, self._token) and scheme.lower() == "bearer"):
                mend = "Send it as `Authorization: Bearer TOKEN`."
                challenge = {"WWW-Authenticate": "Bearer"}
                raise RefusalError(401, "The token is missing or wrong.", mend, challenge)


def _same(given: str, token: str) -> bool:
    """Hashed first, so that the time taken does not even tell the length."""
    first, second = (hashlib.sha256(text.encode()).digest() for text in (given, token))
    return hmac.compare_digest(first, second)
