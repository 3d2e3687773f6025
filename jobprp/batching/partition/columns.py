"""A list of batches with their lengths."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobprp.compiling import Ints, WordRows


class Columns(NamedTuple):
    members: WordRows
    """A bit for each order."""
    lengths: Ints


def take(columns: Columns, rows: NDArray[Any]) -> Columns:
    return Columns(columns.members[rows], columns.lengths[rows])


def incidence(members: WordRows, orders: int) -> NDArray[np.uint8]:
    """A row for each batch, with 1 for each of its orders."""
    octets = members.astype("<u4").view(np.uint8)
    return np.unpackbits(octets, axis=1, count=orders, bitorder="little")


def members_of(groups: Sequence[Sequence[int]], orders: int) -> WordRows:
    bits = np.zeros((len(groups), 32 * ((orders + 31) // 32)), dtype=np.uint8)
    for row, group in enumerate(groups):
        bits[row, group] = 1
    return np.packbits(bits, axis=1, bitorder="little").view("<u4").astype(np.uint32)


def columns_of(groups: Sequence[Sequence[int]], lengths: NDArray[Any], orders: int) -> Columns:
    return Columns(members_of(groups, orders), lengths.astype(np.int32))


def groups_of(members: WordRows, orders: int) -> list[list[int]]:
    return [np.flatnonzero(row).tolist() for row in incidence(members, orders)]


def merged(old: Columns, new: Columns) -> Columns:
    """Both lists, each batch once."""
    both = Columns(*(np.concatenate(pair) for pair in zip(old, new, strict=True)))
    keys = both.members.view(np.dtype((np.void, 4 * both.members.shape[1]))).ravel()
    return take(both, np.unique(keys, return_index=True)[1])
