"""Cuts that tighten the relaxation. Each is about a set of orders, of which a batch holds `held`.

    sum over the plan's batches of max(held - 1, 0) <= most         (capacity)
    sum over the plan's batches of held // 2 <= 1, for three orders  (subset row)

A capacity cut says that the set needs so many trolleys (Briant et al. 2020). Subset-row cuts are
from Jepsen et al. (2008).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobprp.compiling import Floats, Longs

_BROKEN = 0.05
_NEW_CUTS = 20  # Of each kind.


class Cut(NamedTuple):
    orders: tuple[int, ...]
    most: int
    halved: bool
    """Whether it is a subset-row cut."""


def coefficients(inside: NDArray[np.uint8], cuts: list[Cut]) -> Floats:
    """A row for each batch and a column for each cut."""
    concerned = np.zeros((inside.shape[1], len(cuts)))
    for column, cut in enumerate(cuts):
        concerned[cut.orders, column] = 1
    held = inside @ concerned
    return np.where([cut.halved for cut in cuts], held // 2, np.maximum(held - 1, 0))


def broken_cuts(inside: NDArray[np.uint8], shares: Floats, loads: Longs, limit: int) -> list[Cut]:
    """The cuts that a solution breaks most. It takes these shares of the batches."""
    used = shares > 1e-6
    batches, shares = inside[used].astype(np.float64), shares[used]
    return [
        cut
        for found in (_capacity(batches, shares, loads, limit), _subset_row(batches, shares))
        for cut in sorted(found, key=lambda cut: (-round(found[cut], 6), cut))[:_NEW_CUTS]
    ]


def _capacity(batches: Floats, shares: Floats, loads: Longs, limit: int) -> dict[Cut, float]:
    """Grow sets from many orders at once, always by the order that adds least for its load."""
    orders = len(loads)
    every = 1 + orders**3 // 2**20  # The work grows with the fourth power of the orders.
    chosen, touched = np.eye(orders, dtype=bool)[::every], batches.T[::every] > 0
    seeds = np.arange(len(chosen))
    worst, worst_sets = np.full(len(seeds), _BROKEN), np.zeros_like(chosen)
    for _ in range(orders - 2):
        added = (~touched * shares) @ batches - loads / limit
        joining = np.where(chosen, np.inf, added.round(9)).argmin(axis=1)
        chosen[seeds, joining] = True
        touched |= batches.T[joining] > 0
        lacking = (-(-(chosen @ loads) // limit) - touched @ shares).round(9)
        worse = lacking > worst
        worst[worse], worst_sets[worse] = lacking[worse], chosen[worse]
    return {
        Cut(
            tuple(np.flatnonzero(row).tolist()), int(row.sum() + -(row @ loads) // limit), False
        ): by
        for row, by in zip(worst_sets, worst.tolist(), strict=True)
        if by > _BROKEN
    }


def _subset_row(batches: Floats, shares: Floats) -> dict[Cut, float]:
    """For each order, the two others with which it breaks the cut most."""
    together = batches.T @ (batches * shares[:, np.newaxis])
    found = {}
    for first, with_first in enumerate(together):
        near = np.setdiff1d(np.flatnonzero(with_first > 1e-6), first)
        if len(near) < 2:
            continue
        part = batches[:, near]
        all_three = part.T @ (part * (shares * batches[:, first])[:, np.newaxis])
        pairs = np.add.outer(with_first[near], with_first[near]) + together[np.ix_(near, near)]
        excess = np.triu(pairs - 2 * all_three - 1, k=1).round(9)
        if excess.max() > _BROKEN:
            others = near[list(np.unravel_index(excess.argmax(), excess.shape))].tolist()
            found[Cut(tuple(sorted([first, *others])), 1, True)] = float(excess.max())
    return found
