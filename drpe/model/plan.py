"""A tour that the replay has timed and checked."""

from dataclasses import asdict, dataclass, replace
from functools import cached_property
from itertools import accumulate
from statistics import fmean
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from drpe.model.coverage import Coverage
from drpe.model.files.plan_file import FORMAT, VERSION, any_scenario_to_dict, sortie_to_dict, tour_of
from drpe.model.instance import Instance
from drpe.model.problem import Tour
from drpe.model.scenario import Scenario
from drpe.model.separation import Approach
from drpe.model.timeline import Drive, Event, History, LeftOut, Sortie, Violation

_COVERAGE = "share", "area", "missed_area", "barred_area"


class Summary(NamedTuple):
    """The paper's comparison of plans. Battery use is a share of a full battery."""

    makespan: float
    sorties: int
    mean_wait: float
    longest_wait: float
    mean_battery_use: float
    highest_battery_use: float
    runtime: float


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """Who is where and when. `violations` is empty unless the plan is unsafe."""

    scenario: Scenario | Instance  # with every generated place written out
    method: str
    makespan: float  # until the last team is done, without the plan's history
    sorties: tuple[Sortie, ...]  # team after team
    drives: tuple[Drive, ...]  # only those that go somewhere
    events: tuple[Event, ...]  # by start time
    reserve: float  # as a share of a full battery
    violations: tuple[Violation, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    warnings: tuple[str, ...] = ()  # worth a look before flying
    notes: tuple[str, ...] = ()  # what was assumed, joined or set aside
    history: History = History()
    lower_bound: float | None = None  # on `value`, for every safe plan
    runtime: float = 0.0
    coverage: Coverage | None = None  # of the search ground, with what was seen before a re-plan
    margin_cost: float | None = None  # how much shorter the same flying order would be with no rover margin
    closest_approach: Approach | None = None
    weights: tuple[float, ...] = ()  # by destination
    elsewhere: float = 0.0  # the weight of all that no destination sees
    team: int | None = None  # whose part of a larger plan this is

    @property
    def safe(self) -> bool:
        return not self.violations

    @property
    def gap(self) -> float | None:
        """At most this share above the best possible value; None without a bound."""
        return max(0.0, self.value / self.lower_bound - 1) if self.lower_bound else None

    @cached_property
    def value(self) -> float:
        """What its goal makes as small as it can."""
        return self.makespan if self.scenario.goal == "finish" else self._weighted_time

    @property
    def mean_time_to_reach(self) -> float:
        """By weight, from the plan's beginning. Whatever is not seen counts as reached at its end."""
        total = sum(self.weights) + self.elsewhere
        return (self._weighted_time + self.makespan * (sum(self.weights) - self.weight_visited)) / (total or 1.0)

    @property
    def weight_visited(self) -> float:
        return sum(weight for _, weight in self._reached)

    @cached_property
    def chance(self) -> tuple[tuple[float, float], ...]:
        """Mission times, each with the share of all weight that has been flown over by then."""
        total = sum(self.weights) + self.elsewhere or 1.0
        shares = accumulate(weight / total for _, weight in self._reached)
        return (self.history.until, 0.0), *zip((time for time, _ in self._reached), shares, strict=True)

    @cached_property
    def teams(self) -> tuple["Plan", ...]:
        """Each team's part, as a plan for that team alone. All parts share what is wrong with any, and the coverage."""
        number = self.scenario.n_teams
        return (self,) if number == 1 or self.team is not None else tuple(self._part(team) for team in range(number))

    @cached_property
    def _reached(self) -> list[tuple[float, float]]:
        return sorted(
            (time, self.weights[v]) for s in self.sorties for v, time in zip(s.visits, s.arrivals, strict=True)
        )

    @property
    def _weighted_time(self) -> float:
        return (
            sum(weight * (time - self.history.until) for time, weight in self._reached) + self.elsewhere * self.makespan
        )

    def _part(self, team: int) -> "Plan":
        sorties, drives = (
            tuple(s for s in self.sorties if s.team == team),
            tuple(d for d in self.drives if d.team == team),
        )
        scenario, reserve = self.scenario, self.reserve
        if isinstance(scenario, Scenario):
            scenario = scenario.of_team(team)
            reserve = 1 - scenario.drone.usable_charge / scenario.drone.full_charge
        return replace(
            self,
            team=team,
            scenario=scenario,
            makespan=max([self.history.until, *(s.end for s in sorties), *(d.end for d in drives)])
            - self.history.until,
            sorties=sorties,
            drives=drives,
            events=tuple(event for event in self.events if event.team == team),
            reserve=reserve,
            violations=tuple(v if v.team == team else replace(v, sortie=None) for v in self.violations),
            history=self.history.of_team(team),
            lower_bound=None,
        )

    @property
    def tour(self) -> Tour:
        return tour_of(self.sorties, self.scenario)

    @cached_property
    def summary(self) -> Summary:
        waits = [sortie.wait for sortie in self.sorties] or [0.0]
        uses = [sortie.battery_used for sortie in self.sorties] or [0.0]
        return Summary(self.makespan, len(self.sorties), fmean(waits), max(waits), fmean(uses), max(uses), self.runtime)

    def to_dict(self) -> dict[str, Any]:
        """The plan file, ready for `json.dump`."""
        return {
            "format": FORMAT,
            "version": VERSION,
            "method": self.method,
            "makespan": self.makespan,
            "lower_bound": self.lower_bound,
            "margin_cost": self.margin_cost,
            "runtime": self.runtime,
            "safe": self.safe,
            "violations": [asdict(violation) for violation in self.violations],
            "left_out": [asdict(entry) for entry in self.left_out],
            "coverage": self.coverage and {name: getattr(self.coverage, name) for name in _COVERAGE},
            "closest_approach": self.closest_approach and self.closest_approach._asdict(),
            "warnings": list(self.warnings),
            "notes": list(self.notes),
            "sorties": [sortie_to_dict(sortie) for sortie in self.sorties],
            "history": TypeAdapter(History).dump_python(self.history, mode="json"),
            "scenario": any_scenario_to_dict(self.scenario),
        }

    def __repr__(self) -> str:
        verdict = "" if self.safe else f", UNSAFE with {len(self.violations)} violations"
        return f"<Plan by {self.method}: {len(self.sorties)} sorties in {self.makespan:.1f} s{verdict}>"
