"""Asks one service, one request at a time, within limits of time and size, and waits when it is told to."""

import html
import re
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import NamedTuple
from urllib.parse import urljoin, urlsplit

import requests

from drpe.downloads.services import host_of
from drpe.errors import DrpeError
from drpe.model.wording import duration
from drpe.readers.limits import MAX_FILE_BYTES, MEGABYTE

Progress = Callable[[str, float], None]  # told what is going on and the share that is done; may raise, to cancel

USER_AGENT = "drpe/1 (mission planner for a drone and a rover)"  # Overpass refuses a library's stock name
PAUSES = {429: 30.0, 500: 2.0, 502: 2.0, 503: 5.0, 504: 10.0}  # seconds, by status, unless the reply names its own

_TRIES = 3
_LONGEST_PAUSE = 120.0
_CONNECT = 15.0
_TICK = 0.2  # how soon a cancellation is noticed


class DownloadError(DrpeError):
    """A service could not be reached, or gave nothing usable."""

    def __init__(self, cause: str, remedy: str = "Try again in a few minutes, or name another address.") -> None:
        super().__init__(f"{cause}. Nothing was changed. {remedy}")


class Reply(NamedTuple):
    status: int
    headers: Mapping[str, str]
    body: bytes


class Client:
    def __init__(self, address: str, patience: float, progress: Progress) -> None:
        """`patience` is the seconds that one request may take in all."""
        self.host, self._patience, self._progress = host_of(address), patience, progress
        self._session = requests.Session()
        self._session.headers["User-Agent"] = USER_AGENT
        self._session.trust_env = urlsplit(address).hostname not in ("localhost", "127.0.0.1", "::1")  # no proxy there

    def close(self) -> None:
        self._session.close()

    def ask(self, address: str, stage: str, share: float, form: Mapping[str, str] | None = None) -> Reply:
        """The first reply that does not say to try again. A form is sent by POST."""
        for tries in range(1, _TRIES + 1):
            reply = self._await(address, form, lambda: self._progress(stage, share))
            if reply.status not in PAUSES:
                break
            pause = _named_pause(reply.headers.get("Retry-After", ""), PAUSES[reply.status])
            trouble = "has had too many requests from here" if reply.status == 429 else "is overloaded or down"
            if pause > _LONGEST_PAUSE:
                remedy = f"Try again in {duration(pause)}, as it asks, or name another address."
                raise DownloadError(f"{self.host} {trouble} (HTTP {reply.status})", remedy)
            if tries == _TRIES:
                raise DownloadError(f"{self.host} {trouble} (HTTP {reply.status}, on each of {_TRIES} tries)")
            end = time.monotonic() + pause
            while (left := end - time.monotonic()) > 0:
                self._progress(f"{self.host} is busy; trying again in {duration(pause)}", share)
                time.sleep(min(_TICK, left))
        if 300 <= reply.status < 400:  # not followed, since the user was told who sees the region
            with suppress(ValueError):
                elsewhere = urljoin(address, reply.headers.get("Location", ""))[:120]
                remedy = "If you trust that address, name it instead. If it is a network's login page, sign in first."
                raise DownloadError(f"{self.host} refers to {elsewhere!r}", remedy)
        return reply

    def unusable(self, reply: Reply, wanted: str) -> DownloadError:
        said = f", saying {words!r}" if (words := _gist(reply.body)) else ""
        what = f"sent something other than {wanted}" if reply.status == 200 else f"refused (HTTP {reply.status})"
        return DownloadError(f"{self.host} {what}{said}", "Check the address and the network, or try again later.")

    def _await(self, address: str, form: Mapping[str, str] | None, tick: Callable[[], None]) -> Reply:
        """The request has a thread of its own, so that neither a silent server nor a trickle holds the user up."""
        outcome, abandoned, end = Future[Reply](), threading.Event(), time.monotonic() + self._patience

        def work() -> None:
            try:
                outcome.set_result(self._request(address, form, abandoned))
            except Exception as error:
                outcome.set_exception(error)

        tick()
        threading.Thread(target=work, name="drpe-download", daemon=True).start()
        try:
            while not wait([outcome], _TICK).done:
                tick()
                if time.monotonic() > end:
                    raise requests.ReadTimeout
            return outcome.result()
        except (OSError, ValueError) as error:  # what requests raises, and what it lets through for an odd address
            raise self._explained(error) from None
        finally:
            abandoned.set()

    def _request(self, address: str, form: Mapping[str, str] | None, abandoned: threading.Event) -> Reply:
        method, timeout, body = "POST" if form else "GET", (_CONNECT, self._patience), bytearray()
        with self._session.request(
            method, address, data=form, timeout=timeout, stream=True, allow_redirects=False
        ) as response:
            for chunk in response.iter_content(2**16):
                body += chunk
                if len(body) > MAX_FILE_BYTES or abandoned.is_set():
                    cause = f"{self.host} sent more than {MAX_FILE_BYTES // MEGABYTE} MB"
                    raise DownloadError(cause, "Split the mission into smaller ones.")
            return Reply(response.status_code, response.headers, bytes(body))

    def _explained(self, error: Exception) -> DownloadError:
        match error:
            case requests.exceptions.SSLError():
                remedy = "Check this computer's clock, and sign in to the network if it has a login page."
                return DownloadError(f"No secure connection to {self.host} could be made", remedy)
            case requests.ReadTimeout():
                return DownloadError(f"{self.host} did not answer within {duration(self._patience)}")
            case requests.exceptions.ChunkedEncodingError() | requests.exceptions.ContentDecodingError():
                return DownloadError(f"The reply from {self.host} broke off")
        remedy = "Check the internet connection and the address. Offline, load an .osm.pbf extract and a terrain file."
        return DownloadError(f"{self.host} cannot be reached", remedy)


def _named_pause(retry_after: str, usual: float) -> float:
    """Retry-After holds seconds or a date."""
    if re.fullmatch(r"[0-9]{1,9}", retry_after.strip()):
        return float(retry_after)
    try:
        return max(0.0, parsedate_to_datetime(retry_after).timestamp() - time.time())
    except (ValueError, OverflowError):
        return usual


def _gist(body: bytes) -> str:
    """The words of an error page, from its first mention of an error."""
    text = " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", body[:10_000].decode(errors="replace"))).split())
    return "" if "\ufffd" in text or not text.isprintable() else text[max(0, text.lower().find("error")) :][:160]
