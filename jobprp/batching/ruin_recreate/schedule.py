"""One run of ruin and recreate: round after round, on ever new groups of batches."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from jobprp.batching.base import Batching
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.ruin_recreate.cooling import Cooling, sweeps_in
from jobprp.batching.ruin_recreate.groups import bearings, near_groups, share_out
from jobprp.batching.ruin_recreate.kernel.trips import MAX_VISITS, Costs, Ways
from jobprp.batching.ruin_recreate.lines import lines_for
from jobprp.batching.ruin_recreate.plans import batching_of, tours_of
from jobprp.batching.ruin_recreate.step import Advance, Round, Share, advance
from jobprp.batching.ruin_recreate.tours import CarriedTours, joined, select, starts
from jobprp.batching.ruin_recreate.ways import ways_for
from jobprp.compiling import Longs
from jobprp.warehouse import Place

_WORK_SECONDS = 2e-9
"""A unit of the kernel's work on a typical server core."""
_ENTRY_SECONDS = 8e-9
"""Finding and packing one distance."""
_MAX_PLACES = 6000
"""In one matrix: 72 MB, and three times that while it is made."""
_ROUNDS, _SHORTEST_ROUND, _LONGEST_ROUND = 80, 0.002, 0.06
_SHORTEST_TURN = 0.008
"""For one group, or handing it to the kernel takes too large a share."""
_POOLING_ROUND, _MAX_POOL = 0.008, 50_000
_SETTLED, _MOST_RUNS = 75, 4
"""With so many sweeps a run on single lines has settled, and another one gains more."""
_REPAIRS = 4
"""Short rounds past the end, if a trolley is still overloaded."""
_GROUP_BATCHES, _FEWEST_BATCHES, _FEWEST_ORDERS, _FEWEST_PICKERS = 30, 7, 100, 3
"""The best size of a group, and the least that is worth a core."""


class Rebuilder:
    """What all runs on one instance share. Several may go on at once."""

    def __init__(
        self, best: Incumbent, random: np.random.Generator, clock: Clock, pooling: bool = False
    ) -> None:
        """With `pooling`, the batches at the end of each round are kept."""
        self._best, instance = best, best.instance
        self._met: dict[tuple[int, ...], tuple[int, list[int]]] | None = {} if pooling else None
        self._distances = best.router.distances_for(instance)
        self._bearings = bearings(self._distances, random)
        reach = self._bearings[:, 0].tolist()
        self._lines, self._supply = lines_for(instance, self._distances.index, reach)
        places = np.unique(self._lines.place_of).astype(np.int64)
        self._ways: Ways | None = None
        """Between all places, if there is room and time. Else each group gets its own."""
        if len(places) <= _MAX_PLACES and len(places) ** 2 * _ENTRY_SECONDS < clock.left() / 6:
            self._ways = ways_for(self._distances, self._lines, places)
        pace = 100.0 * instance.labour.speed * instance.least_labour
        self._ready = pace * np.array(instance.ready or [0.0] * (instance.pickers or 0))
        self._costs = Costs(
            setup=pace * instance.labour.setup,
            row=pace * instance.labour.pick_time,
            split=max(pace * instance.labour.pick_time, 0.01),
            late=0.0,
            overload=0.0,
            rent=0.0,
            per_load=1 / np.maximum(self._lines.loads.mean(axis=0), 1),
        )

    def run(
        self, random: np.random.Generator, clock: Clock, cores: int, start: Batching | None = None
    ) -> list[Batching]:
        """Improve the best plan until the clock ends. The result may be worse, or none.

        A `start` is taken in its place, and changed little.
        """
        best, began, plan = self._best, clock.now(), start or self._best.plan
        tours = tours_of(best.instance, self._lines, self._distances, plan)
        clock = clock.until(clock.end - 3 * (clock.now() - began))  # For the way back.
        if tours.sizes.max() > MAX_VISITS // 2 or not clock.left():
            return []
        if not (
            record := self._anneal(tours, bool(plan.tours), start is None, random, clock, cores)
        ):
            return []
        found = batching_of(best.instance, self._lines, self._supply, self._distances, record)
        return [found if best.has_due_times else replace(found, queues=None)]

    def take_batches(self) -> list[tuple[tuple[int, ...], int, list[Place]]]:
        """The orders, length and tour of each batch met since the last call."""
        places, place_of = self._distances.places, self._lines.place_of.tolist()
        met, self._met = self._met or {}, {}
        return [
            (orders, length, list(dict.fromkeys(places[place_of[n]] for n in options)))
            for orders, (length, options) in met.items()
        ]

    def _anneal(
        self,
        tours: CarriedTours,
        ordered: bool,
        hot: bool,
        random: np.random.Generator,
        clock: Clock,
        cores: int,
    ) -> CarriedTours | None:
        """The best tours met that overload no trolley."""
        began, seconds = clock.now(), max(clock.left(), 1e-6)
        usual = min(max(seconds / _ROUNDS, _SHORTEST_ROUND), _LONGEST_ROUND)
        groups = len(tours.sizes) / _GROUP_BATCHES / cores
        usual = max(usual, min(groups * _SHORTEST_TURN, 2 * seconds / _ROUNDS))
        if self._met is not None:
            usual = min(usual, _POOLING_ROUND)
        if self._ways is None:
            usual = max(usual, seconds / _ROUNDS * 3)
        cooling = Cooling(self._best, seconds * cores / _WORK_SECONDS, seconds / usual, hot)
        pace = (0.5 if clock.timed else 1) / _WORK_SECONDS
        record, least = None, (math.inf, math.inf)
        overloaded, repairs = False, _REPAIRS
        while clock.left() or (overloaded and (repairs := repairs - 1) >= 0):
            started, length = clock.now(), max(min(usual, clock.left()), usual / 8)
            progress = min((started - began) / seconds, 1)
            shares = self._shares(tours, random, cores, clock.timed, length)
            overload = cooling.overload(strict=clock.left() < 3 * usual)
            costs = self._costs._replace(
                late=cooling.late, overload=overload, rent=cooling.rent(progress)
            )
            work = int(pace * length * min(cores / len(shares), 1))
            step = Round(costs, self._ready, cooling.heat(progress), ordered)
            tasks = [partial(self._advance, share, step) for share in shares]
            done = clock.take_round(tasks, work, cores)
            clock.spend(length)
            if clock.timed:
                pace *= min(max(length / max(clock.now() - started, 1e-6), 0.5), 2) ** 0.7
                pace = max(pace, 0.02 / _WORK_SECONDS)
            tours, ordered = joined([part.tours for part in done]), True
            self._remember(tours, np.concatenate([part.lengths for part in done]))
            outcomes = [part.outcome for part in done]
            cooling.learn(outcomes, progress)
            score = sum(o.record_lateness for o in outcomes), sum(o.record_cost for o in outcomes)
            overloaded = score[1] == math.inf
            if score < least:
                least, record = score, [part.record for part in done if part.record]
        return joined(record) if record else None

    def _remember(self, tours: CarriedTours, lengths: Longs) -> None:
        if self._met is None or len(self._met) > _MAX_POOL:
            return
        options, orders = tours.options.tolist(), self._lines.order_of[tours.options].tolist()
        for start, size, length in np.column_stack([starts(tours), tours.sizes, lengths]).tolist():
            key = tuple(sorted(set(orders[start : start + size])))
            if 0 <= length < self._met.get(key, (math.inf,))[0]:
                self._met[key] = length, options[start : start + size]

    def _shares(
        self,
        tours: CarriedTours,
        random: np.random.Generator,
        cores: int,
        timed: bool,
        seconds: float,
    ) -> list[Share]:
        best, lines, batches = self._best, self._lines, len(tours.sizes)
        count = batches / _GROUP_BATCHES
        if self._ways is None:  # A group's distances may take a third of its time.
            options = len(lines.place_of)
            count = max(count, 3 * options**2 * _ENTRY_SECONDS / (seconds * cores))
            count = max(min(count, batches / _FEWEST_BATCHES), options / _MAX_PLACES + 1)
        # Without a limit, the groups must not depend on the cores. Pairs suit most machines.
        step = cores if timed else min(2, cores_for(best))
        count = step * max(1, round(count / step))
        if best.has_due_times:
            pickers = random.permutation(len(self._ready))
            count = max(1, min(count, len(pickers) // _FEWEST_PICKERS))
            crews = [np.sort(crew) for crew in np.array_split(pickers, count)]
            groups = [np.flatnonzero(np.isin(tours.pickers, crew)) for crew in crews]
        else:
            groups = near_groups(tours, lines, self._bearings, min(count, batches), random)
            crews = [np.zeros(0, dtype=np.int64)] * len(groups)
        lefts = share_out(tours, groups, lines, self._supply, random)
        return [
            Share(select(tours, group), left, crew, int(random.integers(2**63)))
            for group, left, crew in zip(groups, lefts, crews, strict=True)
            if len(group)
        ]

    def _advance(self, share: Share, step: Round, work: Longs) -> Advance:
        lines, ways = self._lines, self._ways
        if ways is None:
            own = np.zeros(len(lines.needs), dtype=bool)
            own[lines.line_of[share.tours.options]] = True
            places = np.unique(lines.place_of[own[lines.line_of]]).astype(np.int64)
            if len(places) > _MAX_PLACES:
                return Advance.idle(share.tours)
            ways = ways_for(self._distances, lines, places)
        return advance(lines, ways, share, step, work)


def runs_for(best: Incumbent, seconds: float) -> int:
    """Into how many runs the seconds of all cores together are best cut."""
    needed = _SETTLED * (best.visits / best.orders) ** 2
    return min(max(int(sweeps_in(best, seconds / _WORK_SECONDS) / needed), 1), _MOST_RUNS)


def cores_for(best: Incumbent) -> int:
    """How many cores one run can keep busy."""
    parts = len(best.groups) // _FEWEST_BATCHES
    if best.has_due_times:
        parts = (best.instance.pickers or 1) // _FEWEST_PICKERS
    return max(1, min(parts, best.orders // _FEWEST_ORDERS))
