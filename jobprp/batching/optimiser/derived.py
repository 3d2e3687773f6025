"""Simpler waves made from the real one: with fixed places and no due times, or a sample of it."""

import math
from dataclasses import replace

import numpy as np

from jobprp.batching.allocation import with_takes
from jobprp.batching.base import Batching
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.ruin_recreate.schedule import Rebuilder
from jobprp.warehouse import Instance

_EXCHANGING = 0.7
"""With stock or due times, the share of a run that exchanges get."""


def only_walking(instance: Instance) -> Instance:
    """The same wave with no pickers, judged by distance."""
    return replace(instance, least_labour=False, pickers=None, ready=())


def exchange_and_mend(
    best: Incumbent, rebuilder: Rebuilder, random: np.random.Generator, clock: Clock, cores: int
) -> list[Batching]:
    """Exchanges know no stock and no due times, so ruin and recreate then sees to those."""
    from jobprp.batching.annealing.schedule import Annealer  # Compiled only where needed.

    takes = best.plan.takes
    fixed = Incumbent(with_takes(only_walking(best.instance), takes or []), best.router)
    fixed.offer(best.groups)
    first = clock.until(clock.after(_EXCHANGING))
    for groups in Annealer(fixed, random, first, pooling=False).run(first, cores):
        fixed.offer(groups)
    clock.spend(first.now() - clock.now())
    plan = best.judge(Batching(fixed.groups, takes=takes))[0]
    return [plan, *rebuilder.run(random, clock, cores if clock.timed else 1, start=plan)]


def sample_of(best: Incumbent, share: float, random: np.random.Generator) -> Incumbent:
    """A random share of the batches, as a wave of its own."""
    instance = best.instance
    chosen = random.permutation(len(best.groups))[: math.ceil(share * len(best.groups))]
    groups = [best.groups[n] for n in chosen]
    orders = [order for group in groups for order in group]
    pickers = instance.pickers and math.ceil(instance.pickers * share)
    instance = replace(
        instance, orders=[instance.orders[n] for n in orders], pickers=pickers, ready=()
    )
    sample, numbers = Incumbent(instance, best.router), iter(range(len(orders)))
    takes = best.plan.takes and [best.plan.takes[n] for n in orders]
    sample.offer(Batching([[next(numbers) for _ in group] for group in groups], takes=takes))
    return sample
