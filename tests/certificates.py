"""Keys for tests, and a timestamp server on loopback."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from pyhanko.sign.timestamps import DummyTimeStamper

from fracreport.signoff.keys import load_certificates, load_signer


@cache
def issue(name, issuer=None, days=(-900, 900), purpose=None):
    """A key and its certificate, self-signed unless the name of an issuer is given."""
    key = rsa.generate_private_key(65537, 2048)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    signing_key, authority = issue(issuer, purpose="authority") if issuer else (key, None)
    start, end = (datetime.now(UTC) + timedelta(days=day) for day in days)
    builder = x509.CertificateBuilder(
        authority.subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        start,
        end,
    )
    if purpose == "authority":
        builder = builder.add_extension(x509.BasicConstraints(True, None), True)
    if purpose == "time":
        builder = builder.add_extension(
            x509.ExtendedKeyUsage([ExtendedKeyUsageOID.TIME_STAMPING]), True
        )
    return key, builder.sign(signing_key, hashes.SHA256())


def signer(name, issuer="Test authority", **options):
    key, certificate = issue(name, issuer, **options)
    return load_signer(
        pkcs12.serialize_key_and_certificates(
            b"", key, certificate, None, serialization.NoEncryption()
        ),
        "",
    )


def authority():
    certificate = issue("Test authority", purpose="authority")[1]
    return load_certificates([("ca", certificate.public_bytes(serialization.Encoding.PEM))])


def stamper(days=0):
    server = signer("Test time server", purpose="time")
    return DummyTimeStamper(
        server.signing_cert, server.signing_key, fixed_dt=datetime.now(UTC) + timedelta(days=days)
    )


@contextmanager
def timestamp_server(*, working=True):
    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            request = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200 if working else 500)
            self.send_header(
                "Content-Type", "application/timestamp-reply" if working else "text/plain"
            )
            self.end_headers()
            self.wfile.write(stamper().request_tsa_response(request).dump() if working else b"down")

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
            thread.join()
