"""A filter left out does not restrict, and savings are against the way of picking now."""

import numpy as np
import pytest

from jobprp.advice import notes
from jobprp.advice import sentences as say
from jobprp.advice.picking_now import PICKING_NOW
from jobprp.advice.question import Question
from jobprp.advice.recommendation import recommend
from jobprp.planning.methods import parse_method
from tests.made_up_runs import METHOD_1, METHOD_2, METHOD_3, add_runs


def ask(store, **filters):
    return recommend(store, Question(10, 2, **filters), foodmart=False)


def test_the_runs_are_all_that_match_whichever_filters_are_left_out(store):
    random = np.random.default_rng(0)
    columns = {"capacity": [15, 20, 40], "aisle_length": [30.0, 60.0], "orders": [10, 50]}
    drawn = {name: random.choice(values, 80) for name, values in columns.items()}
    for method in (METHOD_1, METHOD_3):
        add_runs(store, method, random.uniform(100, 400, 80), **drawn)
    add_runs(store, METHOD_1, [100], blocks=3)

    for given in np.ndindex(2, 2, 2):
        filters = {name: columns[name][0] for name, on in zip(columns, given, strict=True) if on}
        found = ask(store, **filters)

        matching = np.ones(80, bool)
        for name, value in filters.items():
            matching &= drawn[name] == value
        assert found.ranking.runs == 2 * matching.sum()
        assert sum(part.ranking.runs for part in found.trolleys) == found.ranking.runs
        assert [getattr(found.answered, name) for name in columns] == [*map(filters.get, columns)]
        assert found.exact


def test_a_method_gains_nothing_from_a_larger_trolley_or_a_shorter_hall(store):
    add_runs(store, METHOD_3, [400, 410], capacity=15)
    add_runs(store, METHOD_1, [440, 451], capacity=15)
    add_runs(store, METHOD_2, [100], capacity=40)
    add_runs(store, "search", [50], capacity=15, aisle_length=10.0)

    found = ask(store)

    assert found.ranking.leader.contender.method == METHOD_3
    gaps = {other.contender.method: other.gap for other in found.ranking.others}
    assert gaps == {METHOD_1: (pytest.approx(0.1), True, 2), METHOD_2: None, "search": None}
    assert say.subject(found) == "10 aisles, 2 blocks, with 2 trolleys in 2 halls"
    assert len(say.by_trolley(found)) == 1 + 3


def test_a_cross_aisle_is_judged_with_each_trolley_apart(store):
    add_runs(store, METHOD_3, [400, 100], capacity=[15, 40], file="day")
    add_runs(store, METHOD_3, [360], capacity=15, file="day", blocks=3)
    assert ask(store).changes[1] == (3, 1, pytest.approx(-0.1), -40)


def test_savings_are_against_the_way_of_picking_now_on_the_waves_that_both_ran(store):
    add_runs(store, METHOD_1, [200, 300, 900], trips=4)
    add_runs(store, "fifo/optimal", [400, 400], trips=6)

    found = ask(store, picking_now="first-come-shortest", simple_routes=True)

    assert found.saving == (0.375, 150)
    assert found.labour == ((400, 1000, 6 * 180), (250, 1000, 4 * 180))
    assert (found.ranking.others, found.ranking.runs) == ([], 3)
    assert say.answer(found).startswith(
        "Pickers walk 38% less (150 m or 2.5 min a wave) than first come, first served with short"
    )


def test_a_way_of_picking_without_runs_is_said_and_the_usual_one_stands_in(store):
    add_runs(store, METHOD_3, [200])
    found = ask(store, picking_now="first-come-snake")
    assert (found.answered.picking_now, found.saving) == ("first-come", (0.6, 300))
    assert "no runs here of how you pick today" in notes.shortfalls(found)[0]


def test_no_way_of_picking_depends_on_a_time_limit():
    assert [way for way in PICKING_NOW.values() if parse_method(way.method).anytime] == []
