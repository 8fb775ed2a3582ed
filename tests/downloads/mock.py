"""Both services on loopback, over an invented world: a grid of tracks on a slope."""

import io
import json
import re
import socket
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs

import numpy as np
from PIL import Image
from pyproj import Transformer

from drpe.downloads.services import Services

FROM_MERCATOR = Transformer.from_crs(3857, 4326, always_xy=True)
HALF_WORLD = 20_037_508.342789244


class Answer(NamedTuple):
    status: int = 200
    body: bytes = b""
    headers: tuple = ()
    silent: bool = False  # says nothing until the mock is shut


def slope(lon, lat):
    return 600 + 100 * np.sin(np.radians(lon) * 720) + 100 * np.sin(np.radians(lat) * 1440)


def terrarium(heights):
    steps = np.round((heights + 32768) * 256).astype(">u4")
    Image.fromarray(steps.view("u1").reshape(*steps.shape, 4)[..., 1:].copy()).save(
        png := io.BytesIO(), "PNG", compress_level=1
    )
    return png.getvalue()


def tracks(south, west, north, east, first=1):
    """Five each way, which meet in nodes."""
    numbers = np.arange(first, first + 25).reshape(5, 5)
    lon, lat = np.meshgrid(np.linspace(west, east, 5), np.linspace(south, north, 5))
    nodes = zip(numbers.ravel().tolist(), lon.ravel().round(7), lat.ravel().round(7), strict=True)
    return [{"type": "node", "id": number, "lon": x, "lat": y} for number, x, y in nodes] + [
        {"type": "way", "id": first + index, "nodes": row, "tags": {"highway": "track", "name": f"Invented {index}"}}
        for index, row in enumerate([*numbers.tolist(), *numbers.T.tolist()])
    ]


class Mock(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self.server_port}"
        self.services = Services(
            overpass=f"http://{self.host}/api", elevation=f"http://{self.host}/t/{{z}}/{{x}}/{{y}}.png"
        )
        self.next = {"trails": [], "terrain": []}  # answers to give first; None stands for the usual one
        self.asked = []  # the part, the query or path, and the headers
        self.height = slope
        self.closing = threading.Event()

    def trails(self, query):
        boxes = [map(float, box.split(",")) for box in re.findall(r"way\[highway\]\(([^)]*)\)", query)]
        elements = [each for index, box in enumerate(boxes) for each in tracks(*box, first=1 + 100 * index)]
        return Answer(body=json.dumps({"version": 0.6, "elements": elements}).encode())

    def terrain(self, path):
        zoom, column, row = map(int, re.findall(r"\d+", path))
        if not (0 <= column < 2**zoom and 0 <= row < 2**zoom and zoom <= 15):
            return Answer(404)
        within = (np.arange(256) + 0.5) / 256
        x, y = (2 * (column + within) / 2**zoom - 1) * HALF_WORLD, (1 - 2 * (row + within) / 2**zoom) * HALF_WORLD
        return Answer(body=terrarium(self.height(*np.meshgrid(*FROM_MERCATOR.transform(x, y)))))

    def handle_error(self, request, address):
        """A client that gives up is part of the tests."""


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer("terrain", self.path)

    def do_POST(self):
        self.answer("trails", parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())["data"][0])

    def answer(self, part, what):
        mock = self.server
        mock.asked.append((part, what, self.headers))
        answer = (mock.next[part].pop(0) if mock.next[part] else None) or getattr(mock, part)(what)
        if answer.silent:
            mock.closing.wait(60)
            return
        self.send_response(answer.status)
        for name, value in ({"Content-Length": len(answer.body)} | dict(answer.headers)).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(answer.body)

    def log_message(self, *_):
        pass


@contextmanager
def serving(monkeypatch):
    """While it serves, this process can look up no other host."""
    look_up = socket.getaddrinfo

    def only_loopback(host, *rest, **named):
        assert host == "127.0.0.1", f"a test must not reach {host}"
        return look_up(host, *rest, **named)

    monkeypatch.setattr(socket, "getaddrinfo", only_loopback)
    with Mock() as mock:
        threading.Thread(target=mock.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield mock
        finally:
            mock.closing.set()
            mock.shutdown()
