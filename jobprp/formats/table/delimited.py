"""Splits text into rows and cells: CSV and TSV, whatever the delimiter."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from jobprp.errors import InputError
from jobprp.formats.limits import MAX_CELLS, MAX_LINES
from jobprp.formats.table.header import ROWS_SEARCHED, find_header_row

_DELIMITERS = "\t;,|"


class Grid(NamedTuple):
    """The rows that are not empty, and the number of each in the file."""

    rows: list[list[str]]
    numbers: list[int]


def split_text(name: str, text: str, wanted: Collection[str]) -> tuple[Grid, str]:
    """The rows, and the delimiter that was found."""
    if text.count("\n") > MAX_LINES + ROWS_SEARCHED:
        raise too_many_lines(name)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):  # Excel's own marker.
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        head = [line for line in text[: 2**18].split("\n") if line.strip()][:ROWS_SEARCHED]
        delimiter = max(_DELIMITERS, key=lambda delimiter: _fit(head, delimiter, wanted))
    if text.count(delimiter) > MAX_CELLS:
        raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
    try:
        return _split(name, text, delimiter, strict=True), delimiter
    except csv.Error:
        return _split(name, text, delimiter, strict=False), delimiter


def too_many_lines(name: str) -> InputError:
    return InputError(
        f"{name} has more than the limit of {MAX_LINES:,} lines. Export a shorter period."
    )


def _fit(lines: list[str], delimiter: str, wanted: Collection[str]) -> tuple[int, int, int]:
    """How well a delimiter does: known headers first, then rows of one width."""
    rows = [next(csv.reader([line[:20_000]], delimiter=delimiter)) for line in lines]
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0, 0, 0
    [(width, count)] = widths.most_common(1)
    return find_header_row(rows, wanted).known, count, width


def _split(name: str, text: str, delimiter: str, *, strict: bool) -> Grid:
    """Stray quotes are tolerated only while they cannot swallow a row."""
    lines = io.StringIO(text if text.endswith("\n") else text + "\n")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    grid = Grid([], [])
    number = 1
    try:
        for row in reader:
            joined = "".join(row)
            if not strict and "\n" in joined:
                raise csv.Error
            if joined.strip():
                grid.rows.append(row)
                grid.numbers.append(number)
            number = reader.line_num + 1
    except csv.Error:
        if strict:
            raise
        raise InputError(
            f"{name}, row {number}: a quotation mark is not closed, or a cell is far too long. "
            "Is the file cut short?"
        ) from None
    return grid
