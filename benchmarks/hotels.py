"""How often `auto` finds the fewest trips, on invented hotel-selection draws in which they only just fit.

A short round trip is cut into trips of about equal length, with a hotel near each cut and as many again anywhere.
The longest of those trips sets the limit. From the repository's root: python -m benchmarks.hotels [DRAWS [ITERATIONS]]
"""

import sys

import numpy as np

import drpe
from drpe.model.instance import Instance

SERVICE = 10.0
SWAP = 10_000.0  # so that fewer trips always win
HOME = 50.0, 50.0


def draw(seed: int) -> tuple[Instance, int]:
    """An instance, and a number of trips that is enough for it."""
    rng = np.random.default_rng(seed)
    n, trips = int(rng.choice([50, 75, 100])), int(rng.integers(6, 15))
    customers = rng.uniform(0, 100, (n, 2))
    (flight,) = drpe.solve(_instance(customers, np.array([HOME]), 1e6), "rts").sorties
    route = customers[list(flight.visits)]
    clock = np.cumsum(_legs(HOME, *route, HOME) + SERVICE)
    cuts = clock.searchsorted(clock[-1] * np.arange(1, trips) / trips)
    hotels = np.r_[[HOME], (route[cuts - 1] + route[cuts]) / 2 + rng.normal(0, 3, (trips - 1, 2))]
    limit = max(
        _legs(hotels[k], *part, hotels[(k + 1) % trips]).sum() + SERVICE * len(part)
        for k, part in enumerate(np.split(route, cuts))
    )
    return _instance(customers, np.r_[hotels, rng.uniform(0, 100, (trips, 2))], limit + 1e-6), trips


def _legs(*points: object) -> np.ndarray:
    return np.linalg.norm(np.diff(np.array(points), axis=0), axis=1)


def _instance(customers: np.ndarray, hotels: np.ndarray, limit: float) -> Instance:
    return Instance(
        destinations=customers.tolist(),
        service=[SERVICE] * len(customers),
        rls=hotels.tolist(),
        start=0,
        target=0,
        drone={"speed": 1, "max_flight_time": limit, "swap_time": SWAP},
        rover={"stationary": True},
    )


def count_misses(draws: int = 30, iterations: int = 200_000) -> None:
    misses = 0
    for seed in range(draws):
        instance, enough = draw(seed)
        trips = len(drpe.solve(instance, iterations=iterations).sorties)
        misses += trips > enough
        print(f"draw {seed}: {trips} trips, and {enough} are enough", flush=True)
    print(f"too many trips on {misses} of {draws}")


if __name__ == "__main__":
    count_misses(*map(int, sys.argv[1:]))
