"""Dynamic programmes over the sets of a small wave's orders. A set is a bit mask and an index.

Each kernel goes through its sets in turn from `first`, and pauses after about `work` steps.
"""

from typing import NamedTuple

import numpy as np
from numba import uint64
from numba.cpython.unsafe.numbers import trailing_zeros

from jobprp.batching.scheduling.trips import TIE
from jobprp.compiling import Floats, Ints, Longs, compiled, helper

OUT_OF_ROOM = -1


Pause = tuple[int, int]
"""Where a kernel is to go on, and the steps that it has taken."""


class ToBeat(NamedTuple):
    """The best plan so far, and the bounds that tell early whether another can beat it."""

    lateness: float
    labour: float
    least_lateness: Floats
    """For each set of orders, a lower bound."""
    least_labour: Floats


class Labels(NamedTuple):
    """The ways for one picker to do each set, where no other is both quicker and less late."""

    heads: Ints
    """For each set, its first label or -1."""
    following: Ints
    before: Ints
    """The label that its last batch extends."""
    batches: Ints
    labour: Floats
    late: Floats
    used: Longs
    """How many labels there are, as an array of one number."""


class Scores(NamedTuple):
    """For each set, the best way found to do it, and a number from which to retrace that way."""

    late: Floats
    labour: Floats
    traces: Ints


@compiled
def split_cheaply(
    costs: Floats, batches: Longs, least: Floats, last: Ints, first: int, work: int
) -> Pause:
    """The least cost of each set, split into batches. `batches` fall by their lowest order."""
    done = 0
    for n in range(first, len(batches)):
        if done > work:
            return n, done
        batch = batches[n]
        # The other batches hold only higher orders, so their sets are final already.
        free = (len(least) - 1) & ~batch & -(batch & -batch)
        cost, rest = costs[batch], free
        while True:
            total = cost + least[uint64(rest)]
            if total < least[uint64(rest | batch)]:
                least[uint64(rest | batch)], last[uint64(rest | batch)] = total, batch
            done += 1
            if rest == 0:
                break
            rest = (rest - 1) & free
    return len(batches), done


@helper
def _hopeless(to_beat: ToBeat, late: float, labour: float, rest: int) -> bool:
    late += float(to_beat.least_lateness[uint64(rest)])
    if late < to_beat.lateness - TIE:
        return False
    labour += float(to_beat.least_labour[uint64(rest)])
    return late > to_beat.lateness + TIE or labour > to_beat.labour - TIE


@helper
def _better(late: float, labour: float, scores: Scores, done: int) -> bool:
    if late < scores.late[uint64(done)] - TIE:
        return True
    return bool(late < scores.late[uint64(done)] + TIE and labour < scores.labour[uint64(done)])


@helper
def _next_within(free: int, listed: Longs, previous: int, position: int) -> tuple[int, int]:
    """The next subset of `free` to try, or 0: from the list if it is the shorter way."""
    if position < 0:
        return (previous - 1) & free, position
    while position < len(listed) and listed[uint64(position)] & ~free:
        position += 1
    return (listed[uint64(position)] if position < len(listed) else 0), position + 1


@helper
def _first_position(free: int, listed: Longs) -> int:
    subsets = 1
    while free:
        subsets, free = 2 * subsets, free & (free - 1)
    return -1 if subsets < len(listed) else 0


@helper
def _add_label(labels: Labels, done: int, before: int, batch: int, late: float, own: float) -> int:
    """Keep it unless it is beaten, and drop those that it beats. Return the steps taken."""
    label, previous, spare, steps = labels.heads[done], -1, labels.used[0], 1
    while label >= 0:
        if labels.late[label] <= late + TIE / 64 and labels.labour[label] <= own + TIE / 64:
            return steps
        label, steps = labels.following[label], steps + 1
    label = labels.heads[done]
    while label >= 0:
        if labels.late[label] < late or labels.labour[label] < own:
            previous = label
        elif previous < 0:
            labels.heads[done], spare = labels.following[label], label
        else:
            labels.following[previous], spare = labels.following[label], label
        label = labels.following[label]
    labels.used[0] += spare == labels.used[0]
    labels.following[spare], labels.heads[done] = labels.heads[done], spare
    labels.before[spare], labels.batches[spare] = before, batch
    labels.late[spare], labels.labour[spare] = late, own
    return 2 * steps


@compiled
def queue_up(
    costs: Floats,
    batches: Longs,
    dues: Floats,
    to_beat: ToBeat,
    labels: Labels,
    scores: Scores,
    first: int,
    work: int,
) -> Pause:
    """The best queue of one picker for each set. The `dues` rise, and count from his start."""
    everything, steps = len(costs) - 1, 0
    for done in range(first, len(costs)):
        if steps > work:
            return done, steps
        label, free = labels.heads[done], everything ^ done
        while label >= 0:
            late, labour = labels.late[label], labels.labour[label]
            if _better(late, labour, scores, done):
                scores.late[done], scores.labour[done], scores.traces[done] = late, labour, label
            batch, position = _next_within(free, batches, 0, _first_position(free, batches))
            while batch:
                end, later, orders = labour + costs[uint64(batch)], late, batch
                if end < np.inf:
                    while orders and dues[trailing_zeros(orders)] < end:
                        later += end - dues[trailing_zeros(orders)]
                        orders &= orders - 1
                    if not _hopeless(to_beat, later, end, free ^ batch):
                        if labels.used[0] == len(labels.late):
                            return OUT_OF_ROOM, steps
                        steps += _add_label(labels, done | batch, label, batch, later, end)
                batch, position = _next_within(free, batches, batch, position)
                steps += 2
            label, steps = labels.following[label], steps + max(position, 0) // 2
    return len(costs), steps


@compiled
def add_picker(
    others: Scores,
    own: Scores,
    shares: Longs,
    to_beat: ToBeat,
    joint: Scores,
    final: bool,
    first: int,
    work: int,
) -> Pause:
    """Let one more picker do any of his `shares`; the `final` one, all that is left.

    `joint` starts as a copy of `others`, and its traces become his share.
    """
    everything, steps = len(own.late) - 1, 0
    for done in range(first, everything + 1):
        if steps > work:
            return done, steps
        free = everything ^ done
        if others.late[done] == np.inf:
            continue
        share, position = _next_within(
            free, shares, 0, -1 if final else _first_position(free, shares)
        )
        while share:
            late = others.late[done] + own.late[uint64(share)]
            labour = others.labour[done] + own.labour[uint64(share)]
            both = done | share
            if not _hopeless(to_beat, late, labour, free ^ share) and _better(
                late, labour, joint, both
            ):
                joint.late[both], joint.labour[both], joint.traces[both] = late, labour, share
            share, position = (0, 0) if final else _next_within(free, shares, share, position)
            steps += 2
        steps += max(position, 0) // 2
    return everything + 1, steps
