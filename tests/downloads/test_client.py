"""What the services' own manuals say can go wrong, and what networks do besides."""

import io
import socket

import numpy as np
import pytest
from PIL import Image

from drpe.downloads import client, overpass
from drpe.downloads.client import DownloadError
from drpe.downloads.ground import download
from drpe.downloads.services import Services
from drpe.errors import CancelledError, InputError
from drpe.model.scenario import Scenario
from tests.downloads.mock import Answer, terrarium
from tests.readers.files import osm
from tests.scenarios import box

OUTLINE = Scenario(areas=[box(-200, -200, 200, 200)])
AT_ONCE = (("Retry-After", 0),)
GAVE_UP = 'runtime error: Query timed out in "query" at line 1 after 91 seconds.'
TRACK = osm(([1, 2], {"highway": "track"}))


def get(mock, part, *answers, progress=lambda *_: None):
    mock.next[part] = list(answers)
    return download(OUTLINE, mock.services, (part,), progress)


def picture(side, colour):
    Image.new("RGB", (side, side), colour).save(png := io.BytesIO(), "PNG")
    return png.getvalue()


@pytest.mark.parametrize("part", ["trails", "terrain"])
def test_a_busy_server_is_asked_again(mock, part):
    date = (("Retry-After", "Wed, 21 Oct 2015 07:28:00 GMT"),)
    assert getattr(get(mock, part, Answer(429, headers=AT_ONCE), Answer(504, headers=date)), part)
    assert mock.asked[0][1] == mock.asked[1][1] == mock.asked[2][1]


@pytest.mark.parametrize(("headers", "pause"), [((), "30 s"), ((("Retry-After", 75),), "1 min 15 s")])
def test_too_many_requests_mean_a_pause_that_can_be_cancelled(mock, headers, pause):
    def cancel_the_pause(stage, share):
        if "busy" in stage:
            raise CancelledError(stage)

    with pytest.raises(CancelledError, match=f"trying again in {pause}"):
        get(mock, "trails", Answer(429, headers=headers), progress=cancel_the_pause)
    assert len(mock.asked) == 1


@pytest.mark.parametrize(
    ("part", "answers", "cause"),
    [
        ("trails", [Answer(429, headers=AT_ONCE)] * 3, "too many requests from here .HTTP 429, on each of 3"),
        ("trails", [Answer(504, headers=AT_ONCE)] * 3, "overloaded or down .HTTP 504"),
        ("trails", [Answer(429, headers=(("Retry-After", 7200),))], "Try again in 2 h"),
        (
            "trails",
            [Answer(400, b"<p>Licence</p><p><b>Error</b>: line 1: parse error</p>")],
            "HTTP 400.*'Error : line 1",
        ),
        ("trails", [Answer(body=b'{"elements": [], "remark": "runtime error: out of memory"}')], "out of memory"),
        ("trails", [Answer(body=TRACK.replace("</osm>", f"<remark>{GAVE_UP}</remark></osm>").encode())], "timed out"),
        (
            "trails",
            [Answer(body=b"<html><p>Error: runtime error: open64</p></html>")],
            "other than a whole map.*open64",
        ),
        ("trails", [Answer(body=b'{"elements": [{"type": "no')], "other than a whole map"),
        ("trails", [Answer(body=b"{", headers=(("Content-Length", 900),))], "broke off"),
        ("trails", [Answer(307, headers=(("Location", "/login"),))], "refers to .*/login"),
        ("terrain", [Answer(body=b"<html>Sign in to this network</html>")], "other than a whole terrain tile.*Sign in"),
        ("terrain", [Answer(body=terrarium(np.eye(256))[:-200])], "other than a whole terrain tile"),
        ("terrain", [Answer(body=picture(16, "grey"))], "other than a whole terrain tile"),
        ("terrain", [Answer(body=picture(256, "beige"))], "colours are no heights"),
        ("terrain", [None, Answer(401, b"No key")], "HTTP 401.*No key"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failure_names_the_host_and_the_cause(mock, part, answers, cause):
    with pytest.raises(DownloadError, match=cause) as failure:
        get(mock, part, *answers)
    assert mock.host in str(failure.value)
    assert "Nothing was changed" in str(failure.value)
    assert len(mock.asked) == len(answers)


def test_a_server_that_sends_xml_is_understood(mock):
    assert len(get(mock, "trails", Answer(body=TRACK.encode())).trails.features) == 1


def test_a_silent_server_is_given_up(mock, monkeypatch):
    monkeypatch.setattr(overpass, "PATIENCE", 0.1)
    with pytest.raises(DownloadError, match="did not answer within"):
        get(mock, "trails", Answer(silent=True))


def test_an_endless_reply_is_given_up(mock, monkeypatch):
    monkeypatch.setattr(client, "MAX_FILE_BYTES", 1000)
    with pytest.raises(DownloadError, match="sent more than"):
        get(mock, "trails")


def test_being_offline_is_said_plainly(mock):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        mock.services = mock.services.changed(overpass=f"http://127.0.0.1:{deaf.getsockname()[1]}/")
        with pytest.raises(DownloadError, match=r"cannot be reached.*\.osm\.pbf"):
            get(mock, "trails")


def test_the_hosts_are_named_without_passwords():
    services = Services(overpass="https://me:secret@maps.example:8443/api")
    assert services.disclosure().startswith("maps.example:8443 (trails) and s3.amazonaws.com (terrain) will see")


def test_a_folder_of_tiles_needs_no_placeholders():
    assert Services(elevation="http://maps.example/t/?key=1").address("terrain").endswith("/t/{z}/{x}/{y}.png?key=1")


@pytest.mark.parametrize(
    "path", ["maps.example/t", "ftp://maps.example", "http://a:b/", "http://a/{z}/{x}", "http://a/{"]
)
def test_what_is_no_address_is_refused(path):
    with pytest.raises(InputError, match="The address for terrain"):
        Services(elevation=path).address("terrain")
