"""Zip and gzip, unpacked in memory: nothing is written to disk, so a member's name is only a label."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

from drpe.errors import InputError
from drpe.readers import limits

_ZIP, _EMPTY_ZIP, _GZIP = b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b"
_BOUNDED = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # other methods can unpack past any limit at one step
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError)


def is_archive(data: bytes) -> bool:
    return data.startswith((_ZIP, _EMPTY_ZIP, _GZIP))


def is_workbook(data: bytes) -> bool:
    """An Excel or OpenDocument spreadsheet is a zip, but its members mean nothing apart."""
    if not data.startswith(_ZIP):
        return False
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if "mimetype" not in archive.namelist() or archive.getinfo("mimetype").compress_type not in _BOUNDED:
            return "xl/workbook.xml" in archive.namelist()
        with archive.open("mimetype") as stream:
            return stream.read(100).startswith(b"application/vnd.oasis.opendocument.spreadsheet")
    except _DAMAGE:
        return False


def unpack(name: str, data: bytes) -> dict[str, bytes]:
    """The files in an archive and in any archives within it, by path. Any other file comes back as it is."""
    limits.check_size(name, len(data))
    return dict(_Unpacker(name).files(name, data, depth=0))


class _Unpacker:
    """Keeps one allowance of bytes and members for all the levels of an archive."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._bytes_left = limits.MAX_UNPACKED_BYTES
        self._members_left = limits.MAX_ARCHIVE_MEMBERS

    def files(self, name: str, data: bytes, depth: int) -> Iterator[tuple[str, bytes]]:
        if not is_archive(data) or (depth and is_workbook(data)):
            yield name, data
            return
        if depth == limits.MAX_ARCHIVE_DEPTH:
            raise self._refusal(f"has archives more than {depth} deep within one another, which is the limit")
        try:
            members = [self._gunzip(name, data)] if data.startswith(_GZIP) else self._unzip(name, data, depth)
        except _DAMAGE:
            raise InputError(f"{self._source} is a damaged or incomplete archive. Copy or export it again.") from None
        for path, content in members:
            yield from self.files(path, content, depth + 1)

    def _gunzip(self, name: str, data: bytes) -> tuple[str, bytes]:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:  # measured first, so that a refusal costs no memory
            while chunk := stream.read(limits.MEGABYTE):
                self._spend(len(chunk))
        return name[:-3] if name.lower().endswith(".gz") else name, gzip.decompress(data)

    def _unzip(self, name: str, data: bytes, depth: int) -> list[tuple[str, bytes]]:
        archive = zipfile.ZipFile(io.BytesIO(data))
        entries = archive.infolist()
        self._members_left -= len(entries)
        if self._members_left < 0:
            raise self._refusal(f"holds more than {limits.MAX_ARCHIVE_MEMBERS:,} files, which is the limit")
        if any(entry.flag_bits & 1 for entry in entries):
            raise self._refusal("is locked with a password")
        if any(entry.compress_type not in _BOUNDED for entry in entries):
            raise self._refusal("is packed by a method other than ordinary zip")
        self._spend(sum(entry.file_size for entry in entries))
        members = {}
        for entry in entries:
            path = entry.filename.replace("\\", "/")
            if path.endswith("/") or _is_clutter(path):
                continue
            if path in members:
                raise self._refusal(f"holds two files called {path!r}")
            with archive.open(entry) as stream:
                members[path] = stream.read(entry.file_size)
        return [(f"{name}/{path}" if depth else path, content) for path, content in members.items()]

    def _spend(self, size: int) -> None:
        self._bytes_left -= size
        if self._bytes_left < 0:
            raise self._refusal(f"unpacks to more than {limits.MAX_UNPACKED_BYTES // limits.MEGABYTE} MB, the limit")

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"{self._source} {cause}. Unpack it, and load only the files that the mission needs.")


def _is_clutter(path: str) -> bool:
    """What macOS and Windows slip into a zipped folder."""
    name = PurePosixPath(path).name
    return "__MACOSX/" in path or name.startswith("._") or name in (".DS_Store", "Thumbs.db", "desktop.ini")
