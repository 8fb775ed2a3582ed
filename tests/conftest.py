from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
SLOW_FIXTURES = {"browser", "shared"}
SLOW_PLACES = (
    "tests/bench/",
    "tests/exports/briefing/",
    "tests/solvers/test_against_brute_force.py::test_exact_limop",
    "tests/test_compiled.py",
    "tests/ui/views/",
)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Compiles the kernels once. Else every worker and every server would, all at the same time."""
    from drpe.planning.warm_up import warm_up

    for method in "auto", "rts", "pract":
        warm_up(method)
    warm_up("auto", fleet=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES & set(item.fixturenames) or item.nodeid.startswith(SLOW_PLACES):
            item.add_marker("slow")


@pytest.fixture(scope="session")
def shared():
    """The folder of benchmarks and real files that may stand beside the checkout."""
    if not SHARED.is_dir():
        pytest.skip("the reference files in ../shared are not part of the repository")
    return SHARED
