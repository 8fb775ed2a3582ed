"""The roads and paths of a region, with the barriers and fords on them, in one query to an Overpass server."""

import json
import re
from contextlib import closing

from drpe.downloads.client import Client, DownloadError, Progress
from drpe.errors import InputError
from drpe.readers.collector import Collector
from drpe.readers.inventory import Reading
from drpe.readers.maps.osm import is_overpass, read_osm, read_overpass
from drpe.readers.options import ReadOptions
from drpe.readers.region import Region

# A busy server admits the queries that promise to be small first, so these are half of its defaults.
_SECONDS, _BYTES = 90, 256 * 2**20
PATIENCE = _SECONDS + 15 + 135.0  # the query, its wait for a slot, and a slow line


def query(region: Region) -> str:
    sides = [(region.west, min(region.east, 180.0))] + [(-180.0, region.east - 360)] * (region.east > 180)
    ways = "".join(
        f"way[highway]({region.south:.5f},{west:.5f},{region.north:.5f},{east:.5f});" for west, east in sides
    )
    return f"[out:json][timeout:{_SECONDS}][maxsize:{_BYTES}];({ways});(._;>;);out body qt;"


def fetch_trails(address: str, region: Region, progress: Progress) -> tuple[Reading, bytes]:
    """What was read, which may be nothing, and the reply as it came."""
    with closing(Client(address, PATIENCE, progress)) as client:
        reply = client.ask(address, f"Asking {client.host} for trails", 0.0, form={"data": query(region)})
    try:
        reading = (
            _read(Collector(f"OpenStreetMap from {client.host}", ReadOptions()), reply.body)
            if reply.status == 200
            else None
        )
    except InputError as error:
        raise DownloadError(str(error).rpartition(". ")[0] or str(error)) from None
    if reading is None:
        raise client.unusable(reply, "a whole map")
    return reading, reply.body


def _read(collector: Collector, body: bytes) -> Reading | None:
    if re.search(rb"<osm[\s>]", body[:1000]):  # a server may send XML all the same
        return read_osm(collector, body.decode(errors="replace"))
    try:
        document = json.loads(body)
    except (ValueError, RecursionError):
        return None
    return read_overpass(collector, document) if is_overpass(document) else None
