import random
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from jobprp import InputError, Instance, Layout, Order, solve
from jobprp.batching.annealing import schedule
from jobprp.batching.base import Stop
from jobprp.batching.ruin_recreate.schedule import Rebuilder
from jobprp.planning import solver
from jobprp.planning.solver import route_batches
from tests.cases import brief, random_instance, random_picks

LAYOUT = Layout.foodmart(8, 2)
QUICK = ["savings/optimal", "interval", "fifo"]


@pytest.mark.parametrize("seed", range(3))
def test_it_is_the_default_and_well_ahead_of_method_3(seed):
    instance = random_instance(seed, LAYOUT, orders=45, capacity=30, picks=6)
    plan = solve(instance)
    assert plan.method == "search"
    assert plan.distance < 0.95 * solve(instance, "savings/optimal/optimal").distance


def test_it_keeps_the_best_quick_plan_where_it_finds_none_better(monkeypatch):
    monkeypatch.setattr(schedule.Annealer, "run", lambda *_: [])
    monkeypatch.setattr(Rebuilder, "run", lambda *_: [])
    instance = random_instance(0, LAYOUT, orders=300, capacity=30)
    quick = [solve(instance, f"{batcher}/optimal").distance for batcher in QUICK]
    assert solve(instance).distance == min(quick) < max(quick)


@st.composite
def unlike_waves(draw):
    """One line and twenty, batches of 3 and of 300, one block and eight."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    blocks, lines, per_batch = (rng.choice(some) for some in ([1, 2, 8], [1, 3, 20], [3, 30, 300]))
    layout = Layout.regular(rng.choice([3, 10]), blocks, 16)
    orders = [
        Order(str(n), random_picks(rng, layout, rng.randint(1, lines)))
        for n in range(min(per_batch * rng.randint(2, 5), 40 if lines > 3 else 700))
    ]
    return Instance(layout, orders, per_batch)


@settings(max_examples=20)
@given(unlike_waves(), st.sampled_from(["optimal", "optimal", "s-shape", "largest-gap"]))
def test_it_is_never_longer_than_a_quick_batcher_on_the_same_router(instance, router):
    with brief(0.1):
        found = solve(instance, f"search/{router}").distance
    savings = [f"savings/{router}"] if len(instance.orders) <= 40 else []
    for batcher in ("interval", "fifo", "single", *savings):
        assert found <= solve(instance, f"{batcher}/{router}").distance


@pytest.mark.parametrize("lines", [1, 8])
def test_one_seed_gives_one_plan_on_any_number_of_cores(monkeypatch, lines):
    monkeypatch.setattr(solver, "_cores", lambda threads: threads)
    instance = random_instance(3, LAYOUT, orders=900, capacity=150 // lines, picks=lines)
    with brief(0.2):
        plans = [solve(instance, seed=4, threads=threads).batches for threads in (1, 2, 5)]
    assert plans[0] == plans[1] == plans[2]


def test_it_is_well_ahead_of_interval_on_a_web_shop_wave():
    instance = random_instance(0, Layout.regular(20, 2, 40), orders=600, capacity=150, picks=2)
    with brief(0.5):
        assert solve(instance).distance < 0.85 * solve(instance, "interval/optimal").distance


@pytest.mark.parametrize(("orders", "capacity"), [(60, 12), (60, 40)])
def test_without_a_limit_the_clock_changes_nothing(monkeypatch, orders, capacity):
    instance = random_instance(1, LAYOUT, orders, capacity, picks=6)
    plan = solve(instance, seed=5)
    monkeypatch.setattr(Stop, "elapsed", lambda self: 1e6)
    assert solve(instance, seed=5).batches == plan.batches


def test_another_seed_gives_another_plan():
    instance = random_instance(1, LAYOUT, orders=90, capacity=40)
    assert solve(instance, seed=1).batches != solve(instance, seed=-1).batches


def test_batching_for_the_route_beats_batching_for_another():
    instance = random_instance(2, LAYOUT, orders=50, capacity=30)
    position = {order.id: n for n, order in enumerate(instance.orders)}
    batches = [[position[order] for order in batch.orders] for batch in solve(instance).batches]
    rerouted = route_batches(instance, batches, "search/s-shape")
    assert solve(instance, "search/s-shape").distance < rerouted.distance


@pytest.mark.parametrize("method", ["search", "exact"])
def test_ctrl_c_gives_the_best_plan_so_far(monkeypatch, method):
    anneal, first = schedule.anneal, iter([True])

    def anneal_and_interrupt(*arguments):
        if next(first, False):
            signal.raise_signal(signal.SIGINT)
        return anneal(*arguments)

    monkeypatch.setattr(schedule, "anneal", anneal_and_interrupt)
    instance = random_instance(0, LAYOUT, orders=120, capacity=30)
    plan = solve(instance, method, time_limit=3600)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    assert (plan.status, plan.stopped) == ("feasible", "interrupt")
    assert plan.distance <= solve(instance, "savings/optimal/optimal").distance


def test_even_no_time_at_all_gives_a_plan():
    plan = solve(random_instance(0, LAYOUT, orders=500, capacity=30), time_limit=1e-9)
    assert plan.stopped == "time-limit"
    assert sum(len(batch.orders) for batch in plan.batches) == 500


@pytest.mark.parametrize("limit", [0, -1, float("nan"), float("inf")])
def test_a_senseless_limit_is_refused(limit):
    with pytest.raises(InputError, match="time limit"):
        solve(random_instance(0, LAYOUT, orders=3), time_limit=limit)


@pytest.mark.parametrize("due", [600, 5000])
def test_a_larger_wave_with_due_times_beats_the_quick_plan(due):
    """Whether lateness can be avoided or not, and whichever engine leads."""
    instance = random_instance(0, LAYOUT, orders=300, capacity=20, picks=8)
    orders = [replace(order, due=due * (1 + n % 3)) for n, order in enumerate(instance.orders)]
    instance = replace(instance, orders=orders, pickers=8)
    with brief(0.4):
        found = solve(instance)
    quick = solve(instance, "savings/optimal/optimal")
    assert (quick.late_seconds > 0) == (due == 600)
    assert (found.late_seconds, found.labour_seconds) < (quick.late_seconds, quick.labour_seconds)


INTERRUPTED = """
import os, signal, threading
from jobprp import Layout, solve
from tests.cases import random_instance

instance = random_instance(0, Layout.foodmart(8, 2), orders=600, capacity={capacity})
solve(instance, time_limit=0.01)
signal.signal(signal.SIGINT, lambda *_: signal.default_int_handler(signal.SIGINT, None))
for delay in (0.3, 0.5, 0.7):
    try:
        threading.Timer(delay, os.kill, [os.getpid(), signal.SIGINT]).start()
        solve(instance, time_limit=5, threads=1)
        threading.Event().wait(60)
    except KeyboardInterrupt:
        print("stopped")
"""


@pytest.mark.parametrize("capacity", [12, 300])
def test_a_programs_own_signal_handler_may_raise_during_a_search(capacity):
    command = [sys.executable, "-c", INTERRUPTED.format(capacity=capacity)]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (done.returncode, done.stdout.split()) == (0, ["stopped"] * 3)


def test_it_is_well_ahead_of_method_3_on_small_batches_whose_tours_are_slow():
    instance = random_instance(0, Layout.foodmart(12, 4), orders=400, capacity=16, picks=8)
    with brief(0.8):
        found = max(solve(instance, seed=seed).distance for seed in range(3))
    assert found < 0.96 * solve(instance, "savings/optimal/optimal").distance
