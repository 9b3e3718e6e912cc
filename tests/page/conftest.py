from collections.abc import Iterator

import pytest
from planner import Planner
from playwright.sync_api import Browser, ConsoleMessage, Request, expect
from service import chromium, serving

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with chromium() as launched:
        yield launched


@pytest.fixture(scope="session")
def url() -> Iterator[str]:
    with serving() as address:
        yield address


@pytest.fixture
def planner(browser: Browser, url: str) -> Iterator[Planner]:
    """An open page. A script error, a policy violation or an outside request fails the test."""
    faults: list[str] = []

    def check_console(line: ConsoleMessage) -> None:
        # Refusals by the service are logged too, and some tests ask for them.
        if line.type == "error" and "Failed to load resource" not in line.text:
            faults.append(line.text)

    def check_request(request: Request) -> None:
        if not request.url.startswith("http://127.0.0.1:"):
            faults.append(request.url)

    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", check_console)
    page.on("request", check_request)
    page.goto(url)
    yield Planner(page)
    page.close()
    assert faults == []
