"""Two engines that improve a plan, and which of them gets the time.

Exchanges, on exact tour lengths, are better where batches hold few orders of many lines. Ruin and
recreate is better where they hold many small ones. Which holds for a wave is measured.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from jobprp.batching.base import Batching
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Groups, Incumbent, Score
from jobprp.batching.optimiser.derived import exchange_and_mend, sample_of
from jobprp.batching.optimiser.effort import MAX_GENERATED_ORDERS
from jobprp.batching.ruin_recreate.schedule import Rebuilder, cores_for, runs_for
from jobprp.routing.base import Router
from jobprp.warehouse import Instance

if TYPE_CHECKING:
    from jobprp.batching.annealing.schedule import Annealer
    from jobprp.batching.optimiser.recombining import Recombiner

EXCHANGE, REBUILD = "exchange", "rebuild"

_MAX_SET_BYTES = 2**27
_TRIAL = 0.04
"""Of the time, for each engine's trial on a sample of the batches."""
_SHORTEST_TRIAL = 0.004
_SAMPLE_BATCHES, _SAMPLE_ORDERS = 10, 100
_CLOSE = 0.015
"""An engine whose plans are no more above the other's still gets a third of the runs."""
_SMALL_BATCH = 16
"""Without time for a trial, exchanges are taken for batches of up to so many orders."""
_MENDING = 0.1
"""Of the last run."""
_REPAIRING = 0.25
"""Of the time for recombining, where there are due times."""
_STALLING, _MOST_HANDICAP = 0.003, 0.08
"""By how much exchanges must win a trial, for each order in a batch beyond a few, and at most."""
_MANY_LINES, _NARROWING = 3, 0.06
"""On small batches of orders with so many lines, a sample hides this much of what exchanges gain:
it has too few batches to choose from."""
_PART_ORDERS = 400
"""Exchanges share a wave among cores if each gets so many orders."""

Run = Callable[[], Sequence[Batching | Groups]]


def can_exchange(instance: Instance, router: Router) -> bool:
    """Exchanges know one limit and fixed places, and need the router's lengths by the million."""
    small = len(instance.orders) * router.set_bytes <= _MAX_SET_BYTES
    several = sum(instance.loads) > instance.limit or not instance.stock
    return small and several and not instance.limits and router.quick


def can_recombine(instance: Instance, router: Router) -> bool:
    """Whether batches are few and small, and no relaxation over all of them does this better."""
    orders = len(instance.orders)
    small = (
        orders <= MAX_GENERATED_ORDERS
        and sum(instance.loads) * _SMALL_BATCH >= orders * instance.limit
    )
    served = router.exact and not instance.least_labour
    return small and router.exact_places > 0 and not served and not instance.stock


class Contest:
    def __init__(
        self, best: Incumbent, random: np.random.Generator, clock: Clock, pooling: bool = False
    ) -> None:
        """`best` is improved in place. With `pooling`, exchanges keep the batches they visit."""
        self._best, self._random, self._clock, self._pooling = best, random, clock, pooling
        self._engines = [REBUILD]
        """The leader first."""
        if can_exchange(best.instance, best.router) and not best.score.lateness:
            leading = best.orders <= _SMALL_BATCH * best.fewest and not best.instance.stock
            self._engines.insert(not leading, EXCHANGE)
        self._scores: dict[str, Score] = {}
        self._annealers: list[Annealer] = []
        self._runs = 0

    def annealer(self, number: int = 0) -> "Annealer":
        from jobprp.batching.annealing.schedule import Annealer  # Compiled only where needed.

        while len(self._annealers) <= number:
            pooling = self._pooling and not self._annealers
            self._annealers.append(Annealer(self._best, self._random, self._clock, pooling))
        return self._annealers[number]

    def try_out(self, seconds: float) -> None:
        """Find the leader for a run of so many seconds, on a sample with as much time an order."""
        best, clock = self._best, self._clock
        if len(self._engines) == 1 or _TRIAL * seconds < _SHORTEST_TRIAL:
            return
        share = max(_TRIAL, _SAMPLE_BATCHES / len(best.groups), _SAMPLE_ORDERS / best.orders)
        sample = (
            Contest(sample_of(best, share, self._random), self._random, clock)
            if share < 0.6
            else self
        )
        sample.compare(clock.soon(_TRIAL * seconds * (2 if clock.width == 1 else 1)))
        if len(sample._scores) == 2:
            # A short trial flatters exchanges: they stall the sooner, the larger the batches.
            beyond = best.orders / best.fewest - _SMALL_BATCH / 2
            # But ruin and recreate knows only shortest tours, and gains little more on a rule's.
            handicap = 1 + min(_STALLING * beyond, _MOST_HANDICAP) * (best.router.exact_places > 0)
            if sample is not self and beyond < 0 and best.visits >= _MANY_LINES * best.orders:
                handicap -= _NARROWING
            exchanged = sample._scores[EXCHANGE]
            ahead = exchanged._replace(cost=exchanged.cost * handicap) < sample._scores[REBUILD]
            self._engines = [EXCHANGE, REBUILD] if ahead else [REBUILD, EXCHANGE]
        self._scores = {}

    def compare(self, until: float) -> None:
        """Give each engine one run."""
        if self._clock.width > 1 or len(self._engines) == 1:
            self._race(self._engines, until)
        else:
            first, second = self._engines
            self._race([first], (self._clock.now() + until) / 2)
            self._race([second], until)

    def run(self, until: float) -> None:
        """One run of the leader on all cores. Where a wave is too small for that, several."""
        engines, width = self._engines, self._clock.width
        close = len(self._scores) == 2 and self._close(*map(self._scores.__getitem__, engines))
        cores = min(width, cores_for(self._best) if engines[0] == REBUILD else self._exchange_parts)
        turns = range(self._runs, self._runs + width // cores)
        self._runs = turns.stop
        self._race([engines[close and turn % 3 == 2] for turn in turns], until, cores)

    def finish(self) -> None:
        """The last run. Ruin and recreate ends by mending the best plan, which may be the first."""
        best, clock = self._best, self._clock
        if self._engines[0] == EXCHANGE:
            self.run(clock.end)
            return
        until, cores = clock.after(1 - _MENDING), min(clock.width, cores_for(best))
        for left in range(runs_for(best, (until - clock.now()) * cores), 0, -1):
            self.run(clock.soon((until - clock.now()) / left))
        for plan in self._rebuilder.run(self._random, clock, cores, start=best.plan):
            best.offer(plan)

    def recombine(self, until: float) -> None:
        """Make the best of the batches met so far."""
        best, clock = self._best, self._clock
        if best.score.lateness:
            return
        choosing = clock.now() + (until - clock.now()) * (1 - _REPAIRING * best.has_due_times)
        plan, _, score = best.judge(
            self._recombiner.run(self._rebuilder.take_batches(), clock, choosing)
        )
        best.offer(plan)
        if score.lateness:  # Cheaper, but late: a few changes may put that right.
            until, began = min(until, clock.soon(until - choosing)), clock.now()
            for repaired in self._rebuilder.run(self._random, clock.until(until), 1, start=plan):
                best.offer(self._recombiner.shortened(repaired))
            clock.spend(max(until - began, 0))

    def _race(self, engines: Sequence[str], until: float, cores: int = 1) -> None:
        clock, began = self._clock, self._clock.now()
        if clock.passed(until):
            return
        runs = [
            self._ready(engine, engines[:n].count(engine), until, cores)
            for n, engine in enumerate(engines)
        ]
        for engine, plans in zip(engines, clock.side_by_side(runs), strict=True):
            for plan in plans:
                score = self._best.offer(plan)
                self._scores[engine] = min(score, self._scores.get(engine, score))
        clock.spend(until - began)
        if len(self._scores) == 2:
            self._engines.sort(key=self._scores.__getitem__)

    def _ready(self, engine: str, number: int, until: float, cores: int) -> Run:
        """A run that changes nothing but what is its own."""
        [random], best = self._random.spawn(1), self._best
        if engine == REBUILD:
            return partial(self._rebuilder.run, random, self._clock.until(until), cores)
        cores = min(self._exchange_parts, cores if self._clock.timed else 2)
        if best.instance.stock or best.has_due_times:
            return partial(
                exchange_and_mend, best, self._rebuilder, random, self._clock.until(until), cores
            )
        return partial(self.annealer(number).run, self._clock.until(until), cores)

    @cached_property
    def _rebuilder(self) -> Rebuilder:
        pooling = can_recombine(self._best.instance, self._best.router)
        return Rebuilder(self._best, self._random, self._clock, pooling)

    @cached_property
    def _recombiner(self) -> "Recombiner":
        from jobprp.batching.optimiser.recombining import Recombiner  # Compiled only where needed.

        return Recombiner(self._best)

    @property
    def _exchange_parts(self) -> int:
        best = self._best
        return max(1, min(best.orders // _PART_ORDERS, len(best.groups) // _SAMPLE_BATCHES))

    @staticmethod
    def _close(leader: Score, other: Score) -> bool:
        return other.lateness <= leader.lateness and other.cost < (1 + _CLOSE) * leader.cost
