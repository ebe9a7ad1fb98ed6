"""The author's sections and conclusions, and the values that they quote."""

import html
import io
import re

import pytest
from PIL import Image
from support import (
    SPECS,
    in_a_pipe,
    load_text,
    pdf_pages,
    pdf_reader,
    record_of,
    refusal,
    spec_text,
)

import fracreport
from fracreport.calculation import assess_one
from fracreport.report import document
from fracreport.signoff.diff import changes
from fracreport.signoff.page_text import text_faults
from fracreport.signoff.reports import read_report

TWO = [{"name": "low/1"}, {"name": "high", "load": {"membrane_stress": "400 MPa"}}]


def picture(kind="PNG", size=(60, 40), mode="RGB"):
    output = io.BytesIO()
    Image.new(mode, size).save(output, kind)
    return output.getvalue()


def html_of(text, files=None, **more):
    page = (
        document(record_of(files, document={"conclusions": text}, **more), "html")
        .decode()
        .replace("\xa0", " ")
    )
    return page.partition('<h2 id="conclusions">')[2].partition("</section>")[0]


def quoted(name, **more):
    (value,) = record_of(
        document={"conclusions": f"[[{name}]]"} | more.pop("document", {}), **more
    ).quotations.values()
    return value.text


def test_a_value_is_rounded_as_in_the_summary_and_linked_to_its_step():
    record = record_of(document={"conclusions": "It is [[a/load_factor]]."})
    (result,) = record.results
    step = next(step for step in result.steps if step.name == "load_factor")
    assert step.value == pytest.approx(1.1543, abs=1e-4)
    assert f'href="#s{step.number}">1.15</a>' in document(record, "html").decode()


def test_units_cases_and_bounds():
    assert quoted("a/K") == "86.13 MPa√m"
    assert quoted("a/K", document={"units": "us"}) == "78.39 ksi√in"
    assert (quoted("a/low/1/K", cases=TWO), quoted("a/high/verdict", cases=TWO)) == (
        "86.13 MPa√m",
        "unacceptable",
    )
    assert quoted(
        "a/critical_crack_depth", find="critical-size", **in_a_pipe(load={"pressure": "1 MPa"})
    ).startswith("at least 1")


def test_a_quoted_case_is_worked_in_full_and_serves_a_report_of_another():
    cases = [*TWO, {"name": "idle", "load": {"membrane_stress": "150 MPa"}}]
    spec = load_text(spec_text(document={"conclusions": "[[a/idle/K]]"}, cases=cases))
    assert "idle" in fracreport.assess(spec).assessments[0].worked
    (value,) = assess_one(spec, "high").quotations.values()
    assert (value.text, value.step) == ("43.07 MPa√m", None)


@pytest.mark.parametrize(
    ("name", "more", "cause"),
    [
        ("b/K", {}, "names no assessment"),
        ("K", {}, "Write [[assessment/value]]"),
        ("a/load_facter", {}, "Did you mean `load_factor`"),
        ("a/K", {"cases": TWO}, "Write [[a/low/1/K]]"),
        (
            "a/K",
            {"material": {"temperature": "-9 °C"}, "toughness": {"temperature": "20 °C"}},
            "invalid",
        ),
    ],
)
def test_an_unknown_value_is_an_error_at_its_line(name, more, cause):
    with pytest.raises(fracreport.SpecError) as caught:
        record_of(
            {"c.md": f"One.\n\nTwo [[{name}]]."}, document={"conclusions": {"file": "c.md"}}, **more
        )
    assert cause in str(caught.value)
    assert "c.md, line 3" in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "{{ 7 * 7 }} {% raw %}",
        "[a](javascript:alert(1)) <file:///a> [b](//example.org)",
        "&lt; <b>x</b>",
        "`[[a/none]]`",
    ],
)
def test_markup_stays_text(text):
    from html import unescape

    shown = html_of(text)
    assert text.strip("`") in unescape(shown)
    assert set(re.findall(r"<(\w+)", shown)) == {"div"}


def test_the_older_keys_stay_literal():
    page = document(record_of(document={"scope": "*a* [[a/none]]"}), "html").decode()
    assert "*a* [[a/none]]" in page


@pytest.mark.parametrize(
    ("text", "data", "cause"),
    [
        ("![a](https://example.org/a.png)", b"", "never fetched"),
        ("![a](q.png)", b"", "There is no file"),
        ("![a](p)", b"<svg/>", "no PNG or JPEG"),
        ("![a](p)", picture()[:50], "damaged"),
        ("![a](p)", picture(size=(8000, 7000), mode="1"), "million pixels"),
        ("|a|b|\n|-|-|\n|1|2|3|", b"", "more cells"),
        ("- " * 30 + "deep", b"", "nested too deeply"),
    ],
    ids=range(7),
)
def test_what_cannot_be_printed_whole_is_refused(text, data, cause):
    assert cause in refusal({"p": data}, document={"conclusions": text})


SECTIONS = {
    "conclusions": ["It is **[[a/verdict]]**.", "The margin is [[a/load_factor]]."],
    "sections": [
        {
            "title": "Advice",
            "place": "after",
            "text": "3. Grind it.\n4. Look again.\n\n![Ground](b.jpg)",
        },
        {"title": "Findings", "file": "text/f.md"},
    ],
}
FILES = {
    "text/f.md": "# Dig\n\nWe dug.\n\n![At *weld* 7](a.png)\n\n| Weld | K |\n|---|--:|\n| 7 | [[a/K]] |\n",
    "text/a.png": picture(mode="RGBA"),
    "b.jpg": picture("JPEG", (3000, 200), "CMYK"),
}


def test_the_text_is_in_the_contents_the_attachments_and_the_check_of_the_pages():
    pdf = document(record_of(FILES, document=SECTIONS), "pdf")
    first, contents, *rest = pdf_pages(pdf)
    whole = " ".join([contents, *rest])
    assert "The margin is 1.15." in first
    assert re.search("Conclusions.*2 Findings.*4 Results.*6 Advice", contents)
    assert re.search("Figure 2. At weld 7.*86.13 MPa√m.*3. Grind it.*Figure 4. Ground", whole)
    assert {"f.md", "a.png", "b.jpg"} <= set(pdf_reader(pdf).attachments)
    assert text_faults(pdf, read_report(pdf), None) == []
    other = document(
        record_of(
            FILES | {"text/f.md": FILES["text/f.md"].replace("dug", "did not")}, document=SECTIONS
        ),
        "pdf",
    )
    assert "The pages do not say “We dug.”." in text_faults(other, read_report(pdf), None)


def test_diff_shows_the_lines_and_the_values_that_changed():
    old = record_of(FILES, document=SECTIONS)
    edited = FILES | {"text/f.md": FILES["text/f.md"].replace("dug", "looked")}
    found = list(
        map(
            str,
            changes(old, record_of(edited, document=SECTIONS, load={"membrane_stress": "150 MPa"})),
        )
    )
    assert {"text “Findings”: We dug. → We looked.", "[[a/K]]: 86.13 MPa√m → 43.07 MPa√m"} <= set(
        found
    )


def test_templates_with_no_place_for_the_text_are_refused(tmp_path):
    (tmp_path / "first_page.html").write_text("<p>Ours</p>")
    with pytest.raises(fracreport.RenderError, match="no place for “Conclusions”"):
        document(record_of(document={"conclusions": "Fine."}), "html", tmp_path)


def test_a_word_of_many_lines_is_printed_whole_inside_the_margins():
    word = "ab&<c" * 500
    revisions = [{"revision": "A", "description": word}]
    pages = pdf_pages(document(record_of(document={"revisions": revisions}), "pdf"))
    pieces = re.findall(r"[ab&<c]{20,}", " ".join(pages))
    assert max(map(len, pieces)) < 90
    assert word.startswith("".join(pieces))
    assert len("".join(pieces)) > len(word) - 20


@pytest.mark.parametrize(
    "text",
    [
        "It is 3*4*5 mm, or a**2+b**2.",
        "> 5 mm must be repaired.",
        ["> 5 mm must be repaired."],
        ["- 10 °C is the lowest."],
        ["# 4 weld is sound."],
        ["2. pass is sound."],
    ],
)
def test_signs_that_an_engineer_types_are_no_markup(text):
    assert "".join(text) in html.unescape(html_of(text))


def test_emphasis_is_still_markup():
    assert "<strong>Now</strong>, <em>5 mm</em>" in html_of(["**Now**, *5 mm*."])


def test_a_quotation_may_be_wrapped_and_a_pictures_name_may_have_spaces():
    page = html_of(
        "It is [[a/\n  load_factor]].\n\n![Toe](my toe (1).png)", {"my toe (1).png": picture()}
    )
    assert ">1.15</a>" in page
    assert "<b>Figure 2.</b> Toe" in page


def test_an_input_is_quoted_by_its_key():
    assert quoted("a/thickness") == quoted("a/component.thickness") == quoted("a/t") == "25 mm"
    both = {"material": {"temperature": "0 °C"}, "toughness": {"temperature": "-10 °C"}}
    assert "material.temperature or toughness.temperature" in refusal_to_quote(
        "a/temperature", **both
    )


@pytest.mark.parametrize(
    ("example", "key", "step"),
    [
        ("charpy", "shell/energy", ("shell/n_tests", "3")),
        ("starter", "basic/toughness.ctod", ("basic/n_tests", "3")),
        ("fatigue-toe", "life/spectrum", ("life/dsigma_m", "110 MPa")),
    ],
)
def test_a_key_that_holds_many_values_is_not_quoted_as_one(example, key, step):
    def asking(name):
        text = (SPECS / f"{example}.yaml").read_text("utf-8").replace("find: [initial-size]", "")
        text = text.replace("\ndocument:", f"\ndocument:\n  conclusions: '[[{name}]]'")
        files = {"fatigue-toe.csv": (SPECS / "fatigue-toe.csv").read_bytes()}
        return fracreport.assess(load_text(text, files)).quotations[name].text

    with pytest.raises(fracreport.SpecError, match="has no value"):
        asking(key)
    assert asking(step[0]) == step[1]


def refusal_to_quote(name, **more):
    with pytest.raises(fracreport.SpecError) as raised:
        quoted(name, **more)
    return str(raised.value)


def test_an_interval_from_a_lower_bound_is_not_itself_at_least():
    text = (SPECS / "fatigue-pipe.yaml").read_text("utf-8")
    asked = "document:\n  conclusions: '[[life/life_years]] [[life/inspection_interval_years]]'"
    record = fracreport.assess(load_text(text.replace("document:", asked)))
    life, interval = (one.text for one in record.quotations.values())
    assert (life.startswith("at least "), interval[0].isdigit()) == (True, True)


def test_the_report_of_one_case_says_that_the_text_is_the_whole_jobs():
    spec = load_text(spec_text(document={"conclusions": "All are sound."}, cases=TWO))
    notice = b"The author wrote this for the whole job"
    assert notice in document(assess_one(spec, "high"), "html")
    assert notice not in document(fracreport.assess(spec), "html")
