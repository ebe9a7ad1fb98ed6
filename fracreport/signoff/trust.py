"""Whether a certificate was to be trusted at a given time, and if not, the cause."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Any

from pyhanko.sign.general import extract_certificate_info, extract_signer_info
from pyhanko_certvalidator import CertificateValidator, ValidationContext, errors
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy

from ..errors import quoted
from .algorithms import certificate_weakness, signature_weakness
from .keys import holder, may_sign, may_timestamp, printable, validity_fault
from .revocation import Answer, Evidence

# Reasons that do not say the key got into other hands.
_RETIREMENTS = {"affiliation_changed", "superseded", "cessation_of_operation"}
_REASONS = {"ca_compromise": "compromise of an authority", "unspecified": "no reason given"}


@dataclass(frozen=True)
class Judgement:
    fault: str | None
    notices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Trust:
    signers: Sequence[Any]
    timestamps: Sequence[Any]
    evidence: Evidence

    def in_signer(self, signed_data: Any, moment: datetime) -> Judgement:
        if not may_sign(extract_certificate_info(signed_data).signer_cert):
            return Judgement("the certificate does not allow signing")
        return asyncio.run(self._judged(signed_data, self.signers, "--trust", moment, moment))

    def in_timestamp(self, token: Any, moment: datetime, existed_at: datetime) -> Judgement:
        """A stolen key can write any date, so its theft counts until the token is proven."""
        if not may_timestamp(extract_certificate_info(token).signer_cert):
            return Judgement("the certificate is not one for timestamps")
        roots = [*self.timestamps, *self.signers]
        return asyncio.run(self._judged(token, roots, "--trust-timestamps", moment, existed_at))

    async def _judged(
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
        context = ValidationContext(
            list(roots),
            other_certs=[*carried.other_certs, *self.evidence.certificates],
            moment=moment,
            revinfo_policy=CertRevTrustPolicy(NO_REVOCATION),
            allow_fetching=self.evidence.clients is not None,
            fetchers=self.evidence.clients,
        )
        try:
            path = await CertificateValidator(own, None, context).async_validate_path()
        except (errors.PathBuildingError, errors.InvalidCertificateError):
            return Judgement(_leads_nowhere(option))
        except errors.PathValidationError as error:
            return Judgement(_chain_fault(error, own, moment))
        return await self._by_revocation(path, own, moment, existed_at)

    async def _by_revocation(
        self, path: ValidationPath, own: Any, moment: datetime, existed_at: datetime
    ) -> Judgement:
        notices = []
        for certificate in list(path.iter_certs(include_root=True))[1:]:
            which = _described(certificate, own)
            answers, failures = await self.evidence.answers(certificate, path)
            if revoked := _revoked(answers, moment, existed_at):
                return Judgement(f"{which} {revoked}")
            if not self.evidence.must_answer_for(certificate):
                continue
            current = [answer for answer in answers if answer.good_until >= moment]
            if not current:
                cause = ", and ".join(failures) or (
                    "the issuer's answer is out of date"
                    if answers
                    else "no answer signed by the issuer could be had over HTTP"
                )
                return Judgement(
                    f"it is not known whether {which} was revoked: {cause}. Try again later, or "
                    "verify without --online"
                )
            if all(
                one.issued > certificate.not_valid_after and not one.revocation for one in current
            ):
                notices.append(
                    f"{which} has expired, so its issuer may no longer list it even if it was "
                    "revoked"
                )
        return Judgement(None, tuple(notices))


def _revoked(answers: Sequence[Answer], moment: datetime, existed_at: datetime) -> str | None:
    for answer in answers:
        if (found := answer.revocation) is None:
            continue
        # A hold can be lifted, so an old answer says nothing of a later time.
        if found.reason == "certificate_hold" and answer.good_until < moment:
            continue
        if found.since <= (moment if found.reason in _RETIREMENTS else max(moment, existed_at)):
            reason = _REASONS.get(found.reason, found.reason.replace("_", " "))
            return f"is revoked since {found.since:%Y-%m-%d} ({reason})"
    return None


def _leads_nowhere(option: str) -> str:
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
