"""The clock and the sun at the search, worked out offline."""

import math
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from drpe.errors import InputError
from drpe.model.features import LonLat

_J2000 = datetime(2000, 1, 1, 12, tzinfo=UTC)
_HORIZON = -0.833  # degrees: the sun's upper rim at a level horizon, with the usual refraction
_STEP = timedelta(minutes=1)
_STEPS = 24 * 60


def zone_at(position: LonLat) -> tzinfo:
    from tzfpy import get_tz  # loads the borders of all zones

    try:
        return ZoneInfo(get_tz(*position))
    except (ZoneInfoNotFoundError, ValueError):
        raise InputError("The time zone of the search is not known. Give the deadline as a duration.") from None


def sunset_after(start: datetime, position: LonLat) -> datetime:
    """The last whole minute before it, in the zone of `start`. A start in the small hours has the day ahead of it."""
    first = start.astimezone(UTC).replace(second=0, microsecond=0)
    heights = [sun_height(first + step * _STEP, position) for step in range(_STEPS + 1)]
    remedy = "Give the deadline as a clock time or a duration."
    if max(heights) < _HORIZON:
        raise InputError(f"The sun does not rise at the search within a day of the start: it is polar night. {remedy}")
    if heights[1] < min(heights[0], _HORIZON):
        raise InputError(f"The sun has set at the search by {start:%H:%M}, when the mission starts. {remedy}")
    for step in range(1, _STEPS):
        if heights[step] >= _HORIZON > heights[step + 1]:
            return (first + step * _STEP).astimezone(start.tzinfo)
    raise InputError(f"The sun does not set at the search within a day of the start. {remedy}")


def sun_height(moment: datetime, position: LonLat) -> float:
    """Degrees above the horizon, by the Astronomical Almanac's short formula, which is good to 0.01°."""
    days = (moment - _J2000) / timedelta(days=1)
    anomaly, tilt = math.radians(357.529 + 0.98560028 * days), math.radians(23.439 - 3.6e-7 * days)
    along = math.radians(280.459 + 0.98564736 * days + 1.915 * math.sin(anomaly) + 0.020 * math.sin(2 * anomaly))
    ascension = math.atan2(math.cos(tilt) * math.sin(along), math.cos(along))
    declination, lat = math.asin(math.sin(tilt) * math.sin(along)), math.radians(position[1])
    hour_angle = math.radians(280.46061837 + 360.98564736629 * days + position[0]) - ascension
    sine = math.sin(lat) * math.sin(declination) + math.cos(lat) * math.cos(declination) * math.cos(hour_angle)
    return math.degrees(math.asin(max(-1.0, min(1.0, sine))))
