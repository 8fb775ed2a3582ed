"""What a briefing says first: its figures, and the terms that the plan was made on."""

import math
from collections.abc import Iterator

from drpe.exports.earth import ground_length, scenario_of
from drpe.exports.labels.clock import Clock
from drpe.exports.labels.teams import of_team
from drpe.model.drone import MAS_PER_MAH
from drpe.model.plan import Plan
from drpe.model.wording import counted, duration, length
from drpe.model.work import describe_work
from drpe.planning.deadlines import describe_deadline
from drpe.planning.packs import rota_of


def figures(plan: Plan, clock: Clock) -> dict[str, tuple[str, str]]:
    """Each with its small print."""
    scenario, begin, alone = scenario_of(plan), plan.history.until, len(plan.teams) == 1
    drone, rover, wind = scenario.drone, scenario.rover, scenario.wind
    pack = duration(drone.max_flight_time) if drone.max_flight_time else f"{drone.capacity / MAS_PER_MAH:,.0f} mAh"
    flown, driven = (length(sum(ground_length(leg.path) for leg in legs)) for legs in (plan.sorties, plan.drives))
    if not alone:
        vehicles = {"Drones": (flown, counted(len(plan.teams), "team")), "Rovers": (driven, "in all")}
    else:
        driving = ("none", "fixed stations") if rover.stationary else (driven, f"{rover.speed:.3g} m/s")
        vehicles = {"Drone": (flown, f"{drone.name}, {drone.speed:g} m/s"), "Rover": driving}
    time = duration(60 * round(plan.makespan / 60) or plan.makespan)
    return {
        "Time to go" if begin else "Mission time": (time, clock.span(begin, begin + plan.makespan)),
        "Batteries needed": (str(sum(map(packs, plan.teams))), f"{f'of {pack}' if alone else 'in all'}, plus spares"),
        **_work(plan),
        **vehicles,
        "Wind": (f"{wind.speed:.3g} m/s", f"from {wind.from_direction:03.0f}°" if wind.speed else "still air assumed"),
    }


def packs(part: Plan) -> int:
    rota = rota_of(part)
    return rota.packs if rota else len(part.sorties)


def terms(plan: Plan, whole: Plan, clock: Clock) -> Iterator[str]:
    """`plan` is the whole, or one team's part of it."""
    scenario, in_all = scenario_of(whole), "" if len(whole.teams) == 1 else " of all teams"
    if scenario.deadline:
        within = f"The deadline is {duration(scenario.deadline)} after the start"
        yield describe_deadline(scenario) or (
            f"{within}, at {clock.deadline(scenario.deadline)}." if clock.start else f"{within}."
        )
    if scenario.puts_likely_first or scenario.likelihood.raster or scenario.likelihood.rings:
        share, still = math.floor(100 * whole.chance[-1][1] + 1e-6), " that is still open" * bool(whole.history.sorties)
        yield (
            f"The sorties{in_all} fly over {share}% of the probability{still}. Flying over a person is not the same as "
            "seeing them."
        )
    for part in plan.teams:
        if (rota := rota_of(part)) and part.sorties:
            yield of_team(part, rota.describe())
    # A method that allows nothing for a late rover has no price for it.
    if whole.margin_cost is not None and whole.safe:
        margins = {scenario_of(part).rover.margin for part in plan.teams}
        late = f"{min(margins):.0%} longer" if len(margins) == 1 else "longer by its team's margin"
        cost = f"at least {duration(whole.margin_cost)}" if whole.margin_cost >= 1 else "nothing in this flying order"
        yield f"Every sortie keeps its reserve even if the rover's drive takes {late}. That margin costs {cost}."


def _work(plan: Plan) -> dict[str, tuple[str, str]]:
    if plan.coverage:
        work = describe_work(*plan.sorties)
        return {"Area seen": (plan.coverage.percent, work if plan.team is None else f"by all; this team has {work}")}
    visited = sum(len(sortie.visits) for sortie in plan.sorties)
    missed = f"{len(plan.left_out):,} NOT visited" if plan.left_out else "all visited"
    return {"Destinations": (f"{visited:,}", missed if plan.team is None else "for this team")}
