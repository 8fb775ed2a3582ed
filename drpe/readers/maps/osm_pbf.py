"""OpenStreetMap's .osm.pbf, cropped as it is read: only the nodes inside the region are ever held."""

import io
from collections.abc import Callable, Iterator, Sequence
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from drpe.errors import InputError
from drpe.readers import limits
from drpe.readers.collector import Collector
from drpe.readers.containers import pbf
from drpe.readers.inventory import Reading
from drpe.readers.maps.osm_extract import Extract, Way
from drpe.readers.region import Region

Integers = NDArray[np.int64]

_MOST_NODES = 5_000_000  # inside the region, at 24 bytes each
_MOST_VERTICES = 600_000  # of the ways that are kept, at some hundred bytes each


def is_pbf(data: bytes) -> bool:
    return data[4:15] == b"\n\tOSMHeader"


def read_pbf(
    collector: Collector,
    stream: IO[bytes],
    region: Region | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Reading:
    size = stream.seek(0, io.SEEK_END)

    def groups() -> Iterator[tuple[Any, Any]]:
        for block in pbf.blocks(collector.source, stream):
            yield from ((block, group) for group in block.groups)
            progress(stream.tell() / size)

    try:
        crop = _Crop(collector, region)
        for block, group in groups():
            crop.take_nodes(block, group)
            if not crop.has_late_nodes:
                crop.take_ways(block, group)
        if crop.has_late_nodes:
            crop.forget_ways()
            for block, group in groups():
                crop.take_ways(block, group)
    except (IndexError, ValueError):
        raise pbf.damaged(collector.source) from None
    return crop.reading()


class _Crop:
    def __init__(self, collector: Collector, region: Region | None) -> None:
        self._source, self._region = collector.source, region
        self._extract = Extract(collector, cropped=region is not None)
        self._found = [(np.empty(0, np.int64), np.empty((0, 2)))]  # numbers and positions, group by group
        self._nodes, self._vertices = 0, 0
        self._ways: list[Way] = []
        self._is_sorted = self._has_ways = False
        self.has_late_nodes = False  # nodes came after ways, so the ways need a second pass

    def take_nodes(self, block: Any, group: Any) -> None:
        if group.nodes:
            numbers, lon, lat = np.transpose([(node.id, node.lon, node.lat) for node in group.nodes])
        else:
            dense = group.dense
            numbers, lon, lat = np.cumsum([_array(dense.id), _array(dense.lon), _array(dense.lat)], axis=1)
        step = block.granularity or 100
        lon, lat = (lon * step + block.lon_offset) / 1e9, (lat * step + block.lat_offset) / 1e9
        inside = np.flatnonzero(self._region.holds(lon, lat)) if self._region else np.arange(len(numbers))
        if not inside.size:
            return
        self._found.append((numbers[inside], np.c_[lon[inside], lat[inside]]))
        self._nodes += inside.size
        self._check_room()
        self._is_sorted, self.has_late_nodes = False, self._has_ways
        for index, keys, values in _tagged_nodes(group, inside):
            self._extract.tag_node(int(numbers[index]), _tags(block, keys, values))

    def take_ways(self, block: Any, group: Any) -> None:
        if not group.ways:
            return
        self._has_ways = True
        key = next((index for index, text in enumerate(block.strings.s) if text == b"highway"), None)
        ways = [way for way in group.ways if key in way.keys[:]]
        if not self._region:
            self._extract.other_ways += len(group.ways) - len(ways)
        nodes, bounds = _nodes_of(ways)
        known, positions = self._index()
        places = np.searchsorted(known, nodes)
        is_known = known[np.minimum(places, len(known) - 1)] == nodes if len(known) else np.zeros(len(nodes), bool)
        owners = np.unique(np.searchsorted(bounds, np.flatnonzero(is_known), "right") - 1)
        for index in owners if self._region else range(len(ways)):
            way, own = ways[index], nodes[bounds[index] : bounds[index + 1]]
            self._ways.append(Way(way.id, own.tolist(), _tags(block, way.keys, way.vals)))
        self._vertices += int(is_known.sum())
        self._check_room()
        located = map(tuple, positions[places[is_known]].tolist())
        self._extract.positions.update(zip(nodes[is_known].tolist(), located, strict=True))

    def forget_ways(self) -> None:
        self._ways, self._vertices, self._extract.other_ways = [], 0, 0

    def reading(self) -> Reading:
        self._found.clear()
        for way in self._ways:
            self._extract.add_way(way)
        return self._extract.reading()

    def _index(self) -> tuple[Integers, NDArray[np.float64]]:
        if not self._is_sorted:
            numbers, positions = map(np.concatenate, zip(*self._found, strict=True))
            self._found.clear()
            order = np.argsort(numbers, kind="stable")
            self._found, self._is_sorted = [(numbers[order], positions[order])], True
        return self._found[0]

    def _check_room(self) -> None:
        if self._nodes > _MOST_NODES or self._vertices > _MOST_VERTICES or len(self._ways) > limits.MAX_FEATURES:
            raise InputError(
                f"{self._source} holds too much round the mission. Split it into several smaller missions."
                if self._region
                else f"{self._source} is too large to take whole. Load it with a search area, to crop it to that."
            )


def _array(repeated: Sequence[int]) -> Integers:
    return np.asarray(repeated, np.int64)


def _nodes_of(ways: Sequence[Any]) -> tuple[Integers, Integers]:
    """All their nodes in a row, and where each way's begin and the last way's end."""
    steps, bounds = [0], [0]
    for way in ways:
        steps += way.refs[:]
        bounds.append(len(steps) - 1)
    sums = np.cumsum(_array(steps))  # each way counts from zero, and each node from the one before
    return sums[1:] - np.repeat(sums[bounds[:-1]], np.diff(bounds)), _array(bounds)


def _tagged_nodes(group: Any, wanted: Integers) -> Iterator[tuple[int, Sequence[int], Sequence[int]]]:
    if group.nodes:
        yield from ((index, group.nodes[index].keys, group.nodes[index].vals) for index in wanted.tolist())
    elif pairs := group.dense.keys_vals:  # key, value, key, value..., with a 0 after each node's
        ends = np.flatnonzero(_array(pairs) == 0)
        starts = np.r_[0, ends[:-1] + 1]
        for index in wanted[ends[wanted] > starts[wanted]].tolist():
            own = pairs[starts[index] : ends[index]]
            yield index, own[::2], own[1::2]


def _tags(block: Any, keys: Sequence[int], values: Sequence[int]) -> dict[str, str]:
    strings = block.strings.s
    return {
        strings[key].decode(errors="replace"): strings[value].decode(errors="replace").strip()
        for key, value in zip(keys, values, strict=True)
    }
