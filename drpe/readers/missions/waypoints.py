"""Which waypoints of a flight mission are destinations, whatever ground station wrote it."""

from dataclasses import dataclass

from drpe.readers.collector import Collector
from drpe.readers.containers.text import tidy
from drpe.readers.coordinates.notation import parse_number
from drpe.readers.feature import Evidence, Feature, Position, Use


@dataclass
class Waypoint:
    position: Position
    where: str
    takes_photo: bool = False
    hold: float = 0  # seconds
    purpose: str = ""  # why it is no destination, where the mission says so
    evidence: Evidence = "stated"  # for that purpose


def add_waypoints(collector: Collector, waypoints: list[Waypoint], photos_decide: bool = True) -> None:
    """With `photos_decide`, a mission that takes photos at some waypoints only passes by the others."""
    has_photos = photos_decide and any(waypoint.takes_photo and not waypoint.purpose for waypoint in waypoints)
    for waypoint in waypoints:
        role, why, evidence = _judge(waypoint, has_photos)
        collector.add(
            Feature(
                "point",
                ((waypoint.position,),),
                waypoint.where,
                role=role,
                why=why,
                evidence=evidence,
                time_on_station=(waypoint.hold or None) if role else None,
            )
        )


def seconds(value: object) -> float:
    """A waiting time. Missions mark "none" with blanks, NaN and negative numbers."""
    try:
        return min(max(parse_number(tidy(value)), 0), 1e9)
    except ValueError:
        return 0


def _judge(waypoint: Waypoint, has_photos: bool) -> tuple[Use | None, str, Evidence]:
    if waypoint.purpose:
        return None, waypoint.purpose, waypoint.evidence
    if waypoint.takes_photo:
        return "destination", "a photo is taken there", "likely"
    if has_photos:
        return None, "photos are taken at other waypoints, but not there", "likely"
    return "destination", "it is a waypoint", "weak"
