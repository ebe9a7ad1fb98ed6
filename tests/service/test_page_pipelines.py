"""A pipeline job in the web page: positions, a rule, the dig list, and a table of rates."""

from browsing import drop, headline, opened, tree_on
from pipelines import BURST, LINE
from playwright.sync_api import expect
from support import spec_text

TALLY = b"No,Distance [m],Clock,Depth [mm],Length [mm]\nA,10,3:00,4,100\nB,10.101,3:00,4,100\n"
RATES = "ΔK [MPa√m],da/dN [mm/cycle]\n1,2e-8\n100,2e-2\n".encode()


def test_a_dropped_listing_is_joined_by_the_rule_that_is_chosen_and_dug(page, tmp_path):
    today = BURST | {"dig_list": "us-gas-2023"}
    opened(page, "s.yaml", spec_text(LINE, assessments=[today], inspection={"date": "2026-03-01"}))
    drop(page, {"tally.csv": TALLY})
    page.get_by_role("button", name="Use it so").click()
    page.get_by_label("Distance [m] is read as").select_option("axial_position")
    page.get_by_label("Clock is read as").select_option("clock")
    expect(page.locator("#results")).to_contain_text("does not interact")
    page.get_by_role("button", name="Go to Cases › Interaction").first.click()
    page.locator('[data-key="cases.interaction"] select').first.select_option("asme-xi")
    expect(page.locator("#results")).to_contain_text("“Two-year”: dig 1 flaw")
    page.screenshot(path=tmp_path / "digs.png", full_page=True)
    assert headline(page).startswith("Unacceptable")
    expect(page.get_by_text("do not take this")).to_have_count(0)


def test_a_table_of_rates_becomes_the_law_of_the_life(page):
    life = {"id": "life", "method": "fatigue-life", "required_life": "100 cycles"}
    life["failure"] = "modified-ln-sec"
    load = {"pressure_range": "2 MPa"}
    opened(page, "s.yaml", spec_text(LINE, assessments=[BURST, life], load=load))
    drop(page, {"rates.csv": RATES})
    expect(page.get_by_label("rates.csv holds")).to_have_value("law")
    page.get_by_role("button", name="Use it so").click()
    assert headline(page).startswith("Acceptable")
    assert tree_on(page)["assessments"][1]["law"]["file"] == "rates.csv"
