"""Starting a server or loading Streamlit in a new tab costs seconds, so tests share both and get them emptied."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import ROOT, NoBrowserError, Server, launch_browser, make_like_new, offline_page


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = launch_browser(playwright)
        except NoBrowserError as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
        with launched:
            yield launched


@pytest.fixture
def new_page(browser):
    """Opens pages that share nothing and are offline. It takes Playwright's options, such as `color_scheme`."""
    with ExitStack() as pages:
        yield lambda **options: pages.enter_context(offline_page(browser, **options))


@pytest.fixture(scope="session")
def shared_tab(browser):
    with offline_page(browser) as page:
        yield page


@pytest.fixture
def page(shared_tab):
    """A blank, offline tab. To close a tab or add a script to it, take one from `new_page`."""
    yield shared_tab
    make_like_new(shared_tab)


@pytest.fixture(scope="session")
def shared_server(browser, tmp_path_factory):
    """Gives the one server for a script, with an empty data folder."""
    servers = {}

    def emptied(script):
        if script not in servers:
            servers[script] = running.enter_context(Server(tmp_path_factory.mktemp("server"), script))
        servers[script].empty()
        return servers[script]

    with ExitStack() as running:
        yield emptied


@pytest.fixture(scope="module")
def start_server(shared_server):
    """Gives running servers, and fails at the end of the module if one of them logged a traceback."""
    outputs = {}

    def start(script=ROOT / "app.py"):
        server = shared_server(script)
        outputs.setdefault(server, len(server.output()))
        return server

    yield start
    for server, before in outputs.items():
        assert "Traceback" not in server.output()[before:], server.output()[before:]


@pytest.fixture(scope="module")
def serve(start_server):
    """Serves a Streamlit script, and gives its address."""
    return lambda script: start_server(script).url


@pytest.fixture
def dashboard(start_server):
    return start_server()
