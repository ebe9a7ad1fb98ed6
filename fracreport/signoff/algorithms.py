"""Digests and keys that are too weak, by name. Which they are is pyHanko's default policy."""

from __future__ import annotations

from typing import Any

from pyhanko.sign.validation.utils import DEFAULT_ALGORITHM_USAGE_POLICY as _POLICY
from pyhanko_certvalidator.policy_decl import DisallowWeakAlgorithmsPolicy

_LIMITS = DisallowWeakAlgorithmsPolicy()  # type: ignore[no-untyped-call]
_LEAST_BITS = {
    "rsa": _LIMITS.rsa_key_size_threshold,
    "rsassa_pss": _LIMITS.rsa_key_size_threshold,
    "dsa": _LIMITS.dsa_key_size_threshold,
}


def key_weakness(key: Any) -> str | None:
    least = _LEAST_BITS.get(key.algorithm)
    if least is None or key.bit_size >= least:
        return None
    kind = key.algorithm[:3].upper()
    return f"a key that is too short ({kind} of {key.bit_size} bits; the least is {least})"


def signature_weakness(signer_info: Any, certificate: Any) -> str | None:
    mechanism, digest = signer_info["signature_algorithm"], signer_info["digest_algorithm"]
    name = digest["algorithm"].native
    if weakness := _digest_weakness(name) or _weakness(mechanism, certificate.public_key):
        return f"the signature was made with {weakness}"
    # Built anew, since pyHanko compares encodings, and tools differ in the empty parameters.
    if not _POLICY.digest_combination_allowed(mechanism, type(digest)({"algorithm": name}), None):
        return f"the signature's digest, {name}, does not go with {mechanism['algorithm'].native}"
    return None


def certificate_weakness(certificate: Any, issuer: Any) -> str | None:
    return _weakness(certificate["signature_algorithm"], issuer.public_key)


def _weakness(mechanism: Any, key: Any) -> str | None:
    if _POLICY.signature_algorithm_allowed(mechanism, None, key):
        return None
    return key_weakness(key) or _digest_weakness(mechanism.hash_algo) or "a weak algorithm"


def _digest_weakness(name: str) -> str | None:
    if name not in _LIMITS.weak_hash_algos:
        return None
    return f"{name.upper().replace('SHA', 'SHA-')}, which can be forged"
