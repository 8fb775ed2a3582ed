"""The base of everything that a user sets: immutable, validated, and refused in plain words."""

import re
import reprlib
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, field_validator

from drpe.errors import InputError

_NOUNS = {"rls": "meeting points"}
_LONGEST_TUPLE = 6  # of a fixed length; a greater limit is one of size


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, *unnamed: object, **fields: Any) -> None:
        if unnamed:
            raise InputError(f"{type(self).__name__} takes its members by name. To open a file, use drpe.load.")
        try:
            super().__init__(**fields)
        except ValidationError as error:
            raise InputError(_explain(type(self).__name__, fields.get("name"), error)) from None

    @field_validator("name", "note", "team_name", check_fields=False)
    @classmethod
    def _encodable(cls, text: str) -> str:
        """JSON and file names can hold half of a character, which no UTF-8 file can."""
        return text if text.isascii() else re.sub("[\ud800-\udfff]", "\ufffd", text)

    def changed(self, /, *unnamed: object, **changes: Any) -> Self:
        """A validated copy with some fields replaced."""
        return type(self)(*unnamed, **{name: getattr(self, name) for name in type(self).model_fields} | changes)


def _explain(kind: str, name: object, error: ValidationError) -> str:
    fault = error.errors()[0]
    subject = f"{kind} {reprlib.repr(name)}" if isinstance(name, str) and name else kind
    field = ".".join(map(str, fault["loc"]))
    match fault["type"]:
        case "missing":
            return f"{subject}: {field} is missing. Add it."
        case "extra_forbidden":
            return f"{subject}: there is no setting called {field!r}. Correct its spelling or remove it."
        case "too_long" if fault["ctx"]["max_length"] > _LONGEST_TUPLE:
            count, limit = len(fault["input"]), fault["ctx"]["max_length"]
            return f"{subject}: it has {count:,} {_NOUNS.get(field, field)}, and the limit is {limit:,}. Split it."
        case "too_long" | "too_short":
            bound = "most" if fault["type"] == "too_long" else "least"
            limit = fault["ctx"].get("max_length", fault["ctx"].get("min_length"))
            return f"{subject}: {field} is {reprlib.repr(fault['input'])}, but it takes at {bound} {limit}. Correct it."
        case "model_type":
            return f"{subject}: {field} is {reprlib.repr(fault['input'])}. Give its members by name, as in the file."
        case "value_error":
            return f"{subject}: {fault['ctx']['error']}"
    expected = fault["msg"].replace("Input should", "it should")
    return f"{subject}: {field} is {reprlib.repr(fault['input'])}, but {expected}. Correct that value."
