"""Choosing swaps: the most valuable one at a time, each priced after those before it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from jobprp.advice.slotting.costs import OrderCosts, Slots, TourCosts
from jobprp.advice.slotting.detours import Detours, Numbers, round_trips
from jobprp.advice.slotting.forecast import visit_rates
from jobprp.advice.slotting.history import History, PastOrder, Swap, own_area
from jobprp.advice.slotting.walking import Walking
from jobprp.planning.methods import parse_method
from jobprp.routing.distances import Distances
from jobprp.warehouse import Areas, Hall, Place

_BUSY, _NEAR, _PARTNERS = 100, 200, 2000
"""Beyond one for each swap: the busy locations tried, and the near places and locations."""
_CHECKED = 3
"""For each swap, the most locations whose gains are looked at more closely."""
_WORTH = 0.0003
"""The least share of the walking that a swap must promise."""
_MOST_PAST = 20_000
"""The latest orders that are looked at."""


def choose_swaps(
    history: History, most: int, method: str, fixed: Collection[str] = (), seed: int = 0
) -> list[Swap]:
    """Up to `most` swaps that promise to shorten this method's plans, the most valuable first.

    No location is in two, and none of `fixed` in any. Where areas are picked apart, a product
    stays in its area. The same arguments give the same swaps.
    """
    hall, by_area = history.hall, defaultdict(list)
    for order in history.past_orders():
        by_area[own_area(hall, history.bins[order.codes[0]].place)].append(order)
    named = {code for own in by_area.values() for order in own for code in order.codes}
    closed = hall.faults({bin.place for bin in history.bins.values()})
    found: list[tuple[float, Swap]] = []
    for area, own in by_area.items():
        places = {
            code: hall.locate(bin.place)[1] if area and isinstance(hall, Areas) else bin.place
            for code, bin in history.bins.items()
            if bin.listed or code in named
            if bin.place not in closed and own_area(hall, bin.place) == area
        }
        part = hall.layouts[area] if area and isinstance(hall, Areas) else hall
        found += _choose(part, places, own[-_MOST_PAST:], most, method, fixed, seed)
    return [swap for _, swap in sorted(found, key=lambda entry: -entry[0])[:most]]


def _choose(
    hall: Hall,
    places: Mapping[str, Place],
    past: Sequence[PastOrder],
    most: int,
    method_name: str,
    fixed: Collection[str],
    seed: int,
) -> Iterator[tuple[float, Swap]]:
    """In one hall that a trip can cross. Each comes with the centimetres that it saves a wave."""
    method, random = parse_method(method_name), np.random.default_rng(seed % 2**63)
    codes, rates = list(places), visit_rates(past, list(places))
    distances = Distances(hall, dict.fromkeys(places.values()))
    at, trips = np.array([distances.index[p] for p in places.values()]), round_trips(distances)
    free = np.flatnonzero([code not in fixed for code in codes])
    if len(free) < 2:
        return
    busy, partners = _candidates(free, rates, at, trips, most)
    # Those that may move get the first numbers.
    ranked = np.concatenate([busy, partners, np.setdiff1d(range(len(codes)), [*busy, *partners])])
    codes = [codes[n] for n in ranked]
    tried, column = np.unique(at[ranked[: len(busy) + len(partners)]], return_inverse=True)
    slots = Slots(at[ranked], column, rates[ranked])

    if method.batcher == "single":
        past = [order._replace(share=1) for order in past]
    walking = Walking.of(past, method.batcher)
    detours = Detours(hall, method.router, distances, tried)
    number = {code: n for n, code in enumerate(codes)}
    orders = [([number[code] for code in order.codes], order.share) for order in past]
    lines = sum(len(order.codes) for order in past) / len(past)
    own = OrderCosts(orders, slots, detours, trips, walking, random)
    tours = TourCosts(slots, detours, lines, walking, random)
    walked = walking.orders * np.mean([share * trips[slots.at[n]].max() for n, share in orders])
    least, promise = _WORTH * max(walked, tours.walked), np.inf
    for gain, pair in _best_swaps(slots, own, tours, len(busy), most, least):
        # A swap that pays only after another must not be listed before it.
        promise = min(promise, gain)
        yield promise, Swap(codes[pair[0]], codes[pair[1]])


def _candidates(
    free: Numbers, rates: NDArray[np.float64], at: Numbers, trips: Numbers, most: int
) -> tuple[Numbers, Numbers]:
    """The locations that cause most walking, and quiet ones beside them or near the depot."""
    causes = (rates[free] - rates[free].min()) * trips[at[free]]
    busy = free[np.argsort(-causes, kind="stable")[: _BUSY + most]]
    rest = np.setdiff1d(free, busy)
    places = np.unique(at[rest])
    near = places[np.argsort(trips[places], kind="stable")[: _NEAR + most]]
    rest = rest[np.isin(at[rest], [*near, *at[busy]])]
    taken, partners = Counter[int](), []
    for location in rest[np.lexsort([rates[rest], trips[at[rest]]])]:
        taken[at[location]] += 1
        if taken[at[location]] <= most:
            partners.append(location)
    return busy, np.array(partners[: _PARTNERS + most], dtype=np.int64)


def _best_swaps(
    slots: Slots, own: OrderCosts, tours: TourCosts, busy: int, most: int, least: float
) -> Iterator[tuple[float, Numbers]]:
    """Makes the swaps in `slots`. One of each pair is among the first `busy` locations."""
    movers, rates = np.arange(busy), slots.rates[: len(slots.column)]
    allowed = rates[:busy, None] >= rates
    for _ in range(most):
        of_orders = np.where(allowed, own.gains(busy), -np.inf)
        gains, checked = of_orders + tours.gains(movers), set[int]()
        while (mover := int(gains.max(axis=1).argmax())) not in checked and len(checked) < _CHECKED:
            gains[mover] = of_orders[mover] + tours.closer_gains(mover)
            checked.add(mover)
        mover = max(checked, key=lambda n: gains[n].max())
        best = np.array([mover, gains[mover].argmax()])
        if (gain := float(gains[mover].max())) <= least:
            return
        allowed[:, best] = allowed[best[best < busy]] = False
        slots.swap(best)
        own.swapped(best)
        tours.swapped(best)
        yield gain, best
