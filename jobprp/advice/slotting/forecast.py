"""From past visits to the ones to come.

Most of what one period shows is chance: a location that was visited twice is hardly busier than
one that was visited once.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from jobprp.advice.slotting.history import PastOrder

_RATES, _STEPS = 60, 200
_BURST = 3
"""A wave counts for at most so many times what the other waves lead one to expect."""


def visit_rates(past: Sequence[PastOrder], codes: Sequence[str]) -> NDArray[np.float64]:
    """For each of these locations, the chance that an order to come visits it."""
    visits = _without_bursts(past, codes)
    return expected_visits(visits, complete=not visits.all()) / len(past)


def expected_visits(visits: NDArray[np.int64], complete: bool) -> NDArray[np.float64]:
    """Each location's mean in a Poisson mixture that is fitted to all of them (empirical Bayes).

    Unless the list is `complete`, the fit allows for the locations that no order has named.
    """
    counts, inverse, weights = np.unique(visits, return_inverse=True, return_counts=True)
    rates = np.geomspace(0.02 if complete else 0.2, max(counts[-1], 1), _RATES)
    logs = counts[:, None] * np.log(rates) - rates
    if not complete:
        logs -= np.log1p(-np.exp(-rates))
    likelihood = np.exp(logs - logs.max(axis=1, keepdims=True))
    prior = np.full(_RATES, 1 / _RATES)
    for _ in range(_STEPS):
        posterior = likelihood * prior
        posterior /= posterior.sum(axis=1, keepdims=True)
        prior = weights @ posterior / len(visits) + 1e-12
    means = posterior @ rates
    # Large counts speak for themselves, and the grid of rates is too coarse to rank them.
    trust = counts / (counts + 20)
    return np.asarray((means + trust**2 * (counts - means))[inverse], dtype=np.float64)


def _without_bursts(past: Sequence[PastOrder], codes: Sequence[str]) -> NDArray[np.int64]:
    """Each location's visits, less a rush within one wave, such as a day's special offer."""
    number, bins = {code: n for n, code in enumerate(codes)}, len(codes)
    visits = Counter((order.wave, number[code]) for order in past for code in order.codes)
    (waves, numbers), counts = np.array(list(visits)).T, np.array(list(visits.values()))
    totals, lines = np.bincount(numbers, counts, bins), np.bincount(waves, counts)
    if np.count_nonzero(lines) >= 3:
        expected = (totals[numbers] - counts + 1) * lines[waves] / (lines.sum() - lines[waves])
        totals = np.bincount(numbers, np.minimum(counts, _BURST * (expected + 1)), bins)
    return totals.round().astype(np.int64)
