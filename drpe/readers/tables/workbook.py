"""Excel and OpenDocument workbooks. Every sheet with positions is read, unless the user names one."""

import io
import warnings
from collections.abc import Iterable

import openpyxl

from drpe.errors import DrpeError, InputError
from drpe.readers import limits
from drpe.readers.collector import Collector, quoted
from drpe.readers.containers import archives
from drpe.readers.inventory import Reading
from drpe.readers.options import AnswerNeededError
from drpe.readers.tables.columns import Row
from drpe.readers.tables.rows import gather_rows
from drpe.readers.tables.table import read_table


def read_workbook(collector: Collector, data: bytes) -> Reading:
    parts = archives.unpack(collector.source, data)
    if is_excel := "xl/workbook.xml" in parts:
        sheets, hidden = _load(collector.source, data, parts.values())
    else:
        from drpe.readers.tables.opendocument import load_sheets  # GDAL is slow to import

        sheets, hidden = load_sheets(collector.source, parts.get("content.xml", b""))
    wanted = collector.options.sheet
    if wanted:
        names = [name for name in sheets if name.strip().casefold() == wanted.strip().casefold()]
        if not names:
            raise AnswerNeededError(
                f"{collector.source} has no sheet {wanted!r}. Choose from {quoted(sheets)}.", "sheet", sheets
            )
    else:
        names = [name for name, rows in sheets.items() if rows and name not in hidden]
        for name in hidden:
            collector.remark(f"sheet {name!r}", "left out, as it is hidden. Name that sheet to read it")
    tables, unclear = [], []
    for name in names:
        try:
            tables.append(read_table(collector, sheets[name], name if len(sheets) > 1 else ""))
        except AnswerNeededError as error:
            if error.option != "columns":
                raise
            unclear.append(error)
            collector.remark(
                f"sheet {name!r}", "left out, as no position columns were found. Name that sheet to read it"
            )
    if len(unclear) > 1 and not tables:
        raise AnswerNeededError(
            f"{collector.source}: no sheet has columns of positions. Choose the sheet.", "sheet", names
        )
    if not tables:
        raise unclear[0] if unclear else InputError(f"{collector.source} has only empty sheets. Choose another file.")
    return collector.reading(
        "Excel workbook" if is_excel else "OpenDocument spreadsheet",
        columns=tables[0].headers,
        mapping=tables[0].mapping,
        sheets=tuple(sheets),
    )


def _load(source: str, data: bytes, parts: Iterable[bytes]) -> tuple[dict[str, list[Row]], list[str]]:
    """The rows of each sheet, and the names of the hidden ones."""
    for part in parts:
        if b"<!ENTITY" in part.replace(b"\x00", b""):
            raise limits.has_entities(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs write a wrong extent, which would hide rows
                sheets[sheet.title] = gather_rows(source, sheet.iter_rows(values_only=True))
            return sheets, [sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible"]
    except DrpeError:
        raise
    except Exception:  # openpyxl reports damage with whichever error it happens to meet
        raise InputError(f"{source} is a damaged workbook. Save it again from the spreadsheet, or as CSV.") from None
