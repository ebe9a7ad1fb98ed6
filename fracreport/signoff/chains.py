"""Chains from a trusted certificate down to another.

pyHanko checks all below the top. The top it takes for an authority without limits, and it takes
any certificate with the same name and key for the top itself.
"""

from __future__ import annotations

import asyncio
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from pyhanko_certvalidator import (
    CertificateValidator,
    PKIXValidationParams,
    ValidationContext,
    errors,
)
from pyhanko_certvalidator.authority import CertTrustAnchor, TrustQualifiers
from pyhanko_certvalidator.fetchers import Fetchers
from pyhanko_certvalidator.name_trees import process_general_subtrees
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator

from .usages import is_authority

# What asn1crypto raises for damaged data, and only once the damaged part is used.
UNREADABLE = (ValueError, TypeError, KeyError, AttributeError, IndexError, OverflowError)
NO_CHAIN = (errors.PathError, errors.ValidationError, *UNREADABLE)


class _AnyKind(DefaultSignatureValidator):
    """pyHanko asserts that the kind of key fits, though an authority may change from RSA."""

    def validate_signature(self, *arguments: Any, **options: Any) -> None:
        try:
            super().validate_signature(*arguments, **options)
        except (AssertionError, NotImplementedError, UnsupportedAlgorithm) as error:
            raise InvalidSignature from error


@dataclass(frozen=True)
class Chains:
    roots: Sequence[Any]
    # Not trusted, but of use as links.
    others: Sequence[Any]
    fetchers: Fetchers | None = None

    def down_to(self, certificate: Any, moment: datetime) -> list[Any]:
        """The root comes first. Where there is no valid chain, pyHanko's errors are raised."""
        if is_among(certificate, self.roots):
            return [certificate]
        context = ValidationContext(
            [_anchor(root) for root in self.roots if is_authority(root)],
            other_certs=self.others,
            moment=moment,
            revinfo_policy=CertRevTrustPolicy(NO_REVOCATION),
            allow_fetching=self.fetchers is not None,
            fetchers=self.fetchers,
            signature_validator=_AnyKind(),
        )
        path = asyncio.run(CertificateValidator(certificate, None, context).async_validate_path())
        return list(path.iter_certs(include_root=True))


def _anchor(root: Any) -> CertTrustAnchor:
    """pyHanko's own way to derive the limits would also demand the root's dates and policies."""
    names = root.name_constraints_value
    permitted, excluded = (
        process_general_subtrees(names[key]) if names and names[key] else None
        for key in ("permitted_subtrees", "excluded_subtrees")
    )
    limits = PKIXValidationParams(
        initial_permitted_subtrees=permitted, initial_excluded_subtrees=excluded
    )
    return CertTrustAnchor(root, TrustQualifiers(limits, max_path_length=root.max_path_length))


def is_among(certificate: Any, others: Iterable[Any]) -> bool:
    return any(one.sha256 == certificate.sha256 for one in others)


def same_key(one: Any, other: Any) -> bool:
    return bool(one.public_key.sha256 == other.public_key.sha256)


def signed_by(signer: Any, content: Any, algorithm: Any, signature: Any) -> bool:
    try:
        _AnyKind().validate_signature(
            signature.native, content.dump(), signer.public_key, algorithm
        )
    except (InvalidSignature, *UNREADABLE):
        return False
    return True


def issued_by(certificate: Any, issuer: Any) -> bool:
    parts = ("tbs_certificate", "signature_algorithm", "signature_value")
    return certificate.issuer == issuer.subject and signed_by(
        issuer, *(certificate[part] for part in parts)
    )


def lineage(certificate: Any, others: Sequence[Any]) -> list[Any]:
    """It and those of `others` that signed it in turn, the top first, whether valid or not."""
    chain = [certificate]
    while not issued_by(chain[0], chain[0]):
        issuers = [one for one in others if issued_by(chain[0], one) and not is_among(one, chain)]
        if not issuers:
            break
        chain.insert(0, max(issuers, key=_preference))
    return chain


def _preference(issuer: Any) -> tuple[bool, bool, datetime]:
    """Among the certificates of one key."""
    return is_authority(issuer), issued_by(issuer, issuer), issuer.not_valid_after
