"""One team's tour, flown and driven again leg by leg."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, repeat
from typing import NamedTuple

from drpe.model.events import list_events
from drpe.model.fleet import Orders
from drpe.model.problem import Operation, Problem
from drpe.model.site import Site
from drpe.model.timeline import Drive, Event, Sortie, Violation, Waypoint
from drpe.model.wording import duration


class TeamReplay(NamedTuple):
    sorties: tuple[Sortie, ...] = ()
    drives: tuple[Drive, ...] = ()  # only those that go somewhere
    events: tuple[Event, ...] = ()
    violations: tuple[Violation, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def end(self) -> float:
        return max([0.0, *(sortie.end for sortie in self.sorties), *(drive.end for drive in self.drives)])


def replay_team(site: Site, orders: Orders, team: int, clock: float, first_number: int) -> TeamReplay:
    problem = site.problem
    sorties: list[Sortie] = []
    drives: list[Drive] = []
    violations: list[Violation] = []
    warnings: list[str] = []
    rover_at = problem.start
    for number, (operation, hold) in enumerate(
        zip(orders.tour, orders.holds or repeat(0.0), strict=False), first_number
    ):
        carry = _drive(site, rover_at, operation.launch, clock + bool(sorties) * problem.swap_time, None)
        drive = _drive(site, operation.launch, operation.land, carry.end + hold, number)
        sortie = replace(_fly(site, operation, number, drive), team=team, held=hold)
        findings = site.audit(sortie, drive)
        drives += carry, drive
        sorties.append(sortie)
        violations += [*_battery_faults(problem, sortie), *findings.violations]
        warnings += [*findings.warnings, *_margin_warnings(problem, sortie, drive)]
        clock, rover_at = sortie.end, operation.land
    drives.append(_drive(site, rover_at, problem.target, clock, None))
    violations += _driving_faults(site, drives)
    moves = tuple(replace(d, team=team) for d in drives if d.origin != d.to and (d.carrying or not problem.stationary))
    return TeamReplay(
        tuple(sorties),
        moves,
        tuple(replace(event, team=team) for event in list_events(site, sorties, moves)),
        tuple(replace(violation, team=team) for violation in violations),
        tuple(warnings),
    )


def fly_alone(site: Site, operation: Operation) -> Sortie:
    """Launched at 0, and not checked."""
    return _fly(site, operation, 1, _drive(site, operation.launch, operation.land, 0.0, 1))


def _drive(site: Site, origin: int, to: int, start: float, sortie: int | None) -> Drive:
    return Drive(origin, to, sortie, tuple(p._replace(time=start + p.time) for p in site.drive_path(origin, to)))


def _fly(site: Site, operation: Operation, number: int, drive: Drive) -> Sortie:
    problem, n = site.problem, site.problem.n_destinations
    launch, visits, land = operation
    takeoff_time = float(problem.takeoff_time[launch])
    airborne = drive.start + takeoff_time
    nodes = [n + launch, *visits, n + land]
    path, arrivals, last = _waypoints(site, nodes, airborne, float(problem.takeoff_charge[launch]))
    clock, charge = last.time, last.charge
    hover = max(0.0, drive.end - clock)
    path.append(last._replace(stay=hover))

    without_waiting = charge + float(problem.landing_charge[land])
    total = without_waiting + hover * problem.wait_current
    return Sortie(
        number=number,
        launch=launch,
        visits=tuple(_destination(problem, node) for node in visits),
        backward=tuple(_destination(problem, node) for node in visits if problem.twin[node] < node),
        land=land,
        launch_spot=site.spot(n + launch),
        land_spot=site.spot(n + land),
        start=drive.start,
        takeoff_time=takeoff_time,
        flight_time=clock - airborne,
        hover=hover,
        idle=0.0 if problem.stationary else max(0.0, clock - drive.end),
        landing_time=float(problem.landing_time[land]),
        charge=total,
        battery_used=max(without_waiting, min(total, problem.usable_charge)) / problem.full_charge,
        path=tuple(path),
        arrivals=tuple(arrivals),
        # Basic DRP-E counts waiting as free, but a real hover uses up flight time.
        descend_by=clock + max(0.0, problem.usable_charge - without_waiting) / (problem.service_current or 1.0),
    )


def _waypoints(
    site: Site, nodes: list[int], clock: float, charge: float
) -> tuple[list[Waypoint], list[float], Waypoint]:
    """All but the last, the time at which each visit begins, and the last."""
    problem, path, arrivals = site.problem, list[Waypoint](), []
    for origin, to in pairwise(nodes):
        points = list(site.flight_path(origin, to))
        arriving = points[-1].time
        if origin < problem.n_destinations and problem.twin[origin] == origin:
            stay = float(problem.service_time[origin])
            path.append(points.pop(0).reached(clock, charge, stay, site.spot(origin).name))
            clock, charge = clock + stay, charge + stay * problem.service_current
        arrivals.append(clock + arriving)
        if to < problem.n_destinations and problem.twin[to] != to:
            entry, (first, *rest) = points.pop(), site.line_path(to)
            along = first._replace(halt=entry.halt), *rest
            points += [p._replace(time=entry.time + p.time, charge=entry.charge + p.charge) for p in along]
        *corners, last = points
        path += [corner.reached(clock + corner.time, charge + corner.charge) for corner in corners]
        clock, charge = clock + last.time, charge + last.charge
    return path, arrivals[:-1], last.reached(clock, charge)


def _destination(problem: Problem, node: int) -> int:
    return min(node, int(problem.twin[node]))


def _battery_faults(problem: Problem, sortie: Sortie) -> Iterator[Violation]:
    if sortie.charge <= problem.charge_limit:
        return
    if sortie.charge - sortie.hover * problem.wait_current <= problem.charge_limit:
        unattended = (sortie.charge - problem.usable_charge) / problem.wait_current
        message = (
            f"Sortie {sortie.number}: the battery does not last the {duration(sortie.hover)} wait for the rover "
            f"at {sortie.land_spot.name}. The drone is forced to land, and stands unattended for "
            f"{duration(unattended)}."
        )
        yield Violation("forced-landing", message, sortie.number)
    else:
        message = (
            f"Sortie {sortie.number} needs {sortie.charge / problem.full_charge:.1%} of a battery, "
            f"and only {problem.usable_charge / problem.full_charge:.1%} may be used."
        )
        yield Violation("battery", message, sortie.number)


def _margin_warnings(problem: Problem, sortie: Sortie, drive: Drive) -> Iterator[str]:
    longer_wait = max(0.0, problem.rover_margin * (drive.end - drive.start) - sortie.idle)
    if sortie.charge <= problem.charge_limit < sortie.charge + longer_wait * problem.wait_current - 1e-6:
        yield (
            f"Sortie {sortie.number} keeps its reserve, but not if the rover's drive to {sortie.land_spot.name} takes "
            f"{problem.rover_margin:.0%} longer."
        )


def _driving_faults(site: Site, drives: Sequence[Drive]) -> Iterator[Violation]:
    problem = site.problem
    for drive in drives:
        origin, to = (site.spot(problem.n_destinations + rl).name for rl in (drive.origin, drive.to))
        if problem.stationary and drive.carrying and drive.origin != drive.to:
            yield Violation("route", f"Nothing takes the drone from {origin} to {to}: the stations are fixed.")
        elif math.isinf(problem.drive_time[drive.origin, drive.to]):
            yield Violation("route", f"The rover has no way from {origin} to {to}.", drive.sortie)
