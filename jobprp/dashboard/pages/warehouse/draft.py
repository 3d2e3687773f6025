"""One tab's work: its order file, layout, trolley and comparison."""

import threading
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from jobprp.dashboard.comparer import Job
from jobprp.dashboard.pages.warehouse.answer.comparison import CURRENT_BATCHES, Comparison
from jobprp.dashboard.pages.warehouse.hall.editor_state import EditorState
from jobprp.errors import InputError
from jobprp.formats import Reading, Settings, Site, Source, Warehouse, Wave, read_warehouse
from jobprp.formats.columns.roles import LOCATION_FILE_ROLES
from jobprp.formats.layouts import AnyWarehouse, AreaWarehouse
from jobprp.formats.layouts.proposing import Proposal
from jobprp.formats.order_lines import OrderLines, OrderTable
from jobprp.planning.methods import DEFAULT_METHOD, FIRST_COME
from jobprp.resources import DATA

BLANK = Warehouse(aisles=8, bays=20, aisle_pitch=3.0)
_EXAMPLE_CAPACITY = 30


class StaffingJob(NamedTuple):
    """The search for the number of pickers, with an outcome for each run of waves."""

    shifts: list[list[Wave]]
    job: Job


@dataclass
class Draft:
    orders: OrderTable | None = None
    described: AnyWarehouse | None = None
    """The layout, once the user has changed or loaded one. Until then it follows the file."""
    area: str = ""
    """The area that the layout step shows."""
    editor: EditorState = field(default_factory=EditorState)
    name: str = ""
    """The saved warehouse that it was opened from or saved as."""
    warned_of: str = ""
    """Another one, which the next Save may replace."""
    settings: Settings = field(default_factory=lambda: Settings(capacity_by="items"))
    """Where `waves` is None, days are planned apart if the file allows it."""
    guessed_lengths: bool = False
    """Whether `described` still has the lengths that were proposed."""
    doubt: str | None = None
    """What had to be guessed about the saved trolley."""
    synthetic: bool = False
    methods: list[str] | None = None
    time_limit: float | None = None
    comparison: Comparison | None = None
    staffing: StaffingJob | None = None
    step: str = "orders"
    """The one that was shown last."""
    window: tuple[int, int] = (1280, 900)
    edited_at: float = 0
    """The browser's time of the last change to a form."""
    lock: threading.RLock = field(default_factory=threading.RLock)

    def __post_init__(self) -> None:
        if self.orders:
            self.set_locations(self.orders.locations)

    @property
    def weight(self) -> float:
        """Megabytes of files, and one for the rest."""
        files = (self.orders.source, self.orders.locations) if self.orders else ()
        return 1 + sum(len(file.data) for file in files if file) / 2**20

    @property
    def lines(self) -> OrderLines | None:
        return self.orders.lines if self.orders and not self.orders.problem else None

    @property
    def proposal(self) -> Proposal | None:
        return self.orders.proposal if self.orders and self.lines else None

    @property
    def warehouse(self) -> AnyWarehouse:
        return self.described or (self.proposal.warehouse if self.proposal else BLANK)

    @property
    def lengths_are_guessed(self) -> bool:
        return self.guessed_lengths or self.described is None

    @property
    def days_apart(self) -> bool:
        return bool(self.orders and self.orders.settings.waves)

    @property
    def mixed_column(self) -> str | None:
        return self.orders.mixed_column if self.orders else None

    @property
    def method(self) -> str:
        """That of the plan to print. Before there is one, the first that was asked for."""
        comparison = self.comparison
        chosen = comparison.choice() if comparison and comparison.job.progress().ended else None
        if chosen is None:
            return self.methods[0] if self.methods else DEFAULT_METHOD
        return FIRST_COME if chosen.name == CURRENT_BATCHES else chosen.name

    def change(self, **changes: Any) -> None:
        """Change settings, by their names."""
        before, settings = self.settings, replace(self.settings, **changes)
        if (settings.sheet, settings.encoding) != (before.sheet, before.encoding):
            settings = replace(settings, columns={}, waves=None)
        if settings != before:
            self.settings = settings
            self.set_locations(self.orders.locations if self.orders else None)

    def choose(self, roles: dict[str, str]) -> None:
        """Overrule the guessed columns. An empty header gives the role none."""
        waves = None if "wave" in roles else self.settings.waves
        self.change(columns={**self.settings.columns, **roles}, waves=waves)

    def set_locations(self, locations: Source | None) -> None:
        self.cancel()
        if self.orders:
            if locations != self.orders.locations:
                # A file that is no table is refused before it takes the last one's place.
                _ = self.orders.changed(self.settings, locations, self.described).location_table
                columns = self.settings.columns.items()
                own = {role: name for role, name in columns if role not in LOCATION_FILE_ROLES}
                self.settings = replace(self.settings, columns=own)
            self.orders = self._read(self.orders, locations)

    def forget_misfits(self) -> bool:
        """Drop the chosen columns, sheet and encoding if this file has none such. True if so."""
        if self.orders is None or self.orders.has_table:
            return False
        before = self.settings
        self.change(columns={}, sheet=None, encoding=None)
        return self.settings != before

    def describe(self, warehouse: AnyWarehouse, *, measured: bool = False) -> None:
        """Take this layout. Its codes may tell the columns, or a SKU's bins, better.

        Its lengths are the user's own if they are `measured`, or differ from the guess.
        """
        same = not measured and bool(_lengths(warehouse) & _lengths(self.warehouse))
        self.guessed_lengths = self.lengths_are_guessed and same
        self.described = warehouse
        self.cancel()
        if orders := self.orders:
            anew = orders.changed(orders.settings, orders.locations, warehouse)
            if orders.problem or orders.locations or anew.guess != orders.guess:
                self.orders = self._read(anew, orders.locations)

    def set_speed(self, speed: float) -> None:
        """Keep the comparison: a plan of least distance is the same at any speed."""
        comparison, self.comparison = self.comparison, None
        self.change(speed=speed)
        self.comparison = comparison

    def reading(self, **changes: Any) -> Reading:
        """The waves, under the settings with any such changes."""
        if self.orders is None:
            raise InputError("Upload your order lines first.")
        if self.settings.capacity is None:
            raise self.orders.problem or InputError("Fill in the capacity of a trolley.")
        orders = self.orders
        if changes:
            settings = replace(orders.settings, **changes)
            orders = orders.changed(settings, orders.locations, self.described)
        return orders.place(Site(self.warehouse), self.settings.trolley)

    def cancel(self) -> None:
        """Drop the comparison: after any change, it would answer another question."""
        if self.comparison:
            self.comparison.job.cancel()
        self.comparison = None
        self.cancel_staffing()

    def cancel_staffing(self) -> None:
        if self.staffing:
            self.staffing.job.cancel()
        self.staffing = None

    def _read(self, orders: OrderTable, locations: Source | None) -> OrderTable:
        settings = self.settings
        if settings.waves is None:
            orders = orders.changed(replace(settings, waves=True), locations, self.described)
            if not orders.problem:
                return orders
            settings = replace(settings, waves=False)
        return orders.changed(settings, locations, self.described)


def _lengths(warehouse: AnyWarehouse) -> set[object]:
    """The spacing of each area's aisles and bays."""
    halls = warehouse.areas if isinstance(warehouse, AreaWarehouse) else [warehouse]
    return {(hall.aisle_pitch, hall.bay_pitch) for hall in halls if isinstance(hall, Warehouse)}


def example() -> Draft:
    folder = DATA / "examples"
    return Draft(
        OrderTable(Source.read(folder / "order-lines.csv")),
        read_warehouse(Source.read(folder / "layout.toml")),
        settings=Settings(capacity=_EXAMPLE_CAPACITY, capacity_by="items"),
        synthetic=True,
    )


def stock_example() -> Draft:
    """Two floors, one-way aisles, and SKUs in several places."""
    folder = DATA / "examples/two-floors"
    return Draft(
        OrderTable(
            Source.read(folder / "order-lines.csv"), locations=Source.read(folder / "stock.csv")
        ),
        read_warehouse(Source.read(folder / "layout.toml")),
        settings=Settings(capacity=_EXAMPLE_CAPACITY, capacity_by="items"),
        synthetic=True,
    )
