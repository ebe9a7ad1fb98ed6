"""Adding a PAdES signature to a report, in its box on the first page."""

from __future__ import annotations

import io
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
from pyhanko.sign.timestamps import HTTPTimeStamper, TimestampRequestError
from pyhanko.stamp import StaticStampStyle

from ..errors import FracreportError
from ..record import ROLES
from ..report.fonts import SANS_BOLD
from ..report.pdf import to_pdf
from ..report.signature_fields import box_html
from .contents import check_contents
from .keys import holder, validity_fault
from .signatures import SIGNING_USAGES, read_signatures, rule_faults


def sign(
    pdf: bytes,
    role: str,
    signer: signers.SimpleSigner,
    *,
    timestamp_url: str | None = None,
    templates: Path | None = None,
) -> bytes:
    """Refuses whatever `verify` would fail, but for trust in the earlier signers."""
    now = datetime.now(UTC)
    refusals = _refusals(pdf, role, signer.signing_cert, now, templates)
    if refusals:
        raise FracreportError("\n".join(["The report was not signed.", *refusals]))
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    empty = {
        name: field for name, _, field in fields.enumerate_sig_fields(writer, filled_status=False)
    }
    if role not in empty:
        raise FracreportError(
            f"The report has no box for `{role}`. Check its template signoff.html."
        )
    left, bottom, right, top = map(float, empty[role].get_object()["/Rect"])
    look = _look(right - left, top - bottom, signer.signing_cert, now)
    metadata = signers.PdfSignatureMetadata(
        field_name=role,
        md_algorithm="sha256",
        reason=role.capitalize(),
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=role == ROLES[0],
        docmdp_permissions=fields.MDPPerm.FILL_FORMS,
    )
    stamper = HTTPTimeStamper(timestamp_url, timeout=20) if timestamp_url else None
    corner = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MIN, AxisAlignment.ALIGN_MIN)
    style = StaticStampStyle(border_width=0, background=look, background_layout=corner)
    try:
        signed = signers.PdfSigner(
            metadata, signer, timestamper=stamper, stamp_style=style
        ).sign_pdf(writer, existing_fields_only=True)
    except (TimestampRequestError, SigningError, OSError, ValueError) as error:
        what = "The timestamp server gave no timestamp" if stamper else "Signing failed"
        raise FracreportError(
            f"The report was not signed. {what}: {type(error).__name__}."
        ) from None
    return bytes(signed.getvalue())


def _refusals(
    pdf: bytes, role: str, certificate: Any, now: datetime, templates: Path | None
) -> list[str]:
    if role not in ROLES:
        return [f"The role must be one of: {', '.join(ROLES)}."]
    contents, earlier = check_contents(pdf, templates), read_signatures(pdf)
    signed = [(one.role, one.name, one.public_key) for one in earlier]
    signed.append((role, holder(certificate), certificate.public_key.sha256.hex()))
    refusals = list(rule_faults(signed, contents.named))
    if fault := validity_fault(certificate, now):
        refusals.append(f"The key cannot sign: {fault}.")
    usage = certificate.key_usage_value
    if usage is not None and not SIGNING_USAGES & usage.native:
        refusals.append("The key's certificate does not allow signing.")
    refusals += [
        f"For the signature as {one.role}, {one.faults[0]}." for one in earlier if not one.unchanged
    ]
    return [*refusals, *contents.faults]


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
