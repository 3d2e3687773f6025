"""A series is the runs of one method in one revision.

Time limits part it only where some wave was run with several: those runs are rivals, and a wave
must not count twice. Limits that were given to different waves are one series.
"""

from collections import defaultdict

import pandas as pd

from jobprp.store.store import Connection


def list_series(db: Connection, kinds: pd.DataFrame) -> pd.DataFrame:
    """Join the series of the tables `chosen` and `totals` where they may be, and rank them.

    `kinds` gives their method, time_limit and earlier, before they are joined.
    """
    names = kinds[["series", "method", "earlier", "time_limit"]].itertuples(index=False)
    named = {key: rest for key, *rest in names}
    parts: dict[tuple[str, int], list[int]] = defaultdict(list)
    for key, (method, earlier, _) in named.items():
        parts[method, earlier].append(key)
    limits = {}
    for keys in parts.values():
        for first, *others in _apart(db, keys):
            given = [named[key][2] for key in (first, *others)]
            limits[first] = sorted(limit for limit in given if pd.notna(limit))
            limits[first] += [None] * (len(given) - len(limits[first]))
            for table in ("chosen", "totals") if others else ():
                db.execute(f"UPDATE {table} SET series = ? WHERE series IN ?", [first, others])
    series = db.execute(
        """
        SELECT series, sum(runs)::BIGINT AS runs, sum(above) / sum(runs) AS above,
            sum(saved) / sum(runs) AS first_come, sum(waves)::BIGINT AS waves
        FROM totals WHERE distance IS NOT NULL GROUP BY series
        ORDER BY round(sum(above) / sum(runs), 9), round(sum(quality) / sum(runs), 9) DESC,
            sum(seconds) / sum(runs), min(id)
        """
    ).df()
    keys = series["series"].tolist()
    return series.set_index("series").assign(
        method=[named[key][0] for key in keys],
        earlier=[named[key][1] for key in keys],
        time_limits=pd.Series([tuple(limits[key]) for key in keys], keys, object),
    )


def _apart(db: Connection, keys: list[int]) -> list[list[int]]:
    """These series in a few groups, so that no two of a group solved the same wave."""
    if len(keys) == 1:
        return [keys]
    meetings = db.execute(
        """
        WITH solved AS (SELECT series, wave FROM chosen WHERE series IN ? AND distance IS NOT NULL)
        SELECT a.series, b.series FROM solved AS a JOIN solved AS b USING (wave)
        GROUP BY ALL ORDER BY count(*) DESC, 1, 2
        """,
        [keys],
    ).fetchall()
    met, groups = set(meetings), list[list[int]]()
    for key in (one for one, other in meetings if one == other):  # The largest first.
        free = (group for group in groups if all((key, other) not in met for other in group))
        if (group := next(free, None)) is None:
            groups.append([key])
        else:
            group.append(key)
    return groups
