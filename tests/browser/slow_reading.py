"""The dashboard, with readings that take until a file named `go` is in the data folder."""

import time

from drpe.readers.reading import read_file
from drpe.ui.shell import run_dashboard
from drpe.ui.state import uploads
from drpe.ui.storage.folders import data_folder


def read_when_told(*arguments):
    while not (data_folder() / "go").exists():
        time.sleep(0.05)
    return read_file(*arguments)


uploads.read_file = read_when_told
run_dashboard()
