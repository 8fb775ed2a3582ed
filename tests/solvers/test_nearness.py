import numpy as np
import pytest

from drpe.model import blocks
from drpe.solvers.nearness import nearest, nearest_by_rows


@pytest.mark.parametrize("count", [1, 3, 11, 40])
def test_the_least_few_are_those_of_a_full_sort(count, monkeypatch):
    monkeypatch.setattr(blocks, "_CELLS", 30)
    matrix = np.random.default_rng(count).choice([-1, 0, 1, 2, 3, np.inf], (12, 12))
    ranked = matrix.argsort(axis=1, kind="stable").tolist()
    assert nearest_by_rows(matrix.__getitem__, matrix.shape, count).tolist() == [row[:count] for row in ranked]
    others = [[column for column in row if column != own][:count] for own, row in enumerate(ranked)]
    assert nearest(matrix.astype(np.float32), count).tolist() == others


def test_a_mapped_matrix_is_an_ordinary_one(monkeypatch):
    monkeypatch.setattr(blocks, "_LARGE", 1)
    monkeypatch.setattr(blocks, "_CELLS", 30)
    matrix = np.arange(77.0).reshape(7, 11)
    copy = blocks.copied(matrix.T)
    assert copy.flags.c_contiguous and copy.flags.writeable and (copy == matrix.T).all()
