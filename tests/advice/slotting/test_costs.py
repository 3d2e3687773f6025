"""The prices that swaps are chosen by, against plans and brute force."""

from itertools import pairwise

import numpy as np
import pytest

from jobprp import Instance, Order, solve
from jobprp.advice.slotting import detours as module
from jobprp.advice.slotting.costs import lines_to_trust
from jobprp.advice.slotting.detours import Detours
from jobprp.advice.slotting.history import History
from jobprp.advice.slotting.walking import Walking
from jobprp.routing.distances import Distances
from tests.advice.waves import BINS, HALL, days

DISTANCES = Distances(HALL, BINS.values())
TRIED = np.arange(0, 72, 7)
STOPS = [[], [14], [14, 35], [3, 21, 40, 70]]


def walked(stops, router):
    picks = [DISTANCES.places[n] for n in stops]
    return picks and 100 * solve(Instance(HALL, [Order("1", picks)]), f"single/{router}").distance


@pytest.mark.parametrize("router", ["optimal", "s-shape", "location-order"])
@pytest.mark.parametrize("stops", STOPS)
def test_a_detour_is_the_planned_tour_with_the_place_less_that_without(stops, router):
    expected = [walked({*stops, n}, router) - (walked({*stops} - {n}, router) or 0) for n in TRIED]
    assert Detours(HALL, router, DISTANCES, TRIED).of(stops) == pytest.approx(expected)


def test_a_slow_tour_keeps_its_order_and_takes_each_place_where_it_adds_least(monkeypatch):
    monkeypatch.setattr(module, "_QUICK_SECONDS", 0)
    matrix, stops = DISTANCES.matrix(range(72)), STOPS[-1]

    def length(tour):
        return sum(matrix[a + 1, b + 1] for a, b in pairwise([-1, *tour, -1]))

    expected = [
        length(stops) - length([stop for stop in stops if stop != n])
        if n in stops
        else min(length([*stops[:at], n, *stops[at:]]) for at in range(5)) - length(stops)
        for n in TRIED
    ]
    assert Detours(HALL, "location-order", DISTANCES, TRIED).of(stops).tolist() == expected


def test_a_locations_own_costs_are_trusted_as_far_as_its_lines_agree():
    random, locations = np.random.default_rng(0), np.repeat(np.arange(200), 5)
    noise, own = random.normal(size=(1000, 30)), random.normal(size=(200, 30))[locations]
    assert lines_to_trust(3 * noise + own, locations) == pytest.approx(9, rel=0.2)
    assert lines_to_trust(noise, locations) > 50


@pytest.mark.parametrize(
    ("batcher", "capacity", "expected"),
    [
        ("fifo", 5, {"own": 0, "spread": 0, "tours": 12, "together": 5}),
        ("search", 1, {"own": 1, "spread": 0, "tours": 0}),
        ("search", 500, {"own": 0, "spread": 0, "tours": 1, "together": 60}),
    ],
)
def test_the_weights_are_exact_where_there_is_no_choice_of_batches(batcher, capacity, expected):
    past = History.of(days(2, [], capacity=capacity)).past_orders()
    weights = Walking.of(past, batcher)._asdict()
    assert {name: weights[name] for name in expected} == pytest.approx(expected, abs=1e-9)
