"""Checks every lower bound against `exact`, on tiny problems of all the awkward kinds and of mixtures of them.

From the repository's root: python -m benchmarks.bounds [CASES]
"""

import sys

import numpy as np

from tests.solvers.bounds.cases import bounds_and_optimum, tiny_case


def check(cases: int) -> bool:
    shares = []
    for seed in range(cases):
        if result := bounds_and_optimum(tiny_case(seed)):
            bounds, optimum = result
            shares.append((bounds[0] / optimum, max(bounds) / optimum))
            if max(bounds) > optimum + 1e-6:
                print(f"case {seed}: the bound {max(bounds)} is above the optimum {optimum}", flush=True)
    first, last = np.array(shares).T
    false = np.count_nonzero(last > 1 + 1e-9)
    print(f"{len(shares):,} cases with a plan, {false} false bounds")
    print(f"mean share of the optimum: {first.mean():.1%} at first, {last.mean():.1%} once tightened")
    return not false


if __name__ == "__main__":
    sys.exit(not check(int(sys.argv[1]) if sys.argv[1:] else 3000))
