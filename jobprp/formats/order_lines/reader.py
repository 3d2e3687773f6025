"""Order lines: from a tidy table's rows to what was ordered, and where it lies."""

import re
from collections.abc import Sequence
from itertools import repeat

from jobprp.errors import InputError
from jobprp.formats.columns.addresses import Address, read_addresses
from jobprp.formats.columns.cells import is_error_value
from jobprp.formats.columns.roles import (
    BY_WORDS,
    LOCATION_FILE_ROLES,
    Guess,
    header_ranks,
)
from jobprp.formats.layouts import AnyWarehouse
from jobprp.formats.many_rows import from_columns
from jobprp.formats.order_lines.columns import describe
from jobprp.formats.order_lines.doubts import placeholder_orders, unused_columns
from jobprp.formats.order_lines.lines import Entry, OrderLines
from jobprp.formats.order_lines.look_up import LookedUp, location_parts, look_up
from jobprp.formats.order_lines.sku_locations import SkuLocations, variants
from jobprp.formats.problems import Findings, listed, quoted, warning
from jobprp.formats.settings import Settings
from jobprp.formats.table import Table
from jobprp.formats.table.numbers import read_numbers
from jobprp.plural import counted

_SHOWN: tuple[str, ...] = (
    "order",
    "quantity",
    "location",
    "aisle",
    "bay",
    "x",
    "y",
    "sku",
    "variant",
)
_SHOWN += ("wave", "due", "batch")
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?[eE]\+\d\d")
_TIME = re.compile(r"(?<=\d)[ T,]+\d{1,2}:\d\d.*")


def read_lines(
    table: Table,
    guess: Guess,
    settings: Settings,
    locations: SkuLocations | None,
    warehouse: AnyWarehouse | None,
) -> OrderLines:
    """Read a table that has a row for each line. `locations` gives each SKU's place."""
    columns = guess.columns
    orders, skus, batches = (table.column(columns.get(r)) for r in ("order", "sku", "batch"))
    waves = wave_names(table, columns.get("wave"))
    own = variants(table, columns.get("variant"), locations.table if locations else None)
    notes, left_out, found = [*table.notes], Findings(), Findings()
    quantities = _quantities(table, columns.get("quantity"), settings.decimal, found)
    if locations is None:
        addresses = read_addresses(table, columns, settings.decimal)
        places = LookedUp(addresses, location_parts(table, columns, addresses))
    else:
        asked = list(zip(zip(skus, own, strict=True), quantities, strict=True))
        places = look_up(locations, asked, warehouse, settings.short_pick, notes)
    ids = [orders, waves, *([skus] if locations else [])]
    faulty = {cell for cells in ids for cell in set(cells) if _is_faulty(cell)}

    rows = from_columns(
        Entry,
        position=range(len(orders)),
        row=table.numbers,
        order=orders,
        sku=skus,
        quantity=quantities,
        address=places.addresses,
        wave=waves,
        batch=batches,
    )
    entries: list[Entry] = []
    unstocked: list[Entry] = []
    for entry in rows:
        n, row, order, sku, quantity, address, wave, _ = entry
        if not quantity:
            left_out.add("Left out for a quantity of 0", row, order)
            continue
        if not order:
            found.add("No order", row, table.shown(n))
        elif faulty:
            _note_faults(found, row, faulty, order=order, wave=wave, SKU=sku if locations else "")
        if locations and not address.code and settings.short_pick and sku:
            unstocked.append(entry)
        else:
            entries.append(entry)
            if locations and not (address.code or settings.skip_non_rack):
                unknown = f"Unknown SKU, with no location in {locations.table.name}"
                found.add(unknown, row, f"{sku} {own[n]}".strip())
        if not wave and "wave" in columns:
            found.add(f"Nothing in column {quoted(columns['wave'])}", row, order)
    found.refuse(table.name)
    if not entries:
        causes = [*left_out.sentences(), *["No rack has stock of its SKUs."] * bool(unstocked)]
        raise InputError(" ".join([f"{table.name} has nothing to pick.", *causes]))

    notes += _assumptions(guess, has_locations=bool(locations)) + left_out.sentences()
    if "sku" in columns and not locations and not _one_place_each(skus, places.addresses):
        notes += _scattered(entries, own)
    notes += [*map(warning, guess.doubts.values()), *placeholder_orders(orders)]
    notes += unused_columns(table, columns, locations)
    details = places.details | ({"variant": own} if "variant" in columns else {})
    if "description" in columns:
        details["description"] = table.column(columns["description"])
    return OrderLines(table, guess, settings, entries, notes, details, places.stock, unstocked)


def wave_names(table: Table, name: str | None) -> list[str]:
    """A date's time of day is no part of its wave."""
    waves = table.column(name)
    if name is None or header_ranks(name).get("wave") in (0, BY_WORDS):
        return waves
    days = {cell: _TIME.sub("", cell[:100]) for cell in set(waves)}
    return [days[cell] for cell in waves]


def _is_faulty(cell: str) -> bool:
    return (cell[:1] in "#E" and is_error_value(cell)) or (
        "+" in cell and bool(_ROUNDED.fullmatch(cell))
    )


def _note_faults(found: Findings, row: int, faulty: set[str], **ids: str) -> None:
    for what, cell in ids.items():
        if cell in faulty and is_error_value(cell):
            found.add(f"A spreadsheet's error value in place of the {what}", row, cell)
        elif cell in faulty and what == "order":
            kind = "An order number that a spreadsheet has rounded; export it as text"
            found.add(kind, row, cell)


def _quantities(
    table: Table, header: str | None, decimal: str | None, found: Findings
) -> list[float]:
    """Each row's quantity, or 0 where it is among the findings."""
    if header is None:
        return [1] * len(table.rows)
    cells = table.column(header)
    numbers = read_numbers(table, header, cells, decimal)
    usable = {cell: number for cell, number in numbers.items() if number >= 0}
    for row, cell in zip(table.numbers, cells, strict=True) if set(cells) - usable.keys() else ():
        if cell not in numbers:
            found.add(f"No usable number in column {quoted(header)}", row, cell)
        elif cell not in usable:
            found.add("A negative quantity, which cannot be picked", row, cell)
    return list(map(usable.get, cells, repeat(0)))


def _assumptions(guess: Guess, *, has_locations: bool) -> list[str]:
    shown = [role for role in _SHOWN if not (has_locations and role in LOCATION_FILE_ROLES)]
    notes = [f"Columns: {describe({r: guess.columns[r] for r in shown if r in guess.columns})}."]
    if "quantity" not in {*guess.columns, *guess.doubts}:
        notes.append("There is no quantity column, so each row counts as 1 item.")
    notes += [
        f"Several columns could be the {role}, so none is used: {listed(guess.ambiguous[role])}."
        for role in ("sku", "batch")
        if role in guess.ambiguous
    ]
    return notes


def _one_place_each(skus: list[str], addresses: list[Address]) -> bool:
    return list(map(dict(zip(skus, addresses, strict=True)).get, skus)) == addresses


def _scattered(entries: Sequence[Entry], own: Sequence[str]) -> list[str]:
    homes: dict[str, str] = {}
    scattered = {
        e.sku: None
        for e in entries
        if e.sku and homes.setdefault(e.sku + own[e.position], e.address.code) != e.address.code
    }
    if not scattered:
        return []
    return [
        f"Stored in several places: {counted(len(scattered), 'SKU')} ({listed(scattered)}). "
        "Each line is picked where the file says; no nearer place is chosen."
    ]
