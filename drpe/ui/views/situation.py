"""Asks how far a mission has got. Each answer starts as the plan would have it."""

from typing import Any, NamedTuple

import streamlit as st

from drpe.errors import InputError
from drpe.geo.layout import lay_out
from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import elapsed, read_elapsed
from drpe.ui.maps.commands import locate
from drpe.ui.widgets.text import plain

_KEPT: dict[str, Any] = {"persist_state": "session"}  # the planner may leave to edit the map, and come back


class TeamSituation(NamedTuple):
    flown: int
    rover_at: LonLat
    coordinates: str  # of the rover, in place of `rover_at`
    broke_off_at: str
    in_air: bool
    on_duty: bool
    broke_off_key: str  # of that field, which a click on the map fills in

    def arguments(self) -> dict[str, Any]:
        return {
            "flown": self.flown,
            "rover_at": locate(self.coordinates) if self.coordinates.strip() else self.rover_at,
            "broke_off_at": locate(self.broke_off_at) if self.broke_off_at.strip() else None,
            "in_air": self.in_air,
            "on_duty": self.on_duty,
        }


class Situation(NamedTuple):
    """As typed. `arguments` checks it."""

    teams: tuple[TeamSituation, ...]
    now: str
    still_open: list[int]

    @property
    def flown(self) -> int:
        return sum(team.flown for team in self.teams)

    def arguments(self) -> dict[str, Any]:
        """For `replan`."""
        now = read_elapsed(self.now)
        if self.now.strip() and now is None:
            raise InputError(f"“{self.now}” is not a mission time. Type hours and minutes since the start, as 1 h 25.")
        first, *others = teams = [team.arguments() for team in self.teams]
        by_team = {name: [team[name] for team in teams] for name in first} if others else first
        return by_team | {"now": now, "still_open": self.still_open}


def ask_situation(plan: Plan) -> Situation:
    scenario = plan.scenario
    assert isinstance(scenario, Scenario)
    key = f"situation-{scenario.fingerprint}-{plan.makespan}"
    several = len(plan.teams) > 1
    places = st.tabs([plain(team.name) for team in scenario.teams]) if several else [st.container()]
    teams = []
    for index, (place, part) in enumerate(zip(places, plan.teams, strict=True)):
        with place:
            teams.append(_ask_team(part, f"{key}-{index}", several))
    done = [sortie for sortie in plan.sorties if sortie.number <= teams[sortie.team].flown]
    key = f"{key}-{[team.flown for team in teams]}"

    clock, left, right = st.columns([1, 1.5, 1.5])
    planned = done[-1].end + scenario.drone.swap_time if done else plan.history.until
    now = clock.text_input(
        "Mission time now",
        placeholder="as planned" if several else f"{elapsed(planned)}, as planned",
        help="Hours and minutes since the mission began, when the drone is ready to take off again.",
        key=f"{key}-now",
        **_KEPT,
    )
    names = scenario.destination_names
    visited = {index for sortie in done for index in sortie.visits}
    waiting = [index for index in range(len(names)) if index not in visited]
    look = {"format_func": names.__getitem__, "placeholder": "None", **_KEPT}
    again = left.multiselect(f"Visit again, of {len(visited)} done", sorted(visited), key=f"{key}-again", **look)
    dropped = right.multiselect(f"No longer needed, of {len(waiting)} open", waiting, key=f"{key}-dropped", **look)
    return Situation(tuple(teams), now, sorted({*waiting, *again} - {*dropped}))


def _ask_team(part: Plan, key: str, several: bool) -> TeamSituation:
    scenario, earlier = part.scenario, len(part.history.sorties)
    assert isinstance(scenario, Scenario)
    count, rover, elsewhere, broken = st.columns(4)
    last = earlier + len(part.sorties)
    flown = count.number_input(f"Sorties flown, of {last}", earlier, last, key=key, disabled=last == earlier, **_KEPT)
    done, key = part.sorties[: flown - earlier], f"{key}-{flown}"
    planned = done[-1].land if done else lay_out(scenario, as_is=True).start or 0
    here = rover.selectbox(
        "The rover is at",
        range(len(scenario.rls)),
        planned,
        format_func=scenario.rl_names.__getitem__,
        key=f"{key}-rover",
        **_KEPT,
    )
    coordinates = elsewhere.text_input(
        "Or at these coordinates", placeholder="41.574, 14.976", key=f"{key}-at", **_KEPT
    )
    broke_off_at = broken.text_input(
        "Last sortie broke off at",
        placeholder="flown to its end",
        help="The coordinates at which the drone left its route. The rest of that sortie is planned again.",
        disabled=not done,
        key=f"{key}-broke",
        **_KEPT,
    )
    in_air, dropped_out = False, scenario.stands_down
    if several:
        with st.container(horizontal=True):
            help = "It is left to finish, and the other drones keep clear of it."
            in_air = st.checkbox(
                "Its last sortie is in the air", help=help, disabled=not done, key=f"{key}-air", **_KEPT
            )
            dropped_out = st.checkbox("It drops out", dropped_out, key=f"{key}-out", **_KEPT)
    return TeamSituation(
        flown, scenario.rls[here].position, coordinates, broke_off_at, in_air, not dropped_out, f"{key}-broke"
    )
