"""The page's recommendation is for one hall, one trolley and the methods as they are now."""

import pytest

from jobprp.advice import notes
from jobprp.advice import sentences as say
from jobprp.advice.question import Question
from jobprp.advice.recommendation import recommend
from tests.made_up_runs import METHOD_1, METHOD_2, METHOD_3, add_runs


def ask(store, aisles=10, blocks=2, **filters):
    """As the page does."""
    return recommend(store, Question(aisles, blocks, **filters), foodmart=False, one_trolley=True)


def test_trolleys_are_never_pooled(store):
    for capacity, (best, second) in {15: (4000, 3900), 20: (2546, 2736), 40: (900, 905)}.items():
        for method, metres in ((METHOD_3, best), (METHOD_1, second)):
            add_runs(store, method, [metres], capacity=capacity, dataset="own", baseline=9000.0)

    found = ask(store, capacity=20)

    assert found.ranking.runner_up.gap.extra == pytest.approx(2736 / 2546 - 1)
    assert "walks 7.5% further" in say.runner_up(found)
    assert "kept apart: a capacity of 15, 40." in " ".join(notes.caveats(found))
    assert "1 wave of 50 orders, with a capacity of 15 (" in notes.basis(ask(store))


def test_two_halls_of_one_size_are_told_apart_by_length_or_name(store):
    add_runs(store, METHOD_3, [200, 200], warehouse="short", aisle_length=30.0)
    add_runs(store, METHOD_1, [400], warehouse="long", aisle_length=60.0)

    assert "long (10 aisles of 60 m, 2 blocks)" in " ".join(notes.caveats(ask(store)))
    assert ask(store).ranking.runs == 2
    for found in (ask(store, aisle_length=57), ask(store, None, None, warehouse="long")):
        assert (found.exact, found.ranking.leader.distance, found.ranking.runs) == (True, 400, 1)
    assert notes.stand_in(ask(store, aisle_length=90)) == (
        "There are no runs for aisles of 90 m. This answer is for the nearest: aisles of 60 m."
    )


def test_a_hall_without_aisles_is_asked_for_by_name(store):
    size = dict.fromkeys(("aisles", "blocks", "bays", "aisle_length"))
    add_runs(store, METHOD_3, [200], warehouse="yard", **size)
    assert ask(store) is None
    found = ask(store, None, None, warehouse="yard")
    assert (say.subject(found), found.changes) == ("yard, a capacity of 320", [])


def test_an_earlier_revision_never_stands_in(store):
    add_runs(store, "search", [100], revision=1)
    assert ask(store) is None
    add_runs(store, "search", [300])
    assert (ask(store).ranking.leader.distance, ask(store).ranking.runs) == (300, 1)


@pytest.mark.parametrize(
    ("others", "data", "doubtful"),
    [
        ([978], "synthetic", False),
        ([978, 99], "synthetic", False),
        ([104], "synthetic", True),
        ([104], "own", False),
        ([101], "own", True),
    ],
)
def test_only_a_small_gap_is_put_down_to_chance(store, others, data, doubtful):
    add_runs(store, METHOD_3, [100] * len(others), dataset=data)
    add_runs(store, METHOD_1, others, dataset=data)
    assert ask(store).ranking.tied == doubtful


def test_each_layout_has_the_best_the_best_simple_and_the_studys_choice(store):
    add_runs(store, "search", [100, 100])
    add_runs(store, "search/s-shape", [150, 150])
    add_runs(store, METHOD_2, [200, 200])
    add_runs(store, METHOD_3, [250], blocks=3)

    found = ask(store, picking_now="single")

    assert [(s.contender.method, s.against_now.share) for s in found.shortlist[1:]] == [
        ("search", 0.9),
        ("search/s-shape", 0.85),
        (METHOD_2, 0.8),
    ]
    assert found.layouts[10, 3].simple is None


def test_less_walking_is_not_taken_for_as_much_less_work(store):
    add_runs(store, METHOD_3, [200, 300], lines=[100, 140], trips=[3, 5], first_come_trips=5)

    found = ask(store, setup=120, speed=0.5)

    assert found.labour == ((1000, 1200, 600), (500, 1200, 480))
    assert "takes 22% less work than first come, first served: walking 8.3 min against 17 min" in (
        say.work(found)
    )
    assert ask(store, picking_now="single").labour[0] == (1000, 1200, 50 * 180)
    add_runs(store, METHOD_3, [200], first_wave=2, lines=None)
    assert "only the walking is known" in say.work(ask(store))


def test_the_answer_says_which_methods_have_only_earlier_runs(store):
    add_runs(store, "search", [100], revision=1)
    add_runs(store, METHOD_3, [200])
    assert "Search with shortest routes were made by an earlier" in notes.outdated(ask(store))
    add_runs(store, "search", [150])
    assert notes.outdated(ask(store)) is None
