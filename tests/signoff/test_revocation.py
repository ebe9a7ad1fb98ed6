"""Every form of an issuer's word on a certificate, judged without a PDF."""

import os
import subprocess
from dataclasses import replace

import pytest
from asn1crypto import crl, ocsp
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding
from cryptography.x509.oid import AuthorityInformationAccessOID, ExtendedKeyUsageOID
from pki import day, key_usage, rsa_key, served_pki

from fracreport.signoff.network import Issuers
from fracreport.signoff.revocation import Evidence
from fracreport.signoff.stored import Stored
from fracreport.signoff.trust import Trust

Reason = x509.ReasonFlags
THEFTS = frozenset({Reason.key_compromise, Reason.ca_compromise, Reason.aa_compromise})
ROUTINE = frozenset(Reason) - THEFTS - {Reason.unspecified, Reason.remove_from_crl}
UNKNOWN = x509.UnrecognizedExtension(x509.ObjectIdentifier("2.999.1"), b"\x05\x00")
STOLEN, HELD, NOT_KNOWN = "(key compromise)", "(certificate hold)", "it is not known whether"


@pytest.fixture
def pki(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with served_pki() as served:
        yield served


def judged(pki, person, *crls, ocsps=(), certs=(), given=(), online=False, on=0.5):
    stored = Stored(
        [one.trust[0] for one in certs],
        list(map(crl.CertificateList.load, crls)),
        list(map(ocsp.OCSPResponse.load, ocsps)),
    )
    roots = [one.trust[0] for one in (pki.root, *given)]
    trust = Trust(roots, (), Evidence(stored, Issuers() if online else None))
    return trust.in_signer(person.signed_data, day(on))


def fault(*arguments, **options):
    return judged(*arguments, **options).fault or ""


def notices(*arguments, **options):
    """Of a signer who is trusted."""
    found = judged(*arguments, **options)
    assert found.fault is None
    return " | ".join(found.notices)


def point(url, reasons=None, lister=None):
    names = lister and [x509.DirectoryName(lister.certificate.subject)]
    return x509.DistributionPoint([x509.UniformResourceIdentifier(url)], None, reasons, names)


def scope(url=None, reasons=None, *, people=False, authorities=False, indirect=False):
    names = url and [x509.UniformResourceIdentifier(url)]
    return x509.IssuingDistributionPoint(names, None, people, authorities, reasons, indirect, False)


def listed_at(pki, *points):
    return pki.person(by=None, extensions=[x509.CRLDistributionPoints(points)])


def names_delta(pki):
    return x509.FreshestCRL([point(f"{pki.url}/delta")])


def base(issuer, *extensions, on=-2, number=10, listing=(), **options):
    return issuer.crl(on, x509.CRLNumber(number), *extensions, listing=listing, **options)


def delta(issuer, *extensions, on=-1, number=11, of=10, **options):
    return base(issuer, x509.DeltaCRLIndicator(of), *extensions, on=on, number=number, **options)


def theft(person, on=-3):
    return [(person, on, "key_compromise")]


def spoilt(der):
    return der[:-1] + bytes([der[-1] ^ 1])


def serve(pki, person, answer):
    pki.serve(person, lambda: answer)


def test_a_list_revokes_whatever_is_wrong_with_its_delta(pki):
    person = pki.person()
    revoking = base(pki.office, names_delta(pki), listing=theft(person))
    release = delta(pki.office, listing=[(person, -1, "remove_from_crl")])
    for deltas in ([], [spoilt(delta(pki.office))], [delta(pki.office)], [release]):
        assert STOLEN in fault(pki, person, revoking, *deltas)
    clean = base(pki.office, names_delta(pki))
    assert "the delta CRL that updates a stored CRL is missing" in notices(pki, person, clean)
    assert notices(pki, person, clean, delta(pki.office)) == ""


@pytest.mark.parametrize("named_by", ["certificate", "list"])
def test_a_delta_is_fetched_and_revokes(pki, named_by):
    pointer = [names_delta(pki)]
    in_certificate, in_list = (pointer, []) if named_by == "certificate" else ([], pointer)
    person, whole = pki.person(extensions=in_certificate), base(pki.office, *in_list)
    serve(pki, person, whole)
    pki.publish("delta", delta(pki.office))
    assert notices(pki, person, online=True) == ""
    revoking = delta(pki.office, listing=theft(person))
    pki.publish("delta", revoking)
    assert STOLEN in fault(pki, person, online=True)
    damaged = spoilt(delta(pki.office, on=0, number=12))
    for lists in ([whole, revoking], [revoking], [damaged, whole, revoking]):
        assert STOLEN in fault(pki, person, *lists)


def test_online_a_list_is_no_answer_without_a_delta_that_fits(pki):
    person = pki.person()
    serve(pki, person, base(pki.office, names_delta(pki), life=30))
    for answer, cause in (
        (None, "/delta failed (it answered with status code 503)"),
        (b"nonsense", "cannot be read"),
        (spoilt(delta(pki.office)), "no answer signed by the issuer"),
        (delta(pki.office, of=11, number=12), "fits no list"),
        (delta(pki.office, scope(people=True)), "fits no list"),
        (delta(pki.office, UNKNOWN), "critical extension"),
        (delta(pki.office, life=0.5), "out of date"),
        (base(pki.office, names_delta(pki)), "is missing"),
    ):
        pki.publish("delta", answer)
        found = fault(pki, person, online=True)
        assert (NOT_KNOWN in found, cause in found) == (True, True)
    for answer in (delta(pki.office, number=10), delta(pki.office, on=-3, of=8, number=9)):
        pki.publish("delta", answer)
        assert notices(pki, person, online=True) == ""


def test_a_delta_keeps_an_old_list_current_and_an_archives_list_needs_none(pki):
    person = pki.person()
    serve(pki, person, None)
    old = base(pki.office, names_delta(pki), on=-20)
    pki.publish("delta", delta(pki.office))
    assert "status code 503" in notices(pki, person, old, online=True)
    pki.publish("delta", None)
    assert fault(pki, person, old, online=True, on=-21) == ""
    assert NOT_KNOWN in fault(pki, person, old, online=True, on=-19)


def test_a_list_that_is_not_authentic_revokes_nobody_and_sends_no_request(pki):
    person, impostor = pki.person(), pki.issue("Test office", purpose="authority")
    namesake = pki.person("Test office")
    for forger in (impostor, namesake):
        forged = base(forger, names_delta(pki), listing=theft(person))
        told = notices(pki, person, forged, certs=[forger], online=True)
        assert "though it says that it is revoked" in told
    assert "/delta" not in pki.requests


@pytest.mark.parametrize("in_the_list", [True, False], ids=["scoped lists", "scoped points"])
def test_lists_split_by_reason_answer_together(pki, in_the_list):
    halves = {"thefts": THEFTS, "routine": ROUTINE}

    def publish(name, listing=()):
        limits = [scope(f"{pki.url}/{name}", halves[name])] if in_the_list else []
        return point(pki.publish(name, base(pki.office, *limits, listing=listing)), halves[name])

    person = listed_at(pki, publish("thefts"), publish("routine"))
    assert notices(pki, person, online=True) == ""
    pki.publish("thefts", None)
    found = fault(pki, person, online=True)
    assert ("/thefts failed" in found, "every reason" in found) == (True, True)
    publish("routine", [(person, -3, "superseded")])
    assert "(superseded)" in fault(pki, person, online=True)


def test_a_list_that_cannot_clear_a_certificate_can_still_revoke_it(pki):
    person = pki.person()
    for limit in (UNKNOWN, scope(authorities=True), scope(f"{pki.url}/other"), scope(None, THEFTS)):
        serve(pki, person, base(pki.office, limit))
        assert NOT_KNOWN in fault(pki, person, online=True)
        assert STOLEN in fault(pki, person, base(pki.office, limit, listing=theft(person)))
    odd_entry = base(pki.office, listing=theft(person), entry_extension=UNKNOWN)
    assert STOLEN in fault(pki, person, odd_entry)
    serve(pki, person, base(pki.office, scope(people=True)))
    assert notices(pki, person, online=True) == ""


def test_an_issuer_that_may_not_sign_lists_can_only_revoke(pki):
    limits = [key_usage("key_cert_sign")]
    office = pki.issue("Other office", pki.root, purpose="authority", extensions=limits)
    person = pki.issue("Test preparer", office)
    assert "may not sign lists" in fault(pki, person, online=True)
    assert STOLEN in fault(pki, person, base(office, listing=theft(person)))


def test_a_mirror_that_fails_is_only_noted(pki):
    good, bad = pki.publish("good", base(pki.office)), pki.publish("bad", None)
    assert "/bad failed" in notices(pki, listed_at(pki, point(bad), point(good)), online=True)


def test_an_indirect_list_speaks_for_the_issuer_that_its_entry_names(pki):
    lister = pki.issue("Test lister", pki.root, extensions=[key_usage("crl_sign")])
    url = pki.publish("all", base(lister, scope(indirect=True)))
    person = listed_at(pki, point(url, lister=lister))
    assert notices(pki, person, certs=[lister], online=True) == ""
    for issuer, revoked in ((pki.office, True), (pki.root, False)):
        whose = x509.CertificateIssuer([x509.DirectoryName(issuer.certificate.subject)])
        found = base(lister, scope(indirect=True), listing=theft(person), entry_extension=whose)
        assert (STOLEN in fault(pki, person, found, certs=[lister])) == revoked


def test_a_hold_counts_until_an_answer_shows_that_it_was_lifted(pki):
    person = pki.person()
    held = base(pki.office, on=-5, listing=[(person, -6, "certificate_hold")])
    release = delta(pki.office, listing=[(person, -3, "remove_from_crl")])
    for lifting in (release, base(pki.office, number=11), base(pki.office, on=-5, number=11)):
        assert notices(pki, person, held, lifting) == ""
        assert HELD in fault(pki, person, held, lifting, on=-5.5)
    assert fault(pki, person, held, release, on=-2) == ""
    assert fault(pki, person, held, ocsps=[person.status(-1)]) == ""
    assert fault(pki, person, held, online=True) == ""
    for other in (
        delta(pki.office),
        spoilt(release),
        base(pki.office, on=-7, number=9),
        base(pki.office, scope(None, THEFTS), number=11),
    ):
        assert HELD in fault(pki, person, held, other)
    again = delta(pki.office, on=0, number=12, listing=[(person, 0, "certificate_hold")])
    assert HELD in fault(pki, person, held, release, again)


def test_an_old_hold_is_noted_and_a_silent_delta_prolongs_it(pki):
    person = pki.person()
    held = base(pki.office, on=-30, listing=[(person, -31, "certificate_hold")])
    assert "was once on hold" in notices(pki, person, held)
    assert HELD in fault(pki, person, held, delta(pki.office))


RENEWALS = {
    "by the root": lambda pki: pki.issue(
        "Test office", pki.root, purpose="authority", days=(-9, 9)
    ),
    "by the old key": lambda pki: pki.issue(
        "Test office", pki.office, purpose="authority", by=None
    ),
    "as RSA": lambda pki: pki.issue("Test office", pki.root, purpose="authority", key=rsa_key()),
    "for lists": lambda pki: pki.issue("Test office", pki.root, extensions=[key_usage("crl_sign")]),
}


@pytest.mark.parametrize("renew", RENEWALS.values(), ids=RENEWALS)
def test_an_authoritys_other_key_speaks_for_it(pki, renew):
    person, renewed = pki.person(), renew(pki)
    serve(pki, person, base(renewed))
    assert notices(pki, person, certs=[renewed], online=True) == ""
    assert NOT_KNOWN in fault(pki, person, online=True)
    revoking = base(renewed, listing=theft(person, -60))
    assert STOLEN in fault(pki, person, revoking, certs=[renewed], on=-50)
    assert "though it says that it is revoked" in notices(pki, person, revoking)


def test_a_renewed_key_is_found_where_the_list_says_or_among_those_given(pki):
    person, renewed = pki.person(), RENEWALS["by the root"](pki)
    place = x509.UniformResourceIdentifier(pki.publish("renewed", renewed.der))
    access = x509.AccessDescription(AuthorityInformationAccessOID.CA_ISSUERS, place)
    serve(pki, person, base(renewed, x509.AuthorityInformationAccess([access])))
    assert notices(pki, person, online=True) == ""
    new_root = pki.issue("Test root", purpose="authority")
    revoking = base(new_root, listing=theft(pki.office))
    assert STOLEN in fault(pki, person, revoking, given=[new_root])
    assert fault(pki, person, revoking, certs=[new_root]) == ""


@pytest.mark.parametrize("lapse", ["revoked", "expired", "unknown"])
def test_a_key_that_has_lapsed_clears_nobody(pki, lapse):
    person = pki.person()
    days = (-90, -10 if lapse == "expired" else 90)
    renewed = pki.issue("Test office", pki.root, purpose="authority", days=days)
    if lapse == "revoked":
        renewed.revoke(-1)
    if lapse == "unknown":
        serve(pki, renewed, None)
    serve(pki, person, base(renewed))
    assert NOT_KNOWN in fault(pki, person, certs=[renewed], online=True)
    assert STOLEN in fault(pki, person, base(renewed, listing=theft(person)), certs=[renewed])


def test_an_authority_cannot_appoint_who_clears_it(pki):
    person, puppet = pki.person(), pki.issue("Test root", pki.office, purpose="authority", by=None)
    serve(pki, pki.office, base(puppet))
    assert "by the very key" in fault(pki, person, certs=[puppet], online=True)


def test_a_given_certificate_needs_no_answer_but_can_be_revoked(pki):
    person = pki.person()
    for given in (pki.office, person):
        serve(pki, given, None)
        assert "status code 503" in notices(pki, person, given=[given], online=True)
        revoking = base(given.issuer, listing=theft(given))
        assert STOLEN in fault(pki, person, revoking, given=[given])


def test_a_responder_of_the_renewed_key_answers(pki):
    person, renewed = pki.person(by="ocsp"), RENEWALS["by the root"](pki)
    responders = (renewed, pki.issue("Test responder", renewed, purpose="ocsp"))
    for responder in responders:
        serve(pki, person, person.status(0, responder))
        assert notices(pki, person, certs=[renewed], online=True) == ""
    person.revoke(-1)
    for responder in responders:
        assert STOLEN in fault(pki, person, ocsps=[person.status(0, responder)], certs=[renewed])


def test_an_ocsp_answer_needs_a_sound_responder(pki):
    own = x509.ExtendedKeyUsage(
        [ExtendedKeyUsageOID.OCSP_SIGNING, ExtendedKeyUsageOID.EMAIL_PROTECTION]
    )
    person, revoked = pki.person(by="ocsp", extensions=[own]), pki.person("Test", purpose="ocsp")
    revoked.revoke(-1)
    # The issuer's name, number and signature around another key, which pyHanko takes for it.
    stranger, copy = pki.issue("Test stranger"), pki.office.trust[0]
    copy["tbs_certificate"]["subject_public_key_info"] = stranger.trust[0].public_key
    copied = replace(stranger, certificate=x509.load_der_x509_certificate(copy.dump(force=True)))
    expired = pki.person("Test responder", purpose="ocsp", days=(-9, -1))
    elsewhere = pki.issue("Test responder", pki.root, purpose="ocsp")
    for responder in (person, revoked, copied, expired, elsewhere):
        serve(pki, person, person.status(0, responder))
        assert NOT_KNOWN in fault(pki, person, online=True)
    serve(pki, person, pki.person("Test colleague").status())
    assert "about another certificate" in fault(pki, person, online=True)
    person.revoke(-1)
    assert STOLEN in fault(pki, person, ocsps=[person.status(0, expired)])


def test_an_ocsp_answer_of_unknown_is_reported(pki):
    person = pki.person(by="ocsp")
    response = ocsp.OCSPResponse.load(person.status())
    basic = response.basic_ocsp_response
    basic["tbs_response_data"]["responses"][0]["cert_status"] = ocsp.CertStatus("unknown", None)
    content = basic["tbs_response_data"].dump(force=True)
    basic["signature"] = pki.office.key.sign(content, ec.ECDSA(hashes.SHA256()))
    response["response_bytes"]["response"] = basic
    serve(pki, person, response.dump(force=True))
    assert "does not know the certificate" in fault(pki, person, online=True)


def test_openssl_agrees_on_deltas_holds_reasons_and_renewed_keys(pki, tmp_path):
    def identifier(holder):
        return x509.AuthorityKeyIdentifier.from_issuer_public_key(holder.key.public_key())

    def office():
        key = ec.generate_private_key(ec.SECP256R1())
        own = x509.SubjectKeyIdentifier.from_public_key(key.public_key())
        return pki.issue("Office", pki.root, purpose="authority", key=key, extensions=[own])

    old, new = office(), office()
    person = pki.issue("Test preparer", old, extensions=[identifier(old)])
    held, lifted = [(person, -3, "certificate_hold")], [(person, -1, "remove_from_crl")]
    pointer = names_delta(pki)
    pki.publish("delta", None)
    serve(pki, person, None)
    for name, holders in (("own", [person]), ("others", [old, new]), ("root", [pki.root])):
        pems = (one.certificate.public_bytes(Encoding.PEM) for one in holders)
        (tmp_path / name).write_bytes(b"".join(pems))
    line = "openssl verify -crl_check -extended_crl -use_deltas -no-CApath -no-CAstore -CAfile root -untrusted others -CRLfile lists own"
    for lists, good in (
        ([base(old, pointer), delta(old)], True),
        ([base(old, pointer), delta(old, listing=theft(person))], False),
        ([base(old, pointer, listing=theft(person))], False),
        ([base(old, pointer, listing=held), delta(old)], False),
        ([base(old, pointer, listing=held), delta(old, listing=lifted)], True),
        ([base(old, scope(None, THEFTS)), base(old, scope(None, ROUTINE))], True),
        ([base(old, scope(None, THEFTS))], False),
        ([base(new, identifier(new))], True),
        ([base(new, identifier(new), listing=theft(person))], False),
    ):
        pems = (
            x509.load_der_x509_crl(one).public_bytes(Encoding.PEM)
            for one in (*lists, pki.root.crl())
        )
        (tmp_path / "lists").write_bytes(b"".join(pems))
        done = subprocess.run(line.split(), cwd=tmp_path, capture_output=True, check=False)
        ours = fault(pki, person, *lists, certs=[new], online=True)
        assert (done.returncode == 0, ours == "") == (good, good), (done.stderr, ours)
