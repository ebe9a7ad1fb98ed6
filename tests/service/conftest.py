import pytest
from browsing import TOKEN, unlock
from serving import HUNG, serving


@pytest.fixture(scope="session")
def page_service():
    with serving(token=TOKEN) as one:
        yield one


@pytest.fixture
def page(browser, page_service):
    """It must log nothing, and ask nothing of any other address."""
    context, troubles = browser.new_context(viewport={"width": 1360, "height": 900}), []
    context.set_default_timeout(1000 * HUNG)
    context.on("weberror", lambda error: troubles.append(error.error.stack))
    context.on("console", lambda one: "Failed to load" in one.text or troubles.append(one.text))
    own = (page_service.address, "blob:", "data:")
    context.on("request", lambda one: one.url.startswith(own) or troubles.append(one.url))
    page = context.new_page()
    page.goto(page_service.address)
    unlock(page)
    yield page
    context.close()
    assert troubles == []
