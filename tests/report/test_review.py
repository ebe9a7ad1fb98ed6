"""The review tools in the HTML report, in headless Chromium, and the check record."""

import json
import re
import shutil
from collections import Counter

import pytest
from playwright.sync_api import sync_playwright
from support import FIXTURES, command, pdf_pages, pdf_reader, record_of

import fracreport
from fracreport.report import document
from fracreport.report.review import Review, step_hashes

TOUGHER = {"toughness": {"ctod": "0.09 mm"}, "document": {"revision": "B"}}
COMMENT = "Which <b>test</b>? </script> {{ 7*7 }}"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)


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
    for key in "nx" * len(page.names) + "kkjc":
        page.keyboard.press(key)
    page.keyboard.type(COMMENT)
    page.keyboard.press("Escape")
    assert (
        page.inner_text("#review-progress")
        == f"{len(page.names)} of {len(page.names)} ticked, 0 changed, 1 open comments"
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
    assert (
        f"{len(page.names) - 3} of {len(page.names)} steps are ticked. Open comments: 1."
        in pages[0]
    )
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
    ticks = Counter(mark["assessment"] for mark in marks if mark["ticked"])
    page = (tmp_path / "spec.html").read_text(encoding="utf-8")
    counted = re.findall(r"<td>([\w-]+), base</td>\s*<td>(\d+) of \2</td>", page)
    assert {name: int(count) for name, count in counted} == ticks
    assert re.search(r"\b(\d+) of \1 steps are ticked. Open comments: 1", page)
