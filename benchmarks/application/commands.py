"""Whole `jobprp solve` commands, start-up included: their time, memory and distance.

python -m benchmarks.application.commands [first] [start] [large] [blocks] [day]
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import NamedTuple
from unittest.mock import patch

from benchmarks.published import FOODMART, PLACEMENT, foodmart_path
from benchmarks.report import APP, SHARED, hardware, peak_megabytes, print_table

METHOD_3 = "savings/optimal/optimal"
Rows = Iterator[list[object]]


class Run(NamedTuple):
    distance: float
    planning: float
    seconds: float
    megabytes: float


def solve(file: Path, *options: object) -> Run:
    command = [sys.executable, str(APP), "solve", str(file), "--json", *map(str, options)]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        plan = json.load(process.stdout)
        _, _, usage = os.wait4(process.pid, 0)
    peak = peak_megabytes(usage)
    return Run(plan["distance"], plan["seconds"], time.perf_counter() - began, peak)


def foodmart(file: str, aisles: int, blocks: int, *options: object) -> Run:
    site = ("--locations", PLACEMENT, "--aisles", aisles, "--blocks", blocks)
    return solve(foodmart_path(file), *site, *options)


def in_baskets(orders: int, aisles: int, blocks: int, *options: object) -> Run:
    trolley = ("--capacity", 8, "--basket", 40)
    return foodmart(f"instances_ord{orders}_fsd10", aisles, blocks, *trolley, *options)


def first() -> Rows:
    """50 orders on a new machine, with nothing compiled."""
    yield ["Method", "Whole command, s"]
    for method in ("search", METHOD_3):
        with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, JOBPRP_CACHE=empty):
            run = foodmart("instances_d10_ord50", 8, 2, "--method", method)
        yield [f"`{method}`", f"{run.seconds:.0f}"]


def start() -> Rows:
    """50 orders, once compiled: the median of five commands."""
    yield ["Method", "Layout", "Planning, s", "Whole command, s"]
    file = foodmart_path("instances_d10_ord50")
    sites: dict[str, tuple[object, ...]] = {
        "8 x 2": ("--aisles", 8, "--blocks", 2),
        "30 x 4": ("--aisles", 30, "--blocks", 4),
        "A layout file": ("--layout", min((FOODMART / "layouts").iterdir())),
    }
    for method in ("search", METHOD_3):
        for name, site in sites.items():
            _, *runs = (
                solve(file, "--locations", PLACEMENT, *site, "--method", method) for _ in range(6)
            )
            times = (median(r.planning for r in runs), median(r.seconds for r in runs))
            yield [f"`{method}`", name, *(f"{seconds:.2f}" for seconds in times)]


def large() -> Rows:
    """8 aisles, 2 blocks, 8 baskets of 40."""
    yield ["Orders", "Method 3, m", "s", "MB", "Limit, s", "`search`, m", "s", "MB", "Shorter by"]
    for orders, limit in ((200, 10), (1000, 60), (5000, 60), (5000, 1)):
        runs = [
            in_baskets(orders, 8, 2, "--method", method, "--time-limit", limit)
            for method in (METHOD_3, "search")
        ]
        theirs, ours = (
            [f"{r.distance:,.0f}", f"{r.planning:.2f}", f"{r.megabytes:.0f}"] for r in runs
        )
        yield [f"{orders:,}", *theirs, limit, *ours, _shorter(runs[1], runs[0])]


def blocks() -> Rows:
    """How much shorter `search` is than Method 3 on more blocks, with 8 baskets of 40."""
    limits = (0.5, 2, 10)
    yield ["Layout", "Orders", "Method 3, s", *(f"In {limit} s" for limit in limits)]
    for aisles, count in ((8, 3), (8, 4), (30, 4)):
        for orders in (50, 200):
            theirs = in_baskets(orders, aisles, count, "--method", METHOD_3)
            ours = (in_baskets(orders, aisles, count, "--time-limit", s) for s in limits)
            saved = (_shorter(run, theirs) for run in ours)
            yield [f"{aisles} x {count}", orders, f"{theirs.planning:.2f}", *saved]


def day() -> Rows:
    """The sample day of 387 orders, at 20 items."""
    yield ["Method", "Metres", "Planning, s", "Shorter by"]
    folder = SHARED / "samples"
    options = ("--layout", folder / "day-layout.toml", "--capacity", 20, "--time-limit", 5)
    methods = ("fifo/location-order", METHOD_3, "interval/optimal", "search/s-shape", "search")
    runs = [solve(folder / "day-of-order-lines.csv", *options, "--method", m) for m in methods]
    for method, run in zip(methods, runs, strict=True):
        yield [f"`{method}`", f"{run.distance:,.1f}", f"{run.planning:.2f}", _shorter(run, runs[0])]


def _shorter(run: Run, than: Run) -> str:
    return f"{1 - run.distance / than.distance:.1%}"


def main() -> None:
    parts = {part.__name__: part for part in (first, start, large, blocks, day)}
    if not set(sys.argv[1:]) <= set(parts):
        raise SystemExit(__doc__)
    print(f"{hardware()}\n")
    for name in sys.argv[1:] or parts:
        print(f"{parts[name].__doc__}\n")
        rows = parts[name]()
        print_table(next(rows), rows)


if __name__ == "__main__":
    main()
