"""Who waits for whom at the end of a sortie, and how long the drone can."""

from drpe.exports.earth import scenario_of
from drpe.exports.labels.clock import Clock
from drpe.model.plan import Plan
from drpe.model.problem import TOLERANCE
from drpe.model.timeline import Sortie
from drpe.model.wording import duration


def lands_unattended(plan: Plan, sortie: Sortie) -> bool:
    """Whether the battery cannot pay for the wait, so that the drone must land at once and wait on the ground.

    Basic DRP-E counts waiting as free, but a real hover is not: there it has to fit into the flight time.
    """
    drone = scenario_of(plan).drone
    spent = sortie.flight_time + sortie.hover if drone.max_flight_time else sortie.charge
    return sortie.hover > 0 and spent > drone.usable_charge * (1 + TOLERANCE)


def who_waits(plan: Plan, sortie: Sortie) -> str:
    if lands_unattended(plan, sortie):
        return f"Drone stands UNATTENDED {duration(sortie.hover)}"
    if round(sortie.hover):
        return f"Drone hovers {duration(sortie.hover)}"
    return f"Rover waits {duration(sortie.idle)}" if round(sortie.idle) else "Nobody waits"


def latest_descent(sortie: Sortie, clock: Clock) -> str:
    """Counted from the take-off first, since crews drift off their schedule and batteries do not. Never rounded up."""
    latest = sortie.descend_by or sortie.path[-1].time
    flown = latest - sortie.start
    flown -= flown % (1 if flown < 3600 else 60)
    return f"{duration(flown)} after take-off ({clock.deadline(latest)} on schedule)"


def at_the_deadline(plan: Plan, sortie: Sortie) -> str:
    place = sortie.land_spot.name
    if scenario_of(plan).rover.stationary:
        return f"Then land at {place}, or on the nearest clear ground."
    return f"Then land at {place}, rover or no rover, or on the nearest clear ground, and tell the driver where."
