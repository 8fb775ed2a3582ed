"""OpenStreetMap's nodes and ways, in any format: every way that a vehicle can use, cut where something stops one."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from drpe.model.features import Vehicle
from drpe.model.wording import counted
from drpe.readers.collector import Collector
from drpe.readers.feature import Feature, Position
from drpe.readers.geometry import as_position
from drpe.readers.inventory import Reading
from drpe.readers.meaning import osm_access, osm_barriers

CREDIT = "Trails © OpenStreetMap contributors, ODbL."


class Way(NamedTuple):
    id: object
    nodes: Sequence[Hashable]
    tags: osm_access.Tags


class Extract:
    """Gathers nodes and ways as they stream past, in whichever order they come."""

    def __init__(self, collector: Collector, cropped: bool = False) -> None:
        self._collector = collector
        self._cropped = cropped  # so ways are bound to lack the nodes beyond the edge
        self._barriers: dict[Hashable, set[Vehicle]] = {}
        self._closed_ways = 0
        self.positions: dict[Hashable, Position] = {}
        self.ways: list[Way] = []
        self.other_ways = 0

    def locate(self, node: Hashable, lon: object, lat: object) -> None:
        try:
            self.positions[node] = as_position((lon, lat))
        except ValueError as error:
            raise self._collector.error(f"node {str(node)[:40]}", f"{error}. Export the map again.") from None

    def tag_node(self, node: Hashable, tags: osm_access.Tags) -> None:
        if tags and (stopped := osm_barriers.stopped_at(tags)):
            self._barriers[node] = stopped

    def add_way(self, way: Way) -> None:
        if "highway" not in way.tags:
            self.other_ways += 1
        elif any(osm_access.may_use(vehicle, way.tags) for vehicle in osm_access.VEHICLES):
            self.ways.append(way)
        else:
            self._closed_ways += 1

    def check_remark(self, remark: str) -> None:
        """Overpass reports a query that it gave up at the end of what looks like a whole reply."""
        if "error" in remark.lower():
            problem = f"Overpass gave up ({' '.join(remark.split())[:160]!r}), so ways may be missing"
            raise self._collector.error("closing remark", f"{problem}. Download it again, or a smaller region.")

    def reading(self) -> Reading:
        for way in self.ways:
            self._add_stretches(way)
        source, taken = self._collector.source, counted(len(self.ways), "road or path", "roads and paths")
        closed = f"Passed over {self._closed_ways:,} that are private or fit for no vehicle"
        if self._closed_ways and not self.other_ways:
            self._collector.warnings.append(f"{source}: took {taken}. {closed}.")
        elif self.other_ways:
            self._collector.warnings.append(
                f"{source}: took {taken}. {closed}, {counted(self.other_ways, 'other way')} "
                "(buildings, shores, rails and the like), and the map's own points and relations."
            )
        elif self.positions and not self.ways:
            self._collector.warnings.append(f"{source}: only roads and paths are read from OpenStreetMap's formats.")
        return self._collector.reading("OpenStreetMap", credit=CREDIT)

    def _add_stretches(self, way: Way) -> None:
        where, name = f"way {str(way.id)[:40]}", way.tags.get("name") or way.tags.get("ref", "")
        if not self._cropped and (len(way.nodes) < 2 or not all(node in self.positions for node in way.nodes)):
            self._collector.remark(
                where, "some nodes are not in the file, and the stretches that need them were left out"
            )
        stops = [self._barriers.get(node, ()) if node in self.positions else None for node in way.nodes]
        for stretch, barred in osm_barriers.stretches(stops):
            path = tuple(self.positions[node] for node in way.nodes[stretch])
            self._collector.add(osm_access.as_way(Feature("line", (path,), where, name, barred=barred), way.tags))
