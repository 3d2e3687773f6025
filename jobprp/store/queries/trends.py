"""Walking and planning time against each number that the charted runs vary."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

MAX_SIZES = 60
VARIABLES = ("capacity", "pickers", "aisles", "blocks", "aisle_length", "orders")
"""What a sweep can vary by number."""


class Trend(NamedTuple):
    means: pd.DataFrame
    """Of distance and seconds, by series and x."""
    even: bool
    """Whether all else that varies is alike at each x."""


def trends_of(totals: pd.DataFrame) -> dict[str, Trend]:
    """`totals` has a series, the VARIABLES, and their `runs`, `distance` and `seconds` added up."""
    columns = {name: totals[name].to_numpy(float, na_value=np.nan) for name in VARIABLES}
    series, keys = pd.factorize(totals["series"], sort=True)

    def varies(values: NDArray[np.float64]) -> bool:
        highest = np.full(len(keys), np.nan)
        np.fmax.at(highest, series, values)
        return bool((values < highest[series]).any())

    varied = [name for name in VARIABLES if varies(columns[name])]
    if {"aisles", "blocks"} & {*varied}:  # A generated layout's length follows from them.
        varied = [name for name in varied if name != "aisle_length"]
    trends = {}
    for name in varied:
        x = columns[name]
        if len(np.unique(x)) > MAX_SIZES:
            x = (1.25 ** np.round(np.log(x) / np.log(1.25))).round(1)
        sums = {
            column: totals[column].to_numpy(float) for column in ("runs", "distance", "seconds")
        }
        others = sum(np.nan_to_num(columns[other]) for other in varied if other != name)
        rows = pd.DataFrame({"series": totals["series"], "x": x, **sums})
        added = rows.assign(others=others * sums["runs"]).groupby(["series", "x"]).sum()
        means = added.div(added.pop("runs"), axis="index").reset_index()
        even = len(set(zip(means["series"], means.pop("others").round(6), strict=True)))
        trends[name] = Trend(means, even == means["series"].nunique())
    return trends
