import socket

import pytest
from playwright.sync_api import Error


def test_the_browser_reaches_nothing_but_the_dashboards_address(new_page):
    page = new_page()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = f"http://localhost:{listener.getsockname()[1]}/"
        with pytest.raises(Error, match="ERR_NAME_NOT_RESOLVED"):
            page.goto(address)
    assert address in page.blocked
