"""Plans to export. Their tours are written out and replayed, so that no solver decides what is tested."""

from functools import cache

from drpe.geo.projection import LocalFrame
from drpe.model.drone import Drone
from drpe.model.scenario import FlightRules, Rover, Scenario, Wind
from drpe.model.timeline import History
from drpe.planning.preparing import prepare
from tests import scenarios
from tests.scenarios import CENTRE, box, hills, meadow, places

AWKWARD_NAMES = ["=1+1", "<b>", "../x", "Città 山", '"a;=2" & </script>', "bell\x07"]
DATE_LINE = LocalFrame(180.0, -17.0)

# The drone outruns the rover in the first sortie, which then carries it back; the third lands where it launched.
TOUR = (0, (1,), 2), (1, (0, 2), 1), (1, (3, 5), 1), (1, (4, 6), 3), (3, (7, 9), 4), (4, (8, 10, 11), 4)
LONG_RANGE = Drone(capacity=27e6, time_on_station=5)


def replayed(scenario, tour=TOUR, history=History()):
    return scenarios.replayed(scenario, tour, "vlsn-ls", prepare(scenario).excluded, history)


@cache
def level():
    return replayed(meadow(drone=LONG_RANGE, note="Trails © Example Survey"))


@cache
def forced():
    """The battery does not last the first sortie's wait."""
    return replayed(meadow(drone=LONG_RANGE, rover=Rover(speed=0.7)))


@cache
def rugged(stop_at_waypoints=True):
    """Hills, wind, a zone to fly round, and a destination inside it. With its stops, Litchi can fly it too."""
    destinations = (*meadow().destinations, *places("Nest", (-800, 300)))
    scenario = meadow(
        destinations=destinations,
        drone=Drone(speed=8, capacity=27e6, time_on_station=5),
        rover=Rover(speed=2),
        wind=Wind(speed=4, from_direction=250),
        terrain=[hills()],
        rules=FlightRules(stop_at_waypoints=stop_at_waypoints),
        no_fly=[box(-850, 200, -500, 450, name="Eyrie")],
    )
    return replayed(scenario)


@cache
def date_line():
    zone = box(-30, -620, 200, -400, frame=DATE_LINE)
    return replayed(meadow(DATE_LINE, drone=LONG_RANGE.changed(capacity=30e6), no_fly=[zone]))


@cache
def replanned():
    """`level`, taken over after its second sortie."""
    before = level()
    flown, until = before.sorties[:2], before.sorties[2].start
    history = History(until, flown, tuple(drive for drive in before.drives if drive.end <= until))
    still_open = [visit for sortie in before.sorties[2:] for visit in sortie.visits]
    scenario = before.scenario.changed(
        destinations=[before.scenario.destinations[visit] for visit in still_open],
        start=before.scenario.rls[1].position,
    )
    tour = [(launch, tuple(map(still_open.index, visits)), land) for launch, visits, land in TOUR[2:]]
    return replayed(scenario, tour, history)


@cache
def awkward():
    def renamed(things):
        return [thing.changed(name=name) for thing, name in zip(things, AWKWARD_NAMES * 2, strict=False)]

    scenario = level().scenario
    scenario = scenario.changed(destinations=renamed(scenario.destinations), rls=renamed(scenario.rls))
    return replayed(scenario.changed(name="../<b>Città 山: =1+1?", note="<script>alert(1)</script>"))


def one_sortie(*destinations, land=(0, 0), **changes):
    """From the centre over the destinations, which are given in metres."""
    rls = places("RL", (0, 0), land)[: 1 if land == (0, 0) else 2]
    scenario = Scenario(
        destinations=places("D", *destinations),
        rls=rls,
        start=CENTRE.centre,
        target=rls[-1].position,
        drone=Drone(speed=10, capacity=200e6),
    ).changed(**changes)
    return replayed(scenario, [(0, tuple(range(len(destinations))), len(rls) - 1)])


EVERY_KIND = [level, rugged, date_line, replanned, forced]
