import io
import os
import socket
import subprocess
from dataclasses import replace
from types import SimpleNamespace

import pytest
from asn1crypto import crl, ocsp, tsp
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ed448, ed25519
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs7,
)
from pki import day, rsa_key, served_pki
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import PageObject, PdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.validation import DocumentSecurityStore
from support import command, record_of

from fracreport import FracreportError
from fracreport.record import ROLES
from fracreport.report import document
from fracreport.signoff import signing
from fracreport.signoff.keys import load_certificates
from fracreport.signoff.signatures import read_signatures, rule_faults, unjudged
from fracreport.signoff.verifying import verify

CHANGED = "the PDF was changed afterwards, by more than later signatures"


@pytest.fixture
def pki(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with served_pki() as served:
        yield served


@pytest.fixture(scope="module")
def draft():
    return document(record_of(), "pdf")


@pytest.fixture(scope="module")
def blank():
    """One page with the three boxes and an attachment, which is quicker than a report."""
    writer, output = PdfFileWriter(), io.BytesIO()
    writer.insert_page(PageObject(writer.add_object(stream(b"")), (0, 0, 300, 300)))
    writer.root["/AF"] = generic.ArrayObject([writer.add_object(stream(b"spec"))])
    for row, role in enumerate(ROLES):
        box = (0, 40 * row, 200, 40 * row + 30)
        fields.append_signature_field(writer, fields.SigFieldSpec(role, box=box))
    writer.write(output)
    return output.getvalue()


@pytest.fixture
def any_contents(monkeypatch):
    contents = SimpleNamespace(named={}, faults=[], notices=["Read this."])
    monkeypatch.setattr(signing, "check_contents", lambda *_: contents)


def stream(data):
    return generic.StreamObject(stream_data=data)


def writer_of(pdf):
    return IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)


def signed(pdf, holder, stamper=None, role="prepared", writer=None, **metadata):
    """By another program, which has none of our refusals and does not certify."""
    metadata = signers.PdfSignatureMetadata(field_name=role, **metadata)
    return signers.sign_pdf(writer or writer_of(pdf), metadata, holder.signer, stamper).getvalue()


def stamped(pdf, stamper, writer=None, name=None):
    stamp = signers.PdfTimeStamper(stamper, field_name=name)
    return stamp.timestamp_pdf(writer or writer_of(pdf), "sha256").getvalue()


def stored(pdf, crls=(), ocsps=(), certs=()):
    """With revocation data in the DSS, and an entry there for the first signature."""
    output = io.BytesIO(pdf)
    DocumentSecurityStore.add_dss(
        output,
        PdfFileReader(io.BytesIO(pdf)).embedded_signatures[0].pkcs7_content,
        certs=certs,
        crls=map(crl.CertificateList.load, crls),
        ocsps=map(ocsp.OCSPResponse.load, ocsps),
    )
    return output.getvalue()


def read(pki, pdf, **options):
    return read_signatures(pdf, pki.root.trust, timestamp_trust=pki.clock_root.trust, **options)


def faults(pki, pdf, **options):
    return " | ".join(fault for one in read(pki, pdf, **options) for fault in one.faults)


def date(number):
    return f"{day(number):%Y-%m-%d}"


def test_a_report_verifies_with_an_archives_additions_at_every_stage(pki, draft):
    pdf = stamped(draft, pki.clock.stamper(0))
    for role in ROLES:
        pdf = signing.sign(pdf, role, pki.person(f"Test {role}").signer)
        if role != "checked":
            pdf = stamped(stored(pdf, [pki.office.crl()]), pki.clock.stamper(0))
    found = verify(pdf, pki.root.trust, timestamp_trust=pki.clock_root.trust)
    assert (found.faults, found.awaiting, pki.requests) == ([], [], [])
    assert [one.judged_at[:10] for one in found.signatures] == [date(0)] * 3


def test_a_certified_report_may_be_stamped_and_renewed(pki, blank, any_contents):
    pdf = blank
    for role in ROLES:
        pdf = signing.sign(pdf, role, pki.person(f"Test {role}").signer)
    for on in (0, 1):
        pdf = stamped(
            stored(pdf, [pki.office.crl(on)], certs=pki.root.trust), pki.clock.stamper(on)
        )
    assert b"/DocMDP" in pdf
    assert [(one.role, one.faults) for one in read(pki, pdf)] == [(role, ()) for role in ROLES]


@pytest.mark.parametrize("roles", [("prepared", "approved"), ("checked",)])
def test_roles_signed_by_pdfsig(pki, draft, tmp_path, roles):
    def run(*line):
        subprocess.run(line, cwd=tmp_path, check=True, capture_output=True)

    pdf = draft
    for role in ROLES:
        # Poppler 22 signs with RSA only.
        holder = pki.person(f"Test {role}", key=rsa_key() if role in roles else None)
        if role not in roles:
            pdf = signing.sign(pdf, role, holder.signer)
            # Each revision by pyHanko skips an object's number, which Poppler then takes.
            for _ in range(2 * (role == "prepared")):
                pdf = stamped(pdf, pki.clock.stamper(0))
            continue
        (tmp_path / role).mkdir()
        (tmp_path / "key.p12").write_bytes(holder.p12(BestAvailableEncryption(b"secret")))
        (tmp_path / "in.pdf").write_bytes(pdf)
        run("certutil", "-N", "-d", f"sql:{role}", "--empty-password")
        run("pk12util", "-i", "key.p12", "-d", f"sql:{role}", "-W", "secret")
        run("pdfsig", "-nssdir", f"sql:{role}", "-nick", "key", "-sign", role, "in.pdf", "out.pdf")
        pdf = (tmp_path / "out.pdf").read_bytes()
    found = verify(stamped(pdf, pki.clock.stamper(0)), pki.root.trust)
    assert (found.faults, found.awaiting) == ([], [])


def box(writer, role):
    return next(ref for name, _, ref in fields.enumerate_sig_fields(writer) if name == role)


def write_over(writer, reference):
    writer.objects[reference.generation, reference.idnum] = stream(b"0 0 99 99 re f")


def change_page(writer):
    page = writer.find_page_for_modification(0)[0].get_object()
    write_over(writer, page.raw_get("/Contents"))


def change_page_as_if_it_were_a_crl(writer):
    page = writer.find_page_for_modification(0)[0].get_object()
    writer.root["/DSS"]["/CRLs"].append(page.raw_get("/Contents"))
    writer.update_container(writer.root["/DSS"])
    change_page(writer)


def change_attachment(writer):
    write_over(writer, writer.root["/AF"].raw_get(0))


def redraw_signed_box(writer):
    write_over(writer, box(writer, "prepared").get_object()["/AP"].raw_get("/N"))


def edit_box(role, key, value):
    def edit(writer):
        box(writer, role).get_object()[key] = value
        writer.mark_update(box(writer, role))

    return edit


def add_field(corners):
    return lambda writer: fields.append_signature_field(
        writer, fields.SigFieldSpec("more", box=corners)
    )


@pytest.mark.parametrize(
    "change",
    [
        change_page,
        change_page_as_if_it_were_a_crl,
        change_attachment,
        redraw_signed_box,
        edit_box("prepared", "/F", generic.NumberObject(2)),
        edit_box("prepared", "/M", generic.TextStringObject("D:2000")),
        edit_box("approved", "/AP", generic.DictionaryObject()),
        add_field((0, 200, 99, 250)),
        add_field((0, 200, 99, 200)),
    ],
)
def test_no_change_gets_through_with_a_timestamp_or_a_signature(pki, blank, change):
    pdf = stored(signed(blank, pki.person()), [pki.office.crl()])
    for finish in (
        lambda writer: stamped(pdf, pki.clock.stamper(0), writer),
        lambda writer: signed(pdf, pki.person("Test checker"), role="checked", writer=writer),
    ):
        writer = writer_of(pdf)
        change(writer)
        assert read(pki, finish(writer))[0].faults == (CHANGED,)


def test_a_dss_may_be_written_over_and_hold_what_cannot_be_read(pki, blank):
    person = pki.person()
    writer = writer_of(signed(blank, person))
    junk = [writer.add_object(stream(data)) for data in (b"junk", b"\x30\x03\x02\x01\x01")]
    lists = {
        key: writer.add_object(generic.ArrayObject(junk)) for key in ("/CRLs", "/OCSPs", "/Certs")
    }
    writer.root["/DSS"] = writer.add_object(
        generic.DictionaryObject({generic.NameObject(key): one for key, one in lists.items()})
    )
    writer.update_root()
    pdf = signed(None, pki.person("Test checker"), role="checked", writer=writer)
    assert faults(pki, pdf) == ""
    person.revoke(-1)
    writer = writer_of(pdf)
    writer.root["/DSS"]["/CRLs"].append(writer.add_object(stream(pki.office.crl())))
    writer.mark_update(writer.root["/DSS"].raw_get("/CRLs"))
    assert faults(pki, stamped(pdf, pki.clock.stamper(0), writer)) == (
        f"the certificate is revoked since {date(-1)} (key compromise)"
    )


@pytest.mark.parametrize("target", ["page", "look"])
def test_a_new_generation_may_not_replace_what_is_still_shown(pki, blank, target):
    writer = writer_of(signed(blank, pki.person()))
    shown = writer.find_page_for_modification(0)[0].get_object().raw_get("/Contents")
    if target == "look":
        shown = box(writer, "approved").get_object()["/AP"].raw_get("/N")
    writer.objects[1, shown.idnum] = stream(b"0 0 99 99 re f")
    with pytest.raises(FracreportError, match="orphaned generation"):
        read(pki, stamped(None, pki.clock.stamper(0), writer))


def test_a_timestamp_may_not_fill_a_roles_box(pki, blank):
    pdf = stamped(signed(blank, pki.person()), pki.clock.stamper(0), name="checked")
    assert "“checked” is filled with something other than a signature" in faults(pki, pdf)


def test_a_document_timestamp_of_other_bytes_proves_nothing(pki, blank):
    pdf = stamped(signed(blank, pki.person(days=(-90, -10))), pki.clock.stamper(-50), name="one")
    found = faults(pki, pdf.replace(b"(one)", b"(two)"))
    assert ("does not match the PDF" in found, "expired on" in found) == (True, True)


def test_the_whole_chain_is_judged_at_the_time_of_a_timestamp(pki, blank):
    office = pki.issue("Old office", pki.root, purpose="authority", days=(-200, -20))
    clock = pki.issue("Old clock", pki.clock_root, purpose="time", days=(-200, -30))
    person = pki.issue("Test preparer", office)
    bare = signed(blank, person)
    expired = f"the certificate of the authority “Old office” expired on {date(-20)}"
    assert faults(pki, bare) == faults(pki, stamped(bare, pki.clock.stamper(-10))) == expired
    for pdf in (
        signed(blank, person, clock.stamper(-50)),
        stamped(bare, clock.stamper(-50)),
        stamped(stamped(bare, clock.stamper(-50)), pki.clock.stamper(-5)),
    ):
        (one,) = read(pki, pdf, online=True)
        assert (one.faults, one.judged_at[:10]) == ((), date(-50))
    assert "“Old clock” does not count, as the certificate expired" in faults(
        pki, stamped(bare, clock.stamper(-25))
    )


def test_a_later_signatures_timestamp_dates_the_earlier_ones_if_its_signer_is_trusted(pki, blank):
    first = signed(blank, pki.person(days=(-90, -10)))
    ours, strange = (
        read(pki, signed(first, holder, pki.clock.stamper(-50), "checked"))[0]
        for holder in (pki.person("Test checker"), pki.issue("Test stranger"))
    )
    assert (ours.trusted, ours.timestamped, strange.trusted) == (True, False, False)


@pytest.mark.parametrize("by", ["crl", "ocsp"])
@pytest.mark.parametrize(
    ("until", "on", "reason", "fault"),
    [
        (
            -10,
            -60,
            "key_compromise",
            f"the certificate is revoked since {date(-60)} (key compromise)",
        ),
        (900, -60, "superseded", f"the certificate is revoked since {date(-60)} (superseded)"),
        (900, -40, "affiliation_changed", ""),
        (-10, -40, "key_compromise", ""),
    ],
    ids=["stolen before", "replaced before", "left afterwards", "stolen afterwards"],
)
def test_revocation_counts_if_before_the_timestamp(pki, blank, by, until, on, reason, fault):
    person = pki.person(days=(-90, until), by=by)
    person.revoke(on, reason)
    pdf = signed(blank, person, pki.clock.stamper(-50))
    assert (faults(pki, pdf), pki.requests) == ("", [])
    assert faults(pki, pdf, online=True) == fault
    evidence = {"crls": [pki.office.crl(-20)]} if by == "crl" else {"ocsps": [person.status(-20)]}
    assert faults(pki, stored(pdf, **evidence)) == fault


def test_any_revocation_counts_without_a_timestamp(pki, blank):
    pdf = signed(blank, pki.person())
    pki.office.revoke(-1, "ca_compromise")
    assert "authority “Test office” is revoked" in faults(pki, pdf, online=True)


def test_the_issuers_word_on_when_a_key_became_unsafe_beats_an_older_stored_crl(pki, blank):
    person = pki.person()
    pdf = stored(signed(blank, person, pki.clock.stamper(-50)), [pki.office.crl(-49)])
    person.revoke(-40, unsafe_since=-60)
    assert f"revoked since {date(-60)}" in faults(pki, pdf, online=True)


def test_a_hold_that_was_lifted_does_not_count(pki, blank):
    person = pki.person()
    person.revoke(-80, "certificate_hold")
    pdf = signed(blank, person, pki.clock.stamper(-50))
    assert faults(pki, stored(pdf, [pki.office.crl(-70)])) == ""
    assert "certificate hold" in faults(pki, stored(pdf, [pki.office.crl(-51)]))


def test_a_stolen_timestamp_key_counts_only_if_renewed_before_the_theft(pki, blank):
    clock = pki.issue("Old clock", pki.clock_root, purpose="time")
    pdf = signed(blank, pki.person(days=(-90, -45)), clock.stamper(-50))
    clock.revoke(-30, "cessation_of_operation")
    assert faults(pki, pdf, online=True) == ""
    clock.revoke(-30)
    assert faults(pki, stamped(pdf, pki.clock.stamper(-40)), online=True) == ""
    for late in (pdf, stamped(pdf, pki.clock.stamper(-20))):
        assert "does not count, as the certificate is revoked" in faults(pki, late, online=True)


def test_an_answer_that_cannot_be_had_is_named_unless_the_dss_has_one(pki, blank):
    person = pki.person()
    pdf = signed(blank, person, pki.clock.stamper(-50))
    impostor = pki.issue("Test office", purpose="authority")
    for answer, cause in (
        (
            None,
            f"the CRL at {pki.url}/{person.certificate.serial_number} failed (it answered with status code 503)",
        ),
        (b"nonsense", "its answer cannot be read"),
        (pki.office.crl(-70), "out of date"),
        (impostor.crl(), "no answer signed by the issuer"),
        (pki.person("Test colleague").crl(), "no answer signed by the issuer"),
    ):
        pki.serve(person, lambda answer=answer: answer)
        assert cause in faults(pki, pdf, online=True)
    assert faults(pki, stored(pdf, [pki.office.crl(-49)]), online=True) == ""


def test_only_an_appointed_responder_answers_for_the_issuer(pki, blank):
    person = pki.person(by="ocsp")
    pdf = signed(blank, person)
    pki.serve(person, lambda: person.status(0, pki.person("Test responder", purpose="ocsp")))
    assert faults(pki, pdf, online=True) == ""
    pki.serve(person, lambda: person.status(0, pki.person("Test colleague")))
    assert "it is not known whether" in faults(pki, pdf, online=True)


def test_a_crl_from_after_expiry_is_said_to_be_weak_evidence(pki, blank):
    pdf = signed(blank, pki.person(days=(-90, -10)), pki.clock.stamper(-50))
    (one,) = read(pki, pdf, online=True)
    assert (one.faults, "may no longer list it" in one.notices[0]) == ((), True)
    assert read(pki, stored(pdf, [pki.office.crl(-49)]), online=True)[0].notices == ()


def test_timestamp_authorities_have_their_own_trust(pki, blank):
    pdf = signed(blank, pki.person(), pki.clock.stamper(0))
    (without,) = read_signatures(pdf, pki.root.trust)
    assert (without.trusted, without.timestamped) == (True, False)
    assert "--trust-timestamps" in without.notices[0]
    assert read(pki, pdf)[0].timestamped
    assert read_signatures(pdf, pki.root.trust + pki.clock_root.trust)[0].timestamped
    assert "is not trusted" in faults(pki, signed(blank, pki.issue("Test", pki.clock_root)))


def test_a_trusted_signer_cannot_vouch_for_the_time(pki, blank):
    person = pki.issue("Test preparer", key=rsa_key(), days=(-90, -10))
    (one,) = read_signatures(signed(blank, person, person.stamper(-50)), person.trust)
    assert (one.timestamped, "not one for timestamps" in one.faults[0]) == (False, True)


def test_a_weak_algorithm_is_named(pki, blank, any_contents):
    short = pki.person(key=rsa_key(1024))
    office = pki.issue("Weak office", pki.root, purpose="authority", key=rsa_key(1024))
    too_short = "a key that is too short (RSA of 1024 bits; the least is 2048)"
    assert faults(pki, signed(blank, short)) == f"the signature was made with {too_short}"
    assert faults(pki, signed(blank, pki.issue("Test", office))).endswith(
        f"signed with {too_short}"
    )
    assert faults(pki, signed(blank, pki.person(key=rsa_key()), md_algorithm="sha1")) == (
        "the signature was made with SHA-1, which can be forged"
    )
    with pytest.raises(FracreportError, match="RSA of 1024 bits"):
        signing.sign(blank, "prepared", short.signer)


def test_a_certificate_issued_with_sha1_is_named(pki, blank, tmp_path):
    person = pki.person()
    key = pki.office.key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    for name, data in (("ca", pki.office), ("in", pki.issue("Test preparer", key=person.key))):
        (tmp_path / name).write_bytes(data.certificate.public_bytes(Encoding.PEM))
    (tmp_path / "key").write_bytes(key)
    # cryptography no longer issues such a certificate.
    line = "openssl x509 -in in -CA ca -CAkey key -sha1 -preserve_dates -outform DER"
    again = subprocess.run(line.split(), cwd=tmp_path, check=True, capture_output=True).stdout
    person = replace(person, certificate=x509.load_der_x509_certificate(again))
    assert faults(pki, signed(blank, person)).startswith("the certificate was signed with SHA-1")


@pytest.mark.parametrize("kind", [ed25519.Ed25519PrivateKey, ed448.Ed448PrivateKey])
def test_edwards_keys_sign(pki, blank, any_contents, kind):
    url = f"{pki.url}/time" if kind is ed25519.Ed25519PrivateKey else None
    pdf = signing.sign(blank, "prepared", pki.person(key=kind.generate()).signer, timestamp_url=url)
    assert [(one.faults, one.timestamped) for one in read(pki, pdf)] == [((), bool(url))]


def test_requests_go_through_the_proxy(pki, blank, any_contents, monkeypatch):
    def asked():
        pki.requests.clear()
        pdf = signing.sign(blank, "prepared", pki.person().signer, timestamp_url=f"{pki.url}/time")
        assert faults(pki, pdf, online=True) == ""
        return {request.startswith("http://") for request in pki.requests}

    monkeypatch.setenv("HTTP_PROXY", pki.url)
    assert asked() == {True}
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    assert asked() == {False}


def test_a_failed_timestamp_is_explained(pki, blank, any_contents, monkeypatch):
    def refusal(url=f"{pki.url}/time"):
        with pytest.raises(FracreportError) as caught:
            signing.sign(blank, "prepared", pki.person().signer, timestamp_url=url)
        return str(caught.value)

    def of_other_bytes(body):
        request = tsp.TimeStampReq.load(body)
        request["message_imprint"]["hashed_message"] = bytes(32)
        return pki.clock.stamper(0).request_tsa_response(request).dump(force=True)

    pki.routes["/time"] = of_other_bytes
    assert "not one of this signature" in refusal()
    pki.routes["/time"] = lambda _: None
    assert "status code 503" in refusal()
    assert "not a usable URL" in refusal("time")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{deaf.getsockname()[1]}"
        assert "it cannot be reached" in refusal(f"http://{address}")
        monkeypatch.setenv("HTTP_PROXY", f"http://user:secret@{address}")
        assert ("the proxy cannot" in refusal(), "secret" in refusal()) == (True, False)


def test_the_day_of_the_first_expiry_that_no_timestamp_covers_is_told(pki, blank, any_contents):
    def notices(pdf, **options):
        checker = pki.person("Test checker", days=(-1, 300)).signer
        return " ".join(signing.sign_with_notices(pdf, "checked", checker, **options).notices)

    office = pki.issue("Brief office", pki.root, purpose="authority", days=(-1, 100))
    first = signed(blank, pki.issue("Test preparer", office))
    assert f"on {date(100)}, when a certificate behind the signature as prepared" in notices(first)
    assert f"on {date(300)}," in notices(stamped(first, pki.clock.stamper(0)))
    assert notices(first, timestamp_url=f"{pki.url}/time") == "Read this."


def test_the_command_prints_its_notices(pki, draft, tmp_path):
    (tmp_path / "in.pdf").write_bytes(draft)
    (tmp_path / "key.p12").write_bytes(pki.person(days=(-1, 30)).p12())
    line = ("sign", "in.pdf", "--role", "prepared", "--key", "key.p12", "-o", "out.pdf")
    done = command(*line, cwd=tmp_path, env=os.environ | {"FRACREPORT_KEY_PASSPHRASE": ""})
    assert done.stdout.startswith("out.pdf: prepared by Test preparer.\n")
    assert f"will stop verifying on {date(30)}" in done.stdout


def test_bundles_of_certificates_are_read(pki):
    both = [pki.root.certificate, pki.office.certificate]
    pem, der = (pkcs7.serialize_certificates(both, form) for form in (Encoding.PEM, Encoding.DER))
    plain = b"".join(one.public_bytes(Encoding.PEM) for one in both)
    for data in (pem, der, pem.replace(b"PKCS7", b"CERTIFICATE"), b"\xef\xbb\xbf" + plain):
        found = load_certificates([("ca.p7b", data)])
        assert {one.dump() for one in found} == {pki.root.der, pki.office.der}
    assert [one.dump() for one in load_certificates([("ca", pki.root.der)])] == [pki.root.der]
    for data in (b"", b"text", der[:200], pem[:200], pki.root.crl(), pki.root.p12()):
        with pytest.raises(FracreportError, match=r"ca\.p7b holds no certificate"):
            load_certificates([("ca.p7b", data)])


def signature_of(pki, role, name, *parts):
    return unjudged(role, pki.person(name, parts=parts).trust[0], ())


@pytest.mark.parametrize(
    ("named", "subject", "matches"),
    [
        ("John Smith", ("Smith, John", "John", "Smith"), True),
        ("Smith, John", ("SMITH J 4711", "John", "Smith"), True),
        ("John Smith", ("Smith, John",), False),
        ("Joan Smith", ("Smith, John", "John", "Smith"), False),
        ("Jose\u0301", ("JOS\u00c9",), True),
        ("Ali", ("ALİ",), True),
        ("Jose", ("José",), False),
        ("कमल", ("कमला",), False),
    ],
)
def test_names(pki, named, subject, matches):
    found = list(rule_faults([signature_of(pki, "prepared", *subject)], {"prepared": named}))
    assert (found == []) == matches


@pytest.mark.parametrize(
    ("preparer", "checker", "same"),
    [
        (("John Smith",), ("Smith, John", "John", "Smith"), True),
        (("J. Smith", "John", "Smith"), ("Smith, John", "John", "Smith"), True),
        (("Lee Kim", "Lee", "Kim"), ("Kim Lee", "Kim", "Lee"), False),
        (("कमल",), ("कमला",), False),
    ],
)
def test_a_second_certificate_does_not_make_the_preparer_a_checker(pki, preparer, checker, same):
    both = [signature_of(pki, "prepared", *preparer), signature_of(pki, "checked", *checker)]
    assert any("is the preparer" in fault for fault in rule_faults(both, {})) == same
