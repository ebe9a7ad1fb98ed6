"""Gathering what issuers say of a certificate: in the PDF and, if allowed, when asked.

An authentic revocation always counts. Silence counts only in an answer with no flaw, and all that
cannot be had or used is noted.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property
from typing import Any

import requests
from pyhanko_certvalidator import errors
from pyhanko_certvalidator.fetchers.common_utils import enumerate_delivery_point_urls
from pyhanko_certvalidator.util import get_declared_revinfo, get_ocsp_urls

from . import crls, ocsps
from .answers import Answer, Findings
from .chains import UNREADABLE, Chains, is_among
from .keys import printable
from .network import Issuers, why_it_failed
from .speakers import Speakers
from .stored import Stored, load_crl

_FAILED = (requests.RequestException, errors.OCSPValidationError, *UNREADABLE)
_DAMAGED = "it cannot be read"


@dataclass(frozen=True)
class Evidence:
    stored: Stored = field(default_factory=Stored)
    # None offline.
    issuers: Issuers | None = None

    def must_answer_for(self, certificate: Any) -> bool:
        return self.issuers is not None and any(get_declared_revinfo(certificate))

    def on_last_of(self, chain: Sequence[Any], chains: Chains, moment: datetime) -> Findings:
        """`chains` serves to find any other key that may speak for the issuer."""
        return _Inquiry(self, chains, chain, moment, under_inquiry=chain).findings()


@dataclass
class _Inquiry:
    evidence: Evidence
    chains: Chains
    chain: Sequence[Any]
    moment: datetime
    # A list may cover the certificate of its own signer, which must not be asked about for ever.
    under_inquiry: Sequence[Any]
    found: Findings = field(default_factory=Findings)

    @property
    def certificate(self) -> Any:
        return self.chain[-1]

    @property
    def issuer(self) -> Any:
        return self.chain[-2]

    @cached_property
    def speakers(self) -> Speakers:
        return Speakers(self.chain, self.chains, self.evidence.issuers, self._doubt_about)

    def findings(self) -> Findings:
        self._read_lists()
        for response in self.evidence.stored.ocsps:
            self._read_response(response, "a stored OCSP answer")
        if self.evidence.issuers and (urls := get_ocsp_urls(self.certificate)):
            self._ask(self.evidence.issuers, printable(", ".join(urls)))
        return self.found

    def _read_lists(self) -> None:
        listings = list(self._fetch(self.certificate.crl_distribution_points_value, "CRL"))
        for crl in self.evidence.stored.crls:
            if crls.may_list(crl, self.certificate) and (one := self._listing(crl, "a stored CRL")):
                listings.append(one)
        named = list(self.certificate.freshest_crl_value or ())
        # Only an authentic list may send us to an address.
        points = [
            *named,
            *(point for one in listings for point in one.crl.freshest_crl_value or ()),
        ]
        listings += self._fetch({point.dump(): point for point in points}.values(), "delta CRL")
        deltas = [one for one in listings if one.is_delta]
        bases = [one for one in listings if not one.is_delta]
        for base in bases:
            updates = crls.updated(base, deltas)
            # An archive's list from after the time judged must outlast the issuer's servers.
            suffices = base.stored and base.answer.issued >= self.moment
            lacks_delta = bool(named or base.crl.freshest_crl_value) and not suffices
            self.found.answers += [replace(base.answer, lacks_delta=lacks_delta), *updates]
            if lacks_delta and not updates:
                self.found.problems.append(f"the delta CRL that updates {base.source} is missing")
        for delta in deltas:
            self.found.answers.append(crls.by_itself(delta))
            if not any(crls.fits(delta, base) for base in bases):
                self.found.problems.append(f"{delta.source} is a delta that fits no list at hand")

    def _fetch(self, points: Iterable[Any] | None, kind: str) -> Iterator[crls.Listing]:
        if self.evidence.issuers is None:
            return
        for point in points or ():
            for url in enumerate_delivery_point_urls(point) if point["distribution_point"] else ():
                source = f"the {kind} at {printable(url)}"
                try:
                    crl = load_crl(self.evidence.issuers.crl(url))
                except _FAILED as error:
                    self.found.problems.append(f"{source} failed ({why_it_failed(error)})")
                    continue
                if listing := self._listing(crl, source, point):
                    yield listing

    def _listing(self, crl: Any, source: str, point: Any | None = None) -> crls.Listing | None:
        """`point` is where it was fetched."""
        answer = speaker = None
        try:
            answer = crls.answer_in(crl, self.certificate)
            speaker = self.speakers.of_list(crl, answer.issued, fetched=point is not None)
            if speaker is None:
                self._not_authentic(source, answer)
                return None
            flaw = speaker.flaw or crls.extension_flaw(crl)
            if covers := crls.reasons_covered(crl, self.certificate, point):
                if flaw is None:
                    number = crl.crl_number_value and crl.crl_number_value.native
                    answer = replace(answer, covers=covers, number=number)
                    return crls.Listing(crl, speaker.certificate, answer, source, point is None)
            elif point is not None:
                flaw = "it is for other certificates"
        except UNREADABLE:
            flaw = _DAMAGED
        if answer and speaker:
            self.found.answers.append(answer)
        if flaw:
            self._not_usable(source, flaw)
        return None

    def _ask(self, issuers: Issuers, urls: str) -> None:
        try:
            response = issuers.ocsp(self.certificate, self.issuer)
        except _FAILED as error:
            self.found.problems.append(f"the OCSP server at {urls} failed ({why_it_failed(error)})")
        else:
            self._read_response(response, f"the OCSP answer from {urls}", fetched=True)

    def _read_response(self, response: Any, source: str, *, fetched: bool = False) -> None:
        try:
            basic = ocsps.basic_response(response)
            singles = list(ocsps.responses_on(basic, self.certificate, self.issuer))
            if fetched and not singles:
                self._not_usable(source, "it is about another certificate")
            for single in singles:
                answer = ocsps.answer_in(single, self.certificate)
                speaker = self.speakers.of_response(basic, fetched=fetched)
                if speaker is None:
                    self._not_authentic(source, answer)
                    continue
                if flaw := speaker.flaw or ocsps.flaw_in(basic, single):
                    self._not_usable(source, flaw)
                    answer = replace(answer, covers=frozenset())
                self.found.answers.append(answer)
        except UNREADABLE:
            self._not_usable(source, _DAMAGED)

    def _not_usable(self, source: str, flaw: str) -> None:
        self.found.problems.append(f"{source} cannot be used, as {flaw}")

    def _not_authentic(self, source: str, answer: Answer) -> None:
        claim = f", though it says that it {answer.revocation}" if answer.revocation else ""
        self.found.problems.append(
            f"{source} is no answer signed by the issuer with a key that is known{claim}"
        )

    def _doubt_about(self, chain: Sequence[Any], spoke: datetime, needs_answer: bool) -> str | None:
        """Whether the last of a chain that speaks for the issuer was itself revoked."""
        link = chain[-1]
        if is_among(link, self.under_inquiry) or link.ocsp_no_check_value is not None:
            return None
        under_inquiry = [*self.under_inquiry, link]
        found = _Inquiry(self.evidence, self.chains, chain, spoke, under_inquiry).findings()
        if revocation := found.revocation(spoke, datetime.now(UTC)):
            return f"a certificate behind it {revocation}"
        if needs_answer and self.evidence.must_answer_for(link) and (gap := found.gap(spoke)):
            return f"its signer may have been revoked ({gap})"
        return None
