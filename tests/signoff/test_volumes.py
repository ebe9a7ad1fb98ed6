"""A report whose working is a second volume, which the signatures on the first cover."""

import hashlib
import json
import os

import pytest
from certificates import authority, signer
from support import command, pdf_pages, pdf_reader, record_of, spec_text

import fracreport
from fracreport import FracreportError
from fracreport.report import document, documents
from fracreport.signoff import page_text
from fracreport.signoff.contents import check_contents
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify

SEPARATE = {"working": "separate"}
SECRET = os.environ | {"FRACREPORT_KEY_PASSPHRASE": "secret"}


def volumes():
    record = record_of(document=SEPARATE | {"conclusions": "It is [[a/load_factor]]."})
    return document(record, "pdf"), document(record, "working.pdf")


def test_the_body_names_the_working_and_links_into_it():
    body, working = volumes()
    text = " ".join(pdf_pages(body))
    assert hashlib.sha256(working).hexdigest() in text
    assert ("Uses" in text, "Uses" in " ".join(pdf_pages(working))) == (False, True)
    links = [one.get_object() for one in pdf_reader(body).pages[0]["/Annots"]]
    (name, _, step), *_ = (one["/A"]["/URI"].partition("#") for one in links if "/A" in one)
    assert (name, step in pdf_reader(working).named_destinations) == ("spec.working.pdf", True)


def test_only_the_right_working_is_signed_or_verified():
    body, working = volumes()
    with pytest.raises(FracreportError, match="second volume, which is missing"):
        sign(body, "prepared", signer("x"))
    signed = sign(body, "prepared", signer("x"), working=working)
    found = verify(signed, authority(), working=working)
    assert (found.standing, found.contents.pages.as_pictures) == ("verified", True)
    other = document(record_of(document=SEPARATE | {"revision": "B"}), "working.pdf")
    for given, fault in ((None, "missing"), (other, "not this"), (working + b" ", "not this")):
        found = verify(signed, authority(), working=given)
        assert (found.standing, fault in found.faults[0]) == ("not-verified", True)
    assert "Give the first volume" in " ".join(verify(working).faults)


@pytest.mark.parametrize("old", ["", "Load ratio"])
def test_a_working_that_is_bound_is_still_compared_with_the_record(monkeypatch, old):
    """As text, since the PDF says that other software made it."""
    monkeypatch.setattr(page_text, "hides_text", lambda page: False)
    filled, layout = documents.filled, documents.layout

    def changed(*arguments):
        html = filled(*arguments).replace("<main>", '<main style="margin-right: 1mm">')
        is_working = arguments[-1].name == "working"
        return html.replace(old, "Safe ratio") if old and is_working else html

    with monkeypatch.context() as patch:
        patch.setattr(documents, "filled", changed)
        patch.setattr(documents, "layout", lambda own: layout(own) | {"pango": "1"})
        body, working = volumes()
    pages = check_contents(body, None, working).pages
    assert (pages.as_pictures, bool(pages.faults)) == (False, bool(old))


def test_the_commands_keep_the_two_together(tmp_path):
    def run(*arguments):
        return command(*arguments, cwd=tmp_path, env=SECRET)

    def standings():
        answers = json.loads(run("verify", "issued", "--trust", "k.pem", "--json").stdout)
        return {one["file"]: one["standing"] for one in answers}

    (tmp_path / "a.yaml").write_text(spec_text(document=SEPARATE), encoding="utf-8")
    assert "a.working.pdf" in run("report", "a.yaml", "--format", "pdf").stdout
    run("trial-key", "Test signer", "-o", "k.p12")
    run("sign", "a.pdf", "--role", "prepared", "--key", "k.p12", "-o", "issued/b.pdf")
    assert standings() == {"issued/b.pdf": "verified"}
    (tmp_path / "issued" / "b.working.pdf").rename(tmp_path / "issued" / "c.working.pdf")
    assert set(standings().values()) == {"not-verified"}


def test_a_second_volume_goes_stale_and_stays_with_a_signed_first(tmp_path):
    record = record_of(document=SEPARATE)
    body, working = fracreport.render(record, tmp_path, formats=["pdf"])
    kept = working.read_bytes()
    body.write_bytes(sign(body.read_bytes(), "prepared", signer("x"), working=kept))
    with pytest.warns(UserWarning, match="is stale") as notices:
        fracreport.render(
            record_of(document=SEPARATE | {"revision": "B"}), tmp_path, formats="json"
        )
    assert any("spec.working.pdf" in str(one.message) for one in notices)
    assert working.read_bytes() == kept
