import math

import pytest

from drpe.solvers.neighbourhood.lattice import build, count_orders, count_steps
from tests.solvers import naive


def paths(lattice, visited):
    if visited == 0:
        return [()]
    steps = range(lattice.first_step[visited], lattice.first_step[visited + 1])
    return [(*path, lattice.position[step]) for step in steps for path in paths(lattice, lattice.origin[step])]


@pytest.mark.parametrize("n", [1, 2, 5, 7])
@pytest.mark.parametrize("p", [1, 2, 3, 4, 7])
def test_its_paths_are_the_neighbourhood(n, p):
    lattice = build(n, p)
    assert sorted(paths(lattice, len(lattice.first_step) - 2)) == sorted(naive.neighbourhood(range(n), p))
    assert len(lattice.position) == count_steps(n, p)


@pytest.mark.parametrize(
    ("n", "p", "printed"),
    [(5, 2, 10), (7, 2, 23), (9, 2, 57), (11, 2, 146), (7, 3, 130), (9, 3, 594), (7, 4, 411), (9, 4, 3144)],
)
def test_the_papers_counts_are_the_neighbourhood_and_its_shifts(n, p, printed):
    assert count_orders(n, p) + p * (p - 1) == printed


def test_the_widest_neighbourhood_holds_every_order():
    assert count_orders(9, 9) == math.factorial(9)
