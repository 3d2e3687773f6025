"""The quick batchers beside the search, all on shortest routes, at 320 items.

python -m benchmarks.batchers
"""

from statistics import mean

from benchmarks.published import foodmart
from benchmarks.report import hardware, print_table
from jobprp import solve
from jobprp.methods import BASELINE

METHODS = ("fifo/optimal", "interval/optimal", "savings/optimal/optimal", "search")
FILES = {
    "30 large orders": [f"instances_d{days}_ord30" for days in (5, 10, 20)],
    "50 large orders": [f"instances_d{days}_ord50" for days in (5, 10, 20)],
    "200 small orders": ["instances_ord200_fsd10"],
}


def qualities(files: list[str], aisles: int, blocks: int) -> list[str]:
    instances = [foodmart(file, aisles=aisles, blocks=blocks) for file in files]
    alone = [(instance, solve(instance, BASELINE).distance) for instance in instances]
    return [
        f"{mean(1 - solve(i, m).distance / metres for i, metres in alone):.1%}" for m in METHODS
    ]


def main() -> None:
    print(f"{hardware()}\n\nMean quality.\n")
    print_table(
        ["Wave", "Layout", *(f"`{method}`" for method in METHODS)],
        (
            [name, f"{aisles} x {blocks}", *qualities(files, aisles, blocks)]
            for name, files in FILES.items()
            for aisles, blocks in ((8, 2), (30, 1))
        ),
    )


if __name__ == "__main__":
    main()
