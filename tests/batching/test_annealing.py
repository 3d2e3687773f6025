"""Exchanges alone, and how the search's threads share their work."""

import threading

import numpy as np
import pytest

from jobprp import Layout
from jobprp.batching.annealing.schedule import Annealer
from jobprp.batching.annealing.state import EXCESS, OVERLOADED, TOTAL, batches_for, groups_in
from jobprp.batching.base import Stop
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.routing import make_router
from tests.cases import best_partition, held_karp, random_instance

LAYOUT = Layout.regular(5, 2, 8)


def annealed(instance, seconds, cores):
    best = Incumbent(instance, make_router("optimal", instance.layout))
    clock = Clock(Stop(threads=2), seconds)
    for groups in Annealer(best, np.random.default_rng(0), clock, False).run(clock, cores):
        assert sorted(n for group in groups for n in group) == list(range(best.orders))
        assert max(instance.load(group) for group in groups) <= instance.capacity
        best.offer(groups)
    return best


@pytest.mark.parametrize("seed", range(6))
def test_they_find_the_shortest_plan_of_a_small_wave(seed):
    instance = random_instance(seed, LAYOUT, orders=7, capacity=10, picks=2)
    shortest = best_partition(instance, lambda picks: held_karp(LAYOUT, picks))
    assert annealed(instance, 0.03, cores=1).length == shortest


@pytest.mark.parametrize("cores", [1, 2, 7])
def test_the_parts_join_to_a_plan_whose_totals_are_true(monkeypatch, cores):
    instance, advance, overloads = random_instance(1, LAYOUT, 300, 20), Annealer._advance, []
    router = make_router("optimal", LAYOUT)

    def checked(annealer, plan, *arguments):
        tally = advance(annealer, plan, *arguments)
        groups = groups_in(plan.batch_of)
        lengths = router.measure([[p for n in g for p in instance.orders[n].picks] for g in groups])
        fresh = batches_for(annealer._orders, groups, lengths, 300)
        slots = [plan.batch_of[group[0]] for group in groups]
        for name in ("loads", "lengths", "keys", "sketches", "bits"):
            assert (getattr(plan, name)[slots] == getattr(fresh, name)[: len(slots)]).all()
        assert (plan.batch_of[plan.after] == plan.batch_of).all()
        sums = [TOTAL, EXCESS, OVERLOADED]
        assert (plan.sums[sums] == fresh.sums[sums]).all()
        overloads.append(plan.sums[OVERLOADED])
        return tally

    monkeypatch.setattr(Annealer, "_advance", checked)
    best = annealed(instance, 0.1, cores)
    assert max(overloads) > 0
    assert best.length < 0.75 * best.packing_lengths.sum()


def test_tasks_may_run_tasks_of_their_own_when_no_thread_is_free():
    clock, both = Clock(Stop(threads=2), 1), threading.Barrier(2, timeout=60)

    def outer():
        both.wait()
        return clock.side_by_side([lambda: 1, lambda: 2, lambda: 3])

    assert clock.side_by_side([outer, outer]) == [[1, 2, 3]] * 2


def test_a_tasks_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        Clock(Stop(threads=2), 1).side_by_side([lambda: 1, lambda: 1 / 0])


@pytest.mark.parametrize(("limit", "shared"), [(None, 1), (60, 2)])
def test_only_under_a_limit_do_the_last_tasks_share_their_work(limit, shared):
    budgets = Clock(Stop(limit, threads=2), 1).take_round([lambda budget: budget] * 4, 100, 2)
    assert [budget is budgets[-1] for budget in budgets].count(True) == shared
