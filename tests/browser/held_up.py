"""The dashboard, with readings and changes that take until a file named `go` is in the data folder."""

import time

from drpe.readers.reading import read_file
from drpe.ui.shell import run_dashboard
from drpe.ui.state import uploads
from drpe.ui.state.workspace import Workspace
from drpe.ui.storage.folders import data_folder


def when_told(work):
    def wait_and_work(*arguments):
        data_folder().mkdir(exist_ok=True)
        (data_folder() / "waiting").touch()
        while not (data_folder() / "go").exists():
            time.sleep(0.05)
        return work(*arguments)

    return wait_and_work


if uploads.read_file is read_file:  # this script runs for every click
    uploads.read_file, Workspace.change = when_told(read_file), when_told(Workspace.change)
run_dashboard()
