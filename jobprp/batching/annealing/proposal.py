"""Finding an exchange that is worth routing: two batches trade up to two orders each.

Orders are drawn to go out of one batch, and a few partners are tried for them in turn. The
sketches rule out most.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, uint64

from jobprp.batching.annealing.sketch import WORDS
from jobprp.batching.annealing.state import Batches, OrderArrays
from jobprp.batching.annealing.workspace import (
    ALLOWED,
    BACK,
    BACK_2,
    CHANCES,
    FROM,
    OUT,
    OUT_2,
    TO,
    Workspace,
)
from jobprp.compiling import Ints, Longs, count_bits, helper
from jobprp.routing.splitmix import below, draw

PARTNERS = 8
_NEAR = 14  # Of 16 draws take their partners from the batches of similar orders.
_MOVES, _PAIRS = 24, 38  # Of 64 draws, so many take no order back; up to so many give two.
_IDLE = 2  # Of 16 draws allow a swap that changes no load and no sketch. Such swaps abound.

# A draw takes two random numbers. Their fields start at these bits.
_FIRST_ORDER, _PARTNER, _CHANCE = 0, 24, 48
_NEARNESS, _HOPS, _KIND, _SKIP, _TWO_BACK, _IDLING, _ANY_BATCH = 0, 4, 6, 12, 13, 16, 32


class AnnealingSettings(NamedTuple):
    """In centimetres."""

    temperature: float
    penalty: float
    """For each unit of excess load."""
    rent: float
    """For each unit of load and each centimetre of its batch's tour. Room on a long tour is worth
    more, and without a rent all excess load would gather there and never move."""
    overload: int
    """The most excess load that one batch may take on."""
    bit: float
    """What a bit of a sketch counts for."""
    doubt: float
    """A proposal is routed unless the guess says that it fails by more than this."""
    tour_effort: int
    """What routing one tour takes, in partners tried."""


class Part(NamedTuple):
    """The batches that one thread works on."""

    batches: Ints
    orders: Ints


@helper
def _guess(
    orders: OrderArrays, plan: Batches, batch: int, out: int, out2: int, come: int, come2: int
) -> int:
    """How many bits the batch's sketch gains."""
    bits, sketches, sketch = 0, orders.sketches, plan.sketches[uint64(batch)]
    for word in range(WORDS):
        leaving = sketches[uint64(out), word] | sketches[uint64(out2), word]
        coming = sketches[uint64(come), word] | sketches[uint64(come2), word]
        bits += count_bits(sketch[word] & ~(leaving & sketch[WORDS + word]) | coming)
    return int(bits - plan.bits[uint64(batch)])


@helper
def _load_cost(
    plan: Batches, settings: AnnealingSettings, limit: int, a: int, b: int, shift: int
) -> float:
    """What it costs to shift so much load from the batch `a` to `b`."""
    load_a, load_b = plan.loads[uint64(a)], plan.loads[uint64(b)]
    after_a, after_b = max(load_a - shift, limit), max(load_b + shift, limit)
    excess = after_a + after_b - max(load_a, limit) - max(load_b, limit)
    longer = plan.lengths[uint64(b)] - plan.lengths[uint64(a)]
    barred = (max(after_a, after_b) > limit + settings.overload) | (a == b)
    return float(settings.penalty * excess + settings.rent * shift * longer + 1e18 * barred)


@helper
def _next_of(plan: Batches, order: int, hops: int) -> int:
    for _ in range(hops):
        order = plan.after[uint64(order)]
    return int(int64(order))


@helper
def propose(
    orders: OrderArrays,
    plan: Batches,
    work: Workspace,
    settings: AnnealingSettings,
    part: Part,
    proposal: Longs,
) -> int:
    """Write a proposal, and return the partners tried before it: `PARTNERS` if there is none."""
    none, loads = len(plan.batch_of), orders.loads
    bits, more = draw(work.random), draw(work.random)
    i, i2 = int64(part.orders[uint64(below(bits >> _FIRST_ORDER, len(part.orders)))]), none
    a, kind = int64(plan.batch_of[uint64(i)]), more >> _KIND & 63
    if _MOVES <= kind < _PAIRS:
        i2 = _next_of(plan, i, 1 + (more >> _SKIP & 1))
        i2 = none if i2 == i else i2
    two_back = (i2 != none) & (more >> _TWO_BACK & 3 == 0)
    idling = more >> _IDLING & 15 < _IDLE
    partners = orders.similar[uint64(i)] if more >> _NEARNESS & 15 < _NEAR else part.orders
    at = below(bits >> _PARTNER, len(partners))
    chance = settings.temperature * work.allowances[bits >> _CHANCE & CHANCES - 1]
    load, freed = loads[uint64(i)] + loads[uint64(i2)], _guess(orders, plan, a, i, i2, none, none)
    for tried in range(PARTNERS):
        partner, at = partners[uint64(at)], at + 1 if at + 1 < len(partners) else 0
        b, j, j2 = int64(plan.batch_of[uint64(partner)]), none, none
        if kind == 0 and tried == 0:  # Empty batches have no partner to be found by.
            b = int64(part.batches[below(more >> _ANY_BATCH, len(part.batches))])
        if kind < _MOVES:
            shift, gain_a, gain_b = load, freed, _guess(orders, plan, b, none, none, i, none)
        else:
            j = _next_of(plan, partner, more >> _HOPS & 3)
            j2 = _next_of(plan, j, two_back)
            j2 = none if j2 == j else j2
            shift = load - loads[uint64(j)] - loads[uint64(j2)]
            gain_a = _guess(orders, plan, a, i, i2, j, j2)
            gain_b = _guess(orders, plan, b, j, j2, i, i2)
        allowed = chance - _load_cost(plan, settings, orders.limit, a, b, shift)
        hopeful = (gain_a + gain_b) * settings.bit <= allowed + settings.doubt
        if hopeful & (idling | (gain_a | gain_b | shift != 0)):
            proposal[OUT], proposal[OUT_2], proposal[BACK], proposal[BACK_2] = i, i2, j, j2
            proposal[FROM], proposal[TO], proposal[ALLOWED] = a, b, np.floor(allowed)
            return tried
    return PARTNERS
