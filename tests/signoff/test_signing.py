import io
import json
import os
import socket
import subprocess
from dataclasses import replace

import pytest
from certificates import authority, signer, stamper, timestamp_server
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from support import FIXTURES, command, pdf_pages, pdf_reader, record_of, spec_text

from fracreport import FracreportError
from fracreport.report import document, documents
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify

ROLES = ("prepared", "checked", "approved")
NAMES = {"prepared": "Test preparer Ωж", "checked": "Test checker", "approved": "Test approver"}
CHANGES = {
    "document": {"signoff": NAMES},
    "load": {"membrane_stress": "400 MPa"},
    "toughness": {"ctod": {"file": "../lab/r.csv"}},
}
FILES = {"../lab/r.csv": "ctod [mm]\n0.068\n0.1\n0.2\n"}


@pytest.fixture(scope="module")
def record():
    return record_of(FILES, **CHANGES)


@pytest.fixture(scope="module")
def draft(record):
    return document(record, "pdf")


@pytest.fixture(scope="module")
def stages(draft):
    """The report after each signature."""
    signed = [draft]
    for role in ROLES:
        signed.append(sign(signed[-1], role, signer(NAMES[role])))
    return signed[1:]


def signed_anyway(pdf, role="prepared", key=None, timestamper=None):
    """By another program, which has none of our refusals."""
    metadata = signers.PdfSignatureMetadata(field_name=role)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.sign_pdf(
        writer, metadata, key or signer(NAMES[role]), timestamper, existing_fields_only=True
    ).getvalue()


def updated(pdf, change):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    change(writer)
    writer.write(output)
    return output.getvalue()


def paint_over(writer):
    cover = generic.StreamObject(stream_data=b"1 1 1 rg 60 100 300 200 re f")
    writer.add_stream_to_page(0, writer.add_object(cover))


def replace_page(writer):
    first, second = (writer.find_page_for_modification(index)[0] for index in (0, 1))
    first.get_object()["/Contents"] = second.get_object().raw_get("/Contents")
    writer.mark_update(first)


def swap_attachment(writer):
    names = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
    streams = names[names.index("spec.yaml") + 1].get_object()["/EF"]
    streams["/F"] = writer.add_object(generic.StreamObject(stream_data=spec_text().encode()))
    writer.update_container(streams)


def add_note(writer):
    page = writer.find_page_for_modification(0)[0]
    note = {
        "/Subtype": generic.NameObject("/FreeText"),
        "/Rect": generic.ArrayObject(map(generic.NumberObject, (0, 0, 9, 9))),
    }
    writer.register_annotation(
        page,
        writer.add_object(
            generic.DictionaryObject({generic.NameObject(k): v for k, v in note.items()})
        ),
    )


def faults(pdf, trust=None, **options):
    return " ".join(verify(pdf, authority() if trust is None else trust, **options).faults)


@pytest.mark.afresh
def test_three_signatures_verify_without_the_network(stages, monkeypatch):
    attempts = []
    monkeypatch.setattr(socket.socket, "connect", lambda *address: attempts.append(address))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *address, **_: attempts.append(address))
    answer = verify(stages[-1], authority()).to_dict()
    assert [(one["role"], one["name"], one["trusted"]) for one in answer["signatures"]] == [
        (r, NAMES[r], True) for r in ROLES
    ]
    assert [
        answer[key] for key in ("ok", "signed_off", "unchanged", "recalculates", "pages_match")
    ] == [True] * 5
    assert (answer["pages_compared_as"], attempts) == ("pictures", [])


def test_each_box_shows_its_state(draft, stages):
    signed_pages = [
        next(page for page in pdf_pages(pdf) if "Signature and date" in page)
        for pdf in (draft, *stages)
    ]
    assert [page.count("Not yet signed off") for page in signed_pages] == [3, 2, 1, 0]
    assert [page.count("UTC. Digitally signed") for page in signed_pages] == [0, 1, 2, 3]
    assert signed_pages[1].count(NAMES["prepared"]) == 2


def test_poppler_accepts_the_signatures_and_finds_every_font_embedded(stages, tmp_path):
    (tmp_path / "r.pdf").write_bytes(stages[-1])
    signatures, fonts = (
        subprocess.run(
            [tool, *flags, tmp_path / "r.pdf"], capture_output=True, text=True, check=True
        ).stdout
        for tool, flags in (("pdfsig", ["-nocert"]), ("pdffonts", []))
    )
    assert (signatures.count("Signature is Valid"), signatures.count("ETSI.CAdES.detached")) == (
        3,
        3,
    )
    assert {line.split()[-5] for line in fonts.splitlines()[2:]} == {"yes"}
    assert b"pdfaid:part" in pdf_reader(stages[-1]).trailer["/Root"]["/Metadata"].get_data()


def test_an_unsigned_report_fails_and_a_partly_signed_one_says_what_is_awaited(draft, stages):
    assert faults(draft) == "Nobody has signed this report: it is not yet signed off."
    assert next(verify(stages[0], authority()).lines()).endswith("awaiting checked, approved.")


@pytest.mark.parametrize(
    ("stage", "role", "key", "cause"),
    [
        (None, "checked", {"name": NAMES["checked"]}, "in the order"),
        (0, "prepared", {"name": NAMES["prepared"]}, "once each"),
        (0, "checked", {"name": NAMES["prepared"]}, "The checker is the preparer"),
        (None, "prepared", {"name": "Someone else"}, "The spec names"),
        (None, "prepared", {"name": NAMES["prepared"], "days": (-9, -1)}, "expired"),
        (None, "author", {"name": "x"}, "The role must be"),
    ],
)
def test_signing_is_refused(draft, stages, stage, role, key, cause):
    with pytest.raises(FracreportError, match=cause):
        sign(draft if stage is None else stages[stage], role, signer(**key))


def test_an_invalid_or_doctored_report_is_not_signed(draft):
    with pytest.raises(FracreportError, match="1 of its results are invalid"):
        sign(
            document(record_of(toughness={"ctod": ["1 mm"]}), "pdf"),
            "prepared",
            signer("x"),
        )
    with pytest.raises(FracreportError, match="not what the record gives: 1"):
        sign(updated(draft, paint_over), "prepared", signer(NAMES["prepared"]))


def test_verify_holds_signatures_from_other_programs_to_the_rules(stages):
    assert "The checker is the preparer" in faults(
        signed_anyway(stages[0], "checked", signer(NAMES["prepared"]))
    )


def test_changed_bytes(stages):
    at = (
        stages[0].index(b"\xe2\xe3\xcf\xd3" if b"\xe2\xe3\xcf\xd3" in stages[0][:20] else b"%", 5)
        + 1
    )
    assert "signed bytes have been changed" in faults(
        stages[0][:at] + b"\x80" + stages[0][at + 1 :]
    )
    assert faults(stages[0][: len(stages[0]) // 2])
    assert "not a PDF" in faults(b"text")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (replace_page, "not what the record gives: 1"),
        (swap_attachment, "“spec.yaml” is missing, or not the file"),
        (add_note, "an annotation"),
    ],
)
def test_a_change_in_an_incremental_update(stages, change, cause):
    found = faults(updated(stages[-1], change))
    assert (found.count("changed afterwards"), cause in found) == (3, True)


def test_an_unknown_and_an_expired_certificate(draft, stages):
    assert "is not trusted" in faults(stages[0], [signer("Test authority", None).signing_cert])
    expired = signer(NAMES["prepared"], days=(-9, -1))
    assert "expired on" in faults(signed_anyway(draft, key=expired))
    assert faults(signed_anyway(draft, key=expired, timestamper=stamper(days=-5))) == ""


def test_a_timestamp_server(draft):
    with timestamp_server() as url:
        (signature,) = verify(
            sign(draft, "prepared", signer(NAMES["prepared"]), timestamp_url=url), authority()
        ).signatures
    assert (signature.timestamped, signature.trusted) == (True, True)
    with (
        timestamp_server(working=False) as url,
        pytest.raises(FracreportError, match="gave no timestamp"),
    ):
        sign(draft, "prepared", signer(NAMES["prepared"]), timestamp_url=url)


def doctored(record, monkeypatch, old, new, **layout):
    """True attachments under pages in which some HTML was replaced, then signed."""
    with monkeypatch.context() as patch:
        filled, made_with = documents.filled, documents.layout
        patch.setattr(
            documents, "filled", lambda *arguments: filled(*arguments).replace(old, new, 1)
        )
        patch.setattr(documents, "layout", lambda templates: made_with(templates) | layout)
        return signed_anyway(document(record, "pdf"))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            'class="headline">Unacceptable',
            'class="headline">Acceptable',
            "does not give the verdict",
        ),
        (" = 400\xa0MPa", " = 300\xa0MPa", "do not say “σ_m = 400 MPa”"),
        (">0.86</a>", ">1.86</a>", "The summary does not say"),
        ('<p class="headline">', '<p class="headline" style="color: transparent">', "hidden"),
        (
            '<p class="headline">',
            '<p style="position: absolute; width: 99pt; height: 22pt; background: #fff"></p><p class="headline">',
            "hidden",
        ),
    ],
)
def test_doctored_pages_fail_even_if_they_claim_other_templates(
    record, monkeypatch, old, new, cause
):
    assert cause in faults(doctored(record, monkeypatch, old, new, own_templates=True))


def test_with_the_same_software_any_change_to_a_page_fails(record, monkeypatch):
    assert faults(doctored(record, monkeypatch, "Not to scale", "To scale")).startswith(
        "These pages are not"
    )


def test_a_companys_templates_verify_as_text_or_with_those_templates_as_pictures(record, tmp_path):
    (tmp_path / "brand.css").write_text(":root { --accent: #7a1f5c; } html { font-size: 10.5pt; }")
    signed = sign(document(record, "pdf", tmp_path), "prepared", signer(NAMES["prepared"]))
    answers = [
        verify(signed, authority(), templates=folder).to_dict() for folder in (None, tmp_path)
    ]
    assert [(one["faults"], one["pages_compared_as"]) for one in answers] == [
        ([], "text"),
        ([], "pictures"),
    ]


def with_result(record, **fields):
    return replace(record, results=(replace(record.results[0], **fields),))


def test_a_doctored_record_does_not_recalculate(record):
    forged = with_result(record, findings=("All is well.",)).sealed()
    assert "the report has All is well." in faults(signed_anyway(document(forged, "pdf")))


def test_another_build_of_this_version_may_use_other_words(record, monkeypatch):
    reworded = with_result(record, findings=("In other words.",)).sealed()
    assert "findings" in faults(signed_anyway(document(reworded, "pdf")))
    with monkeypatch.context() as patch:
        patch.setattr(documents, "build_hash", lambda: "earlier")
        earlier = signed_anyway(document(reworded, "pdf"))
    assert faults(earlier) == ""


def test_another_version_is_compared_by_values(record):
    old = replace(
        with_result(record, findings=("In the words of another version.",)),
        program="fracreport 0.0.1",
    )
    assert faults(signed_anyway(document(old.sealed(), "pdf"))) == ""
    values = dict(old.results[0].values)
    values["K"] = replace(values["K"], value=100.0)
    assert faults(
        signed_anyway(document(with_result(old, values=values).sealed(), "pdf"))
    ).startswith("a/base K: the report has 100, the recalculation 114.844")


def test_the_commands_from_key_to_extracted_spec(draft, tmp_path):
    (tmp_path / "draft.pdf").write_bytes(draft)
    secret = os.environ | {"FRACREPORT_KEY_PASSPHRASE": "correct horse"}

    def run(*arguments, env=secret):
        done = command(*arguments, cwd=tmp_path, env=env)
        assert "horse" not in done.stdout + done.stderr
        return done

    assert "anyone can make one" in run("trial-key", NAMES["prepared"], "-o", "me.p12").stdout
    signing = ("sign", "draft.pdf", "--role", "prepared", "--key", "me.p12", "-o", "signed.pdf")
    assert (
        "passphrase is wrong"
        in run(*signing, env=os.environ | {"FRACREPORT_KEY_PASSPHRASE": "horse"}).stderr
    )
    assert [run(*signing).returncode for _ in range(2)] == [0, 2]
    assert run("verify", "signed.pdf").returncode == 1
    done = run(
        "verify", "signed.pdf", "--trust", "me.pem", "me.pem", "--json", "--extract", "again"
    )
    assert (done.returncode, json.loads(done.stdout)["awaiting"]) == (0, ["checked", "approved"])
    assert (
        run("diff", "signed.pdf", "again/spec/spec.yaml").stdout
        == "No input, step or verdict has changed.\n"
    )
    assert f'class="signed">{NAMES["prepared"]}, 20' in (
        tmp_path / "again" / "spec.html"
    ).read_text(encoding="utf-8")


def test_version_1_of_a_signed_report_still_verifies():
    done = command(
        "verify", FIXTURES / "v1" / "signed.pdf", "--trust", FIXTURES / "v1" / "authority.pem"
    )
    answer = "Verified, and signed off. Only the text of its pages was compared."
    assert (done.returncode, done.stdout.splitlines()[0]) == (0, answer)
