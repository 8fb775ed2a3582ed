"""Writes a file through a draft beside it, and removes the drafts of writers that were killed.

A writer locks its draft before the first byte, and the system takes the lock away when the writer dies. So a draft
with content and no lock is abandoned. Where that cannot be told, only its age shows it.
"""

import os
import re
import sys
import time
import uuid
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_DRAFT = re.compile(r"\.(?P<locking>drpe-)?[0-9a-f]{32}\.part")  # version 1.0 gave no prefix, and took no lock
_LONGER_THAN_ANY_WRITE = 3600  # seconds


def replace_file(target: Path, data: bytes) -> None:
    remove_abandoned_drafts(target.parent)
    draft = target.parent / f".drpe-{uuid.uuid4().hex}.part"
    try:
        with draft.open("wb") as file:
            _lock(file, wait=True)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
            if sys.platform == "win32":  # which renames no open file
                file.close()
            draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def remove_abandoned_drafts(folder: Path) -> None:
    """Safe beside other writers. What cannot be removed is left for the next time."""
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            with suppress(OSError):
                if (name := _DRAFT.fullmatch(entry.name)) and _is_abandoned(entry, locking=bool(name["locking"])):
                    Path(entry).unlink()


def _is_abandoned(draft: os.DirEntry[str], locking: bool) -> bool:
    if not draft.is_file(follow_symlinks=False):
        return False
    status = draft.stat()
    with Path(draft).open("rb") as file:
        try:
            unlocked = _lock(file, wait=False)
        except BlockingIOError:
            return False
    return bool(unlocked and locking and status.st_size) or time.time() - status.st_mtime > _LONGER_THAN_ANY_WRITE


def _lock(file: BinaryIO, wait: bool) -> bool:
    """False where the system or the disk has no such locks. Unless it waits, BlockingIOError if another holds it."""
    if sys.platform == "win32":
        return False
    import fcntl

    try:
        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        raise
    except OSError:
        return False
    return True
