import json

import pytest
from typer.testing import CliRunner

from jobprp.errors import InputError
from runner.cli import app
from tests.made_up_runs import METHOD_1, METHOD_3, add_runs


def run(store, *flags):
    command = ["recommend", "--store", str(store.path), *flags]
    return CliRunner().invoke(app, command, catch_exceptions=False).stdout


def answer(store, *flags):
    return json.loads(run(store, "--aisles", "10", "--blocks", "2", "--json", *flags))


def test_json_gives_the_method_and_its_figures(store):
    add_runs(store, METHOD_3, [200, 300], seconds=[1, 3])
    add_runs(store, METHOD_1, [400, 500], seconds=0.5)

    found = answer(store)

    assert [found[key] for key in ("method", "quality", "seconds", "runs")] == [
        METHOD_3,
        0.75,
        2,
        4,
    ]
    assert found["runner_up"]["method"] == METHOD_1
    assert answer(store, "--simple-routes")["method"] == METHOD_1
    assert answer(store, "--time-limit", "2")["method"] == METHOD_1


def test_no_method_is_named_where_none_meets_the_limit(store):
    add_runs(store, METHOD_3, [200], seconds=3)
    found = answer(store, "--time-limit", "1")
    assert (found["method"], found["fastest"]["method"]) == (None, METHOD_3)


def test_a_capacity_left_out_does_not_restrict_and_each_trolley_has_its_own_best(store):
    for capacity, third, first in ((15, 400, 390), (20, 200, 300)):
        add_runs(store, METHOD_3, [third], dataset="own", capacity=capacity)
        add_runs(store, METHOD_1, [first], dataset="own", capacity=capacity)

    found, text = answer(store), run(store, "--aisles", "10", "--blocks", "2")

    assert (found["method"], found["capacity"], found["runs"]) == (METHOD_3, None, 4)
    assert [(t["capacity"], t["method"], t["distance"], t["runs"]) for t in found["trolleys"]] == [
        (15, METHOD_1, 390, 2),
        (20, METHOD_3, 200, 2),
    ]
    assert "Capacity 15, 1 wave: Savings with S-shape routes (Method 1), 390 m a wave" in text
    assert "Capacity 20, 1 wave: Savings with shortest routes (Method 3), 200 m a wave" in text
    assert "2 waves" not in text
    found = answer(store, "--capacity", "15")
    assert (found["method"], found["capacity"], found["runs"]) == (METHOD_1, 15, 2)
    assert "Runs with another trolley are kept apart: a capacity of 20." in found["notes"]


def test_an_earlier_versions_runs_answer_only_where_there_are_no_others(store):
    add_runs(store, "search", [100], revision=1)
    found = answer(store)
    assert (found["method"], found["runs"]) == ("search", 1)
    assert found["notes"][0].startswith("Only an earlier version's runs")
    add_runs(store, METHOD_1, [300])
    assert answer(store)["method"] == METHOD_1


def test_the_text_names_a_stand_in_and_the_flags_to_use(store):
    add_runs(store, "search", [200], time_limit=2, machine="desk\x1b[2J")
    text = run(store, "--aisles", "12", "--blocks", "2")
    assert text.startswith("There are no runs for 12 aisles, 2 blocks.")
    assert "--method search --time-limit 2" in text
    assert "\x1b" not in text


def test_a_new_store_answers_from_the_shipped_results(store):
    found = answer(store, "--data", "synthetic")
    assert not found["nearest"]
    assert found["quality"] > 0.5


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--aisles", "8"], "Give either"),
        (["--aisles", "0", "--blocks", "1"], "number of aisles"),
        (["--warehouse", "Hall"], "no saved warehouse"),
        (["--aisles", "8", "--blocks", "1", "--study-only"], "No stored run"),
    ],
)
def test_a_question_that_cannot_be_answered_says_why(store, flags, message):
    add_runs(store, "search", [200])
    with pytest.raises(InputError, match=message):
        run(store, *flags)


def test_it_gives_the_hall_the_labour_and_the_other_choices(store):
    add_runs(store, METHOD_3, [200])
    add_runs(store, METHOD_1, [300])

    found = answer(store, "--setup", "60", "--picking-now", "single", "--aisle-length", "30")

    assert (found["aisle_length"], found["nearest"]) == (32, False)
    assert found["labour"] == {"walking": 200, "picking": 1000, "setup": 240}
    assert found["labour_now"] == {"walking": 1000, "picking": 1000, "setup": 3000}
    assert [found[key]["method"] for key in ("simple_routes", "study_choice")] == [
        METHOD_1,
        METHOD_3,
    ]
    assert "For 10 aisles of 32 m, 2 blocks" in run(store, "--aisles", "10", "--blocks", "2")
