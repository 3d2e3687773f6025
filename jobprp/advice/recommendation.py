"""The answer to a question, with what it rests on.

A question may leave the trolley or the hall open. Each is then ranked apart, and the best of all
is still found in pairs: on the same wave, in the same hall, with the same trolley.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from jobprp.advice.picking_now import PICKING_NOW, USUAL
from jobprp.advice.question import Question
from jobprp.advice.ranking import Ranking, Saving, Standing, best_of, rank
from jobprp.advice.scope import Scope, scope_of
from jobprp.planning.methods import BASELINE, STUDY_METHODS, parse_method
from jobprp.store.queries import evidence
from jobprp.store.queries.evidence import Basis, CrossAisleChange, StoredHall, Work
from jobprp.store.queries.filters import Equipment
from jobprp.store.queries.scores import ScoreTable, joined, load_scores
from jobprp.store.store import Store
from jobprp.warehouse.labour import LabourTime


class Shortlist(NamedTuple):
    """For one hall. The last two are None where no such method has runs that meet the limit."""

    hall: StoredHall
    best: Standing
    simple: Standing | None
    """The best with routes that are simple to follow."""
    study: Standing | None
    """What the study's rule chooses among its own methods."""


class TrolleyRanking(NamedTuple):
    """The methods in one hall, with one trolley."""

    hall: StoredHall
    equipment: Equipment
    ranking: Ranking


@dataclass(frozen=True)
class Recommendation:
    asked: Question
    scope: Scope
    ranking: Ranking
    """Over all of `trolleys`, like the shortlist, the basis and the changes."""
    trolleys: list[TrolleyRanking]
    layouts: dict[tuple[int | None, int | None], Shortlist]
    """By aisles and blocks, for the halls of the scope's table."""
    basis: Basis
    changes: list[CrossAisleChange]

    @property
    def answered(self) -> Question:
        return self.scope.question

    @property
    def shortlist(self) -> Shortlist:
        return self.layouts[self.answered.aisles, self.answered.blocks]

    @property
    def exact(self) -> bool:
        """Whether the runs are those asked about, not just the nearest."""
        asked, found = self.asked, self.answered
        return asked.fits_length(found.aisle_length) and all(
            getattr(asked, name) in (None, getattr(found, name))
            for name in ("aisles", "blocks", "orders", "capacity")
        )

    @property
    def saving(self) -> Saving:
        """The leader's, against the way of picking now."""
        assert self.ranking.leader.against_now is not None
        return self.ranking.leader.against_now

    @property
    def labour(self) -> tuple[LabourTime, LabourTime] | None:
        """A mean wave as it is picked now and by the leader. None if old runs lack the counts."""
        before, after = self._time(self.basis.now), self._time(self.basis.work)
        return (before, after) if before and after else None

    def _time(self, work: Work) -> LabourTime | None:
        if work.lines is None or work.trips is None:
            return None
        return self.asked.labour.time(work.metres, work.lines, work.trips)


def recommend(
    store: Store,
    asked: Question,
    *,
    foodmart: bool,
    or_earlier: bool = False,
    one_trolley: bool = False,
) -> Recommendation | None:
    """None where the store has no run to go by. `foodmart` is whether its files are installed.

    With `or_earlier`, runs of earlier revisions answer where no others suit the question. With
    `one_trolley`, the answer is for one hall and trolley, even where the question leaves them open.
    Raises InputError for a warehouse that the store does not know.
    """
    with store.read():
        if (scope := scope_of(store, asked, foodmart, or_earlier, one_trolley)) is None:
            return None
        # Every run knows what the usual way of picking walks, so that always gives an answer.
        usual = replace(scope, question=replace(scope.question, picking_now=USUAL))
        return _answer(store, asked, scope) or _answer(store, asked, usual)


def _answer(store: Store, asked: Question, scope: Scope) -> Recommendation | None:
    """None where the way of picking now has no run on the best method's waves."""
    runs, situation = scope.runs, scope.situation
    now = PICKING_NOW[scope.question.picking_now].method
    scores = load_scores(
        store, replace(runs, halls=[*scope.halls, *(hall.id for hall in scope.table)]), now
    )

    def ranked(table: ScoreTable) -> Ranking:
        own = situation.data == "own"
        return rank(table, asked.time_limit, by_median=asked.study_rule, own_waves=own)

    tables = [scores[trolley] for trolley in scope.trolleys]
    together = joined(tables)
    ranking = ranked(together)
    if ranking.leader.against_now is None:
        return None
    apart = map(ranked, tables) if len(tables) > 1 else [ranking]
    trolleys = [
        TrolleyRanking(scope.halls[hall], equipment, found)
        for (hall, equipment), found in zip(scope.trolleys, apart, strict=True)
    ]
    layouts = {
        (hall.aisles, hall.blocks): _shortlist(
            hall,
            together if hall.id in scope.halls else scores[hall.id, situation.equipment],
            asked,
        )
        for hall in scope.table
    }
    leader = ranking.leader.contender
    basis = evidence.basis_of(store, replace(runs, halls=list(scope.halls)), leader, now)
    changes = evidence.cross_aisle_changes(store, runs, leader, scope.changed)
    return Recommendation(asked, scope, ranking, trolleys, layouts, basis, changes)


def _shortlist(hall: StoredHall, scores: ScoreTable, asked: Question) -> Shortlist:
    methods = {contender.method for contender in scores.contenders}
    simple = {method for method in methods if parse_method(method).simple_routes}
    best, *others = (
        best_of(scores, allowed, asked.time_limit, by_median=by_median)
        for allowed, by_median in (
            (methods, asked.study_rule),
            (simple, asked.study_rule),
            (set(STUDY_METHODS) - {BASELINE}, True),
        )
    )
    assert best is not None
    return Shortlist(hall, best, *(found if found and found.in_time else None for found in others))
