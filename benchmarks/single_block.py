"""`search` against the best known distances of three standard single-block sets.

A plan that beats one is kept in benchmarks/records/, unless a plan as short is there.

python -m benchmarks.single_block [--time-limit S] [--seed N]
"""

import argparse
import json
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from statistics import mean

from benchmarks.published import SINGLE_BLOCK, reference
from benchmarks.report import hardware, print_table
from jobprp import Plan, read_instance, solve

RECORDS = Path(__file__).with_name("records")


def keep_record(file: str, best_known: float, plan: Plan) -> None:
    path = RECORDS / Path(file).with_suffix(".json")
    shortest = json.loads(path.read_text())["distance"] if path.exists() else best_known
    if plan.distance < shortest:
        batches = [batch.orders for batch in plan.batches]
        record = {"file": file, "best_known": best_known, "distance": plan.distance}
        RECORDS.mkdir(exist_ok=True)
        path.write_text(json.dumps(record | {"batches": batches}) + "\n")


def by_set(time_limit: float, seed: int) -> Iterator[list[object]]:
    for name, rows in groupby(reference("single-block-best"), key=lambda row: row["set"]):
        gaps, method_3, proven = [], [], 0
        for row in rows:
            instance, best = read_instance(SINGLE_BLOCK / row["file"]), float(row["best_known"])
            plan = solve(instance, time_limit=time_limit, seed=seed)
            keep_record(row["file"], best, plan)
            gaps.append(plan.distance / best - 1)
            method_3.append(solve(instance, "savings/optimal/optimal").distance / best - 1)
            proven += plan.status == "optimal"
        yield [
            name,
            len(gaps),
            f"{mean(gaps):+.3%}",
            f"{max(gaps):+.2%}",
            gaps.count(0),
            sum(gap < 0 for gap in gaps),
            proven,
            f"{mean(method_3):+.1%}",
        ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print(f"{hardware()}\n")
    print_table(
        ["Set", "Files", "Mean gap", "Worst", "Equal", "Shorter", "Proven", "Method 3's gap"],
        by_set(arguments.time_limit, arguments.seed),
    )


if __name__ == "__main__":
    main()
