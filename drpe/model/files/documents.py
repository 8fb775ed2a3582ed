"""What all saved files share: JSON with a format name and version, written whole or not at all."""

import json
import os
from pathlib import Path
from typing import Any

from drpe.errors import InputError
from drpe.model.files.drafts import replace_file


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: it cannot be read ({_cause(error)}). Check the file's name and folder.") from None


def parse_json(data: bytes, source: str) -> dict[str, Any]:
    try:
        document = json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}: this is not JSON, or it is damaged ({error.msg}). "
            "Choose a file that drpe saved, or an earlier copy of this one."
        ) from None
    except UnicodeDecodeError:
        raise InputError(f"{source}: this is not UTF-8 text. If it was edited, save it again as UTF-8.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{source}: this is not readable JSON text. Choose a file that drpe saved.") from None
    if not isinstance(document, dict):
        raise InputError(f"{source}: this JSON holds no named members. Choose a file that drpe saved.")
    return document


def check_format(document: object, source: str, kind: str, version: int) -> None:
    """Refuses anything but a document of this kind, such as "drpe-plan", up to this version."""
    found = document.get("format") if isinstance(document, dict) else None
    noun = kind.removeprefix("drpe-")
    if not isinstance(document, dict) or found != kind:
        other = f" but a {found.removeprefix('drpe-')} file" if isinstance(found, str) and "drpe-" in found else ""
        raise InputError(f"{source}: this is not a drpe {noun} file{other}. Choose a saved {noun}.")
    saved = document.get("version")
    if type(saved) is not int or saved < 1:
        raise InputError(f"{source}: its format version is {saved!r}, so it is damaged. Use an earlier copy.")
    if saved > version:
        raise InputError(
            f"{source}: a newer drpe saved this {noun} (format version {saved}; this one reads up to {version}). "
            "Update drpe to open it."
        )


def to_json(document: dict[str, Any]) -> bytes:
    return json.dumps(document, allow_nan=False, separators=(",", ":")).encode() + b"\n"


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """After a crash the file holds its old content or its new, never a part."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a pipe or a device must not be replaced
            target.write_bytes(data)
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        replace_file(target, data)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({_cause(error)}). Choose another name or folder.") from None


def _cause(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
