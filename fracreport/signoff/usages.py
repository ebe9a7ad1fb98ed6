"""What a certificate's extensions allow its key to do."""

from __future__ import annotations

from typing import Any

_FOR_DOCUMENTS = {
    "2.5.29.37.0",  # any purpose
    "1.3.6.1.5.5.7.3.4",  # e-mail, which is what most personal certificates say
    "1.3.6.1.5.5.7.3.36",  # documents, by RFC 9336
    "1.3.6.1.4.1.311.10.3.12",  # documents, by Microsoft
    "1.2.840.113583.1.1.5",  # documents, by Adobe
}
_FOR_MACHINES = {
    "server_auth": "servers",
    "microsoft_server_gated": "servers",
    "code_signing": "code",
    "microsoft_lifetime_signing": "code",
    "ocsp_signing": "OCSP answers",
    "time_stamping": "timestamps",
    "ipsec_end_system": "IPsec",
    "ipsec_tunnel": "IPsec",
    "ipsec_ike": "IPsec",
}
_WORDS = _FOR_MACHINES | {"client_auth": "logging in", "microsoft_smart_card_logon": "logging in"}


def allows(certificate: Any, *usages: str) -> bool:
    """Any of `usages`. A certificate that states no key usage is not restricted."""
    stated = certificate.key_usage_value
    return stated is None or not stated.native.isdisjoint(usages)


def purposes(certificate: Any) -> list[str]:
    stated = certificate.extended_key_usage_value
    return [] if stated is None else list(stated.native)


def is_for_documents(certificate: Any) -> bool:
    stated = certificate.extended_key_usage_value
    return stated is None or any(one.dotted in _FOR_DOCUMENTS for one in stated)


def purpose_fault(certificate: Any, which: str = "the certificate") -> str | None:
    """Firms give their staff certificates for logging in, which may sign unless they insist."""
    if is_for_documents(certificate):
        return None
    insists = "extended_key_usage" in certificate.critical_extensions
    if insists or not _FOR_MACHINES.keys().isdisjoint(purposes(certificate)):
        return other_purposes(certificate, which)
    return None


def other_purposes(certificate: Any, which: str = "the certificate") -> str:
    named = dict.fromkeys(_WORDS.get(one, one.replace("_", " ")) for one in purposes(certificate))
    return f"{which} is for {' and '.join(named) or 'no purpose'}, not for signing documents"


def is_authority(certificate: Any) -> bool:
    """As OpenSSL judges the top of a chain, where old roots have no basic constraints."""
    if not allows(certificate, "key_cert_sign"):
        return False
    if certificate.basic_constraints_value is not None:
        return bool(certificate.ca)
    if certificate["tbs_certificate"]["version"].native == "v1":
        return bool(certificate.self_issued)
    return certificate.key_usage_value is not None
