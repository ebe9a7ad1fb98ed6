"""Whether a certificate was to be trusted at a given time, and if not, the cause."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise
from typing import Any

from pyhanko.sign.general import extract_certificate_info, extract_signer_info
from pyhanko_certvalidator import errors

from ..errors import quoted
from .algorithms import certificate_weakness, signature_weakness
from .answers import Findings
from .chains import Chains, is_among, lineage
from .keys import holder, may_sign, may_timestamp, printable, validity_fault
from .revocation import Evidence
from .usages import is_authority, is_for_documents, other_purposes, purpose_fault

_UNREADABLE_EVIDENCE = "some of the revocation data that the PDF stores cannot be read"


@dataclass(frozen=True)
class Judgement:
    fault: str | None
    notices: tuple[str, ...] = ()
    # From the trusted certificate down, if one was found.
    chain: Sequence[Any] = ()


@dataclass(frozen=True)
class Trust:
    signers: Sequence[Any]
    timestamps: Sequence[Any]
    evidence: Evidence

    def in_signer(self, signed_data: Any, moment: datetime) -> Judgement:
        own = extract_certificate_info(signed_data).signer_cert
        if not may_sign(own):
            return Judgement("the certificate does not allow signing")
        if fault := purpose_fault(own):
            return Judgement(fault)
        judged = self._judged(signed_data, self.signers, "--trust", moment, moment)
        notices = list(judged.notices)
        if not is_for_documents(own):
            notices.append(other_purposes(own))
        if self.evidence.stored.has_unreadable:
            notices.append(_UNREADABLE_EVIDENCE)
        fault = judged.fault or _purpose_fault_in(judged.chain, own)
        return replace(judged, fault=fault, notices=tuple(notices))

    def in_timestamp(self, token: Any, moment: datetime, existed_at: datetime) -> Judgement:
        """A stolen key can write any date, so its theft counts until the token is proven."""
        if not may_timestamp(extract_certificate_info(token).signer_cert):
            return Judgement("the certificate is not one for timestamps")
        roots = [*self.timestamps, *self.signers]
        return self._judged(token, roots, "--trust-timestamps", moment, existed_at)

    def _judged(
        self,
        signed_data: Any,
        roots: Sequence[Any],
        option: str,
        moment: datetime,
        existed_at: datetime,
    ) -> Judgement:
        carried = extract_certificate_info(signed_data)
        own = carried.signer_cert
        if fault := (
            signature_weakness(extract_signer_info(signed_data), own) or validity_fault(own, moment)
        ):
            return Judgement(fault)
        issuers = self.evidence.issuers
        others = [*carried.other_certs, *self.evidence.stored.certificates]
        chains = Chains(roots, others, issuers.fetchers if issuers else None)
        try:
            chain = chains.down_to(own, moment)
        except (errors.PathBuildingError, errors.InvalidCertificateError):
            return Judgement(_leads_nowhere(own, chains, option))
        except errors.PathValidationError as error:
            return Judgement(_chain_fault(error, own, moment))
        judged = _by_revocation(self.evidence, chain, chains, own, moment, existed_at)
        return replace(judged, chain=chain)


def _by_revocation(
    evidence: Evidence,
    chain: Sequence[Any],
    chains: Chains,
    own: Any,
    moment: datetime,
    existed_at: datetime,
) -> Judgement:
    # A certificate that was given needs no answer, but its issuer's word against it counts.
    above = lineage(chain[0], [*chains.roots, *chains.others])[:-1]
    whole = [*above, *chain]
    notices: list[str] = []
    for end, certificate in enumerate(whole[1:], 2):
        which = _described(certificate, own)
        found = evidence.on_last_of(whole[:end], chains, moment)
        if revocation := found.revocation(moment, existed_at):
            return Judgement(f"{which} {revocation}")
        needs_answer = is_among(certificate, chain[1:])
        if needs_answer and evidence.must_answer_for(certificate):
            if gap := found.gap(moment):
                return Judgement(
                    f"it is not known whether {which} was revoked: {gap}. Try again later, "
                    "or verify without --online"
                )
            if _all_after_expiry(found, certificate, moment):
                notices.append(
                    f"{which} has expired, so its issuer may no longer list it even if it was "
                    "revoked"
                )
        notices += _weak_points(found, which, moment)
    return Judgement(None, tuple(dict.fromkeys(notices)))


def key_fault(own: Any, carried: Sequence[Any], evidence: Evidence, now: datetime) -> str | None:
    """What the key's own issuers say against it, which needs no trusted certificate."""
    others = [*carried, *evidence.stored.certificates]
    chain = lineage(own, others)
    for issuer in chain[:-1]:
        if not is_authority(issuer):
            return f"its chain goes through {quoted(holder(issuer))}, who is no authority"
    chains = Chains(chain[:1], others)
    return (
        _purpose_fault_in(chain, own)
        or _by_revocation(evidence, chain, chains, own, now, now).fault
    )


def _purpose_fault_in(chain: Sequence[Any], own: Any) -> str | None:
    """An authority's purposes bind all below it."""
    faults = (purpose_fault(one, _described(one, own)) for one in reversed(chain))
    return next(filter(None, faults), None)


def _all_after_expiry(found: Findings, certificate: Any, moment: datetime) -> bool:
    return all(
        one.issued > certificate.not_valid_after and not one.revocation
        for one in found.current(moment)
    )


def _weak_points(found: Findings, which: str, moment: datetime) -> Iterator[str]:
    for problem in found.problems:
        yield f"on whether {which} was revoked, {problem}"
    if found.has_open_hold(moment):
        yield f"{which} was once on hold, and no answer shows that the hold was lifted"


def _leads_nowhere(own: Any, chains: Chains, option: str) -> str:
    for issuer in lineage(own, [*chains.roots, *chains.others])[:-1]:
        if is_among(issuer, chains.roots) and not is_authority(issuer):
            return (
                f"the certificate is not trusted: it leads to that of {quoted(holder(issuer))}, "
                "which is no authority's, and so vouches for itself alone"
            )
    return f"the certificate is not trusted: it leads to none that was given with {option}"


def _chain_fault(error: errors.PathValidationError, own: Any, moment: datetime) -> str:
    chain = list(error.original_path.iter_certs(include_root=True))
    for issuer, certificate in pairwise(chain):
        which = _described(certificate, own)
        if isinstance(error, errors.DisallowedAlgorithmError):
            if weakness := certificate_weakness(certificate, issuer):
                return f"{which} was signed with {weakness}"
        elif isinstance(error, errors.ExpiredError | errors.NotYetValidError) and (
            fault := validity_fault(certificate, moment, which)
        ):
            return fault
    cause = error.failure_msg.removeprefix("The path could not be validated because ")
    return f"the certificate is not trusted: {printable(cause).rstrip('.')}"


def _described(certificate: Any, own: Any) -> str:
    if certificate.sha256 == own.sha256:
        return "the certificate"
    return f"the certificate of the authority {quoted(holder(certificate))}"
