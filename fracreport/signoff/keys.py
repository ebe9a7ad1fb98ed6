"""Signing keys and trusted certificates."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from typing import Any

from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import NameOID
from pyhanko.sign.signers import SimpleSigner

from ..errors import FracreportError

_TRIAL_DAYS = 365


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
    """From each file's name and bytes, as PEM or DER."""
    found = []
    for name, data in files:
        try:
            pem = b"-----BEGIN" in data
            found += (
                x509.load_pem_x509_certificates(data)
                if pem
                else [x509.load_der_x509_certificate(data)]
            )
        except ValueError:
            raise FracreportError(f"{name} holds no certificate. Give one as PEM or DER.") from None
    return [asn1.Certificate.load(one.public_bytes(serialization.Encoding.DER)) for one in found]


def holder(certificate: Any) -> str:
    name = certificate.subject.native.get("common_name") or certificate.subject.human_friendly
    return "".join(
        c if c.isprintable() else " " for c in str(name[-1] if isinstance(name, list) else name)
    )


def validity_fault(certificate: Any, moment: datetime) -> str | None:
    if moment > certificate.not_valid_after:
        return f"the certificate expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"the certificate is not valid before {certificate.not_valid_before:%Y-%m-%d}"
    return None
