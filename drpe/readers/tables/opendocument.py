"""The cells of an OpenDocument spreadsheet, through GDAL's ODS driver and no other."""

import re
import tempfile
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError, FeatureError, FieldError

from drpe.errors import InputError
from drpe.readers.containers.markup import scan
from drpe.readers.tables.columns import Row
from drpe.readers.tables.rows import gather_rows

_COMMENT = re.compile(r"<office:annotation[ >].*?</office:annotation>", re.DOTALL)  # GDAL takes it for the cell's text
_FILLER = re.compile(r'table:number-(?:rows|columns)-repeated="\d{5,}"')  # blanks to the edge, at which GDAL gives up
_BREAK = re.compile(r"<text:(?:tab|line-break)\b[^>]*/>")  # GDAL drops them, and so joins two words or numbers
_TIME = re.compile(r"\APT(\d\d)H(\d\d)M(\d\d)(?:\.\d+)?S\Z")  # how it gives a cell that holds a time
_AS_TYPED = {"HEADERS": "DISABLE", "FIELD_TYPES": "STRING"}


def load_sheets(source: str, content: bytes) -> tuple[dict[str, list[Row]], list[str]]:
    """From the file's content.xml: the rows of each sheet, and the names of the hidden ones."""
    text = content.decode(errors="replace")
    hidden = _hidden_sheets(source, text)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        with zipfile.ZipFile(path := Path(folder, "book.ods"), "w") as archive:
            archive.writestr("content.xml", _FILLER.sub("", _BREAK.sub(" ", _COMMENT.sub("", text))))
        try:
            names = [name for name, _ in pyogrio.list_layers(f"ODS:{path}")]
            columns = {name: pyogrio.raw.read(f"ODS:{path}", layer=name, **_AS_TYPED)[3] for name in names}
        except (DataSourceError, DataLayerError, FeatureError, FieldError, ValueError):
            raise InputError(f"{source} is a damaged spreadsheet. Save it again, or as CSV.") from None
    sheets = {name: gather_rows(source, _rows(cells)) for name, cells in columns.items()}
    return sheets, [name for name in hidden if name in sheets]


def _rows(columns: Sequence[Iterable[str | None]]) -> Iterator[list[str]]:
    return ([_TIME.sub(r"\1:\2:\3", cell) if cell else "" for cell in row] for row in zip(*columns, strict=True))


def _hidden_sheets(source: str, text: str) -> list[str]:
    """Reading the whole text also refuses entities and damage, past which GDAL would give part of a sheet."""
    style, unseen, hidden = "", set(), []

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal style
        if tag == "style":
            style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            unseen.add(style)
        elif tag == "table" and attributes.get("table:style-name") in unseen:
            hidden.append(attributes.get("table:name", ""))

    scan(source, text, start, lambda _: None)
    return hidden
