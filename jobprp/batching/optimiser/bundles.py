"""Bundles: orders of one place each that lie in a row, taken as one order.

A batch of a hundred orders changes shape only when whole aisles move. That takes a few steps with
bundles, and is out of reach without.
"""

import math
from dataclasses import replace

import numpy as np

from jobprp.batching.incumbent import Groups, Incumbent
from jobprp.routing.distances import Distances
from jobprp.warehouse import Order, Place

_LEVELS = (8, 24)
"""So many of the largest bundles fill a trolley, at one level after the other."""
_LEAST_ORDERS = 4
"""A level is left out unless its bundles could hold so many orders."""
_LEAST_SHARE = 0.5
"""Of the orders must have one place."""
_NEAR = 4.0
"""The longest leg within a bundle, in mean legs of its tour."""
_THINNING = 5
"""One of so many places stands for a row of them."""
_MOST_VISITS = 2000
"""In a usual batch, whose distances are all worked out."""
_VISIT_SECONDS = 2e-5
"""Bundling, on a typical server core."""


def bundle_limits(best: Incumbent, seconds: float) -> list[int]:
    """The most load in a bundle, for each level that is worth so many seconds of work."""
    instance = best.instance
    if instance.stock or instance.limits or best.has_due_times or best.fewest < 2:
        return []
    if best.visits > best.fewest * _MOST_VISITS:
        return []
    if 2 * (_VISIT_SECONDS * best.visits + 4 * best.tour_seconds * best.fewest) > seconds:
        return []
    loads = [n for n, o in zip(instance.loads, instance.orders, strict=True) if len(o.picks) == 1]
    if len(loads) < _LEAST_SHARE * best.orders:
        return []
    limits = (instance.limit // count for count in _LEVELS)
    return [limit for limit in limits if limit >= _LEAST_ORDERS * sum(loads) / len(loads)]


def in_bundles(best: Incumbent, limit: int) -> tuple[Incumbent, Groups]:
    """The best plan as one for a wave of bundles up to this load, and each bundle's orders."""
    instance, distances = best.instance, best.router.distances_for(best.instance)
    batches = [_bundles(best, distances, group, limit) for group in best.groups]
    bundles = [bundle for batch in batches for bundle in batch]
    places = [
        instance.orders[own[0]].picks
        if len(own) == 1
        else _thinned([instance.orders[n].picks[0] for n in own])
        for own in bundles
    ]
    wave = [Order(str(n), picks, instance.load(bundles[n])) for n, picks in enumerate(places)]
    bundled = Incumbent(replace(instance, orders=wave, basket=None), best.router)
    numbers = iter(range(len(bundles)))
    bundled.offer([[next(numbers) for _ in batch] for batch in batches])
    return bundled, bundles


def _thinned(row: list[Place]) -> list[Place]:
    """Its ends, and enough places between that a tour through them passes the others too."""
    places = list(dict.fromkeys(row))
    gaps = max(math.ceil((len(places) - 1) / _THINNING), 1)
    return [places[round(n * (len(places) - 1) / gaps)] for n in range(gaps + 1)]


def _bundles(best: Incumbent, distances: Distances, group: list[int], limit: int) -> Groups:
    """A batch's orders in bundles, each along a straight part of its tour."""
    orders, loads = best.instance.orders, best.instance.loads
    [picks] = best.router.sets([[place for n in group for place in orders[n].picks]])
    turn_of = {place: n for n, place in enumerate(best.router.tour(picks, quick=True))}
    ways = distances.matrix([distances.index[place] for place in turn_of])[1:, 1:]
    near = _NEAR * float(np.diagonal(ways, 1).sum()) / len(ways)
    single = sorted((turn_of[orders[n].picks[0]], n) for n in group if len(orders[n].picks) == 1)
    bundles = [[n] for n in group if len(orders[n].picks) > 1]
    first = last = room = -1
    for turn, order in single:
        leg = ways.item(last, turn)
        straight = ways.item(first, last) + leg <= ways.item(first, turn)
        if loads[order] > room or leg > near or not straight:
            bundles.append([])
            first, room = turn, limit
        bundles[-1].append(order)
        last, room = turn, room - loads[order]
    return bundles
