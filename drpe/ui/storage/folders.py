"""Where the planner's own files are kept."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    """The user's data folder, or the one that DRPE_DATA_DIR names. Whoever writes there creates it."""
    return Path(os.environ.get("DRPE_DATA_DIR") or user_data_path("drpe", appauthor=False))
