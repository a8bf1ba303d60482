"""Fixtures that open pages in a real Chromium.

Without one the tests are skipped, or fail if THRUSTLINE_NEEDS_BROWSER is set.
"""

import os
import shutil

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, _NAMES)), None)
    if path is None:
        leave = pytest.fail if os.environ.get("THRUSTLINE_NEEDS_BROWSER") else pytest.skip
        leave(f"no browser to drive: put one of {', '.join(_NAMES)} on PATH")
    with sync_playwright() as playwright:
        running = playwright.chromium.launch(executable_path=path, args=_QUIET)
        yield running
        running.close()


@pytest.fixture
def page(browser):
    """A new browser page. The test fails if the page reports any error."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, accept_downloads=True)
    opened, errors = context.new_page(), []
    opened.set_default_timeout(30_000)
    opened.on(
        "console", lambda message: errors.append(message.text) if message.type == "error" else None
    )
    opened.on("pageerror", lambda error: errors.append(str(error)))
    yield opened
    context.close()
    assert errors == []
