"""The page's verifier in a real browser, with a chain, a timestamp and Poppler's signature."""

import base64
import io
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from browsing import drop, opened
from cryptography.hazmat.primitives.asymmetric import ed25519
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs7,
)
from pki import rsa_key, served_pki
from playwright.sync_api import expect
from pypdf import PdfWriter
from support import FIXTURES, ROOT, record_of, spec_text

from fracreport.record import ROLES
from fracreport.report import document
from fracreport.service.wording import without_flags
from fracreport.signoff import signing

VERIFY = "**/api/v1/verify"
UNCHECKED = "It could not be checked."


@pytest.fixture(scope="module")
def pki():
    with served_pki() as one:
        yield one


@pytest.fixture(scope="module")
def signers(pki):
    # Poppler 22 signs with RSA only.
    keys = {"approved": rsa_key(3072)}
    return {role: pki.person(f"Test {role}", key=keys.get(role)) for role in ROLES}


@pytest.fixture(scope="module")
def signed(pki, signers, tmp_path_factory):
    """Two roles by us, the second with a timestamp, and the last by pdfsig."""
    folder = tmp_path_factory.mktemp("pdfsig")
    pdf = document(record_of(), "pdf")
    # pyHanko starts an event loop, and Playwright has one running in this thread.
    with ThreadPoolExecutor(1) as thread:
        for role, url in (("prepared", None), ("checked", f"{pki.url}/time")):
            key = signers[role].signer
            pdf = thread.submit(signing.sign, pdf, role, key, timestamp_url=url).result()
    (folder / "in.pdf").write_bytes(pdf)
    (folder / "key.p12").write_bytes(signers["approved"].p12(BestAvailableEncryption(b"secret")))
    for line in (
        "certutil -N -d sql:. --empty-password",
        "pk12util -i key.p12 -d sql:. -W secret",
        "pdfsig -nssdir sql:. -nick key -sign approved in.pdf out.pdf",
    ):
        subprocess.run(line.split(), cwd=folder, check=True, capture_output=True)
    return (folder / "out.pdf").read_bytes()


@pytest.fixture(scope="module")
def invoice():
    writer, stream = PdfWriter(), io.BytesIO()
    writer.add_blank_page(595, 842)
    writer.write(stream)
    return stream.getvalue()


def pem(holder):
    return holder.certificate.public_bytes(Encoding.PEM)


def bundle(encoding, *holders):
    return pkcs7.serialize_certificates([one.certificate for one in holders], encoding)


def headline(page):
    return page.locator("#verification .headline")


def test_three_files_of_one_name_are_all_trusted_and_told_apart(page, signers, signed):
    chips = page.locator("#trusted .chip")
    for role in (*ROLES, "prepared"):
        drop(page, {"me.pem": pem(signers[role])})
        expect(headline(page)).to_have_text("Drop a PDF to verify it")
    expect(chips).to_have_count(3)
    drop(page, {"report.pdf": signed})
    expect(chips).to_contain_text(
        ["me.pem: Test prepared", "me.pem (2): Test checked", "me.pem (3): Test approved"]
    )
    expect(headline(page)).to_have_text("Verified, and signed off.")
    page.get_by_label("Remove me.pem (2)").press("Enter")
    expect(headline(page)).to_have_text("NOT VERIFIED.")
    text = page.inner_text("#verification")
    assert "As checked, the certificate is not trusted" in text
    assert "--" not in text


def test_bundles_give_the_roots_of_a_chain_and_of_a_timestamp(page, pki, signed):
    files = {
        "office.p7b": bundle(Encoding.DER, pki.root),
        "clock.p7c": bundle(Encoding.PEM, pki.clock_root),
    }
    drop(page, {"report.pdf": signed, **files})
    expect(headline(page)).to_have_text("Verified, and signed off.")
    assert re.search("Test checked .* by a trusted timestamp", page.inner_text("#verification"))
    expect(page.locator("#trusted .chip")).to_contain_text(["Test root", "Test time root"])


def test_no_answer_is_neither_a_pass_nor_a_failure(page):
    released = {n: (FIXTURES / "v1" / n).read_bytes() for n in ("signed.pdf", "authority.pem")}
    again = page.get_by_role("button", name="Try again")
    drop(page, released)
    expect(headline(page)).to_contain_text("Verified")
    for trouble in (
        lambda route: route.abort("connectionreset"),
        lambda route: route.fulfill(status=502, body="<h1>Bad gateway</h1>"),
        lambda route: route.fulfill(status=200, body='{"ok": true, "summ'),
    ):
        page.route(VERIFY, trouble)
        with page.expect_request(VERIFY):
            drop(page, released)
        expect(headline(page)).to_have_text(UNCHECKED)
        page.unroute(VERIFY)
    again.press("Enter")
    expect(headline(page)).to_contain_text("Verified")
    expect(page.locator("#verification")).to_be_focused()
    drop(page, {"authority.pem": b"An error page that was saved by mistake."})
    expect(headline(page)).to_have_text(UNCHECKED)
    expect(page.locator("#verification")).to_contain_text("authority.pem (2) holds no certificate")


def test_an_invoice_is_called_no_report(page, invoice):
    drop(page, {"invoice.pdf": invoice})
    expect(headline(page)).to_have_text("NOT A FRACREPORT REPORT.")
    assert "signed" not in page.inner_text("#verification")


def test_keys_are_told_from_certificates_and_bundles(page, pki):
    keys = [
        key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, encryption)
        for key in (rsa_key(), pki.root.key, ed25519.Ed25519PrivateKey.generate())
        for encryption in (NoEncryption(), BestAvailableEncryption(b"secret"))
    ]
    keys += [
        rsa_key().private_bytes(Encoding.DER, PrivateFormat.TraditionalOpenSSL, NoEncryption()),
        rsa_key().private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption()),
        pki.root.p12(),
    ]
    both = pki.root, pki.office
    others = [pki.root.der, pem(pki.root), bundle(Encoding.DER, *both), b"0,1\n2,3\n", b"0", b""]
    script = """async (files) => {
      const { isPrivateKey } = await import("./static/verifier.js");
      const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
      return Promise.all(files.map((text) => isPrivateKey(new File([bytes(text)], "a.p7b"))));
    }"""
    found = page.evaluate(script, [base64.b64encode(one).decode() for one in keys + others])
    assert found == [True] * len(keys) + [False] * len(others)


def test_each_sentence_of_the_verifier_that_has_a_flag_is_reworded():
    """But for that on --online, which the service never is."""
    pages, trust = (
        (ROOT / "fracreport" / "signoff" / name).read_text(encoding="utf-8")
        for name in ("pages.py", "trust.py")
    )
    assert "--" not in without_flags(pages)
    (sentence,) = re.findall(r'f"(.*\{option\})"', trust)
    for option in re.findall(r'"(--[a-z-]+)"', trust):
        assert "-" not in without_flags(sentence.format(option=option))


@pytest.mark.thorough
def test_two_volumes_are_downloaded_together_and_verified_together(page):
    opened(page, "job.yaml", spec_text(document={"working": "separate"}))
    with page.expect_download(lambda one: one.suggested_filename == "job.pdf") as body:
        page.click("[data-format=pdf]")
    working = page.wait_for_event("download")
    drop(page, {"job.pdf": body.value.path().read_bytes()})
    expect(page.locator("#verification")).to_contain_text("Give the file NAME.working.pdf too.")
    drop(page, {working.suggested_filename: working.path().read_bytes()})
    expect(page.locator("#verification")).to_contain_text("the one that the report names")
