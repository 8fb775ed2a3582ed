"""The way in: a log's bytes to a `Log`. The format is told from the content, and gzip is undone."""

import re
import zlib
from dataclasses import replace
from pathlib import Path

from drpe.calibration.logs.log import Log, Progress
from drpe.calibration.logs.table import HEADER_BYTES, KNOWN, header_of, read_table
from drpe.errors import InputError
from drpe.readers.limits import MAX_UNPACKED_BYTES, MEGABYTE

MAX_LOG_BYTES = MAX_UNPACKED_BYTES
_GZIP = b"\x1f\x8b"
_SIGNATURES = {
    "ulog": rb"\AULog\x01\x12\x35",
    "dataflash": rb"\A\xa3\x95\x80|\xa3\x95\x80\x80\x59FMT\x00",
    "telemetry": rb"\A\x00[\x00-\x0f].{6}[\xfd\xfe]|(\x00[\x04-\x0f].).{5}[\xfd\xfe](?:.{7,280}?\1.{5}[\xfd\xfe]){2}",
}
_SUFFIXES = ".bin", ".tlog", ".ulg"
_OTHER_FILES = rb"PK\x03\x04|SQLite|(\xef\xbb\xbf)?\s*[{<]"


def is_log(path: Path) -> bool:
    """By the first few kilobytes. A damaged log is known by its name, so that it gets a log's message."""
    try:
        if not path.is_file():  # a pipe can be read only once
            return False
        with path.open("rb") as file:
            start = file.read(HEADER_BYTES)
        if start.startswith(_GZIP):
            start = zlib.decompressobj(wbits=31).decompress(start, HEADER_BYTES)
    except (OSError, ValueError, zlib.error):
        return False
    if _binary_format(start):
        return True
    if re.match(_OTHER_FILES, start):
        return False
    if path.name.lower().removesuffix(".gz").endswith(_SUFFIXES) and b"\0" in start:
        return True
    return bool((header := header_of(start)) and header.is_of_a_log)


def load_log(path: Path, progress: Progress = lambda share: None) -> Log:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_LOG_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path} cannot be opened: {cause}. Check the name and the folder.") from None
    return read_log(path.name, data, progress)


def read_log(source: str, data: bytes, progress: Progress = lambda share: None) -> Log:
    data, warnings = _unpacked(source, data) if data.startswith(_GZIP) else (data, ())
    if len(data) > MAX_LOG_BYTES:
        raise InputError(
            f"{source} is larger than {MAX_LOG_BYTES // MEGABYTE} MB, the limit for one log. Choose a shorter flight."
        )
    if not data:
        raise InputError(f"{source} is empty. Copy or export it again.")
    if data.startswith(b"PK\x03\x04"):
        raise InputError(f"{source} is a zip archive or a workbook. Unpack it, or save it as CSV. {KNOWN}.")
    match _binary_format(data[:HEADER_BYTES]):  # the libraries are slow to import
        case "ulog":
            from drpe.calibration.logs.ulog import read_ulog as read
        case "dataflash":
            from drpe.calibration.logs.dataflash import read_dataflash as read
        case "telemetry":
            from drpe.calibration.logs.telemetry import read_telemetry as read
        case _:
            read = read_table
    log = read(source, data, progress)
    progress(1.0)
    if len(log.track.times) < 2:
        raise InputError(
            f"{source} holds no positions: it is damaged, or the aircraft had no satellite fix. "
            "Copy it again, or choose the log of a flight outdoors."
        )
    return replace(log, warnings=warnings + log.warnings)


def _binary_format(start: bytes) -> str | None:
    return next((name for name, signature in _SIGNATURES.items() if re.search(signature, start, re.DOTALL)), None)


def _unpacked(source: str, data: bytes) -> tuple[bytes, tuple[str, ...]]:
    """As much as is there, and a warning if that is not all."""
    parts, room = [], MAX_LOG_BYTES + 1
    while data.startswith(_GZIP) and room:
        stream = zlib.decompressobj(wbits=31)
        try:
            parts.append(stream.decompress(data, room))
        except zlib.error:
            raise InputError(f"{source} is a damaged gzip file. Copy or pack it again.") from None
        data, room = stream.unused_data, room - len(parts[-1])
    return b"".join(parts), () if stream.eof else (f"{source} is cut short. What it holds is used.",)
