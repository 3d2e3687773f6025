"""What is known of an instance without listing batches. Its bounds are valid, but often far off."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jobprp.routing.base import Router
from jobprp.routing.picksets import order_sets, pick_table
from jobprp.warehouse import Instance, Layout


def fewest_batches(loads: ArrayLike, limit: int) -> int:
    loads = np.asarray(loads)
    return int(max(min(len(loads), 1), np.sum(2 * loads > limit), -(-loads.sum() // limit)))


def grain(layout: Layout) -> int:
    """A length of which every tour is a multiple."""
    depot_x, depot_y = layout.depot
    grid = math.gcd(*(x - depot_x for x in layout.aisle_x), *layout.bay_y, *layout.cross_y)
    # A closed walk along the axes goes back as far as it goes forth.
    return math.gcd(grid, *layout.depot_lines) if layout.straight else 2 * math.gcd(grid, depot_y)


def count_batches(instance: Instance, most: float) -> float:
    """At least as many as there are batches that fit a trolley; infinite above `most`."""
    step = max(math.gcd(*instance.loads), math.ceil(instance.limit / 1024))
    ways = np.zeros(instance.limit // step + 1)
    ways[0] = 1
    for load in sorted(instance.loads):
        ways[load // step :] += ways[: len(ways) - load // step].copy()
        if ways.sum() > most:
            return math.inf
    return float(ways.sum() - 1)


def quick_bound(instance: Instance, router: Router) -> int:
    """The best of three: the ground to be covered, the orders' own tours, and one tour of all."""
    bound = _ground_bound(instance)
    if router.exact:
        sets = order_sets(instance)
        alone, everything = router.lengths(sets), np.bitwise_or.reduce(sets, keepdims=True)
        own_tours = _stacked(alone, np.array(instance.loads), instance.limit)
        bound = max(bound, own_tours, int(router.lengths(everything)[0]))
    return bound


def _stacked(needs: NDArray[np.int64], loads: NDArray[np.int64], limit: int) -> int:
    """The least total where each batch costs the largest need of its orders.

    Orders are poured into trolleys from the neediest down, and may be split.
    """
    order = np.argsort(-needs, kind="stable")
    trolleys = np.maximum(-(-np.cumsum(loads[order]) // limit), 1)
    return int(needs[order] @ np.diff(trolleys, prepend=0))


def _ground_bound(instance: Instance) -> int:
    """Walking across the aisles and along them are separate sums, and so is each subaisle."""
    layout, loads, limit = instance.layout, np.array(instance.loads), instance.limit
    orders, aisles, bays = pick_table([order.picks for order in instance.orders])
    cross_y, y = np.array(layout.cross_y), np.array(layout.bay_y)[bays]
    blocks = np.searchsorted(cross_y, y) - 1

    def there_and_back(needs: NDArray[np.int64], picks: NDArray[np.int64]) -> int:
        concerned, position = np.unique(orders[picks], return_inverse=True)
        largest = np.zeros(len(concerned), dtype=np.int64)
        np.maximum.at(largest, position, needs[picks])
        return 2 * _stacked(largest, loads[concerned], limit)

    every, subaisles = np.arange(len(orders)), aisles * layout.blocks + blocks
    by_subaisle = np.argsort(subaisles)
    depths = np.minimum(y - cross_y[blocks], cross_y[blocks + 1] - y)
    within = sum(
        there_and_back(depths, picks)
        for picks in np.split(by_subaisle, np.flatnonzero(np.diff(subaisles[by_subaisle])) + 1)
    )
    across = there_and_back(np.array(layout.depot_lines)[aisles], every)
    return across + max(within, there_and_back(y, every))
