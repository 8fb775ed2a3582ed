"""How every kernel is compiled, and where the result is kept."""

import hashlib
import inspect
import math
import sys
import tempfile
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

LONGEST_CACHE_NAME = 150  # below the root: the stamp, numba's folder and file, and the suffix of its draft
_LONGEST_PATH = 259 if sys.platform == "win32" else math.inf
_config: Any = numba.config  # its members are made at run time
_ALWAYS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
_configuring = threading.Lock()


def kernel(function: Function) -> Function:
    """Called from Python, and allocates nothing. Without reference counting, passing a tuple of arrays is free."""
    return _compile(function, _nrt=False)


def brief_kernel(function: Function) -> Function:
    """Done in microseconds, so it keeps the GIL: getting that back from a busy thread takes milliseconds."""
    return _compile(function, _nrt=False, nogil=False)


def allocating_kernel(function: Function) -> Function:
    """Reference counting is asked for outright, or it would be off whenever an inner kernel calls this one first."""
    return _compile(function, _nrt=True)


def inner_kernel(function: Function) -> Function:
    """Compiled only into the kernels that call it, which is much quicker to compile. From Python it runs as it is."""
    return register_jitable(_nrt=False, forceinline=True, **_ALWAYS)(function)


def shared_kernel(function: Function) -> Function:
    """An inner kernel that is large or has many callers. A copy in each would add seconds to the first start."""
    return register_jitable(_nrt=False, **_ALWAYS)(function)


def spliced(function: Function) -> Function:
    """The body of a kernel's loop: compiled once, in that kernel, and not a second time on its own."""
    return cast(Function, numba.njit(inline="always")(function))


def _compile(function: Function, nogil: bool = True, **options: Any) -> Function:
    """Kernels release the GIL, so threads use all cores. Fast maths stays off: infinite costs need IEEE arithmetic.

    Numba's cache notices an edit to a kernel's own file, but not to the kernels and types that it imports.
    So the cache folder is named after all of those.
    """
    with _configuring:
        usual, folder = _config.CACHE_DIR, _folder(function)
        _config.CACHE_DIR = str(folder or "")
        try:
            return cast(Function, numba.njit(cache=bool(folder), nogil=nogil, **_ALWAYS, **options)(function))
        finally:
            _config.CACHE_DIR = usual


def is_cached(function: Callable[..., Any]) -> bool:
    with _configuring:
        folder = _folder(function)
    return bool(folder and any(folder.rglob("*.nbc")))


def cache_root(candidates: Iterable[Path], longest_path: float) -> Path | None:
    """The first that can be written to, with room for the names. Numba's own fallbacks would drop the stamp."""
    for root in candidates:
        if len(str(root.absolute())) + LONGEST_CACHE_NAME <= longest_path:
            with suppress(OSError):
                root.mkdir(parents=True, exist_ok=True)
                tempfile.TemporaryFile(dir=root).close()
                return root
    return None


def _folder(function: Callable[..., Any]) -> Path | None:
    root = _root(_config.CACHE_DIR)
    return root and root / _stamp(function.__module__)


@cache
def _root(chosen: str) -> Path | None:
    candidates = [Path(__file__).parent / "__pycache__", user_cache_path("drpe", appauthor=False)]
    return cache_root([Path(chosen), *candidates] if chosen else candidates, _LONGEST_PATH)


@cache
def _stamp(name: str) -> str:
    module = sys.modules[name]
    origins = {inspect.getmodule(value) for value in vars(module).values()} - {module, None}
    imported = sorted(origin.__name__ for origin in origins if origin and origin.__name__.startswith("drpe."))
    source = Path(inspect.getfile(module)).read_bytes()
    return hashlib.sha256(source + "".join(map(_stamp, imported)).encode()).hexdigest()[:10]
