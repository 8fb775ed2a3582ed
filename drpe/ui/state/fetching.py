"""Gets trails and terrain in the background. They enter the mission only when they are whole, as one step to undo."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from drpe.downloads.services import Part, Services
from drpe.errors import CancelledError, DrpeError
from drpe.readers.regional import read_regional
from drpe.ui.background.jobs import Job
from drpe.ui.state.workspace import Workspace

if TYPE_CHECKING:
    from drpe.downloads.client import Progress
    from drpe.downloads.ground import Ground


def start_download(workspace: Workspace, services: Services, parts: tuple[Part, ...]) -> None:
    from drpe.downloads.ground import download  # GDAL is slow to import

    _start(workspace, partial(download, workspace.scenario, services, parts))


def start_cropping(workspace: Workspace, path: Path) -> None:
    from drpe.downloads.ground import Ground

    scenario, stage = workspace.scenario, f"Reading {path.name}"
    _start(workspace, lambda progress: Ground(trails=read_regional(path, scenario, partial(progress, stage))))


def take_fetched(workspace: Workspace) -> bool:
    """Adds what has come since the last look, or says why nothing did. True if there was such news."""
    job = workspace.job("scenario")
    if not job or job.running or not (job.results or job.error):
        return False
    results, error, job.results, job.error = job.results, job.error, [], None
    try:
        if error:
            raise error
        before = workspace.scenario
        scenario, warnings = results[0].added_to(before)
        workspace.change(scenario)
    except DrpeError as refusal:
        workspace.tell("error", str(refusal))
        return True
    workspace.tell("success", "Stored in the mission, for use offline." if scenario != before else "Nothing was new.")
    for warning in warnings:
        workspace.tell("warning", warning)
    return True


def _start(workspace: Workspace, fetch: "Callable[[Progress], Ground]") -> None:
    def work(job: Job) -> None:
        def progress(stage: str, share: float) -> None:
            if job.cancel.is_set():
                raise CancelledError("Cancelled.")
            job.stage, job.share = stage, share

        ground = fetch(progress)
        progress(job.stage, 1.0)
        job.results.append(ground)

    workspace.ensure_saved()
    workspace.start("scenario", work)
