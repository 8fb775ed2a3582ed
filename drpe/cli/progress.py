"""Shows how far a long read has come, on standard error. A short one shows nothing."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PATIENCE = 1.0  # seconds


@contextmanager
def reading_progress(name: str) -> Iterator[Callable[[float], None]]:
    """A terminal gets one line, which is wiped at the end; a file or a pipe gets a line for each tenth."""
    in_place = sys.stderr.isatty()
    label = f"Reading {''.join(filter(str.isprintable, name))[:60]}: "
    began, shown = time.monotonic(), 0

    def show(share: float) -> None:
        nonlocal shown
        percent = int(share * 100)
        if time.monotonic() - began < _PATIENCE or percent < shown + (1 if in_place else 10):
            return
        print(f"{label}{percent:3}%", end="\r" if in_place else "\n", file=sys.stderr, flush=True)
        shown = percent

    try:
        yield show
    finally:
        if in_place and shown:
            print(" " * len(f"{label}100%"), end="\r", file=sys.stderr, flush=True)
