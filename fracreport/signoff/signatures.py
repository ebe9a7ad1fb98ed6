"""The signatures in a PDF: who made them, whether to trust them, and the rules between them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from ..errors import quoted
from ..record import ROLES
from . import later_changes
from .chains import same_key
from .embedded import NotAReportError
from .keys import chain_expiry, holder, name_part
from .names import goes_by, same_person
from .network import Issuers
from .revisions import read_revisions
from .revocation import Evidence
from .stored import stored_in
from .timestamps import Proof, document_timestamp, proof_by, signature_timestamps
from .trust import Trust, key_fault

_ACTIVE_CONTENT = ("/OCProperties", "/OpenAction", "/AA")
_BYTES_CHANGED = "the signed bytes have been changed"


@dataclass(frozen=True)
class Signature:
    role: str
    name: str
    issuer: str
    self_signed: bool
    fingerprint: str
    time: str | None
    # Whether a trusted server, and not only the signer's clock, vouches for the time.
    timestamped: bool
    trusted: bool
    unchanged: bool
    faults: tuple[str, ...]
    public_key: str = field(repr=False, default="")
    given_name: str | None = None
    surname: str | None = None
    # The earliest trusted timestamp on it or after it. Without one it was judged as of now.
    judged_at: str | None = None
    # Whether any timestamp is on it or after it, trusted or not.
    has_timestamp: bool = False
    # The day on which its certificate, or one that it carries of an issuer, expires.
    expires: str | None = None
    notices: tuple[str, ...] = ()


def unjudged(role: str, certificate: Any, carried: Iterable[Any]) -> Signature:
    """As much of a signature as its certificates tell."""
    return Signature(
        role=role,
        name=holder(certificate),
        issuer=certificate.issuer.human_friendly,
        self_signed=bool(certificate.self_issued),
        fingerprint=certificate.sha256.hex(),
        time=None,
        timestamped=False,
        trusted=False,
        unchanged=True,
        faults=(),
        public_key=certificate.public_key.sha256.hex(),
        given_name=name_part(certificate, "given_name"),
        surname=name_part(certificate, "surname"),
        expires=f"{chain_expiry(certificate, carried):%Y-%m-%d}",
    )


def read_signatures(
    pdf: bytes,
    trust: Sequence[Any] = (),
    *,
    online: bool = False,
    timestamp_trust: Sequence[Any] = (),
) -> list[Signature]:
    """In the order in which they were made, without the document timestamps.

    `timestamp_trust` vouches for timestamps only, and `trust` for signers and timestamps. Only
    `online` lets revocation be looked up.
    """
    try:
        reader = read_revisions(pdf)
        if reader.encrypted or any(key in reader.root for key in _ACTIVE_CONTENT):
            raise NotAReportError("The PDF has layers, actions or encryption, which no report has.")
        evidence = Evidence(stored_in(reader), Issuers() if online else None)
        trusted = Trust(trust, timestamp_trust, evidence)
        return list(_last_to_first(reader, trusted))[::-1]
    except NotAReportError:
        raise
    except Exception as error:  # a damaged PDF or signature fails in many ways
        raise NotAReportError(
            f"The PDF or a signature in it is damaged: {str(error)[:200]}"
        ) from None


def fault_of_next_key(pdf: bytes, certificate: Any, carried: Iterable[Any]) -> str | None:
    """What the key's file and the PDF already show that `verify` would hold against it."""
    evidence = Evidence(stored_in(read_revisions(pdf)))
    return key_fault(certificate, list(carried), evidence, datetime.now(UTC))


def _last_to_first(reader: PdfFileReader, trust: Trust) -> Iterator[Signature]:
    """In this order, since a timestamp proves all that came before it."""
    now, later = datetime.now(UTC), Proof()
    signers = [one.signer_cert for one in reader.embedded_regular_signatures]
    damage = [
        f"the PDF's field {quoted(name)} is filled with something other than a signature"
        for name in later_changes.falsely_filled_fields(reader)
    ]
    for embedded in reversed(reader.embedded_signatures):
        if embedded.sig_object_type == "/DocTimeStamp":
            stamp = document_timestamp(embedded)
            if not stamp.intact:
                damage.append("a later document timestamp does not match the PDF")
            later = later.and_by(proof_by([stamp], trust, later.existed_at or now))
        elif embedded.sig_object_type == "/Sig":
            stamps = signature_timestamps(embedded)
            own = proof_by(stamps, trust, later.existed_at or now)
            change = _change(embedded, stamps_intact=all(one.intact for one in stamps))
            changes = [change] if change else damage[:1]
            signature = _judged(embedded, trust, changes, own, later.and_by(own), now, signers)
            yield signature
            # Its timestamp is on the signature's value. A key made to fit an old value would
            # date any bytes, so only a trusted key carries the date to what it signed.
            carries = signature.trusted and signature.unchanged
            later = later.and_by(own if carries else Proof(stamped=own.stamped))


def _change(embedded: Any, *, stamps_intact: bool) -> str | None:
    status = validate_pdf_signature(
        embedded, ValidationContext([]), diff_policy=later_changes.POLICY
    )
    if not (status.intact and status.valid and stamps_intact):
        return _BYTES_CHANGED
    if not later_changes.only_permitted_changes(status):
        return "the PDF was changed afterwards, by more than later signatures"
    return None


def _judged(
    embedded: Any,
    trust: Trust,
    changes: Sequence[str],
    own: Proof,
    proof: Proof,
    now: datetime,
    signers: Sequence[Any],
) -> Signature:
    judged = trust.in_signer(embedded.signed_data, proof.existed_at or now)
    doubts = () if own.existed_at else proof.doubts
    # A timestamp that counted might have mended the fault, so its cause is part of the fault.
    distrust = ["; ".join((judged.fault, *doubts[:1]))] if judged.fault else []
    return replace(
        unjudged(str(embedded.field_name), embedded.signer_cert, embedded.other_embedded_certs),
        time=_to_the_minute(own.existed_at or embedded.self_reported_timestamp),
        timestamped=own.existed_at is not None,
        trusted=not distrust and _BYTES_CHANGED not in changes,
        unchanged=not changes,
        faults=(*changes, *distrust),
        judged_at=_to_the_minute(proof.existed_at),
        has_timestamp=proof.stamped,
        notices=(*judged.notices, *_issuers_among(signers, judged.chain), *doubts, *proof.notices),
    )


def _issuers_among(signers: Sequence[Any], chain: Sequence[Any]) -> Iterator[str]:
    """An authority may sign too, but it could then have made the others' keys."""
    for issuer in chain[:-1]:
        if any(same_key(issuer, signer) for signer in signers):
            yield f"the certificate stems from the key of {quoted(holder(issuer))}, who also signed"


def _to_the_minute(time: datetime | None) -> str | None:
    return f"{time.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if time else None


def rule_faults(signatures: Sequence[Signature], named: Mapping[str, str]) -> Iterator[str]:
    """`signatures` are in the order in which they were made; `named` is the spec's sign-off."""
    roles = [one.role for one in signatures]
    if roles != list(ROLES[: len(roles)]):
        yield (
            f"The roles are signed once each, in the order {', '.join(ROLES)}; here it is "
            f"{', '.join(roles)}."
        )
    for one in signatures:
        if one.role in named and not goes_by(one, named[one.role]):
            yield (
                f"The spec names {quoted(named[one.role])} as {one.role}, but the key is that of "
                f"{quoted(one.name)}."
            )
    by_role = {one.role: one for one in signatures}
    preparer, checker = by_role.get("prepared"), by_role.get("checked")
    if (
        preparer
        and checker
        and (same_person(preparer, checker) or preparer.public_key == checker.public_key)
    ):
        yield "The checker is the preparer. Someone else must check the report."
