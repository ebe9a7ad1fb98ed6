"""What issuers say of a certificate: in the PDF's DSS and, if allowed, when asked.

pyHanko checks who signed each answer. The dates are left to the caller, since pyHanko takes an
OCSP answer of "revoked later" for no answer, and does not ask once the DSS has one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from asn1crypto import x509
from asn1crypto.crl import CertificateList
from asn1crypto.ocsp import OCSPResponse
from pyhanko.pdf_utils.decode_limits import DecodePurpose
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko_certvalidator import ValidationContext, errors
from pyhanko_certvalidator.fetchers import Fetchers
from pyhanko_certvalidator.fetchers.common_utils import enumerate_delivery_point_urls
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy, FreshnessReqType
from pyhanko_certvalidator.revinfo.archival import OCSPContainer
from pyhanko_certvalidator.revinfo.validate_crl import verify_crl
from pyhanko_certvalidator.revinfo.validate_ocsp import verify_ocsp_response
from pyhanko_certvalidator.util import get_declared_revinfo, get_ocsp_urls

from .keys import printable
from .network import issuer_clients, why_it_failed

_OF_ANY_AGE = CertRevTrustPolicy(
    NO_REVOCATION, timedelta(days=365_000), FreshnessReqType.MAX_DIFF_REVOCATION_VALIDATION
)
_LIFE_IF_UNSTATED = timedelta(minutes=30)
_NO_ANSWER = (errors.CRLValidationError, errors.OCSPValidationError, ValueError, TypeError)


@dataclass(frozen=True)
class Revocation:
    # The earlier of when it was revoked and when, by the issuer's word, the key became unsafe.
    since: datetime
    reason: str


@dataclass(frozen=True)
class Answer:
    issued: datetime
    good_until: datetime
    revocation: Revocation | None


@dataclass(frozen=True)
class Evidence:
    """What the PDF stores, and the clients for asking, which are None offline."""

    certificates: Sequence[Any] = ()
    crls: Sequence[Any] = ()
    ocsps: Sequence[Any] = ()
    clients: Fetchers | None = None

    def must_answer_for(self, certificate: Any) -> bool:
        return self.clients is not None and any(get_declared_revinfo(certificate))

    async def answers(
        self, certificate: Any, path: ValidationPath
    ) -> tuple[list[Answer], list[str]]:
        """The genuine answers, and why any request failed."""
        crls, ocsps, failures = await self._fetched(certificate, path)
        whole: list[Any] = []
        deltas: list[Any] = []
        for crl in (*self.crls, *crls):
            with suppress(*_NO_ANSWER):
                if _may_list(crl, certificate):
                    (whole if crl.delta_crl_indicator_value is None else deltas).append(crl)
        found = []
        for crl in whole:
            with suppress(*_NO_ANSWER):
                found.append(await self._by_crl(certificate, path, crl, deltas))
        for response in _single_responses([*self.ocsps, *ocsps]):
            with suppress(*_NO_ANSWER):
                found.append(await self._by_ocsp(certificate, path, response))
        return found, failures

    async def _fetched(
        self, certificate: Any, path: ValidationPath
    ) -> tuple[list[Any], list[Any], list[str]]:
        crls: list[Any] = []
        ocsps, failures = [], []
        if self.clients is None:
            return [], [], []
        if urls := get_ocsp_urls(certificate):
            issuer = path.find_issuing_authority(certificate)
            try:
                ocsps.append(await self.clients.ocsp_fetcher.fetch(certificate, issuer))
            except _NO_ANSWER as error:
                failures.append(_failure("the OCSP server at", urls, error))
        try:
            crls += await self.clients.crl_fetcher.fetch(certificate)
        except _NO_ANSWER as error:
            points = certificate.crl_distribution_points
            urls = [url for point in points for url in enumerate_delivery_point_urls(point)]
            failures.append(_failure("the CRL at", urls, error))
        return crls, ocsps, failures

    async def _by_crl(
        self, certificate: Any, path: ValidationPath, crl: Any, deltas: Sequence[Any]
    ) -> Answer:
        revocation = None
        try:
            await verify_crl(certificate, path, self._context(path, crls=[crl, *deltas]))
        except errors.RevokedError as error:
            unsafe = [
                entry.invalidity_date_value
                for entry in crl["tbs_cert_list"]["revoked_certificates"]
                if entry["user_certificate"].native == certificate.serial_number
            ]
            revocation = _revocation(error, unsafe)
        return _answer(crl["tbs_cert_list"], revocation)

    async def _by_ocsp(self, certificate: Any, path: ValidationPath, response: Any) -> Answer:
        single = response.extract_single_response()
        # The responder's own certificate is short-lived, so it is judged at the time it spoke.
        spoke = response.extract_basic_ocsp_response()["tbs_response_data"]["produced_at"].native
        context = self._context(path, ocsps=[response], moment=spoke)
        try:
            await verify_ocsp_response(certificate, path, context)
        except errors.RevokedError as error:
            return _answer(single, _revocation(error, [single.invalidity_date_value]))
        return _answer(single, None)

    def _context(self, path: ValidationPath, **settings: Any) -> ValidationContext:
        chain = list(path.iter_certs(include_root=True))
        context = ValidationContext(
            chain[:1],
            other_certs=[*chain, *self.certificates],
            revinfo_policy=_OF_ANY_AGE,
            **settings,
        )
        # The issuers were judged at the time that matters, and may have expired since.
        for issuer in chain[:-1]:
            context.record_validation(issuer, path)  # type: ignore[no-untyped-call]
        return context


def evidence_in(reader: PdfFileReader, *, online: bool) -> Evidence:
    certificates = []
    for certificate in _stored(reader, "/Certs", x509.Certificate, DecodePurpose.CERTIFICATE):
        with suppress(*_NO_ANSWER):
            if certificate.native:  # parsed now, lest a damaged one upset the search for a chain
                certificates.append(certificate)
    return Evidence(
        certificates,
        list(_stored(reader, "/CRLs", CertificateList, DecodePurpose.CRL)),
        list(_stored(reader, "/OCSPs", OCSPResponse, DecodePurpose.OCSP_RESPONSE)),
        issuer_clients() if online else None,
    )


def _stored(reader: PdfFileReader, key: str, kind: Any, purpose: DecodePurpose) -> Iterator[Any]:
    """An item that cannot be read is no evidence, but it leaves the report as it was."""
    if "/DSS" in reader.root and key in reader.root["/DSS"]:
        for item in reader.root["/DSS"][key]:
            with suppress(*_NO_ANSWER):
                yield kind.load(item.get_object().read_data(purpose))


def _may_list(crl: Any, certificate: Any) -> bool:
    """pyHanko would also take a CRL from any other holder of a certificate by the same issuer."""
    points = certificate.crl_distribution_points_value or ()
    return crl.issuer == certificate.issuer or any(point["crl_issuer"] for point in points)


def _single_responses(responses: Sequence[Any]) -> Iterator[OCSPContainer]:
    for response in responses:
        with suppress(*_NO_ANSWER):
            yield from OCSPContainer.load_multi(response)


def _answer(dated: Any, revocation: Revocation | None) -> Answer:
    issued = dated["this_update"].native
    return Answer(issued, dated["next_update"].native or issued + _LIFE_IF_UNSTATED, revocation)


def _revocation(error: errors.RevokedError, unsafe_since: Sequence[Any]) -> Revocation:
    dates = [error.revocation_dt, *(date.native for date in unsafe_since if date is not None)]
    return Revocation(min(dates), error.reason.native)


def _failure(source: str, urls: Sequence[str], error: Exception) -> str:
    return f"{source} {printable(', '.join(urls))} failed ({why_it_failed(error)})"
