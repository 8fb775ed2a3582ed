"""A benchmark instance as a file."""

from typing import Any

from drpe.errors import InputError
from drpe.model.files.documents import check_format
from drpe.model.instance import Instance

FORMAT, VERSION = "drpe-instance", 1


def instance_from_dict(document: dict[str, Any], source: str) -> Instance:
    check_format({"version": VERSION} | document, source, FORMAT, VERSION)
    try:
        return Instance(**{key: document[key] for key in Instance.model_fields if key in document})
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def instance_to_dict(instance: Instance) -> dict[str, Any]:
    return {"format": FORMAT, "version": VERSION} | instance.model_dump(mode="json", exclude_unset=True)
