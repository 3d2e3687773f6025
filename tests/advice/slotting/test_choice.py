from dataclasses import replace
from random import Random

import pytest

from jobprp import Instance, Order, Pick, solve
from jobprp.advice.slotting.choice import choose_swaps
from jobprp.advice.slotting.history import History
from jobprp.datasets import data_set
from jobprp.formats import Site, Trolley
from jobprp.formats.listing import listed_locations
from jobprp.warehouse.wave import Listed
from tests import halls
from tests.advice.waves import days, wave_of


def test_a_product_that_goes_with_a_far_one_stays_though_it_is_busiest():
    waves = days(4, [["6-12", "6-11"], ["6-12", "6-11"], ["5-10"]])
    assert choose_swaps(History.of(waves), 1, "search", fixed={"6-11"})[0].source == "5-10"


def test_two_products_that_are_always_ordered_together_do_not_change_places():
    history = History.of([wave_of([["6-12", "1-1"]] * 30)])
    assert choose_swaps(history, 1, "search") == []


@pytest.mark.parametrize("hall", halls.PLACES, ids=lambda hall: type(hall).__name__)
def test_a_busy_product_moves_though_it_shares_some_orders_with_all_others(hall):
    def alone(place):
        return solve(Instance(hall, [Order("1", [place])]), "single/optimal").distance

    places, random = sorted(halls.PLACES[hall], key=alone), Random(0)
    picks = [random.sample(places, random.choice([1, 1, 2])) for _ in range(20)]
    orders = [Order(str(n), own) for n, own in enumerate(picks + [places[-1:]] * 60)]
    [swap] = choose_swaps(History.of([Instance(hall, orders, 5)]), 1, "search")
    assert swap.source == hall.describe(orders[-1].picks[0])


def test_a_listed_location_in_a_closed_part_takes_no_part():
    orders = [Order(str(n), [(3, 4) if n > 1 else (0, 2)]) for n in range(30)]
    history = History.of([Instance(halls.ONE_WAY, orders, 5)], [Listed("closed", Pick(4, 9))])
    assert choose_swaps(history, 5, "search") == [("aisle 4, bay 5", "aisle 1, bay 3")]


@pytest.mark.parametrize("method", ["search", "fifo/location-order"])
def test_grocery_orders_without_favourites_get_no_swap(method):
    file, site = data_set("synthetic").load("synthetic_ord400"), Site(None, 10, 2)
    whole = History.of(file.place(site, Trolley(capacity=160)).waves, listed_locations(file, site))
    waves = [whole.waves[0].part(range(first, 400, 8)) for first in range(8)]
    assert choose_swaps(replace(whole, waves=waves), 10, method) == []
