"""A manager's question, and the stored runs that come nearest to it."""

import math
from collections import Counter
from dataclasses import dataclass, replace

from jobprp.advice.picking_now import PICKING_NOW, USUAL
from jobprp.datasets import DATA_SETS
from jobprp.errors import InputError
from jobprp.planning.methods import BASELINE, STUDY_METHODS, method_names, parse_method
from jobprp.store.queries.evidence import Situation, hall_names
from jobprp.store.queries.filters import DATA_LABELS, RunFilter
from jobprp.store.store import Store
from jobprp.store.warehouses import list_warehouses, load_warehouse
from jobprp.warehouse.labour import Labour
from jobprp.warehouse.layout import MAX_AISLES, MAX_BLOCKS

TOLERANCE = 0.1
"""Waves and aisles within this share of the size asked for count as that size."""


@dataclass(frozen=True)
class Question:
    """What is None does not restrict. Raises InputError for a value out of range."""

    aisles: int | None
    blocks: int | None
    orders: int | None = None
    capacity: float | None = None
    time_limit: float | None = None
    simple_routes: bool = False
    study_only: bool = False
    study_rule: bool = False
    """Rank as the study does: by the median distance, among its Methods 1 to 3."""
    data: str | None = None
    warehouse: str | None = None
    """A saved warehouse or a swept layout file, in place of aisles, blocks and their length."""
    aisle_length: float | None = None
    """Metres from the front to the back cross-aisle."""
    picking_now: str = USUAL
    speed: float = Labour.speed
    pick_time: float = Labour.pick_time
    setup: float = Labour.setup

    def __post_init__(self) -> None:
        if self.warehouse is None and (self.aisles is None or self.blocks is None):
            raise InputError("Enter the number of aisles and the number of blocks.")
        for name, value, most in (
            ("number of aisles", self.aisles, MAX_AISLES),
            ("number of blocks", self.blocks, MAX_BLOCKS),
            ("aisle length", self.aisle_length, 1000),
            ("number of orders", self.orders, 10**6),
            ("capacity", self.capacity, 10**9),
            ("time limit", self.time_limit, 10**6),
            ("walking speed", self.labour.speed, 10),
        ):
            if value is not None and not 0 < value <= most:
                raise InputError(f"The {name} must be above 0 and at most {most:,}, not {value:g}.")
        if self.data is not None and self.data not in DATA_LABELS:
            raise InputError(f"There is no data {self.data!r}. Choose {', '.join(DATA_LABELS)}.")
        if self.picking_now not in PICKING_NOW:
            ways = ", ".join(PICKING_NOW)
            raise InputError(f"There is no way of picking {self.picking_now!r}. Choose {ways}.")

    @property
    def labour(self) -> Labour:
        return Labour(speed=self.speed, pick_time=self.pick_time, setup=self.setup)

    def allows(self, method: str) -> bool:
        if self.study_rule and method == BASELINE:
            return False
        if (self.study_only or self.study_rule) and method not in STUDY_METHODS:
            return False
        return parse_method(method).simple_routes or not self.simple_routes

    def wave_sizes(self) -> tuple[int, int] | tuple[None, None]:
        if self.orders is None:
            return None, None
        slack = int(self.orders * TOLERANCE)
        return self.orders - slack, self.orders + slack

    def fits_wave(self, orders: int) -> bool:
        least, most = self.wave_sizes()
        return least is None or most is None or least <= orders <= most

    def fits_length(self, metres: float | None) -> bool:
        return _gap(metres, self.aisle_length) <= TOLERANCE


def relevant_runs(store: Store, question: Question) -> RunFilter:
    """The runs that bear on it, whatever their layout, trolley and wave size."""
    name = question.warehouse
    saved = name is not None and name in list_warehouses(store)
    if name is not None and not saved and name not in hall_names(store):
        raise InputError(f"There is no saved warehouse {name!r}, nor a layout of that name.")
    restricted = question.simple_routes or question.study_only or question.study_rule
    return RunFilter(
        data=question.data,
        saved=name if saved else None,
        warehouse=None if saved else name,
        methods=list(filter(question.allows, method_names())) if restricted else (),
        current=True,
    )


def saved_capacity(store: Store, name: str | None) -> float | None:
    """Of a saved warehouse's trolley. None for any other name."""
    if name is None or name not in list_warehouses(store):
        return None
    for wave in load_warehouse(store, name).waves.values():
        return wave.capacity
    raise InputError(f"The warehouse {name!r} was saved without orders. Add some, and save it.")


def nearest(
    found: list[Situation], asked: Question, foodmart: bool, own_capacity: float | None = None
) -> Situation | None:
    """The hall and trolley that suit it best. `foodmart` is whether it is installed."""
    if asked.warehouse is None:
        found = [situation for situation in found if situation.hall.aisles]
    elif found:
        # A layout file may have been edited between its sweeps.
        latest = max(found, key=lambda situation: situation.last_run).hall.id
        found = [situation for situation in found if situation.hall.id == latest]
    runs: Counter[object] = Counter()
    for situation in found:
        runs[situation[:3]] += situation.runs

    def remoteness(situation: Situation) -> tuple[float, ...]:
        hall, capacity = situation.hall, situation.equipment.capacity
        blocks = abs((hall.blocks or 0) - asked.blocks) if asked.blocks else 0
        usual = DATA_SETS[situation.data].capacity if situation.data in DATA_SETS else None
        return (
            # One block more changes the walks about as much as half as many aisles again.
            _gap(hall.aisles, asked.aisles) + 0.4 * blocks,
            max(_gap(hall.aisle_length, asked.aisle_length), TOLERANCE),
            _gap(capacity, asked.capacity),
            0 if asked.fits_wave(situation.orders) else _gap(situation.orders, asked.orders),
            _preference(situation, foodmart),
            capacity != (own_capacity or usual),
            -runs[situation[:3]],
        )

    return min(found, key=remoteness, default=None)


def answered(asked: Question, situation: Situation) -> Question:
    """The question that the situation's runs answer."""
    hall = situation.hall
    return replace(
        asked,
        data=situation.data,
        aisles=hall.aisles,
        blocks=hall.blocks,
        aisle_length=hall.aisle_length,
        capacity=situation.equipment.capacity,
        orders=asked.orders if asked.fits_wave(situation.orders) else situation.orders,
    )


def _gap(stored: float | None, asked: float | None) -> float:
    return 0 if asked is None else abs(math.log((stored or 1e-9) / asked))


def _preference(situation: Situation, foodmart: bool) -> int:
    """Real orders first, but not Foodmart's shipped figures while their routes cannot be drawn."""
    if situation.data == "foodmart":
        return 1 if foodmart or not situation.shipped else 4
    return {"own": 0, "synthetic": 2}.get(situation.data, 3)
