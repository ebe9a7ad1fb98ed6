"""Nobody signs, and nothing verifies, where the sign-off would be false."""

import io

import pytest
from pki import Pki
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from support import record_of

from fracreport import FracreportError
from fracreport.report import document
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify

# Nothing here looks up revocation, so nothing is served.
PKI = Pki("http://127.0.0.1")
PREPARER, CHECKER = PKI.person("Test preparer"), PKI.person("Test checker")


@pytest.fixture(scope="module")
def prepared():
    return sign(document(record_of(), "pdf"), "prepared", PREPARER.signer)


def with_the_first_box_redrawn(pdf):
    """The pages are compared without their boxes, so only the signature shows this."""
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    boxes = {name: box.get_object() for name, _, box in fields.enumerate_sig_fields(writer)}
    look = boxes["prepared"]["/AP"].raw_get("/N")
    writer.objects[look.generation, look.idnum] = generic.StreamObject(stream_data=b"0 0 9 9 re f")
    writer.write(output)
    return output.getvalue()


def with_a_byte_of_the_header_changed(pdf):
    at = pdf.index(b"%", 5) + 1
    return pdf[:at] + b"\x80" + pdf[at + 1 :]


def test_another_person_checks_an_unchanged_report(prepared):
    found = verify(sign(prepared, "checked", CHECKER.signer), PKI.root.trust)
    assert (found.faults, found.awaiting) == ([], ["approved"])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (with_the_first_box_redrawn, "the PDF was changed afterwards"),
        (with_a_byte_of_the_header_changed, "the signed bytes have been changed"),
    ],
)
def test_a_report_that_was_changed_after_the_first_signature_is_not_signed(prepared, change, cause):
    with pytest.raises(FracreportError, match=f"For the signature as prepared, {cause}"):
        sign(change(prepared), "checked", CHECKER.signer)


def test_one_key_under_two_names_does_not_prepare_and_check(prepared):
    renamed = PKI.person("Test checker", key=PREPARER.key).signer
    with pytest.raises(FracreportError, match="The checker is the preparer"):
        sign(prepared, "checked", renamed)
    by_another_program = signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(prepared)),
        signers.PdfSignatureMetadata(field_name="checked"),
        renamed,
    ).getvalue()
    assert verify(by_another_program, PKI.root.trust).faults == [
        "The checker is the preparer. Someone else must check the report."
    ]
