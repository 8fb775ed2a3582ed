"""A dashboard server and a browser that can reach nothing else, for tests, screenshots and the click benchmark."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from unittest.mock import patch

from playwright.sync_api import Error, expect

from drpe.ui.storage.missions import create_mission

ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 120  # seconds; a first start compiles the solvers
LAPTOP = {"width": 1366, "height": 768}
TABLET = {"width": 820, "height": 1180}

_ELSEWHERE = re.compile(r"^(?:https?|wss?)://(?!127\.0\.0\.1[:/])")
_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class NoBrowserError(Exception):
    pass


class Server:
    """Streamlit on a free loopback port, with its own data folder."""

    def __init__(self, folder, script=ROOT / "app.py"):
        self.script = script
        self.data = folder / "data"
        self.log = folder / "server.log"
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    def start(self):
        command = [sys.executable, "-m", "streamlit", "run", str(self.script)]
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                [*command, f"--server.port={self.port}", "--server.headless=true"],
                cwd=ROOT,
                env=os.environ | {"DRPE_DATA_DIR": str(self.data), "PYTHONPATH": str(ROOT)},
                stdout=log,
                stderr=log,
            )
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            with suppress(OSError), socket.create_connection(("127.0.0.1", self.port), timeout=1):
                return
            time.sleep(0.1)
        self.kill()
        raise RuntimeError(f"the dashboard did not start:\n{self.output()}")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.kill()
        self.start()

    def empty(self):
        """Leaves it running, with nothing saved."""
        shutil.rmtree(self.data, ignore_errors=True)
        if self.process.poll() is not None:
            self.start()

    def save(self, scenario, plans=()):
        with patch.dict(os.environ, DRPE_DATA_DIR=str(self.data)):
            return create_mission(scenario, plans)

    def output(self):
        return self.log.read_text(encoding="utf-8", errors="replace")


def launch_browser(playwright):
    """The Chromium on PATH, else an installed Chrome or Edge, else Playwright's own."""
    on_path = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    expect.set_options(timeout=PATIENCE * 1000)
    for choice in (*({"executable_path": path} for path in on_path), {"channel": "chrome"}, {"channel": "msedge"}, {}):
        with suppress(Error):
            return playwright.chromium.launch(args=_QUIET, **choice)
    raise NoBrowserError("no browser was found: install Chromium, Chrome or Edge, or run `playwright install chromium`")


@contextmanager
def offline_page(browser, **options):
    """A page in a browser profile of its own. `page.blocked` lists what it asked of other hosts."""
    with browser.new_context(**{"viewport": LAPTOP} | options) as context:
        context.set_default_timeout(PATIENCE * 1000)
        page = context.new_page()
        page.blocked = []
        # The browser's resolver does the blocking. Playwright's routes would turn off the cache.
        context.on("request", lambda request: _ELSEWHERE.match(request.url) and page.blocked.append(request.url))
        page.on("websocket", lambda opened: setattr(page, "socket", opened))
        yield page


def make_like_new(page):
    """Undoes what a test did to a tab, but for the scripts that the browser has fetched and compiled."""
    page.unroute_all(behavior="ignoreErrors")
    page.mouse.up()
    with suppress(Error):  # a blank page has no storage
        page.evaluate("localStorage.clear(), sessionStorage.clear()")
    page.goto("about:blank")
    page.mouse.move(0, 0)
    page.set_viewport_size(LAPTOP)
    page.emulate_media(media="null", color_scheme="light")
    page.blocked.clear()
