"""The review tools in the HTML report, in headless Chromium, and the check record."""

import json
import re

import pytest
from support import FIXTURES, command, load_text, pdf_pages, pdf_reader, record_of, spec_text

import fracreport
from fracreport.calculation import assess_one
from fracreport.report import document
from fracreport.report.review import CheckRecord, Review, review_data, step_hashes
from fracreport.report.view import ReportView
from fracreport.signoff.page_text import text_faults
from fracreport.signoff.reports import read_report

TOUGHER = {"toughness": {"ctod": "0.09 mm"}, "document": {"revision": "B"}}
COMMENT = "Which <b>test</b>? </script> {{ 7*7 }}"


@pytest.fixture
def show(browser, tmp_path):
    pages, troubles = [], []

    def opened(record, review=None, **options):
        path = tmp_path / f"report-{len(pages)}.html"
        path.write_bytes(document(record, "html", None, review))
        page = browser.new_page(offline=True, **options)
        page.on("pageerror", lambda error: troubles.append(error.message))
        page.on("console", lambda message: troubles.append(message.text))
        page.on(
            "request",
            lambda request: (
                request.url.startswith(("file:", "data:", "blob:")) or troubles.append(request.url)
            ),
        )
        page.goto(path.as_uri())
        page.names = {f"s{step.number}": step.name for step in record.results[0].steps}
        pages.append(page)
        return page

    yield opened
    for page in pages:
        page.close()
    assert troubles == []


def named(page, selector):
    return {
        page.names[id_]
        for id_ in page.eval_on_selector_all(selector, "all => all.map(one => one.id)")
        if not id_.startswith("item-")
    }


def step(page, name):
    return page.locator("#" + next(id_ for id_, its in page.names.items() if its == name))


def saved(page, path):
    with page.expect_download() as download:
        page.keyboard.press("s")
    download.value.save_as(path)
    return path


def test_a_value_shows_what_it_came_from_and_what_depends_on_it(show):
    page = show(record_of())
    step(page, "K_mat").locator("svg a").first.click()
    assert named(page, ".selected") == {"M"}
    assert named(page, ".feeds") == {"R_Y", "sigma_Y", "R_m"}
    assert named(page, ".depends") == {"K_mat", "Kr", "load_factor"}
    page.click("#review-feeds a")
    assert named(page, ".selected") == {"R_Y"}


def test_by_keyboard_through_a_revision_to_the_check_record(show, tmp_path):
    page = show(record_of())
    total = page.locator(".tick").count()
    for key in "nx" * total:
        page.keyboard.press(key)
    step(page, "Kr").locator("input").focus()
    page.keyboard.press("c")
    page.keyboard.type(COMMENT)
    page.keyboard.press("Escape")
    assert (
        page.inner_text("#review-progress")
        == f"{total} of {total} ticked, 0 changed, 1 open comments"
    )
    path = saved(page, tmp_path / "review.json")

    revised = record_of(**TOUGHER)
    page = show(revised)
    page.set_input_files("#review-file", path)
    page.wait_for_selector("[data-state=changed]")
    assert named(page, "[data-state=changed]") == {"delta_cr", "K_mat", "Kr", "load_factor"}
    assert COMMENT in step(page, "Kr").inner_text()
    step(page, "delta_cr").locator("input").click()
    step(page, "K_mat").click()
    page.fill("#review-comment", "Settled.")
    page.check("#review-resolved")
    assert named(page, "[data-state=changed]") == {"K_mat", "Kr", "load_factor"}
    review = Review.read(saved(page, path))

    pdf = document(revised, "pdf", None, review)
    pages = pdf_pages(pdf)
    assert f"of {total} steps and other items are ticked. Open comments: 1." in pages[0]
    assert "Changed since the review: results of a; 3 steps; 1 check." in pages[0]
    assert (f"{COMMENT} The step has changed since." in pages[-1], "Settled." in pages[-1]) == (
        True,
        False,
    )
    assert pdf_reader(pdf).attachments["fracreport-review.json"] == [path.read_bytes()]
    assert named(show(revised, review), "[data-state=changed]") == {"K_mat", "Kr", "load_factor"}


def test_a_file_that_is_no_review_changes_nothing(show, tmp_path):
    page = show(record_of())
    page.keyboard.type("jx")
    (tmp_path / "other.json").write_text('{"fracreport_review": 1, "marks": [7]}')
    page.set_input_files("#review-file", tmp_path / "other.json")
    page.wait_for_selector("#review-message:not(:empty)")
    assert named(page, "[data-state=ticked]") == {"sigma_Y"}
    with pytest.raises(fracreport.SpecError, match="not a review file"):
        Review.read(tmp_path / "other.json")


@pytest.mark.parametrize("width", [1280, 400])
def test_without_javascript_the_report_reads_whole_and_fits_the_window(show, width):
    page = show(record_of(), java_script_enabled=False, viewport={"width": width, "height": 800})
    assert page.locator("#review-bar").is_hidden()
    assert all(step(page, name).is_visible() for name in page.names.values())
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_moving_lines_or_changing_units_keeps_every_tick():
    results = {"ctod": ["0.1 mm", "0.2 mm", "0.3 mm"]}
    plain = record_of(toughness=results).results[0].steps
    moved = (
        record_of(toughness=results, document={"scope": "x"}, component={"width": "0.25 m"})
        .results[0]
        .steps
    )
    assert step_hashes(plain) == step_hashes(moved)


def test_version_1_of_a_review_still_ticks_its_steps(tmp_path):
    folder = FIXTURES / "v1"
    assert (
        command(
            "report",
            folder / "spec.yaml",
            "--review",
            folder / "review.json",
            "--format",
            "html",
            "-o",
            tmp_path,
        ).returncode
        == 0
    )
    marks = json.loads((folder / "review.json").read_bytes())["marks"]
    page = (tmp_path / "spec.html").read_text(encoding="utf-8")
    counted = re.findall(r"<td>([\w-]+), base</td>\s*<td>(\d+) of \2</td>", page)
    total = int(re.search(r"\b(\d+) of \1 steps are ticked. Open comments: 1", page)[1])
    assert {name for name, _ in counted} == {mark["assessment"] for mark in marks}
    assert sum(int(count) for _, count in counted) == total > 20
    assert "The calculation has changed since the review, which covers only steps." in page


FLAWS = "name,crack_length [mm]\nworst,50\nsecond,40\nsmall,20"
JOB = {
    "document": {"number": "J-1", "scope": "One plate.", "conclusions": "It may stay."},
    "material": {"temperature": "-10 °C"},
    "toughness": {"temperature": "-60 °C"},
    "cases": {"file": "flaws.csv"},
    "waivers": {"ctod-conversion": "Full thickness was tested."},
}


def job(flaws=FLAWS, **changes):
    merged = {key: JOB.get(key, {}) | one if one else one for key, one in changes.items()}
    return record_of({"flaws.csv": flaws}, **JOB | merged)


def all_ticked(record):
    data = review_data(ReportView(record, None), None)
    marks = [
        dict(zip(("assessment", "case", "name"), twin.pop("key"), strict=True), **twin, ticked=True)
        for item in data["steps"]
        for twin in item["twins"]
    ]
    seen = {mark["name"]: mark["hash"] for mark in marks if not mark["assessment"]}
    saved = {"digest": data["digest"], "job": data["job"], "marks": marks, "seen": seen}
    return Review.parse(json.dumps({"fracreport_review": 2, **saved}).encode(), "review")


def checked(record, review):
    return CheckRecord(ReportView(record, None), review)


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"flaws": FLAWS.replace("small,20", "small,21")}, "results of a (small changed)"),
        (
            {"flaws": FLAWS.replace("second,40\n", "")},
            "file flaws.csv; results of a (second removed)",
        ),
        ({"material": {"temperature": "-60 °C"}}, "input material.temperature"),
        ({"load": {"membrane_stress": "290 MPa"}}, "input load.membrane_stress"),
        ({"cases": {"where": {"name": ["worst", "small"]}}}, "input cases"),
        ({"waivers": {"ctod-conversion": "It will do."}}, "waiver ctod-conversion"),
        ({"load": {"bending_stress": "5 MPa"}}, "input load.bending_stress (new)"),
        (
            {"toughness": {"specimen_thickness": None}},
            "input toughness.specimen_thickness (removed)",
        ),
        ({"waivers": None}, "waiver ctod-conversion (removed)"),
        ({"confirmed": {"restrained-ends": "Seen."}}, "confirmation restrained-ends (new)"),
        ({"document": {"conclusions": "It must go."}}, "text “Conclusions”"),
        ({"document": {"scope": "All plates."}}, "scope"),
    ],
)
def test_the_first_page_names_whatever_changed(changes, named):
    found = checked(job(**changes), all_ticked(job()))
    assert named in found.caution
    assert found.ticked < found.total


def test_a_new_revision_alone_changes_nothing_and_the_counts_agree():
    found = checked(job(document={"revision": "B"}), all_ticked(job()))
    assert (found.caution, found.ticked) == ("", found.total)
    assert sum(one.total for one in (*found.progress, found.of_the_job)) == found.total


def test_no_input_is_named_that_was_not_touched():
    overtaken = checked(job(FLAWS.replace("small,20", "small,60")), all_ticked(job()))
    assert "input" not in overtaken.caution
    alone = assess_one(load_text(spec_text(**JOB), {"flaws.csv": FLAWS}), "worst")
    found = checked(alone, all_ticked(job()))
    assert (found.caution, found.ticked) == ("", found.total)


def test_the_review_of_another_job_ticks_nothing(show, tmp_path):
    other, review = job(document={"number": "J-2"}), all_ticked(job())
    found = checked(other, review)
    assert (found.ticked, "another job" in found.caution) == (0, True)
    (tmp_path / "review.json").write_bytes(review.content)
    page = show(other)
    page.set_input_files("#review-file", tmp_path / "review.json")
    page.wait_for_selector("#review-message:not(:empty)")
    assert "another job" in page.inner_text("#review-message")
    assert page.inner_text("#review-progress").startswith("0 of")


def test_a_second_round(show, tmp_path):
    page = show(job())
    for name in ("Kr", "Lr", "sigma_Y"):
        step(page, name).locator("input").click()
        page.fill("#review-comment", f"Why {name}?")
    page.check("#review-resolved")
    page.get_by_label("Checked: waiver ctod-conversion").click()
    first = Review.read(saved(page, tmp_path / "first.json"))

    softer = job(material={"yield_strength": "500 MPa"}, waivers=None)
    page = show(softer, first)
    for name in ("Kr", "sigma_Y"):
        step(page, name).locator("input").focus()
        page.fill("#review-comment", f"And now {name}?")
    page.get_by_label("Accept that this is gone: waiver ctod-conversion").click()
    found = checked(softer, Review.read(saved(page, tmp_path / "second.json")))
    assert {one.mark.comment: one.remark for one in found.open_comments} == {
        "And now Kr?": "",
        "And now sigma_Y?": "",
        "Why Lr?": "The step has changed since.",
    }
    assert (found.ticked, "waiver" in found.caution) == (0, False)

    assert len(checked(job(document={"number": "J-2"}), first).open_comments) == 2
    overtaken = job(FLAWS.replace("small,20", "small,60"))
    assert {one.remark for one in checked(overtaken, first).open_comments} == {
        "The case is no longer worked in full."
    }
    page = show(overtaken, first)
    page.get_by_label("Resolved: “Why Kr?”, on a, worst, Kr").click()
    assert page.inner_text("#review-progress").endswith("1 open comments")


def test_x_ticks_nothing_that_is_off_the_screen(show):
    page = show(record_of(), viewport={"width": 1000, "height": 500})
    step(page, "Kr").locator("svg a").first.click()
    page.go_back()
    page.keyboard.press("x")
    step(page, "sigma_Y").locator("input").focus()
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    page.keyboard.press("Space")
    page.keyboard.press("x")
    assert named(page, "[data-state=ticked]") == set()
    page.keyboard.type("jx")
    assert named(page, "[data-state=ticked]") == {"sigma_Y"}


def test_the_pages_of_a_check_record_are_those_of_its_facts():
    revised = job(
        FLAWS.replace("second,40\n", ""), waivers=None, material={"yield_strength": "500 MPa"}
    )
    pdf = document(revised, "pdf", None, all_ticked(job()))
    assert "Changed since the review: input material.yield_strength; file" in pdf_pages(pdf)[0]
    assert text_faults(pdf, read_report(pdf), None) == []


def test_an_old_copy_of_the_first_page_says_what_changed_too(tmp_path):
    own = "{{ view.explanation }} {{ written(document.conclusions) }}"
    (tmp_path / "first_page.html").write_text(own)
    page = document(job(document={"scope": "All."}), "html", tmp_path, all_ticked(job()))
    assert b"Changed since the review: scope." in page


def test_version_2_of_a_review_still_ticks_all_that_it_did():
    record = fracreport.assess(fracreport.load(FIXTURES / "v1" / "spec.yaml"))
    found = checked(record, Review.read(FIXTURES / "v2" / "review.json"))
    assert (found.ticked, len(found.open_comments)) == (61, 1)


@pytest.mark.parametrize("width", [390, 1280])
def test_no_tick_box_covers_the_number_of_a_step(show, width):
    record = record_of()
    page = show(record, viewport={"width": width, "height": 800})
    script = """steps => steps.map((step) => {
      const [box, number] = [".tick", ".step-number"].map((part) => step.querySelector(part).getBoundingClientRect());
      return box.left < number.right && number.left < box.right && box.top < number.bottom && number.top < box.bottom;
    })"""
    assert set(page.eval_on_selector_all(".step:has(.tick)", script)) == {False}
