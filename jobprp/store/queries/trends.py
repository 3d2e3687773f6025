"""Walking and planning time against each number that the charted runs vary."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from jobprp.store.queries.scores import Floats

MAX_SIZES = 60
VARIABLES = ("capacity", "pickers", "aisles", "blocks", "aisle_length", "orders")
"""What a sweep can vary by number."""


class Trend(NamedTuple):
    means: pd.DataFrame
    """Of distance and seconds, by series and x."""
    even: bool
    """Whether all else that varies is alike at each x."""


def trends_of(totals: dict[str, Any], settings: pd.DataFrame) -> dict[str, Trend]:
    """`totals` has rows of a series with `runs`, `distance` and `seconds` added up.

    `settings` has the dataset and the VARIABLES of each of those rows. What differs only between
    kinds of orders, such as their usual trolleys, was not varied.
    """
    columns = {name: settings[name].to_numpy(float, na_value=np.nan) for name in VARIABLES}
    keys, series = np.unique(totals["series"], return_inverse=True)
    kind, kinds = pd.factorize(settings["dataset"])
    group = series * len(kinds) + kind

    def varies(values: Floats) -> bool:
        highest = np.full(len(keys) * len(kinds), np.nan)
        np.fmax.at(highest, group, values)
        return bool((values < highest[group]).any())

    def trend(x: Floats, others: Floats) -> Trend:
        known = ~np.isnan(x)
        if len(np.unique(x[known])) > MAX_SIZES:
            x = (1.25 ** np.round(np.log(x) / np.log(1.25))).round(1)
        values, nth = np.unique(x[known], return_inverse=True)
        points, point = np.unique(series[known] * len(values) + nth, return_inverse=True)
        runs = np.bincount(point, totals["runs"][known])
        distance, seconds, alike = (
            np.bincount(point, added[known]) / runs
            for added in (totals["distance"], totals["seconds"], others * totals["runs"])
        )
        of, at = np.divmod(points, len(values))
        means = {"series": keys[of], "x": values[at], "distance": distance, "seconds": seconds}
        even = len(set(zip(of, alike.round(6), strict=True))) == len(set(of))
        return Trend(pd.DataFrame(means), even)

    varied = [name for name in VARIABLES if varies(columns[name])]
    if {"aisles", "blocks"} & {*varied}:  # A generated layout's length follows from them.
        varied = [name for name in varied if name != "aisle_length"]
    together = kind + np.nansum([columns[name] for name in varied], axis=0)
    return {name: trend(columns[name], together - columns[name]) for name in varied}
