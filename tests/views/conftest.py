import shutil

import pytest
from playwright.sync_api import sync_playwright
from support import cli

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)


@pytest.fixture
def page():
    if CHROMIUM is None:
        pytest.skip("no Chromium on the PATH, so the browser tests did not run")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page, errors = browser.new_context().new_page(), []
        page.on("pageerror", lambda error: errors.append(error))
        yield page
        browser.close()
    assert errors == []


@pytest.fixture
def show(page, tmp_path):
    """Opens the page that a command prints, which must ask for no other file."""

    def open_page(*arguments):
        file = tmp_path / "page.html"
        file.write_text(cli(*arguments, "--format", "html").stdout, "utf-8")
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(file.as_uri())
        assert requests == [file.as_uri()]

    return open_page
