"""The timeline of a plan: what the drone and the rover are each doing."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from drpe.model.site import Site
from drpe.model.timeline import Activity, Drive, Event, Sortie, Spot


def list_events(site: Site, sorties: Sequence[Sortie], drives: Sequence[Drive]) -> tuple[Event, ...]:
    events = [event for sortie in sorties for event in _flight(site, sortie)]
    for before, after in pairwise(sorties):
        end, levels = before.end + site.problem.swap_time, (1 - before.battery_used, 1.0)
        events.append(Event("drone", "swap", before.end, end, before.land_spot, after.number, levels))
        events.append(Event("rover", "swap", before.end, end, before.land_spot, after.number))
    for drive in drives:
        place = site.spot(site.problem.n_destinations + drive.to)
        events.append(
            Event("rover", "carry" if drive.carrying else "drive", drive.start, drive.end, place, drive.sortie)
        )
        if drive.carrying:
            level = 1 - sorties[-1].battery_used if sorties and drive.start > sorties[-1].start else 1.0
            events.append(Event("drone", "carried", drive.start, drive.end, place, None, (level, level)))
    for sortie in sorties:
        overhead, ready = sortie.path[-1].time, sortie.start - sortie.held
        events.append(Event("drone", "wait", ready, sortie.start, sortie.launch_spot, sortie.number, (1.0, 1.0)))
        events.append(Event("rover", "wait", ready, sortie.start, sortie.launch_spot, sortie.number))
        events.append(Event("rover", "wait", overhead - sortie.idle, overhead, sortie.land_spot, sortie.number))
    return tuple(sorted((e for e in events if e.end > e.start), key=lambda event: (event.start, event.actor)))


def _flight(site: Site, sortie: Sortie) -> Iterator[Event]:
    full = site.problem.full_charge
    clock, spent = sortie.start, 0.0
    for activity, end, charge, place in _phases(site, sortie):
        yield Event("drone", activity, clock, end, place, sortie.number, (1 - spent / full, 1 - charge / full))
        clock, spent = end, charge


def _phases(site: Site, sortie: Sortie) -> Iterator[tuple[Activity, float, float, Spot]]:
    """Each with the time, the charge spent and the place at its end."""
    problem, first, last = site.problem, sortie.path[0], sortie.path[-1]
    yield "take-off", first.time, first.charge, sortie.launch_spot
    for before, point in pairwise([first, *sortie.path]):
        if before.filming != point.filming:
            end = Spot(point.stretch or before.stretch or "", point.lon, point.lat, point.ground)
            yield "search" if before.filming else "fly", point.time, point.charge, end
        if point.destination is not None:
            place = Spot(point.destination, point.lon, point.lat, point.ground)
            yield "fly", point.time, point.charge, place
            yield "on station", point.time + point.stay, point.charge + point.stay * problem.service_current, place
    yield "fly", last.time, last.charge, sortie.land_spot

    spent = sortie.battery_used * problem.full_charge
    forced_down = problem.wait_current > 0 and sortie.charge > problem.charge_limit
    grounded = min(sortie.hover, (sortie.charge - spent) / problem.wait_current) if forced_down else 0.0
    hovered = sortie.hover - grounded
    yield "hover", last.time + hovered, last.charge + hovered * problem.wait_current, sortie.land_spot
    yield "landing", sortie.end - grounded, spent, sortie.land_spot
    yield "wait", sortie.end, spent, sortie.land_spot
