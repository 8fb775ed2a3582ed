"""The time and memory that it takes to crop a regional .osm.pbf, which is invented for the purpose.

From the repository's root: python -m benchmarks.regional [MEGABYTES]    (1,000 by default, in a temporary folder)
"""

import multiprocessing
import resource
import sys
import tempfile
import time
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from drpe.model.features import Outline
from drpe.model.scenario import Scenario
from drpe.planning.scenario_files import Sources, add_files
from drpe.readers.containers.pbf import message_types

WAYS, NODES_A_WAY = 1000, 8  # in a block of nodes, which then holds the usual 8,000
BYTES_A_BLOCK = 55_500  # with its ways
HIGHEST_NODE = 13_000_000_000  # about as in OpenStreetMap
WAYS_A_SQUARE_DEGREE = 1_700_000  # 200 a square kilometre, of which a quarter are tracks and the rest buildings
STRINGS = [b"", b"highway", b"track", b"building", b"yes", b"barrier", b"gate"]
AREA = Outline(rings=[[(10.98, 46.985), (11.02, 46.985), (11.02, 47.015), (10.98, 47.015), (10.98, 46.985)]])


def message(kind: str, /, **fields: Any) -> Any:
    return message_types()[f"osm.{kind}"](**fields)


def framed(kind: bytes, content: Any) -> bytes:
    data = content.SerializeToString()
    size = b"\x10" + bytes([len(data) & 127 | 128, len(data) >> 7 & 127 | 128, len(data) >> 14])  # raw_size, for others
    blob = size + message("Blob", zlib_data=zlib.compress(data, 1)).SerializeToString()
    header = message("BlobHeader", type=kind, datasize=len(blob)).SerializeToString()
    return len(header).to_bytes(4) + header + blob


def blocks(count: int) -> Iterator[Any]:
    """Every block has nodes all over the region, which is the worst case: none can be skipped."""
    rng, size = np.random.default_rng(0), WAYS * NODES_A_WAY
    half_side = int((count * WAYS / WAYS_A_SQUARE_DEGREE) ** 0.5 * 5e6)

    def numbers(block: int) -> np.ndarray:
        return block * (HIGHEST_NODE // count) + np.cumsum(np.random.default_rng(block).integers(1, 9, size))

    def steps(values: np.ndarray) -> list[Any]:
        return np.diff(values, prepend=0).tolist()

    for block in range(count):
        walks = np.cumsum(rng.integers(-3000, 3000, (2, WAYS, NODES_A_WAY)), axis=2)
        lon, lat = (walks + rng.integers(-half_side, half_side, (2, WAYS, 1))).reshape(2, -1) + np.c_[[11, 47]] * 10**7
        tags = [5, 6, 0, *[0] * 99] * (size // 100)
        dense = message("DenseNodes", id=steps(numbers(block)), lon=steps(lon), lat=steps(lat), keys_vals=tags)
        yield message("Group", dense=dense)
    for first in range(0, count, NODES_A_WAY):
        runs = np.concatenate([numbers(block) for block in range(first, min(count, first + NODES_A_WAY))])
        group = message("Group")
        for number, refs in enumerate(steps(runs.reshape(-1, NODES_A_WAY)), first * WAYS + 1):
            key = 3 if number % 4 else 1
            group.ways.add(id=number, keys=[key], vals=[key + 1], refs=refs)
        yield group


def write(path: Path, megabytes: float) -> int:
    """Gives the number of nodes."""
    count = max(1, round(megabytes * 1e6 / BYTES_A_BLOCK))
    with path.open("wb") as file:
        file.write(framed(b"OSMHeader", message("HeaderBlock", required_features=[b"OsmSchema-V0.6", b"DenseNodes"])))
        for group in blocks(count):
            file.write(framed(b"OSMData", message("Block", strings=message("Strings", s=STRINGS), groups=[group])))
    return count * WAYS * NODES_A_WAY


def measure(path: Path) -> str:
    began, cpu = time.perf_counter(), time.process_time()
    scenario = add_files(Scenario(areas=[AREA], invented=True), Sources([(path, "trail")], [], lambda _: None))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    seconds, cpu = time.perf_counter() - began, time.process_time() - cpu
    return f"{len(scenario.trails):,} | {seconds:.0f} s | {cpu:.0f} s | {megabytes:.0f} MB"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, multiprocessing.get_context("spawn").Pool(1) as pool:
        nodes = write(extract := Path(folder, "invented.osm.pbf"), float(sys.argv[1]) if sys.argv[1:] else 1000)
        print("| file | nodes | trails kept | time | CPU | peak memory |\n|---|---|---|---|---|---|")
        print(f"| {extract.stat().st_size / 1e6:,.0f} MB | {nodes:,} | {pool.apply(measure, (extract,))} |")
