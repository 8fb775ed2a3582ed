"""The features of the scenario map."""

from collections.abc import Sequence

from drpe.geo.layout import Layout
from drpe.model.features import LonLat, Place, Role
from drpe.model.scenario import Scenario
from drpe.model.timeline import LeftOut
from drpe.ui.maps.features import Json, feature, place_feature, reference, simplified, weight_of
from drpe.ui.maps.ground_scene import searched, unseen
from drpe.ui.maps.heat import heat
from drpe.ui.maps.shape_scene import Held, shapes
from drpe.ui.maps.team_marks import ends_of_teams, team_marks
from drpe.ui.maps.zone_scene import layout_if_any


def scenario_scene(scenario: Scenario, left_out: Sequence[LeftOut] = (), held: Held | None = None) -> list[Json]:
    layout = layout_if_any(scenario)
    shown = layout.scenario if layout else scenario
    unusable = layout.unusable_rls if layout else {}
    out_of_reach = {each.destination: each.reason for each in left_out}
    return [
        *shapes(scenario, held),
        *searched(scenario),
        *heat(scenario),
        *(_place("rl", rl, shown.rl_names[index], unusable.get(index)) for index, rl in enumerate(shown.rls)),
        *(
            _place("destination", place, shown.destination_names[index], out_of_reach.get(index))
            for index, place in enumerate(shown.destinations)
        ),
        *(_findings(layout) if layout else ()),
    ]


def _place(role: Role, place: Place, name: str, trouble: str | None) -> Json:
    what, troubled = ("Meeting point", "unusable-rl") if role == "rl" else ("Destination", "out-of-reach")
    detail = "A stretch of line" if place.line else f"{what} at {place.lat:.5f}, {place.lon:.5f}"
    detail += weight_of(place)
    aside = role == "rl" and place.generated  # these reach far out along the trails
    kind = troubled if trouble else role
    return place_feature(kind, place, name, trouble or detail, role=role, ref=reference(place), aside=aside)


def _findings(layout: Layout) -> list[Json]:
    scenario = layout.scenario
    found = [
        *unseen(layout.coverage),
        *(feature("cut-off", [simplified(line)], "Cut off", "The rover cannot get here") for line in layout.cut_off),
        *(feature("join", [gap], "Joined gap", "The rover drives across it") for gap in layout.joins),
    ]
    centres = [place.position for place in scenario.destinations if not place.line]
    if layout.footprint_radius and centres:
        found.append(feature("footprints", centres, "", radius=layout.footprint_radius))
    if layout.start is not None and layout.target is not None:
        return found + _ends(scenario, scenario.rls[layout.start].position, scenario.rls[layout.target].position)
    chosen = {"start": scenario.start, "target": scenario.target}  # set before there is any RL to stand for them
    return found + [feature(end, [at], end.title(), text=end.title()) for end, at in chosen.items() if at]


def _ends(scenario: Scenario, start: LonLat, target: LonLat) -> list[Json]:
    """Those of the first team as they are laid out, and any other's where the planner has put them."""
    first, *others = team_marks(scenario)
    teams = [(first, start, target)] * (not scenario.stands_down)
    for mark, team in zip(others, scenario.other_teams, strict=True):
        if not team.stands_down:
            teams.append((mark, team.start or start, team.target or team.start or target))
    return ends_of_teams(teams)
