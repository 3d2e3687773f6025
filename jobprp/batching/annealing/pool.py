"""The batches that the annealing has visited, kept for recombining."""

from typing import NamedTuple

import numpy as np

from jobprp.batching.annealing.state import Batches
from jobprp.compiling import Ints, Longs, WordRows, helper


class Pool(NamedTuple):
    """A hash table in which a newcomer takes the place of whatever was there."""

    lengths: Ints
    """0 for a free place."""
    members: WordRows
    """A bit for each order."""
    keys: Longs


def pool_for(orders: int, places: int) -> Pool:
    """`places` is a power of two, or 0 for no pool."""
    return Pool(
        np.zeros(places, dtype=np.int32),
        np.zeros((places, (orders + 31) // 32), dtype=np.uint32),
        np.zeros(places, dtype=np.int64),
    )


@helper
def remember(pool: Pool, plan: Batches, batch: int) -> None:
    place = plan.keys[batch] & len(pool.keys) - 1
    order = plan.first[batch]
    if order < 0 or pool.keys[place] == plan.keys[batch]:
        return
    pool.keys[place], pool.lengths[place] = plan.keys[batch], plan.lengths[batch]
    for word in range(pool.members.shape[1]):
        pool.members[place, word] = 0
    while order >= 0:
        pool.members[place, order >> 5] |= 1 << (order & 31)
        order = -1 if plan.after[order] == plan.first[batch] else plan.after[order]
