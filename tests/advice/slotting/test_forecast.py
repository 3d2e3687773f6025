import numpy as np
import pytest

from jobprp.advice.slotting.forecast import expected_visits


def test_counts_that_differ_only_by_chance_expect_the_same():
    visits = np.random.default_rng(0).poisson(3, 2000)
    assert np.ptp(np.quantile(expected_visits(visits, complete=True), [0.02, 0.98])) < 0.6


def test_really_busy_locations_keep_their_counts():
    visits = np.concatenate([np.random.default_rng(0).poisson(2, 500), [40, 41, 300]])
    expected = expected_visits(visits, complete=True)[-3:]
    assert expected == pytest.approx([40, 41, 300], rel=0.05)
    assert expected[0] < expected[1]
