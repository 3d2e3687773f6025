"""What reading ends in: waves of placed lines, each with the instance to solve."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import repeat
from operator import attrgetter
from typing import Literal, get_args

from jobprp.errors import InputError
from jobprp.formats.limits import MAX_ORDERS_PER_WAVE
from jobprp.formats.problems import ChoiceError, is_warning, naming, quoted
from jobprp.warehouse import Areas, Hall, Instance, Order
from jobprp.warehouse.instance import UNITS
from jobprp.warehouse.stock import Demand, Stock
from jobprp.warehouse.wave import Line, Shortage, Wave

DEFAULT_CAPACITY = 320

CapacityBy = Literal["items", "orders", "weight", "volume"]

_SIZE = attrgetter("size")


@dataclass(frozen=True, kw_only=True)
class Trolley:
    """What one trip can take."""

    capacity: float | None = None
    """Unless given, the file's own, or else 320 items."""
    basket: int | None = None
    by: CapacityBy = "items"
    own_trips: bool = False
    limits: Mapping[str, float] = field(default_factory=dict, hash=False)
    """The most of further units."""

    def __post_init__(self) -> None:
        if self.by not in get_args(CapacityBy):
            kinds = ", ".join(get_args(CapacityBy))
            raise InputError(f"A capacity counts one of {kinds}; not {quoted(self.by)}.")
        for unit in self.limits.keys() - set(UNITS):
            raise InputError(f"A trolley can limit {', '.join(UNITS)}; not {quoted(unit)}.")


@dataclass(frozen=True)
class Reading:
    """A file, placed in a layout."""

    name: str
    waves: Sequence[Wave]
    notes: Sequence[str] = ()
    """All that was assumed, counted or left out, in sentences to show to the user."""
    summary: str = ""
    """For order lines: the orders, lines, pieces and locations, and what was left out."""
    mixed_column: str | None = None
    """The column whose several days or waves are read as one wave."""

    @property
    def warnings(self) -> list[str]:
        """The notes that say what may have been read wrongly."""
        return list(filter(is_warning, self.notes))

    @property
    def shortages(self) -> list[Shortage]:
        return [shortage for wave in self.waves for shortage in wave.shortages]


def make_wave(
    file: str,
    lines: Sequence[Line],
    layout: Hall,
    trolley: Trolley,
    name: str = "",
    stock: Stock | None = None,
) -> Wave:
    """Gather lines into orders, which arrive in the order of their first lines.

    In areas that are picked apart, an order has a part in each.
    """
    apart = layout if isinstance(layout, Areas) and layout.apart else None
    grouped: dict[Hashable, list[Line]] = defaultdict(list)
    for line in lines:
        grouped[(line.order, apart.locate(line.pick)[0]) if apart else line.order].append(line)
    with naming(f"{file}, wave {quoted(name)}" if name else file):
        if (count := len({own[0].order for own in grouped.values()})) > MAX_ORDERS_PER_WAVE:
            raise ChoiceError(
                f"{count:,} orders are above the limit of {MAX_ORDERS_PER_WAVE:,} for one "
                "wave. Split the file by a date or wave column.",
                "waves",
            )
        orders = [_order(own, trolley) for own in grouped.values()]
        return Wave(name, _instance(layout, orders, trolley, stock or {}), lines)


def _order(lines: Sequence[Line], trolley: Trolley) -> Order:
    fixed = [line.pick for line in lines if not line.stock]
    demands, measures = [], {}
    if len(fixed) < len(lines):
        demands = [Demand(line.stock, line.quantity) for line in lines if line.stock]
    for unit in trolley.limits:
        if unit not in ("lines", "orders"):
            measures[unit] = sum(map(_measure, lines, repeat(unit)))
    size = 1 if trolley.by == "orders" else sum(map(_SIZE, lines))
    return Order(lines[0].order, fixed, size, demands=demands, lines=len(fixed), measures=measures)


def _measure(line: Line, unit: str) -> float:
    measures = {"items": line.quantity, **dict(line.measures)}
    if unit not in measures:
        raise InputError(f"The trolley limits {unit}, but this format gives none.")
    return measures[unit]


def _instance(layout: Hall, orders: list[Order], trolley: Trolley, stock: Stock) -> Instance:
    if trolley.capacity is None and trolley.by != "items":
        raise InputError(f"Give the trolley's capacity in {trolley.by}: it has no default.")
    if trolley.basket is not None and trolley.by == "orders":
        raise InputError("A capacity counts orders or baskets, not both.")
    capacity = DEFAULT_CAPACITY if trolley.capacity is None else trolley.capacity
    make = partial(
        Instance,
        layout,
        orders,
        capacity,
        basket=trolley.basket,
        limits=trolley.limits,
        stock=stock,
    )
    try:
        return make(own_trips=trolley.own_trips)
    except InputError as error:
        lenient = make(own_trips=True)  # Raises again, unless an order's size was the cause.
        cause = "capacity" if max(lenient.loads) > lenient.limit else "limit"
        advice = f"Raise the {cause}, or give such orders a trip of their own."
        raise ChoiceError(
            f"{error} {advice}", "own_trips" if cause == "capacity" else "max"
        ) from None
