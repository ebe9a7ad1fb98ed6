"""Documents as text that a person can read in a diff, free of what other libraries may change."""

import html
import json
import re

from support import pdf_reader
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode
from word import outline_of


class TextFile(SingleFileSnapshotExtension):
    file_extension = "txt"
    _write_mode = WriteMode.TEXT


def blank_plot(plot, element_id, accent, *, small=False):
    """Plots are pinned by their data, in the record; on the page they only take up their room."""
    size = 'width="216pt" height="176.4pt"' if small else 'width="460.8pt" height="198pt"'
    return f'<svg class="plot" {size} aria-label="{html.escape(plot.title)}"></svg>'


def _masked(text):
    """The digest covers the last bit of each number, which differs between processors."""
    return re.sub(
        r"fracreport \d+(\.\d+)+", "fracreport VERSION", re.sub(r"sha256:\w{64}", "DIGEST", text)
    )


def record_text(record):
    data = json.loads(record.to_json(), parse_float=lambda text: float(f"{float(text):.8g}"))
    return _masked("\n".join(_lines(data, "")) + "\n")


def _lines(data, indent):
    for key, value in data.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            for item in value:
                if key in ("results", "assessments", "plots"):
                    yield f"{indent}{key}:"
                    yield from _lines(item, indent + "  ")
                else:
                    yield f"{indent}{key}: {json.dumps(item, ensure_ascii=False)}"
        else:
            yield f"{indent}{key}: {json.dumps(value, ensure_ascii=False)}"


def word_text(data):
    return _masked(outline_of(data))


def html_text(data):
    def drawing(match):
        links = " ".join(dict.fromkeys(re.findall(r'href="(#[^"]+)"', match[0])))
        texts = " ".join(re.findall(r"<text[^>]*>([^<]*)", match[0]))
        return f"[{texts}] {links}".strip()

    text = re.sub(
        r"<style>.*?</style>|<script>.*?</script>|sha256-[^']+", "", data.decode(), flags=re.DOTALL
    )
    text = re.sub(r'(id="review-data">).*?(</script>)', r"\1\2", text, flags=re.DOTALL)
    text = re.sub(r"<svg.*?</svg>", drawing, text, flags=re.DOTALL)
    text = re.sub(r"\s*\n\s*", " ", text)
    return _masked(
        re.sub(r' ?(<(?:tr|h\d|section|figure|li|div class="step")[ >])', r"\n\1", text).strip()
        + "\n"
    )


def pdf_text(data):
    pages = (
        " ".join(page.extract_text().replace(" .", "").split()) for page in pdf_reader(data).pages
    )
    return _masked("\n\n".join(pages) + "\n")
