import io
import mimetypes
import shutil
from dataclasses import replace

import pikepdf
import pypdfium2
import pytest
from certificates import signer, timestamp_server
from pdfa import findings
from pictures import CMYK, LOGOS, RED, address
from support import FIXTURES, ROOT, SPECS, command, record_of

from fracreport import RenderError
from fracreport.annex_d.comparison import regenerate
from fracreport.annex_d.documents import annex_files
from fracreport.record import ROLES
from fracreport.record.beta import BetaRecord
from fracreport.report import document, pdf
from fracreport.report.pdf import Attachment, to_pdf
from fracreport.report.templating import Templates
from fracreport.signoff.signing import sign
from fracreport.weibull.ratio.documents import report as beta_report

PAGE = (
    "<style>@page { size: 120px 40px; margin: 0 } body { margin: 0 } img { display: block }</style>"
)


@pytest.fixture(scope="module")
def draft():
    return document(record_of({"logo.jpg": CMYK}, document={"logo": "logo.jpg"}), "pdf")


@pytest.fixture
def branded(tmp_path):
    """Templates with a CMYK logo, and a style sheet that does nothing for PDF/A."""
    folder = tmp_path / "brand"
    folder.mkdir()
    (folder / "logo.jpg").write_bytes(CMYK)
    shutil.copy(ROOT / "templates" / "report.css", folder)
    (folder / "brand.css").write_text(".logo { image-rendering: auto }")
    return folder


def logo_alone(folder, logo, attachments=()):
    (folder / "page.html").write_text(PAGE + '<img src="{{ logo }}">')
    html = Templates(folder).fill("page.html", {}, for_pdf=True, logo=logo)
    return to_pdf(html, {}, attachments, None)


def colour(data):
    with pypdfium2.PdfDocument(data) as opened:
        return opened[0].render().to_pil().convert("RGB").getpixel((45, 15))


def picture_count(data):
    with pikepdf.open(io.BytesIO(data)) as opened:
        streams = (one for one in opened.objects if isinstance(one, pikepdf.Stream))
        return sum(one.get("/Subtype") == "/Image" for one in streams)


@pytest.mark.parametrize("name", LOGOS)
def test_a_logo_conforms_and_keeps_its_colour(tmp_path, name):
    logo, expected = LOGOS[name]
    data = logo_alone(tmp_path, logo)
    assert findings(data) == []
    assert colour(data) == pytest.approx(expected, abs=3)
    assert logo_alone(tmp_path, logo) == data


def test_a_picture_in_a_style_sheet_conforms():
    data = to_pdf(
        f"{PAGE}<div style='height: 40px; background: url({address(CMYK)}) no-repeat'></div>",
        {},
        [],
        None,
    )
    assert findings(data) == []
    assert colour(data) == pytest.approx(RED, abs=3)


def test_a_damaged_logo_is_named_with_its_mend(tmp_path):
    with pytest.raises(RenderError, match=r"logo.* is damaged.* Save it again") as caught:
        logo_alone(tmp_path, b"\x89PNG" + bytes(900))
    assert "AAAA" not in str(caught.value)


def test_a_report_conforms_before_and_after_each_signature(draft):
    assert picture_count(draft) == 1
    assert findings(draft) == []
    signed = draft
    with timestamp_server() as url:
        for role, stamp in zip(ROLES, (None, None, url), strict=True):
            signed = sign(signed, role, signer(f"Ωж {role}"), timestamp_url=stamp)
            assert findings(signed) == []


@pytest.mark.parametrize(
    "arguments",
    [
        ("report", SPECS / "starter.yaml"),
        ("weibull", SPECS / "weibull" / "two-sets.yaml"),
        ("tensile", SPECS / "tensile-test.csv", "--area", "78.54 mm²"),
    ],
    ids=lambda arguments: arguments[0],
)
@pytest.mark.thorough
def test_each_command_conforms_with_a_logo_from_the_templates(tmp_path, branded, arguments):
    done = command(*arguments, "-o", tmp_path, "--format", "pdf", "--templates", branded)
    assert done.returncode == 0, done.stderr
    (written,) = tmp_path.glob("*.pdf")
    assert picture_count(written.read_bytes()) == 1
    assert findings(written.read_bytes()) == []


def test_annex_d_conforms(tmp_path, branded):
    annex, name = regenerate(), "table-d4"
    cells = tuple(cell for cell in annex.cells if cell.spec == name)
    one_table = replace(annex, records={name: annex.records[name]}, cells=cells)
    (data,) = annex_files(one_table, tmp_path, ["pdf"], branded).values()
    assert picture_count(data) == 1
    assert findings(data) == []


def test_the_report_of_a_computed_beta_conforms(branded):
    record = BetaRecord.from_json((FIXTURES / "v1" / "surface-crack-beta.json").read_bytes())
    data = beta_report(record, "pdf", branded)
    assert picture_count(data) == 1
    assert findings(data) == []


def test_attachments_are_listed_once_in_the_order_of_their_bytes(tmp_path):
    names = ["z.csv", "é.csv", "a (1).csv", "Z.yaml", "a.csv"]
    attached = [Attachment(name, name.encode(), name) for name in names]
    data = logo_alone(tmp_path, CMYK, attached)
    assert findings(data) == []
    with pikepdf.open(io.BytesIO(data)) as opened:
        tree = list(opened.Root.Names.EmbeddedFiles.Names)
        expected = [name.encode() for name in ("Z.yaml", "a (1).csv", "a.csv", "z.csv", "é.csv")]
        assert [bytes(key) for key in tree[::2]] == expected
        assert [file.EF.F.read_bytes() for file in tree[1::2]] == expected
        assert len(opened.Root.AF) == len(names)


def test_the_system_does_not_choose_the_type_of_an_attachment(tmp_path, monkeypatch):
    attached = [Attachment("readings.rig", b"1", "")]
    before = logo_alone(tmp_path, CMYK, attached)
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_, **__: ("text/x-local", None))
    assert logo_alone(tmp_path, CMYK, attached) == before


def test_the_validator_finds_what_weasyprint_alone_gets_wrong(tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "in_srgb", lambda data: data)
    assert "DeviceCMYK" in "".join(findings(logo_alone(tmp_path, CMYK)))


def interpolate(opened):
    for one in opened.objects:
        if isinstance(one, pikepdf.Stream) and one.get("/Subtype") == "/Image":
            one.Interpolate = True


def drop_fonts(opened):
    for one in opened.objects:
        if isinstance(one, pikepdf.Dictionary) and "/FontFile2" in one:
            del one.FontFile2


def ink_a_signature_box(opened):
    opened.Root.AcroForm.Fields[0].AP.N.write(b"0 1 1 0 k 0 0 9 9 re f")


def hide_a_signature_box(opened):
    opened.Root.AcroForm.Fields[0].F = 2


def drop_a_relationship(opened):
    del opened.Root.AF[0].AFRelationship


@pytest.mark.parametrize(
    ("damage", "word"),
    [
        (interpolate, "Interpolate"),
        (drop_fonts, "not embedded"),
        (ink_a_signature_box, "DeviceCMYK"),
        (hide_a_signature_box, "annotation flags"),
        (drop_a_relationship, "AFRelationship"),
    ],
)
def test_the_validator_sees_past_the_form(draft, damage, word):
    damaged = io.BytesIO()
    with pikepdf.open(io.BytesIO(draft)) as opened:
        damage(opened)
        opened.save(damaged)
    assert any(word in one for one in findings(damaged.getvalue()))
