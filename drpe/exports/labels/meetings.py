"""The meeting points that a plan uses, under codes short enough for a GPS unit and the radio."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from drpe.exports.earth import Located, scenario_of
from drpe.exports.labels.clock import Clock
from drpe.model.plan import Plan
from drpe.model.timeline import Drive, Sortie


@dataclass
class Meeting:
    code: str  # M1, M2... in the order of first use
    name: str
    lon: float
    lat: float
    happenings: list[tuple[float, str]] = field(default_factory=list)  # mission time, and what

    def agenda(self, clock: Clock) -> list[str]:
        return [f"{clock.minute(time)} {what}" for time, what in self.happenings]


class Meetings:
    """The flown part is counted first, so that the codes that the crew has used keep their meaning after a re-plan."""

    def __init__(self, plan: Plan) -> None:
        self._by_position: dict[tuple[float, float], Meeting] = {}
        self._names = {rl.position: rl.name for rl in scenario_of(plan).rls}
        for leg in _drone_legs(plan):
            if isinstance(leg, Sortie):
                self._note(leg.launch_spot, leg.start, f"sortie {leg.number} takes off")
                self._note(leg.land_spot, leg.end, f"sortie {leg.number} ends")
            else:
                self._note(leg.path[0], leg.start, "rover leaves with the drone")
                self._note(leg.path[-1], leg.end, "rover arrives with the drone")

    def __iter__(self) -> Iterator[Meeting]:
        return iter(self._by_position.values())

    def at(self, place: Located) -> Meeting:
        return self._by_position[place.lon, place.lat]

    def _note(self, place: Located, time: float, what: str) -> None:
        position = place.lon, place.lat
        new = Meeting(f"M{len(self._by_position) + 1}", self._names.get(position, "Earlier stop"), *position)
        self._by_position.setdefault(position, new).happenings.append((time, what))


def _drone_legs(plan: Plan) -> Iterator[Sortie | Drive]:
    """Sorties and rides in their order. Times alone cannot give it: a crew may be ahead of its earlier plan."""
    for part in plan.history, plan:
        rides = {drive.end: drive for drive in part.drives if drive.carrying}
        for sortie in part.sorties:
            if sortie.start in rides:
                yield rides.pop(sortie.start)
            yield sortie
        yield from rides.values()
