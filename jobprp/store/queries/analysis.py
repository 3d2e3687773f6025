"""What the results page charts. However many runs there are, it is a few thousand numbers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from jobprp.errors import InputError
from jobprp.store.queries.filters import EARLIER, HEEDED_LIMIT, OUTCOME, Equipment, RunFilter
from jobprp.store.queries.listing import condition, described
from jobprp.store.queries.series import list_series
from jobprp.store.queries.spread import box_rows, quartiles, rows_of, sample
from jobprp.store.queries.trends import VARIABLES, Trend, trends_of
from jobprp.store.store import Connection, Store

MAX_POINTS = 1500
MAX_GROUPS = 24
MAX_BOXES = 600

MEASURES = ("quality", "above")
"""The share saved against single orders; the share walked above the instance's best plan."""
GROUPINGS = {
    "layout": "hall",
    "file": "file",
    "orders": "orders",
    "capacity": "capacity, basket, limits",
    "pickers": "pickers",
}
"""What boxplots can be grouped by, with its columns."""
_DESCRIPTION = f"""{OUTCOME} AS outcome, file, warehouse, aisles, blocks, aisle_length, orders,
    {", ".join(Equipment._fields)}"""
_SCORED = """(
    SELECT *, if(best > 0, distance / best - 1, 0) AS above
    FROM chosen LEFT JOIN best_plans USING (wave)
)"""


@dataclass(frozen=True)
class Analysis:
    counts: pd.DataFrame
    """Runs by outcome, dataset, origin and machine. The other frames hold solved runs only."""
    series: pd.DataFrame
    """All of them, best first, indexed by their keys: method, earlier, runs, `time_limits` (with
    None for no limit), mean `above` and `first_come` saving, and `waves`, a checksum."""
    shown: pd.DataFrame
    """The rows of `series` that the rest is about, with their median quality and seconds."""
    points: pd.DataFrame
    """Single runs: all of them, or an even sample of MAX_POINTS."""
    boxes: pd.DataFrame
    """Quartiles and extremes of the measure, in the groups with the most runs."""
    groups: int
    trends: dict[str, Trend]
    """For each variable that has more than one value."""

    @property
    def same_waves(self) -> bool:
        """Whether every series shown solved the same instances, as often."""
        return bool(self.shown["waves"].nunique() <= 1)


def analyse(
    store: Store,
    runs: RunFilter,
    measure: str = "quality",
    grouping: str = "layout",
    choose: Callable[[pd.DataFrame], pd.DataFrame] = lambda series: series,
) -> Analysis:
    """`choose` takes the rows of all series, and gives those to chart."""
    if measure not in MEASURES or grouping not in GROUPINGS:
        raise InputError("The runs cannot be charted that way.")
    with store.read() as db:
        counts = _gather(db, runs, grouping)
        series = list_series(db, counts)
        shown = choose(series)
        charted = _fetch(db, shown.index, measure)
        most = min(MAX_GROUPS, MAX_BOXES // max(len(shown), 1))
        boxes, groups = box_rows(charted, shown.index, most)
        rows = sample(charted["id"], MAX_POINTS)
        ids = np.concatenate([charted["id"][rows], boxes.pop("id")])
        runs_named = described(db, ids, _DESCRIPTION)
        totals = db.execute(
            "SELECT series, runs, distance, seconds, min(id) OVER (PARTITION BY setting) AS id "
            f"FROM totals WHERE distance NOT NULL AND list_contains({_listed(shown.index)}, series)"
        ).fetchnumpy()
        trends = trends_of(totals, described(db, totals["id"], ", ".join(("dataset", *VARIABLES))))
    points = runs_named[: len(rows)].assign(
        series=shown.index[charted["nth"][rows]],
        seconds=charted["seconds"][rows],
        value=charted["value"][rows],
    )
    boxed = runs_named[len(rows) :].assign(**boxes)
    medians = [
        [quartiles(charted[name][rows])[2] for name in ("quality", "seconds")]
        for _, rows in rows_of(charted["nth"], len(shown))
    ]
    shown = shown.assign(quality=[m[0] for m in medians], seconds=[m[1] for m in medians])
    return Analysis(counts, series, shown, points, boxed, groups, trends)


def _gather(db: Connection, runs: RunFilter, grouping: str) -> pd.DataFrame:
    """Fill the tables `chosen` (the runs, as numbers only), `best_plans` and `totals`.

    Gives the counts. All that can be added up is then read from `totals`, which is small.
    """
    where, parameters = condition(db, runs)
    db.execute(
        f"""
        CREATE OR REPLACE TEMP TABLE chosen AS
        SELECT id::UINTEGER AS id,
            (hash(method, {HEEDED_LIMIT}, {EARLIER}) >> 33)::INTEGER AS series,
            (hash(status, timed_out, dataset, origin, machine) >> 32)::UINTEGER AS kind,
            hash(dataset, hall, capacity, pickers, orders) AS setting,
            hash({GROUPINGS[grouping]}) AS box,
            hash(instance) AS wave, distance, coalesce(seconds, 0)::FLOAT AS seconds,
            coalesce(quality, 0)::FLOAT AS quality,
            if(first_come > 0, 1 - distance / first_come, 0)::FLOAT AS saved
        FROM runs WHERE {where}
        """,
        parameters,
    )
    # An instance's best plan does not depend on which methods are being looked at.
    rivals = replace(runs, methods=(), outcomes=(), sweep=None)
    where, parameters = rivals.sql()
    source = f"(SELECT hash(instance) AS wave, distance FROM runs WHERE {where})"
    if not (runs.methods or runs.outcomes or runs.sweep is not None):
        source, parameters = "chosen", []
    db.execute(
        "CREATE OR REPLACE TEMP TABLE best_plans AS "
        f"SELECT wave, min(distance) AS best FROM {source} GROUP BY wave",
        parameters,
    )
    db.execute(
        f"""
        CREATE OR REPLACE TEMP TABLE totals AS
        SELECT series, kind, setting, min(id) AS id, count(*) AS runs, sum(distance) AS distance,
            sum(seconds) AS seconds, sum(quality) AS quality, sum(above) AS above,
            sum(saved) AS saved, sum((wave >> 33)::INTEGER)::BIGINT AS waves
        FROM {_SCORED} GROUP BY series, kind, setting
        """
    )
    counts = db.execute(
        "SELECT series, min(id) AS id, sum(runs)::BIGINT AS runs FROM totals GROUP BY series, kind"
    ).fetchnumpy()
    columns = f"method, {HEEDED_LIMIT} AS time_limit, {EARLIER} AS earlier"
    columns += f", {OUTCOME} AS outcome, dataset, origin, machine"
    return described(db, counts.pop("id"), columns).assign(**counts)


def _fetch(db: Connection, keys: pd.Index, measure: str) -> dict[str, Any]:
    """The solved runs of these series. `nth` is the position of a run's among them."""
    source, above = (_SCORED, ", above::FLOAT AS above") if measure == "above" else ("chosen", "")
    found: dict[str, Any] = db.sql(
        f"""
        SELECT (list_position({_listed(keys)}, series) - 1)::USMALLINT AS nth, id, box, seconds,
            quality {above}
        FROM {source} WHERE distance IS NOT NULL AND list_contains({_listed(keys)}, series)
        """
    ).fetchnumpy()
    return found | {"value": found[measure]}


def _listed(keys: pd.Index) -> str:
    return f"{keys.tolist()}::INTEGER[]"
