"""Reports that each release made and signed, and what its users stored, under today's code."""

import json
import os
import re
import shutil

import pytest
from pictures import located
from support import CASES, command, pdf_pages, spec_text

import fracreport
from fracreport.methods import METHODS
from fracreport.report import document
from fracreport.report.review import CheckRecord, Review
from fracreport.report.view import ReportView

EXAMPLES = ("centre-crack", "ctod-design-curve", "dugdale", "j-design-curve", "reference-stress-j")
CORRECTED = "laboratory-files"
SECRET = os.environ | {"FRACREPORT_KEY_PASSPHRASE": "secret"}


def sign(release, draft, signed, *options):
    release.run("sign", draft, "--role", "prepared", "--key", "one.p12", "-o", signed, *options)


def verify(release, *arguments):
    done = command(
        "verify", *arguments, "--trust", "one.pem", "two.pem", "--json", cwd=release.folder
    )
    return done.returncode, json.loads(done.stdout)


@pytest.fixture(scope="module")
def keyed(release):
    for name in ("one", "two"):
        release.run("trial-key", f"Test signer {name}", "-o", f"{name}.p12")
    return release.folder


@pytest.fixture(scope="module")
def issued(release, keyed):
    """Drafts and records in `drafts`, and in `signed` the reports with their first signature."""
    specs = [release.data / "specs" / f"{name}.yaml" for name in (*EXAMPLES, CORRECTED)]
    specs.append(CASES / "corner-deep.yaml")
    if release.version != "0.1.0":
        specs.append(release.data / "specs" / "fatigue-pipe.yaml")
    release.run("report", *specs, "-o", "drafts", "--jobs", 1)
    for spec in specs:
        sign(release, f"drafts/{spec.stem}.pdf", f"signed/{spec.stem}.pdf")
    return release.folder


def test_a_folder_of_signed_reports_of_every_method(release, issued):
    status, answers = verify(release, "signed")
    found = {
        one["file"].removeprefix("signed/").removesuffix(".pdf"): (
            one["standing"],
            [erratum["id"] for erratum in one["errata"]],
            one["differences"],
            one["pages_match"],
        )
        for one in answers
    }
    expected = dict.fromkeys((*EXAMPLES, CORRECTED, "corner-deep"), ("verified", [], [], True))
    if release.version == "0.1.0":
        expected[CORRECTED] = "corrected", ["E1"], [], True
        expected["corner-deep"] = "pass-lost", ["E1"], [], True
    if release.version == "0.2.0":
        # One of its assessments tells of a weld, which the others did not doubt.
        expected["j-design-curve"] = "corrected", ["E31"], [], True
        expected["fatigue-pipe"] = "corrected", ["E43"], [], True
    assert (found, status) == (expected, int(release.version == "0.1.0"))
    records = (json.loads(path.read_bytes()) for path in (issued / "drafts").glob("*.json"))
    methods = {one["method"] for record in records for one in record["assessments"]}
    assert methods == set(re.findall(r"Method (\S+):", release.run("methods"))) <= set(METHODS)


def test_the_three_answers_in_words(release, issued):
    if release.version != "0.1.0":
        pytest.skip("its corner cracks are right")
    names = ("centre-crack", CORRECTED, "corner-deep")
    files = [f"signed/{name}.pdf" for name in names]
    done = command("verify", *files, "--trust", "one.pem", cwd=issued)
    table = [" ".join(line.split()) for line in done.stdout.splitlines()[-3:]]
    assert [row.partition(" not signed off")[0] for row in table] == [
        "signed/corner-deep.pdf A PASS NO LONGER HOLDS E1 new doubts or warnings,",
        f"signed/{CORRECTED}.pdf EX-007 verified; numbers corrected E1 new doubts or warnings,",
        "signed/centre-crack.pdf EX-001 verified",
    ]
    assert (
        "a/corner was acceptable, and today is unacceptable (margin 1.348 → 0.5765" in done.stdout
    )
    alone = command("verify", files[1], "--trust", "one.pem", cwd=issued)
    first, *rest = alone.stdout.splitlines()
    assert (alone.returncode, "Erratum E1" in first, "Only the text" in first) == (0, True, True)
    assert any(line.startswith("Notice: Erratum E1") for line in rest)


def test_the_next_role_can_sign_today_unless_a_pass_is_lost(release, issued):
    def check(name):
        signing = (f"signed/{name}.pdf", "--role", "checked", "--key", "two.p12")
        return command("sign", *signing, "-o", f"checked/{name}.pdf", cwd=issued, env=SECRET)

    assert check("reference-stress-j").returncode == 0
    status, answer = verify(release, "checked/reference-stress-j.pdf")
    assert (status, answer["awaiting"]) == (0, ["approved"])
    assert ("Erratum E1" in check("corner-deep").stderr) == (release.version == "0.1.0")


def test_its_records_open_whole_and_render(issued):
    for path in (issued / "drafts").glob("*.json"):
        record = fracreport.Record.from_json(path.read_bytes())
        assert record.to_dict() == json.loads(path.read_bytes())
        assert record.digest.encode() in document(record, "html")
        assert document(record, "xlsx").startswith(b"PK")


def test_its_review_files_keep_their_ticks(release, issued):
    for name in ("centre-crack", "dugdale", "reference-stress-j"):
        page = (issued / "drafts" / f"{name}.html").read_text(encoding="utf-8")
        data = json.loads(re.search(r'id="review-data">(.*?)</script>', page, re.DOTALL)[1])
        marks = [
            dict(zip(("assessment", "case", "name"), step["key"], strict=True))
            | {"hash": step["hash"], "ticked": True}
            for step in data["steps"]
        ]
        review = Review.parse(json.dumps({"fracreport_review": 1, "marks": marks}).encode(), name)
        record = fracreport.assess(fracreport.load(release.data / "specs" / f"{name}.yaml"))
        checked = CheckRecord(ReportView(record, None), review)
        items = checked.standing.items
        assert [items[mark.key].hash for mark in review.marks] == [mark["hash"] for mark in marks]
        assert 20 < checked.ticked <= len(marks)


@pytest.mark.parametrize(
    ("text", "errata"),
    [
        ("It is (a/t)*(c/t)*(1-x).\n\n1. Grind.\n1. Look.", ["E57"]),
        # Today the first two would be refused, and the others set otherwise.
        ("*See* $\\oint$, [^1], K~Ic~ and [it](https://example.org).\n\n3. Grind.\n4. Look.", []),
    ],
    ids=["changed", "whole"],
)
def test_its_text_verifies_by_the_rules_that_set_it(release, keyed, text, errata):
    if release.version == "0.1.0":
        pytest.skip("it took no text")
    sections = [{"title": "Site", "text": text + "\n\n![Toe](toe.jpg){width=50%}"}]
    spec = spec_text(document={"sections": sections, "conclusions": ["- 10 °C is the lowest."]})
    (keyed / "text.yaml").write_text(spec, encoding="utf-8")
    (keyed / "toe.jpg").write_bytes(located("JPEG"))
    folder = f"text{len(errata)}"
    release.run("report", "text.yaml", "-o", folder, "--format", "pdf")
    sign(release, f"{folder}/text.pdf", f"{folder}/signed.pdf")
    status, answer = verify(release, f"{folder}/signed.pdf")
    assert (status, answer["faults"], [one["id"] for one in answer["errata"]]) == (0, [], errata)


def test_its_specs_run(release):
    for path in (release.data / "specs").glob("*.yaml"):
        assert fracreport.assess(fracreport.load(path)).results


def test_templates_copied_from_it_still_serve_and_hide_no_doubt(release, issued):
    own = shutil.copytree(release.data / "templates", issued / "own")
    page, outcomes = own / "first_page.html", '<table class="outcomes"'
    page.write_text(
        page.read_text("utf-8").replace(outcomes, f"<p>Our firm's motto</p>{outcomes}"), "utf-8"
    )
    spec = CASES / "long-surface-flaw.yaml"
    assert command("report", spec, "--templates", own, "-o", issued / "today").returncode == 0
    first_page = pdf_pages((issued / "today" / "long-surface-flaw.pdf").read_bytes())[0]
    assert "Our firm's motto" in first_page
    assert "With pinned ends" in first_page
    release.run("report", spec, "--templates", own, "-o", "branded", "--format", "pdf")
    sign(release, "branded/long-surface-flaw.pdf", "branded/signed.pdf", "--templates", own)
    assert verify(release, "branded/signed.pdf", "--templates", own)[1]["faults"] == []
    faults = verify(release, "branded/signed.pdf")[1]["faults"]
    assert ["motto" in faults[0], "--templates" in faults[1]] == [True, True]
