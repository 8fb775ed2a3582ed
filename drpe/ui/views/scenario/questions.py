"""What a file may not say about itself: its columns, coordinate system, sheet, encoding and unit of height."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from drpe.readers.options import COLUMN_LABELS, TERRAIN_UNITS, AnswerNeededError, ColumnField, ReadOptions
from drpe.ui.state.uploads import Upload
from drpe.ui.widgets.fields import bound, choice


def ask(upload: Upload) -> None:
    """Open if the reader has a question, and otherwise folded away for whoever wants to overrule it."""
    question = upload.refusal if isinstance(upload.refusal, AnswerNeededError) else None
    offered = {question.option: question.choices} if question else {}
    reading, options = upload.reading, upload.options
    if "terrain_unit" in offered or options.terrain_unit:
        _terrain_unit(upload)
    question = None if "terrain_unit" in offered else question
    answered = options.changed(terrain_unit=None) != ReadOptions()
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
        if upload.is_terrain and not reading and "swap_axes" not in offered:
            return
        st.checkbox(
            "Latitude and longitude are swapped in this file",
            **bound(f"{upload.key}-swap", options.swap_axes, lambda swap: upload.answer(swap_axes=swap)),
        )
        if upload.headers:
            _columns(upload)


def _terrain_unit(upload: Upload) -> None:
    st.radio(
        "The heights in this file are in",
        list(TERRAIN_UNITS),
        index=None,
        format_func=TERRAIN_UNITS.__getitem__,
        horizontal=True,
        help="The page that the file came from names its vertical unit.",
        **bound(f"{upload.key}-unit", upload.options.terrain_unit, lambda unit: upload.answer(terrain_unit=unit)),
    )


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
