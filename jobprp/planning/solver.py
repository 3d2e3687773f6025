"""From an instance and a method's name to a checked plan."""

import math
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module

from jobprp.batching.allocation import Takes, allocate, with_takes
from jobprp.batching.base import Batcher, Batching, Stop
from jobprp.errors import InputError
from jobprp.planning.areas import (
    join_plans,
    parts_of,
    positions_by_area,
    time_shares,
    with_shared_pickers,
)
from jobprp.planning.methods import DEFAULT_METHOD, Method, parse_method
from jobprp.planning.shift import load_scheduler, queues_of, schedule, with_times
from jobprp.planning.stock import in_table_order, with_full_trolleys
from jobprp.planning.trips import AreaPlan, places_of, plan_area
from jobprp.routing import make_router
from jobprp.routing.base import Router
from jobprp.warehouse import Instance, Place
from jobprp.warehouse.checker import check_plan
from jobprp.warehouse.plan import Plan
from jobprp.warehouse.quantities import plain, whole
from jobprp.warehouse.shift import has_dues

_SCHEDULING, _MAX_SCHEDULING = 0.03, 0.3
"""The share of a time limit, and the most seconds, that are kept for handing out the trips."""


def solve(
    instance: Instance,
    method: str = DEFAULT_METHOD,
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
) -> Plan:
    """Batch the orders and route the pickers.

    Args:
        instance: The layout, the orders and the trolley. With its `pickers`, the trips are also
            handed out and timed. With its `stock`, `search` and `exact` choose the places, and
            other methods take each SKU from its places in their given order.
        method: One of `method_names()`.
        time_limit: Seconds after which `search`, `exact` and `ilp` give their best plan so far,
            as they do on Ctrl-C. Compiling, building the walks and checking are not counted.
        seed: Any whole number. Without a time limit, one seed gives one plan.
        threads: The most cores to use, by default all. Without a time limit, it changes no plan.

    Returns:
        A plan that has passed the checker, with its distances and walks in metres.

    Raises:
        InputError: The method is unknown, or the time limit, seed or threads are out of range.
        UnsuitableMethodError: An InputError that says why the method cannot run on this instance
            or this machine.
    """
    if time_limit is not None:
        time_limit = plain(time_limit, "The time limit")
        if not 0 < time_limit < math.inf:
            raise InputError(f"The time limit must be above 0 seconds, not {time_limit}.")
    chosen, seed = parse_method(method), whole(seed, "The seed") % 2**63
    parts = parts_of(instance)
    batchers = {area: _prepare(chosen, part) for area, part in parts.items()}
    limit = time_limit if chosen.anytime else None
    stop = Stop(limit, threads=_cores(threads))
    if limit and instance.pickers:
        limit -= min(_SCHEDULING * limit, _MAX_SCHEDULING)

    def attempt(parts: dict[str, Instance], limit: float | None) -> Plan:
        planned: dict[str, AreaPlan] = {}
        with _interruptible(stop, chosen.anytime):
            for area, share in time_shares(parts):
                stop.started += stop.elapsed()
                if limit is not None:
                    stop.limit = share * max(limit - sum(p.seconds for p in planned.values()), 1e-9)
                planned[area] = _solve_area(parts[area], chosen, batchers[area], seed, stop)
        return _checked(instance, method, {area: planned[area] for area in parts})

    timed = instance.pickers and has_dues(instance)
    if not (timed and chosen.anytime and len(parts) > 1):
        return attempt(parts, limit)
    # Each area counts on all the pickers at first. If that is too hopeful, they are shared out.
    plan = attempt(parts, limit and limit / 2)
    if not plan.lateness or stop.interrupted:
        return plan
    other = attempt(with_shared_pickers(parts, plan), limit and limit - plan.seconds)
    better = min(plan, other, key=lambda one: (one.late_seconds, one.labour_seconds))
    seconds = plan.seconds + other.seconds
    return replace(better, status="feasible", seconds=seconds, stopped=other.stopped)


def route_batches(
    instance: Instance,
    batches: Sequence[Sequence[int]],
    method: str,
    tours: Sequence[Sequence[Place]] | None = None,
    pickers: Sequence[int] | None = None,
    takes: Takes | None = None,
) -> Plan:
    """The plan for given batches (orders by their position), on the routes of this method.

    With `tours`, each batch's `stops` from an earlier plan, it has that plan's distances. With
    `pickers`, each batch's `picker` in that plan, it has its times too. Without `takes`, stock is
    taken in the table's order.
    """
    if sorted(n for batch in batches for n in batch) != list(range(len(instance.orders))):
        raise InputError("The batches must hold each order exactly once.")
    planned, parts = {}, parts_of(instance)
    given = positions_by_area(instance, batches, tours, takes or allocate(instance))
    for area, batching in given.items():
        router, stop = make_router(parse_method(method).router, parts[area].layout), Stop()
        planned[area] = plan_area(parts[area], router.bind(parts[area]), batching, stop, again=True)
    if not (pickers and instance.pickers):
        return _checked(instance, method, planned)
    plan = join_plans(instance, method, planned)
    found = {min(instance.members(batch)): n for n, batch in enumerate(plan.batches)}
    queues = queues_of(pickers, instance.pickers)
    plan = with_times(instance, plan, [[found[min(batches[n])] for n in queue] for queue in queues])
    check_plan(instance, plan)
    return plan


def single_distance(instance: Instance) -> int:
    """The centimetres of `single/optimal`, without building its walks."""
    routes = (
        make_router("optimal", part.layout).bind(part).route([order.picks for order in part.orders])
        for part in parts_of(in_table_order(instance)).values()
    )
    return sum(sum(some.lengths) for some in routes)


def prepare(method: Method, instance: Instance) -> None:
    """Compile or load all that the method needs for this instance, so that no clock counts it.

    Raises UnsuitableMethodError where a router cannot run on its layout.
    """
    for part in parts_of(instance).values():
        _prepare(method, part)


def _prepare(method: Method, instance: Instance) -> Batcher:
    router = make_router(method.estimate, instance.layout)
    make_router(method.router, instance.layout)
    if instance.pickers:
        load_scheduler()
    module = import_module(f"jobprp.batching.{method.batcher}")
    if hasattr(module, "prepare"):
        module.prepare(instance, router)
    elif method.anytime:
        router.compile_evaluator()
    batcher: Batcher = module.batch
    return batcher


def _cores(threads: int | None) -> int:
    """All that this process may use, or fewer."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    if threads is not None and whole(threads, "The number of threads") < 1:
        raise InputError(f"The number of threads must be 1 or more, not {threads}.")
    return int(min(cores or 1, threads or math.inf))


@contextmanager
def _interruptible(stop: Stop, wanted: bool) -> Iterator[None]:
    """Let the first Ctrl-C set the stop rule, unless the program handles the signal itself."""

    def interrupt(*_: object) -> None:
        if stop.interrupted:
            raise KeyboardInterrupt
        stop.interrupted = True

    ours = (
        wanted
        and threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _solve_area(
    instance: Instance, method: Method, batcher: Batcher, seed: int, stop: Stop
) -> AreaPlan:
    takes = allocate(instance) if instance.stock and not method.chooses_places else None
    asked = with_takes(instance, takes) if takes else instance
    router = make_router(method.estimate, instance.layout).bind(asked)
    batching = _batch(asked, router, batcher, seed, stop)
    if takes:  # A bound for these places says nothing about others.
        batching = replace(batching, takes=takes, lower_bound=None, proven=False)
    if method.router != method.estimate:
        router = make_router(method.router, instance.layout).bind(asked)
    return plan_area(instance, router, batching, stop)


def _batch(instance: Instance, router: Router, batcher: Batcher, seed: int, stop: Stop) -> Batching:
    """Run the batcher on the orders that fit a trolley. Each other one gets its own trip."""
    if not instance.oversize:
        return batcher(instance, router, seed, stop)
    if instance.stock:
        return batcher(with_full_trolleys(instance), router, seed, stop)
    alone = [[n] for n in instance.oversize]
    rest = sorted(set(range(len(instance.orders))) - set(instance.oversize))
    if not rest:
        return Batching(alone)
    found = batcher(
        replace(instance, orders=[instance.orders[n] for n in rest]), router, seed, stop
    )
    bound, places = found.lower_bound, places_of(instance, alone)
    if bound is not None and router.exact:
        bound += int(router.measure(places).sum())
    tours = found.tours and found.tours + places
    batches, queues = [[rest[n] for n in batch] for batch in found.batches] + alone, found.queues
    if queues:
        queues = [[*queues[0], *range(len(found.batches), len(batches))], *queues[1:]]
    return Batching(batches, bound, tours, queues=queues, proven=found.proven and router.exact)


def _checked(instance: Instance, method: str, planned: dict[str, AreaPlan]) -> Plan:
    plan = join_plans(instance, method, planned)
    if instance.pickers:
        [part, *others] = planned.values()
        plan = schedule(instance, plan, None if others else part.queues)
        # Only a proof that saw all the trips and their due times can vouch for lateness.
        if plan.lateness and (others or instance.oversize or not part.proven):
            plan = replace(plan, status="feasible")
    check_plan(instance, plan)
    return plan
