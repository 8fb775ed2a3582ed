"""PX4's onboard log (.ulg)."""

import contextlib
import io
import struct
from typing import Any

import numpy as np
from pyulog import ULog

from drpe.calibration.logs.log import Log, Progress, Track, amperes, percents, series, several_batteries_warning, track
from drpe.errors import InputError

_POSITIONS = (  # the topic, its longitude, latitude and altitude, and their units; the best first
    ("vehicle_global_position", ("lon", "lat", "alt"), (1, 1, 1)),
    ("vehicle_gps_position", ("longitude_deg", "latitude_deg", "altitude_msl_m"), (1, 1, 1)),
    ("vehicle_gps_position", ("lon", "lat", "alt"), (1e-7, 1e-7, 1e-3)),
)
_TOPICS = ["vehicle_global_position", "vehicle_gps_position", "battery_status", "vehicle_land_detected"]
_FIX_3D = 3
_CHUNK = 1 << 20
_MOST_STEPS = 50_000

_Table = dict[str, Any]


class _Watched(io.BytesIO):
    """Tells how far a buffered reader has come."""

    def __init__(self, data: bytes, progress: Progress) -> None:
        super().__init__(data)
        self._size, self._progress, self._told = len(data), progress, 0

    def readinto(self, buffer: Any) -> int:
        if self.tell() >= self._told + _CHUNK:
            self._told = self.tell()
            self._progress(min(self._told / self._size, 1))
        return super().readinto(buffer)


class _Finite(io.BufferedReader):
    """pyulog steps back to find its way through damage, and in some files would do so for ever."""

    _steps = 0

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        self._steps += 1
        if self._steps > _MOST_STEPS:
            raise struct.error  # which it takes for the end of the file
        return super().seek(offset, whence)


def read_ulog(source: str, data: bytes, progress: Progress) -> Log:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # pyulog prints what it thinks of a damaged file
            parsed = ULog(_Finite(_Watched(data, progress), 1 << 16), _TOPICS)
    except Exception:  # and raises whatever the damage happens to lead to
        raise InputError(f"{source} is a PX4 log, but too damaged to read. Copy it from the aircraft again.") from None

    def topic(name: str, *fields: str) -> list[_Table]:
        return [each.data for each in parsed.data_list if each.name == name and {"timestamp", *fields} <= {*each.data}]

    positions = (_track(table, names, units) for name, names, units in _POSITIONS for table in topic(name, *names))
    packs = topic("battery_status", "current_a", "remaining")
    drawing = [pack for pack in packs if (pack["current_a"] > 0).any()]
    current = percent = airborne = series()
    for pack in (drawing or packs)[:1]:
        current = amperes(pack["timestamp"] / 1e6, pack["current_a"])
        percent = percents(pack["timestamp"] / 1e6, pack["remaining"].clip(-1, 2) * 100)
    for detector in topic("vehicle_land_detected", "landed")[:1]:
        airborne = series(detector["timestamp"] / 1e6, detector["landed"] == 0)
    damage = (f"{source} is damaged in places. The rest is used.",) if parsed.file_corruption else ()
    return Log(
        source,
        "PX4 log",
        next((found for found in positions if len(found.times)), track((), (), (), ())),
        current,
        percent,
        airborne,
        damage + several_batteries_warning(source, len(drawing)),
    )


def _track(table: _Table, names: tuple[str, ...], units: tuple[float, ...]) -> Track:
    with np.errstate(invalid="ignore"):
        lon, lat, altitude = (table[name].astype(float) * unit for name, unit in zip(names, units, strict=True))
    fixed = table.get("fix_type", _FIX_3D) >= _FIX_3D
    return track(table["timestamp"] / 1e6, lon, lat, np.where(fixed, altitude, np.nan))
