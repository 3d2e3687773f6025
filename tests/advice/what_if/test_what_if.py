from dataclasses import replace

import pytest

from jobprp import InputError, Instance, Layout, Order, solve, what_if
from jobprp.advice.slotting.history import History
from jobprp.advice.what_if.design import design
from jobprp.advice.what_if.halls import with_blocks
from jobprp.advice.what_if.inquiry import Inquiry
from tests import halls
from tests.advice.waves import HALL, days, wave_of

QUICK = "interval/optimal"
WAVES = days(2, [["6-12"]], orders=30)


def planned(instances, method=QUICK):
    plans = [solve(instance, method) for instance in instances]
    return sum(plan.distance for plan in plans), sum(plan.labour_seconds for plan in plans)


def figures(finding):
    return pytest.approx((finding.distance, finding.labour_seconds))


@pytest.mark.parametrize(
    ("name", "value", "change"),
    [
        ("capacity", 9, {"capacity": 9}),
        ("blocks", 3, {"layout": Layout.regular(6, 3, 12)}),
        ("depot-aisle", 4, {"layout": Layout.regular(6, 1, 12, depot_x=15)}),
        ("one-way", "alternating", {"layout": Layout.regular(6, 1, 12, one_way="alternating")}),
        ("pickers", 2, {"pickers": 2}),
    ],
)
def test_a_line_is_the_plan_of_the_changed_warehouse(name, value, change):
    today, changed = what_if(WAVES, {name: [value]}, method=QUICK).findings
    assert (today.vary, changed.vary, changed.value) == (None, name, value)
    assert figures(today) == planned(wave.instance for wave in WAVES)
    assert figures(changed) == planned(replace(wave.instance, **change) for wave in WAVES)


def test_waves_are_cut_as_the_orders_arrive_or_joined():
    _, cut, joined = what_if(WAVES, {"wave-size": [20, 60]}, method=QUICK).findings
    one, two = (wave.instance for wave in WAVES)
    parts = [w.orders[at : at + 20] for w in (one, two) for at in (0, 20)]
    assert figures(cut) == planned(replace(one, orders=part) for part in parts)
    assert figures(joined) == planned([replace(one, orders=one.orders + two.orders)])


def test_waves_that_share_order_numbers_can_be_joined():
    _, joined = what_if([WAVES[0]] * 2, {"wave-size": 60}, method="single/optimal").findings
    assert figures(joined) == planned([WAVES[0].instance] * 2, "single/optimal")


@pytest.mark.parametrize("side", ["front", "back"])
@pytest.mark.parametrize(("now", "then"), [(1, 2), (3, 1), (2, 5), (4, 13)])
def test_other_blocks_give_the_layout_that_a_file_would(now, then, side):
    def layout(blocks):
        lengths = {"bay_pitch": 1.3, "entry": 1.75, "end_x": 5, "end_side": "back"}
        return Layout.regular(3, blocks, 13, depot_side=side, **lengths)

    assert with_blocks(layout(now), then) == layout(then)


def test_values_that_cannot_apply_are_said():
    wave = Instance(HALL, [Order("big", [(1, 1)], 5), Order("small", [(2, 2)])], 6)
    vary = {"capacity": [4, 5], "blocks": [13], "depot-aisle": [7]}
    _, small, fits, blocks, depot = what_if(wave, vary, method=QUICK).findings
    assert [f.verdict for f in (small, blocks, depot)] == ["impossible"] * 3
    assert (small.distance, fits.verdict) == (None, "loss")
    assert "Order big" in small.note
    assert "only 6 aisles" in depot.note


@pytest.mark.parametrize("hall", halls.PLACES, ids=lambda hall: type(hall).__name__)
def test_the_usual_values_apply_to_every_kind_of_hall(hall):
    orders = [Order(str(n), [place]) for n, place in enumerate(halls.PLACES[hall] * 6)]
    inquiry = Inquiry(History.of([Instance(hall, orders, 4)]), method=QUICK)
    outline, _ = design(inquiry)
    assert {"capacity", "wave-size", "method", "swaps"} <= set(inquiry.values)
    assert [scenario.reason for scenario in outline.scenarios if scenario.reason] == []


def test_a_hall_without_aisles_says_so():
    wave = Instance(halls.PATHS, [Order("1", halls.PLACES[halls.PATHS])])
    vary = {"blocks": 2, "depot-aisle": 2, "one-way": True, "method": "s-shape"}
    *changes, method = what_if(wave, vary, method=QUICK).findings[1:]
    assert {finding.note for finding in changes} == {"This hall is not made of parallel aisles."}
    assert "no S-shape routes" in method.note


def test_with_pickers_in_one_line_all_lines_minimise_labour():
    vary = {"capacity": [7], "pickers": [2], "wave-size": [10], "swaps": [1]}
    _, trials = design(Inquiry(History.of(WAVES), vary, QUICK))
    assert all(trial.instance.least_labour for trial in trials)
    _, trials = design(Inquiry(History.of(WAVES), method=QUICK))
    assert not any(trial.instance.least_labour for trial in trials)


def test_a_picker_who_ends_the_lateness_is_a_gain():
    wave = wave_of([["6-12"], ["1-12"]], capacity=1, pickers=1).instance
    due = replace(wave, orders=[replace(order, due=300) for order in wave.orders])
    answer = what_if(due, {"pickers": [2], "depot-aisle": [3]}, method="single/optimal")
    assert answer.findings[0].totals.late_orders == 1
    best = answer.ranked[0]
    assert (best.vary, best.verdict, best.totals.late_orders) == ("pickers", "gain", 0)


def test_smaller_waves_are_done_one_after_the_other():
    wave = wave_of([["6-12"], ["1-12"], ["3-3"]], capacity=1, pickers=1)
    today, cut = what_if(wave, {"wave-size": 1}, method="single/optimal").findings
    assert cut.totals.finish == pytest.approx(today.labour_seconds)


def test_smaller_waves_share_the_stock():
    stock = {"nut": [((0, 0), 1, "near"), ((5, 11), 9, "far")]}
    orders = [Order(str(n), [], demands=[("nut", 1)]) for n in range(3)]
    wave = Instance(HALL, orders, 1, stock=stock)
    today, cut = what_if(wave, {"wave-size": 1}, method="single/optimal").findings
    assert cut.distance == today.distance


def test_a_search_is_repeated_with_other_seeds_and_todays_value_is_no_change():
    inquiry = Inquiry(History.of(WAVES[:1]), {"capacity": [5, 9]}, seed=7)
    outline, trials = design(inquiry)
    today, same, larger = ([trials[n] for [n] in line.trials] for line in outline.scenarios)
    assert [trial.seed for trial in today] == [7, 8, 9]
    assert same == today
    assert [(trial.seed, trial.instance.capacity) for trial in larger] == [(7, 9), (8, 9)]


def test_only_a_search_cannot_gain_by_fewer_choices():
    vary = {"capacity": [4, 9], "wave-size": [9, 60], "one-way": [1], "pickers": [2], "blocks": [2]}
    searched, ruled = (design(Inquiry(History.of(WAVES), vary, m))[0] for m in ("search", QUICK))
    ruled_out = [" ".join(line.ruled_out) for line in searched.scenarios[1:]]
    assert ruled_out == ["gain", "loss", "gain", "", "gain", "gain loss", ""]
    assert not any(line.ruled_out for line in ruled.scenarios)


def test_the_usual_values_suit_todays_routes():
    assert "one-way" not in Inquiry(History.of(WAVES), method="fifo/s-shape").values


def test_the_depots_aisle_has_the_users_name():
    wave = replace(WAVES[0], aisle_names={"": ["01", "02", "C", "D", "E", "F"]})
    labels = [f.label for f in what_if(wave, {"depot-aisle": [2, 3, 7]}, method=QUICK).findings]
    assert [label[19:] for label in labels[1:]] == ["2", "C (3 from the left)", "7"]


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({"capasity": [3]}, "Did you mean capacity"),
        ({"capacity": ["nan"]}, "numbers above 0"),
        ({"blocks": [1.5]}, "whole numbers"),
        ({"one-way": ["sideways"]}, "alternating or none"),
        ({"method": ["fastest"]}, "no method"),
        ({"pickers": []}, "suggests no values"),
    ],
)
def test_what_is_no_value_is_refused(vary, message):
    with pytest.raises(InputError, match=message):
        what_if(WAVES, vary)
