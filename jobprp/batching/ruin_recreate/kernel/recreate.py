"""Recreate: put each removed order where it costs least."""

from numba import uint64

from jobprp.batching.ruin_recreate.kernel.insertion import try_lines
from jobprp.batching.ruin_recreate.kernel.shift import Shift, added_lateness, retime
from jobprp.batching.ruin_recreate.kernel.trips import (
    DEPOT,
    LENGTH,
    LOADS,
    SIZE,
    SPLITS,
    Costs,
    Trips,
    Ways,
    add_load,
    excess_cost,
    insert,
)
from jobprp.batching.ruin_recreate.kernel.workspace import (
    ATTEMPT,
    GAP,
    OPTION,
    QUANTITY,
    REMOVED,
    TOUCHED,
    WORK,
    Attempt,
    pick,
    take,
    touch,
    uniform,
)
from jobprp.batching.ruin_recreate.lines import Lines
from jobprp.compiling import Longs, helper

_OTHERS = 6
"""Tours that are tried beside the ruined ones."""
_BLINKING = 0.003
"""The share of the slots that are passed over, so that the same ruin can end otherwise."""
_BLIND = 0.4
"""The share of the attempts whose first line takes its holdings partly by chance."""
_SHUFFLED, _FARTHEST, _MOST_LINES = 0.08, 0.55, 0.85
"""Up to these shares, orders go back in that order. Else the most urgent or largest go first."""
_NEVER = 1e12


@helper
def recreate(
    lines: Lines,
    ways: Ways,
    costs: Costs,
    trips: Trips,
    shift: Shift,
    attempt: Attempt,
    whole: bool,
    allowed: float,
) -> bool:
    """Put back all that is removed. It gives up once that has cost more than is allowed."""
    _sort(lines, ways, attempt, whole)
    for turn in range(attempt.counts[REMOVED]):
        owner = attempt.removed[turn]
        first, end = owner, owner + 1
        if whole:
            first, end = lines.first_line[owner], lines.first_line[owner + 1]
        blind = not turn and uniform(attempt) < _BLIND
        slot, cost, count = _best_slot(
            lines, ways, costs, trips, shift, attempt, first, end, whole, blind, allowed
        )
        if slot < 0:
            return False
        touch(trips, attempt, slot)
        row = trips.rows[slot]
        for choice in attempt.best_choices[:count]:
            insert(ways, row, choice[GAP], choice[OPTION])
            take(lines, trips, attempt, choice[OPTION], choice[QUANTITY])
        row[SPLITS] += count - (end - first)
        if whole:
            add_load(lines, row, owner, 1)
        allowed -= cost
        if len(shift.ready):
            picker = shift.picker_of[slot]
            allowed -= costs.late * retime(lines, ways, costs, trips.rows, shift, picker)
            attempt.counts[WORK] += 6 * shift.queues.shape[1]
    return allowed >= 0


@helper
def _best_slot(
    lines: Lines,
    ways: Ways,
    costs: Costs,
    trips: Trips,
    shift: Shift,
    attempt: Attempt,
    first: int,
    end: int,
    whole: bool,
    blind: bool,
    least: float,
) -> tuple[int, float, int]:
    """Where these lines cost less than `least` and least of all, or -1.

    With it come the cost with rent and apart from lateness, and the number of `best_choices`.
    """
    order = lines.order_of[lines.first_option[first]]
    slots, touched, timed = len(trips.rows), attempt.counts[TOUCHED], whole and len(shift.ready) > 0
    start, other_start = pick(attempt, touched), pick(attempt, slots)
    best, others, opened = (-1, 0.0, 0), _OTHERS, False
    per_step = costs.rent * ways.step * lines.loads[uint64(order), 0] * whole
    attempt.counts[WORK] += 40
    # The ruined tours first: they have room, and then most others are out at a glance.
    for n in range(touched + slots * whole):
        if n < touched:
            slot = attempt.touched[start + n - touched * (start + n >= touched)]
        else:
            slot = other_start + n - touched
            slot -= slots * (slot >= slots)
        row = trips.rows[uint64(slot)]
        attempt.counts[WORK] += 3
        rent = per_step * (attempt.saved[uint64(slot), LENGTH] if n < touched else row[LENGTH])
        cost = rent + _entry_cost(lines, costs, row, order) if whole else 0.0
        if cost >= least:
            continue
        if n >= touched:
            # Empty slots differ only in their time.
            enough = not others if row[SIZE] else opened and not timed
            if enough or attempt.touched_in[slot] == attempt.counts[ATTEMPT]:
                continue
        longer = costs.row * lines.rows[order] + costs.setup * (row[SIZE] == 0)
        late = costs.late * added_lateness(shift, slot, lines.due[order], longer) if timed else 0.0
        if cost + late >= least or (whole and uniform(attempt) < _BLINKING):
            continue
        opened |= row[SIZE] == 0
        others -= n >= touched and row[SIZE] > 0
        most = least - cost - late
        added, count = try_lines(lines, ways, costs, trips, attempt, row, first, end, most, blind)
        if timed and added < most:
            late = costs.late * added_lateness(shift, slot, lines.due[order], longer + added)
        if cost + added + late < least:
            least, best = cost + added + late, (slot, cost + added, count)
            for choice in range(count):
                for column in range(GAP + 1):
                    attempt.best_choices[choice, column] = attempt.choices[choice, column]
            if least <= rent:
                break
    return best


@helper
def _entry_cost(lines: Lines, costs: Costs, row: Longs, order: int) -> float:
    """What the order costs in this slot before any walking."""
    cost = costs.setup if row[SIZE] == 0 else 0.0
    for limit in range(len(lines.limits)):
        load, excess = lines.loads[uint64(order), limit], row[LOADS + limit] - lines.limits[limit]
        cost += excess_cost(costs, limit, excess + load) - excess_cost(costs, limit, excess)
    return cost


@helper
def _sort(lines: Lines, ways: Ways, attempt: Attempt, whole: bool) -> None:
    """Put the removed into one of several orders, with ties in a random one."""
    kind = uniform(attempt) if whole else 0.0
    for n in range(attempt.counts[REMOVED]):
        owner, key = attempt.removed[n], uniform(attempt)
        if kind > _MOST_LINES:
            key += min(lines.due[owner], _NEVER) - lines.loads[owner, 0]
        elif kind > _FARTHEST:
            key -= lines.first_line[owner + 1] - lines.first_line[owner]
        elif kind > _SHUFFLED:
            key -= ways.out[DEPOT, ways.spot_of[lines.first_option[lines.first_line[owner]]]]
        at = n
        while at and attempt.keys[at - 1] > key:
            attempt.keys[at], attempt.removed[at] = attempt.keys[at - 1], attempt.removed[at - 1]
            at -= 1
        attempt.keys[at], attempt.removed[at] = key, owner
