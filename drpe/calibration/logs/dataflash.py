"""ArduPilot's onboard log (.bin), whose FMT messages describe all the others.

pymavlink gives the layouts. Its own reader is not used: it needs a file on disk, and prints a line for each bad byte.
"""

import struct
from array import array
from collections import defaultdict

import numpy as np
from pymavlink.DFReader import FORMAT_TO_STRUCT, DFFormat

from drpe.calibration.logs.log import (
    Floats,
    Log,
    Progress,
    Track,
    amperes,
    damage_warning,
    percents,
    several_batteries_warning,
    track,
)

_MARK, _HEADER = b"\xa3\x95", 3
_FMT, _FMT_BODY = 0x80, struct.Struct("<BB4s16s64s")
_WANTED = "POS", "GPS", "BAT", "CURR", "BAT2", "CUR2"  # CURR is the older name of BAT
_CHUNK = 1 << 20
_FIX_3D = 3

_Table = dict[str, Floats]


def read_dataflash(source: str, data: bytes, progress: Progress) -> Log:
    layouts, offsets, skipped = _index(data, progress)
    tables = {layout.name: _table(data, layout, offsets[kind]) for kind, layout in layouts.items() if offsets[kind]}
    packs = [table for name in ("BAT", "CURR", "BAT2", "CUR2") for table in _instances(tables.get(name, {}))]
    times = _seconds(packs[0]) if packs else np.empty(0)
    battery = defaultdict(lambda: np.full(len(times), np.nan), packs[0] if packs else {})
    drawing = sum(bool(np.any(pack.get("Curr", 0))) for pack in packs)
    return Log(
        source,
        "ArduPilot onboard log",
        _track(tables),
        amperes(times, battery["Curr"]),
        percents(times, battery["RemPct"]),
        warnings=damage_warning(source, skipped) + several_batteries_warning(source, drawing),
    )


def _index(data: bytes, progress: Progress) -> tuple[dict[int, DFFormat], dict[int, "array[int]"], int]:
    """The wanted messages' layouts and offsets, and the number of bytes that belong to no message."""
    lengths = [0] * 256
    lengths[_FMT] = _HEADER + _FMT_BODY.size
    layouts: dict[int, DFFormat] = {}
    offsets: dict[int, array[int]] = {}
    at = skipped = 0
    while at < len(data) - _HEADER:
        progress(at / len(data))
        pause = min(at + _CHUNK, len(data) - _HEADER)
        while at < pause:
            kind = data[at + 2]
            end = at + lengths[kind]
            # A message counts only if the next one follows it, as there is no checksum.
            if end == at or not data.startswith(_MARK, at) or not (data.startswith(_MARK, end) or end == len(data)):
                end = found if (found := data.find(_MARK, at + 1)) > 0 else len(data)
                skipped += end - at
            elif kind in offsets:
                offsets[kind].append(at + _HEADER)
            elif kind == _FMT and (layout := _layout(data, at + _HEADER)) and not lengths[layout.type]:
                lengths[layout.type] = layout.len
                if layout.name in _WANTED:
                    layouts[layout.type], offsets[layout.type] = layout, array("q")
            at = end
    return layouts, offsets, skipped


def _layout(data: bytes, at: int) -> DFFormat | None:
    kind, length, *texts = _FMT_BODY.unpack_from(data, at)
    name, codes, columns = (text.partition(b"\0")[0].decode("latin-1") for text in texts)
    if name not in _WANTED:
        return DFFormat(kind, "", length, "", "")
    if not set(codes) <= FORMAT_TO_STRUCT.keys():
        return None
    layout = DFFormat(kind, name, length, codes, columns)
    return layout if struct.calcsize(layout.msg_struct) + _HEADER == length else None


def _table(data: bytes, layout: DFFormat, offsets: "array[int]") -> _Table:
    """Each numeric column, in its natural unit."""
    records = np.lib.stride_tricks.sliding_window_view(np.frombuffer(data, np.uint8), layout.len - _HEADER)[offsets]
    table, start = {}, 0
    for column, code in zip(layout.columns, layout.format, strict=False):
        packing, scale, kind = FORMAT_TO_STRUCT[code]
        end = start + struct.calcsize(f"<{packing}")
        if column == "Curr" and code == "h":  # old firmware logs centiamperes, and does not say so
            scale = 0.01
        if kind is not str:
            with np.errstate(invalid="ignore"):
                table[column] = records[:, start:end].copy().view(f"<{packing}")[:, 0].astype(float) * (scale or 1)
        start = end
    return table


def _instances(table: _Table) -> list[_Table]:
    """A table for each sensor of a kind, the first one first."""
    numbers = next((table[name] for name in ("Inst", "Instance", "I") if name in table), None)
    if numbers is None:
        return [table] if table else []
    return [{name: values[numbers == each] for name, values in table.items()} for each in np.unique(numbers)]


def _seconds(table: _Table) -> Floats:
    """Since power-on. In an old GPS message that is T, and TimeMS is the time of the week."""
    for name, unit in ("TimeUS", 1e-6), ("T", 1e-3), ("TimeMS", 1e-3):
        if name in table:
            return table[name] * unit
    return np.full(len(next(iter(table.values()))), np.nan)


def _track(tables: dict[str, _Table]) -> Track:
    """The autopilot's estimate, or else the receiver's. Old firmware puts its estimated height into GPS as well."""
    for table in (each for name in ("POS", "GPS") for each in _instances(tables.get(name, {}))):
        if table.keys() >= {"Lat", "Lng", "Alt"}:
            altitude = table.get("RelAlt", table.get("RAlt", table["Alt"]))
            altitude = np.where(table.get("Status", _FIX_3D) >= _FIX_3D, altitude, np.nan)
            if len((found := track(_seconds(table), table["Lng"], table["Lat"], altitude)).times):
                return found
    return track((), (), (), ())
