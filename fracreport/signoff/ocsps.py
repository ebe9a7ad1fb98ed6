"""What an OCSP response says of a certificate, by RFC 6960.

pyHanko takes an answer of "revoked later" for no answer, and knows no renewed key of an issuer.
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from typing import Any

from .answers import ALL_REASONS, Answer, Revocation, life_of
from .chains import UNREADABLE

_KNOWN_EXTENSIONS = {"nonce", "crl", "archive_cutoff", "crl_reason", "invalidity_date"}


def basic_response(response: Any) -> Any:
    return response["response_bytes"]["response"].parsed


def responses_on(basic: Any, certificate: Any, issuer: Any) -> Iterator[Any]:
    for single in basic["tbs_response_data"]["responses"]:
        asked = single["cert_id"]
        if asked["serial_number"].native != certificate.serial_number:
            continue
        digest = asked["hash_algorithm"]["algorithm"].native
        key = bytes(issuer.public_key["public_key"])
        if (asked["issuer_name_hash"].native, asked["issuer_key_hash"].native) == (
            hashlib.new(digest, certificate.issuer.dump()).digest(),
            hashlib.new(digest, key).digest(),
        ):
            yield single


def answer_in(single: Any, certificate: Any) -> Answer:
    revocation = None
    if single["cert_status"].name == "revoked":
        try:
            told = single["cert_status"].chosen
            dates = (told["revocation_time"], single.invalidity_date_value)
            since = min(date.native for date in dates if date is not None)
            revocation = Revocation(since, told["revocation_reason"].native or "unspecified")
        except UNREADABLE:  # it is revoked, so the worst is assumed
            revocation = Revocation(certificate.not_valid_before, "unspecified")
    return Answer(*life_of(single), revocation, ALL_REASONS)


def flaw_in(basic: Any, single: Any) -> str | None:
    if single["cert_status"].name == "unknown":
        return "the responder does not know the certificate"
    for extensions in (
        basic["tbs_response_data"]["response_extensions"],
        single["single_extensions"],
    ):
        for one in extensions or ():
            if one["critical"].native and one["extn_id"].native not in _KNOWN_EXTENSIONS:
                return f"it has a critical extension that is not known ({one['extn_id'].dotted})"
    return None
