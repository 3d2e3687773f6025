"""Which methods the results open with, what they are called, and what their runs show."""

from collections.abc import Sequence

import pandas as pd

from jobprp.output.wording import duration, less, method_title
from jobprp.planning.methods import FIRST_COME, STUDY_METHODS, parse_method
from jobprp.store.queries.analysis import Analysis

MAIN_METHODS = 6
EARLIER = "earlier version"
_NEARLY_ALWAYS_BEST = 0.005
"""The share that a method may walk above the best plans, and still simply be called the best."""


def is_batched(methods: pd.Series) -> pd.Series:
    """Whether each puts several orders on a trolley."""
    return methods.map(lambda method: parse_method(method).batcher != "single").astype(bool)


def main_series(series: pd.DataFrame) -> pd.DataFrame:
    """A few that tell the story, from all of them with the best first.

    They are the best, the best with simple routes, the study's best, first come, and then the
    best of each other way to batch. An earlier version gives way to the present one.
    """
    if len(series) <= MAIN_METHODS:
        return series
    replaced = (series["earlier"] > 0) & series["method"].isin(
        series.loc[series["earlier"] == 0, "method"]
    )
    names = series.loc[~replaced & is_batched(series["method"]), "method"]
    methods = names.map(parse_method)
    wanted = [
        *names.index[:1],
        *names.index[[method.simple_routes for method in methods]][:1],
        *names.index[names.isin(STUDY_METHODS)][:1],
        *names.index[names == FIRST_COME][:1],
        *methods.map(lambda method: method.batcher).drop_duplicates().index,
        *names.index,
        *series.index,
    ]
    return series[series.index.isin(list(dict.fromkeys(wanted))[:MAIN_METHODS])]


def titled(series: pd.DataFrame) -> pd.DataFrame:
    """With a column `title` that tells each from the others."""
    versions = list(zip(series["method"], series["earlier"], strict=True))
    titles = [
        method_title(method)
        + f" ({limit_words(limits)})" * (versions.count((method, earlier)) > 1)
        + f" ({EARLIER})" * bool(earlier)
        for (method, earlier), limits in zip(versions, series["time_limits"], strict=True)
    ]
    return series.assign(title=titles)


def limit_words(limits: Sequence[float | None]) -> str:
    """For a series' rising time limits, of which the last may be None."""
    given = [f"{limit:g}" for limit in limits if limit is not None]
    seconds = " or ".join(given) if len(given) < 3 else f"{given[0]} to {given[-1]}"
    parts = [f"up to {seconds} s"] * bool(given) + ["no time limit"] * (None in limits)
    return ", or ".join(parts)


def finding(analysis: Analysis) -> str:
    """One sentence of what the runs show."""
    series = analysis.shown
    best = series.iloc[0]
    saved = f"{less(best['first_come'])} than first come, first served"
    if best["method"] == FIRST_COME:
        saved = f"{less(best['quality'])} than picking each order alone"
    planned = f"and it usually plans in {duration(best['seconds'])}"
    if len(series) == 1:
        return f"{best['title']} walks {saved}, {planned}."
    waves = "" if analysis.same_waves else " on the waves that it ran"
    if analysis.same_waves and best["above"] >= _NEARLY_ALWAYS_BEST:
        waves = " on average"
    return f"{best['title']} walks least{waves}: {saved}, {planned}."
