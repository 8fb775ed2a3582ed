import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from drpe.model.files.documents import write_atomically
from drpe.resources import APP_ROOT

with_locks = pytest.mark.skipif(sys.platform == "win32", reason="there only its age shows that a draft is abandoned")


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@with_locks
def test_a_draft_is_spared_while_its_writer_lives_and_removed_once_it_is_killed(tmp_path):
    stalling = (
        "import os, sys; from drpe.model.files.documents import write_atomically;"
        "os.fsync = lambda _: (print(flush=True), sys.stdin.read()); write_atomically(sys.argv[1], b'half')"
    )
    command = [sys.executable, "-c", stalling, tmp_path / "theirs"]
    with subprocess.Popen(command, cwd=APP_ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        writer.stdout.readline()
        [draft] = tmp_path.iterdir()
        os.utime(draft, (0, 0))  # as after a night with the lid closed
        write_atomically(tmp_path / "mine", b"whole")
        assert names(tmp_path) == [draft.name, "mine"]
        os.utime(draft)
        writer.kill()

    write_atomically(tmp_path / "mine", b"whole")
    assert names(tmp_path) == ["mine"]


@pytest.mark.parametrize(
    ("name", "content", "hours", "stays"),
    [
        (f".{'a' * 32}.part", b"by version 1.0, which may be writing", 0, True),
        (f".{'a' * 32}.part", b"by version 1.0", 2, False),
        (f".drpe-{'a' * 32}.part", b"", 0, True),
        (f".drpe-{'a' * 32}.part", b"", 2, False),
        ("terrain.tif.part", b"a browser's download", 2, True),
    ],
)
def test_without_a_lock_to_go_by_only_our_own_old_drafts_go(tmp_path, name, content, hours, stays):
    (draft := tmp_path / name).write_bytes(content)
    os.utime(draft, (time.time() - hours * 3600,) * 2)
    write_atomically(tmp_path / "mine", b"whole")
    assert draft.exists() == stays


def test_writers_in_one_folder_leave_each_other_alone(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: write_atomically(tmp_path / str(number), b"x" * number), range(80)))
    assert sorted(path.stat().st_size for path in tmp_path.iterdir()) == list(range(80))
