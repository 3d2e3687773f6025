"""The comparison in words and as a table."""

from typing import Any

from dash import html

from jobprp.dashboard.components import hint, method_name, notice, stat, table, tag
from jobprp.dashboard.pages.warehouse.comparison import TODAY, Comparison, Result
from jobprp.dashboard.theme import MUTED, method_colour
from jobprp.results.wording import count, distance, duration, percent, walking_time


def headline(comparison: Comparison, speed: float) -> list[Any]:
    baseline, ranked = comparison.baseline(), comparison.ranked()
    others = [result for result in ranked if baseline and result.name != baseline.name]
    if baseline is None or not others:
        return [notice("No method has finished, so there is nothing to compare yet.", tone="warn")]
    best = others[0]
    saved = baseline.distance - best.distance
    against = "as you pick now" if baseline.name == TODAY else "first come, first served"
    if saved > 0:
        words = (
            f"{best.label} cuts the walking by {percent(saved / baseline.distance)}: "
            f"{distance(best.distance)} instead of {distance(baseline.distance)}."
        )
    else:
        words = f"No method walks less than the {distance(baseline.distance)} of the baseline."
    stats = [
        stat("Walking saved", distance(max(0, saved)), f"against {against}"),
        stat("Time saved", walking_time(max(0, saved), speed), f"of walking at {speed:g} m/s"),
        stat("Batches", f"{best.batches:,}", f"against {baseline.batches:,}"),
        _price(ranked),
    ]
    return [html.P(words, className="verdict", role="status"), html.Div(stats, className="stats")]


def results_table(comparison: Comparison, speed: float) -> list[Any]:
    baseline, results = comparison.baseline(), comparison.results()
    progress = comparison.job.progress()
    if progress.ended:
        results.sort(key=lambda result: (not result.complete, result.distance, not result.simple))
    longest = max((result.distance for result in results if result.complete), default=0)
    rows, notes = [], []
    for result in results:
        if not result.complete:
            state = "Failed" if result.reason else "Cancelled" if progress.ended else "Waiting"
            rows.append([_name(result, baseline), tag(state, "bad" if result.reason else "plain")])
            rows[-1] += [""] * 4
            notes += [f"{result.label}: {result.reason}"] * bool(result.reason)
            continue
        notes += [note for plan in result.plans for note in plan.notes]
        rows.append(
            [
                _name(result, baseline),
                _bar(result, longest),
                _change(result, baseline),
                walking_time(result.distance, speed),
                f"{result.batches:,}",
                "" if result.name == TODAY else duration(result.seconds),
            ]
        )
    header = ["Method", "Distance", "Against the baseline", "Walking", "Batches", "Planning"]
    waves = len(comparison.reading.waves)
    help = (
        f"Totals over {count(waves, 'wave')}. " * (waves > 1)
        + "Simple routes follow a rule that a picker can learn; the others need the list's order. "
        + "Times leave out the picking itself."
    )
    return [
        html.Div(table(header, rows), className="scoreboard"),
        *(notice(note, tone="warn") for note in dict.fromkeys(notes)),
        hint(help),
    ]


def _price(ranked: list[Result]) -> html.Div:
    label = "Price of simple routes"
    simple = next((result for result in ranked if result.simple), None)
    if simple is None or all(result.simple for result in ranked):
        return stat(label, "Unknown", "It takes a method of each kind.")
    extra = simple.distance - ranked[0].distance
    if extra <= 0:
        return stat(label, "None", f"{simple.label} is the shortest.")
    share = percent(extra / ranked[0].distance)
    return stat(label, f"+{share}", f"{distance(extra)} more by {simple.label}")


def _name(result: Result, baseline: Result | None) -> html.Div:
    if result.name == TODAY:
        help = "Your file's batches, each walked in the order of its locations."
        swatch = html.Span(className="swatch", style={"background": MUTED})
        words = html.Span([result.label, html.Span(help, className="hint")])
        name = html.Span([swatch, words], className="method")
    else:
        name = method_name(result.name, with_help=True)
    tags = [
        tag("Baseline", "busy") if baseline and result.name == baseline.name else None,
        tag("Simple routes") if result.simple else None,
        tag("Proven shortest", "good") if _proven(result) else None,
    ]
    return html.Div([name, html.Div(tags, className="tags")], className="contender")


def _proven(result: Result) -> bool:
    return result.complete and all(plan.status == "optimal" for plan in result.plans)


def _bar(result: Result, longest: float) -> html.Div:
    colour = MUTED if result.name == TODAY else method_colour(result.name)
    bar = html.I(style={"width": f"{result.distance / longest:.1%}", "background": colour})
    return html.Div([html.Span(bar), distance(result.distance)], className="bar")


def _change(result: Result, baseline: Result | None) -> Any:
    if baseline is None or result.name == baseline.name:
        return ""
    change = result.distance / baseline.distance - 1
    if not change:
        return "The same"
    return html.B(f"{percent(-change)} less") if change < 0 else f"{percent(change)} more"
