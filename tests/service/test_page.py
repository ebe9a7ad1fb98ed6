"""The web page, the whole way, in headless Chromium, on a service that needs its token."""

import pytest
from browsing import TOKEN, downloaded, drop, field, headline, spec_on
from playwright.sync_api import expect
from support import FIXTURES, SPECS, load_text, pdf_pages, spec_text
from word import outline_of

import fracreport
from fracreport.service.page.opening import read_tree

DROPPED = """# A comment to keep.
fracreport: 1
document: {title: "<img src=x onerror=alert(1)>", revision: 1.10}
material: {yield_strength: 530 MPa, tensile_strength: 646 MPa, youngs_modulus: 206 GPa, yielding: continuous}
toughness: {ctod: 0.068 mm, specimen_thickness: 25 mm}
component: {type: centre-through, width: 250 mm, thickness: 25 mm, crack_length: 50 mm}
load: {membrane_stress: 100 MPa}
cases:
  - {name: <b>service</b>}
  - {name: "007", load: {membrane_stress: 20 ksi}}
assessments:
  - {id: one, method: fad, find: critical-load}
  - {id: two, method: dugdale}
waivers:
  constraint-crack-length: Agreed <i>in writing</i>.
"""


def test_the_token_is_needed(page_service):
    service = page_service

    def status(**headers):
        return service.post("validate", spec_text(), headers=headers).status_code

    assert status() == status(Authorization=f"Bearer {TOKEN}x") == 401
    assert status(Host="other.example") == 401
    assert status(Authorization=f"Bearer {TOKEN}", Host="other.example") == 200
    assert status(Authorization=f"Bearer {TOKEN}", Origin="http://other.example") == 403
    assert service.client.get("/page/setup").status_code == 401
    assert not any(TOKEN in str(worker.environ()) for worker in service.workers())


def test_from_a_method_to_a_report(page, tmp_path):
    page.select_option("#method", "fad")
    assert headline(page) == "No verdict"
    field(page, "component.type", "select").select_option("centre-through")
    field(page, "material.yielding", "select").select_option("continuous")
    typed = {
        "material": {"yield_strength": "530", "tensile_strength": "646", "youngs_modulus": "206"},
        "toughness": {"ctod": "0,068", "specimen_thickness": "25"},
        "component": {"width": "wide", "thickness": "25", "crack_length": "50"},
        "load": {"membrane_stress": "100"},
    }
    for block, values in typed.items():
        for key, text in values.items():
            field(page, f"{block}.{key}").fill(text)
    assert headline(page) == "No verdict"
    expect(field(page, "component.width", ".error")).to_contain_text("wide")
    expect(page.locator("#sketch")).to_contain_text("crack length")
    page.screenshot(path=tmp_path / "error.png")
    field(page, "component.width").fill("250")
    assert headline(page) == "Acceptable"
    assert page.locator("#results .plot").count() == 1
    assert page.locator(".error").count() == 0
    field(page, "load.membrane_stress", ".unit").select_option("ksi")
    assert headline(page) == "Unacceptable"
    page.screenshot(path=tmp_path / "verdict.png")
    spec = spec_on(page)
    assert "membrane_stress: 100 ksi" in spec
    assert "Unacceptable" in pdf_pages(downloaded(page, "[data-format=pdf]"))[0]
    assert "Unacceptable" in outline_of(downloaded(page, "[data-format=docx]"))


def test_a_stage_is_edited_kept_and_run(page):
    stages = [
        {"id": "lift", "method": "fad", "load": {"membrane_stress": "100 MPa"}},
        {"id": "storm", "method": "fad", "load": {"membrane_stress": "150 MPa"}},
    ]
    drop(page, {"chain.yaml": spec_text(method="stages", stages=stages, load=None).encode()})
    expect(page.locator("#files")).to_contain_text("chain.yaml")
    assert headline(page) == "Acceptable"
    key = "assessments[1].stages[2].load.membrane_stress"
    field(page, key).fill("much")
    expect(field(page, key, ".error")).to_contain_text("much")
    field(page, key).fill("500")
    assert headline(page) == "Unacceptable"
    stages[1]["load"]["membrane_stress"] = "500 MPa"
    assert read_tree("s", spec_on(page).encode())["assessments"][0]["stages"] == stages


def test_no_verdict_outlives_its_inputs(page):
    page.select_option("#example", "starter")
    assert headline(page) == "Acceptable"
    held = []
    page.route("**/page/preview", lambda route, _request: held.append(route))

    def next_request(count):
        while len(held) < count:
            page.wait_for_timeout(20)
        return held[count - 1]

    field(page, "load.force").fill("1500")
    assert page.inner_text("#results").strip() == "Calculating…"
    passing = next_request(1)
    field(page, "load.force").fill("5000")
    passing.continue_()
    failing = next_request(2)
    assert page.inner_text("#results").strip() == "Calculating…"
    assert page.is_disabled("[data-format=pdf]")
    failing.abort()
    assert headline(page) == "No verdict"
    page.unroute("**/page/preview")
    page.click("text=Try again")
    assert headline(page) == "Unacceptable"


def test_a_dropped_spec_loses_nothing(page, tmp_path):
    drop(page, {"spec.yaml": DROPPED.encode()})
    assert headline(page) == "Acceptable"
    assert spec_on(page) == DROPPED
    assert page.locator("#results img, #results td > b:text-is('service')").count() == 0
    assert "Agreed <i>in writing</i>." in page.inner_text("#results")
    field(page, "cases[2].load.membrane_stress").fill("70")
    page.get_by_label("Add to cases[1]", exact=True).select_option("component")
    page.get_by_label("Add to cases[1].component").select_option("crack_length")
    field(page, "cases[1].component.crack_length").fill("40")
    assert headline(page) == "Not all acceptable"
    page.screenshot(path=tmp_path / "cases.png", full_page=True)
    expected = read_tree("s", DROPPED.encode())
    expected["cases"][1]["load"]["membrane_stress"] = "70 ksi"
    expected["cases"][0]["component"] = {"crack_length": "40 mm"}
    spec = downloaded(page, "#save-spec")
    assert read_tree("s", spec) == expected
    assert spec.startswith(b"# A comment to keep.")
    record = fracreport.assess(load_text(spec))
    assert (record.document.revision, record.digest) == ("1.10", page.inner_text(".digest"))


def test_data_files_follow_their_spec(page):
    spec = (SPECS / "inspection.yaml").read_bytes().replace(b"file: ", b"file: data/")
    drop(page, {"job.yaml": spec})
    assert headline(page) == "No verdict"
    expect(field(page, "cases", ".error")).to_contain_text("There is no file")
    page.set_input_files("#chosen", SPECS / "inspection.csv")
    expect(page.locator("#results .cases")).to_contain_text("N1")


def test_a_dropped_pdf_is_verified_and_a_key_is_not_sent(page, tmp_path):
    sent = []
    page.on("request", lambda one: sent.append(one.url))
    drop(page, {"me.pem": b"-----BEGIN PRIVATE KEY-----", "a.pdf": b""})
    expect(page.locator("#notice")).to_contain_text("private key")
    assert not [url for url in sent if "/static/" not in url]
    drop(
        page,
        {name: (FIXTURES / "v1" / name).read_bytes() for name in ("signed.pdf", "authority.pem")},
    )
    expect(page.locator("#verification .headline")).to_contain_text("Verified")
    page.screenshot(path=tmp_path / "verified.png")
    drop(page, {"other.pdf": b"no PDF"})
    expect(page.locator("#verification .headline")).to_have_text("NOT VERIFIED.")


def test_a_new_key_needs_no_change_to_the_page(page):
    bearer = {"Authorization": f"Bearer {TOKEN}"}

    def with_a_new_key(route):
        setup = route.fetch(headers=bearer).json()
        keys = setup["schema"]["properties"]["load"]["properties"]
        keys["wind_pressure"] = keys["membrane_stress"]
        route.fulfill(json=setup)

    page.route("**/page/setup", with_a_new_key)
    page.route("**/page/*", lambda route: route.fallback(headers=route.request.headers | bearer))
    page.reload()
    expect(page.locator("body")).to_have_attribute("data-ready", "true")
    page.select_option("#example", "starter")
    page.get_by_label("Wind pressure").fill("3")
    assert b"wind_pressure: 3 MPa" in downloaded(page, "#save-spec")


SEAM = {
    "component.outer_diameter": "610",
    "component.thickness": "12.7",
    "component.side": "outside",
    "component.crack_length": "40",
    "component.crack_depth": "2",
    "material.temperature": "5",
    "material.yield_strength": "415",
    "material.tensile_strength": "520",
    "material.yielding": "continuous",
    "toughness.ctod": "Charpy",
    "toughness.charpy": "60",
    "toughness.temperature": "-20",
    "load.pressure": "6",
}


def tab_to(page, selector):
    for _ in range(60):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press("Tab")
    pytest.fail(f"The keyboard does not reach {selector}.")


@pytest.mark.parametrize("width", [1360, 820])
def test_a_seam_flaw_with_a_charpy_value_in_15_entries_by_keyboard(page, tmp_path, width):
    page.set_viewport_size({"width": width, "height": 1000})
    page.screenshot(path=tmp_path / f"start-{width}.png")
    tab_to(page, ".flaws button")
    assert page.evaluate("document.activeElement.textContent").endswith(
        "Axial surface flaw in a cylinder"
    )
    page.keyboard.press("Enter")
    assert headline(page) == "No verdict"
    assert page.locator(".error").count() == 0
    page.screenshot(path=tmp_path / f"blank-{width}.png", full_page=True)
    for key, text in SEAM.items():
        tab_to(page, f'[data-key="{key}"] ' + (".either" if text == "Charpy" else "[id^=field]"))
        page.keyboard.type(text[:2] if text == "Charpy" else text)
    assert headline(page).startswith("Acceptable")
    expect(page.locator("#results .headline" if width > 900 else "#status")).to_be_in_viewport()
    page.screenshot(path=tmp_path / f"done-{width}.png")
    tab_to(page, "[data-format=pdf]")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    pages = pdf_pages(download.value.path().read_bytes())
    assert "correlation with Charpy energy" in pages[0]
    assert "As-welded residual stress" in " ".join(pages)
    assert 1 + len(SEAM) + 1 <= 15


def offered(page):
    script = """() => [...document.querySelectorAll("#form [data-key], #form select.add option")]
      .map((one) => (one.dataset.key ?? one.value).split(".").at(-1))"""
    return set(page.evaluate(script))


def test_the_form_asks_only_what_applies(page):
    page.get_by_role("button", name="Centre through crack").click()
    assert headline(page) == "No verdict"
    unread = {"ligament", "crack_depth", "displacement", "outer_diameter", "pressure", "spectrum"}
    assert offered(page).isdisjoint({*unread, "net_stress", "k"})
    assert offered(page) >= {"width", "bending_stress", "scf", "membrane_stress"}
    assert page.evaluate("document.getElementById('form').offsetHeight") < 2200
    field(page, "component.type", "select").select_option("axial-embedded")
    assert offered(page) & {*unread, "width"} == {
        "ligament",
        "crack_depth",
        "outer_diameter",
        "pressure",
    }
    page.click("#again")
    page.get_by_label("How long will it last?").check()
    page.get_by_role("button", name="Axial through crack").click()
    expect(field(page, "assessments[1].required_life")).to_be_visible()
    assert offered(page) >= {"pressure_range", "spectrum", "law"}


def test_a_unit_that_is_picked_before_its_number_stays(page):
    drop(page, {"spec.yaml": spec_text(load={"membrane_stress": "20 ksi"}).encode()})
    assert headline(page) == "Acceptable"
    stress = "load.membrane_stress"
    field(page, stress).fill("")
    field(page, "load.bending_stress", ".unit").select_option("psi")
    page.get_by_label("Add to load").select_option("scf")
    expect(field(page, "load.bending_stress", ".unit")).to_have_value("psi")
    field(page, stress).fill("80")  # 552 MPa, which is past the yield strength
    assert headline(page) == "Unacceptable"


def test_no_question_opens_with_an_error_and_what_no_longer_applies_is_marked(page):
    for question in ("How cold may it be?", "How long will it last?", "What toughness must be"):
        page.get_by_label(question).check()
        page.get_by_role("button", name="Axial surface flaw in a cylinder", exact=True).click()
        # Until then, the headline is that of the spec before.
        expect(page.locator("#welcome")).to_be_hidden()
        assert (headline(page), page.locator(".error").count()) == ("No verdict", 0)
        field(page, "load.pressure").fill("6")
        field(page, "component.type", "select").select_option("centre-surface")
        expect(page.locator('[data-key="load.pressure"] .unread')).to_be_visible()
        page.get_by_label("Remove Pressure").click()
        expect(page.locator('[data-key="load.pressure"]')).to_have_count(0)
        page.click("#again")


def test_the_pictures_of_a_section_follow_their_spec(page):
    page.select_option("#example", "pipeline")
    assert headline(page) == "Acceptable"


def test_a_failure_is_shown_though_the_text_quotes_a_value_that_it_lacks(page):
    files = {path.name: path.read_bytes() for path in SPECS.glob("pipeline[.-]*")}
    del files["pipeline-seam.yaml"]
    files["pipeline.yaml"] = files["pipeline.yaml"].replace(b"moment: 120", b"moment: 250")
    drop(page, files)
    assert headline(page) == "Not all acceptable"
    assert "grown_crack_depth" in page.inner_text(".text-problems")
    assert page.is_disabled("[data-format=pdf]")
