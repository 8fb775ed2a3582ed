"""OpenStreetMap XML: every way that one of the vehicles can use, cut where a barrier stops some of them."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise

from drpe.model.features import Vehicle
from drpe.model.wording import counted
from drpe.readers.collector import Collector
from drpe.readers.containers.markup import scan
from drpe.readers.feature import Feature, Position
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading
from drpe.readers.meaning import osm_access

_CREDIT = "Trails © OpenStreetMap contributors, ODbL."


@dataclass
class _Element:
    id: str
    nodes: list[str] = field(default_factory=list)
    tags: dict[str, str] = field(default_factory=dict)


class _Extract:
    """Gathers nodes and ways as they stream past, in whichever order they come."""

    def __init__(self, collector: Collector) -> None:
        self._findings = collector
        self._open: _Element | None = None
        self.positions: dict[str, Position] = {}
        self.barriers: dict[str, set[Vehicle]] = {}
        self.ways: list[_Element] = []
        self.other_ways = self.closed_ways = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("node", "way"):
            is_deleted = attributes.get("action") == "delete" or attributes.get("visible") == "false"
            self._open = None if is_deleted else _Element(attributes.get("id", ""))
            if self._open and tag == "node":
                self._locate(self._open.id, attributes)
        elif self._open and tag == "nd":
            self._open.nodes.append(attributes.get("ref", ""))
            self._locate(self._open.nodes[-1], attributes)  # Overpass can put the position here
        elif self._open and tag == "tag":
            self._open.tags[attributes.get("k", "")] = attributes.get("v", "").strip()

    def end(self, tag: str) -> None:
        if not self._open or tag not in ("node", "way"):
            return
        element, self._open = self._open, None
        if tag == "node":
            if "barrier" in element.tags:
                self.barriers[element.id] = osm_access.stopped_at(element.tags)
        elif "highway" not in element.tags:
            self.other_ways += 1
        elif any(osm_access.may_use(vehicle, element.tags) for vehicle in osm_access.VEHICLES):
            self.ways.append(element)
        else:
            self.closed_ways += 1

    def _locate(self, node: str, attributes: dict[str, str]) -> None:
        if "lat" in attributes:
            try:
                self.positions[node] = as_position((attributes.get("lon"), attributes["lat"]))
            except ValueError as error:
                raise self._findings.error(f"node {node}", f"{error}. Export the map again.") from None


def read_osm(collector: Collector, text: str) -> Reading:
    extract = _Extract(collector)
    scan(collector.source, text, extract.start, extract.end)
    for way in extract.ways:
        _add_way(collector, extract, way)
    if extract.other_ways or extract.closed_ways:
        collector.warnings.append(
            f"{collector.source}: took {counted(len(extract.ways), 'road or path', 'roads and paths')}. Passed over "
            f"{extract.closed_ways:,} that are private or fit for no vehicle, "
            f"{counted(extract.other_ways, 'other way')} (buildings, shores, rails and the like), "
            "and the map's own points and relations."
        )
    return collector.reading("OpenStreetMap", credit=_CREDIT)


def _add_way(collector: Collector, extract: _Extract, way: _Element) -> None:
    where = f"way {way.id}"

    def stopped(segment: tuple[str, str]) -> tuple[Vehicle, ...] | None:
        if not all(node in extract.positions for node in segment):
            return None
        barred = {vehicle for node in segment for vehicle in extract.barriers.get(node, ())}
        return tuple(vehicle for vehicle in osm_access.VEHICLES if vehicle in barred)

    if len(way.nodes) < 2 or not all(node in extract.positions for node in way.nodes):
        collector.remark(where, "some nodes are not in the file, and the stretches that need them were left out")
    for barred, run in groupby(pairwise(way.nodes), stopped):
        if barred is not None:
            first, *rest = run
            path = tuple(extract.positions[node] for node in (*first, *(end for _, end in rest)))
            line = Feature("line", (path,), where, way.tags.get("name") or way.tags.get("ref", ""), barred=barred)
            collector.add(osm_access.as_way(line, way.tags))
