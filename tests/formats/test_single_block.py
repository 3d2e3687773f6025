import csv

import pytest

from jobprp import InputError, Layout, solve
from jobprp.formats import Site, Trolley, read_instance, read_orders
from tests.formats.reading import source

FILE = """NAME : tiny
TYPE : Order_batching
COMMENT : Größe
PICKER_CAPACITY : 9
LAYOUT : single-block
NUM_AISLES : 2
NUM_CELLS : 3
DEPOT_AISLE : 1
DEPOT_LOCATION : bottom
DISTANCE_AISLE_TO_AISLE : 2.4
DISTANCE_CELL_TO_CELL : 1
DISTANCE_TOP_TO_CELL : 3
DISTANCE_BOTTOM_TO_CELL : 1.5
DISTANCE_TOP_OR_BOTTOM_TO_DEPOT : 0.5
ARTICLE_SECTION
NUM_ARTICLES : 2
ID 0 WEIGHT 2
ID 1 WEIGHT 1
SKU_SECTION
NUM_SKUS : 2
ID 1 AISLE 0 CELL 0 QUANTITY 1 LEFT_RIGHT_HAND_SIDE left
ID 0 AISLE 1 CELL 2 QUANTITY 3 LEFT_RIGHT_HAND_SIDE right
ORDER_SECTION
NUM_ORDERS : 1
NUM_ARTICLES_IN_ORDER : 2
ID 0 QUANTITY 3
ID 1 QUANTITY 1
EOF"""


def load(text, capacity=None):
    orders = read_orders(source(text.encode("latin-1"), "tiny"))
    return orders.place(Site(), Trolley(capacity=capacity)).waves[0].instance


def test_cell_0_is_farthest_and_a_load_is_weight_times_quantity():
    instance = load(FILE)
    assert instance.layout == Layout((0, 240), (150, 250, 350), (0, 650), (240, -50))
    [order] = instance.orders
    assert (order.id, order.picks, order.size) == ("1", ((0, 2), (1, 0)), 7)
    assert (instance.capacity, load(FILE, 20).capacity) == (9, 20)


def test_a_depot_at_the_top_turns_the_layout_round():
    instance = load(FILE.replace(": bottom", ": top"))
    assert instance.layout.bay_y == (300, 400, 500)
    assert instance.orders[0].picks == ((0, 0), (1, 2))


def test_every_cut_is_refused_with_the_line():
    for end in range(len("NAME :"), len(FILE)):
        with pytest.raises(InputError, match=r"tiny, line \d"):
            load(FILE[:end])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("NUM_ORDERS : 1", "NUM_ORDERS : 2", "line 28: expected NUM_ARTICLES_IN_ORDER"),
        ("IN_ORDER : 2", "IN_ORDER : 1", "line 27: expected EOF"),
        ("NUM_SKUS : 2", "NUM_SKUS : 3", "line 23: expected SKU 3 of 3"),
        ("ID 1 QUANTITY", "ID 5 QUANTITY", "line 27: unknown article 5"),
        ("CELL 2", "CELL 3", "line 22: aisle 1, cell 3 is outside"),
        ("ID 0 AISLE", "ID 1 AISLE", "line 22: article 1 is stored in several places"),
        (": single-block", ": two-block", "line 5: LAYOUT must be single-block"),
        ("NUM_CELLS : 3\n", "", "NUM_CELLS is missing"),
        (": 2.4", ": wide", "line 10: 'wide' is no number"),
    ],
)
def test_a_wrong_file_is_refused_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        load(FILE.replace(old, new))


def test_the_published_files_agree_with_their_table(shared):
    rows = list(
        csv.DictReader((shared / "reference/single-block-best.csv").read_text().splitlines())
    )
    assert len(rows) == 50
    for row in rows:
        instance = read_instance(shared / "data/single-block" / row["file"])
        assert (len(instance.orders), instance.capacity) == (
            int(row["orders"]),
            int(row["capacity"]),
        )
        if row["orders"] == "8":
            assert solve(instance, "exact").distance == float(row["best_known"])
