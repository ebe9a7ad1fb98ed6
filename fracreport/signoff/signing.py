"""Adding a PAdES signature to a report, in its box."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from html import escape
from pathlib import Path
from typing import Any

from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers.pdf_cms import select_suitable_signing_md
from pyhanko.stamp import StaticStampStyle

from ..errors import FracreportError
from ..record import ROLES
from ..report.fonts import SANS_BOLD
from ..report.pdf import to_pdf
from ..report.signature_fields import box_html
from .algorithms import key_weakness
from .contents import check_contents
from .keys import holder, may_sign, validity_fault
from .network import timestamp_client, why_it_failed
from .signatures import Signature, fault_of_next_key, read_signatures, rule_faults, unjudged


@dataclass(frozen=True)
class Signed:
    pdf: bytes
    notices: tuple[str, ...]


def sign(
    pdf: bytes,
    role: str,
    signer: signers.SimpleSigner,
    *,
    timestamp_url: str | None = None,
    templates: Path | None = None,
    working: bytes | None = None,
) -> bytes:
    """Refuses whatever `verify` would fail, but for trust in the earlier signers."""
    return sign_with_notices(
        pdf, role, signer, timestamp_url=timestamp_url, templates=templates, working=working
    ).pdf


def sign_with_notices(
    pdf: bytes,
    role: str,
    signer: signers.SimpleSigner,
    *,
    timestamp_url: str | None = None,
    templates: Path | None = None,
    working: bytes | None = None,
) -> Signed:
    """As `sign`, with what the signer should be told."""
    if role not in ROLES:
        raise _not_signed(f"The role must be one of: {', '.join(ROLES)}.")
    now = datetime.now(UTC)
    contents, earlier = check_contents(pdf, templates, working), read_signatures(pdf)
    signatures = [*earlier, unjudged(role, signer.signing_cert, signer.cert_registry)]
    refusals = [
        *rule_faults(signatures, contents.named),
        *_key_faults(pdf, signer, now),
        *(f"For the signature as {s.role}, {s.faults[0]}." for s in earlier if not s.unchanged),
        *contents.faults,
    ]
    if refusals:
        raise _not_signed(*refusals)
    signed = _with_signature(pdf, role, signer, timestamp_url, now)
    if not timestamp_url:
        return Signed(signed, (*contents.notices, _expiry_notice(signatures)))
    if not read_signatures(signed)[-1].unchanged:
        raise _not_signed("The server's timestamp is not one of this signature. Use another.")
    return Signed(signed, (*contents.notices,))


def _not_signed(*causes: str) -> FracreportError:
    return FracreportError("\n".join(["The report was not signed.", *causes]))


def _key_faults(pdf: bytes, signer: signers.SimpleSigner, now: datetime) -> Iterator[str]:
    certificate: Any = signer.signing_cert
    if fault := (
        validity_fault(certificate, now)
        or fault_of_next_key(pdf, certificate, signer.cert_registry)
    ):
        yield f"The key cannot sign: {fault}."
    if not may_sign(certificate):
        yield "The key's certificate does not allow signing."
    if weakness := key_weakness(certificate.public_key):
        yield f"No signature is trusted if made with {weakness}. Ask its issuer for a new key."


def _expiry_notice(signatures: Sequence[Signature]) -> str:
    first = min((s for s in signatures if not s.has_timestamp), key=lambda s: s.expires or "")
    return (
        f"Without a timestamp, this report will stop verifying on {first.expires}, when a "
        f"certificate behind the signature as {first.role} expires. Sign with --timestamp URL, or "
        "have a document timestamp added before that day."
    )


def _with_signature(
    pdf: bytes, role: str, signer: signers.SimpleSigner, timestamp_url: str | None, now: datetime
) -> bytes:
    certificate: Any = signer.signing_cert
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    empty = {
        name: field for name, _, field in fields.enumerate_sig_fields(writer, filled_status=False)
    }
    if role not in empty:
        raise FracreportError(
            f"The report has no box for `{role}`. Check its template signoff.html."
        )
    left, bottom, right, top = map(float, empty[role].get_object()["/Rect"])
    look = _look(right - left, top - bottom, certificate, now)
    metadata = signers.PdfSignatureMetadata(
        field_name=role,
        md_algorithm=_digest_for(certificate.public_key),
        reason=role.capitalize(),
        subfilter=fields.SigSeedSubFilter.PADES,
        # Only the very first signature can certify, and a document timestamp counts as one.
        certify=not writer.prev.embedded_signatures,
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    stamper = timestamp_client(timestamp_url) if timestamp_url else None
    corner = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MIN)
    style = StaticStampStyle(border_width=0, background=look, background_layout=corner)
    try:
        signed = signers.PdfSigner(
            metadata, signer, timestamper=stamper, stamp_style=style
        ).sign_pdf(writer, existing_fields_only=True)
    except (SigningError, OSError, ValueError, TypeError) as error:
        if stamper and not isinstance(error, SigningError):
            raise _not_signed(
                f"The timestamp server gave no timestamp: {why_it_failed(error)}. Check the URL, "
                "and the proxy settings HTTP_PROXY, HTTPS_PROXY and NO_PROXY."
            ) from None
        kind = certificate.public_key.algorithm
        raise _not_signed(f"Signing with this key ({kind}) failed: {error}") from None
    return bytes(signed.getvalue())


def _digest_for(key: Any) -> str:
    """Ed25519 and its like prescribe their digest."""
    return "sha256" if key.algorithm in ("rsa", "ec") else select_suitable_signing_md(key)


def _look(width: float, height: float, certificate: Any, now: datetime) -> PdfContent:
    """Set by WeasyPrint, so that any name prints and its font is embedded."""
    name = holder(certificate)
    size = min(10.0, 0.95 * width / SANS_BOLD.measure(name)[1])
    remark = (
        "Digitally signed, self-signed certificate"
        if certificate.self_issued
        else "Digitally signed"
    )
    body = f'<b style="font-size: {size:.2f}pt">{escape(name)}</b><br>'
    body += f"{now:%Y-%m-%d %H:%M} UTC. {remark}"
    page = to_pdf(
        box_html(width, height, f'<div style="padding-top: 3pt">{body}</div>'), {}, [], None
    )
    return _Imported(page, BoxConstraints(width=round(width), height=round(height)))


class _Imported(PdfContent):
    def __init__(self, pdf: bytes, box: BoxConstraints) -> None:
        super().__init__(box=box)
        self._pdf = pdf

    def render(self) -> bytes:
        assert self.writer is not None
        self.resources.xobject["/Look"] = self.writer.import_page_as_xobject(
            PdfFileReader(io.BytesIO(self._pdf))
        )
        return b"/Look Do"
