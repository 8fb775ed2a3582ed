"""`auto` beside the paper's methods, on draws by the paper's recipe and on the demo: python -m benchmarks.draws"""

from statistics import fmean

import drpe
from drpe.bench.generator import SETTINGS, generate


def compare(label: str, scenarios: list, other: str, seconds: float | None) -> None:
    pairs = [(drpe.solve(scenario, other), drpe.solve(scenario, time_limit=seconds)) for scenario in scenarios]
    gains = [100 * (1 - ours.makespan / theirs.makespan) for theirs, ours in pairs]
    times = (fmean(plan.runtime for plan in plans) for plans in zip(*pairs, strict=True))
    print(
        f"| {label} | `{other}` | {fmean(gains):.1f}% | {min(gains):.1f}% |",
        *(f"{t:.2f} s |" for t in times),
        flush=True,
    )


if __name__ == "__main__":
    print("| missions | beside | `auto` is shorter by | at least | its time | `auto`'s |\n|---|---|---|---|---|---|")
    compare("18 Small", [generate("small", setting, k) for setting in SETTINGS for k in range(2)], "exact", None)
    compare("9 Large", [generate("large", setting, 0) for setting in SETTINGS], "vlsn-ls", 3)
    for method in "vlsn-ls", "pract":
        compare("the Occhito demo", [drpe.load("occhito")], method, 3)
