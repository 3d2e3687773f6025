"""A script that solves the working folder's TSPLIB files with pyconcorde.

It runs in a process of its own, because Concorde prints to standard output, litters the working
folder and can crash.
"""

import json
import time
from pathlib import Path


def main() -> None:
    from concorde.tsp import TSPSolver

    tours, seconds = [], 0.0
    for path in sorted(Path().glob("*.tsp"), key=lambda path: int(path.stem)):
        solver = TSPSolver.from_tspfile(str(path))
        started = time.process_time()
        found = solver.solve(verbose=False)
        seconds += time.process_time() - started
        if not (found.success and found.found_tour):
            raise SystemExit("it proved no tour")
        tours.append([int(node) for node in found.tour])
    Path("answer.json").write_text(json.dumps([tours, seconds]))


if __name__ == "__main__":
    main()
