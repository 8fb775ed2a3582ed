"""Text files in which the user's words cannot steer a terminal, break a line or fail to encode."""

import json
import re

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")  # with changes of direction
_SURROGATES = re.compile(r"[\ud800-\udfff]")


def one_line(text: str) -> str:
    return _SURROGATES.sub("\ufffd", _CONTROLS.sub(" ", text))


def printable(text: str) -> str:
    return "\n".join(map(one_line, text.split("\n")))


def json_file(document: object, indent: int | None = None) -> bytes:
    return json.dumps(_printable_throughout(document), indent=indent, ensure_ascii=False, allow_nan=False).encode()


def _printable_throughout(value: object) -> object:
    if isinstance(value, dict):
        return {key: _printable_throughout(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_printable_throughout, value))
    return printable(value) if isinstance(value, str) else value
