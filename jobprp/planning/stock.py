"""What a plan takes from stock: by the search's choice, or else in the table's order."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from jobprp.batching.allocation import Takes, allocate, with_takes
from jobprp.warehouse import Instance
from jobprp.warehouse.plan import Plan
from jobprp.warehouse.stock import StockPick, Take


def in_table_order(instance: Instance) -> Instance:
    """The instance whose picks are the places that the table's order gives."""
    return with_takes(instance, allocate(instance))


def stock_picks(instance: Instance, members: Sequence[int], takes: Takes) -> Iterator[StockPick]:
    """The takes of the orders at these positions, in full."""
    for position in members:
        order = instance.orders[position]
        for demand, holding, quantity in takes[position]:
            sku = order.demands[demand].sku
            place, _, location = instance.stock[sku][holding]
            yield StockPick(order.id, sku, quantity, location, place, demand, holding)


def takes_of(instance: Instance, plan: Plan) -> Takes:
    """The plan's takes for each order, as `route_batches` accepts them."""
    takes: Takes = [() for _ in instance.orders]
    for batch in plan.batches:
        positions = dict(zip(batch.orders, instance.members(batch), strict=True))
        for pick in batch.takes:
            takes[positions[pick.order]] += (Take(pick.demand, pick.holding, pick.quantity),)
    return takes


def with_full_trolleys(instance: Instance) -> Instance:
    """The instance in which each oversize order just fills a trolley.

    A search then chooses its places too, from the stock that all the orders share.
    """
    capacity, basket = instance.capacity, instance.basket
    full = capacity if basket is None else math.floor(capacity) * basket
    limits = dict(instance.limits)
    if not all(instance.loads):  # An order of no load would find room on a full trolley.
        limits.setdefault("orders", len(instance.orders))

    over = set(instance.oversize)
    orders = [
        replace(order, size=full, measures=limits) if n in over else order
        for n, order in enumerate(instance.orders)
    ]
    return replace(instance, orders=orders, limits=limits)
