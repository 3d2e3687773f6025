"""For each layout, a table of waves by methods: what comparing in pairs needs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobprp.results.filters import HEEDED_LIMIT, RunFilter
from jobprp.results.store import Connection

Floats = NDArray[np.float64]


class Contender(NamedTuple):
    """A method with its time limit: a search of 1 s and one of 60 s are not the same offer."""

    method: str
    time_limit: float | None


@dataclass(frozen=True)
class Scores:
    """A row for each wave that some method solved, and a column for each contender."""

    contenders: list[Contender]
    distance: Floats
    """NaN where it did not run, failed or was skipped."""
    seconds: Floats
    """NaN where it did not run; infinite where it failed or was skipped."""
    runs: Floats
    """How many runs each cell stands for: other seeds and machines repeat a run."""
    baseline: Floats
    first_come: Floats

    def solved(self, *columns: int) -> NDArray[np.bool_]:
        """The waves that all of these contenders solved."""
        return np.asarray(np.isfinite(self.distance[:, list(columns)]).all(axis=1))

    def share(self, column: int, waves: NDArray[np.bool_]) -> Floats:
        """Its distances as shares of the baseline's, which is one less the quality."""
        return ratio(self.distance[waves, column], self.baseline[waves])


def ratio(part: Floats, whole: Floats) -> Floats:
    """1 where there is nothing to walk."""
    return np.asarray(np.divide(part, whole, out=np.ones_like(part), where=whole > 0))


def load_scores(db: Connection, runs: RunFilter) -> dict[tuple[int, int], Scores]:
    """By aisles and blocks. Repeats of a run are averaged, but its time is ours if we have one."""
    where, parameters = runs.sql()
    keys = db.execute(
        f"""
        SELECT hash(method, heeded), method, heeded
        FROM (SELECT DISTINCT method, {HEEDED_LIMIT} AS heeded FROM runs WHERE {where})
        """,
        parameters,
    ).fetchall()
    # Hashes stand in for text, which would take several times as long to group and to fetch.
    cells = db.execute(
        f"""
        SELECT aisles * 1000 + blocks AS layout, hash(instance) AS wave,
            hash(method, {HEEDED_LIMIT}) AS contender, count(distance) AS runs,
            coalesce(sum(distance) / count(distance), 'nan') AS distance,
            coalesce(max(CASE origin WHEN 'own' THEN seconds END), max(seconds), 'inf') AS seconds,
            coalesce(max(baseline), 0) AS baseline, coalesce(max(first_come), 0) AS first_come
        FROM runs WHERE {where} GROUP BY 1, 2, 3
        """,
        parameters,
    ).df()
    contenders = {key: Contender(method, limit) for key, method, limit in keys}
    scores = {}
    for layout, rows in cells.groupby("layout"):
        wave, waves = rows["wave"].factorize()
        column, columns = rows["contender"].factorize()
        tables = {}
        for name in ("distance", "seconds", "runs"):
            tables[name] = np.full((len(waves), len(columns)), np.nan, order="F")
            tables[name][wave, column] = rows[name].to_numpy()
        for name in ("baseline", "first_come"):
            tables[name] = np.zeros(len(waves))
            np.maximum.at(tables[name], wave, rows[name].to_numpy())
        solved = np.isfinite(tables["distance"]).any(axis=1)
        if solved.any():
            scores[divmod(int(layout), 1000)] = Scores(
                [contenders[key] for key in columns],
                **{name: table[solved] for name, table in tables.items()},
            )
    return dict(sorted(scores.items()))
