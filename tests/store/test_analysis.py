import numpy as np
import pytest

from jobprp.errors import InputError
from jobprp.store.queries.analysis import MAX_GROUPS, MAX_POINTS, analyse
from jobprp.store.queries.filters import RunFilter
from jobprp.store.queries.listing import run_rows
from jobprp.store.queries.trends import MAX_SIZES
from tests.made_up_runs import METHOD_1, METHOD_3, add_runs


def test_quartiles_medians_and_means_agree_with_numpy(store):
    random = np.random.default_rng(0)
    distances, seconds = random.uniform(100, 900, 30), random.uniform(0, 5, 30)
    add_runs(store, METHOD_3, [*distances, None], seconds=[*seconds, 0], blocks=[1, 2] * 15 + [1])

    analysis = analyse(store, RunFilter())

    quartiles = np.quantile(1 - distances[::2] / 1000, [0, 0.25, 0.5, 0.75, 1])
    assert analysis.boxes["quartiles"].iloc[0] == pytest.approx(quartiles)
    assert analysis.shown["seconds"].tolist() == pytest.approx([np.median(seconds)])
    assert list(analysis.trends) == ["blocks"]
    means = [np.mean(distances[::2]), np.mean(distances[1::2])]
    assert analysis.trends["blocks"].means["distance"].tolist() == pytest.approx(means)
    assert dict(analysis.counts[["outcome", "runs"]].to_numpy()) == {"finished": 30, "failed": 1}


def test_what_is_sent_is_bounded_however_many_runs_there_are(store):
    runs = range(MAX_POINTS + 100)
    sizes = {"orders": [n + 1 for n in runs], "aisles": [n % 40 + 1 for n in runs]}
    add_runs(store, METHOD_3, [200] * len(runs), **sizes)

    analysis = analyse(store, RunFilter())

    assert len(analysis.points) == MAX_POINTS
    assert (len(analysis.boxes), analysis.groups) == (MAX_GROUPS, 40)
    assert len(analysis.trends["orders"].means) <= MAX_SIZES
    assert analysis.series["runs"].tolist() == [len(runs)]


def test_it_notices_layouts_that_ran_on_other_waves(store):
    add_runs(store, METHOD_3, [200] * 4, aisles=[8, 8, 10, 10], blocks=[1, 2, 1, 2])
    assert analyse(store, RunFilter()).trends["aisles"].even
    add_runs(store, METHOD_3, [200, 200], aisles=12, blocks=[1, 2], orders=[50, 10])
    assert not analyse(store, RunFilter()).trends["aisles"].even
    assert not analyse(store, RunFilter(min_orders=50)).trends["aisles"].even


def test_a_trolley_that_comes_with_a_kind_of_orders_is_no_trend(store):
    add_runs(store, METHOD_3, [200], capacity=320)
    add_runs(store, METHOD_3, [300], capacity=48, dataset="webshop")
    assert analyse(store, RunFilter()).trends == {}


def test_it_notices_methods_that_ran_on_other_waves(store):
    add_runs(store, METHOD_3, [200, 300])
    add_runs(store, METHOD_1, [200, 300])
    add_runs(store, "search", [200, 300], first_wave=1)
    assert analyse(store, RunFilter(methods=[METHOD_1, METHOD_3])).same_waves
    assert not analyse(store, RunFilter()).same_waves


@pytest.mark.parametrize(
    ("runs", "distances"),
    [
        (RunFilter(sweep=2), [4, 3]),
        (RunFilter(sweep=7), []),
        (RunFilter(outcomes=["proven", "time-limited"]), [4, 3]),
        (RunFilter(min_orders=20, max_orders=20), [2]),
        (RunFilter(sweep=1, aisles=[8]), [1]),
        (RunFilter(warehouse="' OR true --"), []),
    ],
)
def test_one_filter_drives_the_charts_and_the_list(store, runs, distances):
    add_runs(store, METHOD_3, [1, 2], orders=[10, 20], aisles=[8, 10])
    ends = {"status": ["optimal", "feasible"], "timed_out": [False, True]}
    add_runs(store, "exact", [3, 4], sweep="second", **ends)

    rows, total = run_rows(store, runs, "distance", True, 0, 100)

    assert [row["distance"] for row in rows] == distances
    assert total == len(analyse(store, runs).points) == len(distances)


def test_the_list_comes_in_stretches_with_failures_last(store):
    add_runs(store, METHOD_3, [5, None, 3, 4, 1])
    rows, total = run_rows(store, RunFilter(), "distance", False, 2, 5)
    assert ([row["distance"] for row in rows], total) == ([4, 5, None], 5)


@pytest.mark.parametrize(("sort", "end"), [("id; DROP TABLE runs", 100), ("id", 10**6)])
def test_the_list_takes_no_sql_and_no_huge_stretch(store, sort, end):
    with pytest.raises(InputError):
        run_rows(store, RunFilter(), sort, False, 0, end)


def test_walking_above_the_best_plan_is_measured_wave_by_wave_whatever_is_shown(store):
    add_runs(store, METHOD_3, [100, 400])
    add_runs(store, METHOD_1, [180, 200])

    analysis = analyse(store, RunFilter(methods=[METHOD_1]), "above")

    assert analysis.points["value"].tolist() == pytest.approx([0.8, 0])
    assert analyse(store, RunFilter()).series["above"].tolist() == pytest.approx([0.4, 0.5])


def test_revisions_and_time_limits_of_a_method_are_never_pooled(store):
    add_runs(store, "search", [300], revision=1)
    add_runs(store, "search", [200])
    add_runs(store, "search", [250], time_limit=1)
    for limit in (1, 2):
        add_runs(store, METHOD_3, [400], time_limit=limit)
    series = analyse(store, RunFilter()).series
    assert series[["method", "earlier", "runs"]].to_numpy().tolist() == [
        ["search", 0, 1],
        ["search", 0, 1],
        ["search", 1, 1],
        [METHOD_3, 0, 2],
    ]


def test_time_limits_part_a_method_only_where_they_met_on_a_wave(store):
    add_runs(store, "search", [100] * 3, time_limit=0.06)
    add_runs(store, "search", [200] * 2, time_limit=0.25, first_wave=3)
    add_runs(store, "search", [900], time_limit=1, first_wave=5, revision=1)
    add_runs(store, METHOD_3, [400] * 5)

    def series():
        found = analyse(store, RunFilter(methods=["search"]))
        assert set(found.points["series"]) == set(found.boxes["series"]) == set(found.series.index)
        return sorted(map(tuple, found.series[["earlier", "time_limits", "runs"]].to_numpy()))

    assert series() == [(0, (0.06, 0.25), 5), (1, (1,), 1)]
    assert analyse(store, RunFilter(current=True)).same_waves
    add_runs(store, "search", [150], time_limit=2, first_wave=4)
    assert series() == [(0, (0.06, 0.25), 5), (0, (2,), 1), (1, (1,), 1)]


def test_a_sweep_whose_runs_lie_among_anothers_shows_only_its_own(store):
    for wave, sweep in enumerate(["a", "b", "a", "b", "a"]):
        add_runs(store, METHOD_3, [wave + 1], sweep=sweep, first_wave=wave)
    rows, total = run_rows(store, RunFilter(sweep=2), "distance", False, 0, 9)
    assert ([row["distance"] for row in rows], total) == ([2, 4], 2)


@pytest.mark.parametrize(
    ("grouping", "groups"), [("layout", 2), ("file", 4), ("orders", 1), ("capacity", 3)]
)
def test_boxes_are_grouped_as_asked(store, grouping, groups):
    add_runs(store, METHOD_3, [1, 2, 3, 4], hall=list("aabb"), capacity=[15, 20, 40, 40])
    analysis = analyse(store, RunFilter(), grouping=grouping)
    assert len(analysis.boxes) == groups
    assert list(analysis.trends) == ["capacity"]
