"""Places in rows: delimited text and workbooks."""
