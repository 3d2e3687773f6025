"""The exact router's dynamic programme, on sixteen pick sets at once.

A shortest path between two picks needs no aisle but their own, so each lane sweeps only the aisles
in which its set has picks.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64

from jobprp.compiling import Ints, Longs, WordRows, compiled, helper
from jobprp.routing.floor import Floor
from jobprp.routing.lanes import (
    LANES,
    add,
    aligned_rows,
    both,
    choose,
    fill,
    least,
    load,
    most,
    store,
    subtract,
)
from jobprp.routing.table import Table
from jobprp.routing.transitions import Way
from jobprp.warehouse.layout import MAX_TOUR

NEVER = MAX_TOUR
_WAYS = len(Way)
_X, _LINE, _WORDS = 0, 1, 2  # The rows that describe one visited aisle.


class Programme(NamedTuple):
    """The table and the working memory, in rows of lanes. One thread uses it at a time."""

    table: Table
    anchored: bool
    """Every way from the depot leads past the first aisle, so the states count no depot lines."""
    visits: Ints
    terms: Ints
    """What moves cost, piece by piece: 0-2 depot lines, 0-2 times onward, each block's ways."""
    costs: Ints
    states: Ints


def programme_for(floor: Floor, table: Table, anchored: bool) -> Programme:
    return Programme(
        table,
        anchored,
        visits=aligned_rows((len(floor.aisle_x) + 1) * (_WORDS + floor.words)),
        terms=aligned_rows(6 + _WAYS * len(floor.cross_y)),
        costs=aligned_rows(len(table.move_kinds)),
        states=aligned_rows(2 * int(np.diff(table.layers).max())),
    )


@helper
def gather(floor: Floor, work: Programme, sets: WordRows, first: int, count: int) -> int:
    """Lay out each lane's aisles with picks. Return how many the busiest lane has."""
    visits, words = work.visits, uint64(floor.words)
    stride = uint64((_WORDS + floor.words) * LANES)
    # Lanes that finish early go on through empty aisles, whose depot lines are no short cut.
    longest = fill(max(floor.depot_lines[0], floor.depot_lines[-1]))
    for visit in range(len(floor.aisle_x) + 1):
        for row in range(_WORDS + floor.words):
            store(
                visits, visit * (_WORDS + floor.words) + row, longest if row == _LINE else fill(0)
            )
    busiest = uint64(0)
    for lane in range(uint64(count)):
        row, at = uint64(first) + lane, lane
        for aisle in range(uint64(len(floor.aisle_x))):
            visits[at + uint64(_X * LANES)] = floor.aisle_x[aisle]
            visits[at + uint64(_LINE * LANES)] = floor.depot_lines[aisle]
            picks = uint64(0)
            for word in range(words):
                bits = sets[row, aisle * words + word]
                visits[at + (uint64(_WORDS) + word) * uint64(LANES)] = bits
                picks |= bits
            at += stride if picks else uint64(0)
        busiest = max(busiest, at - lane)
    return int(busiest // stride)


@helper
def price_moves(floor: Floor, work: Programme, visit: int) -> None:
    """What each kind of move costs in this aisle."""
    visits, terms, kinds = work.visits, work.terms, work.table.move_kinds
    row, zero, never = visit * (_WORDS + floor.words), fill(0), fill(NEVER)
    line = load(visits, row + _LINE)
    next_x = load(visits, row + _WORDS + floor.words + _X)
    # Past a lane's last aisle only its closed tour counts, whatever the others cost.
    onward = most(subtract(next_x, load(visits, row + _X)), zero)
    for at, term in ((0, line), (3, onward)):
        store(terms, at, zero)
        store(terms, at + 1, term)
        store(terms, at + 2, add(term, term))

    blocks = len(floor.cross_y) - 1
    for block in range(blocks):
        front, span = floor.cross_y[block], floor.cross_y[block + 1] - floor.cross_y[block]
        # Depths from the block's front. The largest gap may be the one before the first pick.
        first, last, gap, length = fill(span), zero, zero, fill(span)
        for bay in range(floor.block_starts[block], floor.block_starts[block + 1]):
            picked = both(load(visits, row + _WORDS + (bay >> 5)), fill(1 << (bay & 31)))
            depth = fill(floor.bay_y[uint64(bay)] - front)
            gap = choose(picked, most(gap, subtract(depth, last)), gap)
            first = choose(picked, least(first, depth), first)
            last = choose(picked, depth, last)
        back, either = subtract(length, first), least(last, subtract(length, gap))
        at = 6 + block * _WAYS
        store(terms, at + Way.NEITHER.value, choose(last, never, zero))
        store(terms, at + Way.FRONT.value, add(last, last))
        store(terms, at + Way.BACK.value, add(back, back))
        store(terms, at + Way.EITHER.value, add(either, either))
        store(terms, at + Way.THROUGH.value, length)
        store(terms, at + Way.TWICE.value, add(length, length))
    store(terms, 6 + blocks * _WAYS + Way.NEITHER.value, zero)

    for kind in range(len(kinds)):
        way = load(terms, 6 + kinds[kind, 0] * _WAYS + kinds[kind, 1])
        links = add(load(terms, kinds[kind, 2]), load(terms, 3 + kinds[kind, 3]))
        store(work.costs, kind, least(add(way, links), never))


@helper
def relax(work: Programme, step: int, source: int, target: int) -> None:
    """Compute one layer of states from the one before. Nearly all the time is spent here."""
    table, states, costs = work.table, work.states, work.costs
    first = table.layers[step]
    transition = uint64(table.arrivals[first])
    for state in range(table.layers[step + 1] - first):
        best = fill(NEVER)
        end = uint64(table.arrivals[uint64(first + state + 1)])
        while transition < end:
            before = load(states, source + table.sources[transition])
            best = least(best, add(before, load(costs, table.moves[transition])))
            transition += uint64(1)
        store(states, target + state, best)


@helper
def begin(work: Programme) -> None:
    layers = work.table.layers
    for state in range(layers[-1] - layers[-2]):
        store(work.states, state, fill(NEVER))
    line = load(work.visits, _LINE) if work.anchored else fill(0)
    store(work.states, work.table.ends[0], add(line, line))


@compiled
def shortest_lengths(floor: Floor, work: Programme, sets: WordRows, lengths: Longs) -> None:
    half = len(work.states) // LANES // 2
    for first in range(0, len(sets), LANES):
        count = min(LANES, len(sets) - first)
        visits = gather(floor, work, sets, first, count)
        begin(work)
        now = 0
        for visit in range(visits):
            price_moves(floor, work, visit)
            for step in range(len(floor.cross_y)):
                relax(work, step, now, half - now)
                now = half - now
        for lane in range(count):
            picks = 0
            for word in range(floor.words):
                picks |= work.visits[(_WORDS + word) * LANES + lane]
            closed = work.states[(now + work.table.ends[1]) * LANES + lane]
            lengths[first + lane] = closed if picks else 0


@compiled
def shortest_moves(floor: Floor, work: Programme, picks: WordRows) -> Ints:
    """The kind of move at each step of each visited aisle, for one set."""
    table, steps = work.table, len(floor.cross_y)
    half = len(work.states) // LANES // 2
    visits = gather(floor, work, picks, 0, 1)
    begin(work)
    # The first lane of every layer, to trace the way back through.
    values = np.empty((visits * steps + 1, half), dtype=np.int32)
    costs = np.empty((visits, len(table.move_kinds)), dtype=np.int32)
    now = 0
    for layer in range(visits * steps + 1):
        if layer:
            visit, step = divmod(layer - 1, steps)
            if step == 0:
                price_moves(floor, work, visit)
                for kind in range(len(table.move_kinds)):
                    costs[visit, kind] = work.costs[kind * LANES]
            relax(work, step, now, half - now)
            now = half - now
        for state in range(half):
            values[layer, state] = work.states[uint64((now + state) * LANES)]

    chosen = np.empty(visits * steps, dtype=np.int32)
    state = table.ends[1]
    for layer in range(visits * steps - 1, -1, -1):
        visit, step = divmod(layer, steps)
        arrival = table.layers[step] + state
        for transition in range(table.arrivals[arrival], table.arrivals[arrival + 1]):
            source, move = table.sources[transition], table.moves[transition]
            if values[layer, source] + costs[visit, move] == values[layer + 1, state]:
                chosen[layer], state = move, int(source)
                break
    return chosen
