"""Asks how far a mission has got. Each answer starts as the plan would have it."""

from typing import Any, NamedTuple

import streamlit as st

from drpe.errors import InputError
from drpe.model.features import LonLat
from drpe.model.plan import Plan
from drpe.model.scenario import Scenario
from drpe.model.wording import elapsed, read_elapsed
from drpe.ui.maps.commands import locate

_KEPT: dict[str, Any] = {"persist_state": "session"}  # the planner may leave to edit the map, and come back


class Situation(NamedTuple):
    """As typed. `arguments` checks it."""

    flown: int
    now: str
    rover_at: LonLat
    coordinates: str
    still_open: list[int]

    def arguments(self) -> dict[str, Any]:
        """For `replan`."""
        now = read_elapsed(self.now)
        if self.now.strip() and now is None:
            raise InputError(f"“{self.now}” is not a mission time. Type hours and minutes since the start, as 1 h 25.")
        return {
            "flown": self.flown,
            "now": now,
            "rover_at": locate(self.coordinates) if self.coordinates.strip() else self.rover_at,
            "still_open": self.still_open,
        }


def ask_situation(plan: Plan) -> Situation:
    scenario = plan.scenario
    assert isinstance(scenario, Scenario)
    first, last = plan.sorties[0], plan.sorties[-1]
    key = f"situation-{scenario.fingerprint}-{plan.makespan}"
    count, clock, rover, elsewhere = st.columns(4)
    flown = count.number_input(f"Sorties flown, of {last.number}", first.number - 1, last.number, key=key, **_KEPT)
    done = [sortie for sortie in plan.sorties if sortie.number <= flown]
    planned_now = done[-1].end + scenario.drone.swap_time if done else plan.history.until
    key = f"{key}-{flown}"

    now = clock.text_input(
        "Mission time now",
        placeholder=f"{elapsed(planned_now)}, as planned",
        help="Hours and minutes since the mission began, when the drone is ready to take off again.",
        key=f"{key}-now",
        **_KEPT,
    )
    rls = scenario.rls
    here = rover.selectbox(
        "The rover is at",
        range(len(rls)),
        done[-1].land if done else first.launch,
        format_func=scenario.rl_names.__getitem__,
        key=f"{key}-rover",
        **_KEPT,
    )
    coordinates = elsewhere.text_input(
        "Or at these coordinates", placeholder="41.574, 14.976", key=f"{key}-at", **_KEPT
    )

    names = scenario.destination_names
    visited = {index for sortie in done for index in sortie.visits}
    waiting = [index for index in range(len(names)) if index not in visited]
    left, right = st.columns(2)
    look = {"format_func": names.__getitem__, "placeholder": "None", **_KEPT}
    again = left.multiselect(f"Visit again, of {len(visited)} done", sorted(visited), key=f"{key}-again", **look)
    dropped = right.multiselect(f"No longer needed, of {len(waiting)} open", waiting, key=f"{key}-dropped", **look)
    still_open = sorted({*waiting, *again} - {*dropped})
    return Situation(flown, now, rls[here].position, coordinates, still_open)
