import random
from dataclasses import replace

import pytest

from jobprp import Instance, Layout, Order, Pick, solve
from jobprp.batching import interval, optimiser
from jobprp.batching.base import Stop
from jobprp.batching.incumbent import Incumbent
from jobprp.batching.optimiser.bundles import bundle_limits, in_bundles
from jobprp.routing import make_router
from tests.cases import brief, random_picks

LAYOUT = Layout.regular(12, 1, 30, aisle_pitch=3)


def wave(layout=LAYOUT, orders=600, capacity=120, size=lambda rng: 1, **trolley):
    """One order in five has two lines."""
    rng = random.Random(0)
    drawn = (random_picks(rng, layout, 1 + (n % 5 == 0)) for n in range(orders))
    return Instance(
        layout, [Order(str(n), own, size(rng)) for n, own in enumerate(drawn)], capacity, **trolley
    )


def started(instance):
    best = Incumbent(instance, make_router("optimal", instance.layout).bind(instance))
    best.offer(interval.batch(instance, best.router, 0, Stop()))
    return best


@pytest.mark.parametrize(
    "instance",
    [
        wave(),
        wave(Layout.regular(6, 8, 40)),
        wave(Layout.regular(6, 1, 10, one_way="alternating", end_x=15)),
        wave(capacity=5000.5, size=lambda rng: rng.choice([0, 12.25, 80.001])),
        wave(size=lambda rng: rng.randint(1, 12), basket=10),
    ],
)
def test_bundles_hold_each_order_once_and_keep_its_load(instance):
    best = started(instance)
    [limit, *_] = bundle_limits(best, 10)
    bundled, bundles = in_bundles(best, limit)
    assert sorted(order for bundle in bundles for order in bundle) == list(range(600))
    assert len(bundles) < 450
    assert list(bundled.instance.loads) == [sum(instance.loads[n] for n in b) for b in bundles]
    assert bundled.instance.limit == instance.limit
    for bundle, order in zip(bundles, bundled.instance.orders, strict=True):
        assert set(order.picks) <= {place for n in bundle for place in instance.orders[n].picks}
        assert len(bundle) == 1 or sum(instance.loads[n] for n in bundle) <= limit


def test_a_bundle_stays_in_its_aisle():
    places = [Pick(aisle, bay) for aisle in (0, 11) for bay in range(0, 30, 3)] * 8
    instance = Instance(LAYOUT, [Order(str(n), [p]) for n, p in enumerate(places)], 100)
    _, bundles = in_bundles(started(instance), 100)
    assert all(len({places[n].aisle for n in bundle}) == 1 for bundle in bundles)
    assert max(map(len, bundles)) >= 20


@pytest.mark.parametrize(
    ("instance", "seconds"),
    [
        (wave(capacity=20), 10),
        (wave(capacity=600), 10),
        (replace(wave(), limits={"lines": 130}), 10),
        (wave(), 0.001),
    ],
)
def test_there_are_none_for_small_trolleys_one_trip_more_limits_or_no_time(instance, seconds):
    assert bundle_limits(started(instance), seconds) == []


def test_they_shorten_a_wave_of_large_batches(monkeypatch):
    rng, layout = random.Random(1), Layout.regular(24, 2, 40, aisle_pitch=3)
    instance = Instance(
        layout, [Order(str(n), random_picks(rng, layout, 1)) for n in range(2400)], 250
    )
    with brief(0.8):
        bundled = solve(instance).distance
        monkeypatch.setattr(optimiser, "bundle_limits", lambda *_: [])
        assert bundled < 0.98 * solve(instance).distance
