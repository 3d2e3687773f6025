"""The dynamic programme's transitions as flat arrays, generated once and kept on disk."""

import os
import tempfile
from collections import defaultdict
from functools import cache
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np

from jobprp.compiling import IntRows, Ints, Words, cache_folder
from jobprp.routing.transitions import CLOSED, Move, State, start, successors

MAX_BLOCKS = 5
"""Each block more makes the table about six times as large."""


class Table(NamedTuple):
    """An aisle is swept in one step for each cross-aisle. Each step leads to a layer of states."""

    layers: Ints
    """Where each layer's states start in `arrivals`, and last their number."""
    arrivals: Words
    """Where the transitions into each state start, and last their number."""
    sources: Words
    """Each transition's state in the layer before. Before the first layer comes the last."""
    moves: Words
    """Each transition's row of `move_kinds`."""
    move_kinds: IntRows
    """The fields of a `Move`."""
    ends: Ints
    """The start state and the closed state, both in the last layer."""


@cache
def table_for(blocks: int, anchored: bool) -> Table:
    path = cache_folder(__name__) / f"{blocks}-{anchored}.npz"
    try:
        with np.load(path) as saved:
            return Table(**saved)
    except (OSError, ValueError, EOFError, BadZipFile):
        table = _generate(blocks, anchored)
    path.parent.mkdir(exist_ok=True)
    # Under another name first: other workers may be reading or writing the same table.
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        np.savez(file, **table._asdict())
    os.replace(file.name, path)  # noqa: PTH105
    return table


def _generate(blocks: int, anchored: bool) -> Table:
    steps = blocks + 1
    into: list[dict[State, list[tuple[State, Move]]]] = [defaultdict(list) for _ in range(steps)]
    first = start(blocks, anchored)
    into[-1][first] = []
    waiting = [(0, first)]
    while waiting:
        step, state = waiting.pop()
        for target, move in successors(state, step, blocks):
            if target not in into[step]:
                waiting.append(((step + 1) % steps, target))
            into[step][target].append((state, move))

    # States with equally many arrivals stand together, so the processor predicts the loop's end.
    numbers = [
        {state: n for n, state in enumerate(sorted(layer, key=lambda s: (len(layer[s]), s)))}
        for layer in into
    ]
    kinds: dict[Move, int] = {}
    arrivals, sources, moves = [0], [], []
    for step, layer in enumerate(numbers):
        for target in layer:
            for source, move in into[step][target]:
                sources.append(numbers[step - 1][source])
                moves.append(kinds.setdefault(move, len(kinds)))
            arrivals.append(len(sources))
    return Table(
        layers=np.cumsum([0, *map(len, numbers)], dtype=np.int32),
        arrivals=np.array(arrivals, dtype=np.uint32),
        sources=np.array(sources, dtype=np.uint32),
        moves=np.array(moves, dtype=np.uint32),
        move_kinds=np.array(list(kinds), dtype=np.int32),
        ends=np.array([numbers[-1][first], numbers[-1][CLOSED]], dtype=np.int32),
    )
