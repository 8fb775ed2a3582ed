"""What the data folder keeps for the maps: which base map was chosen, and the planner's own."""

from collections.abc import Collection
from pathlib import Path

from drpe.errors import InputError
from drpe.model.files.documents import check_format, read_bytes, write_atomically
from drpe.ui.maps.mbtiles import TileSet
from drpe.ui.storage.files import read_document, write_document
from drpe.ui.storage.folders import data_folder

_FORMAT, _VERSION = "drpe-base-map", 1


def saved_choice(offered: Collection[str]) -> str | None:
    """The online map that the planner last chose, if any.

    Asking for tiles tells their provider where the search is, so a file that leaves any doubt is refused.
    """
    path = _choice_file()
    if not path.exists():
        return None
    document = read_document(path)
    check_format(document, str(path), _FORMAT, _VERSION)
    online = document.get("online")
    if online is not None and not (isinstance(online, str) and online in offered):
        raise InputError(f"{path}: it names a base map that drpe does not have. Choose one again.")
    return online


def save_choice(online: str | None) -> None:
    write_document(_choice_file(), {"format": _FORMAT, "version": _VERSION, "online": online})


def _choice_file() -> Path:
    return data_folder() / "base-map.json"


class OwnMap:
    """The planner's own map, unpacked once for all browser tabs."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.tiles: TileSet | None = None
        self.damage = ""
        if path.exists():
            try:
                self.tiles = TileSet(path.name, read_bytes(path))
            except (InputError, OSError) as error:
                self.damage = str(error)

    def replace(self, name: str, data: bytes) -> None:
        tiles = TileSet(name, data)
        write_atomically(self.path, data)
        self.tiles, self.damage = tiles, ""

    def clear(self) -> None:
        self.path.unlink(missing_ok=True)
        self.tiles = None
