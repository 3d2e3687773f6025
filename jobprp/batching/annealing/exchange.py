"""The annealing's inner loop: route the proposals, and carry out those that add little enough.

A proposal gets its lengths from a memo, or waits until the router's lanes are full.
"""

from typing import NamedTuple

from numba import uint64

from jobprp.batching.annealing.pool import Pool, remember
from jobprp.batching.annealing.proposal import PARTNERS, AnnealingSettings, Part, propose
from jobprp.batching.annealing.state import (
    BEST,
    EXCESS,
    OVERLOADED,
    TOTAL,
    Batches,
    OrderArrays,
    move,
    summarise,
)
from jobprp.batching.annealing.workspace import (
    ALLOWED,
    BACK,
    BACK_2,
    FROM,
    FROM_KEY,
    LENGTH_BITS,
    OUT,
    OUT_2,
    TO,
    TO_KEY,
    Workspace,
    recall,
)
from jobprp.compiling import Longs, Words, compiled, helper
from jobprp.routing.dynamic.simd import LANES
from jobprp.routing.evaluator import TourEvaluator, price

_DRAWING, _LOOKING_UP = 3, 6
"""The effort of these steps, in partners tried."""


class Tally(NamedTuple):
    proposing: float
    """The share of the effort."""
    overloaded: float
    """The mean number of overloaded batches."""


@helper
def _unite(
    orders: OrderArrays,
    plan: Batches,
    batch: int,
    out: int,
    out2: int,
    come: int,
    come2: int,
    to: Words,
) -> None:
    """Write the batch's pick set after the exchange."""
    sets = orders.sets
    for word in range(len(to)):
        to[word] = sets[uint64(come), word] | sets[uint64(come2), word]
    order = plan.first[batch]
    while order >= 0:
        if order != out and order != out2:
            for word in range(len(to)):
                to[word] |= sets[uint64(order), word]
        order = -1 if plan.after[order] == plan.first[batch] else plan.after[order]


@helper
def _decide(orders: OrderArrays, plan: Batches, work: Workspace, pool: Pool, row: int) -> None:
    """Carry out a waiting proposal, if its batches are unchanged and it adds little enough."""
    proposal = work.waiting[row]
    i, i2, j, j2 = proposal[OUT], proposal[OUT_2], proposal[BACK], proposal[BACK_2]
    a, b = proposal[FROM], proposal[TO]
    if plan.keys[a] != proposal[FROM_KEY] or plan.keys[b] != proposal[TO_KEY]:
        return
    change = orders.keys[i] ^ orders.keys[i2] ^ orders.keys[j] ^ orders.keys[j2]
    new_a, new_b = recall(work, plan.keys[a] ^ change), recall(work, plan.keys[b] ^ change)
    added = new_a + new_b - plan.lengths[a] - plan.lengths[b]
    if new_a < 0 or new_b < 0 or added > proposal[ALLOWED]:
        return
    for n in range(OUT, BACK_2 + 1):
        if proposal[n] < len(plan.batch_of):
            move(plan, proposal[n], b if n < BACK else a)
    plan.lengths[a], plan.lengths[b] = new_a, new_b
    plan.sums[TOTAL] += added
    for batch in (a, b):
        summarise(orders, plan, batch)
        if len(pool.keys) and plan.loads[batch] <= orders.limit:
            remember(pool, plan, batch)
    if plan.sums[EXCESS] == 0 and plan.sums[TOTAL] < plan.sums[BEST]:
        plan.sums[BEST] = plan.sums[TOTAL]
        for order in range(len(plan.best)):
            plan.best[order] = plan.batch_of[order]


@compiled
def anneal(
    orders: OrderArrays,
    plan: Batches,
    evaluator: TourEvaluator,
    work: Workspace,
    pool: Pool,
    settings: AnnealingSettings,
    part: Part,
    effort: Longs,
) -> tuple[float, float]:
    """Exchange orders until the effort is spent, which another thread may lower meanwhile.

    `orders.similar` must stay within the part. The result is the fields of a `Tally`.
    """
    waiting = lanes = draws = overloaded = proposing = routing = 0
    while proposing + routing < effort[0]:
        proposal = work.waiting[waiting]
        tried = propose(orders, plan, work, settings, part, proposal)
        proposing += _DRAWING + tried
        draws += 1
        overloaded += plan.sums[OVERLOADED]
        if tried < PARTNERS:
            routing += _LOOKING_UP
            i, i2, j, j2 = proposal[OUT], proposal[OUT_2], proposal[BACK], proposal[BACK_2]
            a, b, lanes_before = proposal[FROM], proposal[TO], lanes
            proposal[FROM_KEY], proposal[TO_KEY] = plan.keys[a], plan.keys[b]
            change = orders.keys[i] ^ orders.keys[i2] ^ orders.keys[j] ^ orders.keys[j2]
            for batch, out, out2, come, come2 in ((a, i, i2, j, j2), (b, j, j2, i, i2)):
                if recall(work, plan.keys[batch] ^ change) < 0:
                    work.keys[lanes] = plan.keys[batch] ^ change
                    _unite(orders, plan, batch, out, out2, come, come2, work.sets[lanes])
                    lanes += 1
            if lanes == lanes_before:
                _decide(orders, plan, work, pool, waiting)
            else:
                waiting += 1
        if lanes > LANES - 2 or (lanes and proposing + routing >= effort[0]):
            routing += LANES * settings.tour_effort
            price(evaluator, work.sets[:lanes], work.lengths)
            for lane in range(lanes):
                key = work.keys[lane]
                work.memo[key & len(work.memo) - 1] = key & ~LENGTH_BITS | work.lengths[lane]
            for row in range(waiting):
                _decide(orders, plan, work, pool, row)
            waiting = lanes = 0
    return proposing / max(proposing + routing, 1), overloaded / max(draws, 1)
