"""The signatures in a PDF: who made them, whether to trust them, and the rules between them."""

from __future__ import annotations

import io
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from ..errors import quoted
from ..record import ROLES
from .embedded import NotAReportError
from .keys import holder, validity_fault

SIGNING_USAGES = {"digital_signature", "non_repudiation"}
_ACTIVE_CONTENT = ("/OCProperties", "/OpenAction", "/AA")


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


def read_signatures(
    pdf: bytes, trust: Sequence[Any] = (), *, online: bool = False
) -> list[Signature]:
    """In the order in which they were made. Only `online` lets revocation be looked up."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf))
        if reader.encrypted or any(key in reader.root for key in _ACTIVE_CONTENT):
            raise NotAReportError("The PDF has layers, actions or encryption, which no report has.")
        return [
            _judged(one, list(trust), online=online) for one in reader.embedded_regular_signatures
        ]
    except NotAReportError:
        raise
    except Exception as error:  # a damaged PDF or signature fails in many ways
        raise NotAReportError(
            f"The PDF or a signature in it is damaged: {str(error)[:200]}"
        ) from None


def _judged(embedded: Any, trust: list[Any], *, online: bool) -> Signature:
    certificate = embedded.signer_cert
    # A certificate that states no usage is not restricted.
    usages = SIGNING_USAGES if certificate.key_usage_value is not None else set()

    def status_at(moment: datetime | None) -> Any:
        fetching = online and moment is None
        mode = "hard-fail" if fetching else "soft-fail"
        context = ValidationContext(
            trust, moment=moment, allow_fetching=fetching, revocation_mode=mode
        )
        return validate_pdf_signature(
            embedded, context, key_usage_settings=KeyUsageConstraints(key_usage=usages)
        )

    status = status_at(None)
    stamp = status.timestamp_validity
    timestamped = bool(stamp and stamp.intact and stamp.valid and stamp.trusted)
    moment = stamp.timestamp if timestamped else datetime.now(UTC)
    if timestamped and validity_fault(certificate, datetime.now(UTC)):
        status = status_at(moment)

    faults = []
    # After a page is edited `intact`, `valid` and `trusted` all stay true; only these tell.
    untouched = (
        status.coverage >= SignatureCoverageLevel.ENTIRE_REVISION
        and status.modification_level is not None
        and status.modification_level <= ModificationLevel.FORM_FILLING
        and status.docmdp_ok is not False
    )
    if not (status.intact and status.valid) or (stamp and not (stamp.intact and stamp.valid)):
        faults.append("the signed bytes have been changed")
    elif not untouched:
        faults.append("the PDF was changed afterwards, by more than later signatures")
    unchanged = not faults
    distrust = validity_fault(certificate, moment)
    if distrust is None and not status.trusted and status.intact and status.valid:
        distrust = (
            "the certificate is revoked"
            if status.revoked
            else "the certificate is not trusted: it leads to none that was given with --trust"
        )
    time = moment if timestamped else status.signer_reported_dt
    return Signature(
        role=str(embedded.field_name),
        name=holder(certificate),
        issuer=certificate.issuer.human_friendly,
        self_signed=bool(certificate.self_issued),
        fingerprint=certificate.sha256.hex(),
        time=f"{time.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if time else None,
        timestamped=timestamped,
        trusted=bool(status.trusted) and distrust is None,
        unchanged=unchanged,
        faults=(*faults, *([distrust] if distrust else [])),
        public_key=certificate.public_key.sha256.hex(),
    )


def rule_faults(signers: Sequence[tuple[str, str, str]], named: Mapping[str, str]) -> Iterator[str]:
    """`signers` are role, name and public key in order; `named` is the spec's sign-off."""
    roles = [role for role, _, _ in signers]
    if roles != list(ROLES[: len(roles)]):
        yield (
            f"The roles are signed once each, in the order {', '.join(ROLES)}; here it is "
            f"{', '.join(roles)}."
        )
    for role, name, _ in signers:
        if role in named and _plain(name) != _plain(named[role]):
            yield (
                f"The spec names {quoted(named[role])} as {role}, but the key is that of "
                f"{quoted(name)}."
            )
    by_role = {role: (_plain(name), key) for role, name, key in signers}
    preparer, checker = by_role.get("prepared"), by_role.get("checked")
    if preparer and checker and (preparer[0] == checker[0] or preparer[1] == checker[1]):
        yield "The checker is the preparer. Someone else must check the report."


def _plain(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKC", name).casefold() if c.isalnum())
