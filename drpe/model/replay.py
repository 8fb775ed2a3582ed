"""Turns a tour into a timed, checked plan.

This is the safety net under the solvers. It shares no code with them and does not read the flight matrices
that they read: it flies each leg's path again, in plain Python.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from drpe.model.events import list_events
from drpe.model.plan import Plan
from drpe.model.problem import Operation, Problem, Tour
from drpe.model.site import LegPoint, Site
from drpe.model.timeline import Drive, History, LeftOut, Sortie, Violation, Waypoint
from drpe.model.wording import counted, duration


def replay(site: Site, tour: Tour, method: str, left_out: Sequence[LeftOut] = (), history: History = History()) -> Plan:
    problem = site.problem
    sorties: list[Sortie] = []
    drives: list[Drive] = []
    violations = list(_coverage_faults(site, tour, left_out))
    warnings = list(site.warnings)
    clock, rover_at = history.until, problem.start

    for number, operation in enumerate(tour, len(history.sorties) + 1):
        drives.append(
            carry := _drive(site, rover_at, operation.launch, clock + bool(sorties) * problem.swap_time, None)
        )
        drives.append(drive := _drive(site, operation.launch, operation.land, carry.end, number))
        sorties.append(sortie := _fly(site, operation, number, drive))
        findings = site.audit(sortie, drive)
        violations += [*_battery_faults(problem, sortie), *findings.violations]
        warnings += [*findings.warnings, *_margin_warnings(problem, sortie, drive)]
        clock, rover_at = sortie.end, operation.land
    drives.append(_drive(site, rover_at, problem.target, clock, None))
    violations += _driving_faults(site, drives)

    coverage = site.coverage(sorties)
    warnings[:0] = coverage.warnings() if coverage else ()
    if left_out:
        names = ", ".join(entry.name for entry in left_out[:10]) + (", …" if len(left_out) > 10 else "")
        warnings.insert(0, f"This plan leaves out {counted(len(left_out), 'destination')}: {names}.")
    moves = tuple(d for d in drives if d.origin != d.to and (d.carrying or not problem.stationary))
    return Plan(
        scenario=site.scenario,
        method=method,
        makespan=drives[-1].end - history.until,
        sorties=tuple(sorties),
        drives=moves,
        events=list_events(site, sorties, moves),
        reserve=1 - problem.usable_charge / problem.full_charge,
        violations=tuple(violations),
        left_out=tuple(left_out),
        warnings=tuple(warnings),
        notes=(*(coverage.notes() if coverage else ()), *site.notes),
        coverage=coverage,
        history=history,
    )


def _drive(site: Site, origin: int, to: int, start: float, sortie: int | None) -> Drive:
    return Drive(origin, to, sortie, tuple(p._replace(time=start + p.time) for p in site.drive_path(origin, to)))


def _fly(site: Site, operation: Operation, number: int, drive: Drive) -> Sortie:
    problem, n = site.problem, site.problem.n_destinations
    launch, visits, land = operation
    takeoff_time = float(problem.takeoff_time[launch])
    airborne = drive.start + takeoff_time
    path, last, clock, charge = _waypoints(
        site, [n + launch, *visits, n + land], airborne, float(problem.takeoff_charge[launch])
    )
    hover = max(0.0, drive.end - clock)
    path.append(last.reached(clock, charge, hover))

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
        # Basic DRP-E counts waiting as free, but a real hover uses up flight time.
        descend_by=clock + max(0.0, problem.usable_charge - without_waiting) / (problem.service_current or 1.0),
    )


def _waypoints(
    site: Site, nodes: list[int], clock: float, charge: float
) -> tuple[list[Waypoint], LegPoint, float, float]:
    """All but the last; then that one, with the time and the charge on reaching it."""
    problem, path = site.problem, list[Waypoint]()
    for origin, to in pairwise(nodes):
        points = list(site.flight_path(origin, to))
        if origin < problem.n_destinations and problem.twin[origin] == origin:
            stay = float(problem.service_time[origin])
            path.append(points.pop(0).reached(clock, charge, stay, site.spot(origin).name))
            clock, charge = clock + stay, charge + stay * problem.service_current
        if to < problem.n_destinations and problem.twin[to] != to:
            entry, (first, *rest) = points.pop(), site.line_path(to)
            along = first._replace(halt=entry.halt), *rest
            points += [p._replace(time=entry.time + p.time, charge=entry.charge + p.charge) for p in along]
        *corners, last = points
        path += [corner.reached(clock + corner.time, charge + corner.charge) for corner in corners]
        clock, charge = clock + last.time, charge + last.charge
    return path, last, clock, charge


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


def _coverage_faults(site: Site, tour: Tour, left_out: Sequence[LeftOut]) -> Iterator[Violation]:
    visits = Counter(_destination(site.problem, visit) for operation in tour for visit in operation.visits)
    excused = {entry.destination for entry in left_out}
    for destination in range(site.problem.n_visits):
        if visits[destination] > 1:
            yield Violation("coverage", f"{site.spot(destination).name} is visited {visits[destination]} times.")
        elif not visits[destination] and destination not in excused:
            yield Violation("coverage", f"{site.spot(destination).name} is never visited.")


def _driving_faults(site: Site, drives: Sequence[Drive]) -> Iterator[Violation]:
    problem = site.problem
    for drive in drives:
        origin, to = (site.spot(problem.n_destinations + rl).name for rl in (drive.origin, drive.to))
        if problem.stationary and drive.carrying and drive.origin != drive.to:
            yield Violation("route", f"Nothing takes the drone from {origin} to {to}: the stations are fixed.")
        elif math.isinf(problem.drive_time[drive.origin, drive.to]):
            yield Violation("route", f"The rover has no way from {origin} to {to}.", drive.sortie)
