"""The course of `search` and `exact`: quick plans, a proof where one is cheap, then annealing."""

import time
from dataclasses import replace
from importlib import import_module

import numpy as np

from jobprp.batching.base import Stop
from jobprp.batching.bounds import count_batches
from jobprp.batching.clock import Clock
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.optimiser.bundles import bundle_limits, in_bundles
from jobprp.batching.optimiser.contest import Contest, can_exchange, can_recombine
from jobprp.batching.optimiser.derived import only_walking
from jobprp.batching.optimiser.effort import MAX_GENERATED_ORDERS, MAX_LISTED, Shares, usual_seconds
from jobprp.batching.optimiser.starts import try_quick_plans
from jobprp.batching.stock_proof import can_prove_stock, prove_stock
from jobprp.routing.base import Router
from jobprp.warehouse import Instance

_ROUND = 3
"""The length of one annealing among several, in `usual_seconds`."""
_BUNDLED = 0.27
"""Of the time, for each level of bundles."""
_RECOMBINING = 0.35
"""Of each round, where it is done."""
_POLISH_SECONDS, _POLISH_SHARE = 4e-5, 0.04
"""What is left for polishing tours that are not exact: for each pick, and of the limit at most."""


def prepare(instance: Instance, router: Router) -> None:
    """Compile the parts that this wave can use, before the clock starts."""
    router = router.bind(instance)
    listing, exchanging = _can_list(instance, router), can_exchange(instance, router)
    if listing or exchanging:
        router.compile_evaluator()
    for module, needed in (
        ("annealing.schedule", exchanging),
        ("optimiser.proving", listing),
        ("optimiser.recombining", can_recombine(instance, router)),
        ("scheduling.hand_out", instance.pickers),
        ("scheduling.proof", instance.least_labour),
    ):
        if needed:
            import_module(f"jobprp.batching.{module}")


def optimise(best: Incumbent, shares: Shares, seed: int, stop: Stop, allowance: float) -> None:
    """Improve the plan and its bound until they meet, or the time is up.

    `allowance` is the seconds of work to do where there is no time limit.
    """
    if best.settled or best.proven or stop.interrupted:
        return
    clock, random = Clock(stop, allowance), np.random.default_rng(seed)
    if stop.limit is not None:
        clock.end -= _finishing_seconds(best, stop.limit)
    try_quick_plans(best, clock)
    if can_prove_stock(best.instance, best.router):
        _prove_stock(best, shares, random, clock)
    elif best.instance.least_labour:
        _prove_labour(best, shares, random, clock)
    else:
        _prove_distance(best, shares, random, clock)
    _anneal_bundles(best, random, clock)
    _anneal(best, random, clock)


def _anneal_bundles(best: Incumbent, random: np.random.Generator, clock: Clock) -> None:
    seconds = _BUNDLED * clock.left()
    for limit in [] if best.proven else bundle_limits(best, seconds):
        part = clock.until(clock.soon(seconds))
        bundled, bundles = in_bundles(best, limit)
        _anneal(bundled, random, part)
        clock.spend(part.now() - clock.now())
        best.offer([[order for n in group for order in bundles[n]] for group in bundled.groups])


def _anneal(best: Incumbent, random: np.random.Generator, clock: Clock) -> None:
    contest, length = Contest(best, random, clock), _ROUND * usual_seconds(best)
    if best.proven or not clock.left():
        return
    if clock.left() < 6 * length:
        contest.try_out(clock.left())
    else:
        contest.compare(clock.soon(length))
    recombining = _RECOMBINING * can_recombine(best.instance, best.router)
    last = False
    while not best.proven and clock.left() and not last:
        last = clock.left() < 2 * length
        seconds = clock.left() if last else length
        until = clock.soon(seconds)
        if last and not recombining:
            contest.finish()
            return
        contest.run(clock.soon(seconds * (1 - recombining)))
        if recombining and clock.left():
            contest.recombine(until)


def _prove_distance(
    best: Incumbent, shares: Shares, random: np.random.Generator, clock: Clock
) -> None:
    if not best.proven and clock.left() and _can_list(best.instance, best.router):
        from jobprp.batching.optimiser.proving import try_proving

        try_proving(best, shares, random, clock)


def _prove_stock(
    best: Incumbent, shares: Shares, random: np.random.Generator, clock: Clock
) -> None:
    usual = usual_seconds(best)
    Contest(best, random, clock).run(clock.soon(min(usual, clock.left()) / 16))
    prove_stock(best, clock, clock.after(shares.proving))
    if not clock.timed:  # The long allowance was for the proof.
        clock.end = clock.soon(usual)


def _prove_labour(
    best: Incumbent, shares: Shares, random: np.random.Generator, clock: Clock
) -> None:
    from jobprp.batching.scheduling.proof import can_prove, prove

    instance, router = best.instance, best.router
    if best.proven or not clock.left():
        return
    if can_prove(instance, router):
        Contest(best, random, clock).run(clock.soon(min(usual_seconds(best), clock.left() / 8)))
        until = clock.after(shares.preparing + shares.proving / 4)
        best.offer(prove(instance, router, best.groups, best.plan.queues, clock, until))
    elif router.exact and _can_list(instance, router):
        # The shortest plan is also the least labour if it has the fewest trips and is on time.
        walking = Incumbent(only_walking(instance), router)
        walking.offer(best.groups)
        half = clock.until(clock.after(0.5))
        _prove_distance(walking, shares, random, half)
        clock.spend(half.now() - clock.now())
        best.offer(walking.groups)
        best.raise_bound(walking.bound)


def _can_list(instance: Instance, router: Router) -> bool:
    """Whether the batches could all be listed, or those that a shorter plan needs."""
    if instance.stock or not (router.exact or router.quick):
        return False
    generating = router.exact and len(instance.orders) <= MAX_GENERATED_ORDERS
    return generating or count_batches(instance, MAX_LISTED) <= MAX_LISTED


def _finishing_seconds(best: Incumbent, limit: float) -> float:
    """What judging and routing the last plan will take, from a few of the first one's tours."""
    sample = replace(best.plan, batches=best.groups[:: len(best.groups) // 4 + 1])
    began = time.perf_counter()
    best.router.route(best.places(sample), None, 0)
    routing = (time.perf_counter() - began) * len(best.groups) / len(sample.batches)
    polishing = (
        0 if best.router.exact else min(_POLISH_SECONDS * best.visits, _POLISH_SHARE * limit)
    )
    return min(routing, 20 * best.seconds) + 2 * best.seconds + polishing
