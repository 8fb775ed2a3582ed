import json
from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy.spatial import KDTree

import drpe
from drpe.cli import main
from drpe.model.conditions import FlightRules, Rover, Wind
from drpe.model.drone import Drone
from drpe.model.rescaling import at_height
from drpe.model.team import Team
from drpe.planning.opening import plan_from_dict
from drpe.planning.what_if import dials_to_vary, sweep
from tests.scenarios import CENTRE, box, by_lines, hills, lonlat, meadow, places


def second_by_second(sortie):
    """Rows of x, y, altitude and time."""
    rows = [(*sortie.launch_spot[1:], sortie.start)]
    rows += [(*p[:3], t) for p in sortie.path for t in (p.time, p.time + p.stay + p.pause)]
    rows = np.array([*rows, (*sortie.land_spot[1:], sortie.end)])
    rows[:, :2] = CENTRE.to_metres(rows[:, :2])
    times = np.arange(sortie.start, sortie.end, 0.5)
    return np.transpose([np.interp(times, rows[:, 3], column) for column in rows.T])


def conflicts(plan, separation=50):
    found, flown = [], [s for s in plan.history.sorties if s.end > plan.history.until]
    for one, other in combinations([*plan.sorties, *flown], 2):
        if one.team != other.team and one not in flown:
            a, b = second_by_second(one), second_by_second(other)
            near = KDTree(a[:, :2]).sparse_distance_matrix(KDTree(b[:, :2]), separation, output_type="ndarray")
            apart = np.abs(a[near["i"]] - b[near["j"]])
            if np.any((apart[:, 2] <= 20) & (apart[:, 3] < 120)):
                found.append((one.team, one.number, other.team, other.number))
    return found


def names_visited(sorties):
    return sorted(p.destination for sortie in sorties for p in sortie.path if p.destination)


def unlike_teams(seed):
    rng = np.random.default_rng(seed)
    drones = [at_height(drpe.load_drone(name), rng.choice([60, 70, 100])) for name in ("compact-quad", "heavy-hexa")]
    others = [
        Team(
            name=f"Crew {k}",
            drone=drones[k % 2],
            rover=Rover(speed=rng.uniform(0.8, 4)),
            start=lonlat((rng.uniform(-1200, 1200), 0))[0] if rng.random() < 0.5 else None,
            joins_at=rng.choice([0, 0, 300]),
        )
        for k in range(rng.integers(1, 4))
    ]
    return meadow(
        destinations=places("D", *rng.uniform((-1100, -700), (1200, 700), (30, 2))),
        areas=[box(300, 300, 700, 500)] * (seed % 2),
        pattern="lines",
        spacing=40,
        drone=Drone(speed=6),
        other_teams=others,
        wind=Wind(speed=rng.uniform(0, 3), from_direction=rng.uniform(0, 360)),
        terrain=[hills()] * (seed % 3 == 0),
        no_fly=[box(-400, 200, -250, 500)],
    )


@pytest.mark.parametrize(("seed", "method"), list(enumerate(["auto", "auto", "vlsn-ls", "auto", "pract", "rts"])))
def test_unlike_teams_keep_apart_and_visit_everything_once(seed, method):
    scenario = unlike_teams(seed)
    plan = drpe.solve(scenario, method, iterations=600)
    assert not conflicts(plan)
    assert {violation.kind for violation in plan.violations} <= ({"forced-landing"} if method == "pract" else set())
    done = [visit for sortie in plan.sorties for visit in sortie.visits] + [e.destination for e in plan.left_out]
    assert sorted(done) == list(range(len(plan.scenario.destinations)))
    assert all("no-fly zone" in entry.reason for entry in plan.left_out)
    assert all(sortie.start >= scenario.teams[sortie.team].joins_at for sortie in plan.sorties)
    assert plan.makespan == max(part.makespan for part in plan.teams)
    assert plan.lower_bound is None or plan.lower_bound <= plan.makespan
    again = plan_from_dict(json.loads(json.dumps(plan.to_dict())), "plan")
    assert (again.sorties, again.scenario, again.closest_approach) == (
        plan.sorties,
        plan.scenario,
        plan.closest_approach,
    )


def from_one_spot(**changes):
    ends = places("D", (900, 0), (-900, 0))
    return (
        meadow(destinations=ends, rls=places("M", (0, 0)), trails=[], start=None, target=None)
        .with_teams(2)
        .changed(**changes)
    )


def test_launches_from_a_shared_start_are_staggered_and_the_replay_finds_it_if_they_are_not():
    plan = drpe.solve(from_one_spot(), "rts")
    assert 120 + 33 < max(sortie.held for sortie in plan.sorties) < 220
    assert plan.closest_approach.distance >= 50
    document = plan.to_dict()
    for sortie in document["sorties"]:
        sortie["held"] = 0
    hasty = plan_from_dict(document, "plan")
    assert conflicts(hasty)
    assert "Team 1's sortie 1 and Team 2's sortie 1 pass within 0 m" in hasty.violations[0].message
    assert not any(part.safe for part in hasty.teams)
    assert not any(s.held for s in drpe.solve(from_one_spot(rules=FlightRules(separation=0)), "rts").sorties)


@pytest.mark.parametrize(("height", "held"), [(100, True), (60, False)])
def test_paths_may_cross_at_heights_more_than_twenty_metres_apart(height, held):
    rls, quick = places("M", (-300, 0), (0, -300)), Drone(speed=10)
    other = Team(name="North", start=rls[1].position, drone=at_height(quick, height))
    ground = [box(290, -10, 310, 10).changed(team="Team 1"), box(-10, 290, 10, 310).changed(team="North")]
    scenario = from_one_spot(destinations=[], areas=ground, rls=rls, drone=quick, other_teams=[other])
    plan = drpe.solve(scenario.changed(rover=Rover(speed=0.05)), "rts")
    assert any(sortie.held for sortie in plan.sorties) == held
    assert not conflicts(plan)


@pytest.mark.parametrize("method", ["auto", "pract"])
def test_an_area_given_to_a_team_is_searched_by_that_team_alone(method):
    areas = [box(-400, 50, 0, 450).changed(team="Team 2"), box(0, 50, 400, 450)]
    plan = drpe.solve(by_lines(areas=areas, start=lonlat((0, 0))[0]).with_teams(2), method, iterations=300)
    first = [CENTRE.to_metres([a[:2], b[:2]]) for s in plan.teams[0].sorties for a, b in pairwise(s.path) if a.filming]
    assert np.min(first, axis=(0, 1))[0] > -21
    assert plan.coverage.share == pytest.approx(1)
    with pytest.raises(drpe.InputError, match="given to 'Team 2', and the mission has no such team"):
        drpe.solve(by_lines(areas=areas), method)


def test_teams_are_counted_and_named():
    with pytest.raises(drpe.InputError, match="1 to 8 teams"):
        meadow().with_teams(9)
    with pytest.raises(drpe.InputError, match="two teams are called 'Team 1'"):
        meadow(other_teams=[Team(name="Team 1")])
    with pytest.raises(drpe.InfeasibleError, match="Slow: The wind"):
        drpe.solve(meadow(wind=Wind(speed=2), other_teams=[Team(name="Slow", drone=Drone(speed=1))]), "rts")


@pytest.fixture(scope="module")
def plan():
    grid = places("D", *((x, y) for x in range(-1000, 1300, 220) for y in (-700, -400, 400, 700)))
    return drpe.solve(meadow(destinations=grid).with_teams(2), "rts")


def test_the_others_take_over_from_a_team_that_drops_out_while_its_last_sortie_finishes(plan):
    aloft = plan.teams[1].sorties[0]
    state = {"flown": [0, 1], "now": aloft.start + 10, "in_air": [False, True], "on_duty": [True, False]}
    rest = drpe.replan(plan, **state, method="rts")
    assert {sortie.team for sortie in rest.sorties} == {0}
    assert names_visited(rest.history.sorties + rest.sorties) == names_visited(plan.sorties)
    assert not conflicts(rest)
    assert plan_from_dict(rest.to_dict(), "rest").sorties == rest.sorties
    later = drpe.replan(rest, flown=[1, 1], scenario=plan.scenario, method="rts")
    assert [team.stands_down for team in later.scenario.teams] == [False, True]


def test_a_team_joins_and_each_goes_on_from_where_and_when_it_is_ready(plan):
    rest = drpe.replan(plan, flown=[1, 1], scenario=plan.scenario.with_teams(3), method="rts")
    assert {sortie.team for sortie in rest.sorties} == {0, 1, 2}
    assert names_visited(rest.history.sorties + rest.sorties) == names_visited(plan.sorties)
    for old, new in zip(plan.teams, rest.teams, strict=False):
        assert new.sorties[0].number == 2
        assert new.events[0].start == pytest.approx(old.sorties[0].end + 250)
    assert not conflicts(rest)
    with pytest.raises(drpe.InputError, match="an entry for each of the 2 teams"):
        drpe.replan(plan, flown=1)


def test_the_command_line_plans_checks_and_replans_teams(tmp_path, capsys):
    out = str(tmp_path / "plan.json")
    assert main(["solve", "occhito", "--teams", "2", "--separation", "80", "--method", "rts", "--out", out]) == 0
    assert main(["check", out, "--stress"]) == 0
    state = ["--flown", "1,2", "--rover-at", "Team 2=M3", "--in-air", "Team 1", "--drop-team", "Team 1"]
    assert main(["replan", out, *state, "--method", "rts", "--out", out]) == 0
    assert {sortie.team for sortie in drpe.load_plan(out).sorties} == {1}
    assert "Team 2: Sortie 1 can stand" in capsys.readouterr().out


def test_more_teams_finish_sooner():
    scenario = from_one_spot(destinations=places("D", (1200, 0), (-1200, 0))).with_teams(1)
    one, two = sweep(scenario, dials_to_vary(scenario)["teams"], [1, 2], time_limit=0.5, fixed_base=False)
    assert two.makespan < 0.8 * one.makespan
