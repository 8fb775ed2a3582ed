"""What is run on one instance. As in the paper, every method starts from the proven shortest order."""

from typing import Any, NamedTuple

from drpe.bench.generator import generate
from drpe.model.plan import Summary
from drpe.planning.opening import load
from drpe.planning.solving import solve

WIDTHS = range(1, 11)  # of the paper's study of p
BASELINES = "rts-3nn", "sa-rts-3opt"
_METHODS = {
    "small": ("exact", "vlsn-ls", "vlsn-vnd", "rts", "limop"),
    "large": ("vlsn-ls", "vlsn-vnd", "rts", "vlsn"),
    "case-study": ("vlsn-ls", "pract"),
}
_TIME_LIMIT = 1800.0  # the paper's

Results = dict[str, Summary]


class Trial(NamedTuple):
    size: str
    setting: str
    draw: int

    @property
    def name(self) -> str:
        return f"{self.size}-{self.setting}-{self.draw}"


def run_trial(trial: Trial) -> Results:
    scenario = load(trial.setting) if trial.size == "case-study" else generate(*trial)
    order = [visit for sortie in solve(scenario, "rts", proven_order=True).sorties for visit in sortie.visits]

    def summary(method: str, time_limit: float = _TIME_LIMIT, **options: Any) -> Summary:
        return solve(scenario, method, order=order, time_limit=time_limit, seed=trial.draw, **options).summary

    results = {method: summary(method) for method in _METHODS[trial.size]}
    if trial.size == "large":  # each gets the time that VLSN took, and a little for the plan that both start from
        results |= {
            method: summary(method, results["vlsn"].runtime + results["rts"].runtime + 0.02) for method in BASELINES
        }
    if (trial.size, trial.setting) == ("small", "Basis"):
        results |= {f"p={p}": summary("vlsn", p=p) for p in WIDTHS}
    return results
