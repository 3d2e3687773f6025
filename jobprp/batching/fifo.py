"""First come, first served."""

from collections.abc import Iterable

from jobprp.batching.base import Batching, Stop
from jobprp.routing.base import Router
from jobprp.warehouse import Instance


def batch(instance: Instance, router: Router, seed: int, stop: Stop) -> Batching:
    return Batching(fill_in_turn(instance, range(len(instance.orders))))


def fill_in_turn(instance: Instance, sequence: Iterable[int]) -> list[list[int]]:
    """Close a batch when the next order does not fit."""
    batches: list[list[int]] = []
    room = -1
    for order in sequence:
        if instance.loads[order] > room:
            batches.append([])
            room = instance.limit
        batches[-1].append(order)
        room -= instance.loads[order]
    return batches
