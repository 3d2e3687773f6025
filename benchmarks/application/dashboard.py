"""How long a filter change takes on a store of a million runs, beside release 0.1.0.

The time is the server's, for all of the change's requests. Each round starts both versions anew,
and opens the two pages with another filter. The versions then take turns to make each change
once, so that no cache can help, and both meet the same load on the machine.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from flask.testing import FlaskClient

from benchmarks.release import unpack_release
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

version, path, runs = sys.argv[1:]
if version == "release":
    from benchmarks.callbacks import callback_body
    from benchmarks.dashboard import Store, fill, post_all
else:
    from benchmarks.application.callbacks import callback_body
    from benchmarks.application.dashboard import Store, fill, post_all

new, store = not Path(path).exists(), Store(Path(path))
if new:
    fill(store, int(runs))
with closing(ProcessLauncher(store)) as launcher:
    client = create_app(store, launcher).server.test_client()
    for outputs, values in map(json.loads, sys.stdin):
        bodies = [callback_body(client, output, values) for output in outputs]
        start = time.perf_counter()
        size = post_all(client, bodies)
        print(json.dumps([time.perf_counter() - start, size / 1e6]), flush=True)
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


def start(tree: Path, version: str, stores: Path, runs: int) -> subprocess.Popen[str]:
    store = stores / f"{version}-{runs}.duckdb"
    return subprocess.Popen(
        [sys.executable, "-c", TIMER, version, store, str(runs)],
        cwd=tree,
        env=os.environ | {"PYTHONPATH": str(tree)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def timed(server: subprocess.Popen[str], change: Change) -> list[float]:
    """Seconds and megabytes."""
    assert server.stdin
    assert server.stdout
    page, _, controls = change
    print(json.dumps(request(page, controls)), file=server.stdin, flush=True)
    return list(json.loads(server.stdout.readline()))


def rows(release: Path, stores: Path, runs: int, rounds: int) -> Iterator[list[str]]:
    measured = []
    for _ in range(rounds):
        with (
            start(release, "release", stores, runs) as old,
            start(APP.parent, "now", stores, runs) as new,
        ):
            measured.append([[timed(old, c), timed(new, c)] for c in (*OPENING, *CHANGES)])
    by_change = np.array(measured).swapaxes(0, 1)[len(OPENING) :]
    for (page, name, _), figures in zip(CHANGES, by_change, strict=True):
        seconds, megabytes = figures[..., 0], figures[0, :, 1]
        pairs = np.median(seconds, axis=0), seconds.max(axis=0), megabytes
        yield [f"{page.capitalize()}: {name}", *(f"{old:.2f} → {new:.2f}" for old, new in pairs)]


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
