"""Searches that run behind the pages. They belong to a mission, not to a window, and so outlive a reload."""

import logging
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

from drpe.errors import DrpeError, InputError

Kind = Literal["scenario", "compare", "replan", "what_if", "benchmarks"]  # the page that shows it

UNEXPECTED = (
    "Something went wrong inside the planner. Your mission is as it was. Try again; the window in which drpe was "
    "started has the details for a bug report."
)
_FINISHED_JOBS_KEPT = 12
_jobs: dict[tuple[str, Kind], "Job"] = {}
_lock = threading.Lock()


@dataclass(eq=False)
class Job:
    """The work writes to this from its own thread, and the pages only read it."""

    subject: Any = None  # what was asked, for the page that shows the answer
    stage: str = "Starting"
    share: float = 0.0
    started: float = field(default_factory=time.monotonic)
    began: float = 0.0  # when the present method did, on the monotonic clock
    measure: str = "Mission time"  # what the search makes small
    chance: float | None = None  # that the best plan so far reaches, under a limit
    falling: list[tuple[float, float]] = field(default_factory=list)  # seconds since, and the best measure then
    references: dict[str, float] = field(default_factory=dict)  # measures to beat, by name
    results: list[Any] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    error: DrpeError | None = None
    cancelled_by: object = None
    cancel: threading.Event = field(default_factory=threading.Event)
    finished: threading.Event = field(default_factory=threading.Event)

    @property
    def running(self) -> bool:
        return not self.finished.is_set()

    def stop(self, by: object) -> None:
        self.cancelled_by = by
        self.cancel.set()


def find_job(mission_id: str, kind: Kind) -> Job | None:
    return _jobs.get((mission_id, kind))


def running_jobs(mission_id: str) -> list[Kind]:
    with _lock:
        return [kind for (owner, kind), job in _jobs.items() if owner == mission_id and job.running]


def start_job(mission_id: str, kind: Kind, work: Callable[[Job], None], subject: Any = None) -> Job:
    with _lock:
        if (earlier := find_job(mission_id, kind)) and earlier.running:
            raise InputError("A search is already running for this mission. Wait for it, or cancel it.")
        _jobs.pop((mission_id, kind), None)
        for key in [key for key, job in _jobs.items() if not job.running][:-_FINISHED_JOBS_KEPT]:
            del _jobs[key]
        job = _jobs[mission_id, kind] = Job(subject)
    threading.Thread(target=_run, args=(job, work), name=f"drpe-{kind}", daemon=True).start()
    return job


def _run(job: Job, work: Callable[[Job], None]) -> None:
    try:
        work(job)
    except DrpeError as error:
        if not job.cancel.is_set():
            job.error = error.with_traceback(None)  # the frames would keep the search's matrices alive
    except Exception:
        logging.getLogger(__name__).exception("A search failed")
        job.error = DrpeError(UNEXPECTED)
    finally:
        job.finished.set()
