import io
import json
import re
import subprocess
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from PIL import Image
from support import pdf_pages, pdf_reader, record_of, spec_text

from fracreport import Record, RenderError, render
from fracreport.catalogue.subjects import subjects
from fracreport.report import document
from fracreport.report.documents import filled
from fracreport.report.maths.lettering import step_head
from fracreport.report.maths.steps import WIDTH, step_box
from fracreport.report.pdf import laid_out
from fracreport.report.templating import Templates
from fracreport.trace import Formula
from fracreport.trace.expression import symbols_in
from fracreport.trace.steps import Step
from fracreport.trace.text import to_text

HOSTILE = (
    '<script>x</script> {{ 7*7 }} {% raw %} </title></style><img src="file:///no"> $a_b$ "q" &amp;'
)
NAMES = {"prepared": "Åçéñöüß Łřğ", "checked": "Αβγδ Ωψχ", "approved": "Абвг Ёжюя"}
DOCUMENT = {
    "title": HOSTILE,
    "number": "N-1",
    "revision": "B",
    "date": "2026-12-20",
    "client": "W" * 160,
    "scope": HOSTILE,
    "signoff": NAMES,
}
CHANGES = {
    "document": DOCUMENT,
    "material": {"name": "X" * 150},
    "component": {"crack_length": "60 mm"},
    "constraint": {"level": 1},
    "id": "<b>id</b>",
    "waivers": {"constraint-crack-length": "Because <i>so</i>."},
}


@pytest.fixture(scope="module")
def record():
    return record_of(**CHANGES)


@pytest.fixture(scope="module")
def pdf(record):
    return document(record, "pdf")


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(data.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.text += data


def words_outside_margins(data):
    done = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=data, capture_output=True, check=True
    )
    words = re.findall(
        r'xMin="([-\d.]+)" yMin="[-\d.]+" xMax="([-\d.]+)"[^>]*>([^<]*)', done.stdout.decode()
    )
    assert len(words) > 500
    return [word for left, right, word in words if float(left) < 56 or float(right) > 539.5]


def test_users_text_stays_text_in_html(record):
    page = Page(document(record, "html"))
    assert [tag for tag, _ in page.tags if tag in ("script", "img")] == ["script"] * 2  # ours
    assert page.text.count(HOSTILE) == 3
    assert "<b>id</b>" in page.text


def test_the_html_needs_no_other_file_and_every_link_arrives(record):
    data = document(record, "html")
    tags = Page(data).tags
    ids = [attributes["id"] for _, attributes in tags if "id" in attributes]
    targets = {
        attributes[key] for _, attributes in tags for key in ("href", "src") if key in attributes
    }
    assert len(ids) == len(set(ids))
    assert len(targets) > 30
    assert targets <= {f"#{name}" for name in ids}
    assert set(re.findall(rb'url\("?(#|\w+:)', data)) == {b"#", b"data:"}


def test_the_first_page_has_verdict_waiver_and_warning_and_the_body_the_names(pdf):
    first, *others = pdf_pages(pdf)
    wanted = [
        "Acceptable, under waiver",
        "Because <i>so</i>.",
        "recommends level II",
        "{{ 7*7 }}",
    ]
    assert [text for text in wanted if text not in first] == []
    (signed,) = (page for page in others if "Not yet signed" in page)
    assert [name for name in NAMES.values() if name not in signed] == []
    assert pdf_reader(pdf).metadata.title == HOSTILE


def test_every_page_has_the_title_block(pdf, record):
    pages = pdf_pages(pdf)
    for number, page in enumerate(pages, start=1):
        assert f"N-1 Revision B Page {number} of {len(pages)}" in page
        assert record.digest in page


def test_nothing_crosses_the_margin(pdf):
    assert words_outside_margins(pdf) == []


def test_equations_are_text_in_the_shipped_fonts(pdf):
    assert any("1.6158 × 530 × 0.068 × 206000" in page for page in pdf_pages(pdf))
    listing = subprocess.run(["pdffonts", "-"], input=pdf, capture_output=True, check=True).stdout
    fonts = listing.decode().splitlines()[2:]
    assert fonts
    assert all(re.search(r"\+Report(Sans|Math).* yes +yes +yes", font) for font in fonts), fonts


def test_operands_link_to_their_steps_and_sections_have_bookmarks(pdf, record):
    reader = pdf_reader(pdf)
    links = {
        note.get_object().get("/Dest") for page in reader.pages for note in page.get("/Annots", ())
    }
    numbers = {step.id: step.number for step in record.results[0].steps}
    operands = {
        f"s{numbers[id_]}"
        for step in record.results[0].steps
        if step.expression and not step.repeats
        for id_ in step.operands.values()
    }
    assert operands <= links - {None} <= set(reader.named_destinations)
    assert "1 Scope and basis" in [getattr(mark, "title", "") for mark in reader.outline]


def test_the_pdf_declares_pdf_a_3_and_carries_spec_and_record(pdf, record):
    reader = pdf_reader(pdf)
    assert re.search(rb'pdfaid:part(="|>)3', reader.trailer["/Root"]["/Metadata"].get_data())
    assert reader.attachments["spec.yaml"] == [spec_text(**CHANGES).encode()]
    assert Record.from_json(reader.attachments["fracreport-record.json"][0]) == record


def test_a_stored_record_gives_the_same_documents(record):
    stored = Record.from_json(record.to_json())
    assert document(stored, "html") == document(record, "html")
    with pytest.raises(RenderError, match=r"without the file spec\.yaml"):
        document(stored, "pdf")


def test_a_changed_record_is_refused(record):
    data = json.loads(record.to_json())
    data["results"][0]["values"]["Kr"]["value"] /= 2
    with pytest.raises(Exception, match="does not match its digest"):
        Record.from_json(json.dumps(data))


def test_a_missing_glyph_is_an_error_and_nothing_is_written(tmp_path):
    with pytest.raises(RenderError, match=r"No font has the character .*U\+10FFF0"):
        render(record_of(document={"title": "a \U0010fff0"}), tmp_path, formats=["json", "pdf"])
    assert list(tmp_path.iterdir()) == []


def test_a_logo_cannot_make_the_pdf_read_another_file(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "secret.png")
    logo = f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image width="9" height="9" href="{(tmp_path / "secret.png").as_uri()}"/></svg>'
    with pytest.raises(RenderError, match="outside the report, and was not read"):
        document(record_of({"logo.svg": logo}, document={"logo": "logo.svg"}), "pdf")


def test_a_company_changes_logo_colour_and_template(tmp_path):
    picture = io.BytesIO()
    Image.new("RGB", (40, 20), "purple").save(picture, "PNG")
    (tmp_path / "logo.png").write_bytes(picture.getvalue())
    (tmp_path / "brand.css").write_text(":root { --accent: #123abc; }")
    (tmp_path / "signoff.html").write_text("<p>House rules for {{ document.title }}</p>")
    page = document(record_of(), "html", tmp_path).decode()
    assert "House rules for Test" in page
    assert 'src="data:image/png;base64,' in page
    assert 'stroke="#123abc"' in page


@pytest.mark.parametrize(
    "template", ["{% if %}", "{{ nothing.here }}", "{{ record.__class__.__mro__ }}"]
)
def test_a_faulty_template_is_a_clear_error(tmp_path, template):
    (tmp_path / "scope.html").write_text(template)
    with pytest.raises(RenderError, match="a template is at fault"):
        document(record_of(), "html", tmp_path)


def catalogue_steps(number):
    """Each branch of each formula, with every operand at the given width."""
    for rule in (
        rule for subject in subjects() for rule in subject.rules if isinstance(rule, Formula)
    ):
        for branch in rule.branches:
            symbols = symbols_in(branch.expression)
            step = Step(
                "1",
                rule.symbol.name,
                "formula",
                rule.symbol.display,
                "",
                rule.heading,
                "",
                1.0,
                rule.symbol.unit,
                "-1.234e-11",
                str(rule.source),
            )
            yield (
                replace(
                    step,
                    expression=to_text(branch.expression),
                    numbers=dict.fromkeys(symbols, number),
                ),
                symbols,
            )


@pytest.mark.parametrize("number", ["2", "0.12345", "-1.23456789012e-11"])
def test_every_formula_of_the_catalogue_fits_its_column(number):
    boxes = [
        (step.expression, step_box(step, {n: s.display for n, s in symbols.items()}))
        for step, symbols in catalogue_steps(number)
    ]
    assert len(boxes) > 150
    assert [expression for expression, box in boxes if box.width > WIDTH or box.descent > 500] == []


def test_the_page_gives_equations_their_column_and_splits_no_step(record):
    with laid_out(filled(record, Templates(), {})) as laid:
        pages = laid.pages
    steps = [
        (name, box)
        for page in pages
        for name, box in page.anchors.items()
        if re.fullmatch(r"s\d+", name)
    ]
    assert len(steps) == len({step.number for step in record.results[0].steps})
    lefts = {
        round(box[0] * 0.75, 1)
        for page in pages
        for name, box in page.anchors.items()
        if name.endswith("-maths")
    }
    (left,) = lefts
    reference_column = 210 / 25.4 * 72 - 20 / 25.4 * 72 - 102
    assert left + WIDTH + 2 < reference_column


def test_a_step_is_copied_in_the_order_in_which_it_is_read(pdf):
    done = subprocess.run(
        ["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True
    )
    assert re.search(
        r"Failure assessment curve \d+ Cut-off for plastic collapse "
        r"ISO 27306:2016, Formula \(D.2\) Uses 1, 2 Lr,max = .{0,50} = 1.109 \d+ Parameter of",
        " ".join(done.stdout.decode().split()),
    )


@pytest.mark.parametrize("source", ["W" * 60, "钢"])
def test_a_margin_that_cannot_be_lettered_is_left_to_the_html(record, source):
    step = record.results[0].steps[-1]
    assert step_head(step, "id", in_brief=False) is not None
    assert step_head(replace(step, reference=source), "id", in_brief=False) is None


def test_steps_follow_a_companys_own_style_sheet(record, tmp_path):
    assert 'class="head"' in filled(record, Templates(tmp_path), {})
    (tmp_path / "print.css").write_text("")
    assert 'class="head"' not in filled(record, Templates(tmp_path), {})


def test_many_assessments_do_not_push_a_doubt_off_the_first_page():
    assessments = [{"id": f"a{n}", "method": "fad", "find": ["critical-size"]} for n in range(7)]
    record = record_of(
        assessments=assessments, toughness={"specimen_thickness": "5 mm", "ctod": "0.06 mm"}
    )
    assert "It is assumed that the thin specimens" in pdf_pages(document(record, "pdf"))[0]
