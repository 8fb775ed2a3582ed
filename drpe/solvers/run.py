"""What every run of a method has, for one team or for several: its settings, and when to stop."""

import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from drpe.model.problem import Ints


@dataclass(kw_only=True)
class Run:
    p: int | None = None
    order: Ints | None = None  # to start from
    proven_order: bool = False
    seed: int = 0
    iterations: int | None = None
    deadline: float = math.inf  # by time.perf_counter
    cancel: threading.Event = field(default_factory=threading.Event)
    on_progress: Callable[[float], None] = lambda share: None
    good_enough: float = 0.0  # auto ends once its plan is proven within this share of the best possible

    caveats: dict[str, None] = field(default_factory=dict)  # where the run fell short of its method, in order

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.cancel.is_set() else max(0.0, self.deadline - time.perf_counter())

    def warn(self, caveat: str) -> None:
        self.caveats[caveat] = None
