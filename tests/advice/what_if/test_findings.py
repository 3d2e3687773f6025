"""Verdicts and money, from made-up totals."""

from dataclasses import replace

import pytest

from jobprp.advice.what_if.findings import Pay, Totals, conclude
from jobprp.advice.what_if.outline import Outline, ProposedSwap, Scenario
from jobprp.advice.what_if.sentences import report, swap_headline
from jobprp.output.report import printable_report
from jobprp.warehouse.labour import Labour


def answer_of(today, *changes, settled=False, waves=1, title="Orders", ruled_out=None):
    """Each line is given by the metres of its seeds."""
    outcomes, scenarios = [], []
    for n, metres in enumerate([today, *changes]):
        trials = [[len(outcomes) + seed] for seed in range(len(metres))]
        outcomes += [Totals(own, 1, Labour().time(own, 10), settled) for own in metres]
        line = Scenario("capacity" if n else None, n or None, f"Line {n}", trials)
        scenarios.append(replace(line, ruled_out=(ruled_out or {}).get(n, ())))
    outline = Outline(
        title, waves, Labour(), False, {"capacity": 9}, scenarios, [], ["Assumed."], []
    )
    return conclude(outline, outcomes)


def test_a_difference_within_the_seeds_spread_is_no_gain():
    answer = answer_of([1000, 980, 1010], [965, 965], [935, 990], [940, 942], [1040, 1041])
    assert [f.verdict for f in answer.findings] == ["today", "unclear", "unclear", "gain", "loss"]
    assert [finding.value for finding in answer.ranked] == [3, 2, 1, 4]


def test_one_poor_search_neither_hides_a_gain_nor_shows_a_loss():
    _, better, worse = answer_of([1000, 1001, 1002], [1100, 900], [1200, 1050]).findings
    assert (better.distance, better.verdict, worse.verdict) == (900, "gain", "unclear")


def test_what_a_perfect_search_could_not_find_is_noise_and_so_is_any_smaller_gain():
    lines = [1000] * 3, [950] * 2, [960] * 2, [900] * 2, [1020] * 2, [1020] * 2
    answer = answer_of(*lines, ruled_out={1: ["gain"], 4: ["loss"]})
    verdicts = [finding.verdict for finding in answer.findings[1:]]
    assert verdicts == ["unclear", "unclear", "gain", "unclear", "loss"]


def test_between_proven_plans_any_difference_counts():
    assert answer_of([1000], [999], settled=True).findings[1].verdict == "gain"
    assert answer_of([1000] * 3, [999] * 2).findings[1].verdict == "unclear"


def test_money_is_for_a_year_of_such_waves_and_only_for_clear_differences():
    answer, pay = answer_of([9000, 9100], [1800], [8950], waves=4), Pay(20, 250)
    assert answer.money(answer.findings[1], pay) == pytest.approx(2 / 4 * 250 * 20)
    shown = report(answer, pay)
    assert [row.cells[-1] for row in shown.rows] == ["", "2,500", ""]
    assert "80% less walking and 78% less labour" in shown.headline


def test_no_gain_is_said():
    assert report(answer_of([1000], [1200])).headline.startswith("None of these changes")


def test_the_printed_page_has_its_assumptions_and_keeps_users_text_as_text():
    page = printable_report(report(answer_of([1000], [800], title="<script>x</script>"))).decode()
    assert "<li>Assumed.</li>" in page
    assert "<script>" not in page
    assert "&lt;script&gt;" in page


@pytest.mark.parametrize(
    ("swapped", "saving", "verdict", "words"),
    [
        ((900, 905), 0.0975, "gain", "With this swap"),
        ((800, 1010), 0.095, "unclear", "No clear gain"),
        ((1020, 1020), -0.02, "loss", "No gain"),
    ],
)
def test_swaps_gain_only_where_the_held_out_waves_agree(swapped, saving, verdict, words):
    outcomes = [Totals(m, 1, Labour().time(m, 10), True) for m in (3000, 1000, 1000, *swapped)]
    lines = [Scenario(None, None, "", [[0]]), Scenario("swaps", 1, "Swaps", [[3, 4]], [[1, 2]])]
    swaps = [ProposedSwap("A", "B", "", "", 9, 1)]
    answer = conclude(Outline("", 1, Labour(), False, {}, lines, swaps, [], []), outcomes)
    found = answer.findings[1]
    assert (found.distance, found.verdict) == (pytest.approx(3000 * (1 - saving)), verdict)
    assert swap_headline(answer).startswith(words)
