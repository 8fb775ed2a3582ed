"""JSON files on disk, with the disk's troubles put in plain words."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from drpe.errors import InputError
from drpe.model.files.documents import parse_json, read_bytes, to_json, write_atomically

Stamp = tuple[int, int, int]


def stamp_of(path: Path) -> Stamp | None:
    """Differs after every write; None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


@contextmanager
def disk_access(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"{path} cannot be used: {error.strerror or error}. Check that the disk has room and that you may write "
            "there, or set DRPE_DATA_DIR to another folder."
        ) from None


def read_document(path: Path) -> dict[str, Any]:
    return parse_json(read_bytes(path), str(path))


def write_document(path: Path, document: dict[str, Any]) -> None:
    write_atomically(path, to_json(document))
