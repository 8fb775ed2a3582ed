"""One invented map in each format. Nodes are (number, lon, lat, tags), and ways (number, nodes, tags)."""

import json
import random

import osmium
from osmium.osm.mutable import Node, Way


def street_grid(side=30, centre=(11, 47), seed=0):
    """With barriers, fords, buildings and numbers as high and as scattered as real ones."""
    rng = random.Random(seed)
    numbers = rng.sample(range(1, 13_000_000_000), side * side)
    on_nodes = [{}] * 12 + [{"barrier": "stile"}, {"ford": "yes"}, {"name": "Bänkli", "barrier": "bollard"}, {"a": ""}]
    on_ways = [
        {"highway": "track", "name": "Café"},
        {"highway": "path"},
        {"oneway": "-1", "highway": "road"},
        {"building": "yes"},
    ]
    nodes = [
        (number, round((centre[0] + (index % side - side / 2) / 200 + 180) % 360 - 180, 7),
         round(centre[1] + (index // side - side / 2) / 300, 7), rng.choice(on_nodes))
        for index, number in enumerate(numbers)
    ]  # fmt: skip
    runs = [numbers[start : start + 6] for start in range(0, len(numbers), 6)]
    return sorted(nodes), [(number, run, rng.choice(on_ways)) for number, run in enumerate(runs, 1)]


def pbf(folder, nodes, ways, notation="pbf", ways_first=False):
    """Written by libosmium, which also writes the notation "osm"."""
    path = folder / "extract"
    elements = [Node(id=number, location=(lon, lat), tags=tags) for number, lon, lat, tags in nodes]
    lines = [Way(id=number, nodes=run, tags=tags) for number, run, tags in ways]
    with osmium.SimpleWriter(osmium.io.File(str(path), notation), overwrite=True) as writer:
        for element in lines + elements if ways_first else elements + lines:
            (writer.add_node if isinstance(element, Node) else writer.add_way)(element)
    return path.read_bytes()


def overpass(nodes, ways, **members):
    elements = [{"type": "way", "id": number, "nodes": run, "tags": tags} for number, run, tags in ways]
    elements += [
        {"type": "node", "id": number, "lon": lon, "lat": lat, "tags": tags} for number, lon, lat, tags in nodes
    ]
    return json.dumps({"version": 0.6, "elements": elements, **members})
