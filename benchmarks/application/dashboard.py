"""How long a filter change takes on a store of a million runs, beside release 0.1.0.

The time is the server's, for all of the change's requests. Each round starts both versions anew,
opens the two pages with another filter, and makes each change once, so that no cache can help.
"""

import argparse
import json
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from flask.testing import FlaskClient

from benchmarks.release import python, unpack_release
from benchmarks.report import APP, hardware, print_table
from jobprp.planning.methods import FIRST_COME, STUDY_METHODS
from jobprp.store.store import Store

METHODS = [*STUDY_METHODS, FIRST_COME, "fifo/optimal", "search/s-shape", "search"]

Change = tuple[str, str, dict[str, Any]]
"""A page, a name, and the controls that change."""

FIRST_ROWS = {"startRow": 0, "endRow": 100, "sortModel": [{"colId": "quality", "sort": "desc"}]}
PAGES: dict[str, tuple[list[str], dict[str, object]]] = {
    "results": (["panels.children", "grid.getRowsResponse"], {"source": "all", "grid": FIRST_ROWS}),
    "recommend": (["answer.children"], {"source": "synthetic", "blocks": 2, "aisles": 10}),
}
"""What a filter change asks for, and the controls' usual values."""
OPENING: list[Change] = [
    ("results", "", {"blocks": ["1"]}),
    ("recommend", "", {"aisles": 8, "orders": 10}),
]
CHANGES: list[Change] = [
    ("results", "no filter", {}),
    ("results", "a sweep of all runs", {"sweep": "1"}),
    ("results", "one aisle count", {"aisles": ["10"]}),
    ("results", "three methods", {"method": METHODS[-3:]}),
    ("results", "20 orders or more", {"min_orders": 20}),
    ("results", "time-limited runs", {"outcome": ["time-limited"]}),
    ("recommend", "any wave size", {}),
    ("recommend", "a time limit", {"time_limit": 0.5}),
    ("recommend", "the study's methods", {"study_only": True}),
    ("recommend", "50 orders", {"orders": 50}),
]

# Each version runs this with its own benchmark's store and requests.
TIMER = """
import json, sys, time
from contextlib import closing
from pathlib import Path
from jobprp.dashboard.app import create_app
from runner.launcher import ProcessLauncher

version, path, runs, requests = sys.argv[1:]
if version == "release":
    from benchmarks.callbacks import callback_body
    from benchmarks.dashboard import Store, fill, post_all
else:
    from benchmarks.application.callbacks import callback_body
    from benchmarks.application.dashboard import Store, fill, post_all

new, store, figures = not Path(path).exists(), Store(Path(path)), []
if new:
    fill(store, int(runs))
with closing(ProcessLauncher(store)) as launcher:
    client = create_app(store, launcher).server.test_client()
    for outputs, values in json.loads(requests):
        bodies = [callback_body(client, output, values) for output in outputs]
        start = time.perf_counter()
        size = post_all(client, bodies)
        figures.append((time.perf_counter() - start, size / 1e6))
print(json.dumps(figures))
"""


def fill(store: Store, runs: int) -> None:
    """Synthetic figures in the study's 16 layouts. Nothing is solved."""
    with store.write() as db:
        db.execute(
            """
            INSERT INTO runs BY NAME
            WITH numbered AS (
                SELECT n // len($methods) AS wave, n % len($methods) AS nth,
                    hash(n) % 10007 / 10007 AS noise
                FROM range($runs) AS numbers(n)
            )
            SELECT 'own' AS origin, 'synthetic' AS dataset, 'wave-' || wave // 16 AS file,
                md5(wave::VARCHAR) AS instance, 5 + wave // 16 % 46 AS orders,
                [8, 10, 20, 30][wave % 4 + 1] AS aisles, wave // 4 % 4 + 1 AS blocks,
                33 AS bays, 3 AS shelves, 320 AS capacity, $methods[nth + 1] AS method,
                1 AS time_limit, 0 AS seed, 'feasible' AS status, method = 'search' AS timed_out,
                orders * aisles * 20 AS baseline, baseline * 0.4 AS first_come,
                0.6 + nth / 100 + noise / 10 AS quality, baseline * (1 - quality) AS distance,
                orders * pow(1.6, nth) * (1 + noise) / 20000 AS seconds, 5 AS trips,
                'benchmark' AS machine, '0' AS version, TIMESTAMP '2026-01-01' AS finished,
                if(starts_with(method, 'search'), 2, 1) AS revision,
                left(md5((wave % 16)::VARCHAR), 12) AS hall, 33 + 3 * blocks AS aisle_length,
                orders * 8 AS lines, 6 AS first_come_trips
            FROM numbered
            """,
            {"methods": METHODS, "runs": runs},
        )
        db.execute(
            "INSERT INTO sweeps (name, origin, state, total, done, updated) "
            "VALUES ('benchmark', 'own', 'complete', $runs, $runs, TIMESTAMP '2026-01-01')",
            {"runs": runs},
        )
        db.execute("INSERT INTO sweep_runs SELECT 1, id, file FROM runs")


def post_all(client: FlaskClient, bodies: list[dict[str, Any]]) -> int:
    answers = [client.post("/_dash-update-component", json=body) for body in bodies]
    for answer in answers:
        if answer.status_code != 200 or "notice-bad" in answer.text or "sendNotif" in answer.text:
            raise RuntimeError(f"The dashboard failed: {answer.text[:500]}")
    return sum(len(answer.data) for answer in answers)


def request(page: str, change: dict[str, Any]) -> tuple[list[str], dict[str, object]]:
    outputs, usual = PAGES[page]
    values = {f"{page}-{control}": value for control, value in (usual | change).items()}
    return [f"{page}-{output}" for output in outputs], values


def rows(release: Path, stores: Path, runs: int, rounds: int) -> Iterator[list[str]]:
    requests = json.dumps([request(page, change) for page, _, change in (*OPENING, *CHANGES)])

    def timed(version: str, tree: Path) -> Any:
        store = stores / f"{version}-{runs}.duckdb"
        return json.loads(python(tree, "-c", TIMER, version, store, runs, requests))[len(OPENING) :]

    measured = [timed(*side) for side in (("release", release), ("now", APP.parent)) * rounds]
    for n, (page, name, _) in enumerate(CHANGES):
        old, new = ([figures[n][0] for figures in measured[side::2]] for side in (0, 1))
        cells = [f"{pick(old):.2f} → {pick(new):.2f}" for pick in (statistics.median, max)]
        megabytes = f"{measured[0][n][1]:.2f} → {measured[1][n][1]:.2f}"
        yield [f"{page.capitalize()}: {name}", *cells, megabytes]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1_000_000)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--stores", type=Path, help="a folder that keeps the generated stores")
    given = parser.parse_args()
    print(f"{given.runs:,} synthetic runs; {given.rounds} rounds; {hardware()}\n")
    with tempfile.TemporaryDirectory() as folder:
        release, stores = unpack_release(Path(folder, "release")), given.stores or Path(folder)
        table = rows(release, stores.resolve(), given.runs, given.rounds)
        print_table(["Release → now", "Median s", "Worst s", "MB sent"], table)


if __name__ == "__main__":
    main()
