from dataclasses import replace
from random import Random

import pytest

from jobprp import InputError, Instance, Layout, Order, slot, solve
from jobprp.advice.slotting.choice import choose_swaps
from jobprp.advice.slotting.history import History, Swap
from jobprp.advice.slotting.holdout import folds
from jobprp.warehouse.stock import Holding
from jobprp.warehouse.wave import Listed
from tests import halls
from tests.advice.waves import BINS, HALL, days, wave_of

QUICK = "interval/optimal"


def test_the_busy_far_product_moves_to_the_depot_and_the_saving_is_that_of_later_days():
    waves = days(4, [["6-12"]])
    found = slot(waves, 1, method=QUICK)
    [swap] = found.swaps
    assert (swap.source, swap.source_skus) == ("6-12", "in 6-12")
    assert sum(BINS[swap.target]) <= 3

    earlier = History.of(waves[:2])
    [(one, other)] = choose_swaps(earlier, 1, QUICK)
    moved = BINS | {one: BINS[other], other: BINS[one]}
    before, after = (
        sum(solve(wave.instance, QUICK).distance for wave in days(4, [["6-12"]], bins=bins)[2:])
        for bins in (BINS, moved)
    )
    assert found.saving == pytest.approx(1 - after / before, abs=1e-6)
    assert found.clear


def test_a_product_that_is_busy_only_later_gives_no_saving():
    early, late = days(2, [["1-1"]]), days(2, [["6-12"], ["6-12"], ["6-12"]], seed=1)
    found = slot([*early, *late], 1, method=QUICK)
    assert found.swaps[0].source == "6-12"
    assert found.saving < 0.05 < 0.2 < slot([*late, *late], 1, method=QUICK).saving


def test_a_rush_on_one_day_counts_less_than_steady_demand():
    waves = [*days(5, [["6-11"]], orders=30), wave_of([["6-12"]] * 45, name="offer")]
    assert choose_swaps(History.of(waves), 1, QUICK)[0].source == "6-11"


def test_products_that_are_ordered_together_end_up_together():
    history = History.of(days(4, [["1-12", "6-12"]] * 2, capacity=1))
    swaps = choose_swaps(history, 1, "single/optimal", fixed={"1-12"})
    assert swaps[0].source == "6-12"
    assert BINS[swaps[0].target].aisle == 0


def test_equally_popular_products_are_left_alone():
    listed = [Listed(code, place) for code, place in BINS.items()]
    even = [wave_of([[code] for code in Random(day).sample(list(BINS), 72)]) for day in range(4)]
    found = slot(even, method=QUICK, locations=listed)
    assert (found.swaps, found.saving, found.clear) == ([], 0, False)
    assert found.summary.startswith("No swap is worth making")


def test_fixed_locations_stay_and_no_location_is_in_two_swaps():
    waves = days(2, [["6-12"], ["5-11"], ["4-10"]])
    found = slot(waves, 8, method=QUICK, fixed=["1-*", "IN 6-12", "7-1"])
    moved = [code for swap in found.swaps for code in swap[:2]]
    assert {"5-11", "4-10"} <= set(moved)
    assert len(set(moved)) == len(moved)
    assert not [code for code in moved if code.startswith("1-") or code == "6-12"]
    assert any("'7-1'" in note for note in found.notes)


def test_only_a_table_offers_locations_that_nobody_orders_from():
    waves = [wave_of([["6-12"]] * 20 + [["6-11"]])]
    assert slot(waves, 1, method=QUICK, locations=[Listed("1-1", BINS["1-1"])]).swaps[0][:2] == (
        "6-12",
        "1-1",
    )
    assert {code for swap in slot(waves, method=QUICK).swaps for code in swap[:2]} <= {
        "6-11",
        "6-12",
    }


def test_held_out_orders_take_no_part_in_the_choice():
    history = History.of(days(1, [], orders=31))
    parts, _ = folds(history, 0)
    measured = []
    for choosing, [measuring] in parts:
        ids = [{o.id for o in wave.instance.orders} for wave in (*choosing.waves, measuring)]
        assert not ids[0] & ids[1]
        measured += ids[1]
    assert len(set(measured)) == len(measured) == 31


def test_few_orders_are_said_to_be_few():
    assert any("rough guess" in n for n in slot(days(1, [["6-12"]], 20), method=QUICK).notes)
    alone = slot(wave_of([["6-12"]]), method=QUICK, locations=[Listed("1-1", BINS["1-1"])])
    assert not alone.clear
    assert not alone.saving


@pytest.mark.parametrize("hall", halls.PLACES, ids=lambda hall: type(hall).__name__)
def test_every_kind_of_hall(hall):
    def alone(place):
        return solve(Instance(hall, [Order("1", [place])]), "single/optimal").distance

    places = sorted(halls.PLACES[hall], key=alone)
    orders = [Order(str(n), [place]) for n, place in enumerate(places * 2 + places[-1:] * 30)]
    found = slot(Instance(hall, orders, 1), 1, method="single/optimal")
    assert found.swaps[0].source == hall.describe(orders[-1].picks[0])
    assert found.saving > 0


def test_a_product_stays_in_its_area_where_areas_are_picked_apart():
    hall = halls.APART
    bins = {f"{a}{n}": hall.place(a, n % 3, n) for a in "GM" for n in range(6)}
    found = slot(days(2, [["G5", "M5"], ["M5"]], bins=bins, hall=hall), method=QUICK)
    assert {"G5", "M5"} <= {swap.source for swap in found.swaps}
    assert all(swap.source[0] == swap.target[0] for swap in found.swaps)


def test_a_swap_takes_the_stock_along():
    stock = {
        "busy": [Holding(BINS["6-12"], 50, "6-12"), Holding(BINS["5-12"], 0, "5-12")],
        "slow": [Holding(BINS["1-1"], 7, "1-1")],
    }
    orders = [Order(str(n), [], demands=[("busy" if n else "slow", 1)]) for n in range(30)]
    history = History.of([Instance(HALL, orders, 3, stock=stock)])
    assert choose_swaps(history, 1, QUICK) == [Swap("6-12", "1-1")]
    swapped = history.swapped(history.waves[0], [Swap("6-12", "1-1")]).stock
    assert swapped["busy"] == ((BINS["1-1"], 50, "1-1"), stock["busy"][1])
    assert swapped["slow"] == ((BINS["6-12"], 7, "6-12"),)


def test_two_locations_of_one_bay_part_when_one_of_them_moves():
    bins = BINS | {"6-12 top": BINS["6-12"]}
    history = History.of([wave_of([["6-12", "6-12 top"], ["1-1"]], bins)])
    first, second = history.swapped(history.waves[0], [Swap("6-12 top", "1-1")]).orders
    assert (first.picks, second.picks) == (((0, 0), (5, 11)), ((5, 11),))


def test_waves_of_two_halls_are_refused():
    wave = wave_of([["6-12"], ["1-1"]])
    with pytest.raises(InputError, match="one hall"):
        slot([wave, replace(wave.instance, layout=Layout.regular(7, 1, 12))], method=QUICK)
