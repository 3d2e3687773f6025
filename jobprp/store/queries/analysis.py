"""What the results page charts. DuckDB aggregates, so the size of the store hardly matters."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import pandas as pd

from jobprp.errors import InputError
from jobprp.store.queries.filters import EARLIER, HEEDED_LIMIT, OUTCOME, Equipment, RunFilter
from jobprp.store.queries.listing import condition, described
from jobprp.store.queries.series import list_series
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
_SCORED = """(
    SELECT *, if(best > 0, distance / best - 1, 0) AS above FROM chosen JOIN best_plans USING (wave)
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
        keys = ", ".join(f"{key:d}" for key in shown.index) or "NULL"
        solved = f"WHERE distance IS NOT NULL AND series IN ({keys})"
        charted = f"FROM chosen {solved}"
        measured = f"FROM {_SCORED} {solved}" if measure == "above" else charted
        medians = db.execute(
            f"SELECT series, median(quality) AS quality, median(seconds) AS seconds {charted} "
            "GROUP BY series"
        ).df()
        totals = db.execute(
            "SELECT series, runs, distance, seconds, min(id) OVER (PARTITION BY setting) AS id "
            f"FROM totals {solved}"
        ).df()
        totals = described(db, totals, ", ".join(VARIABLES))
        points = db.execute(
            f"SELECT id, series, seconds, {measure} AS value {measured} "
            f"ORDER BY hash(id) LIMIT {MAX_POINTS}"
        ).df()
        columns = f"{OUTCOME} AS outcome, file, warehouse, aisles, blocks"
        points = described(db, points.sort_values("id"), columns)
        boxes, groups = _boxes(db, measured, measure, len(shown))
    shown = shown.join(medians.set_index("series"))
    return Analysis(counts, series, shown, points, boxes, groups, trends_of(totals))


def _gather(db: Connection, runs: RunFilter, grouping: str) -> pd.DataFrame:
    """Fill the tables `chosen` (the runs, as numbers only), `best_plans` and `totals`.

    Gives the counts. All that can be added up is then read from `totals`, which is small.
    """
    where, parameters = condition(db, runs)
    db.execute(
        f"""
        CREATE OR REPLACE TEMP TABLE chosen AS
        SELECT id, (hash(method, {HEEDED_LIMIT}, {EARLIER}) >> 1)::BIGINT AS series,
            hash(status, timed_out, dataset, origin, machine) AS kind,
            hash({", ".join(VARIABLES)}) AS setting, hash({GROUPINGS[grouping]}) AS box,
            hash(instance) AS wave, distance, seconds, quality,
            if(first_come > 0, 1 - distance / first_come, 0) AS saved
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
            sum(saved) AS saved, sum(wave >> 32)::BIGINT AS waves
        FROM {_SCORED} GROUP BY series, kind, setting
        """
    )
    counts = db.execute(
        "SELECT series, min(id) AS id, sum(runs)::BIGINT AS runs FROM totals GROUP BY series, kind"
    ).df()
    columns = f"method, {HEEDED_LIMIT} AS time_limit, {EARLIER} AS earlier"
    return described(db, counts, f"{columns}, {OUTCOME} AS outcome, dataset, origin, machine")


def _boxes(db: Connection, charted: str, measure: str, series: int) -> tuple[pd.DataFrame, int]:
    boxes = db.execute(
        f"""
        WITH boxes AS (
            SELECT box, series, min(id) AS first, count(*) AS runs,
                [min({measure})] || quantile_cont({measure}, [0.25, 0.5, 0.75]) || [max({measure})]
                    AS quartiles
            {charted} GROUP BY ALL
        ), groups AS (
            SELECT box, min(first) AS id, count(*) OVER () AS total FROM boxes GROUP BY box
            ORDER BY sum(runs) DESC, id LIMIT {min(MAX_GROUPS, MAX_BOXES // max(series, 1))}
        )
        SELECT box, series, quartiles, id, total FROM boxes JOIN groups USING (box) ORDER BY id, 2
        """
    ).df()
    columns = "file, warehouse, aisles, blocks, aisle_length, orders, "
    columns += ", ".join(Equipment._fields)
    return described(db, boxes, columns), int(boxes["total"].max()) if len(boxes) else 0
