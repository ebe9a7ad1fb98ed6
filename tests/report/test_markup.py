"""What is markup in the author's text, and that nothing else is changed."""

import html
import io
import random
import re
from dataclasses import replace

import pdfa
import pikepdf
import pytest
from pictures import saved
from support import pdf_pages, record_of, refusal

from fracreport.record import Passage
from fracreport.record.prose import MARKUP, prose_of, tree
from fracreport.record.prose.lost_signs import lost_by_first_rules
from fracreport.record.prose.tex import Group, Quotient, Scripted, Sign, read_tex
from fracreport.report import document
from fracreport.report.passages import Passages
from fracreport.report.pdf import laid_out
from fracreport.signoff.page_text import text_faults
from fracreport.signoff.pages import check_pages
from fracreport.signoff.reports import read_report


def html_of(text, markup=MARKUP):
    passage = Passage("T", text, markup=markup)
    assert prose_of(passage).faults == ()
    return str(Passages({}, bytes).html(passage))


def printed(text, markup=MARKUP):
    page = re.sub(r"<li[^>]*type: '(.*?)'\">", r"\1", html_of(text, markup))
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


AS_TYPED = [
    *("(a/t)*(c/t)*(1-x)", "(a/t)**(0.8) and (c/t)**(0.5)", "2 * 3 * 4", "a*(b+c)*d", "x*-1*-y"),
    *("C* and J*", "*.csv and data.*", "logs/*/a/*", "__init__.py", "__pycache__", "_a_.csv"),
    *("a_1 + b_2", "(a)_1 (b)_2", "a^2+b^2", "x^2y^3", "a^b^c", "2^3^4", "x^2y^-1", "e^x^(2)"),
    *("5~10~15", "~5 to ~6 mm", "A~1/B~1", "~~old~~", "$5 and $6", "$5-$6", "5$/m or 6$/m"),
    *("US$5 or 6$", "$5 or 6$", "$A$1:$B$2", "$HOME/$USER", "weld #3", "#3 is sound", "[1]"),
    *("f[i](x)", "a < b > c", "<b>", "R&D &amp; &#35;", "|a| + |b|", "a\\b", "a\\(b\\)", "\\\\"),
    *("C:\\data\\_old\\*.csv", "\\\\server\\$share\\#3", "logs\\*.csv", "..\\_a", "5 \\% \\& x"),
    *("https://example.org/~a~/_b_", "5' 3\" -- 6...", "(c) +- 1/2"),
]
LINES_AS_TYPED = [
    *(
        "2026. That was the year.",
        "25. That was the count.",
        "007) Weld",
        "5.",
        "-",
        "1999.\n2026.",
    ),
    *("It was dug in\n2026. It was sound.", "The factor is\n1. It is low.", "a\n- b", "a\n+ b"),
    *("-5 °C is the lowest.", "- 5 °C is the lowest.", "+ 3 mm", "> 3 mm", ">= 3 mm", "a\n=\nb"),
    *("# 4 weld is sound.", "## weld #", "[1]: Smith, 1999", "~~~ 5 mm", ": a", "Table: none"),
    "2025. Dug.\n2026. Ground.",
]


@pytest.mark.parametrize("text", [*AS_TYPED, *LINES_AS_TYPED])
def test_it_is_a_plain_paragraph(text):
    assert set(re.findall(r"<(\w+)", html_of(text))) == {"div"}
    assert printed(text) == " ".join(text.split())


def test_nothing_vanishes_from_drawn_mixtures():
    draw = random.Random(26)
    starts = ["", "", "", "  ", "2026. ", "1. ", "12) ", "> ", "+ ", "-5 ", "#3 "]
    for _ in range(600):
        lines = [
            draw.choice(starts) + " ".join(draw.choices(AS_TYPED, k=draw.randint(1, 4)))
            for _ in range(draw.randint(1, 5))
        ]
        text = draw.choice(["\n", "\n\n"]).join(lines)
        assert "".join(printed(text).split()) == "".join(text.split()), text


def test_of_random_signs_only_those_of_the_markup_that_was_found_vanish():
    """Each style accounts for its own marks, and for no more of them than it needs."""
    draw = random.Random(5)
    marks = {"em": 2, "strong": 4, "sub": 2, "sup": 2}
    for _ in range(3000):
        text = "a " + "".join(draw.choices("ab12  **__~^()[]<>&|#/=+.,:!", k=draw.randint(1, 30)))
        if "[[" in text or "[^" in text or "![" in text:
            continue
        page, shown = html_of(text), printed(text).replace(" ", "")
        assert re.sub("[*_~^]", "", shown) == re.sub("[*_~^ ]", "", text), text
        used = sum(count * page.count(f"<{tag}>") for tag, count in marks.items())
        assert len(text.replace(" ", "")) - len(shown) == used, text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("*a* (_b_), **c d**.", "<em>a</em> (<em>b</em>), <strong>c d</strong>."),
        ("**Note:** the *T*-stress", "<strong>Note:</strong> the <em>T</em>-stress"),
        ("**the C* integral**", "<strong>the C* integral</strong>"),
        ("***a*** **b *c***", "<strong><em>a</em></strong> <strong>b <em>c</em></strong>"),
        ("*a*/*t* *2*(a)*b*", "<em>a</em>/<em>t</em> <em>2*(a)*b</em>"),
        ("H~2~S, *R*~p0.2~", "H<sub>2</sub>S, <em>R</em><sub>p0.2</sub>"),
        ("10^-3^ m^2^/s", "10<sup>−3</sup> m<sup>2</sup>/s"),
        ("\\*a\\* \\$x\\$ K\\_r\\_1 `*b*`", "*a* $x$ K_r_1 *b*"),
        ("a  \nb\\\nc", "a<br>b<br>c"),
        ("# 1 Scope\nText", "<h3>1 Scope</h3>"),
        ("Scope\n=====", "<h3>Scope</h3>"),
        ("    a  *b*", "<pre>a  *b*\n</pre>"),
    ],
)
def test_markup(text, expected):
    assert expected in html_of(text)


@pytest.mark.parametrize(
    ("text", "markers"),
    [
        ("1. a\n1. b\n7. c", ["1.", "1.", "7."]),
        ("3) a\n4) b", ["3)", "4)"]),
        ("1. a\n\nText.\n\n2. b", ["1.", "2."]),
        ("Found:\n- a", ["•"]),
        ("- 5 mm deep\n  - ground\n- 6 mm deep", ["•", "•", "•"]),
        ("+ a\n+ b", ["+", "+"]),
    ],
)
def test_a_list_keeps_its_numbers(text, markers):
    nodes = prose_of(Passage("T", text, markup=MARKUP)).nodes()
    assert [one.marker for one in nodes if isinstance(one, tree.Item)] == markers


def test_a_released_record_is_shown_as_it_was_signed():
    text = "1. (a)*(b)*(c)\n1. K~Ic~"
    assert printed(text, markup=None) == "1. (a) (b) (c) 2. K~Ic~"
    assert set(lost_by_first_rules(text)) == {"*", "1"}
    assert lost_by_first_rules("*a* K~Ic~ 10^-3^ $x$ [b](https://example.org)\n\n3. c\n4. d") == ""


def test_maths_is_a_tree():
    a, t, two = Sign("variable", "a"), Sign("variable", "t"), Sign("upright", "2.5")
    assert read_tex(r"\frac{a}{t}^2.5 \le \sigma_t") == (
        Scripted(Quotient(Group((a,)), Group((t,))), above=two),
        Sign("operator", "≤"),
        Scripted(Sign("variable", "σ"), below=t),
    )
    assert [one.text for one in read_tex("2 3")] == ["2", " ", "3"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"$\oint x$", "“\\oint” is not understood"),
        ("$K_Ic$", "K_{Ic}"),
        ("$x^-1$", "x^{-1}"),
        ("$a^b^c$", "^ twice"),
        (r"$\frac{a}{t$", "lacks a closing }"),
        (r"$\sqrt[3]{a}$", "needs braces"),
        ("$" + "{" * 40 + "$", "nested too deeply"),
        ("a[^1]", "has no text"),
        ("[^1]: Lost.", "Nothing in this section refers"),
        ("[^1]: b\n[^1]: c\n\na[^1]", "two texts"),
        ("![a](p.png){width=120%}", "from 10 to 100 %"),
        ("![a](p.png){height=3cm}", "is no width"),
    ],
)
def test_what_cannot_be_set_is_refused_at_its_line(text, cause):
    message = refusal({"c.md": f"One.\n\n{text}"}, document={"conclusions": {"file": "c.md"}})
    assert cause in message
    assert re.search("c.md, line [34]", message)


TEXT = r"""
K~Ic~ is known,[^lab] and $\sigma_{0.2}^2 \ge \frac{a}{17.25}$. See [the file](https://example.org/a?b=1&c=é).

![Before grinding](p.png){width=50%}
![After](p.png){width=50%}

Table: Sizes from the dig

| Weld | Depth |
|---|--:|
| W7 | [[a/K]] |

[^lab]: From three tests, by <mailto:lab@example.org>.
"""


@pytest.fixture(scope="module")
def record():
    sections = [{"title": "Site", "text": TEXT}]
    return record_of({"p.png": saved("RGB", "red", "PNG")}, document={"sections": sections})


@pytest.fixture(scope="module")
def pdf(record):
    return document(record, "pdf")


def test_the_pages_have_it_all_and_are_archival(pdf):
    pages = " ".join(pdf_pages(pdf))
    assert "the file (https://example.org/a?b=1&c=é)" in pages
    assert re.search(
        "Figure 2. Before grinding.*Table 1. Sizes from the dig.*From three tests", pages
    )
    assert pdfa.findings(pdf) == []
    assert text_faults(pdf, read_report(pdf), None) == []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("three tests", "two tests"),
        ("the dig", "the tool"),
        ("Before", "During"),
        ("org/a?", "org.a/"),
        ("\\ge", "\\le"),
        ("~Ic~", "~Jc~"),
    ],
)
def test_the_comparison_of_text_finds_a_change(pdf, old, new):
    report = read_report(pdf)
    (section,) = report.document.sections
    changed = replace(report.document, sections=(replace(section, text=TEXT.replace(old, new)),))
    report.document, report.record = changed, replace(report.record, document=changed)
    assert text_faults(pdf, report, None)


def test_a_link_that_leads_elsewhere_than_it_says_is_found(pdf):
    altered = io.BytesIO()
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        for link in (one for page in opened.pages for one in page.get("/Annots", ())):
            if "mailto" in str(link.get("/A", {}).get("/URI", "")):
                link.A.URI = "mailto:other@example.org"
        opened.save(altered)
    report = read_report(pdf)
    assert "other@example.org" in " ".join(text_faults(altered.getvalue(), report, None))
    assert "not what the record gives" in " ".join(
        check_pages(altered.getvalue(), report, None).faults
    )


def test_two_halves_stand_side_by_side():
    text = "![a](p){width=50%}\n![b](p){width=50%} ![c](p){width=2in}"
    passage = Passage("T", text, pictures={"p": "p"}, markup=MARKUP)
    written = Passages({}, lambda name: saved("RGB", "red", "PNG")).html(passage)
    with laid_out(f"<style>figure {{ margin: 0 }}</style>{written}") as laid:
        boxes = laid.pages[0]._page_box.descendants()
        left, right, below = (one for one in boxes if one.element_tag == "img")
    assert (right.position_x, right.position_y) == (left.position_x + left.width, left.position_y)
    assert (below.position_y > left.position_y, below.width) == (True, pytest.approx(2 * 96))
