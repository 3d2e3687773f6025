"""Which method is best. Two methods are only ever compared on the same wave, hall and trolley."""

import math
from collections.abc import Container
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from jobprp.store.queries.scores import Contender, Floats, ScoreTable, ratio

TIME_QUANTILE = 0.95
"""A method meets a time limit if it does so in this share of the waves."""
_STOPPING_SLACK = 1.05
"""A method that is told to stop at the limit passes it by a moment."""
_WORTH_THINNER_EVIDENCE = 0.005
"""The share of walking that a method must save to displace one that ran on more waves."""
_SEARCH_NOISE = 0.02
"""On the user's own waves a gap is a fact, unless it is as small as another seed might make."""
_SAMPLE_NOISE = 0.1
"""A few sample waves pass no test, yet a gap of this share on them is no chance."""


class Gap(NamedTuple):
    """One method against another, on the waves that both solved."""

    extra: float
    """How much further it walks on those waves together, as a share."""
    clear: bool
    """Whether a paired t-test tells them apart, at 95% confidence."""
    waves: int


class Saving(NamedTuple):
    share: float
    """Of the walking on all waves together."""
    metres: float
    """In a mean wave."""


@dataclass(frozen=True)
class Standing:
    contender: Contender
    waves: int
    unsolved: int
    runs: int
    distance: float
    quality: float
    """The mean of the waves' own shares, like the next."""
    first_come_saving: float
    against_single: Saving
    against_first_come: Saving
    against_now: Saving | None
    """On the waves that the way of picking now ran on too. None where there are none."""
    usual_seconds: float
    worst_seconds: float
    in_time: bool
    gap: Gap | None
    """To the leader. None for the leader, and where they share no wave."""


@dataclass(frozen=True)
class Ranking:
    leader: Standing
    """The best method, or the fastest where none is `in_time`."""
    others: list[Standing]
    """Shortest walk first, with those that miss the limit."""
    own_waves: bool = False

    def doubtful(self, gap: Gap) -> bool:
        """Whether it may be chance."""
        noise = _SEARCH_NOISE if self.own_waves else _SAMPLE_NOISE
        return not gap.clear and abs(gap.extra) < noise

    @property
    def runner_up(self) -> Standing | None:
        rivals = (
            other
            for other in self.others
            if other.in_time
            and other.gap
            and other.contender.method != self.leader.contender.method
        )
        return next(rivals, None)

    @property
    def tied(self) -> bool:
        second = self.runner_up
        return bool(second and second.gap and self.doubtful(second.gap))

    @property
    def runs(self) -> int:
        return self.leader.runs + sum(other.runs for other in self.others)


def rank(
    scores: ScoreTable,
    time_limit: float | None = None,
    *,
    by_median: bool = False,
    own_waves: bool = False,
) -> Ranking:
    """`by_median` is the study's rule: the lowest median distance wins."""
    high = _high_seconds(scores, {contender.method for contender in scores.contenders})
    leader, in_time = _lead(scores, high, time_limit, by_median)
    standings = {n: _standing(scores, n, leader, n in in_time) for n in high}
    best = standings.pop(leader)
    others = sorted(standings.values(), key=lambda s: s.gap.extra if s.gap else math.inf)
    return Ranking(best, others, own_waves)


def best_of(
    scores: ScoreTable,
    methods: Container[str],
    time_limit: float | None,
    *,
    by_median: bool = False,
) -> Standing | None:
    """The leader among these methods, or None if none of them solved a wave."""
    if not (high := _high_seconds(scores, methods)):
        return None
    leader, in_time = _lead(scores, high, time_limit, by_median)
    return _standing(scores, leader, leader, leader in in_time)


def _lead(
    scores: ScoreTable, high: dict[int, float], time_limit: float | None, by_median: bool
) -> tuple[int, list[int]]:
    """The leader's row, and the rows that meet the limit."""
    in_time = [n for n in high if _meets(high[n], scores.contenders[n], time_limit)]
    if not in_time:
        return min(high, key=high.__getitem__), []
    # The best attested leads until another beats it; of equals, the faster stays.
    leader, *challengers = sorted(in_time, key=lambda n: (-scores.waves_solved[n], high[n]))
    for challenger in challengers:
        if _beats(scores, challenger, leader, by_median):
            leader = challenger
    return leader, in_time


def _high_seconds(scores: ScoreTable, methods: Container[str]) -> dict[int, float]:
    """By row, for those of these methods that solved a wave."""
    rows = [n for n, c in enumerate(scores.contenders) if c.method in methods]
    rows.sort(key=lambda n: (scores.contenders[n].method, scores.contenders[n].time_limit or 0))
    ran = {n: scores.rising_seconds[n] for n in rows if scores.waves_solved[n]}
    return {n: float(s[math.ceil(TIME_QUANTILE * len(s)) - 1]) for n, s in ran.items()}


def _meets(seconds: float, contender: Contender, limit: float | None) -> bool:
    if limit is None:
        return True
    told_to_stop = contender.time_limit is not None and contender.time_limit <= limit
    return seconds <= limit * (_STOPPING_SLACK if told_to_stop else 1)


def _beats(scores: ScoreTable, challenger: int, leader: int, by_median: bool) -> bool:
    both = scores.solved(challenger, leader)
    own, theirs = (scores.distance[row][both] for row in (challenger, leader))
    if not len(own):
        return False
    if by_median:
        return _median(np.sort(own)) < _median(np.sort(theirs))
    if len(own) == scores.waves_solved[leader]:
        return bool(own.sum() < theirs.sum())
    gap = _gap(scores, challenger, leader)
    return bool(gap and gap.clear and gap.extra < -_WORTH_THINNER_EVIDENCE)


def _median(rising: Floats) -> float:
    return float(rising[(len(rising) - 1) // 2] + rising[len(rising) // 2]) / 2


def _gap(scores: ScoreTable, row: int, other: int) -> Gap | None:
    both = scores.solved(row, other)
    if not both.any():
        return None
    differences = scores.share(row, both) - scores.share(other, both)
    own, theirs = (float(scores.distance[n][both].sum()) for n in (row, other))
    clear = _differs_from_zero(differences)
    return Gap((own - theirs) / (theirs or 1), clear, len(differences))


def _differs_from_zero(differences: Floats) -> bool:
    waves = len(differences)
    if waves < 2:
        return False
    error = differences.std(ddof=1) / math.sqrt(waves)
    return bool(abs(differences.mean()) > t_critical(waves - 1) * error + 1e-12)


def t_critical(freedom: int) -> float:
    """Student's t at 97.5%: Abramowitz and Stegun 26.7.5, which needs 4 degrees or more."""
    if freedom <= 3:
        return (12.706, 4.303, 3.182)[freedom - 1]
    return sum(term / freedom**n for n, term in enumerate((1.96, 2.3723, 2.8225, 2.5558, 1.5895)))


def _standing(scores: ScoreTable, row: int, leader: int, in_time: bool) -> Standing:
    waves = scores.solved(row)
    distance = scores.distance[row][waves]
    seconds = scores.rising_seconds[row][: len(distance)]  # The rest are infinite.
    paired = waves & np.isfinite(scores.now)

    def saving(reference: Floats, on: NDArray[np.bool_] = waves) -> Saving:
        before, after = reference[on], scores.distance[row][on]
        metres = float((before - after).sum())
        return Saving(metres / float(before.sum() or 1), metres / len(before))

    return Standing(
        contender=scores.contenders[row],
        waves=len(distance),
        unsolved=len(scores.rising_seconds[row]) - len(distance),
        runs=int(scores.runs[row][waves].sum()),
        distance=float(distance.mean()),
        quality=1 - float(ratio(distance, scores.baseline[waves]).mean()),
        first_come_saving=1 - float(ratio(distance, scores.first_come[waves]).mean()),
        against_single=saving(scores.baseline),
        against_first_come=saving(scores.first_come),
        against_now=saving(scores.now, paired) if paired.any() else None,
        usual_seconds=_median(seconds),
        worst_seconds=float(seconds[-1]),
        in_time=in_time,
        gap=None if row == leader else _gap(scores, row, leader),
    )
