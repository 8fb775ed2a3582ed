"""Says on standard error why the first plan after installing is slow, and that the work goes on."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

_NOTICE = "Preparing the solvers for this computer. That takes about a minute, only once for each kind of mission "
_BEAT = 1.0  # seconds between dots, at least


@contextmanager
def explaining_compilation() -> Iterator[None]:
    """Nothing is shown once the kernels are cached."""
    from numba.core import event

    shown: float | None = None

    class Listener(event.Listener):
        def on_start(self, _: object) -> None:
            nonlocal shown
            if shown is None or time.monotonic() - shown >= _BEAT:
                print(_NOTICE if shown is None else ".", end="", file=sys.stderr, flush=True)
                shown = time.monotonic()

        on_end = on_start

    try:
        with event.install_listener("numba:compile", Listener()):
            yield
    finally:
        if shown is not None:
            print(file=sys.stderr)
