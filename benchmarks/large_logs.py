"""Makes an invented flight log of each format, and measures the time and memory that `drpe calibrate` takes on it.

python -m benchmarks.large_logs [MEGABYTES]
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from tests.calibration import writers
from tests.calibration.invented import STEP, Trace, mission

# With the usual share of other messages, and with none: then every byte has to be worked on.
LOGS = {
    "usual.bin": partial(writers.dataflash, bulk=40),
    "usual.tlog": partial(writers.telemetry, bulk=8),
    "usual.ulg": partial(writers.ulog, bulk=40),
    "airdata.csv": partial(writers.airdata, bulk=35),
    "dense.bin": writers.dataflash,
    "dense.tlog": writers.telemetry,
    "dense.ulg": writers.ulog,
    "dense.csv": writers.table,
}


def write_log(path: Path, megabytes: float) -> None:
    one, write = mission(corners=[(900, 0), (900, 700), (0, 700), (0, 0)]), LOGS[path.name]
    rows = np.tile(one.rows, (max(1, round(megabytes * 1e6 / len(write(one)))), 1))
    rows[:, 0] = np.arange(len(rows)) * STEP
    path.write_bytes(write(Trace(rows).noisy(0)))


def measure(path: Path) -> str:
    command = [sys.executable, "-m", "drpe", "calibrate", path, "--capacity", "6000", "--out", f"{path}.json"]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        said = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(said)
    peak = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return (
        f"| {path.name} | {path.stat().st_size / 1e6:.0f} | {time.perf_counter() - began:.1f} "
        f"| {usage.ru_utime + usage.ru_stime:.1f} | {peak:.0f} | {said.count('Reading')} |"
    )


def main() -> None:
    megabytes = float(sys.argv[1]) if len(sys.argv) > 1 else 100
    print("| log | MB | seconds | CPU seconds | peak MB | lines of progress |\n|---|---|---|---|---|---|")
    # Written by another process, since a child starts with its parent's peak memory.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for path in (Path(folder, name) for name in LOGS):
            pool.submit(write_log, path, megabytes).result()
            print(measure(path), flush=True)
            path.unlink()


if __name__ == "__main__":
    main()
