"""What would take too long to lay out, or make a PDF too large to sign, is refused at its place."""

import base64
import struct
import zlib
from urllib.parse import quote

import pytest
from pictures import address, saved, svg
from support import load_text, problems_in, spec_text

from fracreport import FracreportError, RenderError
from fracreport.report import pdf
from fracreport.report.templating import Templates
from fracreport.signoff import embedded
from fracreport.spec import limits

SMALL = saved("1", 0, "PNG")


def png(width, height):
    """Only its header is so large, so a refusal for its size shows that it was not decoded."""
    header = b"IHDR" + struct.pack(">II", width, height) + SMALL[24:29]
    return SMALL[:12] + header + struct.pack(">I", zlib.crc32(header)) + SMALL[33:]


def jpeg(width, height):
    data = saved("L", 0, "JPEG")
    at = data.index(b"\xff\xc0") + 5
    return data[:at] + struct.pack(">HH", height, width) + data[at + 4 :]


def holding(data, times=1):
    return svg(f'<image href="{address(data)}"/>' * times)


def copies(levels):
    groups = (f'<g id="g{n + 1}">' + f'<use href="#g{n}"/>' * 10 + "</g>" for n in range(levels))
    return svg(f'<defs><rect id="g0"/>{"".join(groups)}</defs><use href="#g{levels}"/>')


def marked(corners):
    marker = f'<marker id="m">{"<rect/>" * 100}</marker>'
    return svg(f'{marker}<path marker-mid="url(#m)" d="M0 0{" L1 1" * corners}"/>')


def the_problem(files=None, **document):
    (problem,) = problems_in(spec_text(document=document), files)
    assert problem.place.line
    assert problem.place.key.startswith("document.")
    assert problem.mend
    return problem


# By name: what makes a logo of a size, a size within the limits, one past them, and the cause.
LOGOS = {
    "png": (lambda side: png(side, side), 5000, 12_000, "25 million pixels"),
    "png past Pillow's limit": (lambda side: png(side, side), 5000, 60_000, "25 million pixels"),
    "jpeg": (lambda side: jpeg(side, side), 5000, 5001, "25 million pixels"),
    "thin": (lambda side: png(1, side), 65_535, 20_000_000, "a side of"),
    "in an svg": (lambda side: holding(png(side, side)), 5000, 5001, "million pixels"),
    "in two": (lambda side: holding(holding(png(side, side))), 5000, 5001, "million pixels"),
    "not in base64": (
        lambda side: svg(f'<image href="data:image/png,{quote(png(side, side))}"/>'),
        5000,
        5001,
        "million pixels",
    ),
    "many in an svg": (lambda times: holding(png(3000, 3000), times), 2, 3, "million pixels"),
    "shapes": (lambda count: svg("<rect/>" * count), 19_000, 21_000, "20000 shapes"),
    "copies": (copies, 3, 12, "20000 shapes"),
    "markers": (marked, 10, 1000, "20000 shapes"),
    "outline": (lambda n: svg(f'<path d="M0 0{" L1 1" * n}"/>'), 10**5, 10**6 // 2, "shapes"),
}


@pytest.mark.parametrize("name", LOGOS)
def test_a_logo_in_the_spec_or_the_templates(name, tmp_path):
    make, within, past, cause = LOGOS[name]
    (tmp_path / "page.html").write_text("{{ logo }}")

    def filled(size):
        (tmp_path / "logo.png").write_bytes(make(size))
        return Templates(tmp_path).fill("page.html", {}, for_pdf=True)

    load_text(spec_text(document={"logo": "l"}), {"l": make(within)})
    assert filled(within).startswith("data:")
    problem = the_problem({"l": make(past)}, logo="l")
    assert (cause in problem.message, problem.place.key) == (True, "document.logo")
    with pytest.raises(RenderError, match=rf"logo\.png: .*{cause}"):
        filled(past)


def test_a_picture_in_a_style_sheet():
    def made(data):
        source = f"data:image/png;base64,{base64.b64encode(data).decode()}"
        return pdf.to_pdf(f'<p style="height: 9pt; background: url({source})">', {}, [], None)

    assert made(SMALL).startswith(b"%PDF")
    with pytest.raises(RenderError, match=r"templates: .* 25 million pixels\. Make it smaller\.$"):
        made(png(12_000, 12_000))


def sections(count):
    return [{"title": f"Part {number}", "file": "t.md"} for number in range(count)]


def test_a_long_table_is_refused_at_the_row_that_is_too_many():
    def table(rows):
        return {"t.md": "|a|b|\n|-|-|\n" + "|1|2|\n" * rows}

    load_text(spec_text(document={"sections": sections(1)}), table(1000))
    problem = the_problem(table(12_000), sections=sections(1))
    # The table is one part and each row three, and the line below the headings is no row.
    assert (problem.place.file, problem.place.line) == ("t.md", 3335)
    assert "10000 parts" in problem.message


TEXTS = {
    "cells that are left out": lambda n: "|a" * 12 + "\n" + "|-" * 12 + "\n" + "|x\n" * (n // 13),
    "items": lambda n: "- a\n" * n,
    "paragraphs": lambda n: "a\n\n" * n,
    "headings": lambda n: "# a\n" * n,
    "rules": lambda n: "***\n" * n,
    "line breaks": lambda n: "a\\\n" * n,
    "emphasis": lambda n: "*a* " * n,
    "lines of code": lambda n: "```\n" + "a\n" * n + "```",
    "quoted values": lambda n: "[[a/K]] " * n,
}


@pytest.mark.parametrize("name", TEXTS)
def test_parts_of_every_kind_count_over_all_sections(name, monkeypatch):
    monkeypatch.setattr(limits, "ALL_MARKDOWN_PARTS", 100)
    files = {"t.md": TEXTS[name](60)}
    load_text(spec_text(document={"sections": sections(1)}), files)
    assert "100 parts" in the_problem(files, sections=sections(50)).message


@pytest.mark.parametrize(
    ("limit", "most", "text", "cause"),
    [
        ("ALL_MARKDOWN_CHARACTERS", 100, "a" * 60, "100 characters"),
        ("ALL_FIGURES", 3, "![a](p) ![b](p)", "3 figures"),
        ("ALL_PICTURE_PIXELS", 10**6, "![a](p)", "1 million pixels"),
    ],
)
def test_other_totals(limit, most, text, cause, monkeypatch):
    monkeypatch.setattr(limits, limit, most)
    monkeypatch.setattr("pictures.SIZE", (1000, 600))
    files = {"t.md": text, "p": saved("1", 0, "PNG")}
    load_text(spec_text(document={"sections": sections(1)}), files)
    assert cause in the_problem(files, sections=sections(3)).message


def test_files_that_are_too_large_together(monkeypatch):
    monkeypatch.setattr(limits, "ALL_FILE_BYTES", 2 * limits.MEGABYTE)
    files = dict.fromkeys("pq", SMALL + bytes(1_100_000))
    load_text(spec_text(document={"conclusions": "![a](p) ![b](p)"}), files)
    message = the_problem(files, conclusions="![a](p) ![b](q)").message
    assert message.startswith("With “q”, the files together are larger than the limit of 2 MB")


def test_no_pdf_is_written_that_is_too_large_to_sign(monkeypatch):
    def made():
        box = '<div id="signature-prepared" style="height: 9pt"></div>'
        return pdf.to_pdf(box, {}, [], None, ["prepared"])

    assert limits.ALL_FILE_BYTES < pdf.LARGEST_UNSIGNED < embedded.LARGEST_PDF
    monkeypatch.setattr(pdf, "LARGEST_UNSIGNED", len(made()) - 1)
    with pytest.raises(RenderError, match="could not be signed"):
        made()


def test_a_large_file_is_not_called_missing(tmp_path, monkeypatch):
    monkeypatch.setattr(embedded, "LARGEST_PDF", 4)
    (tmp_path / "within").write_bytes(b"%PDF")
    (tmp_path / "past").write_bytes(b"%PDF-")
    assert embedded.read_file(tmp_path / "within") == b"%PDF"
    with pytest.raises(FracreportError, match="larger than the limit"):
        embedded.read_file(tmp_path / "past")
    with pytest.raises(FracreportError, match="Check the path"):
        embedded.read_file(tmp_path / "absent")
