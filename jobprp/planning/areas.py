"""Areas without links are planned one by one. Any other hall is one part, with no name."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from jobprp.batching.allocation import Takes
from jobprp.batching.base import Batching
from jobprp.batching.bounds import fewest_batches
from jobprp.errors import InputError
from jobprp.planning.trips import AreaPlan
from jobprp.routing.network.effort import EXACT_PLACES
from jobprp.warehouse import Areas, Instance, Place, metres
from jobprp.warehouse.halls.parts import in_area, split_by_area
from jobprp.warehouse.plan import Plan
from jobprp.warehouse.shift import ready_times, trip_rows

_SPLIT = "Some batches were split, since the one-way paths let no trip pass all their places."


def parts_of(instance: Instance) -> dict[str, Instance]:
    return split_by_area(instance) if _apart(instance) else {"": instance}


def time_shares(parts: dict[str, Instance]) -> Iterator[tuple[str, float]]:
    """Each area with its share of the time then left. Small ones go first, and may leave some."""
    sizes = {area: len(part.orders) for area, part in parts.items()}
    left = sum(sizes.values())
    for area in sorted(sizes, key=sizes.__getitem__):
        yield area, sizes[area] / left
        left -= sizes[area]


def positions_by_area(
    instance: Instance,
    batches: Sequence[Sequence[int]],
    tours: Sequence[Sequence[Place]] | None,
    takes: Takes,
) -> dict[str, Batching]:
    """Given batches, tours and takes, in the positions and places of each part."""
    hall = _apart(instance)
    areas = [instance.area_of(order) if hall else "" for order in instance.orders]
    members: dict[str | None, list[int]] = {}
    for position, area in enumerate(areas):
        members.setdefault(area, []).append(position)
    within = {position: n for some in members.values() for n, position in enumerate(some)}
    toured = tours is not None and all(tours)
    found: dict[str, Batching] = {}
    for batch, tour in zip(batches, tours or [()] * len(batches), strict=True):
        if len(named := {areas[n] or "" for n in batch}) > 1:
            raise InputError(f"No link joins the areas of one batch: {', '.join(sorted(named))}.")
        for area in named:
            batching = found.setdefault(area, Batching([], tours=[] if toured else None))
            batching.batches.append([within[n] for n in batch])
            if batching.tours is not None:
                batching.tours.append([hall.locate(place)[1] if hall else place for place in tour])
    return {
        area: replace(found[area], takes=[takes[n] for n in members[area]])
        for area in (hall.names if hall else [""])
        if area in found
    }


def join_plans(instance: Instance, method: str, planned: dict[str, AreaPlan]) -> Plan:
    """The plan of the whole hall, with its walks built. It is not yet scheduled or checked."""
    hall, parts = _apart(instance), planned.values()
    batches = tuple(
        in_area(hall, area, batch) if hall else batch
        for area, part in planned.items()
        for batch in part.batches
    )
    length = sum(part.length for part in parts)
    bounds = [part.lower_bound for part in parts if part.lower_bound is not None]
    bounds = [] if instance.rationed else bounds
    stopped = sorted(part.stopped for part in parts if part.stopped)
    notes = [_SPLIT] if any(part.split for part in parts) else []
    if any(part.unproven for part in parts):
        notes.append(
            f"On this layout, tours of more than {EXACT_PLACES} places come from a local search, "
            "and are not proven shortest."
        )
    lines = sum(trip_rows(instance, batch) for batch in batches)
    best = len(bounds) == len(parts) and sum(bounds) == length
    if instance.least_labour:
        best = all(part.proven for part in parts) or (best and _least_setup(instance, len(batches)))
    return Plan(
        method=method,
        status="optimal" if best and not instance.rationed else "feasible",
        distance=metres(length),
        lower_bound=metres(sum(bounds)) if bounds else None,
        seconds=sum(part.seconds for part in parts),
        batches=batches,
        stopped=stopped[0] if stopped else None,
        notes=tuple(notes),
        labour=instance.labour.time(metres(length), lines, len(batches)),
    )


def with_shared_pickers(parts: dict[str, Instance], plan: Plan) -> dict[str, Instance]:
    """Each area with the share of the pickers that its trips take up in this plan."""
    work = dict.fromkeys(parts, 1e-9)
    for batch in plan.batches:
        work[batch.walk_areas[0]] += (batch.ends or 0) - (batch.starts or 0)
    shared = {}
    for area, part in parts.items():
        ready = sorted(ready_times(part))
        share = len(ready) * work[area] / sum(work.values())
        pickers = max(1, round(share))
        # A fraction of a picker is a whole one with less time.
        pace = min(1, share / pickers)
        orders = [
            order if order.due is None else replace(order, due=_sooner(order.due, ready[0], pace))
            for order in part.orders
        ]
        shared[area] = replace(part, orders=orders, pickers=pickers, ready=ready[:pickers])
    return shared


def _sooner(due: float, start: float, pace: float) -> float:
    return min(due, start + pace * (due - start))


def _least_setup(instance: Instance, trips: int) -> bool:
    """Whether a shortest plan of so many trips also has the least set-up and picking."""
    if any(order.demands for order in instance.orders):
        return False
    fewest = sum(
        max(fewest_batches([min(load, limit) for load in loads], limit) for loads, limit in limits)
        for limits in (part.constraints for part in parts_of(instance).values())
    )
    return trips == fewest or not instance.labour.setup


def _apart(instance: Instance) -> Areas | None:
    hall = instance.layout
    return hall if isinstance(hall, Areas) and hall.apart else None
