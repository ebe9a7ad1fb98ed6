"""The Word copy: its equations, its structure, the user's text, and the firm's own styles."""

import io
import shutil
import subprocess
import zipfile
from functools import cache

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Mm, Pt
from pictures import RED, saved
from support import EXAMPLES, FIXTURES, SPECS, example_record, pdf_pages, record_of, refusal
from word import body_of, found, outline_of, parts_of, style_of, text_of, value_of

import fracreport
from fracreport.report import document
from fracreport.report.review import Review
from fracreport.report.word import drawings
from fracreport.report.word.sheet import Picture

PIPELINE = SPECS / "pipeline.yaml"
DOT = saved("RGB", RED, "PNG")


@pytest.fixture
def undrawn(monkeypatch):
    """Drawing takes most of the time."""
    monkeypatch.setattr(drawings.plots, "draw", lambda *_, **__: "")
    monkeypatch.setattr(drawings, "_pictures", lambda drawn: [Picture(DOT, 9) for _ in drawn])


@cache
def pipeline():
    return document(example_record(PIPELINE), "docx")


def equations_by_step(body):
    steps = {}
    for paragraph in found(body, "w:p"):
        if style_of(paragraph) == "ReportStep":
            number = int(text_of(paragraph).split()[0])
            steps[number] = ""
        elif style_of(paragraph) == "ReportEquation" and text_of(paragraph).startswith(" "):
            steps[number] += text_of(paragraph)[1:]
    return steps


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_equation_recomputes_and_each_link_arrives(path, undrawn):
    record = example_record(path)
    body = body_of(document(record, "docx"))
    printed = equations_by_step(body)
    worked = {(one.id, case) for one in record.assessments for case in one.worked}
    results = [one for one in record.results if (one.assessment, one.case) in worked]
    steps = {step.number: step for one in results for step in one.steps if step.kind != "input"}
    assert printed.keys() == steps.keys()
    for number, step in steps.items():
        is_plain = step.expression and not (step.equation or step.where or step.integral)
        if is_plain and step.numbers and step.expression not in step.numbers:
            with_numbers = printed[number].split("=")[-3 if step.also else -2]
            assert value_of(with_numbers) == pytest.approx(step.value, rel=1e-3, abs=1e-9), number
    bookmarks = found(body, "//w:bookmarkStart/@w:name")
    references = [one.split()[1] for one in found(body, "//w:instrText/text()") if " REF " in one]
    assert len(bookmarks) == len(set(bookmarks))
    assert {*found(body, "//w:hyperlink/@w:anchor"), *references} <= set(bookmarks)


def test_it_has_words_own_headings_contents_captions_and_pictures():
    opened, digest = docx.Document(io.BytesIO(pipeline())), example_record(PIPELINE).digest
    headings = [one.text for one in opened.paragraphs if one.style.name == "Heading 1"]
    assert {"1\u2002Scope and basis", "Appendix: the working"} <= set(headings)
    fields = found(body_of(pipeline()), "//w:instrText/text()")
    assert sum(one.startswith(" TOC ") for one in fields) == 1
    assert sum(one.startswith(" SEQ Figure") for one in fields) == len(opened.inline_shapes) > 5
    assert all(Mm(60) < shape.width <= Mm(170.1) for shape in opened.inline_shapes)
    assert f"Editable copy, not signed. fracreport {fracreport.__version__}. Digest {digest}" in [
        one.text for one in opened.sections[0].footer.paragraphs
    ]
    assert all(one.date_time[0] == 1980 for one in zipfile.ZipFile(io.BytesIO(pipeline())).filelist)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.thorough
def test_libreoffice_sets_every_equation(tmp_path):
    (tmp_path / "copy.docx").write_bytes(pipeline())
    line = ["soffice", f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless"]
    subprocess.run([*line, "--convert-to", "pdf", "copy.docx"], cwd=tmp_path, check=True)
    pages = pdf_pages((tmp_path / "copy.pdf").read_bytes())
    assert all("Editable copy" in page for page in pages)
    # Its sign for a formula that it cannot read.
    assert "¿" not in "".join(pages)
    # Half the diameter of 508 mm, which stands only in an equation.
    assert "254" in "".join(pages)


def test_the_users_text_stays_text(undrawn):
    odd = '</w:t>&amp; {INCLUDETEXT "x"} =1+1 K_r `a` 2e-3'
    text = (
        "1. First, **bold ![In bold](a.png)** and K~r~ $\\frac{a}{t}$[^1]\n\n"
        "![Left](a.png){width=50%} ![Right](a.png){width=50%}\n\n"
        "| A | B |\n|---|--:|\n| 1 | <https://example.org/a?b=1&c> |\n\n[^1]: A note.\n"
    )
    given = {"title": odd, "client": odd, "scope": odd, "conclusions": text, "logo": "a.png"}
    made = document(record_of({"a.png": DOT}, document=given, cases=[{"name": odd}]), "docx")
    outline = outline_of(made)
    for line in (
        f"Title: {odd}",
        f"Normal: {odd}",
        "First, bold  and Kr ((a)/(t))1)",
        "1)\tA note.",
    ):
        assert line in outline
    assert "ListParagraph: 1." in outline
    assert [outline.count(words) for words in ("In bold", "Left", "Right", "picture: Logo")] == [
        1
    ] * 4
    kinds = {one.split()[0] for one in found(body_of(made), "//w:instrText/text()")}
    assert kinds <= {"TOC", "SEQ", "REF"}
    assert b'"https://example.org/a?b=1&amp;c"' in parts_of(made)["word/_rels/document.xml.rels"]


def test_a_doubt_and_a_review_are_in_the_copy(undrawn):
    flaw = {"type": "centre-surface", "width": "500 mm", "crack_depth": "11 mm"}
    record = record_of(component=flaw | {"crack_length": "90 mm"})
    made = document(record, "docx", review=Review.read(FIXTURES / "v2" / "review.json"))
    body, _, working = outline_of(made).partition("Heading1: Appendix")
    assert "Acceptable, on unconfirmed assumptions" in body
    assert "With pinned ends" in body
    assert "Heading1: Check record" in working
    assert made == document(record, "docx", review=Review.read(FIXTURES / "v2" / "review.json"))


def firms_document(text="Dear reader", *, as_template=False):
    firms, stream = docx.Document(), io.BytesIO()
    page = firms.sections[0]
    page.different_first_page_header_footer, page.left_margin = True, Mm(40)
    page.header.paragraphs[0].text, page.footer.paragraphs[0].text = "Our head", "Our foot"
    firms.styles["Heading 1"].font.size = Pt(30)
    # As a German Word names it.
    firms.styles["Heading 1"].style_id = "berschrift1"
    firms.styles["Caption"].delete()
    firms.styles.add_style("Report Cell", WD_STYLE_TYPE.PARAGRAPH).font.size = Pt(6)
    firms.add_paragraph(text)
    firms.add_picture(io.BytesIO(saved("RGB", RED, "JPEG")))
    firms.add_section()
    firms.save(stream)
    parts, output = parts_of(stream.getvalue()), io.BytesIO()
    if as_template:
        types = parts["[Content_Types].xml"]
        parts["[Content_Types].xml"] = types.replace(b"document.main", b"template.main")
    with zipfile.ZipFile(output, "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return output.getvalue()


@pytest.mark.parametrize("named_by", ["spec", "templates"])
def test_a_firms_document_gives_its_looks_and_none_of_its_text(named_by, undrawn, tmp_path):
    if named_by == "spec":
        files = {"ours.dotx": firms_document(as_template=True)}
        made = document(record_of(files, document={"word_styles": "ours.dotx"}), "docx")
    else:
        (tmp_path / "word.docx").write_bytes(firms_document("Dear reader " * 99))
        made = document(record_of(), "docx", tmp_path)
    opened = docx.Document(io.BytesIO(made))
    (page,) = opened.sections
    assert (page.header.paragraphs[0].text, page.footer.paragraphs[0].text) == (
        "Our head",
        "Our foot",
    )
    for footer in (page.footer, page.first_page_footer):
        assert footer.paragraphs[-1].text.startswith("Editable copy")
    assert page.left_margin.mm == pytest.approx(40, abs=0.1)
    assert [opened.styles[name].font.size.pt for name in ("Heading 1", "Report Cell")] == [30, 6]
    assert "berschrift1: 1\u2002Scope and basis" in outline_of(made)
    assert not [name for name, part in parts_of(made).items() if b"Dear" in part or "jp" in name]


def test_a_firms_document_that_cannot_serve_is_refused(tmp_path):
    def refused(data):
        return refusal({"ours.docx": data}, document={"word_styles": "ours.docx"})

    assert "has text of its own" in refused(firms_document("An old report. " * 40))
    assert "no Word document" in refused(b"\xd0\xcf\x11\xe0 an old .doc")
    assert "no Word document" in refused(document(record_of(), "xlsx"))
    (tmp_path / "word.docx").write_bytes(firms_document()[:2000])
    with pytest.raises(fracreport.RenderError, match=r"word\.docx: .* damaged"):
        document(record_of(), "docx", tmp_path)


def test_a_copy_that_was_edited_is_not_overwritten(undrawn, tmp_path):
    fracreport.render(record_of(load={"membrane_stress": "80 MPa"}), tmp_path, formats="docx")
    (path,) = fracreport.render(record_of(), tmp_path, formats="docx")
    edited = docx.Document(path)
    edited.add_paragraph("An hour of work.")
    edited.save(path)
    with pytest.warns(UserWarning, match=path.name):
        fracreport.render(record_of(load={"membrane_stress": "90 MPa"}), tmp_path, formats="json")
    with pytest.raises(fracreport.FracreportError, match="may hold edits"):
        fracreport.render(record_of(), tmp_path, formats="docx")
    assert docx.Document(path).paragraphs[-1].text == "An hour of work."
