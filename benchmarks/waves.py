"""`search` on web-shop waves: against the best known and PyVRP, on two cores, and at scale.

The comparison with PyVRP needs `pip install pyvrp`, and is left out without it.

python -m benchmarks.waves [waves] [large] [threads] [limits]
"""

import random
import sys
import time
from importlib import import_module
from importlib.util import find_spec
from statistics import fmean
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.published import reference
from benchmarks.report import SHARED, hardware, peak_megabytes, print_table
from jobprp import Instance, Layout, Order, Pick, read_instance, solve
from jobprp.planning.solver import route_batches
from jobprp.routing.distances import Distances

SECONDS = 5
_SEEDS = 5


def wave(row: dict[str, str]) -> Instance:
    path = SHARED / "data/waves" / row["file"]
    layout, capacity = path.with_suffix(".toml"), int(row["capacity"])
    return read_instance(path.with_suffix(".csv"), layout=layout, capacity=capacity)


def synthetic(layout: Layout, orders: int, lines: int, capacity: int) -> Instance:
    """Each line is one item, at any place."""
    draw = random.Random(0).randrange
    picks = (
        [Pick(draw(layout.aisles), draw(layout.bays)) for _ in range(lines)] for _ in range(orders)
    )
    return Instance(layout, [Order(str(n), own, lines) for n, own in enumerate(picks)], capacity)


def by_pyvrp(instance: Instance) -> float:
    """Metres. Its batches get the shortest tours, as ours do. Building its model is not timed."""
    pyvrp: Any = import_module("pyvrp")
    distances = Distances(instance.layout, sorted(instance.places))
    matrix = distances.matrix([distances.index[order.picks[0]] for order in instance.orders])
    data = pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in matrix],
        clients=[pyvrp.Client(n, delivery=[load]) for n, load in enumerate(instance.loads, 1)],
        depots=[pyvrp.Depot(0)],
        vehicle_types=[pyvrp.VehicleType(len(instance.orders), [instance.limit])],
        distance_matrices=[matrix],
        duration_matrices=[np.zeros_like(matrix)],
    )
    best = pyvrp.solve(data, import_module("pyvrp.stop").MaxRuntime(SECONDS)).best
    batches = [[stop.idx for stop in route if stop.is_client()] for route in best.routes()]
    return (
        route_batches(instance, batches, "fifo/optimal").distance if best.is_feasible() else np.inf
    )


def waves() -> None:
    gaps = []

    def cells(row: dict[str, str]) -> list[object]:
        instance = wave(row)
        found = solve(instance, time_limit=SECONDS).distance
        gaps.append(found / float(row["shortest_found"]) - 1)
        single_line = all(len(order.picks) == 1 for order in instance.orders)
        peer = by_pyvrp(instance) if single_line and find_spec("pyvrp") else None
        quick = solve(instance, "interval/optimal").distance
        lengths = found, quick, peer, float(row["prototype_5s"]), float(row["shortest_found"])
        shown = (f"{metres:,.0f}" if metres else "" for metres in lengths)
        return [row["file"], row["orders"], row["lines_per_order"], *shown, f"{gaps[-1]:+.1%}"]

    header = ["Wave", "Orders", "Lines an order", "`search`", "`interval/optimal`", "PyVRP"]
    print_table(
        [*header, "Reference, 5 s", "Best known", "Gap"], map(cells, reference("waves-best"))
    )
    print(f"Mean gap: {fmean(gaps):+.2%}\n")


def large() -> None:
    instance = synthetic(Layout.regular(40, 2, 60, aisle_pitch=3), 20_000, lines=1, capacity=40)
    plans = [solve(instance, "interval/optimal"), solve(instance, time_limit=10)]
    print_table(
        ["20,000 single-line orders", "Metres", "Seconds"],
        ([f"`{plan.method}`", f"{plan.distance:,.0f}", f"{plan.seconds:.2f}"] for plan in plans),
    )
    print(f"Peak memory so far: {peak_megabytes():.0f} MB\n")


def threads() -> None:
    differences = []

    def cells(row: dict[str, str]) -> list[object]:
        instance = wave(row)
        one, two = np.array(
            [
                [
                    solve(instance, time_limit=limit, threads=cores, seed=seed).distance
                    for cores, limit in ((1, SECONDS), (2, 0.65 * SECONDS))
                ]
                for seed in range(_SEEDS)
            ]
        ).T
        differences.append((two - one) / one.mean())
        return [row["file"], f"{one.mean():,.0f}", f"{two.mean():,.0f}", _mean(differences[-1])]

    rows = (row for row in reference("waves-best") if int(row["orders"]) >= 1000)
    print_table(["Wave", "One thread", "Two, in 65% of the time", "Difference"], map(cells, rows))
    print(f"Over all waves: {_mean(np.concatenate(differences))}\n")


def _mean(shares: NDArray[np.float64]) -> str:
    """With its standard error."""
    return f"{shares.mean():+.2%} ± {shares.std(ddof=1) / np.sqrt(len(shares)):.2%}"


def limits() -> None:
    def cells(aisles: int, blocks: int, orders: int, limit: float | None) -> list[object]:
        instance = synthetic(Layout.regular(aisles, blocks, 60), orders, lines=12, capacity=320)
        solve(Instance(instance.layout, instance.orders[:300]), time_limit=0.01)  # Loads the code.
        began = time.perf_counter()
        plan = solve(instance, time_limit=limit)
        whole = time.perf_counter() - began
        return [aisles, blocks, orders, limit or "none", f"{plan.seconds:.2f}", f"{whole:.2f}"]

    cases = (60, 6, 1000, 1.0), (30, 5, 2000, 1.0), (30, 5, 2000, None)
    header = ["Aisles", "Blocks", "Orders of 12 lines", "Limit", "Seconds", "With walks and check"]
    print_table(header, (cells(*case) for case in cases))


def main() -> None:
    print(f"{hardware()}\n")
    for part in (large, waves, threads, limits):
        if part.__name__ in sys.argv or len(sys.argv) == 1:
            part()


if __name__ == "__main__":
    main()
