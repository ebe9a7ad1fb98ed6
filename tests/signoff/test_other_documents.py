"""PDFs that are no reports, and the forms in which authorities hand out bundles."""

import io
import json

import pytest
from certificates import authority, issue, signer
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import PdfSignatureMetadata, sign_pdf
from pypdf import PdfWriter
from support import command

from fracreport.signoff.keys import holder, load_certificates
from fracreport.signoff.verifying import verify


def invoice(signed_as=None):
    writer, stream = PdfWriter(), io.BytesIO()
    writer.add_blank_page(595, 842)
    writer.write(stream)
    if signed_as:
        field = PdfSignatureMetadata(field_name=signed_as)
        stream = sign_pdf(IncrementalPdfFileWriter(stream), field, signer("Test clerk"))
    return stream.getvalue()


def test_an_invoice_is_not_called_an_unsigned_report(tmp_path):
    (tmp_path / "a.pdf").write_bytes(invoice())
    (tmp_path / "b.pdf").write_bytes(invoice("Signature1"))
    done = command("verify", tmp_path)
    assert done.returncode == 1
    assert done.stdout.count("NOT A FRACREPORT REPORT.") == done.stdout.count("NOT A REPORT") == 2
    assert "signed" not in done.stdout.replace(str(tmp_path), "")
    found = json.loads(command("verify", tmp_path / "a.pdf", "--json").stdout)
    assert (found["ok"], found["signed_off"], found["other_document"]) == (False, False, True)


def test_one_that_is_signed_in_a_role_but_has_no_record_is_not_verified():
    found = verify(invoice("prepared"), authority())
    assert (found.headline, found.ok) == ("NOT VERIFIED.", False)


@pytest.mark.parametrize("label", [None, b"PKCS7", b"CERTIFICATE", b"PKCS #7 SIGNED DATA"])
def test_a_bundle_in_der_and_under_each_label(label):
    certificates = [issue("Test authority", purpose="authority")[1]]
    data = pkcs7.serialize_certificates(certificates, Encoding.PEM if label else Encoding.DER)
    if label:
        data = data.replace(b"PKCS7-", label + b"-")
    assert list(map(holder, load_certificates([("a.p7b", data)]))) == ["Test authority"]
