import math
from importlib import import_module
from pathlib import Path

import numba
import numpy as np
from numba.core.dispatcher import Dispatcher

import drpe
from drpe import compiled


def test_a_folder_that_cannot_be_written_is_passed_over(tmp_path):
    (tmp_path / "installed").write_text("a file, so that not even root can make a folder below it")
    candidates = [tmp_path / "installed" / "cache", tmp_path / "own"]
    assert compiled.cache_root(candidates, math.inf) == tmp_path / "own"
    assert compiled.cache_root(candidates[:1], math.inf) is None


def test_a_folder_too_deep_for_windows_is_passed_over(tmp_path):
    deep, shallow = tmp_path / ("x" * 30), tmp_path / "y"
    assert compiled.cache_root([deep, shallow], len(str(shallow)) + compiled.LONGEST_CACHE_NAME) == shallow


def test_every_kernel_is_cached_under_its_stamp_and_within_the_allowed_length():
    package = Path(drpe.__file__).parent
    sources = [path for path in package.rglob("*.py") if "from drpe.compiled import" in path.read_text("utf-8")]
    modules = [import_module(".".join(path.relative_to(package.parent).with_suffix("").parts)) for path in sources]
    kernels = [
        k for module in modules for k in vars(module).values() if isinstance(k, Dispatcher) and k.stats.cache_path
    ]
    assert len(kernels) > 10
    for kernel in kernels:
        stamped, function = Path(kernel.stats.cache_path).parent, kernel.py_func
        assert stamped == compiled._folder(function)
        name = f"{Path(function.__code__.co_filename).stem}.{function.__qualname__}-999.py313t.10.nbc.tmp.{'0' * 16}"
        assert (
            len(f"/{Path(kernel.stats.cache_path).relative_to(stamped.parent)}/{name}") <= compiled.LONGEST_CACHE_NAME
        )


@compiled.allocating_kernel
def ones(count):
    return np.ones(count).sum()


@compiled.inner_kernel
def by_way_of_an_inner_kernel(count):
    return ones(count)


def test_a_kernel_may_allocate_whoever_calls_it_first():
    assert numba.njit(lambda: by_way_of_an_inner_kernel(3))() == 3
