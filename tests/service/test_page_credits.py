"""A resistance curve, a proof test and a weld's profile, entered in the web page."""

from browsing import field, headline, opened, tree_on
from by_tearing import tearing
from playwright.sync_api import expect
from support import spec_text


def test_a_curve_is_edited_and_a_proof_test_is_credited(page, tmp_path):
    changes = tearing(200, residual_stress="as-welded", tearing_limit="2 mm")
    changes["load"]["proof"] = {"membrane_stress": "200 MPa"}
    opened(page, "s.yaml", spec_text(**changes))
    assert headline(page).startswith("Unacceptable")
    field(page, "toughness.j_r.coefficient").fill("400 kN/m")
    field(page, "load.proof.membrane_stress").fill("340 MPa")
    page.keyboard.press("Tab")
    expect(page.locator("#results")).to_contain_text("the proof test and stable tearing")
    expect(page.locator("#results")).to_contain_text("comes to rest,")
    page.screenshot(path=tmp_path / "credits.png", full_page=True)
    assert tree_on(page)["toughness"]["j_r"]["coefficient"] == "400 kN/m"
    expect(page.get_by_text("do not take this")).to_have_count(0)
