"""Every feature with every other: each plan must pass the checker, which `solve` runs."""

import random
from dataclasses import replace

import pytest

from jobprp import Areas, Instance, Labour, Layout, Link, Order, Pick, solve
from tests.cases import brief
from tests.networks import random_network

FLOORS = {
    "G": Layout.regular(4, 1, 6),
    "M": Layout.regular(3, 2, 4, one_way="alternating", end_x=10),
}


def hall_and_places(rng):
    kind = rng.randrange(5)
    if kind == 0:
        hall = random_network(rng.randrange(99))
        return hall, list(range(len(hall)))
    if kind == 1:
        hall = Areas(FLOORS, links=[Link(("G", 1, 0), ("M", 0, 0), 12)], start="G")
        return hall, [hall.place(area, a, b) for area in FLOORS for a in range(3) for b in range(4)]
    extras = rng.choice([{}, {}, {"depot_side": "back"}, {"one_way": "alternating"}, {"end_x": 5}])
    hall = Layout.regular(rng.choice([2, 8]), rng.choice([1, 2, 7]), 14, **extras)
    return hall, [Pick(aisle, bay) for aisle in range(hall.aisles) for bay in range(hall.bays)]


def mixture(seed):
    rng = random.Random(seed)
    hall, places = hall_and_places(rng)
    count, lines, stocked = rng.choice([1, 2, 9, 30, 250]), rng.choice([1, 4]), rng.random() < 0.4
    orders = [
        Order(
            str(n),
            rng.choices(places, k=rng.randint(not stocked, lines)),
            rng.choice([0, 1, 1, 2.5]),
            demands=[(rng.choice("abc"), rng.choice([0.5, 1, 2]))] * stocked * rng.randint(1, 2),
            due=rng.choice([None, 300, 4000]),
        )
        for n in range(count)
    ]
    stock = {sku: [(place, count) for place in rng.choices(places, k=5)] for sku in "abc"}
    instance = Instance(hall, orders, rng.choice([2, 6, 40]), stock=stock, own_trips=True)
    extras = [
        {"pickers": rng.choice([1, 3, 7])},
        {"limits": {"lines": 8}},
        {"least_labour": True, "labour": Labour(setup=rng.choice([0, 60]), speed=0.7)},
    ]
    for extra in extras:
        instance = replace(instance, **extra) if rng.random() < 0.35 else instance
    return instance


def score(instance, plan):
    return plan.late_seconds or 0, plan.labour_seconds if instance.least_labour else plan.distance


@pytest.mark.parametrize("seed", [*range(40), 80])
def test_the_search_is_no_worse_than_first_come(seed):
    instance = mixture(seed)
    with brief(0.05):
        found = solve(instance, seed=seed)
    late, cost = score(instance, solve(instance, "fifo/optimal"))
    assert score(instance, found) <= (late, cost + 1e-6)


@pytest.mark.parametrize("seed", range(40, 60))
def test_any_limit_on_two_cores_gives_every_order_a_batch(seed):
    instance = mixture(seed)
    plan = solve(instance, ("search", "exact")[seed % 2], time_limit=0.01 * (seed - 39), threads=2)
    assert sum(len(batch.orders) for batch in plan.batches) == len(instance.orders)
