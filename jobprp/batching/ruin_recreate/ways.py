"""Distances between a group's places, packed for the kernel."""

import math

import numpy as np

from jobprp.batching.ruin_recreate.kernel.trips import LONGEST, NO_WAY, Ways
from jobprp.batching.ruin_recreate.lines import Lines
from jobprp.compiling import IntRows, Longs, ShortRows, compiled
from jobprp.routing.distances import Distances
from jobprp.routing.distances.arrays import NO_WAY as NO_DISTANCE

_SAMPLE = 8
"""Rows whose common divisor is taken for that of all. Other distances are rounded up to it."""


def ways_for(distances: Distances, lines: Lines, places: Longs) -> Ways:
    """The ways between these places, which hold every option that will be tried."""
    matrix = distances.matrix(places)
    sample = matrix[:: max(1, len(matrix) // _SAMPLE)]
    grain = max(int(np.gcd.reduce(sample[sample < NO_DISTANCE])), 1)
    longest, symmetric = _survey(matrix)
    step = grain if longest <= grain * LONGEST else math.ceil(longest / LONGEST)
    out = into = np.empty(matrix.shape, dtype=np.uint16)
    _to_steps(matrix, step, out)
    if not symmetric:
        into = np.ascontiguousarray(out.T)
    elif (out[0] != out[:, 0]).any():
        into = out.copy()
        into[0], into[:, 0] = out[:, 0], out[0]
    spots = np.zeros(len(distances.places), dtype=np.int32)
    spots[places] = np.arange(1, len(places) + 1)
    return Ways(out, into, spots[lines.place_of], float(step), bool(symmetric))


@compiled
def _survey(matrix: IntRows) -> tuple[int, bool]:
    """The longest way, and whether all ways between places are as long backwards."""
    longest, count = 0, len(matrix)
    # Weighted sums stand in for the rows and columns: reading down a column is slow.
    weights = (np.arange(count) * 0x9E3779B1 >> 7).astype(np.int32)
    across, down = np.zeros(count, dtype=np.int32), np.zeros(count, dtype=np.int32)
    for row in range(count):
        total, most = np.int32(0), np.int32(0)
        for column in range(count):
            length = matrix[row, column]
            most = np.maximum(most, length if length < NO_DISTANCE else np.int32(0))
            total += length * weights[column]
            down[column] += length * weights[row]
        longest, across[row] = max(longest, int(most)), total
    return int(longest), bool((across[1:] == down[1:]).all())


@compiled
def _to_steps(matrix: IntRows, step: int, steps: ShortRows) -> None:
    share = 1 / step
    for row in range(len(matrix)):
        for column in range(len(matrix)):
            length = matrix[row, column]
            rounded = np.int32((length + step - 0.5) * share)
            steps[row, column] = rounded if length < NO_DISTANCE else NO_WAY
