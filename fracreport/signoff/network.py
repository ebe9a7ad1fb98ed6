"""Clients for timestamp servers and for issuers. Unlike pyHanko's default, they use proxies."""

from __future__ import annotations

import asyncio
from typing import Any

import requests
from asn1crypto import pem
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.timestamps.requests_client import RequestsHTTPTimeStamper
from pyhanko_certvalidator.authority import AuthorityWithCert
from pyhanko_certvalidator.fetchers.requests_fetchers import RequestsFetcherBackend

_PATIENCE = 10  # seconds
# In our own words, since those of requests may hold a proxy's password.
_CAUSES = (
    (requests.exceptions.ProxyError, "the proxy cannot be reached, or refuses"),
    (requests.exceptions.SSLError, "its TLS certificate is not trusted"),
    (requests.Timeout, "it did not answer in time"),
    (requests.ConnectionError, "it cannot be reached"),
)


def timestamp_client(url: str) -> TimeStamper:
    return RequestsHTTPTimeStamper(url, timeout=20)  # type: ignore[no-untyped-call]


class Issuers:
    """Each address is asked once. pyHanko's client for lists hides a failure of only some."""

    def __init__(self) -> None:
        self.fetchers = RequestsFetcherBackend(per_request_timeout=_PATIENCE).get_fetchers()
        self._replies: dict[str, bytes | requests.RequestException] = {}

    def crl(self, url: str) -> bytes:
        if url not in self._replies:
            try:
                self._replies[url] = _download(url)
            except requests.RequestException as error:
                self._replies[url] = error
        reply = self._replies[url]
        if isinstance(reply, Exception):
            raise reply
        return bytes(pem.unarmor(reply)[2]) if pem.detect(reply) else reply

    def ocsp(self, certificate: Any, issuer: Any) -> Any:
        return asyncio.run(self.fetchers.ocsp_fetcher.fetch(certificate, AuthorityWithCert(issuer)))

    def signers_named_in(self, certificate: Any, crl: Any | None) -> list[Any]:
        """After an authority renews its key, these addresses may have its new certificate."""
        fetcher = self.fetchers.cert_fetcher

        async def fetched() -> list[Any]:
            found = [one async for one in fetcher.fetch_cert_issuers(certificate)]
            if crl is not None:
                found += [one async for one in fetcher.fetch_crl_issuers(crl)]
            return found

        return asyncio.run(fetched())


def _download(url: str) -> bytes:
    reply = requests.get(url, timeout=_PATIENCE, headers={"Accept": "application/pkix-crl"})
    if reply.status_code != requests.codes.ok:
        raise requests.RequestException(f"status code {reply.status_code}")
    return reply.content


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
