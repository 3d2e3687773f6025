"""The study's two questions, answered from the shipped results. Nothing is solved."""

import argparse
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.report import print_table
from jobprp.advice.question import Question, relevant_runs
from jobprp.advice.ranking import Ranking, rank
from jobprp.dashboard.pages.results.figures import pareto_front
from jobprp.output.wording import duration, method_title
from jobprp.planning.methods import BASELINE, STUDY_METHODS
from jobprp.store.queries.evidence import situations
from jobprp.store.queries.filters import CURRENT, DATA_LABELS
from jobprp.store.queries.scores import ScoreTable, load_scores
from jobprp.store.store import Store
from jobprp.store.transfer.precomputed import refresh

_GAP, _SHAPE, _THIRD = (f"savings/{r}/optimal" for r in ("largest-gap", "s-shape", "optimal"))
STUDY_TABLE = {
    8: (_THIRD, _THIRD, _GAP, _GAP),
    10: (_GAP, _SHAPE, _SHAPE, _SHAPE),
    20: (_GAP, _GAP, _THIRD, _SHAPE),
    30: (_GAP, _SHAPE, _THIRD, _SHAPE),
}
"""By aisles, for 1 to 4 blocks: Khoong (2019), Recommendations."""
STUDY_CHOICES = [m for m in STUDY_METHODS if m != BASELINE and "nearest-neighbour" not in m]
"""The study leaves nearest neighbour out of its table."""
TIME_LIMITS = (0.01, 0.1, 1.0)


def trade_off(store: Store, data: str) -> None:
    with store.read() as db:
        methods = db.execute(
            f"""
            WITH solved AS (FROM runs WHERE dataset = ? AND distance IS NOT NULL AND {CURRENT})
            SELECT method, count(*) AS waves, avg(quality) AS quality, median(quality) AS median,
                avg(1 - distance / first_come) AS first_come, median(seconds) AS seconds,
                quantile_disc(seconds, 0.95) AS high
            FROM solved WHERE instance IN (
                SELECT instance FROM solved GROUP BY instance
                HAVING count(DISTINCT method) = (SELECT count(DISTINCT method) FROM solved)
            )
            GROUP BY method ORDER BY quality DESC
            """,
            [data],
        ).df()
    front = pareto_front(methods).index
    print(f"Quality against time, on the {methods['waves'].min():,} cases that all solved:\n")
    header = ["Method", "Mean quality", "Median quality", "Saved against first come"]
    print_table(
        [*header, "Median time", "95% within", "Pareto front"],
        (
            [
                method_title(row.method),
                *(f"{share:.1%}" for share in (row.quality, row.median, row.first_come)),
                *map(duration, (row.seconds, row.high)),
                "yes" * (row.Index in front),
            ]
            for row in methods.itertuples()
        ),
    )


def _scores(
    store: Store, question: Question, methods: Sequence[str] = ()
) -> dict[tuple[int | None, int | None], ScoreTable]:
    runs = relevant_runs(store, question)
    runs = replace(runs, methods=methods or runs.methods)
    halls = {s.hall.id: (s.hall.aisles, s.hall.blocks) for s in situations(store, runs)}
    scores = {hall: table for (hall, _), table in load_scores(store, runs).items()}
    return {halls[hall]: scores[hall] for hall in sorted(halls, key=halls.__getitem__)}


def by_layout(store: Store, data: str) -> None:
    scores = _scores(store, Question(1, 1, data=data))
    simple = _scores(store, Question(1, 1, data=data, simple_routes=True))
    print("The best method, and the walking it saves against first come, first served.")
    print("≈: it cannot be told apart from the runner-up.\n")
    print_table(
        [
            "Aisles",
            "Blocks",
            *(f"Within {s:g} s" for s in TIME_LIMITS),
            "Any time",
            "Simple routes",
        ],
        (
            [
                *layout,
                *(_best(rank(here, limit)) for limit in (*TIME_LIMITS, None)),
                _best(rank(simple[layout])),
            ]
            for layout, here in scores.items()
        ),
    )


def _best(ranking: Ranking) -> str:
    leader = ranking.leader
    saved = f"`{leader.contender.method}` {leader.against_first_come.share:.0%}"
    return saved + " ≈" * ranking.tied if leader.in_time else "none"


def against_the_study(store: Store, data: str) -> None:
    everything = _scores(store, Question(1, 1, data=data))
    studied = _scores(store, Question(1, 1, data=data), STUDY_CHOICES)
    agreements = {"by its rule": 0, "in pairs": 0}

    def rows() -> Iterator[list[object]]:
        for aisles, choices in STUDY_TABLE.items():
            for blocks, theirs in enumerate(choices, start=1):
                scores = studied[aisles, blocks]
                paired, overall = rank(scores), rank(everything[aisles, blocks])
                ours = [r.leader.contender.method for r in (rank(scores, by_median=True), paired)]
                for way, method in zip(agreements, ours, strict=True):
                    agreements[way] += method == theirs
                yield [
                    aisles,
                    blocks,
                    *(f"`{method}`" for method in (theirs, *ours)),
                    _excess(paired, theirs),
                    f"`{overall.leader.contender.method}`",
                    _excess(overall, theirs),
                ]

    print("The study's table beside ours. Excess: how much further the study's choice walks than")
    print("the method on the left, on the same waves. ≈: that may be chance.\n")
    header = ["Aisles", "Blocks", "The study", "Its rule, our runs", "Its methods, in pairs"]
    print_table([*header, "Excess", "All methods", "Excess"], rows())
    for way, agreed in agreements.items():
        print(f"Ranked {way}, our runs give the study's choice in {agreed} of 16 layouts.")


def _excess(ranking: Ranking, method: str) -> str:
    gap = next((other.gap for other in ranking.others if other.contender.method == method), None)
    return f"{'≈ ' * ranking.doubtful(gap)}{gap.extra:.1%}" if gap else "0"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", choices=["foodmart", "synthetic"], default="foodmart")
    data = parser.parse_args().data
    with tempfile.TemporaryDirectory() as folder:
        store = Store(Path(folder, "store.duckdb"))
        refresh(store)
        with store.read():
            [(runs, machines)] = store.rows(
                "SELECT count(*), string_agg(DISTINCT machine) FROM runs WHERE dataset = ?", [data]
            )
            if not runs:
                parser.error(f"no {data} results are shipped")
            print(f"{DATA_LABELS[data].capitalize()}: {runs:,} runs on {machines}\n")
            for table in (trade_off, by_layout, against_the_study):
                table(store, data)


if __name__ == "__main__":
    main()
