import subprocess
import sys
import threading

import pytest

import drpe
from drpe.bench.generator import generate
from drpe.model.problem import Operation
from drpe.planning.reach import OutOfReachError
from drpe.solvers.catalogue import METHODS
from tests.instances import BATTERY, on_a_line
from tests.scenarios import NIMBLE, meadow, places

LARGE = generate("large", "Basis", 0)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_plans_a_mission_on_earth(method):
    plan = drpe.solve(meadow(), method, iterations=30)
    assert sorted(visit for sortie in plan.sorties for visit in sortie.visits) == list(range(12))
    assert plan.makespan >= drpe.solve(meadow(), "exact").makespan - 1e-6
    assert plan.safe or method == "pract"


def test_pract_lands_at_the_nearest_rl_is_carried_on_and_rides_home():
    plan = drpe.solve(on_a_line([300, 700, 1500, 3000], [0, 600, 1400, 2900]), "pract", order=[0, 1, 2, 3])
    assert plan.tour == (Operation(0, (0, 1), 1), Operation(2, (2,), 2), Operation(3, (3,), 3))
    assert [(violation.kind, violation.sortie) for violation in plan.violations] == [("forced-landing", 1)]


@pytest.mark.parametrize("method", ["pract", "rts", "exact", "auto"])
def test_ferry_flights_link_fixed_stations(method):
    plan = drpe.solve(on_a_line([1900], [0, 800, 1600], BATTERY, {"stationary": True}), method)
    assert [(sortie.launch, sortie.land) for sortie in plan.sorties] == [(0, 1), (1, 2), (2, 2), (2, 1), (1, 0)]
    assert plan.safe


def test_a_destination_out_of_reach_is_named_with_how_far_and_the_remedy():
    scenario = meadow(destinations=[*meadow().destinations, *places("Far", (0, -2200))], drone=NIMBLE)
    with pytest.raises(OutOfReachError, match=r"Far1 is 2.1 km from RL4.*41\d m too far.*battery 2\d% larger"):
        drpe.solve(scenario, "rts")
    plan = drpe.solve(scenario.changed(skip_unreachable=True), "rts", order=list(range(13)))
    assert [entry["name"] for entry in plan.to_dict()["left_out"]] == ["Far1"]
    assert "leaves out 1 destination: Far1" in plan.warnings[0]


def test_auto_repeats_itself_for_a_seed_and_an_iteration_limit():
    one, same, other = (drpe.solve(LARGE, seed=seed, iterations=3000).tour for seed in (1, 1, 2))
    assert one == same != other


def test_auto_beats_vlsn_ls_reports_better_plans_and_bounds_the_best():
    reported = []
    plan = drpe.solve(drpe.load("occhito"), iterations=20_000, on_plan=reported.append)
    makespans = [each.makespan for each in reported]
    assert makespans == sorted(makespans, reverse=True)
    assert 0.6 * plan.makespan < plan.lower_bound < plan.makespan == makespans[-1] < makespans[0]
    assert plan.makespan < drpe.solve(drpe.load("occhito"), "vlsn-ls", p=2).makespan


def test_auto_proves_a_small_mission_optimal():
    assert drpe.solve(meadow()).gap == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("method", ["auto", "vlsn-vnd", "sa-rts-3opt"])
def test_cancel_returns_the_best_plan_so_far(method):
    cancel = threading.Event()
    plan = drpe.solve(LARGE, method, time_limit=1e6, cancel=cancel, on_progress=lambda share: cancel.set())
    assert plan.safe
    assert any("stopped before its end" in warning for warning in plan.warnings) == (method == "vlsn-vnd")


def test_ctrl_c_returns_the_best_plan_so_far():
    def interrupt(share):
        if share > 0:
            raise KeyboardInterrupt

    assert drpe.solve(LARGE, time_limit=1e6, on_progress=interrupt).safe


def test_a_time_limit_of_next_to_nothing_still_gives_a_plan():
    assert drpe.solve(LARGE, time_limit=1e-6).safe


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"method": "magic"}, "no method 'magic'"),
        ({"method": "exact"}, "cannot finish 100 destinations"),
        ({"method": "limop"}, "cannot finish 100 destinations"),
        ({"method": "vlsn", "p": 40}, "too large"),
        ({"p": 0}, "p is 0"),
        ({"time_limit": -1}, "time limit"),
        ({"order": [0, 0, 1]}, "each destination's index once"),
        ({"order": "abc"}, "each destination's index once"),
    ],
)
def test_unusable_arguments_are_refused(arguments, complaint):
    with pytest.raises(drpe.InputError, match=complaint):
        drpe.solve(LARGE, **arguments)


def test_a_solver_that_errs_never_reaches_the_user(monkeypatch):
    def reckless(method, search):
        search.offer([(Operation(0, (0, 1), 0),)])

    monkeypatch.setattr("drpe.planning.solving.run", reckless)
    with pytest.raises(drpe.InfeasibleError, match="safety check rejected"):
        drpe.solve(on_a_line([400, -400], [0]), "rts")


def test_the_library_does_not_import_streamlit():
    script = "import sys, drpe; [getattr(drpe, name) for name in drpe.__all__]; sys.exit('streamlit' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
