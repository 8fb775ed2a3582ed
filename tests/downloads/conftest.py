import pytest

from tests.downloads.mock import serving


@pytest.fixture(autouse=True)
def mock(monkeypatch):
    with serving(monkeypatch) as server:
        yield server
