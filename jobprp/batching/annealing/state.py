"""The orders and batches as the annealing holds them."""

from typing import NamedTuple

import numpy as np
from numba import uint64

from jobprp.batching.annealing.sketch import WORDS
from jobprp.compiling import IntRows, Ints, LongRows, Longs, WordRows, compiled, count_bits, helper

TOTAL, EXCESS, OVERLOADED, BEST = range(4)


class OrderArrays(NamedTuple):
    """What never changes. Each array has one more order at its end, an empty one, for "none"."""

    sets: WordRows
    loads: Longs
    limit: int
    sketches: LongRows
    keys: Longs
    """Random numbers. A batch is known by the XOR of its orders'."""
    similar: IntRows


class Batches(NamedTuple):
    """A plan, in which batches may be empty or overloaded."""

    batch_of: Ints
    after: Ints
    """The next order of the same batch, in a ring."""
    first: Ints
    """An order of each batch, or -1."""
    loads: Longs
    lengths: Longs
    keys: Longs
    sketches: LongRows
    """For each batch, the bits that any of its orders has, then those that only one has."""
    bits: Longs
    """How many bits any of its orders has."""
    sums: Longs
    """The TOTAL length, the EXCESS load, the OVERLOADED batches, and the BEST valid total."""
    best: Ints
    """`batch_of` at the best valid total."""


def batches_for(
    orders: OrderArrays, groups: list[list[int]], lengths: Longs, slots: int
) -> Batches:
    """A valid plan, with empty batches up to `slots`."""
    count = len(orders.loads) - 1
    batch_of, after = np.empty(count, dtype=np.int32), np.empty(count, dtype=np.int32)
    first = np.full(slots, -1, dtype=np.int32)
    for number, group in enumerate(groups):
        batch_of[group], after[group], first[number] = number, group[1:] + group[:1], group[0]
    plan = Batches(
        batch_of,
        after,
        first,
        loads=np.zeros(slots, dtype=np.int64),
        lengths=np.pad(lengths, (0, slots - len(groups))),
        keys=np.zeros(slots, dtype=np.int64),
        sketches=np.zeros((slots, 2 * WORDS), dtype=np.int64),
        bits=np.zeros(slots, dtype=np.int64),
        sums=np.array([lengths.sum(), 0, 0, lengths.sum()]),
        best=batch_of.copy(),
    )
    _summarise_all(orders, plan)
    return plan


def groups_in(batch_of: Ints) -> list[list[int]]:
    groups: dict[int, list[int]] = {}
    for order, number in enumerate(batch_of.tolist()):
        groups.setdefault(number, []).append(order)
    return list(groups.values())


@helper
def move(plan: Batches, order: int, to: int) -> None:
    """Put an order into another batch. Both then need `summarise`."""
    source, before = plan.batch_of[order], order
    while plan.after[before] != order:
        before = plan.after[before]
    plan.after[before] = plan.after[order]
    plan.first[source] = -1 if before == order else before
    before = plan.first[to]
    if before < 0:
        plan.after[order] = plan.first[to] = order
    else:
        plan.after[order], plan.after[before] = plan.after[before], order
    plan.batch_of[order] = to


@helper
def summarise(orders: OrderArrays, plan: Batches, batch: int) -> None:
    sketch, load, key = plan.sketches[batch], 0, 0
    for word in range(2 * WORDS):
        sketch[word] = 0
    order = plan.first[batch]
    while order >= 0:
        load += orders.loads[order]
        key ^= orders.keys[order]
        for word in range(WORDS):
            bits = orders.sketches[uint64(order), word]
            sketch[WORDS + word] = sketch[WORDS + word] & ~bits | bits & ~sketch[word]
            sketch[word] |= bits
        order = -1 if plan.after[order] == plan.first[batch] else plan.after[order]
    plan.bits[batch] = 0
    for word in range(WORDS):
        plan.bits[batch] += count_bits(sketch[word])
    before = plan.loads[batch]
    plan.sums[EXCESS] += max(load - orders.limit, 0) - max(before - orders.limit, 0)
    plan.sums[OVERLOADED] += int(load > orders.limit) - int(before > orders.limit)
    plan.loads[batch], plan.keys[batch] = load, key


@compiled
def _summarise_all(orders: OrderArrays, plan: Batches) -> None:
    for batch in range(len(plan.first)):
        summarise(orders, plan, batch)
