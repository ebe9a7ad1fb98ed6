"""Clients for timestamp servers and for issuers. Unlike pyHanko's default, they use proxies."""

from __future__ import annotations

import requests
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.timestamps.requests_client import RequestsHTTPTimeStamper
from pyhanko_certvalidator.fetchers import Fetchers
from pyhanko_certvalidator.fetchers.requests_fetchers import RequestsFetcherBackend

# In our own words, since those of requests may hold a proxy's password.
_CAUSES = (
    (requests.exceptions.ProxyError, "the proxy cannot be reached, or refuses"),
    (requests.exceptions.SSLError, "its TLS certificate is not trusted"),
    (requests.Timeout, "it did not answer in time"),
    (requests.ConnectionError, "it cannot be reached"),
)


def timestamp_client(url: str) -> TimeStamper:
    return RequestsHTTPTimeStamper(url, timeout=20)  # type: ignore[no-untyped-call]


def issuer_clients() -> Fetchers:
    return RequestsFetcherBackend(per_request_timeout=10).get_fetchers()


def why_it_failed(error: BaseException) -> str:
    cause = error.__cause__ or error
    for kind, words in _CAUSES:
        if isinstance(cause, kind):
            return words
    if type(cause) is requests.RequestException:
        return f"it answered with {cause}"
    if isinstance(cause, requests.RequestException):
        return "its address, or the proxy's, is not a usable URL"
    if isinstance(reply := next(iter(cause.args[1:]), None), requests.Response) and not reply.ok:
        return f"it answered with status code {reply.status_code}"
    return "it refused, or its answer cannot be read"
