"""The panel for several teams. The first team's drone, rover, start and target are set where they always are."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from drpe.model.dials import DIALS
from drpe.model.drone import Drone
from drpe.model.files.drone_file import drone_presets
from drpe.model.rescaling import at_height
from drpe.model.scenario import Scenario
from drpe.model.team import MAX_TEAMS, Team
from drpe.ui.state.window import action
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.profiles import saved_profiles
from drpe.ui.widgets.fields import bound, choice, number_field
from drpe.ui.widgets.settings import dial_field, setting_field
from drpe.ui.widgets.text import plain

_AS_FIRST = "As the first team"
_GROUND = "areas", "search_lines"


def show(workspace: Workspace) -> None:
    scenario = workspace.scenario
    with st.expander("Several teams", icon=":material/groups:", key="teams-panel"):
        more = action(lambda: workspace.change(workspace.scenario.with_teams(workspace.scenario.n_teams + 1)))
        st.button("Add a team", icon=":material/add:", on_click=more, disabled=scenario.n_teams == MAX_TEAMS)
        if not scenario.other_teams:
            st.caption("Each team has its own drone and vehicle. The search is shared out so that all finish soonest.")
            return
        names = {index: team.name for index, team in enumerate(scenario.teams)}
        index = st.selectbox(
            "Team", list(names), len(names) - 1, format_func=names.__getitem__, key=f"team-of-{len(names)}"
        )
        _team(workspace, index)
        st.divider()
        setting_field(workspace, "rules.separation")
        _sectors(workspace)


def _team(workspace: Workspace, index: int) -> None:
    scenario, team = workspace.scenario, workspace.scenario.teams[index]

    def setter(member: str) -> Callable[[Any], None]:
        return lambda value: _change_team(workspace, index, **{member: value})

    left, right = st.columns(2)
    left.text_input("Name", max_chars=40, **bound(f"team-{index}-name", team.name, setter("name")))
    with right:
        number_field(
            "Joins after (min)",
            round(team.joins_at / 60),
            f"team-{index}-joins",
            lambda minutes: setter("joins_at")(60 * minutes),
            min_value=0,
            step=5,
        )
    if team.stands_down:
        st.button("It has dropped out. Call it back", on_click=action(setter("stands_down"), False))
    if not index:
        st.caption("Its vehicle, start and target are set above, and its drone on the Drone page.")
        return

    drones: dict[str, Drone | None] = {_AS_FIRST: None, **drone_presets(), **saved_profiles()[0]}
    drones |= {team.drone.name: team.drone} if team.drone else {}
    own = scenario.spelt_out(team)
    assert own.drone and own.rover

    def fly(name: str) -> None:
        drone = drones[name]
        setter("drone")(
            drone and at_height(drone, scenario.drone.height).changed(camera=drone.camera or scenario.drone.camera)
        )

    left, right = st.columns(2)
    with left:
        choice(
            "Drone",
            {name: name for name in drones},
            team.drone.name if team.drone else _AS_FIRST,
            f"team-{index}-drone",
            fly,
        )
        _dial(workspace, index, "rover.vehicle")
        _place(workspace, "Its start", team.start, _AS_FIRST, f"team-{index}-start", setter("start"))
    with right:
        _dial(workspace, index, "drone.height")
        _dial(workspace, index, "rover.speed")
        back = "Back at its start" if team.start else _AS_FIRST
        _place(workspace, "Its target", team.target, back, f"team-{index}-target", setter("target"))
    leave = action(lambda: workspace.change(_with_team(workspace.scenario, index, None)))
    st.button(plain(f"Remove {team.name}"), icon=":material/delete:", on_click=leave)


def _dial(workspace: Workspace, index: int, path: str) -> None:
    dial, part = DIALS[path], path.partition(".")[0]

    def change(value: Any) -> None:
        turned = dial.turned(workspace.scenario.of_team(index), value)
        _change_team(workspace, index, **{part: getattr(turned, part)})

    dial_field(dial, dial.read(workspace.scenario.of_team(index)), f"team-{index}-{path}", change)


def _place(workspace: Workspace, label: str, at: Any, default: str, key: str, change: Callable[[Any], None]) -> None:
    placed = workspace.layout.scenario
    places = {rl.position: name for rl, name in zip(placed.rls, placed.rl_names, strict=True)}
    options: dict[Any, str] = {(): default, **({at: f"{at[1]:.5f}, {at[0]:.5f}"} if at else {}), **places}
    choice(label, options, at or (), key, lambda position: change(position or None))


def _sectors(workspace: Workspace) -> None:
    scenario = workspace.scenario
    options = {"": "Any team"} | {team.name: team.name for team in scenario.teams}
    for field in _GROUND:
        for index, ground in enumerate(getattr(scenario, field)):

            def give(name: str, field: str = field, index: int = index) -> None:
                parts = list(getattr(workspace.scenario, field))
                parts[index] = parts[index].changed(team=name or None)
                workspace.change(workspace.scenario.changed(**{field: parts}))

            label = plain(f"{ground.name or f'No. {index + 1}'} is searched by")
            choice(label, options, ground.team if ground.team in options else "", f"sector-{field}-{index}", give)


def _change_team(workspace: Workspace, index: int, **changes: Any) -> None:
    scenario = workspace.scenario
    workspace.change(_with_team(scenario, index, scenario.teams[index].changed(**changes)))


def _with_team(scenario: Scenario, index: int, team: Team | None) -> Scenario:
    """Ground that was given to the team follows its name, and is anybody's once the team is gone."""
    teams, former = list(scenario.teams), scenario.teams[index].name
    teams[index : index + 1] = [team] if team else []
    ground = {
        field: [
            part.changed(team=team and team.name) if part.team == former else part for part in getattr(scenario, field)
        ]
        for field in _GROUND
    }
    return scenario.flown_by(teams).changed(**ground)
