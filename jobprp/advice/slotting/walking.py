"""A wave's walking as a weighted sum of tours, so that swaps can be priced without planning.

Where orders are batched by place, each pays for its share of a trolley on its own tour. One whose
lines lie apart also drags its trip aside. And the trips together cover the ground, as a few tours
of many orders would. First come, first served is that last part alone, with a trolley's orders.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from jobprp.advice.slotting.history import PastOrder

_SPREAD = 1.4
"""Fitted to plans of `search` on synthetic waves."""
_COVERING = 2 / 3
"""From 0, for tours of one trolley's orders, to 1, for one tour of the whole wave."""


class Walking(NamedTuple):
    """The weights, for a typical wave."""

    orders: float
    own: float
    """Of each order's tour, times its share of a trolley."""
    spread: float
    """Of what each order's tour has beyond the trip to its farthest line."""
    tours: float
    """Of the mean tour of `together` orders, which are drawn at random."""
    together: float

    @classmethod
    def of(cls, past: Sequence[PastOrder], batcher: str) -> Self:
        # A typical order's wave, which is larger than the typical wave.
        sizes = np.bincount([order.wave for order in past])
        orders = float(sizes @ sizes) / len(past)
        trips = max(1, orders * sum(order.share for order in past) / len(past))
        a_trip = orders / trips
        together, spread = a_trip, 0.0
        if batcher != "fifo":
            lines = sum(len(order.codes) for order in past) / len(past)
            together = a_trip * trips**_COVERING
            spread = _SPREAD / lines / math.sqrt(a_trip) * (1 - 1 / a_trip) * (1 - 1 / trips)
        # A place that one order needs is visited once, and one that all need by every trip.
        together = max(together, 2)
        tours = min(trips, (orders - trips) / (together - 1))
        return cls(orders, 1 - tours / trips, spread, tours, together)
