"""One run of the kernel on one group of batches."""

import math
from typing import NamedTuple

import numpy as np

from jobprp.batching.ruin_recreate.kernel.loop import Heat, Outcome, Record, anneal
from jobprp.batching.ruin_recreate.kernel.shift import Shift
from jobprp.batching.ruin_recreate.kernel.trips import (
    HEAD,
    LENGTH,
    LOADS,
    MAX_VISITS,
    SIZE,
    Costs,
    Trips,
    Ways,
)
from jobprp.batching.ruin_recreate.kernel.workspace import attempt_for
from jobprp.batching.ruin_recreate.lines import Lines
from jobprp.batching.ruin_recreate.tours import CarriedTours, fill_rows, tours_in
from jobprp.compiling import Floats, Longs

_SPARE = 2
"""Empty slots, for each picker where there are due times."""


class Share(NamedTuple):
    """A part of the plan that shares no order, picker or scarce stock with another."""

    tours: CarriedTours
    left: Longs
    pickers: Longs
    """Rising. Empty without due times."""
    seed: int


class Round(NamedTuple):
    """What all groups of one round share."""

    costs: Costs
    ready: Floats
    """When each picker starts, in centimetres."""
    heat: Heat
    ordered: bool
    """Whether the tours' visits are in walking order yet."""


class Advance(NamedTuple):
    tours: CarriedTours
    record: CarriedTours | None
    outcome: Outcome
    lengths: Longs
    """Of the tours, in centimetres; -1 for one that overloads its trolley."""

    @classmethod
    def idle(cls, tours: CarriedTours) -> "Advance":
        """For a group too large to work on. It may be overloaded, so it is no record."""
        return cls(
            tours, None, Outcome(math.inf, math.inf, 0.0, 0.0), np.full(len(tours.sizes), -1)
        )


def advance(lines: Lines, ways: Ways, group: Share, step: Round, work: Longs) -> Advance:
    """`work` holds one number, and may be lowered meanwhile."""
    tours, pickers = group.tours, group.pickers
    queue_of = np.searchsorted(pickers, tours.pickers)
    counts = np.bincount(queue_of, minlength=max(len(pickers), 1))
    depth = counts.max() + _SPARE + (counts.max() // 4 if len(pickers) else 0)
    slots = np.empty(len(queue_of), dtype=np.int64)
    # Spread out, so that empty slots wait all through the shift.
    slots[np.argsort(queue_of, kind="stable")] = np.concatenate(
        [
            queue * depth + np.arange(count) * depth // max(count, 1)
            for queue, count in enumerate(counts)
        ]
    )
    width = HEAD + 1 + min(2 * int(tours.sizes.max()) + 32, MAX_VISITS)
    rows = np.empty((len(counts) * depth, width), dtype=np.int64)
    fill_rows(lines, ways, tours, slots, step.ordered, rows, np.zeros(len(lines.rows), np.int32))
    trips = Trips(rows, np.zeros(len(lines.order_of), dtype=np.int64), group.left.copy())
    trips.taken[tours.options] = tours.quantities
    shift = _shift(lines, step.ready[pickers], depth, len(rows))
    record = Record(
        np.empty_like(rows), trips.taken.copy(), shift.queues.copy(), np.ones(len(rows), np.int64)
    )
    attempt = attempt_for(lines, rows, group.seed)
    outcome = Outcome(
        *anneal(lines, ways, step.costs, trips, shift, attempt, record, step.heat, work)
    )

    def read(plan: Trips | Record, queues: np.ndarray) -> CarriedTours:
        if not len(pickers):
            return tours_in(plan.rows, np.arange(depth), np.zeros(depth, np.int64), plan.taken)
        return tours_in(
            plan.rows, queues.ravel().astype(np.int64), pickers.repeat(depth), plan.taken
        )

    best = read(record, record.queues) if outcome.record_cost < math.inf else None
    used = rows[shift.queues.ravel() if len(pickers) else slice(None), :HEAD]
    used = used[used[:, SIZE] > 0]
    fitting = (used[:, LOADS : LOADS + len(lines.limits)] <= lines.limits).all(axis=1)
    lengths = np.where(fitting, used[:, LENGTH] * int(ways.step), -1)
    return Advance(read(trips, shift.queues), best, outcome, lengths)


def _shift(lines: Lines, ready: Floats, depth: int, slots: int) -> Shift:
    return Shift(
        queues=np.arange(len(ready) * depth, dtype=np.int32).reshape(len(ready), depth),
        ready=ready,
        lateness=np.zeros(len(ready)),
        picker_of=np.zeros(slots, dtype=np.int32),
        ends=np.zeros(slots),
        slack=np.zeros(slots),
        late_behind=np.zeros(slots, dtype=np.int32),
        counted=np.zeros(len(lines.rows) + 1, dtype=np.int64),
    )
