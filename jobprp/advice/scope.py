"""Which stored runs answer a question, and which stand beside them."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from jobprp.advice.question import Question, answered, nearest, relevant_runs, saved_capacity
from jobprp.store.queries.evidence import Situation, StoredHall, situations
from jobprp.store.queries.filters import Equipment, RunFilter
from jobprp.store.store import Store

_CROSS_AISLE = 4.0
"""The most metres that one more cross-aisle adds to the aisles of what is still the same hall."""


@dataclass(frozen=True)
class Scope:
    question: Question
    """As asked, but with the nearest values that have runs in place of those that have none."""
    situation: Situation
    """The hall and trolley that suit it best."""
    runs: RunFilter
    """Its kind of orders, wave sizes, trolleys and methods, in any hall."""
    halls: dict[str, StoredHall]
    """Those that it lets through, by their ids. They have the same aisles and blocks."""
    trolleys: list[tuple[str, Equipment]]
    """Each of their ids with each trolley that it lets through there."""
    table: list[StoredHall]
    """A hall for each layout that has runs with the situation's trolley."""
    changed: dict[int, dict[str, str]]
    """For a block fewer and a block more: by each hall's id, that of the hall so changed."""
    other_trolleys: list[Equipment]
    """Those with runs in these halls, which were left out."""
    other_halls: list[StoredHall]
    """Those with the same aisles and blocks, which were left out."""
    other_data: list[str]
    """The kinds of orders with runs in this layout, which were left out."""


def scope_of(
    store: Store, asked: Question, foodmart: bool, or_earlier: bool, one_trolley: bool
) -> Scope | None:
    """The arguments and the errors are those of `recommend`."""
    runs, own_capacity = relevant_runs(store, asked), saved_capacity(store, asked.warehouse)
    found = _of_that_size(store, runs, asked) or situations(store, runs)
    if or_earlier and not found:
        runs = replace(runs, current=False)
        found = situations(store, runs)
    if (situation := nearest(found, asked, foodmart, own_capacity)) is None:
        return None
    question, hall = answered(asked, situation), situation.hall
    found = [s for s in found if question.fits_wave(s.orders)]
    if asked.warehouse:
        found = [s for s in found if s.hall.id == hall.id]
    alike = [s for s in found if s.data == situation.data]
    in_layout = [s for s in found if (s.hall.aisles, s.hall.blocks) == (hall.aisles, hall.blocks)]
    here = [s for s in in_layout if s.data == situation.data]
    matching = [situation] if one_trolley else _matching(here, asked, question)
    halls = {s.hall.id: s.hall for s in matching}
    trolleys = list({(s.hall.id, s.equipment): None for s in matching})
    if not one_trolley and asked.capacity is None:
        question = replace(question, capacity=None)
    if len(halls) > 1 and asked.aisle_length is None:
        question = replace(question, aisle_length=None)

    least, most = question.wave_sizes()
    runs = replace(runs, data=situation.data, min_orders=least, max_orders=most)
    if all(s.equipment == situation.equipment for s in matching):
        runs = replace(runs, equipment=situation.equipment)
    elif question.capacity is not None:
        runs = replace(runs, capacities=[question.capacity])
    beside = {s.hall: None for s in alike if s.equipment == situation.equipment}
    others = [s for s in here if (s.hall.id, s.equipment) not in trolleys]
    return Scope(
        question,
        situation,
        runs,
        halls,
        trolleys,
        [hall] if asked.warehouse else _one_for_each_layout(beside, hall, asked.aisle_length),
        {} if asked.warehouse else _changed(halls.values(), {s.hall: None for s in alike}),
        list({s.equipment: None for s in others if s.hall.id in halls}),
        list({s.hall.id: s.hall for s in others if s.hall.id not in halls}.values()),
        sorted({s.data for s in in_layout} - {situation.data}),
    )


def _of_that_size(store: Store, runs: RunFilter, asked: Question) -> list[Situation]:
    """Those of the wave size asked for, if one is just as asked: then no other size can matter."""
    least, most = asked.wave_sizes()
    if least is None or asked.warehouse:
        return []
    found = situations(store, replace(runs, min_orders=least, max_orders=most))
    exact = any(
        (s.hall.aisles, s.hall.blocks) == (asked.aisles, asked.blocks)
        and asked.fits_length(s.hall.aisle_length)
        and asked.capacity in (None, s.equipment.capacity)
        for s in found
    )
    return found if exact else []


def _matching(here: list[Situation], asked: Question, question: Question) -> list[Situation]:
    """Those that the capacity and the aisle length let through, or their stand-ins do."""
    length = asked if asked.fits_length(question.aisle_length) else question
    return [
        situation
        for situation in here
        if length.fits_length(situation.hall.aisle_length)
        and (asked.capacity is None or situation.equipment.capacity == question.capacity)
    ]


def _one_for_each_layout(
    halls: Collection[StoredHall], chosen: StoredHall, aisle_length: float | None
) -> list[StoredHall]:
    """For each number of aisles and blocks, the hall that is most like the chosen one."""

    def unlikeness(hall: StoredHall) -> tuple[float, ...]:
        length = aisle_length or chosen.aisle_length or 0
        return (
            hall.id != chosen.id,
            hall.name != chosen.name,
            abs((hall.aisle_length or 0) - length),
        )

    ranked = sorted((hall for hall in halls if hall.aisles), key=unlikeness, reverse=True)
    table = {(hall.aisles or 0, hall.blocks or 0): hall for hall in ranked}
    return [table[layout] for layout in sorted(table)]


def _changed(
    here: Collection[StoredHall], halls: Collection[StoredHall]
) -> dict[int, dict[str, str]]:
    [blocks] = {hall.blocks for hall in here}
    return {
        changed: {
            hall.id: other.id
            for hall in here
            for other in halls
            if other.blocks == changed and _differ_by_a_cross_aisle(hall, other)
        }
        for changed in ((blocks - 1, blocks + 1) if blocks else ())
        if changed
    }


def _differ_by_a_cross_aisle(one: StoredHall, other: StoredHall) -> bool:
    stretch = abs((one.aisle_length or 0) - (other.aisle_length or 0))
    same = (one.name, one.aisles, one.bays) == (other.name, other.aisles, other.bays)
    return same and stretch <= _CROSS_AISLE
