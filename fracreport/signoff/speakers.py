"""Who signed a list or an OCSP answer, and whether they may speak for a certificate's issuer.

That is the issuer's key, another key of the same authority, or one that it appointed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any

from .algorithms import certificate_weakness
from .chains import NO_CHAIN, Chains, is_among, issued_by, same_key, signed_by
from .crls import may_list
from .keys import validity_fault
from .network import Issuers
from .usages import allows, is_authority, purposes


@dataclass(frozen=True)
class Speaker:
    certificate: Any
    # Why its silence proves nothing. A revocation by it counts all the same.
    flaw: str | None = None


@dataclass
class Speakers:
    """On the last certificate of `chain`."""

    chain: Sequence[Any]
    chains: Chains
    issuers: Issuers | None
    doubt_about: Callable[[Sequence[Any], datetime, bool], str | None]
    fetched_signers: list[Any] = field(default_factory=list)

    @property
    def certificate(self) -> Any:
        return self.chain[-1]

    @property
    def issuer(self) -> Any:
        return self.chain[-2]

    def of_list(self, crl: Any, spoke: datetime, *, fetched: bool) -> Speaker | None:
        if not may_list(crl, self.certificate):
            return None
        signed = (crl["tbs_cert_list"], crl["signature_algorithm"], crl["signature"])
        if crl.issuer == self.issuer.subject and signed_by(self.issuer, *signed):
            may = allows(self.issuer, "crl_sign")
            return Speaker(self.issuer, None if may else "its signer may not sign lists")
        self._fetch_signers(crl if fetched else None)
        return _best(
            self._vouched(one, spoke, needs_answer=True)
            for one in self._known()
            if one.subject == crl.issuer and _signs_lists(one) and signed_by(one, *signed)
        )

    def of_response(self, basic: Any, *, fetched: bool) -> Speaker | None:
        data = basic["tbs_response_data"]
        signed = (data, basic["signature_algorithm"], basic["signature"])
        if signed_by(self.issuer, *signed):
            return Speaker(self.issuer)
        carried = list(basic["certs"] or ())
        if fetched and not any(issued_by(one, self.issuer) for one in carried):
            self._fetch_signers(None)
        name = self.issuer.subject
        speaker = _best(
            # A responder's certificate is short-lived, so it is judged at the time it spoke.
            self._vouched(one, data["produced_at"].native, carried, needs_answer=False)
            for one in (*carried, *self._known())
            if (
                (one.issuer == name and "ocsp_signing" in purposes(one))
                or (one.subject == name and is_authority(one))
            )
            and signed_by(one, *signed)
        )
        if speaker and same_key(speaker.certificate, self.certificate):
            return replace(speaker, flaw="it is signed by the very key that it is about")
        return speaker

    def _fetch_signers(self, crl: Any | None) -> None:
        if self.issuers:
            # Without the signer's certificate the answer is reported as not authentic.
            with suppress(*NO_CHAIN):
                self.fetched_signers += self.issuers.signers_named_in(self.certificate, crl)

    def _known(self) -> list[Any]:
        known = (*self.chain, *self.chains.roots, *self.chains.others, *self.fetched_signers)
        return list({one.sha256: one for one in known}.values())

    def _vouched(
        self, signer: Any, spoke: datetime, carried: Sequence[Any] = (), *, needs_answer: bool
    ) -> Speaker | None:
        """For a key other than the one that issued the certificate."""
        chain = self._chain_to(signer, spoke, carried)
        if chain is None:
            return None
        if is_among(self.certificate, chain[:-1]):
            return Speaker(signer, "its signer was appointed by the very key that it is about")
        now = datetime.now(UTC)
        # An answer is often dated a little before it is made, and so before a new certificate.
        at = min(max(spoke, signer.not_valid_before), max(spoke, now))
        if len(chain) > 1 and (fault := validity_fault(signer, at, "its signer's certificate")):
            return Speaker(signer, fault)
        if len(chain) > 1 and (weakness := certificate_weakness(signer, chain[-2])):
            return Speaker(signer, f"its signer's certificate was signed with {weakness}")
        for end in range(2, len(chain) + 1):
            if doubt := self.doubt_about(chain[:end], at, needs_answer):
                return Speaker(signer, doubt)
        return Speaker(signer)

    def _chain_to(self, signer: Any, spoke: datetime, carried: Sequence[Any]) -> list[Any] | None:
        # These issuers were judged at the time that matters, and may have expired since.
        for end, issuer in enumerate(self.chain[:-1], 1):
            if issued_by(signer, issuer) and not same_key(signer, issuer):
                return [*self.chain[:end], signer]
        authorities = [one for one in self.chains.roots if is_authority(one)]
        chains = Chains(authorities, [*self._known(), *carried], self.chains.fetchers)
        for moment in (spoke, signer.not_valid_before, signer.not_valid_after):
            with suppress(*NO_CHAIN):
                return chains.down_to(signer, moment)
        return None


def _signs_lists(certificate: Any) -> bool:
    if certificate.key_usage_value is None:
        return is_authority(certificate)
    return allows(certificate, "crl_sign")


def _best(speakers: Iterable[Speaker | None]) -> Speaker | None:
    """One key may have several certificates."""
    return min(filter(None, speakers), key=lambda one: one.flaw is not None, default=None)
