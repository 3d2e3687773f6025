"""One annealing run: how the temperature, the penalty and the filter change on the way."""

import math
from functools import partial

import numpy as np

from jobprp.batching.annealing.exchange import Tally, anneal
from jobprp.batching.annealing.parts import anneal_apart, cut, join, whole
from jobprp.batching.annealing.pool import pool_for
from jobprp.batching.annealing.proposal import AnnealingSettings
from jobprp.batching.annealing.sketch import find_similar, sketches
from jobprp.batching.annealing.state import (
    BEST,
    EXCESS,
    TOTAL,
    Batches,
    OrderArrays,
    batches_for,
    groups_in,
)
from jobprp.batching.annealing.workspace import Workspace, workspace_for
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Groups, Incumbent
from jobprp.batching.partition.columns import Columns, take
from jobprp.routing.dynamic.simd import LANES
from jobprp.routing.evaluator import TourEvaluator

_PARTNER_SECONDS = 2e-8
_COMPARISON_SECONDS = 3e-9
_CUTTING_SECONDS = 1.5e-6
"""For each order: a round that is worth cutting the plan into parts."""
_FEWEST_SIMILAR, _MOST_SIMILAR = 18, 40
"""The orders that count as like one: a sixth of the wave, within these bounds."""
_MEMO = 2**17
_POOL = 2**15

_HOT, _COLD = 0.1, 0.016
"""Temperatures, as shares of the walking per order."""
_OVERLOADED = 0.2
"""The share of the batches that the penalty lets be overloaded at first. It falls to 0."""
_PENALTY = 0.7
"""For a usual order's load too much, at first, as a share of the walking per order."""
_TRUST = 0.65
"""How much of a sketch's guess to believe."""
_PROPOSING = 0.55
"""The share of the work for proposals. The filter passes what the rest can route."""
_LEAST_DOUBT = -0.05
"""Where tours are slow to route, a stricter filter would pass no step uphill."""
_RENT, _RENT_FREE = 0.65, 0.1
"""The share of a tour that a full load pays, and of the run in which that falls to nothing."""
_FEW = 5
"""Among so few batches, excess load has not far to travel, and pays no rent."""
_ADAPTING = 20
_HURRIED = 6e-5
"""With fewer seconds for each order, the penalty has no time to clear overloads away."""


class Annealer:
    def __init__(
        self, best: Incumbent, random: np.random.Generator, clock: Clock, pooling: bool
    ) -> None:
        """With `pooling`, the batches visited are kept."""
        self._best, self._random = best, random.spawn(1)[0]
        instance, orders = best.instance, best.orders
        bits, self._bit = sketches(instance, best.router)
        kept = min(max(orders // 6, _FEWEST_SIMILAR), _MOST_SIMILAR, orders)
        similar = np.zeros((orders, kept), dtype=np.int32)
        affordable = int(0.05 * clock.left() / _COMPARISON_SECONDS / orders)
        find_similar(bits, min(orders - 1, max(kept, affordable)), similar)
        self._orders = OrderArrays(
            sets=np.pad(best.sets, ((0, 1), (0, 0))),
            loads=np.array([*instance.loads, 0]),
            limit=instance.limit,
            sketches=np.pad(bits, ((0, 1), (0, 0))),
            keys=np.append(random.integers(-(2**63), 2**63, orders), 0),
            similar=similar,
        )
        self._threads: list[tuple[TourEvaluator, Workspace]] = []
        self._pool = pool_for(orders, _POOL if pooling else 0)
        self._lengths = best.packing_lengths

    @property
    def pool(self) -> Columns:
        return take(Columns(self._pool.members, self._pool.lengths), self._pool.lengths > 0)

    def run(self, clock: Clock, cores: int = 1) -> list[Groups]:
        """Anneal until the clock ends, from the tight packing; in a hurry, from the best plan."""
        best, began, until = self._best, clock.now(), clock.end
        if clock.passed(until):
            return []
        hurried = until - began < _HURRIED * best.orders / (cores if clock.timed else 1)
        groups, lengths = (best.groups, best.lengths) if hurried else (best.packing, self._lengths)
        plan = batches_for(self._orders, groups, lengths, min(best.orders, 2 * len(groups) + 2))
        scale = float(self._lengths.sum()) / best.orders
        load = max(sum(best.instance.loads) / best.orders, 1)

        seconds = max(
            min((until - began) / 300, 0.004 if cores == 1 else 0.02),
            3e-4 if cores == 1 else _CUTTING_SECONDS * best.orders,
            LANES * best.tour_seconds,
        )
        effort = int(seconds / _PARTNER_SECONDS)
        tour_effort = round(best.tour_seconds / _PARTNER_SECONDS)
        adapt = math.exp(
            min(_ADAPTING * seconds * (1 if clock.timed else cores) / (until - began), 0.35)
        )
        many = min(max(best.fewest - _FEW, 0) / _FEW, 1)
        penalty, doubt, rent = _PENALTY, 0.05, many * _RENT / max(best.instance.limit, 1)
        while (progress := (clock.now() - began) / (until - began)) < 1:
            settings = AnnealingSettings(
                temperature=scale * _HOT * (_COLD / _HOT) ** progress,
                penalty=penalty * scale / load,
                rent=0.0 if hurried else rent * min((1 - progress) / _RENT_FREE, 1),
                overload=0 if hurried else math.ceil(load),
                bit=_TRUST * self._bit,
                doubt=doubt * scale,
                tour_effort=tour_effort,
            )
            proposing, overloaded = self._advance(plan, settings, effort, clock, cores)
            clock.spend(seconds * cores)
            wanted = _OVERLOADED * max(len(best.packing), 6) * max(0.0, 1 - progress / 0.95)
            if overloaded > wanted:
                penalty = min(penalty * adapt ** (4 if progress > 0.9 else 1), 100 * load)
            else:
                penalty = max(penalty / adapt, 0.02)
            step = max(0.01, abs(doubt) / 10) * (1 if proposing > _PROPOSING else -1)
            doubt = min(max(doubt + step, _LEAST_DOUBT), 2.0)

        found = [groups_in(plan.best)]
        if plan.sums[EXCESS] and plan.sums[TOTAL] < plan.sums[BEST]:
            found.append(self._mended(groups_in(plan.batch_of)))
        return found

    def _advance(
        self, plan: Batches, settings: AnnealingSettings, effort: int, clock: Clock, cores: int
    ) -> Tally:
        while len(self._threads) < cores:
            work = workspace_for(self._orders, int(self._random.integers(2**63)), _MEMO)
            self._threads.append((self._best.router.evaluator, work))
        if cores == 1:
            (evaluator, work), part, budget = self._threads[0], whole(plan), np.array([effort])
            return Tally(
                *anneal(self._orders, plan, evaluator, work, self._pool, settings, part, budget)
            )
        parts = cut(plan, cores, self._random)
        runs = [
            partial(anneal_apart, self._orders, plan, *thread, settings, part)
            for thread, part in zip(self._threads, parts, strict=False)
        ]
        copies, tallies = zip(*clock.take_round(runs, effort, cores), strict=True)
        join(plan, parts, copies)
        return Tally(
            max(tally.proposing for tally in tallies), sum(tally.overloaded for tally in tallies)
        )

    def _mended(self, groups: Groups) -> Groups:
        """Take orders out of overloaded batches, the lightest that will do, into new ones."""
        loads, limit, room = self._best.instance.loads, self._best.instance.limit, -1
        for group in groups[:]:
            while (excess := sum(loads[n] for n in group) - limit) > 0:
                order = min(group, key=lambda n: (loads[n] < excess, abs(loads[n] - excess)))
                group.remove(order)
                if loads[order] > room:
                    groups.append([])
                    room = limit
                groups[-1].append(order)
                room -= loads[order]
        return groups
