"""Who may vouch for whom, and for what. OpenSSL judges the same chains."""

import subprocess
from dataclasses import replace

import pytest
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import ExtendedKeyUsageOID as For
from pki import Pki, day, key_usage

from fracreport.signoff.revocation import Evidence
from fracreport.signoff.trust import Trust, key_fault

AUTHORITY, NO_AUTHORITY = x509.BasicConstraints(True, None), x509.BasicConstraints(False, None)
DOCUMENTS, PRIVATE = map(x509.ObjectIdentifier, ("1.3.6.1.5.5.7.3.36", "2.999.1"))


@pytest.fixture
def pki():
    return Pki("http://127.0.0.1")


def judged(person, *trusted):
    roots = [one.trust[0] for one in trusted]
    return Trust(roots, (), Evidence()).in_signer(person.signed_data, day(0))


def dates(clock, *trusted):
    roots = [one.trust[0] for one in trusted]
    return (
        Trust(roots, (), Evidence()).in_timestamp(clock.signed_data, day(0), day(0)).fault is None
    )


def refusal_to_sign(person):
    carried = [asn1.Certificate.load(one.public_bytes(Encoding.DER)) for one in person.chain]
    return key_fault(person.trust[0], carried, Evidence(), day(0))


def openssl_trusts(person, root, folder):
    files = {"own": [person.certificate], "chain": person.chain, "root": [root.certificate]}
    for name, held in files.items():
        (folder / name).write_bytes(b"".join(one.public_bytes(Encoding.PEM) for one in held))
    line = "openssl verify -partial_chain -trusted root -untrusted chain own"
    return (
        subprocess.run(line.split(), cwd=folder, capture_output=True, check=False).returncode == 0
    )


def as_version_1(holder):
    """cryptography issues only version 3."""
    certificate = holder.trust[0]
    certificate["tbs_certificate"]["version"] = "v1"
    certificate["signature_value"] = (holder.issuer or holder).key.sign(
        certificate["tbs_certificate"].dump(force=True), ec.ECDSA(hashes.SHA256())
    )
    return replace(holder, certificate=x509.load_der_x509_certificate(certificate.dump(force=True)))


@pytest.mark.parametrize(
    ("extensions", "vouches"),
    [
        ([AUTHORITY], True),
        ([AUTHORITY, key_usage("digital_signature", "key_cert_sign")], True),
        ([key_usage("digital_signature", "key_cert_sign")], True),
        ([NO_AUTHORITY], False),
        ([NO_AUTHORITY, key_usage("digital_signature", "key_cert_sign")], False),
        ([AUTHORITY, key_usage("digital_signature")], False),
        ([key_usage("digital_signature")], False),
        ([], False),
    ],
)
def test_only_an_authority_vouches_for_others(pki, tmp_path, extensions, vouches):
    given = pki.issue("Test preparer", extensions=extensions)
    made = pki.issue("Test checker", given)
    assert judged(given, given).fault is None
    assert openssl_trusts(made, given, tmp_path) == vouches
    assert dates(pki.issue("Test clock", given, purpose="time"), given) == vouches
    for person in (made, pki.issue("Test", pki.issue("Made office", given, purpose="authority"))):
        for fault in (judged(person, given).fault, refusal_to_sign(person)):
            assert fault is None if vouches else "no authority" in fault


@pytest.mark.parametrize("is_root", [True, False])
def test_of_version_1_only_a_root_is_an_authority(pki, tmp_path, is_root):
    given = as_version_1(pki.issue("Old", None if is_root else pki.office, by=None))
    person = pki.issue("Test preparer", given)
    assert (judged(person, given).fault is None) == is_root
    assert openssl_trusts(person, given, tmp_path) == is_root


def test_a_given_authority_is_held_to_its_depth_and_its_names(pki, tmp_path):
    ours = [x509.DirectoryName(x509.Name.from_rfc4514_string("CN=Test preparer"))]
    for limits, good, bad in (
        ([x509.BasicConstraints(True, 0)], "Test preparer", None),
        ([AUTHORITY, x509.NameConstraints(ours, None)], "Test preparer", "Test checker"),
        ([AUTHORITY, x509.NameConstraints(None, ours)], "Test checker", "Test preparer"),
    ):
        root = pki.issue("Limited root", extensions=limits, critical=True)
        above = root if bad else pki.issue("Office", root, purpose="authority")
        for person, trusted in (
            (pki.issue(good, root), True),
            (pki.issue(bad or good, above), False),
        ):
            assert (judged(person, root).fault is None) == trusted
            assert openssl_trusts(person, root, tmp_path) == trusted


def test_a_given_authority_needs_neither_dates_nor_its_policy_below(pki):
    policy = x509.CertificatePolicies([x509.PolicyInformation(PRIVATE, None)])
    root = pki.issue("Old root", days=(-90, -10), extensions=[AUTHORITY, policy])
    assert judged(pki.issue("Test preparer", root), root).fault is None


def test_a_trusted_key_cannot_write_itself_a_better_certificate(pki):
    expired = pki.person(days=(-90, -10))
    assert "not trusted" in judged(pki.issue("Test preparer", key=expired.key), expired).fault
    assert not dates(pki.issue("Test preparer", key=expired.key, purpose="time"), expired)
    assert judged(pki.person(key=expired.key), expired, pki.root).fault is None


@pytest.mark.parametrize("critical", [True, False])
@pytest.mark.parametrize(
    ("purposes", "outcome"),
    [
        ([For.EMAIL_PROTECTION], "signs"),
        ([DOCUMENTS], "signs"),
        ([For.ANY_EXTENDED_KEY_USAGE], "signs"),
        ([For.SERVER_AUTH, For.EMAIL_PROTECTION], "signs"),
        ([For.SERVER_AUTH], "refused"),
        ([For.SERVER_AUTH, For.CLIENT_AUTH], "refused"),
        ([For.CODE_SIGNING], "refused"),
        ([For.OCSP_SIGNING], "refused"),
        ([For.TIME_STAMPING], "refused"),
        ([For.CLIENT_AUTH, For.SMARTCARD_LOGON], "refused if critical"),
        ([PRIVATE], "refused if critical"),
    ],
)
def test_a_certificate_for_other_purposes_does_not_sign(pki, purposes, critical, outcome):
    stated = {"extensions": [x509.ExtendedKeyUsage(purposes)], "critical": critical}
    refused = outcome == "refused" or (outcome == "refused if critical" and critical)
    person = pki.person(**stated)
    office = pki.issue("Other office", pki.root, purpose="authority", **stated)
    below = pki.issue("Test preparer", office)
    for one, given in ((person, pki.root), (person, person), (below, pki.root), (below, office)):
        for fault in (judged(one, given).fault, refusal_to_sign(one)):
            assert "not for signing documents" in fault if refused else fault is None
    assert bool(judged(person, pki.root).notices) == (outcome != "signs" and not refused)


def test_a_signer_with_a_purpose_for_timestamps_too_is_no_clock(pki):
    both = x509.ExtendedKeyUsage([For.TIME_STAMPING, For.EMAIL_PROTECTION])
    assert not dates(pki.person(extensions=[both]), pki.root)
    assert dates(pki.person(purpose="time"), pki.root)
