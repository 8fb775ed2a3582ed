"""The meeting points that a plan uses, and what happens at each."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from drpe.exports.earth import Located, scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.teams import team_name
from drpe.model.plan import Plan
from drpe.model.timeline import Drive, Sortie, Spot
from drpe.model.wording import told_apart


@dataclass
class Meeting:
    name: str
    lon: float
    lat: float
    happenings: list[tuple[float, str]] = field(default_factory=list)  # mission time, and what

    def agenda(self, clock: Clock) -> list[str]:
        return [f"{clock.minute(time)} {what}" for time, what in self.happenings]


class Meetings:
    """In the order of first use, the flown part included."""

    def __init__(self, plan: Plan) -> None:
        self._names = _names_by_position(plan)
        self._by_position: dict[tuple[float, float], Meeting] = {}
        for part in plan.teams:
            who = f"{team_name(part)}: " if len(plan.teams) > 1 else ""
            for leg in _drone_legs(part):
                if isinstance(leg, Sortie):
                    self._note(leg.launch_spot, leg.start, f"{who}sortie {leg.number} takes off")
                    self._note(leg.land_spot, leg.end, f"{who}sortie {leg.number} ends")
                else:
                    self._note(leg.path[0], leg.start, f"{who}rover leaves with the drone")
                    self._note(leg.path[-1], leg.end, f"{who}rover arrives with the drone")
        if len(plan.teams) > 1:
            for meeting in self:
                meeting.happenings.sort(key=lambda happening: happening[0])

    def __iter__(self) -> Iterator[Meeting]:
        return iter(self._by_position.values())

    def at(self, place: Located) -> Meeting:
        return self._by_position[place.lon, place.lat]

    def way(self, leg: Sortie | Drive, between: str = "to") -> str:
        return f"{self.at(leg.path[0]).name} {between} {self.at(leg.path[-1]).name}"

    def shortened(self, most: int) -> dict[str, str]:
        """Each name, for where only so many letters fit. Its end is kept too, since that is where names differ."""
        names = [meeting.name for meeting in self]
        cut = [name if len(name) <= most else _abridged(name, most - len(" (2)")) for name in names]
        return dict(zip(names, told_apart(cut, ""), strict=True))

    def _note(self, place: Located, time: float, what: str) -> None:
        position = place.lon, place.lat
        new = Meeting(self._names.get(position, "Earlier stop"), *position)
        self._by_position.setdefault(position, new).happenings.append((time, what))


def _abridged(name: str, most: int) -> str:
    tail = name[-(most // 3) :].split(" ", 1)[-1]
    return f"{name[: most - len(tail) - 3].rstrip()}...{tail}"


def _names_by_position(plan: Plan) -> dict[tuple[float, float], str]:
    """A re-plan may have dropped a meeting point of the flown part, and given its name to another."""
    scenario = scenario_of(plan)

    def named(sorties: tuple[Sortie, ...]) -> dict[tuple[float, float], str]:
        spots: list[Spot] = [spot for sortie in sorties for spot in (sortie.launch_spot, sortie.land_spot)]
        return {(spot.lon, spot.lat): spot.name for spot in spots}

    now = {rl.position: name for rl, name in zip(scenario.rls, scenario.rl_names, strict=True)} | named(plan.sorties)
    earlier = named(plan.history.sorties).items()
    return {position: f"{name} (earlier)" if name in scenario.rl_names else name for position, name in earlier} | now


def _drone_legs(plan: Plan) -> Iterator[Sortie | Drive]:
    """Sorties and rides in their order. Times alone cannot give it: a crew may be ahead of its earlier plan."""
    for part in plan.history, plan:
        rides = {round(drive.end, 3): drive for drive in part.drives if drive.carrying}
        for sortie in part.sorties:
            if (ready := round(sortie.start - sortie.held, 3)) in rides:
                yield rides.pop(ready)
            yield sortie
        yield from rides.values()
