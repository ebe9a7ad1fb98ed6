"""Pages against their record as text, which is all that a report from other software allows."""

import json
import os
import re
from dataclasses import replace

import pytest
from by_elements import component
from certificates import authority, signer
from support import (
    CASES,
    EXAMPLES,
    SPECS,
    SURFACE_FLAW,
    command,
    example_record,
    in_a_pipe,
    pdf_pages,
    record_of,
)

from fracreport import FracreportError, Record
from fracreport.annex_d import annex_files, regenerate
from fracreport.errata import as_markdown
from fracreport.report import document, documents, plots
from fracreport.report.templating import Templates
from fracreport.report.view import ReportView
from fracreport.signoff import page_text
from fracreport.signoff.contents import check_contents
from fracreport.signoff.letters import Letters
from fracreport.signoff.recalculation.records import recalculate_record
from fracreport.signoff.reports import read_report
from fracreport.signoff.signing import sign
from fracreport.signoff.verifying import verify
from fracreport.weibull.documents import document as weibull_document
from fracreport.weibull.job import load_job
from fracreport.weibull.outcome import calibrate

CHANGES = {
    "document": {
        "number": "1234",
        "revision": "A",
        "date": "2026-03-04",
        "assumptions": ["The crack does not grow."],
        "signoff": {"approved": "Test approver"},
    },
    "material": {"name": "S355", "temperature": "-10 °C"},
    "toughness": {"specimen_thickness": "10 mm"},
    "load": {"membrane_stress": "330 MPa"},
}


@pytest.fixture(scope="module")
def record():
    return record_of(**CHANGES)


@pytest.fixture
def unhidden(monkeypatch):
    """Looking for hidden text is slow, and has tests of its own."""
    monkeypatch.setattr(page_text, "hides_text", lambda page: False)


def claiming(record, monkeypatch, old="", new="", **layout):
    """Pages in which some HTML was replaced, in a PDF that says other software made it."""
    with monkeypatch.context() as patch:
        filled, made_with = documents.filled, documents.layout

        def changed(*arguments):
            html = filled(*arguments)
            assert old in html
            head, body, rest = html.partition("<body>")
            return head + body + rest.replace(old, new, 1)

        patch.setattr(documents, "filled", changed)
        patch.setattr(documents, "layout", lambda own: made_with(own) | {"pango": "1"} | layout)
        return document(record, "pdf")


def text_faults(pdf):
    return page_text.text_faults(pdf, read_report(pdf), None)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("S355 at", "S460 at"),
        ("at -10\xa0°C", "at 10\xa0°C"),
        ("<b>1234</b>", "<b>1235</b>"),
        ("</div>A</td>", "</div>B</td>"),
        ("2026-03-04", "2026-03-14"),
        ("does not grow", "does grow"),
        ("Test approver", "Test"),
        ("</section>", "<p>The plate may stay in service.</p></section>"),
        ("</section>", "<p>Acceptable to 400 MPa</p></section>"),
        (", on unconfirmed assumptions", ""),
        ("Thinner specimens can overstate the toughness, and no size correction is made.", ""),
        ("Not to scale", "To scale"),
        (">Warning</span>", ">Met</span>"),
    ],
)
def test_any_changed_added_or_dropped_word_is_found(record, monkeypatch, unhidden, old, new):
    assert text_faults(claiming(record, monkeypatch, old, new))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (r"(at <a[^>]*>)1\.", r"\g<1>2."),
        (r"<b>Acceptable, in doubt", "<b>Acceptable"),
        (r"<li[^>]*>It is assumed that.*?</li>", ""),
        (r"(<td><a[^>]*>)1\.", r"\g<1>3."),
        (r">330\sMPa<", ">300 MPa<"),
    ],
)
def test_a_changed_number_or_verdict_or_a_dropped_doubt_in_the_body_is_found(
    record, monkeypatch, unhidden, old, new
):
    found = re.search(old, documents.filled(record, Templates(), {}))
    assert text_faults(claiming(record, monkeypatch, found[0], found.expand(new)))


def test_the_layout_with_the_working_inline_is_still_covered(unhidden):
    inline = {"working": "inline", "conclusions": "See [[figure: the diagram]] first."}
    pdf = document(record_of(**CHANGES | {"document": inline}), "pdf")
    assert "See Figure “the diagram” first." in pdf_pages(pdf)[0]
    assert text_faults(pdf) == []


def test_an_inline_order_in_us_units_is_no_margin_and_is_covered(unhidden):
    order = {"id": "order", "method": "purchase-order"}
    common = {
        "document": {"working": "inline", "units": "us"},
        "material": {"temperature": "-10 °C"},
        "cases": [{"name": "light", "load": {"membrane_stress": "200 MPa"}}, {"name": "heavy"}],
    }
    pdf = document(record_of(**common, assessments=[order, {"id": "a", "method": "fad"}]), "pdf")
    first = pdf_pages(pdf)[0]
    # 0.04785 mm, as in the tests of the order.
    assert re.search(r"Margin, or .*CTOD needed order Unproven 0\.001884 .* in of CTOD", first)
    assert text_faults(pdf) == []

    alone = document(record_of(**common, assessments=[order]), "html").decode()
    assert ">CTOD needed<" in alone
    assert "above 1 is acceptable" not in alone


def test_no_claim_gets_changed_pages_signed(record, monkeypatch):
    pdf = claiming(record, monkeypatch, "S355 at", "S460 at", build="other", own_templates=True)
    with pytest.raises(FracreportError, match="says “material s460"):
        sign(pdf, "prepared", signer("x"))


def test_pictures_are_compared_whatever_the_claim_and_text_alone_is_said_first(record, monkeypatch):
    same = check_contents(claiming(record, monkeypatch), None)
    assert (same.faults, same.pages.as_pictures) == ([], True)
    relaid = claiming(record, monkeypatch, "<main>", '<main style="margin-right: 20mm">')
    found = verify(sign(relaid, "prepared", signer("x")), authority())
    assert (found.faults, "Only the text" in next(found.lines())) == ([], True)


def test_a_claim_of_a_former_layout_spares_the_pictures_but_not_the_text(record, monkeypatch):
    honest = claiming(record, monkeypatch, program="0.2.0")
    changed = claiming(record, monkeypatch, "S355 at", "S460 at", program="0.2.0")
    monkeypatch.setattr(documents, "pdf_report", lambda *_, **__: pytest.fail("It was laid out."))
    found = check_contents(honest, None)
    assert (found.faults, found.pages.as_pictures) == ([], False)
    assert "says “material s460" in " ".join(check_contents(changed, None).faults)


def test_todays_words_do_not_matter_to_a_report_of_yesterday(record, monkeypatch):
    pdf = claiming(record, monkeypatch, build="yesterday")
    monkeypatch.setattr(ReportView, "explanation", "In other words.")
    monkeypatch.setattr(ReportView, "headline", "Fit for purpose")
    found = check_contents(pdf, None)
    assert (found.faults, found.pages.as_pictures) == ([], False)


@pytest.mark.thorough
def test_a_machine_with_other_fonts(tmp_path):
    (tmp_path / "r.pdf").write_bytes(document(record_of(document={"title": "Tank ☃ שלום"}), "pdf"))
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    bare = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    answer = json.loads(command("verify", tmp_path / "r.pdf", "--json", env=bare).stdout)
    assert (answer["pages_match"], answer["pages_compared_as"]) == (True, "text")


def first_changed(record, **fields):
    return replace(record, results=(replace(record.results[0], **fields),)).sealed()


@pytest.mark.parametrize("program", ["fracreport 0.1.0", "fracreport 0.2.0"])
def test_no_claim_hides_a_change_to_the_record(record, program):
    def faults(**fields):
        changed = first_changed(replace(record, program=program), **fields)
        return " ".join(recalculate_record(changed, same_build=False).differences)

    (result,) = record.results
    regraded = tuple(
        replace(one, typed=one.typed.replace("S355", "S460")) for one in result.settings
    )
    assert faults(findings=("In other words.",)) == ""
    assert "thin-specimen" in faults(warnings=())
    assert "material.name" in faults(settings=regraded)
    assert "says 2.5" in faults(findings=("Failure is predicted at 2.5 times the load.",))
    assert ("specimen-size" in faults(rests_on=())) == (program == "fracreport 0.2.0")


def many_cases():
    rows = (f"Weld {n} é,{1 + n % 17},{100 + n}" for n in range(160))
    table = "\n".join(["name,crack_depth [mm],membrane_stress [MPa]", *rows, "bad,x,1"])
    story = {"scope": "A long story, told again. " * 190, "client": "A & B", "paper": "letter"}
    story["revisions"] = [{"revision": "0.1", "date": "2026-01-02", "description": "First."}]
    return record_of(
        {"c.csv": table},
        document=story | {"title": "A long title, " * 9},
        component=SURFACE_FLAW,
        toughness={"ctod": "0.02 mm"},
        cases={"file": "c.csv"},
        waivers={"flaw-width": "Unused."},
        confirmed={"own-beta": "Known."},
    )


OTHERS = [
    CASES / f"{name}.yaml"
    for name in ("net-section-bending", "zero-primary", "aluminium", "charted-beta0")
]


@pytest.mark.parametrize("spec", [*OTHERS, None], ids=lambda path: path and path.stem)
def test_the_list_of_wording_covers_todays_pages(spec, unhidden):
    """If this fails after a change to a template, add its words to `wording.txt`.

    The examples are checked beside their snapshots.
    """
    record = example_record(spec) if spec else many_cases()
    assert text_faults(document(record, "pdf")) == []


@pytest.mark.parametrize(
    "flaw",
    [
        component("sphere-surface", 0.2, 0.3, 50),
        component("hole-corner", 0.2, 1, hole_diameter="40 mm", cracks=1),
    ],
    ids=lambda flaw: flaw["type"],
)
def test_the_list_covers_the_bodies_that_no_example_has(flaw, unhidden):
    record = record_of(component=flaw, load={"membrane_stress": "90 MPa", "face_pressure": "9 bar"})
    assert text_faults(document(record, "pdf")) == []


def test_the_list_covers_cases_that_ask_more_than_the_worst(unhidden):
    sizes = {"outer_diameter": "1600 mm", "thickness": "30 mm", "side": "inside"}
    flaw = sizes | {"crack_length": "60 mm", "crack_depth": "11 mm"}
    load = {"pressure": "7.5 MPa", "pressure_range": "1 MPa", "cycles_per_year": 100}
    warm = {
        "material": {"temperature": "20 °C"},
        "load": {"pressure": "10 MPa", "cycles_per_year": 9000},
    }
    record = record_of(
        material={"temperature": "-38 °C", "yield_strength": "450 MPa"},
        toughness={
            "ctod": None,
            "mean_ctod": None,
            "specimen_thickness": None,
            "charpy": "41 J",
            "temperature": "-20 °C",
        },
        cases=[
            {"name": "cold"},
            {"name": "warm", **warm},
            {"name": "deep", "component": {"crack_depth": "31 mm"}},
        ],
        assessments=[
            {"id": "now", "method": "fad", "find": ["critical-temperature", "required-toughness"]},
            {
                "id": "life",
                "method": "fatigue-life",
                "law": "simplified-air",
                "required_life": "99 cycles",
            },
        ],
        **in_a_pipe(load=load, flaw=flaw),
    )
    pdf = document(record, "pdf")
    first_page = " ".join(pdf_pages(pdf)[0].split())
    for words in ("assumptions, case warm needs", "earliest inspection", "has no verdict"):
        assert words in first_page
    assert text_faults(pdf) == []


@pytest.mark.parametrize("spec", EXAMPLES, ids=lambda path: path.stem)
@pytest.mark.thorough
def test_the_stored_record_gives_the_same_pages_however_large(spec, monkeypatch):
    def pages(record):
        return documents.pdf_source(record, Templates(), None)

    # A plot stands for itself, by its numbers, since to draw it takes long.
    monkeypatch.setattr(plots, "draw", lambda plot, *_, **__: str(hash(plot)))
    record = example_record(spec)
    text, expected = record.to_json(), pages(record)
    assert Record.from_json(text).to_json() == text
    monkeypatch.setattr("fracreport.record.record._INDENTED_RESULTS", 0)
    assert pages(Record.from_json(record.to_json(), record.contents)) == expected


def weibull_pdf():
    job = load_job(SPECS / "weibull" / "two-sets.yaml")
    return weibull_document(calibrate(job), "pdf", job.files.contents)


def annex_pdf():
    return next(iter(annex_files(regenerate(), SPECS, ["pdf"]).values()))


@pytest.mark.parametrize("made", [weibull_pdf, annex_pdf])
@pytest.mark.thorough
def test_a_weibull_report_and_annex_d_are_signed_and_verified(made, unhidden):
    pdf = made()
    found = verify(sign(pdf, "prepared", signer("x")), authority()).to_dict()
    assert (found["faults"], found["pages_compared_as"], found["recalculates"]) == (
        [],
        "pictures",
        True,
    )
    assert text_faults(pdf) == []


def test_a_weibull_record_that_was_changed_does_not_recalculate():
    report = read_report(weibull_pdf())
    values = dict(report.stored.values)
    values["m_lower"] = replace(values["m_lower"], value=20.0)
    report.stored = replace(report.stored, values=values, digest="other")
    assert "m_lower: the report has 20" in report.recalculate().differences[0]


def test_many_files_end_with_a_table(record, tmp_path):
    (tmp_path / "issued" / "old").mkdir(parents=True)
    (tmp_path / "issued" / "old" / "a.PDF").write_bytes(document(record, "pdf"))
    (tmp_path / "issued" / "b.pdf").write_text("Something else.")
    done = command("verify", "issued", cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[-1].split()[:4]) == (
        1,
        ["issued/old/a.PDF", "1234", "NOT", "VERIFIED"],
    )
    answers = json.loads(
        command("verify", "issued/b.pdf", "lost.pdf", "--json", cwd=tmp_path).stdout
    )
    assert [(one["file"], one["ok"]) for one in answers] == [
        ("issued/b.pdf", False),
        ("lost.pdf", False),
    ]


def test_the_errata_are_printed_and_are_the_docs_page():
    """Renew it with `fracreport errata --markdown > docs/reference/errata.md`."""
    assert (SPECS.parent / "docs" / "reference" / "errata.md").read_text(
        encoding="utf-8"
    ) == as_markdown()
    assert "E1. A corner crack" in command("errata").stdout
    first = json.loads(command("errata", "--json").stdout)["errata"][0]
    assert (first["id"], first["first_in"], first["fixed_in"]) == ("E1", "0.1.0", "0.2.0")


@pytest.mark.parametrize(
    "sentence", ["A step has one number throughout, and no more.", "Grind it all."]
)
def test_a_sentence_may_run_over_a_page_at_any_word(sentence):
    def left_over(first, second):
        letters = Letters([f"{first} Page 1 of 2", f"{second} Page 2 of 2"])
        letters.tick("Page 1 of 2")
        letters.tick("Page 2 of 2")
        letters.note_frames()
        return bool(letters.tick(sentence)), [
            letters.words[i] for _, run in letters.unticked() for i in run
        ]

    words = sentence.split()
    for at in range(1, len(words)):
        head, rest = " ".join(words[:at]), " ".join(words[at:])
        assert left_over(head, rest) == (True, [])
        assert left_over(f"{head} 1.", rest) == (True, ["1"])
    # A first word that merely stands somewhere on the page before is not its start.
    assert not left_over(f"{words[0]} thing", " ".join(words[1:]))[0]
