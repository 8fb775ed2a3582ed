"""Steps towards the optimum of a linear programme: Chambolle and Pock's, reflected and anchored in Halpern's manner.

Unlike the simplex method's, its prices move little when a few columns arrive, which is what generating them needs.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from drpe.compiled import allocating_kernel
from drpe.model.problem import Floats


class Rows(NamedTuple):
    needed: Floats
    least: Floats  # of its price: 0 where more than is needed will do, and -inf for an equation
    most: Floats


def approach(
    columns: csr_array, cost: Floats, rows: Rows, shares: Floats, prices: Floats, scale: float, steps: int
) -> tuple[Floats, Floats]:
    """Better shares and prices. `scale` is about how much larger a price is than a share."""
    size = abs(columns)
    paces = 1 / (scale * np.maximum(size.sum(axis=1), 1)), scale / np.maximum(size.sum(axis=0), 1)
    entries = columns.indptr.astype(np.uint32), columns.indices.astype(np.uint32), columns.data
    return _iterate(*entries, cost, rows, shares, prices, *paces, steps)


@allocating_kernel
def _iterate(
    first: np.ndarray,
    row: np.ndarray,
    entry: Floats,
    cost: Floats,
    rows: Rows,
    anchor_shares: Floats,
    anchor_prices: Floats,
    share_pace: Floats,
    price_pace: Floats,
    steps: int,
) -> tuple[Floats, Floats]:
    shares, prices, lacking = anchor_shares.copy(), anchor_prices.copy(), rows.needed.copy()
    next_shares, next_prices = shares.copy(), prices.copy()
    for step in range(steps):
        pull = 1 / (step + 2)
        for column in range(len(cost)):
            reduced = cost[column]
            for k in range(first[column], first[column + 1]):
                reduced -= entry[k] * prices[row[k]]
            next_shares[column] = max(0.0, shares[column] - share_pace[column] * reduced)
            reflected = 2 * next_shares[column] - shares[column]
            shares[column] = reflected + pull * (anchor_shares[column] - reflected)
            if abs(reflected) > 1e-9:
                for k in range(first[column], first[column + 1]):
                    lacking[row[k]] -= entry[k] * reflected
        for r in range(len(prices)):
            next_prices[r] = min(rows.most[r], max(rows.least[r], prices[r] + price_pace[r] * lacking[r]))
            reflected = 2 * next_prices[r] - prices[r]
            prices[r], lacking[r] = reflected + pull * (anchor_prices[r] - reflected), rows.needed[r]
    return next_shares, next_prices
