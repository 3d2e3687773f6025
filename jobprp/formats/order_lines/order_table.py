"""The one way from a file of order lines to waves: its table, its columns, its lines, its waves."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from jobprp.errors import InputError
from jobprp.formats.columns.addresses import Address
from jobprp.formats.columns.cells import Lookup, look_like_racks
from jobprp.formats.columns.roles import LOCATION_FILE_ROLES, Guess, header_ranks, likeliest
from jobprp.formats.layouts import AnyWarehouse
from jobprp.formats.layouts.proposing import Proposal, propose
from jobprp.formats.layouts.site import Site
from jobprp.formats.locating import locate
from jobprp.formats.many_rows import gc_paused
from jobprp.formats.order_lines.assembly import assemble
from jobprp.formats.order_lines.columns import guess_columns, require_columns
from jobprp.formats.order_lines.lines import OrderLines
from jobprp.formats.order_lines.reader import read_lines, wave_names
from jobprp.formats.order_lines.sku_locations import SkuLocations
from jobprp.formats.problems import ChoiceError
from jobprp.formats.recognition import recognise
from jobprp.formats.settings import Settings
from jobprp.formats.shapes.groups import order_from_headings
from jobprp.formats.shapes.headless import one_order_a_row
from jobprp.formats.shapes.tidy import tidy
from jobprp.formats.shapes.wide import one_item_a_row
from jobprp.formats.source import Source
from jobprp.formats.table import Table, read_table, sheet_names
from jobprp.formats.waves import Reading, Trolley


@dataclass(frozen=True)
class OrderTable:
    """A file of order lines. Each stage is read when it is first asked for, or raises InputError.

    A form can so show the table and the guessed columns of a file that cannot be planned yet.
    """

    source: Source
    settings: Settings = field(default_factory=Settings)
    locations: Source | None = None
    """A second table, which gives each SKU its location."""
    warehouse: AnyWarehouse | None = None
    """A layout whose codes help to tell the columns. The lines can be placed in any other."""
    _parsed: dict[tuple[object, ...], Table] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        if (kind := recognise(self.source)) != "table":
            raise InputError(f"{self.name} is a {kind} file, not order lines.")
        if self.locations and recognise(self.locations) == "Foodmart placement":
            raise InputError(
                f"{self.locations.name} is a Foodmart placement, which places only Foodmart "
                f"orders. {self.name} is read as order lines, which take a table of SKUs and "
                "locations."
            )

    @property
    def name(self) -> str:
        return self.source.name

    def changed(
        self, settings: Settings, locations: Source | None, warehouse: AnyWarehouse | None
    ) -> Self:
        """The same file under other settings. Only a table that they change is parsed again."""
        current = (self.source, settings.sheet), (locations, None)
        parsed = {
            key: table
            for key, table in self._parsed.items()
            if key[1:3] in current and key[3] == settings.encoding
        }
        return replace(
            self, settings=settings, locations=locations, warehouse=warehouse, _parsed=parsed
        )

    @cached_property
    @gc_paused()
    def table(self) -> Table:
        """The file's rows, with one item in each as far as that can be told without roles."""
        try:
            table = self._parse(self.source, self.settings.sheet, "order")
        except InputError as error:
            if isinstance(error, ChoiceError) or not (rows := self._without_header()):
                raise
            return rows
        if not any(map(header_ranks, table.header)) and (rows := self._without_header()):
            return rows
        table = one_item_a_row(table, self.settings.columns.values(), *self._items)
        named = self.settings.columns.get("order") in table.header
        return table if named else order_from_headings(table)

    @cached_property
    def location_table(self) -> Table | None:
        return self._parse(self.locations, None, "sku") if self.locations else None

    @cached_property
    def guess(self) -> Guess:
        """Each role's column, in whichever of the two tables it is."""
        racks = self._racks if self.warehouse else None
        return guess_columns(self.table, self.location_table, self.settings, racks)

    @cached_property
    @gc_paused()
    def lines(self) -> OrderLines:
        table, other, settings = self.table, self.location_table, self.settings
        guess = require_columns(self.guess, table, other, settings)
        locations = SkuLocations(other, table, guess.columns, settings.decimal) if other else None
        table, columns, left_out = tidy(
            table, guess.columns, locations.known if locations else self._racks
        )
        # A list in a cell may have brought the quantities.
        doubts = {r: d for r, d in guess.doubts.items() if columns.get(r) == guess.columns.get(r)}
        guess = Guess(columns, guess.ambiguous, doubts)
        lines = read_lines(table, guess, settings, locations, self.warehouse)
        return replace(lines, left_out=left_out)

    @cached_property
    def proposal(self) -> Proposal:
        """A layout that holds the racks that the lines name."""
        return propose(self.lines.addresses, self.lines.prefers_columns)

    @gc_paused()
    def place(self, site: Site, trolley: Trolley) -> Reading:
        return replace(assemble(self.lines, site, trolley), mixed_column=self.mixed_column)

    @cached_property
    def problem(self) -> InputError | None:
        """Why the lines cannot be read, if they cannot."""
        try:
            _ = self.lines
        except InputError as error:
            return error
        return None

    @property
    def has_table(self) -> bool:
        """Whether reading got as far as the columns."""
        return self.problem is None or "guess" in vars(self)

    @cached_property
    def mixed_column(self) -> str | None:
        """The column whose several days or waves are planned together."""
        if not self.has_table or self.settings.waves:
            return None
        column = self.guess.columns.get("wave")
        return column if len(set(wave_names(self.table, column)) - {""}) > 1 else None

    @cached_property
    def sheets(self) -> list[str]:
        try:
            return sheet_names(self.source)
        except InputError:
            return []  # `problem` says why.

    def table_of(self, role: str) -> Table:
        """The table whose columns can play this role."""
        return (role in LOCATION_FILE_ROLES and self.location_table) or self.table

    def _racks(self, codes: Collection[str]) -> set[str]:
        if self.warehouse is None:
            return look_like_racks(codes)
        found = locate(dict.fromkeys(map(Address, codes), 1), self.warehouse).found
        return {address.code for address, located in found.items() if located.place is not None}

    @cached_property
    def _items(self) -> tuple[Lookup, str]:
        """Before any role is known: the test for what a row lists, and a header for that."""
        if other := self.location_table:
            skus = set(other.column((likeliest("sku", other.header) or other.header)[0]))
            return skus.intersection, "SKU"
        return self._racks, "Location"

    def _without_header(self) -> Table | None:
        items, settings = self._items, self.settings
        with suppress(InputError):
            rows = read_table(self.source, settings.sheet, settings.encoding, headed=False)
            return one_order_a_row(rows, *items)
        return None

    def _parse(self, source: Source, sheet: str | None, key_role: str) -> Table:
        encoding = self.settings.encoding
        key = (key_role, source, sheet, encoding)
        if key not in self._parsed:
            wanted = [header for header in self.settings.columns.values() if header]
            self._parsed[key] = read_table(
                source, sheet, encoding, wanted=wanted, key_role=key_role
            )
        return self._parsed[key]
