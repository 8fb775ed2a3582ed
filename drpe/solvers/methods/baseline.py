"""What the paper's two baselines share (section 5.3)."""

import time
from collections.abc import Iterator

from drpe.solvers.search import Search

DEFAULT_ORDERS = 250  # about as many as the paper's runs examined


def trials(search: Search) -> Iterator[float]:
    """The share of the run that is over, before each order that is to be tried."""
    count = search.iterations or (DEFAULT_ORDERS if search.deadline == float("inf") else None)
    began, tried = time.perf_counter(), 0
    while not search.stopped and tried != count:
        share = tried / count if count else (time.perf_counter() - began) / (search.deadline - began)
        search.on_progress(share)
        yield share
        tried += 1
