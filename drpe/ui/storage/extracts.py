"""Regional .osm.pbf files, which are read where they lie, since an upload would be held in memory whole."""

from contextlib import suppress
from pathlib import Path

from platformdirs import user_desktop_path, user_documents_path, user_downloads_path

from drpe.errors import InputError
from drpe.readers.regional import is_regional
from drpe.ui.storage.folders import data_folder


def extracts_folder() -> Path:
    return data_folder() / "extracts"


def found_extracts(own_computer: bool) -> list[str]:
    """A visitor from another computer is shown nothing outside the data folder."""
    usual = [user_downloads_path(), user_desktop_path(), user_documents_path()] if own_computer else []
    found: list[Path] = []
    for folder in (extracts_folder(), *usual):
        with suppress(OSError):
            found += sorted(folder.glob("*.pbf"))
    return list(dict.fromkeys(map(str, found)))


def extract_at(typed: str, own_computer: bool) -> Path:
    text = typed.strip().strip("\"'")  # as Windows copies a path
    if not own_computer and text not in found_extracts(own_computer):
        raise InputError(f"This dashboard is open to other computers, so it reads only from {extracts_folder()}.")
    with suppress(RuntimeError):  # an unknown user after the tilde
        if is_regional(path := Path(text).expanduser()):
            return path
    raise InputError(f"{text} is not an .osm.pbf file that can be opened. Choose one, or paste its whole path.")
