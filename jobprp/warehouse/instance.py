"""Orders, and the instance that puts them in a layout with a trolley."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from jobprp.errors import InputError
from jobprp.warehouse.layout import Layout

MAX_CAPACITY = 10**9
_FRACTIONS = 10**6  # Weights and volumes are compared to a millionth of their unit.


class Pick(NamedTuple):
    """A place to visit. Both count from 0, and bay 0 is at the front."""

    aisle: int
    bay: int


@dataclass(frozen=True)
class Order:
    """What one customer ordered: where it lies and how much room it takes."""

    id: str
    picks: Sequence[Pick]
    """Any (aisle, bay) pairs. They are kept sorted, each place once."""
    size: float = 1
    """Items, or whatever else the capacity counts: a weight, a volume, 1 for a tote."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "picks", tuple(sorted({Pick(*pick) for pick in self.picks})))
        if not self.picks:
            raise InputError(f"Order {self.id} has nothing to pick.")
        if not 0 <= self.size < math.inf:
            raise InputError(f"Order {self.id} has the size {self.size}; it must be 0 or more.")


@dataclass(frozen=True)
class Instance:
    """One wave of orders, in order of arrival, to be batched and routed."""

    layout: Layout
    orders: Sequence[Order]
    capacity: float = 320
    """What a trolley holds: baskets where `basket` is set, else the unit of the orders' sizes."""
    _: KW_ONLY
    basket: int | None = None
    """What one basket holds. Each order then fills whole baskets of its own."""
    own_trips: bool = False
    """Give an order above the capacity a trip of its own, where it would be an error."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "orders", tuple(self.orders))
        if not 1 / _FRACTIONS <= self.capacity <= MAX_CAPACITY:
            raise InputError(
                f"The capacity must be above 0 and at most {MAX_CAPACITY:,}, not {self.capacity}."
            )
        if self.basket is not None and self.basket < 1:
            raise InputError(f"A basket must hold at least 1 item, not {self.basket}.")
        if not self.orders:
            raise InputError("There are no orders.")
        self._check_orders()
        if self.oversize and not self.own_trips:
            raise InputError(self._oversize_message())

    @cached_property
    def loads(self) -> tuple[int, ...]:
        """Each order's load as a whole number, on the scale of `limit`."""
        if self.basket is not None:
            return tuple(math.ceil(o.size / self.basket) * self._scale for o in self.orders)
        return tuple(round(order.size * self._scale) for order in self.orders)

    @property
    def limit(self) -> int:
        """The capacity as a whole number, on the scale of `loads`."""
        return round(self.capacity * self._scale)

    @cached_property
    def oversize(self) -> tuple[int, ...]:
        """The positions of the orders that fit no trolley."""
        limit = self.limit
        return tuple(n for n, load in enumerate(self.loads) if load > limit)

    def load(self, positions: Iterable[int]) -> float:
        """The load of these orders together, in the unit of `capacity`."""
        total = sum(self.loads[n] for n in positions)
        return total // self._scale if total % self._scale == 0 else total / self._scale

    @cached_property
    def _scale(self) -> int:
        whole = self.capacity % 1 == 0 and all(order.size % 1 == 0 for order in self.orders)
        return 1 if whole else _FRACTIONS

    def _check_orders(self) -> None:
        [(commonest, count)] = Counter(order.id for order in self.orders).most_common(1)
        if count > 1:
            raise InputError(f"{count} orders have the id {commonest}.")
        aisles, bays = self.layout.aisles, self.layout.bays
        for order in self.orders:
            for aisle, bay in order.picks:
                if not (0 <= aisle < aisles and 0 <= bay < bays):
                    raise InputError(
                        f"Order {order.id} has a pick in aisle {aisle + 1}, bay {bay + 1}, "
                        f"but the layout has {aisles} aisles of {bays} bays."
                    )

    def _oversize_message(self) -> str:
        first, *others = self.oversize
        unit = "" if self.basket is None else " baskets"
        message = (
            f"Order {self.orders[first].id} has a load of {self.load([first])}{unit}, "
            f"above the capacity of {self.capacity:.12g}{unit}."
        )
        if others:
            named = ", ".join(f"{self.orders[n].id} ({self.load([n])})" for n in others[:5])
            message += f" Also above it ({len(others)} more): {named}"
            message += ", ..." if len(others) > 5 else "."
        return message
