"""JSON, parsed within the limits, with errors that name the place."""

import json
import re
from typing import Any

from drpe.errors import InputError
from drpe.readers import limits


def parse_json(source: str, text: str) -> Any:
    """One document, or as a list the features of a file that has one on each line."""
    decoder, documents, gap = json.JSONDecoder(strict=False), [], re.compile(r"[\s\x1e]*")
    try:
        end = 0
        while (start := gap.match(text, end).end()) < len(text):  # type: ignore[union-attr]
            document, end = decoder.raw_decode(text, start)
            documents.append(document)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{source}, line {error.lineno}, column {error.colno}: the JSON is damaged or incomplete ({error.msg}). "
            "Correct it there, or export it again."
        ) from None
    except RecursionError:
        raise limits.too_deep(source) from None
    except ValueError:
        raise InputError(f"{source} holds a number with thousands of digits. Export it again.") from None
    _check_depth(source, documents)
    return documents[0] if len(documents) == 1 and isinstance(documents[0], dict | list) else documents


def _check_depth(source: str, documents: list[Any]) -> None:
    level, depth = documents, 0
    while level := [each for each in level if isinstance(each, dict | list)]:
        limits.check_nesting(source, depth := depth + 1)
        level = [inner for each in level for inner in (each.values() if isinstance(each, dict) else each)]
