"""Runs and sweeps as lists: what the results page's filters and the sweeps page show."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from jobprp.datasets import DATA_SETS
from jobprp.errors import InputError
from jobprp.store.queries.filters import EARLIER, OF_WHAT_IF, OUTCOME, RunFilter
from jobprp.store.store import Connection, Store

MAX_ROWS = 500

RUN_COLUMNS = (
    *("id", "method", "outcome", "file", "warehouse", "aisles", "blocks", "orders", "capacity"),
    *("distance", "quality", "seconds", "time_limit", "trips", "reason", "origin", "dataset"),
    "earlier",
    *("pickers", "finish", "late_orders"),
)


@dataclass(frozen=True)
class Choices:
    """The values that a filter can take in this store."""

    data: list[str]
    warehouses: list[str]
    aisles: list[int]
    blocks: list[int]
    capacities: list[float]
    methods: list[str]
    pickers: list[int]


def choices(store: Store) -> Choices:
    columns = ("dataset", "warehouse", "aisles", "blocks", "capacity", "method", "pickers")
    rows = store.rows(f"SELECT DISTINCT {', '.join(columns)} FROM runs WHERE NOT {OF_WHAT_IF}")
    return Choices(*(sorted({row[n] for row in rows} - {None}) for n in range(len(columns))))


def condition(db: Connection, runs: RunFilter) -> tuple[str, list[object]]:
    """Like `runs.sql()`, for several queries: a sweep's runs are found once, and kept as bits."""
    if runs.sweep is None:
        return runs.sql()
    [(last,)] = db.execute("SELECT coalesce(max(id), 1) FROM runs").fetchall()
    db.execute(
        f"""
        SET VARIABLE members = (
            SELECT {{first: min(run), last: max(run), bits: bitstring_agg(run, 0, {last:d})}}
            FROM sweep_runs WHERE sweep = {runs.sweep:d}
        )
        """
    )
    [(first, last, count)] = db.execute(
        "SELECT m.first, m.last, bit_count(m.bits) FROM (SELECT getvariable('members') AS m)"
    ).fetchall()
    if not count:
        return runs.sql("false")
    # Most sweeps stored their runs in one stretch.
    within = f"id BETWEEN {first:d} AND {last:d}"
    if count <= last - first:
        within += " AND get_bit(getvariable('members').bits, id::INTEGER) = 1"
    return runs.sql(within)


def described(db: Connection, ids: NDArray[Any], columns: str) -> pd.DataFrame:
    """The id and these columns of each run. As a join in SQL, DuckDB would hash all the runs."""
    wanted, places = np.unique(ids, return_inverse=True)
    runs = db.execute(
        f"SELECT id, {columns} FROM runs WHERE id IN (SELECT unnest(?::BIGINT[])) ORDER BY id",
        [str(wanted.tolist())],  # One text is far quicker to pass than a list.
    ).df()
    return runs.take(places).reset_index(drop=True)


def run_rows(
    store: Store, runs: RunFilter, sort: str, descending: bool, start: int, end: int
) -> tuple[list[dict[str, Any]], int]:
    """One stretch of the sorted runs, and how many there are in all."""
    if sort not in RUN_COLUMNS or not 0 <= start <= end <= min(start + MAX_ROWS, 2**31):
        raise InputError("The runs cannot be listed that way.")
    order = f"ORDER BY {sort} {'DESC' if descending else 'ASC'} NULLS LAST, id"
    source = f"(SELECT *, {OUTCOME} AS outcome, {EARLIER} AS earlier FROM runs)"
    with store.read() as db:
        where, parameters = condition(db, runs)
        [(total,)] = db.execute(f"SELECT count(*) FROM runs WHERE {where}", parameters).fetchall()
        stretch = f"{order} LIMIT {end - start:d} OFFSET {start:d}"
        rows = db.execute(
            f"""
            SELECT {", ".join(RUN_COLUMNS)} FROM {source}
            WHERE id IN (SELECT id FROM {source} WHERE {where} {stretch}) {order}
            """,
            parameters,
        ).fetchall()
    return [dict(zip(RUN_COLUMNS, row, strict=True)) for row in rows], total


class Failure(NamedTuple):
    """The runs that failed or were skipped for one reason, with the first one's method and file."""

    status: str
    reason: str
    method: str
    file: str
    runs: int


def failure_reasons(store: Store, sweep: int) -> list[Failure]:
    """The commonest ten."""
    where, parameters = RunFilter(sweep=sweep).sql()
    with store.read() as db:
        rows = db.execute(
            f"""
            SELECT status, reason, arg_min(method, id), arg_min(file, id), count(*) AS runs
            FROM runs WHERE distance IS NULL AND {where}
            GROUP BY ALL ORDER BY status, runs DESC, reason LIMIT 10
            """,
            parameters,
        ).fetchall()
    return [Failure(*row) for row in rows]


def synthetic_sweeps(store: Store) -> set[int]:
    rows = store.rows(
        "SELECT DISTINCT sweep FROM sweep_runs JOIN runs ON run = id WHERE dataset IN ?",
        [[name for name, data in DATA_SETS.items() if data.synthetic]],
    )
    return {sweep for (sweep,) in rows}


def progress_mark(store: Store) -> str:
    """Text that changes whenever a sweep stores runs or is removed. It reads no run."""
    with store.read() as db:
        return str(db.execute("SELECT count(*), sum(done), max(id) FROM sweeps").fetchone())
