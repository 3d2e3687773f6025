"""Exchanges on several cores: each gets a random part of the batches for a moment."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np

from jobprp.batching.annealing.exchange import Tally, anneal
from jobprp.batching.annealing.pool import pool_for
from jobprp.batching.annealing.proposal import AnnealingSettings, Part
from jobprp.batching.annealing.state import BEST, EXCESS, OVERLOADED, TOTAL, Batches, OrderArrays
from jobprp.batching.annealing.workspace import Workspace
from jobprp.compiling import IntRows, Ints, Longs, compiled
from jobprp.routing.evaluator import TourEvaluator

_NO_POOL = pool_for(0, 0)


def whole(plan: Batches) -> Part:
    return Part(*(np.arange(len(own), dtype=np.int32) for own in (plan.first, plan.batch_of)))


def cut(plan: Batches, count: int, random: np.random.Generator) -> list[Part]:
    """Up to so many parts, none without orders. The empty batches are shared out too."""
    count = min(count, int((plan.first >= 0).sum()))
    owners = np.argsort(np.lexsort([random.random(len(plan.first)), plan.first < 0])) % count
    return [
        Part(*(np.flatnonzero(of == n).astype(np.int32) for of in (owners, owners[plan.batch_of])))
        for n in range(count)
    ]


def anneal_apart(
    orders: OrderArrays,
    plan: Batches,
    evaluator: TourEvaluator,
    work: Workspace,
    settings: AnnealingSettings,
    part: Part,
    effort: Longs,
) -> tuple[Batches, Tally]:
    """Work on a copy of the plan: cores that write to one array clear each other's cache."""
    copy = deepcopy(plan)
    # The sums count this part's changes. No part is a whole plan, so none keeps the best.
    copy.sums[:] = 0
    copy.sums[OVERLOADED] = np.count_nonzero(plan.loads[part.batches] > orders.limit)
    copy.sums[BEST] = np.iinfo(np.int64).min
    similar = np.empty_like(orders.similar)
    _keep_within(orders.similar, part.orders, similar)
    narrowed = orders._replace(similar=similar)
    return copy, Tally(*anneal(narrowed, copy, evaluator, work, _NO_POOL, settings, part, effort))


def join(plan: Batches, parts: Sequence[Part], copies: Sequence[Batches]) -> None:
    """Take each part from its copy."""
    plan.sums[OVERLOADED] = 0
    for (batches, orders), copy in zip(parts, copies, strict=True):
        plan.batch_of[orders], plan.after[orders] = copy.batch_of[orders], copy.after[orders]
        for name in ("first", "loads", "lengths", "keys", "sketches", "bits"):
            getattr(plan, name)[batches] = getattr(copy, name)[batches]
        plan.sums[:BEST] += copy.sums[:BEST]
    if not plan.sums[EXCESS] and plan.sums[TOTAL] < plan.sums[BEST]:
        plan.sums[BEST], plan.best[:] = plan.sums[TOTAL], plan.batch_of


@compiled
def _keep_within(similar: IntRows, orders: Ints, kept: IntRows) -> None:
    """Fill the rows of these orders with those of their similar ones that are among them."""
    among = np.zeros(len(similar), dtype=np.int64)
    for order in orders:
        among[order] = 1
    for order in orders:
        row, count = kept[order], 0
        for other in similar[order]:
            row[count] = other
            count += among[other]
        if count == 0:
            row[0], count = order, 1
        for n in range(count, len(row)):
            row[n] = row[n - count]
