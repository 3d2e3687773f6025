"""The ways in which a warehouse may pick now. A recommendation's savings are against one."""

from typing import NamedTuple

from jobprp.planning.methods import BASELINE, FIRST_COME


class PickingNow(NamedTuple):
    method: str
    label: str
    """As a choice on the page."""
    words: str
    """As in "less than …"."""
    help: str
    """As in "Today is …"."""


USUAL = "first-come"
PICKING_NOW = {
    USUAL: PickingNow(
        FIRST_COME,
        "As orders come, sorted list",
        "first come, first served",
        "first come, first served, with each list sorted by location",
    ),
    "first-come-snake": PickingNow(
        "fifo/s-shape",
        "As orders come, snaking",
        "first come, first served with S-shape routes",
        "first come, first served, snaking through every aisle with a pick",
    ),
    "first-come-shortest": PickingNow(
        "fifo/optimal",
        "As orders come, shortest way",
        "first come, first served with shortest routes",
        "first come, first served, with each trip by its shortest way",
    ),
    "single-sorted": PickingNow(
        "single/location-order",
        "One order a trip, sorted list",
        "picking each order alone in location order",
        "one order a trip, with each list sorted by location",
    ),
    "single": PickingNow(
        BASELINE,
        "One order a trip, shortest way",
        "picking each order alone",
        "one order a trip, each by its shortest way",
    ),
    "grouped-snake": PickingNow(
        "savings/s-shape/s-shape",
        "Orders grouped, snaking",
        "grouping similar orders with S-shape routes",
        "similar orders on one trolley, snaking through every aisle with a pick",
    ),
    "grouped-shortest": PickingNow(
        "savings/optimal/optimal",
        "Orders grouped, shortest way",
        "grouping similar orders with shortest routes",
        "similar orders on one trolley, with each trip by its shortest way",
    ),
}
