"""OpenStreetMap as text: OSM XML, and the JSON that Overpass sends."""

from collections.abc import Hashable, Mapping
from typing import Any

from drpe.readers.collector import Collector
from drpe.readers.containers.markup import scan
from drpe.readers.inventory import Reading
from drpe.readers.maps.osm_extract import Extract, Way


def read_osm(collector: Collector, text: str) -> Reading:
    elements = _XmlElements(Extract(collector))
    scan(collector.source, text, elements.start, elements.end, elements.text)
    return elements.extract.reading()


def is_overpass(document: object) -> bool:
    return isinstance(document, dict) and isinstance(document.get("elements"), list) and "features" not in document


def read_overpass(collector: Collector, document: Mapping[str, Any]) -> Reading:
    extract = Extract(collector)
    extract.check_remark(str(document.get("remark", "")))
    for number, element in enumerate(document["elements"], 1):
        try:
            _add_json_element(extract, element)
        except (AttributeError, LookupError, TypeError, ValueError):
            problem = "this is no node, way or relation as Overpass writes them. Download the file again."
            raise collector.error(f"element {number}", problem) from None
    return extract.reading()


def _add_json_element(extract: Extract, element: Mapping[str, Any]) -> None:
    kind = element["type"].strip().lower()
    tags = {key: str(value).strip() for key, value in (element.get("tags") or {}).items() if value is not None}
    if element.get("visible") is False:
        return
    if kind == "node":
        extract.tag_node(_node(extract, element["id"], element), tags)
    elif kind == "way":
        nodes, points = element.get("nodes") or (), element.get("geometry") or ()
        pairs = zip(nodes or [None] * len(points), points or [None] * len(nodes), strict=True)
        extract.add_way(Way(element.get("id"), [_node(extract, node, point or {}) for node, point in pairs], tags))


def _node(extract: Extract, number: object, point: Mapping[str, object]) -> Hashable:
    """What the node goes by. Overpass can put positions into a way, with or without the nodes' numbers."""
    node = str((point.get("lon"), point.get("lat")) if number is None else number)
    if "lat" in point:
        extract.locate(node, point.get("lon"), point["lat"])
    return node


class _XmlElements:
    def __init__(self, extract: Extract) -> None:
        self.extract = extract
        self._open: dict[str, str] | None = None  # the attributes of the node or way that is being read
        self._nodes: list[Hashable] = []
        self._tags: dict[str, str] = {}
        self._remark: list[str] | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("node", "way"):
            is_deleted = attributes.get("action") == "delete" or attributes.get("visible") == "false"
            self._open, self._nodes, self._tags = None if is_deleted else attributes, [], {}
        elif tag == "remark":
            self._remark = []
        elif self._open is not None and tag == "nd":
            self._nodes.append(_node(self.extract, attributes.get("ref"), attributes))
        elif tag == "tag":
            self._tags[attributes.get("k", "")] = attributes.get("v", "").strip()

    def text(self, text: str) -> None:
        if self._remark is not None:
            self._remark.append(text)

    def end(self, tag: str) -> None:
        if tag == "remark":
            self.extract.check_remark("".join(self._remark or ()))
            self._remark = None
        elif self._open is not None and tag in ("node", "way"):
            if tag == "node":
                self.extract.tag_node(_node(self.extract, self._open.get("id"), self._open), self._tags)
            else:
                self.extract.add_way(Way(self._open.get("id", ""), self._nodes, self._tags))
            self._open, self._tags = None, {}
