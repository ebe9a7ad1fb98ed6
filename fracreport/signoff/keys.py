"""Signing keys and trusted certificates."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from typing import Any

from asn1crypto import cms, pem
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.sign.signers import SimpleSigner

from ..errors import FracreportError
from .usages import allows, is_for_documents, purposes

_TRIAL_DAYS = 365
_PEM_LABELS = {"CERTIFICATE", "X509 CERTIFICATE", "PKCS7", "CMS"}


def make_trial_key(name: str, passphrase: str) -> tuple[bytes, bytes]:
    """A self-signed key as PKCS#12, and its certificate as PEM."""
    if not 0 < len(name.strip().encode(errors="replace")) <= 64 or not name.isprintable():
        raise FracreportError("A certificate's name takes 1 to 64 bytes. Give the signer's name.")
    key = rsa.generate_private_key(public_exponent=65537, key_size=3072)
    subject = x509.Name(
        [
            x509.NameAttribute(NameOID.COMMON_NAME, name.strip()),
            x509.NameAttribute(NameOID.ORGANIZATIONAL_UNIT_NAME, "Self-signed trial key"),
        ]
    )
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(minutes=5))
        .not_valid_after(now + timedelta(days=_TRIAL_DAYS))
        .add_extension(usage, critical=True)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .sign(key, hashes.SHA256())
    )
    encryption = serialization.BestAvailableEncryption(passphrase.encode())
    bundle = pkcs12.serialize_key_and_certificates(
        b"fracreport", key, certificate, None, encryption
    )
    return bundle, certificate.public_bytes(serialization.Encoding.PEM)


def load_signer(bundle: bytes, passphrase: str) -> SimpleSigner:
    try:
        signer: SimpleSigner = SimpleSigner.load_pkcs12_data(
            bundle, [], passphrase.encode() or None
        )
    except (ValueError, AttributeError, TypeError):
        raise FracreportError(
            "The key cannot be opened: the passphrase is wrong, or it is not a PKCS#12 file "
            "with a private key."
        ) from None
    return signer


def load_certificates(files: Iterable[tuple[str, bytes]]) -> list[Any]:
    """From each file's name and bytes: certificates or PKCS#7 bundles, as PEM or DER."""
    found = []
    for name, data in files:
        try:
            held = [one for block in _der_blocks(data) for one in _certificates_in(block)]
        except (ValueError, TypeError, KeyError, x509.InvalidVersion):
            held = []
        if not held:
            raise FracreportError(
                f"{name} holds no certificate. Give one as PEM or DER, or a .p7b bundle."
            )
        found += held
    return found


def _der_blocks(data: bytes) -> list[bytes]:
    if b"-----BEGIN" not in data:
        return [data]
    data = data.replace(b"PKCS #7 SIGNED DATA-----", b"PKCS7-----")  # as some authorities label it
    # asn1crypto wants each label at the start of a line, which a byte order mark would prevent.
    blocks = pem.unarmor(data.replace(b"-----BEGIN", b"\n-----BEGIN"), multiple=True)
    return [block for label, _, block in blocks if label in _PEM_LABELS]


def _certificates_in(block: bytes) -> Iterator[Any]:
    """Told by content, since Windows labels a bundle as a certificate."""
    try:
        bundled = cms.ContentInfo.load(block)["content"]["certificates"]
        encoded = [one.chosen.dump() for one in bundled if one.name == "certificate"]
    except ValueError:
        encoded = [block]
    for one in encoded:
        x509.load_der_x509_certificate(one)  # asn1crypto would find a fault only when it is used
        yield asn1.Certificate.load(one)


def holder(certificate: Any) -> str:
    return name_part(certificate, "common_name") or printable(certificate.subject.human_friendly)


def name_part(certificate: Any, part: str) -> str | None:
    value = certificate.subject.native.get(part)
    if isinstance(value, list):
        value = value[-1] if part == "common_name" else " ".join(value)
    return printable(str(value)) if value else None


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def may_sign(certificate: Any) -> bool:
    return allows(certificate, "digital_signature", "non_repudiation")


def may_timestamp(certificate: Any) -> bool:
    """Not if it is for documents too: its holder could then date their own signature."""
    return (
        "time_stamping" in purposes(certificate)
        and not is_for_documents(certificate)
        and may_sign(certificate)
    )


def validity_fault(
    certificate: Any, moment: datetime, which: str = "the certificate"
) -> str | None:
    if moment > certificate.not_valid_after:
        return f"{which} expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"{which} is not valid before {certificate.not_valid_before:%Y-%m-%d}"
    return None


def chain_expiry(certificate: Any, carried: Iterable[Any]) -> datetime:
    """Of it and its issuers among `carried`. A root is trusted whatever its dates."""
    others = [one for one in carried if not one.self_issued]
    expiry: datetime = certificate.not_valid_after
    while issuers := [one for one in others if one.subject == certificate.issuer]:
        others = [one for one in others if one.subject != certificate.issuer]
        certificate = max(issuers, key=lambda one: one.not_valid_after)
        expiry = min(expiry, certificate.not_valid_after)
    return expiry
