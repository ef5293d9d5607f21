"""Reads CSV as spreadsheets save it: any delimiter, a title above the header, empty rows."""

import csv
import io
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

from readback.errors import InputError
from readback.files.text import as_key, read_text

MAX_TABLE_BYTES = 50_000_000
MAX_ROWS_ABOVE_HEADER = 20
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class Row:
    line: int
    cells: dict[str, str]
    """By column key (see `as_key`), trimmed. Every column is present, if only as ""."""


def read_table(path: Path, required: Collection[str]) -> list[Row]:
    """The rows below the first line that names all the `required` columns."""
    text = read_text(path, MAX_TABLE_BYTES)
    headers = [found for each in _DELIMITERS if (found := _find_header(text, each, required))]
    if not headers:
        raise InputError(path, f"no header row with the columns: {', '.join(required)}")
    delimiter, header_line, columns = max(headers, key=lambda header: len(header[2]))
    named = [column for column in columns if column]
    if repeated := [column for column in named if named.count(column) > 1]:
        raise InputError(path, f"the column {repeated[0]} is given twice", header_line)
    rows = []
    line = header_line
    try:
        for line, cells in _records(text, delimiter, strict=True):
            if line <= header_line or not any(cells) or list(map(as_key, cells)) == columns:
                continue
            if any(cells[len(columns) :]):
                cause = f"more cells than the header has; quote a value that holds {delimiter!r}"
                raise InputError(path, cause, line)
            given = dict(zip(columns, cells, strict=False))
            rows.append(Row(line, {column: given.get(column, "") for column in named}))
    except csv.Error as error:
        raise InputError(path, f"not valid CSV ({error}); check the quotes", line + 1) from None
    return rows


def _find_header(
    text: str, delimiter: str, required: Collection[str]
) -> tuple[str, int, list[str]] | None:
    start = "\n".join(text.split("\n", MAX_ROWS_ABOVE_HEADER + 1)[: MAX_ROWS_ABOVE_HEADER + 1])
    try:
        for line, cells in _records(start, delimiter, strict=False):
            columns = [as_key(cell) for cell in cells]
            if set(required) <= set(columns):
                return delimiter, line, columns
    except csv.Error:
        pass
    return None


def _records(text: str, delimiter: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    lines = (line.rstrip("\n").rstrip(" ") + "\n" for line in io.StringIO(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    for cells in reader:
        yield reader.line_num, [cell.strip().strip("\u201c\u201d") for cell in cells]
