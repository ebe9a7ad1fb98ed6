"""A small PKI whose CRLs, OCSP answers and timestamps are served on loopback.

Times are in days from the start of the run, so no test depends on the date.
"""

import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit

from asn1crypto import cms, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, pkcs7, pkcs12
from cryptography.x509 import ocsp
from cryptography.x509.oid import AuthorityInformationAccessOID, ExtendedKeyUsageOID, NameOID
from pyhanko.sign.timestamps import DummyTimeStamper

from fracreport.signoff.keys import load_signer

START = datetime.now(UTC).replace(microsecond=0)
_CRITICAL_IN_LISTS = (
    x509.DeltaCRLIndicator,
    x509.IssuingDistributionPoint,
    x509.UnrecognizedExtension,
)


def day(number):
    return START + timedelta(days=number)


@cache
def rsa_key(bits=2048):
    return rsa.generate_private_key(65537, bits)


@dataclass
class Holder:
    key: object
    certificate: x509.Certificate
    issuer: "Holder | None"
    # By serial number: the day, the reason, and the day from which the key was unsafe.
    revoked: dict = field(default_factory=dict)

    @property
    def der(self):
        return self.certificate.public_bytes(Encoding.DER)

    @property
    def trust(self):
        return [asn1.Certificate.load(self.der)]

    @property
    def chain(self):
        return [self.issuer.certificate, *self.issuer.chain] if self.issuer else []

    def p12(self, encryption=None):
        return pkcs12.serialize_key_and_certificates(
            b"key", self.key, self.certificate, self.chain, encryption or NoEncryption()
        )

    @property
    def signer(self):
        return load_signer(self.p12(), "")

    @property
    def signed_data(self):
        """A signature with no PDF around it, which is all that trust is judged on."""
        builder = pkcs7.PKCS7SignatureBuilder().set_data(b"report")
        builder = builder.add_signer(self.certificate, self.key, hashes.SHA256())
        for certificate in self.chain:
            builder = builder.add_certificate(certificate)
        return cms.ContentInfo.load(builder.sign(Encoding.DER, []))["content"]

    def stamper(self, on):
        own = self.signer
        return DummyTimeStamper(own.signing_cert, own.signing_key, own.cert_registry, day(on))

    def revoke(self, on, reason="key_compromise", unsafe_since=None):
        entry = on, x509.ReasonFlags[reason], unsafe_since
        self.issuer.revoked[self.certificate.serial_number] = entry

    def crl(self, on=0, *extensions, listing=None, life=7, entry_extension=None):
        """`listing` has a holder, a day and a reason for each entry, in place of `revoked`."""
        builder = x509.CertificateRevocationListBuilder(
            self.certificate.subject, day(on), day(on + life)
        )
        for extension in extensions:
            builder = builder.add_extension(extension, isinstance(extension, _CRITICAL_IN_LISTS))
        revoked = self.revoked
        if listing is not None:
            revoked = {
                holder.certificate.serial_number: (when, x509.ReasonFlags[reason], None)
                for holder, when, reason in listing
            }
        for serial, (when, reason, unsafe_since) in revoked.items():
            entry = x509.RevokedCertificateBuilder(serial, day(when))
            entry = entry.add_extension(x509.CRLReason(reason), False)
            if unsafe_since is not None:
                entry = entry.add_extension(x509.InvalidityDate(day(unsafe_since)), False)
            if entry_extension is not None:
                entry = entry.add_extension(entry_extension, True)
            builder = builder.add_revoked_certificate(entry.build())
        return builder.sign(self.key, hashes.SHA256()).public_bytes(Encoding.DER)

    def status(self, on=0, responder=None):
        """The OCSP answer about this holder."""
        when, reason, _ = self.issuer.revoked.get(self.certificate.serial_number, (None,) * 3)
        responder = responder or self.issuer
        builder = ocsp.OCSPResponseBuilder().add_response(
            self.certificate,
            self.issuer.certificate,
            hashes.SHA1(),
            ocsp.OCSPCertStatus.REVOKED if reason else ocsp.OCSPCertStatus.GOOD,
            day(on),
            day(on + 7),
            day(when) if reason else None,
            reason,
        )
        builder = builder.responder_id(ocsp.OCSPResponderEncoding.HASH, responder.certificate)
        builder = builder.certificates([responder.certificate])
        return builder.sign(responder.key, hashes.SHA256()).public_bytes(Encoding.DER)


class Pki:
    """`root` issues `office`, which issues people. `clock` has a root of its own."""

    def __init__(self, url):
        self.url, self.requests, self.routes = url, [], {}
        self.root = self.issue("Test root", purpose="authority")
        self.office = self.issue("Test office", self.root, purpose="authority")
        self.clock_root = self.issue("Test time root", purpose="authority")
        self.clock = self.issue("Test clock", self.clock_root, purpose="time")
        self.routes["/time"] = lambda body: (
            self.clock.stamper(0).request_tsa_response(tsp.TimeStampReq.load(body)).dump()
        )

    def issue(
        self,
        name,
        issuer=None,
        *,
        days=(-900, 900),
        purpose=None,
        key=None,
        by="crl",
        parts=(),
        extensions=(),
        critical=False,
    ):
        # pyHanko's mock of a timestamp server takes RSA only.
        key = key or (rsa_key() if purpose == "time" else ec.generate_private_key(ec.SECP256R1()))
        names = zip(
            (NameOID.COMMON_NAME, NameOID.GIVEN_NAME, NameOID.SURNAME), (name, *parts), strict=False
        )
        subject, serial = (
            x509.Name([x509.NameAttribute(*one) for one in names]),
            x509.random_serial_number(),
        )
        above = issuer.certificate.subject if issuer else subject
        builder = x509.CertificateBuilder(above, subject, key.public_key(), serial, *map(day, days))
        purposes = {
            "time": ExtendedKeyUsageOID.TIME_STAMPING,
            "ocsp": ExtendedKeyUsageOID.OCSP_SIGNING,
        }
        if purpose == "authority":
            builder = builder.add_extension(x509.BasicConstraints(True, None), True)
        elif purpose:
            builder = builder.add_extension(x509.ExtendedKeyUsage([purposes[purpose]]), True)
        for extension in extensions:
            builder = builder.add_extension(extension, critical)
        if issuer and by:
            builder = builder.add_extension(_pointer(by, f"{self.url}/{serial}"), False)
        holder = Holder(key, builder.sign((issuer.key if issuer else key), hashes.SHA256()), issuer)
        self.serve(holder, lambda: issuer.crl() if by == "crl" else holder.status())
        return holder

    def person(self, name="Test preparer", **options):
        return self.issue(name, self.office, **options)

    def publish(self, name, answer):
        """Its address. An answer of None is a status of 503."""
        self.routes[f"/{name}"] = lambda _: answer
        return f"{self.url}/{name}"

    def serve(self, holder, answer):
        """What is said of a holder's revocation. An answer of None is a status of 503."""
        self.routes[f"/{holder.certificate.serial_number}"] = lambda _: answer()


def key_usage(*allowed):
    names = (
        "digital_signature content_commitment key_encipherment data_encipherment key_agreement "
        "key_cert_sign crl_sign encipher_only decipher_only"
    )
    return x509.KeyUsage(**{name: name in allowed for name in names.split()})


def _pointer(kind, url):
    place = x509.UniformResourceIdentifier(url)
    if kind == "crl":
        return x509.CRLDistributionPoints([x509.DistributionPoint([place], None, None, None)])
    access = x509.AccessDescription(AuthorityInformationAccessOID.OCSP, place)
    return x509.AuthorityInformationAccess([access])


@contextmanager
def served_pki():
    """It also answers as a proxy for itself; such a request is listed by its whole URL."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            pki.requests.append(self.path)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            answer = pki.routes[urlsplit(self.path).path](body)
            self.send_response(503 if answer is None else 200)
            if answer and self.path.endswith("/time"):
                self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            self.wfile.write(answer or b"")

        def do_POST(self):
            self.do_GET()

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        pki = Pki(f"http://127.0.0.1:{server.server_port}")
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield pki
        finally:
            server.shutdown()
            thread.join()
