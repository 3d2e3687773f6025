"""The walking that swaps save on held-out orders: jobprp's choice beside the crude rule.

python -m benchmarks.slotting [sample] [webshop] [grocery] [--methods M...] [--work S] [--seed N]

The crude rule swaps the pairs with the largest (visits a - visits b) * (distance a - distance b).
Both choose on the same orders, among the same locations, and are measured on the same other ones.
"""

import argparse
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import sqrt
from random import Random
from statistics import mean, stdev
from unittest.mock import patch

import numpy as np

from benchmarks.report import SHARED, hardware, print_table
from jobprp import Order, read_waves, solve
from jobprp.advice.slotting.choice import choose_swaps
from jobprp.advice.slotting.detours import round_trips
from jobprp.advice.slotting.history import CodedWave, History, Swap
from jobprp.advice.slotting.holdout import Fold, folds
from jobprp.datasets import data_set
from jobprp.formats import Site, Trolley
from jobprp.formats.benchmarks.foodmart import ProductOrders, read_foodmart_orders, read_placement
from jobprp.formats.listing import listed_locations
from jobprp.formats.source import Source
from jobprp.routing.distances import Distances

COUNTS = (10, 25)
CHOOSING = 8
"""The waves that choose, in each split of a long file."""


def crude_swaps(history: History, most: int) -> list[Swap]:
    visited = history.visits()
    codes = [code for code, bin in history.bins.items() if bin.listed or code in visited]
    ways = round_trips(Distances(history.hall, [history.bins[code].place for code in codes]))
    visits = np.array([visited[code] for code in codes])
    gains = np.maximum(visits[:, None] - visits, 0) * (ways[:, None] - ways)
    swaps: list[Swap] = []
    while len(swaps) < most and gains.max() > 0:
        pair = list(np.unravel_index(gains.argmax(), gains.shape))
        swaps.append(Swap(codes[pair[0]], codes[pair[1]]))
        gains[pair] = gains[:, pair] = 0
    return swaps


def sample_day(capacity: int, random: Random) -> list[Fold]:
    """Random halves of the one day."""
    day, layout = SHARED / "samples/day-of-order-lines.csv", SHARED / "samples/day-layout.toml"
    history = History.of(read_waves(day, layout=layout, capacity=capacity))
    return [folds(history, random.getrandbits(32))[0][0] for _ in range(30)]


def web_shop(orders: int, capacity: int, blocks: int, random: Random) -> list[Fold]:
    files = (data_set("webshop").load(f"webshop_w{n}_ord{6 * 16 * orders}") for n in (1, 3))
    return [f for file in files for f in dealt(placed(file, capacity, blocks), orders, 8, random)]


def grocery(random: Random) -> list[Fold]:
    return dealt(placed(data_set("synthetic").load("synthetic_ord4800"), 160, 2), 50, 4, random)


def grocery_with_favourites(random: Random) -> list[Fold]:
    """The same orders, with each line's product drawn from the web shop's lines."""
    shop = placed(data_set("webshop").load("webshop_w1_ord20000"), 160, 2)
    lines = [code for codes in shop.waves[0].codes for code in codes]
    instance = placed(data_set("synthetic").load("synthetic_ord4800"), 160, 2).waves[0].instance
    codes = [sorted(set(random.sample(lines, order.lines))) for order in instance.orders]
    orders = [
        Order(order.id, [shop.bins[code].place for code in own], order.size)
        for order, own in zip(instance.orders, codes, strict=True)
    ]
    wave = CodedWave("", replace(instance, orders=orders), codes)
    return dealt(replace(shop, waves=[wave]), 50, 4, random)


def foodmart(random: Random) -> list[Fold]:
    names = "large/instances_ord5000_fsd10", "productsDB_1560_locations"
    orders, slots = (Source(name, (SHARED / "data/foodmart" / name).read_bytes()) for name in names)
    return dealt(placed(read_foodmart_orders(orders, read_placement(slots)), 160, 2), 50, 4, random)


def placed(file: ProductOrders, capacity: int, blocks: int) -> History:
    site = Site(None, 10, blocks)
    waves = file.place(site, Trolley(capacity=capacity)).waves
    return History.of(waves, listed_locations(file, site))


def dealt(history: History, orders: int, measuring: int, random: Random) -> list[Fold]:
    """One long file, dealt out at random into waves. No order is in two splits."""
    [whole], step = history.waves, CHOOSING + measuring
    numbers = random.sample(range(len(whole.codes)), len(whole.codes))
    waves = [whole.part(numbers[n : n + orders]) for n in range(0, len(numbers), orders)]
    groups = (waves[n : n + step] for n in range(0, len(waves) - step + 1, step))
    return [Fold(replace(history, waves=own[:CHOOSING]), own[CHOOSING:]) for own in groups]


CASES: list[tuple[str, str, Callable[[Random], list[Fold]]]] = [
    ("sample", "Sample day, 20 items a trolley", partial(sample_day, 20)),
    ("sample", "Sample day, 60 items", partial(sample_day, 60)),
    ("webshop", "Web shop, 1 block", partial(web_shop, 150, 48, 1)),
    ("webshop", "Web shop, 3 blocks", partial(web_shop, 100, 20, 3)),
    ("grocery", "Synthetic grocery", grocery),
    ("grocery", "Foodmart", foodmart),
    ("grocery", "Synthetic grocery with favourites", grocery_with_favourites),
]


def compare(parts: Sequence[Fold], method: str) -> Iterator[str]:
    def walked(fold: Fold, swaps: Sequence[Swap]) -> float:
        waves = (fold.choosing.swapped(wave, swaps) for wave in fold.measuring)
        return sum(solve(w, method, threads=1).distance for w in waves)

    before = [walked(fold, []) for fold in parts]
    ours = [choose_swaps(fold.choosing, max(COUNTS), method) for fold in parts]
    crude = [crude_swaps(fold.choosing, max(COUNTS)) for fold in parts]
    for count in COUNTS:
        own, other = (
            [
                1 - walked(fold, swaps[:count]) / whole if swaps else 0
                for fold, swaps, whole in zip(parts, lists, before, strict=True)
            ]
            for lists in (ours, crude)
        )
        lead = [100 * (one - two) for one, two in zip(own, other, strict=True)]
        yield f"{mean(own):.1%} / {mean(other):.1%}"
        yield f"{mean(lead):+.1f} ± {stdev(lead) / sqrt(len(lead)):.1f}"
    yield from (f"{mean(map(len, ours)):.0f}", str(len(parts)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=["sample", "webshop", "grocery"])
    parser.add_argument("--methods", nargs="+", default=["search", "fifo/location-order"])
    parser.add_argument("--work", type=float, default=0.1, help="seconds for each search")
    parser.add_argument("--seed", type=int, default=0, help="of the splits")
    arguments = parser.parse_args()
    # Counted work, not the clock: a busy machine then changes no figure.
    patch("jobprp.batching.search.usual_seconds", lambda _: arguments.work).start()
    print(f"{hardware()}\n\nWalking saved by jobprp / by the crude rule.")
    print("The lead is in points, ± its standard error over the splits.\n")
    header = [name for count in COUNTS for name in (f"{count} swaps", "Lead")]
    cases = (
        (title, make(Random(arguments.seed))) for n, title, make in CASES if n in arguments.sets
    )
    print_table(
        ["Orders", "Method", *header, "Swaps proposed", "Splits"],
        (
            [title, method, *compare(parts, method)]
            for title, parts in cases
            for method in arguments.methods
        ),
    )


if __name__ == "__main__":
    main()
