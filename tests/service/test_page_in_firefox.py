"""One job, the whole way, in Firefox. Playwright cannot drive Debian's, so Marionette does."""

import shutil
import socket

import pytest
from browsing import TOKEN, unzipped
from marionette_driver import By
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette
from serving import HUNG, until
from support import SPECS, pdf_pages

pytestmark = [
    pytest.mark.slow,
    # Mozilla's driver is not tidy.
    pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning"),
]


@pytest.fixture
def firefox(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        free_port = probe.getsockname()[1]
    browser = Marionette(
        bin=shutil.which("firefox-esr") or shutil.which("firefox"),
        headless=True,
        port=free_port,
        startup_timeout=HUNG,
        gecko_log=str(tmp_path / "firefox.log"),
        prefs={
            "browser.download.folderList": 2,
            "browser.download.dir": str(tmp_path),
            "browser.download.alwaysOpenPanel": False,
            "pdfjs.disabled": True,
        },
    )
    try:
        browser.start_session({"strictFileInteractability": False})
        browser.timeout.implicit = HUNG
        yield browser
    finally:
        browser.cleanup()


@pytest.mark.thorough
def test_a_job_is_opened_edited_kept_undone_saved_and_reported(firefox, page_service, tmp_path):
    def find(selector):
        return firefox.find_element(By.CSS_SELECTOR, selector)

    def load():
        firefox.navigate(page_service.address)
        find("#unlock:not([hidden]) input").send_keys(TOKEN + Keys.ENTER)
        find("[data-ready]")

    def headline():
        return find("#results:not([data-state=waiting]) .headline").text

    def saved(selector, name):
        find(selector).send_keys(Keys.ENTER)
        path = tmp_path / name
        until(lambda: path.exists() and path.stat().st_size and not list(tmp_path.glob("*.part")))
        content = path.read_bytes()
        path.unlink()
        return content

    files = {name: (SPECS / name).read_bytes() for name in ("inspection.yaml", "inspection.csv")}
    load()
    find("#chosen").send_keys("\n".join(str(SPECS / name) for name in files))
    first = headline()
    find('[data-control="toughness.ctod add"]').send_keys(Keys.ENTER)
    find('[data-control="toughness.ctod[8] value"]:focus').send_keys("0.13")
    find('[data-control="load.pressure value"]').send_keys(Keys.HOME + "1")
    assert headline() == "Unacceptable" != first
    find("#keeping[data-state=kept]")
    load()
    assert headline() == "Unacceptable"
    (tmp_path / "page.png").write_bytes(firefox.screenshot(format="binary", full=False))
    edited = unzipped(saved("#save", "inspection.zip"))["inspection.yaml"]
    assert b"0.12 mm, 0.13 mm]" in edited
    assert b"{pressure: 12.16 bar}" in edited
    while find("#undo").get_attribute("aria-disabled") == "false":
        find("#undo").send_keys(Keys.CONTROL + "z")
    assert unzipped(saved("#save", "inspection.zip")) == files
    assert headline() == first
    assert first in pdf_pages(saved("[data-format=pdf]", "inspection.pdf"))[0]
