"""Runs trials on all cores. Each result is saved as it comes, so an interrupted run resumes."""

import multiprocessing
import signal
from collections.abc import Callable, Sequence
from pathlib import Path

from drpe.bench.experiments import Results, Trial, run_trial
from drpe.errors import InputError
from drpe.model.files.documents import check_format, parse_json, read_bytes, to_json, write_atomically
from drpe.model.plan import Summary
from drpe.planning.warm_up import warm_up

_FORMAT, _VERSION = "drpe-trial", 1


def run_trials(
    trials: Sequence[Trial], folder: Path, jobs: int, on_done: Callable[[int, str], None]
) -> dict[Trial, Results]:
    results = {trial: _read(path) for trial in trials if (path := folder / f"{trial.name}.json").exists()}
    if results:
        on_done(len(results), f"kept from an earlier run in {folder}")
    if pending := [trial for trial in trials if trial not in results]:
        warm_up("rts")  # once, and not in every worker
        context = multiprocessing.get_context("spawn")
        # Workers ignore Ctrl-C, which would make them return unfinished searches.
        with context.Pool(min(jobs, len(pending)), signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
            for trial, found in pool.imap_unordered(_run, pending):
                summaries = {method: summary._asdict() for method, summary in found.items()}
                document = {"format": _FORMAT, "version": _VERSION, "results": summaries}
                write_atomically(folder / f"{trial.name}.json", to_json(document))
                results[trial] = found
                on_done(len(results), trial.name)
    return {trial: results[trial] for trial in trials}


def _run(trial: Trial) -> tuple[Trial, Results]:
    return trial, run_trial(trial)


def _read(path: Path) -> Results:
    document = parse_json(read_bytes(path), str(path))
    check_format(document, str(path), _FORMAT, _VERSION)
    try:
        return {method: Summary(**summary) for method, summary in document["results"].items()}
    except (LookupError, TypeError, AttributeError):
        raise InputError(f"{path}: this result is damaged. Delete it, and the trial runs again.") from None
