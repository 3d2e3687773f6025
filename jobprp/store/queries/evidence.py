"""What a recommendation asks of the runs, beside their scores."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from jobprp.planning.methods import BASELINE, FIRST_COME
from jobprp.store.queries.filters import CURRENT, HEEDED_LIMIT, OF_WHAT_IF, Equipment, RunFilter
from jobprp.store.queries.scores import Contender
from jobprp.store.store import Store

_WORK_NOW = {BASELINE: ("baseline", "orders"), FIRST_COME: ("first_come", "first_come_trips")}
"""The metres and trips that every run keeps of these two methods."""


class StoredHall(NamedTuple):
    """A hall as its runs know it. Only one of parallel aisles has the last four."""

    id: str
    name: str | None
    aisles: int | None
    blocks: int | None
    bays: int | None
    aisle_length: float | None


class Situation(NamedTuple):
    """A kind of orders, a hall, a trolley and a wave size that have solved runs."""

    data: str
    hall: StoredHall
    equipment: Equipment
    orders: int
    shipped: bool
    runs: int
    last_run: int


class Work(NamedTuple):
    """What the labour model needs of a mean wave. Runs of format 1 may lack the last two."""

    metres: float
    lines: float | None
    trips: float | None


class Basis(NamedTuple):
    """What one method's runs were made on."""

    sizes: tuple[int, int]
    """The fewest and the most orders in its waves."""
    machines: list[str]
    """Of all methods' runs."""
    outdated: list[str]
    """The methods that have runs here only of an earlier revision."""
    example_run: int
    """Its run on the largest wave."""
    work: Work
    now: Work
    """By the way of picking now. Like `work`, it is for the waves that both solved."""


class CrossAisleChange(NamedTuple):
    """One method on the same orders, with another number of blocks."""

    blocks: int
    waves: int = 0
    share: float | None = None
    """Of all their walking: above 0 is more. None, like `metres`, where there are no such runs."""
    metres: float | None = None


def situations(store: Store, runs: RunFilter) -> list[Situation]:
    where, parameters = runs.sql()
    rows = store.rows(
        f"""
        SELECT dataset, hall, warehouse, aisles, blocks, bays, aisle_length,
            capacity, basket, limits, pickers, orders, found.* FROM runs JOIN (
            SELECT bool_and(origin = 'precomputed'), count(*), max(id) AS last
            FROM runs WHERE status IN ('optimal', 'feasible') AND {where}
            GROUP BY hash(dataset, hall, capacity, basket, limits, pickers, orders)
        ) AS found ON id = last ORDER BY ALL
        """,
        parameters,
    )
    return [Situation(r[0], StoredHall(*r[1:7]), Equipment(*r[7:11]), *r[11:]) for r in rows]


def basis_of(store: Store, runs: RunFilter, leader: Contender, now: str) -> Basis:
    """`now` is the method of picking now. It must have solved one of the leader's waves."""
    any_revision, parameters = replace(runs, current=False).sql()
    made = store.rows(
        f"SELECT DISTINCT method, {CURRENT}, machine FROM runs WHERE {any_revision}", parameters
    )
    machines = sorted({machine for _, current, machine in made if current or not runs.current})
    outdated = {row[0] for row in made} - {method for method, current, _ in made if current}
    metres, trips = _WORK_NOW.get(now, ("if(is_now, distance, NULL)", "if(is_now, trips, NULL)"))
    methods = [leader.method] + [now] * (now not in _WORK_NOW)
    where, parameters = replace(runs, methods=methods).sql()
    [(least, most, example, lines, *means)] = store.rows(
        f"""
        SELECT min(orders), max(orders), arg_max(run, (orders, run)),
            if(count(lines) = count(*), avg(lines) FILTER (now NOT NULL), NULL),
            avg(distance) FILTER (now NOT NULL), avg(trips) FILTER (now NOT NULL),
            avg(now), if(count(now_trips) = count(now), avg(now_trips), NULL)
        FROM (
            SELECT max(id) FILTER (leads) AS run, max(orders) AS orders,
                max(lines) FILTER (leads) AS lines, avg(distance) FILTER (leads) AS distance,
                avg(trips) FILTER (leads) AS trips, avg({metres}) AS now, avg({trips}) AS now_trips
            FROM (
                SELECT *, method = ? AND {HEEDED_LIMIT} IS NOT DISTINCT FROM ? AS leads,
                    method = ? AS is_now
                FROM runs WHERE distance IS NOT NULL AND {where}
            ) GROUP BY hash(instance) HAVING run NOT NULL
        )
        """,
        [*leader, now, *parameters],
    )
    works = (Work(means[n], lines, means[n + 1]) for n in (0, 2))
    return Basis((least, most), machines, sorted(outdated), example, *works)


def cross_aisle_changes(
    store: Store, runs: RunFilter, leader: Contender, changed: Mapping[int, Mapping[str, str]]
) -> list[CrossAisleChange]:
    """`changed` gives, for each other number of blocks, what each hall becomes with it."""
    pairs = [(blocks, *pair) for blocks, halls in changed.items() for pair in halls.items()]
    if not pairs:
        return list(map(CrossAisleChange, changed))
    halls = sorted({hall for _, *pair in pairs for hall in pair})
    where, parameters = replace(runs, halls=halls, methods=(leader.method,)).sql()
    rows = store.rows(
        f"""
        WITH walked AS MATERIALIZED (
            SELECT hall, hash(file, orders, shelves, {", ".join(Equipment._fields)}) AS wave,
                avg(distance) AS metres
            FROM runs WHERE {HEEDED_LIMIT} IS NOT DISTINCT FROM ? AND {where} GROUP BY ALL
        )
        SELECT blocks, count(*), sum(b.metres) / sum(a.metres) - 1, avg(b.metres - a.metres)
        FROM (VALUES {", ".join(["(?, ?, ?)"] * len(pairs))}) AS pairs (blocks, here, there)
        JOIN walked AS a ON a.hall = here JOIN walked AS b ON b.hall = there AND b.wave = a.wave
        WHERE a.metres > 0 AND b.metres NOT NULL GROUP BY blocks
        """,
        [leader.time_limit, *parameters, *(value for pair in pairs for value in pair)],
    )
    found = {blocks: figures for blocks, *figures in rows}
    return [CrossAisleChange(blocks, *found.get(blocks, ())) for blocks in changed]


def hall_names(store: Store) -> list[str]:
    """Of the saved warehouses, and of the layout files that have runs."""
    swept = f"SELECT warehouse FROM runs WHERE warehouse NOT NULL AND NOT {OF_WHAT_IF}"
    return sorted(name for (name,) in store.rows(f"SELECT name FROM warehouses UNION {swept}"))
