"""The web page in a real browser: what its tests do and look at."""

import io
import zipfile

from playwright.sync_api import expect
from serving import HUNG

from fracreport.service.page.opening import read_tree

TOKEN = "a-token-for-the-tests"

expect.set_options(timeout=1000 * HUNG)


def unlock(page):
    page.fill("#token", TOKEN)
    page.keyboard.press("Enter")
    expect(page.locator("body")).to_have_attribute("data-ready", "true")


def reload(page):
    expect(page.locator("#keeping")).to_have_attribute("data-state", "kept")
    page.reload()
    unlock(page)


def example(page, name):
    page.select_option("#example", name)
    expect(page.locator("#files")).to_contain_text(f"{name}.yaml")


def opened(page, name, spec, files=None):
    drop(page, {name: spec.encode() if isinstance(spec, str) else spec, **(files or {})})
    expect(page.locator("#files")).to_contain_text(name)


def field(page, key, control="input"):
    return page.locator(f'[data-key="{key}"] {control}').first


def headline(page):
    expect(page.locator("#work")).to_be_visible()
    expect(page.locator("#results")).not_to_have_attribute("data-state", "waiting")
    return page.inner_text("#results .headline")


def focused(page):
    return page.evaluate("document.activeElement.dataset.control")


def drop(page, files):
    """`files` maps names to bytes, or is a list of such pairs."""
    script = """files => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([Uint8Array.from(bytes, c => c.charCodeAt(0))], name));
      document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    pairs = files.items() if isinstance(files, dict) else files
    page.evaluate(script, [[name, data.decode("latin-1")] for name, data in pairs])


def downloaded(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return download.value.path().read_bytes()


def spec_on(page):
    return downloaded(page, "#save-spec").decode()


def tree_on(page):
    return read_tree("s", spec_on(page).encode())


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
