"""A tour that the replay has timed and checked."""

from dataclasses import asdict, dataclass
from functools import cached_property
from statistics import fmean
from typing import Any, NamedTuple

from pydantic import TypeAdapter

from drpe.model.coverage import Coverage
from drpe.model.files.plan_file import FORMAT, VERSION, any_scenario_to_dict, sortie_to_dict, tour_of
from drpe.model.instance import Instance
from drpe.model.problem import Tour
from drpe.model.scenario import Scenario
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
    makespan: float  # of this plan's own sorties, without its history
    sorties: tuple[Sortie, ...]
    drives: tuple[Drive, ...]  # only those that go somewhere
    events: tuple[Event, ...]  # by start time
    reserve: float  # as a share of a full battery
    violations: tuple[Violation, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    warnings: tuple[str, ...] = ()  # worth a look before flying
    notes: tuple[str, ...] = ()  # what was assumed, joined or set aside
    history: History = History()
    lower_bound: float | None = None  # no safe plan is shorter
    runtime: float = 0.0
    coverage: Coverage | None = None  # of the search ground, with what was seen before a re-plan
    margin_cost: float | None = None  # how much shorter the same flying order would be with no rover margin

    @property
    def safe(self) -> bool:
        return not self.violations

    @property
    def gap(self) -> float | None:
        """At most this share above the best possible makespan; None without a bound."""
        return max(0.0, self.makespan / self.lower_bound - 1) if self.lower_bound else None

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
            "warnings": list(self.warnings),
            "notes": list(self.notes),
            "sorties": [sortie_to_dict(sortie) for sortie in self.sorties],
            "history": TypeAdapter(History).dump_python(self.history, mode="json"),
            "scenario": any_scenario_to_dict(self.scenario),
        }

    def __repr__(self) -> str:
        verdict = "" if self.safe else f", UNSAFE with {len(self.violations)} violations"
        return f"<Plan by {self.method}: {len(self.sorties)} sorties in {self.makespan:.1f} s{verdict}>"
