"""For each hall and trolley, a table of methods by waves: what comparing in pairs needs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from jobprp.planning.methods import BASELINE, FIRST_COME
from jobprp.store.queries.filters import HEEDED_LIMIT, Equipment, RunFilter
from jobprp.store.queries.listing import described
from jobprp.store.store import Connection, Store

Floats = NDArray[np.float64]
Columns = dict[str, Any]


class Contender(NamedTuple):
    """A method with its time limit: a search of 1 s and one of 60 s are not the same offer."""

    method: str
    time_limit: float | None


@dataclass(frozen=True)
class ScoreTable:
    """A row for each contender, and a column for each wave."""

    contenders: list[Contender]
    distance: Floats
    """NaN where it did not run, failed or was skipped."""
    seconds: Floats
    """NaN where it did not run, or no method solved the wave; else infinite without a plan."""
    runs: NDArray[Any]
    """How many runs each cell stands for: other seeds and machines repeat a run."""
    baseline: Floats
    first_come: Floats
    now: Floats
    """The distances of the way of picking now. NaN where it has no run."""

    def solved(self, *rows: int) -> NDArray[np.bool_]:
        """The waves that all of these contenders solved."""
        return np.asarray(reduce(np.logical_and, (self._solved[row] for row in rows)))

    @cached_property
    def _solved(self) -> NDArray[np.bool_]:
        return np.isfinite(self.distance)

    @cached_property
    def rising_seconds(self) -> list[Floats]:
        """By row, the times of the waves that it ran on, shortest first."""
        return [np.sort(row[~np.isnan(row)]) for row in self.seconds]

    @cached_property
    def waves_solved(self) -> list[int]:
        """By row."""
        return [int(np.count_nonzero(row)) for row in self._solved]

    def share(self, row: int, waves: NDArray[np.bool_]) -> Floats:
        """Its distances as shares of the baseline's, which is one less the quality."""
        return ratio(self.distance[row][waves], self.baseline[waves])


def ratio(part: Floats, whole: Floats) -> Floats:
    """1 where there is nothing to walk."""
    return np.asarray(np.divide(part, whole, out=np.ones_like(part), where=whole > 0))


def joined(tables: Sequence[ScoreTable]) -> ScoreTable:
    """Tables of one `load_scores`, side by side. Each column is still one hall and one trolley."""
    return ScoreTable(
        tables[0].contenders, *map(np.hstack, zip(*map(_arrays, tables), strict=True))
    )


def _arrays(table: ScoreTable) -> tuple[NDArray[Any], ...]:
    return table.distance, table.seconds, table.runs, table.baseline, table.first_come, table.now


def load_scores(
    store: Store, runs: RunFilter, now: str = FIRST_COME
) -> dict[tuple[str, Equipment], ScoreTable]:
    """By hall and trolley, where some wave was solved.

    `now` is the method of picking now. It is a contender only if `runs` lets it through.
    """
    extra = runs.methods and now not in (*runs.methods, BASELINE, FIRST_COME)
    with store.read() as db:
        waves, found, named = _fetch(
            db, replace(runs, methods=(*runs.methods, now)) if extra else runs
        )
        firsts = np.flatnonzero(np.diff(waves["part"], prepend=~waves["part"][:1]))
        parts = db.execute(
            f"SELECT id, hall, {', '.join(Equipment._fields)} FROM runs "
            "WHERE id IN (SELECT unnest(?::BIGINT[]))",
            [str(waves["id"][firsts].tolist())],
        ).fetchall()
    contenders = list(dict.fromkeys(named))
    rows = np.array(list(map(contenders.index, named)), int)
    shape = len(contenders), len(waves["id"])
    cells = _tabulate(found, (rows * shape[1])[found["contender"]] + found["nth"], shape)
    reference = {BASELINE: waves["baseline"], FIRST_COME: waves["first_come"]}.get(now)
    if reference is None and (now, None) in contenders:
        row = contenders.index(Contender(now, None))
        reference = cells[0][row]
        if extra:
            del contenders[row]
            cells = [np.delete(table, row, axis=0) for table in cells]
    elif reference is None:
        reference = np.full(shape[1], np.nan)
    _, seconds, counts = cells
    solved = np.asarray(counts.any(axis=0))
    seconds[:, ~solved] = np.nan
    arrays = (*cells, waves["baseline"], waves["first_come"], reference)
    names = {run: (hall, Equipment(*equipment)) for run, hall, *equipment in parts}
    return {
        names[waves["id"][first]]: ScoreTable(contenders, *(a[..., first:end] for a in arrays))
        for first, end in pairwise([*firsts, shape[1]])
        if solved[first:end].any()
    }


def _fetch(db: Connection, runs: RunFilter) -> tuple[Columns, Columns, list[Contender]]:
    """The waves, with those of one hall and trolley together; their runs; whom those name.

    Pairing needs a figure for each run. Hashes stand in for text, which is far slower to fetch.
    """
    where, parameters = runs.sql()
    db.execute(
        f"""
        CREATE OR REPLACE TEMP TABLE scored_waves AS
        SELECT (row_number() OVER (ORDER BY part, id) - 1)::INTEGER AS nth, * FROM (
            SELECT hash(instance) AS wave, min(id) AS id,
                min(hash(hall, {", ".join(Equipment._fields)})) AS part,
                coalesce(max(baseline), 0) AS baseline, coalesce(max(first_come), 0) AS first_come
            FROM runs WHERE {where} GROUP BY wave
        ) ORDER BY nth
        """,
        parameters,
    )
    waves = db.execute("SELECT id, part, baseline, first_come FROM scored_waves").fetchnumpy()
    # Unlike `execute`, `sql` lets all cores make the rows before they are fetched.
    found = db.sql(
        f"""
        SELECT nth, id::UINTEGER AS id, hash(method, time_limit) AS contender,
            origin = 'own' AS own,
            coalesce(distance, 'nan') AS distance, coalesce(seconds, 'inf') AS seconds
        FROM runs JOIN (SELECT wave, nth FROM scored_waves) ON wave = hash(instance) WHERE {where}
        """,
        params=parameters,
    ).fetchnumpy()
    found["contender"], keys = pd.factorize(found["contender"])
    examples = np.empty(len(keys), np.uint32)
    examples[found["contender"]] = found.pop("id")
    named = described(db, examples, f"method, {HEEDED_LIMIT} AS time_limit")
    limits = [None if math.isnan(limit) else limit for limit in named["time_limit"]]
    return waves, found, list(map(Contender, named["method"], limits))


def _tabulate(runs: Columns, cell: NDArray[np.intp], shape: tuple[int, int]) -> list[NDArray[Any]]:
    """Distance, seconds and runs in each cell.

    Repeats of a run are averaged. Its time is the longest, of the user's own if it has any.
    """
    distance, seconds = np.full((2, shape[0] * shape[1]), np.nan)
    distance[cell], seconds[cell] = runs["distance"], runs["seconds"]
    counts = np.isfinite(distance).astype(np.int32)
    if np.count_nonzero(~np.isnan(seconds)) < len(cell):
        repeated = np.bincount(cell)[cell] > 1
        place, cells = pd.factorize(cell[repeated])
        metres, time, own = (runs[name][repeated] for name in ("distance", "seconds", "own"))
        good = np.isfinite(metres)
        counts[cells] = solved = np.bincount(place[good], minlength=len(cells))
        totals = np.bincount(place[good], metres[good], len(cells))
        distance[cells] = totals / np.where(solved, solved, np.nan)
        own_time, any_time = np.full((2, len(cells)), np.nan)
        np.fmax.at(own_time, place, np.where(good & own, time, np.nan))
        np.fmax.at(any_time, place, np.where(good | (solved[place] == 0), time, np.nan))
        seconds[cells] = np.where(np.isnan(own_time), any_time, own_time)
    return [table.reshape(shape) for table in (distance, seconds, counts)]
