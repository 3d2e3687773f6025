"""Medians, quartiles and a sample of runs. NumPy finds them sooner than DuckDB does."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

_QUARTILES = np.linspace(0, 1, 5)
_SCRAMBLE = np.uint32(2654435761)
"""Knuth's multiplier, which spreads consecutive numbers evenly."""


def rows_of(groups: NDArray[Any], count: int) -> Iterator[tuple[int, NDArray[np.intp]]]:
    """Each group below `count` that has any rows, with their positions."""
    small = np.minimum(groups, count).astype(np.min_scalar_type(count))  # For NumPy's radix sort.
    order = np.argsort(small, kind="stable")
    ends = np.searchsorted(small[order], np.arange(count, dtype=small.dtype), side="right")
    return ((n, rows) for n, rows in enumerate(np.split(order, ends)[:count]) if len(rows))


def quartiles(values: NDArray[Any]) -> NDArray[np.float64]:
    """The least, the three quartiles and the greatest, as `np.quantile` gives them more slowly."""
    rising, places = np.sort(values), _QUARTILES * (len(values) - 1)
    below, above = rising[places.astype(int)], rising[np.ceil(places).astype(int)]
    return np.asarray(below + (above.astype(float) - below) * (places % 1))


def sample(ids: NDArray[np.uint32], most: int) -> NDArray[np.intp]:
    """The positions of an even sample, by rising id. It does not depend on the ids' order."""
    rows = np.arange(min(len(ids), most))
    if len(ids) > most:
        scrambled = ids * _SCRAMBLE  # No two alike, as the multiplier is odd.
        rows = np.flatnonzero(scrambled < np.partition(scrambled, most)[most])
    return rows[np.argsort(ids[rows])]


def box_rows(runs: dict[str, Any], keys: pd.Index, most: int) -> tuple[dict[str, Any], int]:
    """The columns of the boxes in the `most` largest groups, and the number of all groups.

    `runs` has an id, a box, a value, and `nth`: the position of the run's series in `keys`. A box's
    id is that of its group's first run.
    """
    group, names = pd.factorize(runs["box"])
    first = np.full(len(names), np.iinfo(np.uint32).max, np.uint32)
    np.minimum.at(first, group, runs["id"])
    kept = np.lexsort((first, -np.bincount(group)))[:most]
    kept = kept[np.argsort(first[kept])]
    starts = np.full(len(names), len(kept) * len(keys), np.int32)
    starts[kept] = np.arange(len(kept)) * len(keys)
    cells = starts[group] + runs["nth"]
    found = {n: quartiles(runs["value"][rows]) for n, rows in rows_of(cells, len(kept) * len(keys))}
    box, nth = np.divmod(np.array(list(found), int), max(len(keys), 1))
    boxes = {
        "box": box,
        "series": keys[nth],
        "quartiles": list(found.values()),
        "id": first[kept][box],
    }
    return boxes, len(names)
