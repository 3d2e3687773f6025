import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from jobprp.advice.ranking import rank, t_critical
from jobprp.planning.methods import STUDY_METHODS
from jobprp.store.queries.scores import Contender, ScoreTable


def scores_of(distance):
    ones = np.ones_like(distance)
    contenders = [Contender(name, None) for name in STUDY_METHODS[: len(distance)]]
    return ScoreTable(contenders, distance, ones, ones, 1000 * ones[0], *[500 * ones[0]] * 2)


@pytest.mark.parametrize(
    ("freedom", "tabled"), [(2, 4.303), (4, 2.776), (5, 2.571), (10, 2.228), (120, 1.980)]
)
def test_critical_values_are_those_of_the_t_table(freedom, tabled):
    assert t_critical(freedom) == pytest.approx(tabled, abs=0.002)


@pytest.mark.parametrize("waves", [3, 18])
def test_equally_good_methods_are_told_apart_one_time_in_twenty(waves):
    random = np.random.default_rng(0)
    ties = [rank(scores_of(random.normal(300, 10, (2, waves)))).tied for _ in range(1000)]
    assert np.mean(ties) == pytest.approx(0.95, abs=0.02)


@given(st.integers(0, 2**32), st.integers(1, 8), st.integers(1, 12))
def test_on_the_same_waves_the_order_is_that_of_the_mean_quality(seed, methods, waves):
    distance = np.random.default_rng(seed).uniform(100, 900, (methods, waves))
    ranking = rank(scores_of(distance))
    found = [standing.contender.method for standing in (ranking.leader, *ranking.others)]
    assert found == [STUDY_METHODS[n] for n in np.argsort(distance.mean(axis=1))]
