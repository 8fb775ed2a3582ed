"""What a file may not say about itself: its columns, coordinate system, sheet and encoding."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from drpe.readers.options import COLUMN_LABELS, AnswerNeededError, ColumnField, ReadOptions
from drpe.ui.state.uploads import Upload
from drpe.ui.widgets.fields import bound, choice


def ask(upload: Upload) -> None:
    """Open if the reader has a question, and otherwise folded away for whoever wants to overrule it."""
    question = upload.refusal if isinstance(upload.refusal, AnswerNeededError) else None
    offered = {question.option: question.choices} if question else {}
    reading, options = upload.reading, upload.options
    answered = options != ReadOptions()
    if not (reading or question or answered):
        return
    if reading:
        upload.headers = reading.columns
    upload.headers = offered.get("columns") or upload.headers

    with st.expander("Columns and coordinate system", expanded=bool(question) or answered):
        if sheets := offered.get("sheet") or (reading.sheets if reading and len(reading.sheets) > 1 else ()):
            _pick(upload, "Sheet", "sheet", sheets)
        if encodings := offered.get("encoding") or ([options.encoding] if options.encoding else ()):
            _pick(upload, "Text encoding", "encoding", encodings)
        st.text_input(
            "Coordinate system",
            placeholder=reading.crs or "latitude and longitude (WGS84)" if reading else "such as UTM 16N or EPSG:32616",
            help="A name or an EPSG code. Whoever made the file knows it; a .prj file beside it holds it too.",
            **bound(f"{upload.key}-crs", options.crs or "", lambda crs: upload.answer(crs=crs.strip() or None)),
        )
        st.checkbox(
            "Latitude and longitude are swapped in this file",
            **bound(f"{upload.key}-swap", options.swap_axes, lambda swap: upload.answer(swap_axes=swap)),
        )
        if upload.headers:
            _columns(upload)


def _pick(upload: Upload, label: str, option: str, choices: Sequence[str]) -> None:
    names = {"": "Not chosen"} | {name: name for name in choices}
    value = getattr(upload.options, option) or ""
    choice(label, names, value, f"{upload.key}-{option}", lambda name: upload.answer(**{option: name or None}))


def _columns(upload: Upload) -> None:
    used = dict(upload.reading.mapping if upload.reading else {}) | upload.options.columns
    headers = {"": "(none)"} | {header: header for header in upload.headers}
    columns = st.columns(3)
    for place, (field, label) in enumerate(COLUMN_LABELS.items()):
        with columns[place % 3]:
            value = used[field] if used.get(field) in headers else ""
            choice(label, headers, value, f"{upload.key}-column-{field}", partial(_map, upload, field))


def _map(upload: Upload, field: ColumnField, header: str) -> None:
    upload.answer(columns=upload.options.columns | {field: header})
