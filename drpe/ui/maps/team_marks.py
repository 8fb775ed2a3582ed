"""What tells one team from another on a map: a tag, a pattern of dashes, and a colour."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from drpe.model.instance import Instance
from drpe.model.scenario import Scenario
from drpe.ui import palette
from drpe.ui.maps.features import Json, ends, feature

_COLOURS = (*palette.SERIES, "#c2479b", "#6f8f1f", "#1a9bbf", "#9a6b3c", "#5c6f91")  # none is the red of danger
_NAMED = "sortie", "unsafe-sortie", "flown", "drive", "carry", "driven", "violation", "forced-landing", "rover"

Position = Sequence[float]


class TeamMark(NamedTuple):
    name: str
    tag: str
    colour: str
    dashes: tuple[int, ...]


def team_marks(scenario: Scenario | Instance) -> Sequence[TeamMark | None]:
    """A team that is alone needs none. A tag is the name's initials, or where those repeat its place in the list."""
    if scenario.n_teams == 1:
        return [None]
    numbers = range(1, scenario.n_teams + 1)
    names = [team.name for team in scenario.teams] if isinstance(scenario, Scenario) else [f"Team {n}" for n in numbers]
    tags = ["".join(word[0] for word in name.split()[:2]).upper() for name in names]
    if len(set(tags) - {""}) < len(tags):
        tags = [f"T{number}" for number in numbers]
    return [TeamMark(*mark) for mark in zip(names, tags, _COLOURS, palette.DASHES, strict=False)]


def marked(features: Iterable[Json], mark: TeamMark | None) -> Iterator[Json]:
    """One team's features, as they look among those of other teams. What is unsafe keeps its own look."""
    for each in features:
        if mark is None:
            yield each
            continue
        change: Json = {}
        if each["kind"] in _NAMED:
            change["title"] = f"{mark.name}: {each['title']}"
        elif each["detail"]:
            change["detail"] = f"{mark.name}: {each['detail']}"
        if each["kind"] in ("sortie", "unsafe-sortie", "flown", "rover"):
            change["text"] = f"{mark.tag}·{each['text']}"
        if each.get("colour", palette.DANGER) != palette.DANGER:
            change |= {"colour": mark.colour, "dashes": mark.dashes}
        if each["kind"] in ("sortie", "unsafe-sortie", "flown"):
            change["team"] = mark._asdict()
        yield each | change


def ends_of_teams(teams: Sequence[tuple[TeamMark | None, Position, Position]]) -> list[Json]:
    """Each team's start and target. Those that share one share its label."""
    sharing: dict[tuple[str, str, Position], list[TeamMark]] = defaultdict(list)
    for mark, start, target in teams:
        for end in ends(start, target):
            sharing[end["kind"], end["text"], tuple(end["parts"][0])] += [mark] if mark else []
    return [
        feature(
            kind, [at], what, ", ".join(mark.name for mark in marks), text=" ".join([what, *(m.tag for m in marks)])
        )
        for (kind, what, at), marks in sharing.items()
    ]
