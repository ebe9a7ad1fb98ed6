"""Finding the way in the web page: remedies, words, units, the sketch, and a phone."""

import re
from dataclasses import replace

import pytest
from browsing import example, field, focused, headline, opened, reload, tree_on
from pictures import located
from playwright.sync_api import expect
from support import SPECS, SURFACE_FLAW, example_record, spec_text

from fracreport.catalogue.vocabulary import ASSUMPTIONS
from fracreport.methods import METHODS
from fracreport.service.page.remedies import keys_of_assumption

# It passes only if its ends are restrained.
DOUBTED = spec_text(component=SURFACE_FLAW | {"crack_depth": "11 mm", "crack_length": "90 mm"})


def test_a_doubt_leads_to_its_key_or_is_confirmed_beside_it(page, tmp_path):
    opened(page, "s.yaml", DOUBTED)
    assert headline(page) == "Acceptable, on unconfirmed assumptions"
    doubt = page.locator("#results .notices li").first
    doubt.get_by_role("button", name="Go to Component › Ends").click()
    assert focused(page) == "component.ends value"
    doubt.get_by_text("Confirm…").press("Enter")
    page.keyboard.type("Welded to a stiff frame.")
    page.screenshot(path=tmp_path / "doubt.png")
    reload(page)
    assert "confirmed" not in tree_on(page)
    doubt.get_by_role("button", name="Confirm", exact=True).click()
    expect(page.locator("#results")).to_contain_text("Assumptions that the author confirms")
    assert tree_on(page)["confirmed"] == {"restrained-ends": "Welded to a stiff frame."}


def test_an_invalid_result_leads_to_its_inputs_or_is_waived(page, tmp_path):
    flaw = SURFACE_FLAW | {"crack_depth": "20 mm", "crack_length": "15 mm"}
    opened(page, "s.yaml", spec_text(component=flaw, load={"membrane_stress": "50 MPa"}))
    assert headline(page) == "Invalid: no verdict"
    page.get_by_role("button", name="Go to Component › Crack depth").click()
    assert focused(page) == "component.crack_depth value"
    page.get_by_text("Waive…").click()
    page.screenshot(path=tmp_path / "invalid.png")
    page.get_by_role("button", name="Waive", exact=True).click()
    assert "waivers" not in tree_on(page)
    page.get_by_label("Why can the result stand").fill("Checked by finite elements.")
    page.get_by_role("button", name="Waive", exact=True).click()
    assert headline(page).startswith("Acceptable, under waiver")
    assert tree_on(page)["waivers"] == {"flaw-aspect": "Checked by finite elements."}


def test_every_assumption_has_a_key_to_go_to():
    record = example_record(SPECS / "starter.yaml")
    as_each = [
        replace(record, assessments=(replace(record.assessments[0], method=method),))
        for method in METHODS
    ]
    keys = {
        name: {key for one in as_each for key in keys_of_assumption(name, one, one.results[0])}
        for name in ASSUMPTIONS
    }
    assert [name for name, found in keys.items() if not found] == []
    assert keys["profile-direction"] == {"load.stress_profile.from"}
    assert keys["charpy-size"] == {"toughness.charpy.thickness"}
    assert keys["growth-threshold"] == {"assessments[1].threshold"}


def test_messages_are_in_the_words_of_the_form(page):
    script = """async (texts) => {
      const { element, prose } = await import("./static/dom.js");
      return texts.map((text) => element("p", {}, ...prose(text)).textContent);
    }"""
    expected = {
        "Write `threshold: none`.": "Choose “none” for Threshold.",
        "Name it, as in `columns: {time: …}`.": "Name it under Columns › Time.",
        'Add `ignore: ["da [mm]"]`.': "Add “da [mm]” for Ignore.",
        "Use `constraint: {level: 1}`.": "Use “1” for Constraint › Level.",
        "Give `load.net_stress`, not “a `b: c`”.": "Give Load › Net stress, not “a `b: c`”.",
    }
    assert page.evaluate(script, list(expected)) == list(expected.values())
    remedies = page.evaluate(script, [one.remedy for one in ASSUMPTIONS.values()])
    assert [text for text in remedies if re.search("[_`{:]", text)] == []
    opened(page, "s.yaml", spec_text().replace("title: Test", "title: Weld #3"))
    assert headline(page) == "No verdict"
    assert "YAML" not in page.inner_text("body")
    field(page, "document.title").fill("Weld #3")
    assert headline(page) != "No verdict"


def test_the_switch_of_units_sets_blank_boxes_and_converts_nothing(page):
    page.get_by_label("US", exact=True).check()
    page.get_by_label("Is it safe?").check()
    page.get_by_role("button", name="Axial surface flaw in a cylinder", exact=True).click()
    page.get_by_label("Toughness is given by").select_option("charpy")
    field(page, "toughness.charpy").fill("40")
    assert headline(page) == "No verdict"
    blanks = page.locator("#results .blanks li").all_inner_texts()
    assert len(blanks) == len(set(blanks))
    assert {"Material › Temperature", "Toughness › Temperature"} <= set(blanks)
    units = {"component.thickness": "in", "load.pressure": "psi", "material.temperature": "°F"}
    for key, unit in units.items():
        expect(field(page, key, ".unit")).to_have_value(unit)
    field(page, "component.thickness").fill("0.5")
    assert tree_on(page)["document"]["units"] == "us"
    page.get_by_label("SI", exact=True).check()
    expect(field(page, "load.pressure", ".unit")).to_have_value("MPa")
    assert tree_on(page)["component"]["thickness"] == "0.5 in"


def test_the_sketch_has_the_flaw_on_its_side(page):
    def is_nearer_the_inside():
        depth, inside, outside = (
            page.locator("#sketch").get_by_text(text, exact=True).bounding_box()["y"]
            for text in ("crack depth", "Inside", "Outside")
        )
        return abs(depth - inside) < abs(depth - outside)

    example(page, "fatigue-pipe")
    assert is_nearer_the_inside()
    field(page, "component.side", "select").select_option("outside")
    assert not is_nearer_the_inside()


@pytest.mark.thorough
def test_on_a_phone_every_box_has_room_and_nothing_scrolls_sideways(page, tmp_path):
    page.set_viewport_size({"width": 390, "height": 800})
    for name in ("fatigue-pipe", "inspection"):
        example(page, name)
        headline(page)
        page.screenshot(path=tmp_path / f"{name}.png", full_page=True)
        boxes = page.locator("#form .quantity input").all()
        assert min(box.bounding_box()["width"] for box in boxes) > 100
        assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_warning_leads_to_the_key_that_settles_it(page):
    spec = spec_text(document={"conclusions": "![The weld](weld.jpg)"})
    opened(page, "s.yaml", spec, {"weld.jpg": located("JPEG")})
    page.get_by_role("button", name="Go to Document › GPS positions").click()
    page.keyboard.type("r")
    headline(page)
    assert tree_on(page)["document"]["gps_positions"] == "remove"
    assert "GPS" not in page.inner_text("#results")


def test_a_waiver_shows_all_the_cases_that_it_would_cover(page):
    flaw = SURFACE_FLAW | {"crack_length": "10 mm"}
    cases = [{"name": f"d{n}", "component": {"crack_depth": f"{n} mm"}} for n in (11, 20)]
    opened(page, "s.yaml", spec_text(component=flaw, cases=cases))
    # The aspect ratio is the depth over half the length.
    expect(page.locator("#results .notices li").first).to_contain_text(
        re.compile("2.2.*d20: r = 4", re.S)
    )
    page.get_by_label("Open case d20").click()
    expect(page.locator("#case")).to_contain_text("covers every case")
    assert page.locator("#case textarea").count() == 0
    page.locator("#case").get_by_role(
        "button", name="Go to Case 2 › Component › Crack depth"
    ).click()
    assert focused(page) == "cases[2].component.crack_depth value"


def test_lists_that_act_wait_for_enter_and_links_keep_the_history(page):
    opened(page, "s.yaml", DOUBTED)
    page.get_by_label("Add to load").focus()
    page.keyboard.type("sec")
    page.keyboard.press("Enter")
    page.keyboard.type("5")
    assert tree_on(page)["load"]["secondary_stress"] == "5 MPa"
    page.click("#undo")
    page.get_by_role("button", name="Go to Component › Ends").click()
    page.click("#redo")
    assert tree_on(page)["load"]["secondary_stress"] == "5 MPa"
    page.select_option("#method", "ctod-design-curve")
    assert headline(page) == "No verdict"
    assert "needs this" not in page.inner_text("#work")


def test_an_order_is_shown_and_is_no_pass(page, tmp_path):
    example(page, "purchase-order")
    assert headline(page) == "A requirement, not a pass"
    expect(page.locator("#results .margins th.figure")).to_have_text("CTOD needed")
    expect(page.locator("#results .order li")).to_have_count(3)
    expect(page.locator("#results [data-cases] tbody tr")).to_have_count(3)
    expect(field(page, "toughness.ctod")).to_have_count(0)
    page.screenshot(path=tmp_path / "order.png", full_page=True)
