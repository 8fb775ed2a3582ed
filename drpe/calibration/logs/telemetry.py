"""A ground station's telemetry log (.tlog): MAVLink packets, each after the microsecond at which it arrived.

pymavlink gives the layouts and the checksum. Building its message objects would take minutes on a long log.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

import numpy as np
from pymavlink.dialects.v20 import common as mavlink

from drpe.calibration.logs.log import Floats, Log, Progress, amperes, damage_warning, percents, track

_STAMP = 8
_V1, _V2 = mavlink.PROTOCOL_MARKER_V1, mavlink.PROTOCOL_MARKER_V2
_NEXT_PACKET = re.compile(rb"\x00[\x00-\x0f].{6}[\xfd\xfe]", re.DOTALL)  # a time before 2112, then a marker
_POSITION, _STATUS = mavlink.MAVLINK_MSG_ID_GLOBAL_POSITION_INT, mavlink.MAVLINK_MSG_ID_SYS_STATUS
_BATTERY = mavlink.MAVLINK_MSG_ID_BATTERY_STATUS
_FIELDS = {
    _POSITION: ("time_boot_ms", "lon", "lat", "relative_alt"),
    _STATUS: ("current_battery", "battery_remaining"),
    _BATTERY: ("current_battery", "battery_remaining", "id"),
}
_CHUNK = 1 << 20


def read_telemetry(source: str, data: bytes, progress: Progress) -> Log:
    rows: dict[tuple[int, int], array[float]] = defaultdict(lambda: array("d"))
    pickers = {kind: _picker(kind) for kind in _FIELDS}
    skipped = len(data)
    for at, start, end, kind in _packets(data, progress):
        if kind in pickers:
            message, stop = mavlink.mavlink_map[kind], start + data[at + _STAMP + 1]
            checksum = mavlink.x25crc(data[at + _STAMP + 1 : stop] + bytes([message.crc_extra])).crc
            if checksum != int.from_bytes(data[stop : stop + 2], "little"):
                continue
            values = message.unpacker.unpack_from(data[start:stop].ljust(message.unpacker.size, b"\0"))
            system = data[at + _STAMP + (3 if data[at + _STAMP] == _V1 else 5)]
            rows[system, kind].extend((int.from_bytes(data[at : at + _STAMP]) / 1e6, *pickers[kind](values)))
        skipped -= end - at

    vehicles = {system: len(values) for (system, kind), values in rows.items() if kind == _POSITION}
    with_battery = {system for system, kind in rows if kind != _POSITION}
    vehicle = max(vehicles, key=lambda system: (system in with_battery, vehicles[system]), default=0)
    tables = {kind: np.array(rows[vehicle, kind]).reshape(-1, len(names) + 1).T for kind, names in _FIELDS.items()}
    arrived, booted, lon, lat, height = tables[_POSITION]
    packs = tables[_BATTERY]
    first_pack = packs[:3, packs[3] == packs[3].min(initial=255)]
    times, centiamperes, percent = max(tables[_STATUS], first_pack, key=lambda table: bool((table[1] > 0).any()))
    warnings = damage_warning(source, skipped)
    if len(vehicles) > 1:
        warnings += (f"{source} holds {len(vehicles)} vehicles. Only the one with system ID {vehicle} is read.",)
    return Log(
        source,
        "MAVLink telemetry log",
        track(_sent(arrived, booted / 1000), lon / 1e7, lat / 1e7, height / 1000),
        amperes(times, centiamperes / 100),
        percents(times, percent),
        warnings=warnings,
    )


def _picker(kind: int) -> "itemgetter[tuple[int, ...]]":
    """Picks the wanted fields from an unpacked payload, in which an array takes a place for each element."""
    message = mavlink.mavlink_map[kind]
    return itemgetter(*(sum(message.lengths[: message.ordered_fieldnames.index(name)]) for name in _FIELDS[kind]))


def _packets(data: bytes, progress: Progress) -> Iterator[tuple[int, int, int, int]]:
    """Where each record, its payload and the next record begin, and its message ID."""
    at, last = 0, len(data) - _STAMP - mavlink.HEADER_LEN_V2
    while at < last:
        progress(at / len(data))
        pause = min(at + _CHUNK, last)
        while at < pause:
            head = at + _STAMP
            if data[at] or data[head] not in (_V1, _V2):
                at = found.start() if (found := _NEXT_PACKET.search(data, at + 1)) else last
                continue
            if data[head] == _V1:
                start, kind, trailer = head + mavlink.HEADER_LEN_V1, data[head + 5], 2
            else:
                start, kind = head + mavlink.HEADER_LEN_V2, int.from_bytes(data[head + 7 : head + 10], "little")
                trailer = 2 + mavlink.MAVLINK_SIGNATURE_BLOCK_LEN * (data[head + 2] & mavlink.MAVLINK_IFLAG_SIGNED)
            end = start + data[head + 1] + trailer
            yield at, start, end, kind
            at = end


def _sent(arrived: Floats, booted: Floats) -> Floats:
    """The autopilot's clock has none of the radio's jitter, but starts anew with each battery."""
    sessions = np.split(np.arange(len(booted)), np.flatnonzero(np.diff(booted) < -1) + 1)
    times = arrived.copy()
    for session in sessions:
        if len(session) and np.ptp(booted[session]):
            times[session] = booted[session] + np.median(arrived[session] - booted[session])
    return times
