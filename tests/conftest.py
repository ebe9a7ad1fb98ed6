import shutil

import made_once
import pytest
from hypothesis import HealthCheck, settings

from fracreport.system.tuning import collect_garbage_rarely

pytest.register_assert_rewrite("support")
collect_garbage_rarely()
made_once.remember_pages()
made_once.remember_annex_d()

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


_CALCULATING = (
    "trace",
    "spec",
    "tensile",
    "materials",
    "components",
    "interaction",
    "growth",
    "stages",
    "methods",
    "calculation",
    "catalogue",
)
# They start first, so that no worker is left alone with one at the end.
_LONG_FILES = (
    "test_drawn_specs",
    "test_page_text",
    "test_fatigue_life",
    "test_signing",
    "test_examples",
    "test_batches",
    "test_page_history",
    "test_page",
    "test_cautious_cases",
    "test_annex_d",
    "test_beta",
    "test_finite_elements",
    "test_validation",
    "test_weibull",
)


@pytest.fixture(scope="session", autouse=True)
def _store_of_this_run(tmp_path_factory, worker_id):
    own = tmp_path_factory.getbasetemp()
    folder = (own if worker_id == "master" else own.parent) / "made-once"
    folder.mkdir(exist_ok=True)
    made_once.Store.folder = str(folder)


@pytest.fixture(autouse=True)
def _afresh_if_marked(request, monkeypatch):
    if request.node.get_closest_marker("afresh"):
        monkeypatch.setattr(made_once.Store, "folder", None)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    # The shell is Chromium without its windows, and opens a page with far less work.
    program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    flags = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    # A smooth scroll would still be under way at a test's next key.
    flags += ["--disable-gpu", "--disable-smooth-scrolling"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=flags)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: item.path.stem not in _LONG_FILES)
    # `./run quick`: the tests of calculation, but for those marked `slow`.
    for item in items:
        if item.path.parent.name in _CALCULATING and not item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.quick)
