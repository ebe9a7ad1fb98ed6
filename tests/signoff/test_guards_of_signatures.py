"""What must stand against a signature. A blank page with boxes is quicker than a report."""

import io
import os
from dataclasses import replace
from types import SimpleNamespace

import pytest
from asn1crypto import cms, crl
from asn1crypto.pdf import RevocationInfoArchival
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from pki import Pki, day, rsa_key, served_pki
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.misc import PdfStrictReadError
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import PageObject, PdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import DocumentSecurityStore
from pyhanko.sign.validation.status import SignatureCoverageLevel

from fracreport import FracreportError
from fracreport.signoff import later_changes, signing
from fracreport.signoff.algorithms import signature_weakness
from fracreport.signoff.keys import chain_expiry, holder, may_timestamp
from fracreport.signoff.names import same_person
from fracreport.signoff.revisions import read_revisions
from fracreport.signoff.signatures import read_signatures, rule_faults, unjudged
from fracreport.signoff.timestamps import document_timestamp

BYTES_CHANGED = "the signed bytes have been changed"
NAME = generic.NameObject


@pytest.fixture
def pki():
    """Nothing is served: a signature is read offline unless that is asked for."""
    return Pki("http://127.0.0.1")


def stream():
    return generic.StreamObject(stream_data=b"0 0 9 9 re f")


def written(writer):
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def blank(**catalogue):
    writer = PdfFileWriter()
    writer.insert_page(PageObject(writer.add_object(stream()), (0, 0, 300, 300)))
    writer.root.update({NAME(f"/{key}"): value for key, value in catalogue.items()})
    for row, role in enumerate(("prepared", "checked", "approved")):
        corners = (0, 40 * row, 200, 40 * row + 30)
        fields.append_signature_field(writer, fields.SigFieldSpec(role, box=corners))
    return writer


BLANK = written(blank())


def writer_of(pdf):
    return IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)


def signed(person, stamper=None, role="prepared", pdf=BLANK):
    """By another program, which has none of our refusals."""
    metadata = signers.PdfSignatureMetadata(field_name=role)
    return signers.sign_pdf(writer_of(pdf), metadata, person.signer, stamper).getvalue()


def stamped(pdf, stamper):
    return signers.PdfTimeStamper(stamper).timestamp_pdf(writer_of(pdf), "sha256").getvalue()


def with_crls(pdf, *crls, certs=()):
    output = io.BytesIO(pdf)
    DocumentSecurityStore.add_dss(
        output, None, certs=certs, crls=map(crl.CertificateList.load, crls)
    )
    return output.getvalue()


def read(pki, pdf, **options):
    return read_signatures(pdf, pki.root.trust, timestamp_trust=pki.clock_root.trust, **options)


def reissued(person, *extensions, subject=None):
    old = person.certificate
    builder = x509.CertificateBuilder(
        old.issuer, subject or old.subject, old.public_key(), 1, day(-900), day(900)
    )
    for extension in extensions:
        builder = builder.add_extension(extension, False)
    return replace(person, certificate=builder.sign(person.issuer.key, hashes.SHA256()))


FOR_SIGNING = x509.KeyUsage(True, *[False] * 8)
FOR_AGREEING_KEYS = x509.KeyUsage(*[False] * 4, True, *[False] * 4)


def with_the_last_value_spoilt(pdf):
    """The digest still matches the bytes, but the key did not sign it."""
    last = PdfFileReader(io.BytesIO(pdf)).embedded_signatures[-1]
    value = last.signer_info["signature"].native
    spoilt = value[:-1] + bytes([value[-1] ^ 1])
    for case in (str.lower, str.upper):
        pdf = pdf.replace(case(value.hex()).encode(), case(spoilt.hex()).encode())
    return pdf


def test_a_sound_signature_is_trusted_and_dated_by_its_timestamp(pki):
    (one,) = read(pki, signed(reissued(pki.person(), FOR_SIGNING), pki.clock.stamper(-50)))
    assert (one.faults, one.trusted, one.unchanged, one.timestamped) == ((), True, True, True)
    assert one.time == f"{day(-50):%Y-%m-%d %H:%M} UTC"


@pytest.mark.parametrize(
    "spoil",
    [with_the_last_value_spoilt, lambda pdf: pdf.replace(b"0 0 9 9 re", b"0 0 8 8 re")],
    ids=["its value", "the page"],
)
def test_a_spoilt_signature_is_neither_trusted_nor_unchanged(pki, spoil):
    (one,) = read(pki, spoil(signed(pki.person())))
    assert (one.faults, one.trusted, one.unchanged) == ((BYTES_CHANGED,), False, False)


def test_a_spoilt_timestamp_dates_nothing(pki):
    pdf = stamped(signed(pki.person(days=(-90, -10))), pki.clock.stamper(-50))
    assert read(pki, pdf)[0].faults == ()
    (one,) = read(pki, with_the_last_value_spoilt(pdf))
    assert (one.judged_at, one.trusted, one.unchanged) == (None, False, False)


def test_a_timestamp_on_part_of_a_revision_is_not_intact(pki):
    reader = PdfFileReader(io.BytesIO(stamped(BLANK, pki.clock.stamper(0))))
    (stamp,) = reader.embedded_signatures
    assert document_timestamp(stamp).intact
    stamp.evaluate_signature_coverage = lambda: SignatureCoverageLevel.CONTIGUOUS_BLOCK_FROM_START
    assert not document_timestamp(stamp).intact


def test_a_weak_digest_is_found_where_the_mechanism_names_none(pki):
    algorithms = {"digest_algorithm": "sha1", "signature_algorithm": "rsassa_pkcs1v15"}
    signer = cms.SignerInfo({key: {"algorithm": name} for key, name in algorithms.items()})
    assert "SHA-1" in signature_weakness(signer, pki.person(key=rsa_key()).trust[0])


def test_only_a_trusted_signature_with_nothing_changed_dates_those_before_it(pki):
    first = signed(pki.person(days=(-90, -10)))
    ours, strangers = (
        signed(checker, pki.clock.stamper(-50), "checked", first)
        for checker in (pki.person("Test checker"), pki.issue("Test stranger"))
    )
    writer = writer_of(ours)
    writer.add_stream_to_page(0, writer.add_object(stream()))
    found = [read(pki, pdf)[0] for pdf in (ours, strangers, written(writer))]
    assert [(one.role, one.trusted) for one in found] == [
        ("prepared", True),
        ("prepared", False),
        ("prepared", False),
    ]


@pytest.mark.parametrize("key", ["OCProperties", "OpenAction", "AA"])
def test_a_pdf_that_can_change_what_it_shows_is_no_report(key):
    with pytest.raises(FracreportError, match="layers, actions or encryption"):
        read_signatures(written(blank(**{key: generic.DictionaryObject()})))


def test_an_encrypted_pdf_is_no_report():
    writer = blank()
    writer.encrypt("owner", "")
    with pytest.raises(FracreportError, match="layers, actions or encryption"):
        read_signatures(written(writer))


def test_a_key_that_is_not_for_signing_is_not_trusted(pki):
    person = reissued(pki.person(), FOR_AGREEING_KEYS)
    assert read(pki, signed(person))[0].faults == ("the certificate does not allow signing",)


@pytest.mark.parametrize(
    ("purpose", "usage", "may"),
    [
        (ExtendedKeyUsageOID.TIME_STAMPING, FOR_SIGNING, True),
        (ExtendedKeyUsageOID.TIME_STAMPING, FOR_AGREEING_KEYS, False),
        (ExtendedKeyUsageOID.EMAIL_PROTECTION, FOR_SIGNING, False),
    ],
)
def test_only_a_signing_key_for_timestamps_vouches_for_the_time(pki, purpose, usage, may):
    clock = reissued(pki.clock, x509.ExtendedKeyUsage([purpose]), usage)
    assert may_timestamp(clock.trust[0]) == may


@pytest.mark.parametrize(("days", "cause"), [((-9, -1), "expired"), ((1, 9), "not valid before")])
def test_a_certificate_that_is_trusted_by_itself_still_has_dates(pki, days, cause):
    person = pki.issue("Test preparer", days=days)
    (one,) = read_signatures(signed(person), person.trust)
    assert (one.trusted, cause in one.faults[0]) == (False, True)


def test_the_first_expiry_is_that_of_any_issuer_below_the_root(pki):
    brief = pki.issue("Brief office", pki.root, purpose="authority", days=(-9, 100))
    branch = pki.issue("Branch", brief, purpose="authority", days=(-9, 200))
    carried = branch.trust + brief.trust + pki.root.trust
    assert chain_expiry(pki.issue("Test preparer", branch).trust[0], carried) == day(100)


@pytest.mark.parametrize(
    ("revoked", "listed"), [(-60, -59), (-50, -49)], ids=["old", "that moment"]
)
def test_a_revocation_does_not_lapse_with_its_list(pki, revoked, listed):
    person = pki.person()
    person.revoke(revoked)
    pdf = with_crls(signed(person, pki.clock.stamper(-50)), pki.office.crl(listed))
    assert "is revoked" in read(pki, pdf)[0].faults[0]


def test_a_hold_that_was_lifted_does_not_hide_a_later_revocation(pki):
    person = pki.person()
    person.revoke(-80, "certificate_hold")
    on_hold = pki.office.crl(-70)
    person.revoke(-20)
    pdf = with_crls(with_crls(signed(person), on_hold), pki.office.crl(-1))
    assert "(key compromise)" in read(pki, pdf)[0].faults[0]


@pytest.mark.parametrize(("reason", "counts"), [("key_compromise", False), ("superseded", True)])
def test_a_clock_that_was_stolen_later_could_have_written_any_date(pki, reason, counts):
    pki.clock.revoke(-30, reason)
    pdf = signed(pki.person(days=(-90, -45)), pki.clock.stamper(-50))
    assert read(pki, with_crls(pdf, pki.clock_root.crl(-1)))[0].trusted == counts


def test_a_colleagues_list_does_not_answer_for_the_issuer(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with served_pki() as pki:
        person = pki.person(by="ocsp")
        pki.serve(person, lambda: None)
        colleague = pki.person("Test colleague")
        pdf = with_crls(signed(person), colleague.crl(), certs=colleague.trust)
        assert (read(pki, pdf)[0].faults, pki.requests) == ((), [])
        assert "it is not known whether" in read(pki, pdf, online=True)[0].faults[0]


@pytest.mark.parametrize(
    ("role", "key", "cause"),
    [
        ("prepared", lambda pki: pki.person(days=(-9, -1)), "expired on"),
        ("prepared", lambda pki: reissued(pki.person(), FOR_AGREEING_KEYS), "not allow signing"),
        ("prepared", lambda pki: pki.person(key=rsa_key(1024)), "too short"),
        ("prepared", lambda pki: pki.person(purpose="ocsp"), "not for signing documents"),
        ("prepared", lambda pki: pki.issue("Test", pki.person()), "who is no authority"),
        ("checked", Pki.person, "in the order"),
        ("author", Pki.person, "The role must be"),
    ],
)
def test_a_signature_that_would_not_verify_is_not_made(pki, any_contents, role, key, cause):
    with pytest.raises(FracreportError, match=cause):
        signing.sign(BLANK, role, key(pki).signer)


def test_a_key_that_the_pdf_shows_to_be_revoked_does_not_sign(pki, any_contents):
    revoked = pki.person("Test checker")
    revoked.revoke(-1)
    pdf = with_crls(signed(pki.person()), pki.office.crl())
    with pytest.raises(FracreportError, match="cannot sign: the certificate is revoked"):
        signing.sign(pdf, "checked", revoked.signer)
    assert signing.sign(pdf, "checked", pki.person("Test colleague").signer)


def test_a_signer_who_issued_anothers_certificate_is_refused_or_noted(pki):
    def made_by(preparer):
        pdf = signed(pki.issue("Test checker", preparer), role="checked", pdf=signed(preparer))
        first, second = read_signatures(pdf, preparer.trust)
        assert (first.faults, first.notices) == ((), ())
        return second

    assert "vouches for itself alone" in made_by(pki.issue("Test preparer")).faults[0]
    by_an_authority = made_by(pki.issue("Test preparer", purpose="authority"))
    assert (by_an_authority.trusted, "also signed" in by_an_authority.notices[0]) == (True, True)


def with_store(pdf, make):
    writer = writer_of(pdf)
    writer.root["/DSS"] = writer.add_object(generic.DictionaryObject(make(writer)))
    writer.update_root()
    return written(writer)


def streams(writer, data):
    return generic.ArrayObject([writer.add_object(generic.StreamObject(stream_data=data))])


def dropped_later(person, crl_data):
    return with_store(with_crls(signed(person), crl_data), lambda _: {})


def in_the_entry_of_one_signature(person, crl_data):
    def store(writer):
        entry = generic.DictionaryObject({NAME("/CRL"): streams(writer, crl_data)})
        return {NAME("/VRI"): generic.DictionaryObject({NAME("/" + "A" * 40): entry})}

    return with_store(signed(person), store)


def in_the_signature(person, crl_data):
    signer = person.signer
    held = RevocationInfoArchival({"crl": [crl.CertificateList.load(crl_data)]})
    usual = signer.signed_attrs

    def with_the_list(*arguments, **options):
        settings = replace(options.pop("attr_settings"), adobe_revinfo_attr=held)
        return usual(*arguments, attr_settings=settings, **options)

    signer.signed_attrs = with_the_list
    return signed(SimpleNamespace(signer=signer))


@pytest.mark.parametrize("keep", [dropped_later, in_the_entry_of_one_signature, in_the_signature])
def test_a_list_counts_wherever_the_pdf_holds_it(pki, keep):
    person = pki.person()
    assert read(pki, keep(person, pki.office.crl()))[0].trusted
    person.revoke(-1)
    assert "is revoked" in read(pki, keep(person, pki.office.crl()))[0].faults[-1]


def test_a_renewed_key_that_another_signature_carries_is_known(pki):
    person, renewed = pki.person(), pki.issue("Test office", pki.root, purpose="authority")
    pdf = signed(pki.issue("Test checker", renewed), role="checked", pdf=signed(person))
    revoking = renewed.crl(listing=[(person, -1, "key_compromise")])
    assert [one.trusted for one in read(pki, with_crls(pdf, revoking))] == [False, True]


def test_stored_data_that_cannot_be_read_is_noted(pki):
    pdf, whole = signed(pki.person()), pki.office.crl()
    for data, noted in ((whole, False), (whole[:-9], True)):
        stored = with_store(pdf, lambda writer, data=data: {NAME("/CRLs"): streams(writer, data)})
        (one,) = read(pki, stored)
        assert (one.faults, "cannot be read" in "".join(one.notices)) == ((), noted)


@pytest.fixture
def any_contents(monkeypatch):
    contents = SimpleNamespace(named={}, faults=[], notices=[])
    monkeypatch.setattr(signing, "check_contents", lambda *_: contents)


def test_the_first_signature_certifies_and_tells_when_it_will_lapse(pki, any_contents):
    first = signing.sign(BLANK, "prepared", pki.person(days=(-9, 300)).signer)
    (embedded,) = PdfFileReader(io.BytesIO(first)).embedded_signatures
    assert embedded.docmdp_level == fields.MDPPerm.FILL_FORMS
    for days, sooner in ((200, 200), (400, 300)):
        checker = pki.person("Test checker", days=(-9, days)).signer
        (notice,) = signing.sign_with_notices(first, "checked", checker).notices
        assert f"stop verifying on {day(sooner):%Y-%m-%d}" in notice


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (("J. Smith", "John", "Smith"), ("J. Smith", "Johnny", "Smith")),
        (("John Smith", None, None), ("Smith, J.", "John", "Smith")),
        (("John Smith", None, "Smith"), ("Smith, J.", "John", "Smith")),
        (("John Smith", "John", None), ("Smith, J.", "John", "Smith")),
    ],
)
def test_one_person_is_known_whichever_certificate_comes_first(one, other):
    both = [SimpleNamespace(name=a, given_name=b, surname=c) for a, b, c in (one, other)]
    assert (same_person(*both), same_person(*both[::-1])) == (True, True)


def test_one_key_is_one_person(pki):
    preparer = pki.person()
    people = {"prepared": preparer, "checked": pki.person("Test checker", key=preparer.key)}
    both = [unjudged(role, person.trust[0], ()) for role, person in people.items()]
    assert ["is the preparer" in fault for fault in rule_faults(both, {})] == [True]


def test_of_several_common_names_the_last_is_the_holders(pki):
    """As in a company's directory, where the earlier ones name groups."""
    names = [x509.NameAttribute(NameOID.COMMON_NAME, one) for one in ("Users", "Staff", "A. Lee")]
    assert holder(reissued(pki.person(), subject=x509.Name(names)).trust[0]) == "A. Lee"


@pytest.mark.parametrize(
    "change",
    [
        {"coverage": SignatureCoverageLevel.CONTIGUOUS_BLOCK_FROM_START},
        {"modification_level": None},
        {"modification_level": ModificationLevel.ANNOTATIONS},
        {"docmdp_ok": False},
    ],
    ids=str,
)
def test_each_sign_of_a_later_change_is_enough(change):
    sound = {
        "coverage": SignatureCoverageLevel.ENTIRE_REVISION,
        "modification_level": ModificationLevel.FORM_FILLING,
        "docmdp_ok": None,
    }
    assert later_changes.only_permitted_changes(SimpleNamespace(**sound))
    assert not later_changes.only_permitted_changes(SimpleNamespace(**sound | change))


def widget(side, subtype="/Widget"):
    corners = generic.ArrayObject(map(generic.NumberObject, (0, 0, side, side)))
    return generic.DictionaryObject({NAME("/Rect"): corners, NAME("/Subtype"): NAME(subtype)})


@pytest.mark.parametrize(
    ("own", "kids", "seen"),
    [
        (widget(0), [widget(0)], False),
        (widget(9), [widget(0)], True),
        (widget(0), [widget(0), widget(9)], True),
        (widget(0, "/FreeText"), [], True),
    ],
)
def test_no_part_of_a_timestamps_field_may_be_seen(pki, own, kids, seen):
    reader = PdfFileReader(io.BytesIO(stamped(BLANK, pki.clock.stamper(0))))
    (stamp,) = reader.embedded_signatures
    stamp.sig_field.update(own | ({NAME("/Kids"): generic.ArrayObject(kids)} if kids else {}))
    assert later_changes.falsely_filled_fields(reader) == [stamp.field_name] * seen


def look_of(writer, role):
    boxes = {name: box for name, _, box in fields.enumerate_sig_fields(writer)}
    writer.mark_update(boxes[role])
    return boxes[role].get_object()["/AP"], "/N"


def contents_of_the_page(writer):
    page = writer.find_page_for_modification(0)[0]
    writer.mark_update(page)
    return page.get_object(), "/Contents"


def with_a_number_reused(pdf, place, generation=1):
    """As Poppler does with the look of the last empty box."""
    writer = writer_of(pdf)
    owner, key = place(writer)
    number = owner.raw_get(key).idnum
    writer.objects[generation, number] = stream()
    owner[key] = generic.IndirectObject(number, generation, writer)
    return written(writer)


def empty_box(writer):
    return look_of(writer, "approved")


def test_only_the_look_of_an_empty_box_gives_up_its_number(pki):
    pdf = signed(pki.person())
    reused = with_a_number_reused(pdf, empty_box)
    assert read_revisions(reused).strict
    # A later revision shows the old look again.
    writer = writer_of(reused)
    owner, key = empty_box(writer)
    owner[key] = generic.IndirectObject(owner.raw_get(key).idnum, 0, writer)
    for other in (
        with_a_number_reused(pdf, contents_of_the_page),
        with_a_number_reused(pdf, lambda writer: look_of(writer, "prepared")),
        with_a_number_reused(pdf, empty_box, generation=2),
        written(writer),
    ):
        with pytest.raises(PdfStrictReadError, match="orphaned generation"):
            read_revisions(other)


def test_a_number_is_new_only_if_it_was_never_given():
    writer = writer_of(BLANK)
    shown = writer.find_page_for_modification(0)[0]
    skipped, unused = writer.allocate_placeholder(), writer.add_object(stream())
    revision = read_revisions(written(writer)).get_historical_resolver(1)
    numbers = (generic.Reference(one.idnum, 0) for one in (shown, unused, skipped))
    assert list(map(revision.is_ref_unassignable, numbers)) == [False, False, True]


def test_a_number_that_is_referred_to_but_was_never_given_is_not_free():
    """Whatever took that number later would appear in the signed PDF."""
    writer = writer_of(BLANK)
    writer.root["/Later"] = awaited = writer.allocate_placeholder()
    writer.update_root()
    writer.add_object(stream())
    revision = read_revisions(written(writer)).get_historical_resolver(1)
    with pytest.raises(PdfStrictReadError, match="not found"):
        revision.is_ref_unassignable(generic.Reference(awaited.idnum, 0))
