"""What revocation lists say of a certificate, by RFC 5280, sections 5.2.4 and 6.3.3.

pyHanko's reading drops a revocation whenever anything else is amiss, such as a missing delta.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from asn1crypto import x509
from pyhanko_certvalidator.revinfo.constants import KNOWN_CRL_ENTRY_EXTENSIONS, KNOWN_CRL_EXTENSIONS

from .answers import ALL_REASONS, HOLD, Answer, Revocation, life_of
from .chains import UNREADABLE, same_key

_RELEASE = "remove_from_crl"


@dataclass(frozen=True)
class Listing:
    """An authentic list that is fit for use, with what it says by itself."""

    crl: Any
    signer: Any
    answer: Answer
    source: str
    stored: bool

    @property
    def is_delta(self) -> bool:
        return self.crl.delta_crl_indicator_value is not None


def may_list(crl: Any, certificate: Any) -> bool:
    """By its name, it is from the issuer or from one whom the certificate names for the job."""
    points = certificate.crl_distribution_points_value or ()
    return crl.issuer == certificate.issuer or any(_names_issuer(one, crl) for one in points)


def answer_in(crl: Any, certificate: Any) -> Answer:
    """Its entry, whatever else may be wrong with the list. It covers no reason yet."""
    found = [_revocation(entry, certificate) for entry in _entries(crl, certificate)]
    revocations = [one for one in found if one.reason != _RELEASE]
    gravest = min(revocations, key=lambda one: (one.reason == HOLD, one.since), default=None)
    lifted_on = next((one.since for one in found if one.reason == _RELEASE), None)
    return Answer(*life_of(crl["tbs_cert_list"]), gravest, frozenset(), hold_lifted_on=lifted_on)


def _entries(crl: Any, certificate: Any) -> Iterator[Any]:
    try:
        scope = crl.issuing_distribution_point_value
    except UNREADABLE:  # reported by the check of its extensions
        scope = None
    if scope and scope["only_contains_attribute_certs"].native:
        return
    indirect = bool(scope and scope["indirect_crl"].native)
    issuers, serial = [crl.issuer], certificate.serial_number
    for entry in crl["tbs_cert_list"]["revoked_certificates"] or ():
        # An entry's issuer holds for those after it too.
        if indirect and entry.certificate_issuer_value:
            issuers = _directory_names(entry.certificate_issuer_value)
        if entry["user_certificate"].native == serial and certificate.issuer in issuers:
            yield entry


def _revocation(entry: Any, certificate: Any) -> Revocation:
    try:
        dates = (entry["revocation_date"], entry.invalidity_date_value)
        since = min(date.native for date in dates if date is not None)
        reason = entry.crl_reason_value.native if entry.crl_reason_value else "unspecified"
        if reason == _RELEASE and entry.critical_extensions - KNOWN_CRL_ENTRY_EXTENSIONS:
            reason = HOLD
    except UNREADABLE:  # it is listed, so the worst is assumed
        return Revocation(certificate.not_valid_before, "unspecified")
    return Revocation(since, reason)


def extension_flaw(crl: Any) -> str | None:
    if unknown := crl.critical_extensions - KNOWN_CRL_EXTENSIONS:
        return f"it has a critical extension that is not known ({', '.join(sorted(unknown))})"
    return None


def reasons_covered(crl: Any, certificate: Any, fetched_from: Any | None) -> frozenset[str]:
    """Empty if the list is for other certificates. `fetched_from` is a distribution point."""
    scope = crl.issuing_distribution_point_value
    if scope and (
        scope["only_contains_attribute_certs"].native
        or scope["only_contains_user_certs" if certificate.ca else "only_contains_ca_certs"].native
    ):
        return frozenset()
    points = list(certificate.crl_distribution_points_value or ())
    direct = crl.issuer == certificate.issuer
    own = [one for one in points if _is_of(one, crl) and (direct or one["crl_issuer"])]
    covered = {reason for point in own for reason in _reasons(point)}
    names = _point_names(scope, crl) if scope else []
    if direct and (not names or certificate.issuer in _directory_names(names)):
        covered = set(ALL_REASONS)
    if fetched_from is not None:
        covered &= _reasons(fetched_from)
    return frozenset(covered) & (_reasons(scope, "only_some_reasons") if scope else ALL_REASONS)


def _is_of(point: Any, crl: Any) -> bool:
    scope = crl.issuing_distribution_point_value
    if point["crl_issuer"] and not (
        _names_issuer(point, crl) and scope and scope["indirect_crl"].native
    ):
        return False
    listed = _point_names(scope, crl) if scope else []
    wanted = _point_names(point, crl) or point["crl_issuer"] or ()
    return not listed or any(_same_name(one, other) for one in listed for other in wanted)


def _reasons(holder: Any, key: str = "reasons") -> frozenset[str]:
    stated = holder[key].native
    return ALL_REASONS if stated is None else frozenset(stated)


def _names_issuer(point: Any, crl: Any) -> bool:
    return crl.issuer in _directory_names(point["crl_issuer"] or ())


def _directory_names(names: Any) -> list[Any]:
    return [name.chosen for name in names if name.name == "directory_name"]


def _same_name(one: Any, other: Any) -> bool:
    """asn1crypto refuses to compare general names of some kinds."""
    return bool(one.name == other.name and one.chosen == other.chosen)


def _point_names(point: Any, crl: Any) -> list[Any]:
    name = point["distribution_point"]
    if not name:
        return []
    if name.name == "full_name":
        return list(name.chosen)
    parts = x509.RDNSequence([*crl.issuer.chosen, name.chosen.untag()])
    return [x509.GeneralName(name="directory_name", value=x509.Name(name="", value=parts))]


def updated(base: Listing, deltas: Sequence[Listing]) -> list[Answer]:
    """The list's answer together with each delta that fits it."""
    return [_combined(base.answer, delta.answer) for delta in deltas if fits(delta, base)]


def fits(delta: Listing, base: Listing) -> bool:
    scopes = [one.crl.issuing_distribution_point_value for one in (base, delta)]
    first, second = (scope and scope.native for scope in scopes)
    return (
        delta.crl.issuer == base.crl.issuer
        and same_key(delta.signer, base.signer)
        and first == second
        and base.answer.number is not None
        and delta.answer.number is not None
        and base.answer.number >= delta.crl.delta_crl_indicator_value.native
    )


def _combined(base: Answer, delta: Answer) -> Answer:
    covers = base.covers & delta.covers
    if (delta.number or 0) < (base.number or 0):
        # The list has overtaken the delta, which shows only until when no newer one is due.
        return replace(base, covers=covers, good_until=min(base.good_until, delta.good_until))
    kept = None if delta.hold_lifted_on else base.revocation
    return replace(delta, covers=covers, revocation=delta.revocation or kept)


def by_itself(delta: Listing) -> Answer:
    """Without its list, a delta speaks only of the certificates that it names."""
    told = {HOLD} if delta.answer.hold_lifted_on else set()
    return replace(delta.answer, covers=delta.answer.covers & told)
