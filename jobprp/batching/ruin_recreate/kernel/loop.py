"""The inner loop: ruin, recreate, and accept by annealing."""

import math
from typing import NamedTuple

from jobprp.batching.ruin_recreate.kernel.mend import mend
from jobprp.batching.ruin_recreate.kernel.recreate import recreate
from jobprp.batching.ruin_recreate.kernel.ruin import ruin
from jobprp.batching.ruin_recreate.kernel.shift import Shift, retime
from jobprp.batching.ruin_recreate.kernel.trips import (
    HEAD,
    LENGTH,
    LOADS,
    SIZE,
    Costs,
    Trips,
    Ways,
    copy_row,
    option,
    overload_cost,
    trip_cost,
)
from jobprp.batching.ruin_recreate.kernel.workspace import (
    ATTEMPT,
    JOURNAL,
    LONGEST_STRETCH,
    REMOVED,
    TOUCHED,
    WORK,
    Attempt,
    pick,
    put_back,
    uniform,
)
from jobprp.batching.ruin_recreate.lines import Lines
from jobprp.compiling import IntRows, LongRows, Longs, compiled, helper

_HAIR = 1e-6
_STRETCH = 7
"""Visits. Longer stretches are seldom put back better, and take longer to try."""
_RELIEVING = 0.35
"""The share of the attempts that start at an overloaded batch, while there is one."""


class Heat(NamedTuple):
    orders: float
    lines: float
    """The temperatures in centimetres, for moving orders and for changing one tour."""
    line_share: float
    """The share of the attempts that change one tour."""
    mending: float
    """Tries at mending each tour that orders have left or joined."""
    leeway: float
    long_share: float
    """The share of the attempts that may cut long stretches, and so reshape a tour."""


class Record(NamedTuple):
    """The best plan met that overloads no trolley."""

    rows: LongRows
    taken: Longs
    queues: IntRows
    changed: Longs
    """For each slot, whether it has changed since."""


class Outcome(NamedTuple):
    """In centimetres. The record's figures are infinite where there is none."""

    record_lateness: float
    record_cost: float
    lateness: float
    overloaded: float
    """The mean number of overloaded batches."""


@helper
def _seed(lines: Lines, costs: Costs, rows: LongRows, attempt: Attempt, overloaded: bool) -> int:
    """A random slot with a tour, or with an overloaded one."""
    while True:
        slot = pick(attempt, len(rows))
        if rows[slot, SIZE] and (not overloaded or overload_cost(lines, costs, rows[slot]) > 0):
            return slot


@helper
def _change(lines: Lines, ways: Ways, costs: Costs, rows: LongRows, attempt: Attempt) -> float:
    """What the attempt has added so far, apart from lateness."""
    added = 0.0
    for slot in attempt.touched[: attempt.counts[TOUCHED]]:
        for sign, row in ((-1, attempt.saved[slot]), (1, rows[slot])):
            added += sign * (trip_cost(ways, costs, row) + overload_cost(lines, costs, row))
        gained = rows[slot, LOADS] - attempt.saved[slot, LOADS]
        added += costs.rent * gained * ways.step * attempt.saved[slot, LENGTH]
    return added


@helper
def _lateness(shift: Shift) -> float:
    total = 0.0
    for lateness in shift.lateness:
        total += lateness
    return total


@helper
def _retime_touched(
    lines: Lines, ways: Ways, costs: Costs, rows: LongRows, shift: Shift, attempt: Attempt
) -> float:
    added = 0.0
    for slot in attempt.touched[: attempt.counts[TOUCHED] if len(shift.ready) else 0]:
        added += retime(lines, ways, costs, rows, shift, shift.picker_of[slot])
        attempt.counts[WORK] += 6 * shift.queues.shape[1]
    return added


@helper
def _requeue(
    lines: Lines,
    ways: Ways,
    costs: Costs,
    rows: LongRows,
    shift: Shift,
    attempt: Attempt,
    allowed: float,
) -> None:
    """Swap two slots in the queues, or let one overtake others. Twice is as before."""
    pickers, depth = shift.queues.shape
    one, at = pick(attempt, pickers), pick(attempt, depth)
    other, to = pick(attempt, pickers), pick(attempt, depth)
    overtaking = one == other and pick(attempt, 2) == 0
    for _ in range(2):
        if overtaking:
            way = 1 if at < to else -1
            for n in range(at, to, way):
                queue = shift.queues[one]
                queue[n], queue[n + way] = queue[n + way], queue[n]
            at, to = to, at
        else:
            queues = shift.queues
            queues[one, at], queues[other, to] = queues[other, to], queues[one, at]
        added = 0.0
        for picker in (one, other):
            added += retime(lines, ways, costs, rows, shift, picker)
        attempt.counts[WORK] += 12 * depth
        if costs.late * added <= allowed:
            return


@helper
def _keep(trips: Trips, shift: Shift, record: Record) -> None:
    for slot in range(len(trips.rows)):
        if record.changed[slot]:
            record.changed[slot] = False
            row = trips.rows[slot]
            copy_row(row, record.rows[slot])
            for n in range(row[SIZE] if len(trips.left) else 0):
                record.taken[option(row[HEAD + n])] = trips.taken[option(row[HEAD + n])]
    for picker in range(len(shift.queues)):
        for n in range(shift.queues.shape[1]):
            record.queues[picker, n] = shift.queues[picker, n]


@compiled
def anneal(
    lines: Lines,
    ways: Ways,
    costs: Costs,
    trips: Trips,
    shift: Shift,
    attempt: Attempt,
    record: Record,
    heat: Heat,
    work: Longs,
) -> tuple[float, float, float, float]:
    """Make attempts until so much work is done. Another thread may lower that meanwhile.

    The result is the fields of an `Outcome`.
    """
    rows, counts, timed = trips.rows, attempt.counts, len(shift.ready) > 0
    cost, overloaded, overloads = 0.0, 0, 0
    for row in rows:
        cost += trip_cost(ways, costs, row)
        overloaded += overload_cost(lines, costs, row) > 0
    for picker in range(len(shift.ready)):
        retime(lines, ways, costs, rows, shift, picker)
    least = (math.inf, math.inf)
    while True:
        lateness = _lateness(shift)
        if not overloaded and (lateness, cost + _HAIR) < least:
            least = (lateness, cost)
            _keep(trips, shift, record)
        if counts[WORK] >= work[0]:
            mean = overloads / max(counts[ATTEMPT], 1)
            return least[0], least[1], lateness, mean
        counts[ATTEMPT] += 1
        counts[WORK] += 60
        counts[TOUCHED] = counts[REMOVED] = counts[JOURNAL] = 0
        overloads += overloaded
        whole = uniform(attempt) >= heat.line_share
        allowed = -(heat.orders if whole else heat.lines) * math.log(uniform(attempt))
        if timed and pick(attempt, 2):
            _requeue(lines, ways, costs, rows, shift, attempt, allowed)
            continue
        seed = _seed(lines, costs, rows, attempt, overloaded > 0 and uniform(attempt) < _RELIEVING)
        longest = LONGEST_STRETCH if uniform(attempt) < heat.long_share else _STRETCH
        ruin(lines, ways, trips, attempt, seed, whole, longest)
        retimed = _retime_touched(lines, ways, costs, rows, shift, attempt)
        freed = -_change(lines, ways, costs, rows, attempt) - costs.late * retimed
        # Orders join a tour clumsily. The leeway is for what mending may then win back.
        room = allowed + freed + heat.leeway * whole
        accepted = recreate(lines, ways, costs, trips, shift, attempt, whole, room)
        if accepted:
            for slot in attempt.touched[: counts[TOUCHED]]:
                for _ in range(int(uniform(attempt) + (heat.mending if whole else 1))):
                    mend(ways, attempt, rows[slot])
            _retime_touched(lines, ways, costs, rows, shift, attempt)
            later = costs.late * (_lateness(shift) - lateness)
            accepted = _change(lines, ways, costs, rows, attempt) + later <= allowed
        for slot in attempt.touched[: counts[TOUCHED]]:
            if accepted:
                for sign, row in ((-1, attempt.saved[slot]), (1, rows[slot])):
                    cost += sign * trip_cost(ways, costs, row)
                    overloaded += sign * (overload_cost(lines, costs, row) > 0)
                record.changed[slot] = True
            else:
                copy_row(attempt.saved[slot], rows[slot])
        if not accepted:
            put_back(lines, trips, attempt, 0)
            _retime_touched(lines, ways, costs, rows, shift, attempt)
