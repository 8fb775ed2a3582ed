"""The addresses that the planner has chosen for downloads."""

from pathlib import Path

from drpe.downloads.services import Services
from drpe.model.files.documents import check_format
from drpe.ui.storage.files import read_document, write_document
from drpe.ui.storage.folders import data_folder

_FORMAT, _VERSION = "drpe-services", 1


def saved_services() -> Services:
    """A damaged file is refused: the usual hosts may be the very ones that are not to see the region."""
    path = _file()
    if not path.exists():
        return Services()
    document = read_document(path)
    check_format(document, str(path), _FORMAT, _VERSION)
    return Services(**{name: value for name, value in document.items() if name not in ("format", "version")})


def save_services(services: Services) -> None:
    write_document(_file(), {"format": _FORMAT, "version": _VERSION} | services.model_dump(exclude_defaults=True))


def _file() -> Path:
    return data_folder() / "services.json"
