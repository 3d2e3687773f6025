"""The batches as the kernels hold them: one row of numbers for each, so that it copies at once.

A row has a head of totals, then the visits of its tour, then one more visit for the end. A line
has one visit, or several where it is split among holdings.
"""

from typing import NamedTuple

from numba import int64, uint64

from jobprp.batching.ruin_recreate.lines import NEVER, Lines
from jobprp.compiling import Floats, Ints, LongRows, Longs, ShortRows, helper

# The head: the number of visits, the tour's length in steps, the visits beyond one for each line,
# the pick list's rows without those, the earliest due time, and a load for each limit.
SIZE, LENGTH, SPLITS, ROWS, DUE, LOADS = range(6)
HEAD = LOADS + 6

# A visit holds its spot (its place's row in `Ways`), the leg that leads to it, and its option.
_FIELD, _LEG, _OPTION = 0xFFFF, 16, 32
MAX_VISITS = _FIELD - 1

LONGEST = 2**14 - 1
"""Steps in the longest leg. A detour over a leg of `NO_WAY` is longer than any real one."""
NO_WAY = _FIELD
DEPOT = 0
_STEEPNESS = 0.4


class Ways(NamedTuple):
    """Distances in steps of 16 bits, since the search waits for memory more than for anything."""

    out: ShortRows
    """From the row's spot to the column's."""
    into: ShortRows
    """The transpose, which is the same array where all ways are symmetric."""
    spot_of: Ints
    """For each option."""
    step: float
    """Centimetres."""
    symmetric: bool
    """Whether a part of a tour is as long backwards."""


class Costs(NamedTuple):
    """All in centimetres: time counts as the distance that could be walked in it."""

    setup: float
    row: float
    """The time for a row of the pick list."""
    split: float
    """What it costs to split a line."""
    late: float
    """For each centimetre of lateness."""
    overload: float
    """For each usual order's load above a limit."""
    rent: float
    """For each unit of load and each centimetre of its tour. Room on a long tour is worth more."""
    per_load: Floats
    """For each limit, one over the usual order's load."""


class Trips(NamedTuple):
    """Each row is a slot, which may be empty."""

    rows: LongRows
    taken: Longs
    """For each option that is visited, its quantity."""
    left: Longs
    """For each holding."""


@helper
def spot(visit: int) -> int:
    return visit & _FIELD


@helper
def leg(visit: int) -> int:
    return visit >> _LEG & _FIELD


@helper
def option(visit: int) -> int:
    return visit >> _OPTION


@helper
def visit_to(ways: Ways, chosen: int) -> int:
    """A visit of this option that has no leg yet."""
    return int(int64(chosen) << _OPTION | ways.spot_of[uint64(chosen)])


@helper
def after(ways: Ways, before: int, visit: int) -> int:
    """The visit, with its leg from the spot `before`."""
    steps = int64(ways.out[uint64(before), spot(visit)])
    return int(visit & ~(_FIELD << _LEG) | steps << _LEG)


@helper
def spot_before(row: Longs, gap: int) -> int:
    return spot(row[uint64(HEAD + gap - 1)]) if gap else DEPOT


@helper
def clear(row: Longs) -> None:
    for n in range(HEAD + 1):
        row[n] = 0
    row[DUE] = NEVER


@helper
def copy_row(source: Longs, target: Longs) -> None:
    for n in range(HEAD + source[SIZE] + 1):
        target[uint64(n)] = source[uint64(n)]


@helper
def cheapest_gap(ways: Ways, row: Longs, at: int) -> tuple[int, int]:
    """The least detour in steps for a visit to this spot, and before which visit that is."""
    out, best = ways.out[uint64(at)], 1 << 62
    if ways.symmetric:  # Nearly all the search's time is spent here, so half the reads count.
        there = int64(ways.into[uint64(at), DEPOT])
        for gap in range(row[SIZE] + 1):
            visit = row[uint64(HEAD + gap)]
            onward = int64(out[spot(visit)])
            best, there = min(best, there + onward - leg(visit) << _LEG | gap), onward
    else:
        into, before = ways.into[uint64(at)], DEPOT
        for gap in range(row[SIZE] + 1):
            visit = row[uint64(HEAD + gap)]
            detour = int64(into[uint64(before)]) + int64(out[spot(visit)]) - leg(visit)
            best, before = min(best, detour << _LEG | gap), spot(visit)
    return best >> _LEG, best & _FIELD


@helper
def insert(ways: Ways, row: Longs, gap: int, chosen: int) -> None:
    """Visit this option before the visit at `gap`."""
    for n in range(HEAD + row[SIZE], HEAD + gap - 1, -1):
        row[uint64(n + 1)] = row[uint64(n)]
    following = row[uint64(HEAD + gap)]
    visit = after(ways, spot_before(row, gap), visit_to(ways, chosen))
    moved = after(ways, spot(visit), following)
    row[uint64(HEAD + gap)], row[uint64(HEAD + gap + 1)] = visit, moved
    row[LENGTH] += leg(visit) + leg(moved) - leg(following)
    row[SIZE] += 1


@helper
def add_load(lines: Lines, row: Longs, order: int, sign: int) -> None:
    """Count an order in the head of a row, or with the sign -1 no longer."""
    for limit in range(len(lines.limits)):
        row[LOADS + limit] += sign * lines.loads[uint64(order), limit]
    row[ROWS] += sign * lines.rows[uint64(order)]
    if sign > 0:
        row[DUE] = min(row[DUE], lines.due[uint64(order)])


@helper
def excess_cost(costs: Costs, limit: int, excess: int) -> float:
    """It grows faster than the excess, or one trolley would swallow a whole other one."""
    orders = max(excess, 0) * costs.per_load[limit]
    return float(costs.overload * orders * (1 + _STEEPNESS * orders))


@helper
def overload_cost(lines: Lines, costs: Costs, row: Longs) -> float:
    cost = 0.0
    for limit in range(len(lines.limits)):
        cost += excess_cost(costs, limit, row[LOADS + limit] - lines.limits[limit])
    return cost


@helper
def trip_cost(ways: Ways, costs: Costs, row: Longs) -> float:
    """What the plan is judged by, apart from lateness."""
    return float(
        ways.step * row[LENGTH] + costs.split * row[SPLITS] + costs.setup * (row[SIZE] > 0)
    )
