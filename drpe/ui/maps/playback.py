"""What the browser needs to play a plan by itself: where drone and rover are, and what they do, at every moment."""

from collections.abc import Iterator, Mapping

from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.timeline import Activity, Event, Sortie
from drpe.ui.maps.easing import Mark, marks
from drpe.ui.maps.features import Json

_DOING: dict[Activity, str] = {
    "take-off": "taking off",
    "fly": "flying",
    "search": "searching a line",
    "on station": "on station",
    "hover": "waiting for the rover",
    "landing": "landing",
    "swap": "battery swap",
    "carried": "on the rover",
    "drive": "driving",
    "carry": "carrying the drone",
    "wait": "waiting for the drone",
}


def drone_track(plan: Plan) -> list[Mark]:
    """In order of time."""
    acceleration = plan.scenario.drone.acceleration if isinstance(plan.scenario, Scenario) else None
    stretches = [
        *(list(_flown(sortie, acceleration)) for sortie in plan.sorties),
        *([Mark(*point) for point in drive.path] for drive in plan.drives if drive.carrying),
    ]
    stretches.sort(key=lambda stretch: (stretch[0].time, stretch[-1].time))
    return [point for stretch in stretches for point in stretch]


def playback(plan: Plan) -> Json:
    start = plan.history.until
    drone, launches = drone_track(plan), {sortie.number: sortie.start for sortie in plan.sorties}
    actors = {"drone": drone}
    if any(event.actor == "rover" for event in plan.events):  # with fixed stations there is none
        actors["rover"] = [Mark(*point) for drive in plan.drives for point in drive.path] or drone[:1]
    return {
        "start": start,
        "end": start + plan.makespan,
        "reserve": plan.reserve,
        "actors": {
            actor: {
                "track": [(round(at.time, 1), round(at.lon, 6), round(at.lat, 6), round(at.lead, 2)) for at in track],
                "doings": [_doing(event, launches) for event in plan.events if event.actor == actor],
            }
            for actor, track in actors.items()
            if track
        },
    }


def _flown(sortie: Sortie, acceleration: float | None) -> Iterator[Mark]:
    yield Mark(sortie.launch_spot.lon, sortie.launch_spot.lat, sortie.start)
    yield from marks(sortie.path, acceleration)
    yield Mark(sortie.land_spot.lon, sortie.land_spot.lat, sortie.end)


def _doing(event: Event, launches: Mapping[int, float]) -> Json:
    words, mood = _DOING[event.activity], "waiting" if event.activity in ("hover", "wait") else "busy"
    if event.activity == "wait" and event.sortie is not None and event.end <= launches.get(event.sortie, 0):
        words = "held, to keep clear of other drones" if event.actor == "drone" else "waiting for the launch"
    elif (event.actor, event.activity) == ("drone", "wait"):
        words, mood = "forced down, unattended", "danger"
    if event.actor == "drone" and event.sortie is not None and event.activity != "swap":
        words = f"sortie {event.sortie}, {words}"
    return {"start": event.start, "end": event.end, "words": words, "mood": mood, "battery": event.battery}
