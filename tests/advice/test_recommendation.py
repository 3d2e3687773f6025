from dataclasses import replace

import pytest

from jobprp.advice import notes
from jobprp.advice import sentences as say
from jobprp.advice.question import Question
from jobprp.advice.recommendation import recommend
from jobprp.errors import InputError
from jobprp.planning.methods import BASELINE
from jobprp.store.packing import pack
from jobprp.store.warehouses import SavedWarehouse, save_warehouse
from jobprp.warehouse import Layout
from tests.cases import random_instance
from tests.made_up_runs import METHOD_1, METHOD_2, METHOD_3, add_runs


def ask(store, aisles=10, blocks=2, foodmart=False, **filters):
    return recommend(store, Question(aisles, blocks, **filters), foodmart=foodmart)


def best(store, **filters):
    return ask(store, **filters).ranking.leader.contender.method


def test_the_answer_states_savings_times_runner_up_and_basis(store):
    add_runs(store, METHOD_2, [200, 250, 300], seconds=[1, 2, 6])
    add_runs(store, METHOD_1, [250, 300, 350])

    found = ask(store, speed=0.5)

    assert say.headline(found) == "Savings with shortest routes, batched by S-shape"
    assert say.answer(found) == (
        "Pickers walk 50% less (250 m or 8.3 min a wave) than first come, first served, and "
        "75% less (750 m or 25 min a wave) than picking each order alone. "
        "Planning usually takes 2 s, at worst 6 s."
    )
    assert "Savings with S-shape routes (Method 1), which walks 20% further" in say.runner_up(found)
    assert "6 runs: 2 methods on 3 waves of 50 orders" in notes.basis(found)
    assert "synthetic" in notes.basis(found)
    assert found.exact


def test_pairs_decide_where_medians_mislead_unless_the_studys_rule_is_asked_for(store):
    add_runs(store, METHOD_3, [100, 150, 301, 400, 450])
    add_runs(store, METHOD_2, [200, 250, 300, 500, 550])
    add_runs(store, "search", [90, 140, 290, 390, 440])

    assert best(store) == "search"
    assert best(store, study_only=True) == METHOD_3
    assert best(store, study_rule=True) == METHOD_2


def test_a_method_gains_nothing_from_having_run_only_on_easy_waves(store):
    add_runs(store, METHOD_3, [100, 100, 100, 400, 400, 400])
    add_runs(store, METHOD_2, [110, 111, 112])

    found = ask(store)

    assert found.ranking.leader.contender.method == METHOD_3
    assert found.ranking.runner_up.gap == (pytest.approx(0.11), True, 3)
    assert any("Not every method ran on the same waves" in note for note in notes.caveats(found))


@pytest.mark.parametrize(
    ("distances", "winner"),
    [([200, 201, 202], "search"), ([200, 310, 290], METHOD_3), ([100], METHOD_3)],
)
def test_a_method_with_fewer_waves_must_win_clearly(store, distances, winner):
    add_runs(store, METHOD_3, [300] * 6)
    add_runs(store, "search", distances)
    assert best(store) == winner


def test_methods_that_differ_by_chance_cannot_be_told_apart(store):
    add_runs(store, METHOD_3, [300, 320, 280, 300])
    add_runs(store, METHOD_2, [310, 300, 300, 295])
    found = ask(store)
    assert found.ranking.tied
    assert "cannot be told apart" in say.runner_up(found)


def test_of_two_equal_methods_the_faster_is_recommended(store):
    add_runs(store, "exact", [300, 320], seconds=5)
    add_runs(store, "search", [300, 320], seconds=1)
    assert best(store) == "search"
    assert "just as far" in say.runner_up(ask(store))


@pytest.mark.parametrize(("slow_runs", "winner"), [(1, METHOD_3), (2, METHOD_1)])
def test_a_time_limit_must_be_met_in_19_of_20_waves(store, slow_runs, winner):
    add_runs(store, METHOD_3, [200] * 20, seconds=[9] * slow_runs + [0.1] * (20 - slow_runs))
    add_runs(store, METHOD_1, [300] * 20)
    assert best(store, time_limit=1) == winner


def test_a_failed_run_misses_the_time_limit_unless_every_method_failed(store):
    add_runs(store, METHOD_3, [200, 200, None, None])
    add_runs(store, METHOD_1, [300, 300, 300, None])
    found = ask(store, time_limit=1)
    assert found.ranking.leader.contender.method == METHOD_1
    assert found.ranking.leader.in_time
    assert [other.unsolved for other in found.ranking.others] == [1]


def test_each_time_limit_of_a_search_is_judged_apart(store):
    for limit, distance in ((1, 250), (10, 200)):
        add_runs(store, "search", [distance] * 3, time_limit=limit, seconds=limit + 0.01)
        add_runs(store, METHOD_3, [300] * 3, time_limit=limit)

    assert ask(store).ranking.leader.contender == ("search", 10)
    assert ask(store).ranking.runner_up.contender == (METHOD_3, None)
    assert ask(store).ranking.runner_up.runs == 6
    assert ask(store, time_limit=1).ranking.leader.contender == ("search", 1)
    assert best(store, time_limit=0.99) == METHOD_3


def test_it_points_to_a_search_that_could_stop_sooner_until_that_is_tried(store):
    add_runs(store, METHOD_3, [300])
    add_runs(store, "search", [200], seconds=2)
    assert "told to stop at 1 s" in notes.untried(ask(store, time_limit=1))
    assert notes.untried(ask(store, time_limit=3)) is None
    add_runs(store, "search", [250], seconds=1.5, time_limit=1)
    assert notes.untried(ask(store, time_limit=1)) is None


def test_it_says_when_no_method_meets_the_limit(store):
    add_runs(store, METHOD_3, [200], seconds=4)
    add_runs(store, METHOD_1, [300], seconds=2)
    found = ask(store, time_limit=0.5)
    assert say.headline(found) == "No method plans within 0.5 s"
    assert "The fastest is Savings with S-shape routes" in say.answer(found)


def test_simple_routes_leave_out_shortest_ones(store):
    add_runs(store, METHOD_3, [200])
    add_runs(store, METHOD_1, [300])
    assert best(store, simple_routes=True) == METHOD_1


def test_times_from_this_machine_go_first_and_a_mix_is_named(store):
    add_runs(store, METHOD_3, [200, 200], origin="precomputed", machine="server", seconds=9)
    add_runs(store, METHOD_3, [200, 200], seconds=1)
    found = ask(store)
    assert (found.ranking.leader.waves, found.ranking.leader.worst_seconds) == (2, 1)
    assert "2 machines" in notes.caveats(found)[-1]


def test_the_nearest_layout_size_and_capacity_stand_in_and_are_named(store):
    for aisles, blocks in ((8, 2), (20, 2), (20, 4)):
        add_runs(store, METHOD_3, [200, 300], aisles=aisles, blocks=blocks, orders=[20, 50])

    found = ask(store, 16, 2, orders=80, capacity=100)

    assert not found.exact
    assert notes.stand_in(found) == (
        "There are no runs for 16 aisles, 2 blocks and waves of 80 orders and a capacity of 100. "
        "This answer is for the nearest: 20 aisles, 2 blocks and waves of 50 orders and a "
        "capacity of 320."
    )
    assert list(found.layouts) == [(8, 2), (20, 2), (20, 4)]
    assert found.ranking.leader.distance == 300


def test_waves_within_a_tenth_of_the_size_count(store):
    add_runs(store, METHOD_3, [1, 2, 3, 4], orders=[44, 45, 55, 56])
    assert ask(store, orders=50).basis.sizes == (45, 55)
    assert ask(store).basis.sizes == (44, 56)


def test_a_cross_aisle_is_judged_on_the_same_waves(store):
    add_runs(store, METHOD_3, [200, 400, 900])
    add_runs(store, METHOD_3, [180, 360], blocks=3)
    fewer, more = ask(store).changes
    assert fewer == (1, 0, None, None)
    assert more == (3, 2, pytest.approx(-0.1), -30)


def test_data_sets_are_never_mixed_and_foodmart_leads_once_installed(store):
    add_runs(store, METHOD_3, [200], origin="precomputed", dataset="foodmart")
    add_runs(store, METHOD_1, [300], origin="precomputed", dataset="synthetic")
    assert best(store, foodmart=False) == METHOD_1
    assert best(store, foodmart=True) == METHOD_3
    assert best(store, data="foodmart") == METHOD_3
    assert ask(store, foodmart=True).ranking.runs == 1


def test_a_saved_warehouse_is_judged_by_runs_on_its_present_layout_and_orders(store):
    name = "Hall 'A'; --"

    def save(seed, pitch):
        wave = random_instance(seed, Layout.regular(10, 2, 8, aisle_pitch=pitch), orders=3)
        save_warehouse(store, SavedWarehouse(name, "", {"Monday": wave}))
        return wave

    larger_trolley = pack(replace(save(seed=0, pitch=5), capacity=99))
    with store.write() as db:
        db.execute(
            "INSERT INTO instances VALUES (?, ?, ?, ?)", [larger_trolley.id, *larger_trolley]
        )
    add_runs(store, METHOD_1, [300], dataset="own", instance=larger_trolley.id)
    add_runs(store, METHOD_3, [200], dataset="own")

    assert best(store, warehouse=name) == METHOD_1
    for seed, pitch in ((1, 5), (0, 4)):
        save(seed, pitch)
        assert ask(store, warehouse=name) is None


def test_waves_with_nothing_to_walk_save_nothing(store):
    add_runs(store, BASELINE, [0, 0], baseline=0.0, first_come=0.0)
    add_runs(store, METHOD_3, [0, 0], baseline=0.0, first_come=0.0)
    assert ask(store).ranking.leader.against_single == (0, 0)


def test_there_is_no_answer_without_a_solved_run(store):
    assert ask(store) is None
    add_runs(store, METHOD_3, [None])
    assert ask(store) is None


@pytest.mark.parametrize(
    "fault", [{"aisles": 0}, {"blocks": 99}, {"time_limit": float("nan")}, {"data": "x"}]
)
def test_an_impossible_question_is_refused(fault):
    with pytest.raises(InputError):
        Question(**{"aisles": 10, "blocks": 2, **fault})
