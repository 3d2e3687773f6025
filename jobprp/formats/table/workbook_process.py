"""Run as a script: a workbook on standard input, its sheets as JSON on standard output.

calamine takes gigabytes for one stray cell far from the rest, and ends its whole process when
it cannot have them (tafia/calamine#693). So it gets a process of its own with bounded memory.
This file imports nothing from jobprp, to start fast.
"""

import datetime
import gc
import io
import json
import sys
from contextlib import suppress
from itertools import islice
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MEMORY = 3 * 2**30


def _text(value: object) -> str:
    if isinstance(value, float):
        # Past 15 digits a spreadsheet has rounded the number, and the exponent shows that.
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds")
    return str(value)


def _rows(sheet: CalamineSheet, fractions: set[str]) -> list[tuple[int, list[str]]]:
    """The filled rows with their numbers. Number cells such as 1.234 are added to `fractions`."""
    if sheet.start is None:
        return []
    top, left = sheet.start
    values = sheet.to_python()
    fractions.update(_text(v) for row in values for v in row if isinstance(v, float) and v % 1)
    rows = [[_text(value) for value in row] for row in values]
    # A cell merged downwards, such as an order's number, holds for each of its rows.
    for (first, column), (last, _) in sheet.merged_cell_ranges or ():
        if 0 <= first - top < len(rows) and 0 <= column - left < sheet.width:
            for row in rows[first - top + 1 : last - top + 1]:
                if any(row):
                    row[column - left] = rows[first - top][column - left]
    return [(number, row) for number, row in enumerate(rows, top + 1) if "".join(row).strip()]


def _sheets(wanted: str | None, head: int, most_cells: int) -> list[dict[str, Any]]:
    """Every sheet's name and first rows, and all rows of the wanted sheet or the only one."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    entries = [entry for entry in workbook.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
    sheets = []
    for entry in entries:
        found: dict[str, Any] = {
            "name": entry.name,
            "visible": entry.visible == SheetVisibleEnum.Visible,
        }
        fractions: set[str] = set()
        rows, large, whole = [], False, len(entries) == 1 or wanted is not None
        if head and (wanted is None or entry.name.casefold() == wanted.casefold()):
            sheet = workbook.get_sheet_by_name(entry.name)
            large = sheet.height * sheet.width > most_cells
            if not large:
                rows = list(islice(_rows(sheet, fractions), None if whole else head))
        found |= {"rows": rows, "fractions": list(fractions), "large": large}
        sheets.append({**found, "whole": whole or len(rows) < head})
    return sheets


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # Not every system has this limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    gc.disable()
    sys.stdout.write(json.dumps(_sheets(*json.loads(sys.argv[1]))))
